// An operator against the type of its node, and against what it assigns to. A node whose operator is that of another
// type is printed as one of that type. Each export takes the place of JavaScript's function of the same name.

import type * as ES from '@oxc-project/types'
import type { Verbs } from '../printer/verbs.js'
import * as plain from '../syntax/expressions.js'
import { isBinaryOperator } from '../syntax/parentheses.js'
import { refuse } from '../tree/errors.js'
import type { TreeNode } from '../tree/kinds.js'
import { expectTarget } from './targets.js'

type Operation = TreeNode & { operator: string; prefix?: boolean; left?: TreeNode; argument?: TreeNode }

const ASSIGNS = /^([-+*/%&|^]|\*\*|<<|>>>?|&&|\|\||\?\?)?=$/
const UNARY = /^([-+!~]+|\.\.\.|await|delete|new|throw|typeof|void|yield)$/

export function BinaryExpression(p: Verbs, node: Operation): void {
  const { operator, left, right } = node as Operation & { right: TreeNode }
  if (isBinaryOperator(operator) || operator == null) plain.BinaryExpression(p, node as ES.BinaryExpression)
  else if (operator === ',') p.node({ type: 'SequenceExpression', expressions: [left, right] } as TreeNode)
  else {
    p.parenthesis()
    AssignmentExpression(p, node)
    p.closeParenthesis()
  }
}

export { BinaryExpression as LogicalExpression }

export function AssignmentExpression(p: Verbs, node: Operation): void {
  const { operator } = node
  if (operator === '=' || operator === '+=' || operator == null || ASSIGNS.test(operator)) {
    expectTarget(p, node, node.left as TreeNode, operator === '=')
    plain.AssignmentExpression(p, node as ES.AssignmentExpression)
  } else if (!isBinaryOperator(operator)) refuseOperator(p, node)
  else plain.BinaryExpression(p, { ...node, type: 'BinaryExpression' } as ES.BinaryExpression)
}

export function UnaryExpression(p: Verbs, node: Operation): void {
  const { operator } = node
  if (operator !== '!' && operator !== '-' && operator != null && !UNARY.test(operator)) refuseOperator(p, node)
  const isUpdate = operator === '++' || operator === '--'
  if (isUpdate) expectTarget(p, node, node.argument as TreeNode, false)
  plain.UnaryExpression(
    p,
    (node.prefix === false && !isUpdate ? { ...node, prefix: true } : node) as ES.UnaryExpression,
  )
}

export function UpdateExpression(p: Verbs, node: Operation): void {
  if (node.operator === '++' || node.operator === '--' || node.operator == null) {
    expectTarget(p, node, node.argument as TreeNode, false)
    plain.UpdateExpression(p, node as ES.UpdateExpression)
    return
  }
  // The parent takes an update to bind more tightly than a unary operator does.
  const isWrapped = (p.parentOf(node) as Operation | null | undefined)?.operator !== undefined
  if (isWrapped) p.parenthesis()
  UnaryExpression(p, { ...node, type: 'UnaryExpression' })
  if (isWrapped) p.closeParenthesis()
}

function refuseOperator(p: Verbs, node: Operation): never {
  refuse(p, node, `cannot have the operator ${JSON.stringify(node.operator)}`)
}
