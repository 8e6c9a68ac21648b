// An operator against the type of its node, and against what it assigns to.

import type * as ES from '@oxc-project/types'
import type { Printer } from '../printer.js'
import { AssignmentExpression, BinaryExpression, UnaryExpression, UpdateExpression } from '../syntax/expressions.js'
import { hasOptionalLink, isBinaryOperator, isExpression } from '../syntax/parentheses.js'
import { ownText } from '../syntax/source-text.js'
import type { TreeNode } from '../tree.js'
import { refuse } from '../tree-errors.js'
import { isCode } from './bodies.js'

type Operation = TreeNode & { operator: string; prefix?: boolean; left?: TreeNode; argument?: TreeNode }

const ASSIGNS = /^([-+*/%&|^]|\*\*|<<|>>>?|&&|\|\||\?\?)?=$/
const UNARY = /^([-+!~]+|\.\.\.|await|delete|new|throw|typeof|void|yield)$/
const WRAPS_TARGET = /^(ParenthesizedExpression|TS(As|Satisfies|NonNull)Expression|TSTypeAssertion)$/

/** Each returns whether it has printed the node, as one of the type that has its operator. */
export function mendsBinary(p: Printer, node: Operation): boolean {
  const { operator } = node
  if (isBinaryOperator(operator) || operator == null) return false
  if (!ASSIGNS.test(operator) && operator !== ',') refuseOperator(p, node)
  const { left, right } = node as ES.BinaryExpression
  if (operator === ',') p.node({ type: 'SequenceExpression', expressions: [left, right] } as TreeNode)
  else {
    p.parenthesis()
    AssignmentExpression(p, node as ES.AssignmentExpression)
    p.text(')')
  }
  return true
}

export function mendsAssignment(p: Printer, node: Operation): boolean {
  const { operator } = node
  if (operator === '=' || operator === '+=' || operator == null || ASSIGNS.test(operator)) {
    expectTarget(p, node, node.left as TreeNode, operator === '=')
    return false
  }
  if (!isBinaryOperator(operator)) refuseOperator(p, node)
  BinaryExpression(p, { ...node, type: 'BinaryExpression' } as ES.BinaryExpression)
  return true
}

export function mendsUnary(p: Printer, node: Operation): boolean {
  const { operator } = node
  if (operator !== '!' && operator !== '-' && operator != null && !UNARY.test(operator)) refuseOperator(p, node)
  if (operator === '++' || operator === '--') expectTarget(p, node, node.argument as TreeNode, false)
  else if (node.prefix === false) {
    UnaryExpression(p, { ...node, prefix: true } as ES.UnaryExpression)
    return true
  }
  return false
}

/** In the place of JavaScript's function. */
export function updateOrUnary(p: Printer, node: Operation): void {
  if (node.operator === '++' || node.operator === '--' || node.operator == null) {
    expectTarget(p, node, node.argument as TreeNode, false)
    UpdateExpression(p, node as ES.UpdateExpression)
    return
  }
  // Its parent takes it to bind more tightly than a unary operator does.
  const isWrapped = (p.parentOf(node) as Operation | null | undefined)?.operator !== undefined
  if (isWrapped) p.parenthesis()
  UnaryExpression(p, { ...node, type: 'UnaryExpression' } as ES.UnaryExpression)
  if (isWrapped) p.text(')')
}

/** Sloppy code may assign to a call, and generators give an array or an object for a pattern. */
export function expectTarget(p: Printer, node: TreeNode, left: TreeNode, takesPattern: boolean): void {
  if (left.type === 'Identifier') return
  let target = left
  for (let level = 0; target.type !== 'MemberExpression' && WRAPS_TARGET.test(target.type) && level < 32; level++) {
    target = (target as ES.ParenthesizedExpression).expression
  }
  const { type } = target
  if (type === 'MemberExpression' || type === 'CallExpression') {
    if (hasOptionalLink(target)) refuse(p, node, 'assigns to an optional chain')
  } else if (/^(Array|Object)(Pattern|Expression)$/.test(type)) {
    if (!takesPattern) refuse(p, node, `assigns to a pattern, which its operator cannot do`)
  } else if (type === 'ChainExpression') {
    // Babel has a plugin for this.
    const chain = ownText(p, target)
    const isAsParsed = chain?.includes('?.') && ownText(p, node)?.replace(/^\(+/, '').startsWith(chain)
    if (!isAsParsed) refuse(p, node, 'assigns to an optional chain')
  } else if (type !== 'Identifier' && isExpression(p, target) && !isCode(target)) {
    const parts = (target as ES.SequenceExpression).expressions
    if (type !== 'SequenceExpression' || parts.length !== 1) refuse(p, node, `cannot assign to its ${type}`)
  }
}

function refuseOperator(p: Printer, node: Operation): never {
  refuse(p, node, `cannot have the operator ${JSON.stringify(node.operator)}`)
}
