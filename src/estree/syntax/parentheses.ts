// Where a child needs parentheses, and what then stands first in the text.

import type * as ES from '@oxc-project/types'
import { type Precedences, type Route, TokenRole, type Verbs } from '../printer/verbs.js'
import { chainOf, DEEPEST, keptNode, type TreeNode } from '../tree/kinds.js'

/** The scale is astring's, whose users give tables of their own. */
export const enum Rank {
  Assignment = 3,
  Logical = 13,
  Binary = 14,
  Unary = 15,
  /** In parentheses wherever it is an operand or a statement. */
  Always = 17,
}

export const PRECEDENCES: Precedences = {
  RestElement: 1,
  YieldExpression: 2,
  AssignmentExpression: Rank.Assignment,
  ConditionalExpression: 4,
  LogicalExpression: Rank.Logical,
  BinaryExpression: Rank.Binary,
  AwaitExpression: Rank.Unary,
  UnaryExpression: Rank.Unary,
  UpdateExpression: 16,
  ArrowFunctionExpression: Rank.Always,
  ClassExpression: Rank.Always,
  FunctionExpression: Rank.Always,
  ObjectExpression: Rank.Always,
  Literal: 18,
  CallExpression: 19,
  ChainExpression: 19,
  MemberExpression: 19,
  NewExpression: 19,
  ArrayExpression: 20,
  Identifier: 20,
  PrivateIdentifier: 20,
  SequenceExpression: 20,
  Super: 20,
  TaggedTemplateExpression: 20,
  TemplateLiteral: 20,
  ThisExpression: 20,
}

/** From the loosest to the tightest. */
const OPERATORS = new Map(
  [
    '|>',
    '||',
    '??',
    '&&',
    '|',
    '^',
    '&',
    '== != === !==',
    '< > <= >= in instanceof',
    '<< >> >>>',
    '+ -',
    '* / %',
    '**',
  ].flatMap((operators, rank) => operators.split(' ').map((operator) => [operator, rank])),
)

export function isBinaryOperator(operator: string): boolean {
  return OPERATORS.has(operator)
}

/** An expression that this printer has a function for. The text of a handler's own type could be anything. */
export function isKnownExpression(p: Verbs, { type }: TreeNode): boolean {
  return rankOf(p, type) > PRECEDENCES.RestElement || /^(MetaProperty|(Import|Parenthesized)Expression)$/.test(type)
}

/** A field whose name is written out is read several times faster. */
export function rankOf({ precedences }: Verbs, type: string): number {
  if (type === 'Identifier') return precedences.Identifier
  if (type === 'MemberExpression') return precedences.MemberExpression
  if (type === 'CallExpression') return precedences.CallExpression
  if (type === 'BinaryExpression') return precedences.BinaryExpression
  if (type === 'ThisExpression') return precedences.ThisExpression
  if (type === 'AssignmentExpression') return precedences.AssignmentExpression
  return type === 'Literal' ? precedences.Literal : precedences[type]
}

export function operand(p: Verbs, node: TreeNode, isInParentheses: boolean, route?: Route): void {
  if (isInParentheses) p.token('(', TokenRole.Group)
  p.node(node, route)
  if (!isInParentheses) return
  p.endRegion()
  p.text(')')
}

/** Under an operator, or as the tag of a template. */
export function wrapsOperand(p: Verbs, child: TreeNode, parent: TreeNode, isRight: boolean): boolean {
  const node = keptNode(child)
  let rank = rankOf(p, node.type)
  if (rank === Rank.Always) return true
  let outerRank = rankOf(p, parent.type)
  const outer = (parent as ES.BinaryExpression).operator as string
  if (p.changes) {
    if (outer === undefined && parent.type === 'TaggedTemplateExpression' && hasOptionalLink(node)) return true
    if (rank === Rank.Binary || rank === Rank.Logical) rank = rankOfOperator((node as ES.BinaryExpression).operator)
    if (outerRank === Rank.Binary || outerRank === Rank.Logical) outerRank = rankOfOperator(outer)
  }
  if (outer === '**' && !isRight && outerRank === Rank.Binary && (rank === Rank.Unary || isSigned(node))) return true
  if (rank !== outerRank) return rank < outerRank
  const isOperation = rank === Rank.Logical || rank === Rank.Binary
  return isOperation && wrapsOperation((node as ES.BinaryExpression).operator, outer, rank, isRight)
}

/** An operation under another of the same rank. */
function wrapsOperation(inner: string, outer: string, rank: Rank, isRight: boolean): boolean {
  if (inner === '**' && outer === '**') return !isRight
  if (rank === Rank.Logical && outer !== '|>' && (inner === '??' || outer === '??')) return true
  const difference = (OPERATORS.get(inner) as number) - (OPERATORS.get(outer) as number)
  return isRight ? difference <= 0 : difference < 0
}

/** A transform may make `&&` of `+` and leave the node's type, or the other way round. */
function rankOfOperator(operator: string): Rank {
  return operator === '&&' || operator === '||' || operator === '??' || operator === '|>' ? Rank.Logical : Rank.Binary
}

/** Whether a member or call has a `?.` on the way to its head, with no `ChainExpression` to end it. */
export function hasOptionalLink(tree: TreeNode): boolean {
  for (let link = tree as ES.Expression, level = 0; level < DEEPEST; level++) {
    link = keptNode(link)
    const { type } = link
    if (type === 'TSNonNullExpression') link = link.expression
    else if (type !== 'MemberExpression' && type !== 'CallExpression') break
    else if (link.optional) return true
    else link = type === 'MemberExpression' ? link.object : link.callee
  }
  return false
}

/** Builders make literals with a sign, which parsers never do. */
export function isSigned(node: TreeNode, signs = '+-'): boolean {
  const { raw } = node as { raw?: unknown }
  return (
    node.type === 'Literal' && typeof raw === 'string' && (raw[0] === '-' || raw[0] === '+') && signs.includes(raw[0])
  )
}

/** Before `.`, `[` or `(`. Without its parentheses, an optional chain would go on. */
export function wrapsHead(p: Verbs, head: TreeNode, outerRank: number): boolean {
  const { type } = keptNode(head)
  const rank = rankOf(p, type)
  return rank === Rank.Always || rank < outerRank || type === 'ChainExpression'
}

/** The first call in the callee would take the arguments of `new`. */
export function wrapsConstructor(p: Verbs, callee: ES.Expression): boolean {
  let first = callee
  for (let level = 0; level < DEEPEST; level++) {
    if (first.type === 'MemberExpression') first = first.object
    else if (first.type === 'TSNonNullExpression') first = first.expression
    else break
  }
  let start = first
  for (let level = 0; start.type === 'TaggedTemplateExpression' && level < DEEPEST; level++) start = start.tag
  return (
    wrapsHead(p, callee, p.precedences.CallExpression) ||
    first.type === 'CallExpression' ||
    (p.changes !== undefined && hasOptionalLink(callee)) ||
    start.type === 'ImportExpression' ||
    // tsc takes no `import` of any kind after `new`.
    (start.type === 'MetaProperty' && start.meta?.name === 'import' && p.types !== undefined)
  )
}

export function wrapsTest(p: Verbs, test: TreeNode): boolean {
  const rank = rankOf(p, keptNode(test).type)
  return rank === Rank.Always || rank <= p.precedences.ConditionalExpression
}

/** `{a} = b` would start a block. */
export function assignsToObject(node: TreeNode): boolean {
  const type = keptNode((node as ES.AssignmentExpression).left)?.type as string
  return type === 'ObjectPattern' || type === 'ObjectExpression'
}

/** The child whose text is the first of `node`, if that is not a token of its own. */
export function firstChild(p: Verbs, tree: TreeNode): TreeNode | undefined {
  const node = tree as ES.Expression
  const unless = (isWrapped: boolean, child: TreeNode): TreeNode | undefined => (isWrapped ? undefined : child)
  switch (node.type) {
    case 'MemberExpression':
      return unless(wrapsHead(p, node.object, p.precedences.MemberExpression), node.object)
    case 'CallExpression':
      return unless(wrapsHead(p, node.callee, p.precedences.CallExpression), node.callee)
    case 'TaggedTemplateExpression':
      return unless(wrapsOperand(p, node.tag, node, false), node.tag)
    case 'BinaryExpression':
    case 'LogicalExpression':
      return unless(node.operator === 'in' || wrapsOperand(p, node.left, node, false), node.left)
    case 'ConditionalExpression':
      return unless(wrapsTest(p, node.test), node.test)
    case 'UpdateExpression':
      return unless(node.prefix, node.argument)
    case 'AssignmentExpression':
      return node.left
    case 'ChainExpression':
      return node.expression
    default:
      return p.types?.firstTypedChild(p, node)
  }
}

/** The innermost node that starts where `node` does. */
export function leftmost(p: Verbs, node: TreeNode): TreeNode {
  return chainOf(node, (outer) => firstChild(p, outer)).pop() as TreeNode
}

/** The outermost node that starts where `node` does. */
export function outermost(p: Verbs, node: TreeNode): TreeNode {
  return chainOf(node, (child) => {
    const parent = p.parentOf(child)
    return parent && firstChild(p, parent) === child ? parent : undefined
  }).pop() as TreeNode
}

/** Whether `node` may stand where a declaration could. */
export function startsStatement(p: Verbs, node: TreeNode): boolean {
  const whole = outermost(p, node)
  const place = p.parentOf(whole) as ES.Node | null | undefined
  if (place?.type === 'ForStatement') return place.init === whole
  if (place?.type === 'ForInStatement') return place.left === whole
  return place === undefined || place?.type === 'ExpressionStatement'
}
