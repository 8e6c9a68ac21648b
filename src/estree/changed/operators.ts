// An operator against the type of its node, and against what it assigns to.

import type * as ES from '@oxc-project/types'
import type { Verbs } from '../printer/verbs.js'
import { AssignmentExpression, BinaryExpression, UnaryExpression, UpdateExpression } from '../syntax/expressions.js'
import { isBinaryOperator } from '../syntax/parentheses.js'
import { refuse } from '../tree/errors.js'
import type { TreeNode } from '../tree/kinds.js'
import { expectTarget } from './targets.js'

type Operation = TreeNode & { operator: string; prefix?: boolean; left?: TreeNode; argument?: TreeNode }

const ASSIGNS = /^([-+*/%&|^]|\*\*|<<|>>>?|&&|\|\||\?\?)?=$/
const UNARY = /^([-+!~]+|\.\.\.|await|delete|new|throw|typeof|void|yield)$/

/** Each returns whether it has printed the node, as one of the type that has its operator. */
export function mendsBinary(p: Verbs, node: Operation): boolean {
  const { operator } = node
  if (isBinaryOperator(operator) || operator == null) return false
  binaryAsOther(p, node)
  return true
}

function binaryAsOther(p: Verbs, node: Operation): void {
  const { operator } = node
  if (!ASSIGNS.test(operator) && operator !== ',') refuseOperator(p, node)
  const { left, right } = node as ES.BinaryExpression
  if (operator === ',') p.node({ type: 'SequenceExpression', expressions: [left, right] } as TreeNode)
  else {
    p.parenthesis()
    AssignmentExpression(p, node as ES.AssignmentExpression)
    p.closeParenthesis()
  }
}

export function mendsAssignment(p: Verbs, node: Operation): boolean {
  const { operator } = node
  if (operator === '=' || operator === '+=' || operator == null || ASSIGNS.test(operator)) {
    expectTarget(p, node, node.left as TreeNode, operator === '=')
    return false
  }
  if (!isBinaryOperator(operator)) refuseOperator(p, node)
  BinaryExpression(p, { ...node, type: 'BinaryExpression' } as ES.BinaryExpression)
  return true
}

export function mendsUnary(p: Verbs, node: Operation): boolean {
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
export function updateOrUnary(p: Verbs, node: Operation): void {
  if (node.operator === '++' || node.operator === '--' || node.operator == null) {
    expectTarget(p, node, node.argument as TreeNode, false)
    UpdateExpression(p, node as ES.UpdateExpression)
    return
  }
  // Its parent takes it to bind more tightly than a unary operator does.
  const isWrapped = (p.parentOf(node) as Operation | null | undefined)?.operator !== undefined
  if (isWrapped) p.parenthesis()
  UnaryExpression(p, { ...node, type: 'UnaryExpression' } as ES.UnaryExpression)
  if (isWrapped) p.closeParenthesis()
}

function refuseOperator(p: Verbs, node: Operation): never {
  refuse(p, node, `cannot have the operator ${JSON.stringify(node.operator)}`)
}
