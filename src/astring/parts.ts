// What the fields of a node tell of the tokens that a handler writes for it.

import type { TreeNode } from '../estree/tree/kinds.js'

type Child = TreeNode & { kind?: string }
type Fields = Record<string, Child | undefined> & { cases?: Child[]; arguments?: Child[] }

/** A child that handlers print without calling its own handler, or a keyword before one, which could be a name too. */
export type Part = Child | string

/** Whether a chunk written with this node as its origin is all one token, such as a string or JSX text. */
export function isLeaf({ type, name, value }: TreeNode & { value?: unknown }): boolean {
  return type === 'Literal' || type === 'TemplateElement' || typeof (name ?? value) === 'string'
}

/** Handlers often pass on `{ ...node, field }`, which stands for their own node. */
export function isSameOrCopy(node: TreeNode, own: TreeNode | undefined): boolean {
  if (node === own || !own || node.type !== own.type || node.end !== own.end) return node === own
  return (own.loc ?? own.range ?? own.start ?? own) === (node.loc ?? node.range ?? node.start)
}

/** In the order of the text. */
export function partsOf(node: TreeNode): readonly (Part | undefined)[] {
  const { type } = node
  const has = node as unknown as Fields
  if (type === 'SwitchStatement') return has.cases ?? []
  if (type === 'TryStatement') return [has.handler]
  if (type === 'MetaProperty') return [has.property]
  if (/^(Function|Class)/.test(type)) return has.async ? ['async', has.id] : [has.id]
  if (/^For/.test(type)) return [has.init ?? has.left].filter((head) => head?.kind)
  if (/Namespace|ExportAll/.test(type)) return ['as', has.exported ?? has.local]
  if (/Specifier$/.test(type)) return [has.imported ?? has.local, 'as', has.exported ?? has.local]
  return /^(MethodDefinition|Property|JSXAttribute)$/.test(type) ? [has.value] : []
}

export function begins(token: string, part: Part): boolean {
  if (typeof part === 'string') return token === part
  if (part.type === 'Literal') return token[0] === '"' || token[0] === "'"
  if (part.type === 'SwitchCase') return token === 'case' || token === 'default'
  if (part.type === 'CatchClause') return token === 'catch'
  return token === (part.type === 'FunctionExpression' ? '(' : (part.name ?? part.kind?.split(' ')[0]))
}

/** What follows the operator, if the node is an operand, an operator and more. */
export function secondOperandOf(node: TreeNode): TreeNode | undefined {
  const has = node as unknown as Fields
  return has.right ?? has.property ?? has.arguments?.[0]
}
