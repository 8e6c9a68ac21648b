// JavaScript that TypeScript would read as something else. The parentheses that prevent it are harmless in both.

import type * as ES from '@oxc-project/types'
import type { Printer } from '../printer.js'
import { textOfValue } from '../syntax/literals.js'
import { assignsToObject, leftmost, wrapsOperand } from '../syntax/parentheses.js'
import { DEEPEST, type TreeNode } from '../tree.js'
import { hasOwnParentheses } from './expressions.js'

/** How many levels are searched for a `>`. Past them one is assumed, so that a long chain takes linear time. */
const REACH = 32

/** `a < b > (c)` and `f(a < b, c > (d))` hold a call of `a`. */
export function opensTypeArguments(p: Printer, node: ES.BinaryExpression): boolean {
  let child: TreeNode = node
  for (let level = 0; level < REACH; level++) {
    const parent = p.parentOf(child) as ES.Node | null | undefined
    if (!parent) return false
    if (parent.type === 'BinaryExpression') {
      const isRight = parent.left !== child
      if (wrapsOperand(p, child, parent, isRight)) return false
      if (!isRight && !continuesType(parent.operator)) return isCloser(p, parent)
      if (!isRight && holdsCloser(p, parent.right, 0)) return true
    } else if (parent.type === 'LogicalExpression' ? parent.right !== child : lastOperand(parent) !== child) {
      const list = listIn(parent)
      return list?.slice(list.indexOf(child) + 1).some((next) => next && holdsCloser(p, next, 0)) ?? false
    }
    child = parent
  }
  return true
}

/** In `a ? (b) : c => d`, an arrow function could start at `(b)`, with `c` as its return type. */
export function opensReturnType({ consequent, alternate }: ES.ConditionalExpression): boolean {
  if (alternate.type !== 'ArrowFunctionExpression') return false
  let last: ES.Node = consequent
  for (let level = 0, next = lastOperand(last); next && level < DEEPEST; level++, next = lastOperand(last)) {
    const isBody = last.type === 'ArrowFunctionExpression'
    if (isBody && (next.type === 'ObjectExpression' || assignsToObject(next))) return true
    if (last.type === 'ConditionalExpression' && next.type === 'ArrowFunctionExpression') return true
    last = next
  }
  if (last.type === 'CallExpression') return (last.callee as TreeNode)?.name === 'async'
  return last.type === 'ParenthesizedExpression' || last.type === 'TSTypeAssertion' || hasOwnParentheses(last)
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

function continuesType(operator: string): boolean {
  return operator === '|' || operator === '&' || operator === '<'
}

/** Whether the operators at the top of `tree` include a `>` that could end type arguments. */
function holdsCloser(p: Printer, tree: TreeNode | undefined, level: number): boolean {
  const node = tree as ES.Expression | undefined
  if (level === REACH) return true
  if (node?.type === 'ConditionalExpression') return holdsCloser(p, node.test, level + 1)
  if (node?.type === 'LogicalExpression') return holdsCloser(p, node.left, level + 1)
  if (node?.type !== 'BinaryExpression') return false
  return isCloser(p, node) || holdsCloser(p, node.left, level + 1) || holdsCloser(p, node.right, level + 1)
}

/** A `>` is surely an operator only before a token that can do nothing but start an operand. */
function isCloser(p: Printer, node: ES.BinaryExpression | ES.PrivateInExpression): boolean {
  if (!/^>+$/.test(node.operator)) return false
  if (wrapsOperand(p, node.right, node, true)) return true
  const first = leftmost(p, node.right) as ES.Expression
  if (first.type === 'Identifier') return first.name === 'as' || first.name === 'satisfies'
  if (first.type === 'Literal') return !/^[\w'".]/.test(first.raw ?? ('regex' in first ? '/' : textOfValue(first)))
  if (first.type === 'UpdateExpression') return !first.prefix
  return !/^(Super|MetaProperty|(Array|Await|Import|New|This|Unary)Expression)$/.test(first.type)
}
