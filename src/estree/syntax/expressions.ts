// Operators, calls and members.

import type * as ES from '@oxc-project/types'
import { skipTo } from '../../javascript/trivia.js'
import { identifierAt } from '../../javascript/words.js'
import { Route, type Verbs } from '../printer/verbs.js'
import { DEEPEST, isTransparent, keptNode, type TreeNode } from '../tree/kinds.js'
import { placeInText, startIn } from '../tree/place.js'
import { commaSeparated } from './lists.js'
import {
  hasOptionalLink,
  isSigned,
  operand,
  startsStatement,
  wrapsConstructor,
  wrapsHead,
  wrapsOperand,
  wrapsTest,
} from './parentheses.js'

export function MemberExpression(p: Verbs, node: ES.MemberExpression): void {
  const { object, property, optional } = node
  const computed = p.changes ? p.changes.bracketsProperty(p, node) : node.computed
  // `let [` would start a declaration.
  const isLet = computed && !optional && (object as TreeNode).name === 'let' && startsStatement(p, node)
  operand(
    p,
    object,
    isLet || (wrapsHead(p, object, p.precedences.MemberExpression) && !(computed && staysInChain(node, object))),
  )
  if (optional) p.infix('?.', property)
  if (computed) p.infix('[', property)
  else if (!optional) p.dot(property)
  p.node(property)
  if (computed) p.last(']')
}

export function CallExpression(p: Verbs, node: ES.CallExpression): void {
  const callee = node.optional && p.types ? p.types.optionalCallee(p, node) : node.callee
  operand(p, callee, wrapsHead(p, callee, p.precedences.CallExpression) && !staysInChain(node, callee))
  if (node.optional) p.infix('?.', node.typeArguments ?? node.arguments?.[0])
  p.types?.typeArguments(p, node)
  callArguments(p, node.arguments)
}

export function NewExpression(p: Verbs, node: ES.NewExpression): void {
  p.token('new ')
  operand(p, node.callee, wrapsConstructor(p, node.callee))
  p.types?.typeArguments(p, node)
  callArguments(p, node.arguments)
}

export function ChainExpression(p: Verbs, node: ES.ChainExpression): void {
  p.node(node.expression)
}

export function TaggedTemplateExpression(p: Verbs, node: ES.TaggedTemplateExpression): void {
  operand(p, node.tag, wrapsOperand(p, node.tag, node, false), Route.Outermost)
  p.types?.typeArguments(p, node)
  p.node(node.quasi)
}

/** `in` always gets parentheses, since the head of a `for` needs them. */
export function BinaryExpression(p: Verbs, node: ES.BinaryExpression | ES.LogicalExpression): void {
  const { left, operator, right } = node
  const isWrapped =
    operator === 'in' || ((operator === '<' || operator === '<<') && p.types?.opensTypeArguments(p, node))
  if (isWrapped) p.parenthesis()
  // To a coverage tool, the branches of `a || (b && c)` are `a`, `b` and `c`.
  const isLogical = node.type === 'LogicalExpression'
  operand(p, left, wrapsOperand(p, left, node, false), Route.Outermost)
  if (isLogical && left.type !== 'LogicalExpression') p.endRegion()
  p.operator(operator, right)
  operand(p, right, wrapsOperand(p, right, node, true), Route.Outermost)
  if (isLogical && right.type !== 'LogicalExpression') p.endRegion()
  if (isWrapped) p.closeParenthesis()
}

export { BinaryExpression as LogicalExpression }

export function AssignmentExpression(p: Verbs, node: ES.AssignmentExpression): void {
  const { left, operator, right } = node
  operand(p, left, keepsAnonymous(p, node) && /^(&&|\|\||\?\?)?=$/.test(operator))
  p.operator(operator, right)
  p.node(right)
}

export function AssignmentPattern(p: Verbs, node: ES.AssignmentPattern): void {
  operand(p, node.left, keepsAnonymous(p, node))
  p.token(' = ')
  p.node(node.right)
  p.endRegion()
}

export function ConditionalExpression(p: Verbs, node: ES.ConditionalExpression): void {
  operand(p, node.test, wrapsTest(p, node.test))
  p.token(' ? ')
  operand(p, node.consequent, p.types?.takesColon(node) === true)
  p.endRegion()
  p.token(' : ')
  operand(p, node.alternate, p.types?.opensReturnType(node) === true)
  p.endRegion()
}

export function SequenceExpression(p: Verbs, node: ES.SequenceExpression): void {
  p.parenthesis()
  commaSeparated(p, node.expressions ?? [])
  p.closeParenthesis()
}

export function UnaryExpression(p: Verbs, node: ES.UnaryExpression): void {
  const { operator, argument } = node
  if ((node.prefix as boolean) === false) {
    UpdateExpression(p, node)
    return
  }
  const isWrapped = wrapsOperand(p, argument, node, false) || isSigned(argument, operator)
  p.spelled(operator)
  if (operator.length > 1 || (!isWrapped && doublesSign(operator, keptNode(argument)))) p.text(' ')
  operand(p, argument, isWrapped)
}

export function UpdateExpression(p: Verbs, node: ES.UpdateExpression | ES.UnaryExpression): void {
  if (node.prefix) p.spelled(node.operator)
  p.node(node.argument)
  if (node.prefix) return
  p.sameLine()
  p.spelled(node.operator)
}

export function AwaitExpression(p: Verbs, node: ES.AwaitExpression): void {
  p.chunk(node)
  p.token('await ')
  p.endChunk()
  operand(p, node.argument, wrapsOperand(p, node.argument, node, false), Route.Outermost)
}

export function YieldExpression(p: Verbs, { delegate, argument }: ES.YieldExpression): void {
  p.token('yield')
  if (delegate) {
    p.sameLine()
    p.token('*')
  }
  if (!argument) return
  p.text(' ')
  if (!delegate) p.sameLine(argument)
  p.node(argument)
}

export function SpreadElement(p: Verbs, node: ES.SpreadElement | ES.BindingRestElement): void {
  p.token('...')
  p.node(node.argument)
}

export { SpreadElement as RestElement }

function callArguments(p: Verbs, list: ES.Argument[] | undefined): void {
  p.infix('(', list?.[0])
  commaSeparated(p, list ?? [])
  p.last(')')
}

/** Parentheses around the `a?.b<T>` of `a?.b<T>?.()` would end its chain. */
function staysInChain({ optional }: { optional: boolean }, head: ES.Expression): boolean {
  return optional && head.type === 'TSInstantiationExpression' && hasOptionalLink(head.expression)
}

/** `- -a` and `+ ++a` need their blank. */
function doublesSign(operator: string, argument: ES.Expression): boolean {
  if (operator !== '+' && operator !== '-') return false
  const isPrefixed =
    argument.type === 'UnaryExpression'
      ? (argument.prefix as boolean) !== false
      : argument.type === 'UpdateExpression' && argument.prefix
  return isPrefixed && (argument as ES.UnaryExpression).operator[0] === operator
}

/** `h = function () {}` names the function, and `(h) = function () {}` does not. Only the source text shows which. */
function keepsAnonymous(p: Verbs, node: ES.AssignmentExpression | ES.AssignmentPattern): boolean {
  if (node.left.type !== 'Identifier' || !isAnonymous(node.right)) return false
  // A target that starts its node has no parentheses. Testing that first spares most trees the table of lines.
  const start = startIn(node)
  if (start !== undefined && start === startIn(node.left)) return false
  const [text, at] = placeInText(p, node, 'start')
  if (text[at] !== '(') return false
  // A transform may have put a name in the place of `(a).b`, so the operator must follow the parentheses.
  const nameStart = skipTo(text, at, text.length)
  const nameEnd = nameStart + (identifierAt(text, nameStart)?.length ?? 0)
  return text.startsWith('operator' in node ? node.operator : '=', skipTo(text, nameEnd, text.length))
}

function isAnonymous(value: ES.Expression): boolean {
  let node = value
  for (let level = 0; isTransparent(node) && level < DEEPEST; level++)
    node = (node as ES.ParenthesizedExpression).expression
  const { type } = node
  return (
    type === 'ArrowFunctionExpression' || ((type === 'FunctionExpression' || type === 'ClassExpression') && !node.id)
  )
}
