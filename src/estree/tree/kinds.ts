// What kind of node a node is, going by its type and fields alone.

import type * as ES from '@oxc-project/types'
import { isNode } from '../../source/children.js'
import type { Located } from '../../source/node.js'
import type { Fragment } from '../../writer/fragment.js'
import type { Comment } from './parser-comment.js'

export interface TreeNode extends Located {
  type: string
  raw?: string | null
  leadingComments?: readonly Comment[] | null
  innerComments?: readonly Comment[] | null
  trailingComments?: readonly Comment[] | null
}

/** The most levels that a tree may have, not counting binary operators. A loop that gets so far is on a cycle. */
export const DEEPEST = 65_000

/** The node itself, or the node that it is an editor's slice of. A parent goes by this to choose a child's form. */
export function keptNode<Node extends TreeNode>(node: Node): Node {
  if (node?.type !== 'CodeFragment') return node
  const kept = (node as TreeNode as Fragment).sliceOf?.node
  return isNode(kept) ? (kept as Node) : node
}

/** A statement, clause or comment. With no location it is unmapped, whereas an expression belongs to the node around it. */
export function standsAlone(node: TreeNode): boolean {
  const { type } = keptNode(node)
  return !type || /(Statement|Declaration|Comment)$|^(Program|Line|Block|SwitchCase|CatchClause)$/.test(type)
}

/** The name of the type decides, so a handler's `PipelineExpression` counts too. */
export function isExpression({ type }: TreeNode): boolean {
  return (
    !/^(JSXEmpty|JSXMember|TSEmptyBody)/.test(type) &&
    /(Expression|Assertion|^Identifier|^(Template)?Literal|^MetaProperty|^JSXElement|^JSXFragment)$/.test(type)
  )
}

export function isFunction({ type }: TreeNode): boolean {
  return type === 'FunctionExpression' || type.includes('Function')
}

/** Parentheses, or a type around an expression. They do not keep a function from taking the name of its variable. */
export function isTransparent(node: TreeNode): boolean {
  return node.type === 'ParenthesizedExpression' || (node.type.startsWith('TS') && 'expression' in node)
}

export function isCall({ type }: TreeNode): boolean {
  return type === 'CallExpression' || type === 'NewExpression'
}

export function isTemplate({ type }: TreeNode): boolean {
  return type === 'TemplateLiteral' || type === 'TSTemplateLiteralType'
}

/** A program, a block or the like: each of its children starts a line, and is no expression. */
export function isBlock({ type }: TreeNode): boolean {
  return /^(Program|BlockStatement|StaticBlock|SwitchCase|ClassBody|TS\w+(Body|Block))$/.test(type)
}

/** `(a, b)` and `(a in b)` are always printed in parentheses. */
export function hasOwnParentheses({ type, operator }: TreeNode & { operator?: unknown }): boolean {
  return type === 'SequenceExpression' || (type === 'BinaryExpression' && operator === 'in')
}

/** Whether `node` starts a longer call or member, as `f()` does `f().g()`, and means the same in parentheses. */
export function isHead(node: TreeNode, parent: TreeNode | undefined): boolean {
  if (!parent || parent.type === 'NewExpression' || parent.type.startsWith('JSX') || headOf(parent) !== node)
    return false
  if (!isCall(node) && !/^(Identifier|(Member|This|TaggedTemplate|TSNonNull)Expression)$/.test(node.type)) return false
  return !chainOf(node, headOf).some((link) => (link as ES.CallExpression).optional)
}

/** The node, the child that `childOf` picks from it, the one that it picks from that child, and so on. */
export function chainOf(node: TreeNode, childOf: (node: TreeNode) => TreeNode | undefined): TreeNode[] {
  const chain = [node]
  // A chain of operators has no limit. In a cycle the chain repeats, so its end soon meets its middle.
  for (let child = childOf(node); child && child !== chain[chain.length >> 1]; child = childOf(child)) chain.push(child)
  return chain
}

/** The callee of a call, the object of a member, or the tag of a template. */
export function headOf(node: TreeNode): TreeNode | undefined {
  const { object, callee, tag, expression } = node as TreeNode & Record<string, TreeNode | undefined>
  if (node.type === 'WithStatement') return undefined
  return node.type === 'TSNonNullExpression' ? expression : (object ?? callee ?? tag)
}

/** The child that `node` begins with, in parentheses or not. A tool takes a comment before `node` to be about it. */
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

/** The declaration of an export, the first variable of a declaration, or the value of a variable. */
export function declaredBy(tree: TreeNode): TreeNode | undefined {
  const node = tree as ES.Node
  if (node.type === 'ExportNamedDeclaration' || node.type === 'ExportDefaultDeclaration')
    return node.declaration ?? undefined
  if (node.type === 'VariableDeclaration')
    return /^(const|let|var)$/.test(node.kind) ? node.declarations?.[0] : undefined
  return node.type === 'VariableDeclarator' ? (node.init ?? undefined) : undefined
}
