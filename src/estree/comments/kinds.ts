// What the placing of comments needs to know of a node's kind.

import type * as ES from '@oxc-project/types'
import { DEEPEST, type TreeNode } from '../tree/kinds.js'

export function isTemplate({ type }: TreeNode): boolean {
  return type === 'TemplateLiteral' || type === 'TSTemplateLiteralType'
}

/** Whether a comment before `node` would be text, of a template or of JSX. */
export function startsInText({ type }: TreeNode, parent: TreeNode | undefined): boolean {
  return (
    type === 'TemplateElement' || type === 'JSXText' || parent?.type === 'JSXElement' || parent?.type === 'JSXFragment'
  )
}

/** Whether text may follow a token of `owner`, so that a comment cannot wait until after it. */
export function leadsToText(owner: TreeNode): boolean {
  return isTemplate(owner) || owner.type.startsWith('JSX')
}

/** Whether a node that stands in parentheses may have a second pair. A parameter may not. */
export function mayBeWrapped(node: TreeNode, parent: TreeNode): boolean {
  const { params, parameters = params } = parent as { params?: unknown[]; parameters?: unknown[] }
  if (/^(CatchClause|TSImportType|TSExternalModuleReference)$/.test(parent.type)) return false
  if (parameters?.[0] === node && parent.type !== 'TSTypeParameterInstantiation') return false
  return isExpression(node) || node.type.startsWith('TS')
}

export function isExpression({ type }: TreeNode): boolean {
  if (/^(JSXEmpty|JSXMember|TSEmptyBody)/.test(type)) return false
  return /(Expression|^Identifier|^Literal|^TemplateLiteral|^MetaProperty|^JSXElement|^JSXFragment|Assertion)$/.test(
    type,
  )
}

/** The printer starts these with a parenthesis. */
export function opensParenthesis(node: TreeNode): boolean {
  const { type, operator } = node as ES.BinaryExpression
  return (type as string) === 'SequenceExpression' || (type === 'BinaryExpression' && operator === 'in')
}

export function isCall({ type }: TreeNode): boolean {
  return type === 'CallExpression' || type === 'NewExpression'
}

/** Whether each of the node's children starts a line, and is no expression. */
export function hasLines({ type }: TreeNode): boolean {
  return /^(Program|BlockStatement|StaticBlock|SwitchCase|ClassBody|TS\w+(Body|Block))$/.test(type)
}

/** Whether `node` starts a longer call or member, as `f()` does `f().g()`, and means the same in parentheses. */
export function isHead(node: TreeNode, parent: TreeNode | undefined): boolean {
  if (!parent || parent.type === 'NewExpression' || parent.type.startsWith('JSX') || headOf(parent) !== node)
    return false
  if (!isCall(node) && !/^(Identifier|(Member|This|TaggedTemplate|TSNonNull)Expression)$/.test(node.type)) return false
  let link: TreeNode | undefined = node
  for (let level = 0; link && level < DEEPEST; level++, link = headOf(link)) {
    if ((link as ES.CallExpression).optional) return false
  }
  return true
}

/** What a call, a member or a tagged template is of. */
export function headOf(node: TreeNode): TreeNode | undefined {
  const { object, callee, tag, expression } = node as TreeNode & Record<string, TreeNode | undefined>
  if (node.type === 'WithStatement') return undefined
  return node.type === 'TSNonNullExpression' ? expression : (object ?? callee ?? tag)
}

/** The child that a tool takes a comment before `node` to be about. */
export function leadOf(tree: TreeNode): TreeNode | undefined {
  const node = tree as ES.Node
  switch (node.type) {
    case 'BinaryExpression':
    case 'LogicalExpression':
    case 'AssignmentExpression':
      return node.left
    case 'ConditionalExpression':
      return node.test
    case 'SequenceExpression':
      return node.expressions[0]
    case 'UpdateExpression':
      return node.prefix ? undefined : node.argument
    case 'ChainExpression':
    case 'ExpressionStatement':
    case 'ParenthesizedExpression':
    case 'TSAsExpression':
    case 'TSInstantiationExpression':
    case 'TSSatisfiesExpression':
      return node.expression
    default:
      return node.type === 'NewExpression' ? undefined : headOf(node)
  }
}

/** What an export or a declaration is of: its declaration, its first variable, or that variable's value. */
export function declaredBy(tree: TreeNode): TreeNode | undefined {
  const node = tree as ES.Node
  if (node.type === 'ExportNamedDeclaration' || node.type === 'ExportDefaultDeclaration')
    return node.declaration ?? undefined
  if (node.type === 'VariableDeclaration')
    return /^(const|let|var)$/.test(node.kind) ? node.declarations?.[0] : undefined
  return node.type === 'VariableDeclarator' ? (node.init ?? undefined) : undefined
}
