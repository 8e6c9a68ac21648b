// JavaScript that TypeScript would read as something else. The parentheses that prevent it are harmless in both.

import type * as ES from '@oxc-project/types'
import { TokenRole, type Verbs } from '../printer/verbs.js'
import { indexIn, once } from '../syntax/lists.js'
import { literalText } from '../syntax/literals.js'
import { assignsToObject, leftmost, wrapsOperand } from '../syntax/parentheses.js'
import { chainOf, DEEPEST, hasOwnParentheses, keptNode, leadOf, type TreeNode } from '../tree/kinds.js'

/** How many levels are searched for a `>`. Past them one is assumed, so that a long chain takes linear time. */
const REACH = 32

const ANY_CLOSER = /^>+$/
const ONE_CLOSER = /^>$/

const PARAMETER = /^(Identifier|(Array|Assignment|Object|Sequence)Expression)$/

/** `a < b > (c)` and `f(a < b, c > (d))` hold a call of `a`. For tsc, so does `a << b >> (c)`. */
export function opensTypeArguments(p: Verbs, node: TreeNode): boolean {
  const closers = keptNode(node as ES.BinaryExpression).operator === '<' ? ANY_CLOSER : ONE_CLOSER
  let child: TreeNode = node
  for (let level = 0; level < REACH; level++) {
    const parent = p.parentOf(child) as ES.Node | null | undefined
    if (!parent) return false
    if (parent.type === 'BinaryExpression') {
      const isRight = parent.left !== child
      if (wrapsOperand(p, child, parent, isRight)) return false
      if (!isRight && !continuesType(parent.operator)) return isCloser(p, level === 0 ? ANY_CLOSER : closers, parent)
      if (!isRight && holdsCloser(p, closers, parent.right, 0)) return true
    } else if (parent.type === 'LogicalExpression' ? parent.right !== child : lastOperand(parent) !== child) {
      const list = listIn(parent)
      if (!list || (list.length === 1 && list[0] === child)) return false
      return indexIn(p, list, child) < once(p, list, lastClosers)[closers === ANY_CLOSER ? 0 : 1]
    }
    child = parent
  }
  return true
}

/** In `a ? (b) : c => d`, an arrow function could start at `(b)`, with `c` as its return type. */
export function opensReturnType(node: ES.ConditionalExpression): boolean {
  const alternate = keptNode(node.alternate)
  if (alternate.type !== 'ArrowFunctionExpression') return false
  // All of `() => {}` is a type, and no `=>` follows it.
  if (alternate.params?.length === 0 && alternate.body?.type === 'BlockStatement' && !alternate.returnType) return false
  let last: ES.Node = node.consequent
  for (let level = 0, next = lastOperand(last); next && level < DEEPEST; level++, next = lastOperand(last)) {
    const isBody = last.type === 'ArrowFunctionExpression'
    if (isBody && (keptNode(next).type === 'ObjectExpression' || assignsToObject(next))) return true
    if (last.type === 'ConditionalExpression' && keptNode(next).type === 'ArrowFunctionExpression') return true
    last = next
  }
  // Kept text may end in parentheses that its tree does not show.
  if (keptNode(last) !== last) return true
  if (last.type === 'CallExpression') return callsAsync(last)
  return last.type === 'ParenthesizedExpression' || last.type === 'TSTypeAssertion' || hasOwnParentheses(last)
}

/** tsc never goes back on a `:` that follows `async()`, or that follows parentheses in the body of an arrow function. */
export function takesColon(node: ES.ConditionalExpression): boolean {
  let last: ES.Node = keptNode(node.consequent)
  let hasArrow = false
  for (let level = 0, next = lastOperand(last); next && level < DEEPEST; level++, next = lastOperand(last)) {
    hasArrow ||= last.type === 'ArrowFunctionExpression'
    last = keptNode(next)
  }
  if (hasArrow && opensReturnType(node)) return true
  return callsAsync(last)
}

function callsAsync(node: ES.Node): boolean {
  return node.type === 'CallExpression' && keptNode(node.callee as TreeNode)?.name === 'async'
}

/** In `case (a, b): (c => d)`, an arrow function could start at `(a, b)`. None starts with two parentheses. */
export function caseTest(p: Verbs, { consequent }: ES.SwitchCase, test: ES.Expression): void {
  const last = chainOf(test, (outer) => lastOperand(outer as ES.Node) ?? undefined).pop() as ES.Node
  const inner = last.type === 'ParenthesizedExpression' ? last.expression.type : undefined
  const mayBeParameters = inner ? PARAMETER.test(inner) : last.type === 'SequenceExpression'
  const pairs = mayBeParameters && readsAsReturnType(consequent) ? (last === test ? 1 : 2) : 0
  for (let i = 0; i < pairs; i++) p.token('(', TokenRole.Group)
  p.node(test)
  for (let i = 0; i < pairs; i++) p.text(')')
}

/** Whether tsc, reading these statements as a type, would come to a `=>` or a `{`. */
function readsAsReturnType([first, second]: ES.Statement[]): boolean {
  if (first?.type === 'ExpressionStatement')
    return chainOf(first, leadOf).some(({ type }) => /^((ArrowFunction|Class)Expression|TemplateLiteral)$/.test(type))
  return (
    /^(DoWhile|Try)Statement$/.test(first?.type) || (first?.type === 'BlockStatement' && second?.type === first.type)
  )
}

/** The child that ends `node` and may be any expression. */
function lastOperand(node: ES.Node): ES.Node | null | undefined {
  switch (node.type) {
    case 'AssignmentExpression':
    case 'AssignmentPattern':
      return node.right
    case 'ConditionalExpression':
      return node.alternate
    case 'ArrowFunctionExpression':
      return node.body
    case 'SpreadElement':
    case 'YieldExpression':
      return node.argument
  }
}

function listIn(node: ES.Node): (TreeNode | null)[] | undefined {
  if (node.type === 'CallExpression' || node.type === 'NewExpression') return node.arguments
  if (node.type === 'ArrayExpression') return node.elements
  return node.type === 'SequenceExpression' ? node.expressions : undefined
}

/** For each kind of closer, the index of the last item that holds one. */
function lastClosers(p: Verbs, list: (TreeNode | null)[]): number[] {
  return [ANY_CLOSER, ONE_CLOSER].map((closers) =>
    list.findLastIndex((item) => item && holdsCloser(p, closers, item, 0)),
  )
}

function continuesType(operator: string): boolean {
  return operator === '|' || operator === '&' || operator === '<'
}

/** Whether the operators at the top of `tree` include a `>` that could end type arguments. */
function holdsCloser(p: Verbs, closers: RegExp, tree: TreeNode | undefined, level: number): boolean {
  const node = tree && (keptNode(tree) as ES.Expression)
  if (level === REACH) return true
  if (node?.type === 'ConditionalExpression') return holdsCloser(p, closers, node.test, level + 1)
  if (node?.type === 'LogicalExpression') return holdsCloser(p, closers, node.left, level + 1)
  if (node?.type !== 'BinaryExpression') return false
  return (
    isCloser(p, closers, node) ||
    holdsCloser(p, closers, node.left, level + 1) ||
    holdsCloser(p, closers, node.right, level + 1)
  )
}

/** A `>` is surely an operator only before a token that can do nothing but start an operand. */
function isCloser(p: Verbs, closers: RegExp, node: ES.BinaryExpression | ES.PrivateInExpression): boolean {
  if (!closers.test(node.operator)) return false
  if (wrapsOperand(p, node.right, node, true)) return true
  const first = leftmost(p, node.right) as ES.Expression
  if (first.type === 'Identifier') return first.name === 'as' || first.name === 'satisfies'
  if (first.type === 'Literal') return !/^[\w'".]/.test(literalText(p, first))
  if (first.type === 'UpdateExpression') return !first.prefix
  return !/^(Super|MetaProperty|(Array|Await|Import|New|This|Unary)Expression)$/.test(first.type)
}
