// What the fields of a node tell of the tokens that a handler writes for it.

import type { TreeNode } from '../estree/tree.js'

type Fields = Record<string, (TreeNode & { kind?: string }) | undefined>

/** Whether a chunk written with this node as its origin is all one token, such as a string or JSX text. */
export function isLeaf(node: TreeNode): boolean {
  const { type, name, value } = node as TreeNode & { value?: unknown }
  return type === 'Literal' || type === 'TemplateElement' || typeof (name ?? value) === 'string'
}

/** The child that starts with `token`, of those that handlers print without calling the child's own handler. */
export function partAt(token: string, node: TreeNode, taken: ReadonlySet<TreeNode> | undefined): TreeNode | undefined {
  const { cases, handler, value, init, left, id, imported, local, exported, meta, property } = node as unknown as Fields
  if (Array.isArray(cases)) return token === 'case' || token === 'default' ? cases[taken?.size ?? 0] : undefined
  const name = node.type === 'VariableDeclarator' ? undefined : id
  const declaration = (init ?? left)?.type === 'VariableDeclaration' ? (init ?? left) : undefined
  return [name, imported, local, exported, meta && property, handler, value, declaration].find((child) => {
    if (!child?.type || taken?.has(child)) return false
    if (child.type === 'Literal') return token[0] === '"' || token[0] === "'"
    if (child.type === 'FunctionExpression') return token === '(' && node.type !== 'PropertyDefinition'
    if (child.type === 'CatchClause') return token === 'catch'
    return child !== value && token === (child.name ?? child.kind?.split(' ')[0])
  })
}

export function isOperation({ type }: TreeNode): boolean {
  return /^(Binary|Logical|Assignment|Call|New|Member)Expression$/.test(type)
}

/** What follows the operator of an operation. */
export function secondOperandOf(node: TreeNode): TreeNode | undefined {
  const { right, property, arguments: list } = node as unknown as Fields & { arguments?: TreeNode[] }
  return right ?? property ?? list?.[0]
}
