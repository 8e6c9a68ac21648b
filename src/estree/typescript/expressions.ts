// The expressions that only TypeScript has, and those that only some parsers give.

import type * as ES from '@oxc-project/types'
import { skipTo } from '../../javascript/trivia.js'
import type { Precedences, Verbs } from '../printer/verbs.js'
import { commaSeparated } from '../syntax/lists.js'
import { operand, outermost, PRECEDENCES, Rank, rankOf, wrapsHead } from '../syntax/parentheses.js'
import { hasOwnParentheses, keptNode, type TreeNode } from '../tree/kinds.js'
import { placeInText } from '../tree/place.js'
import { definite, openAngle, typeArguments } from './annotations.js'

type Cast = ES.TSAsExpression | ES.TSSatisfiesExpression

/** What ends in a type would take in a `<`, `|`, `&` or `?` after it, so it is in parentheses under any operator. */
export const precedences: Precedences = {
  TSAsExpression: PRECEDENCES.ConditionalExpression,
  TSSatisfiesExpression: PRECEDENCES.ConditionalExpression,
  TSInstantiationExpression: PRECEDENCES.ConditionalExpression,
  TSTypeAssertion: Rank.Unary,
  TSNonNullExpression: PRECEDENCES.MemberExpression,
  V8IntrinsicExpression: PRECEDENCES.CallExpression,
}

/** Names that, with `as` after them, would start another kind of expression. */
const OPERATOR_WORDS = /^(async|await|yield)$/
/** Names that, at the start of a statement and with `as` after them, would start a declaration. */
const DECLARATION_WORDS = /^(global|interface|let|module|namespace|type|using)$/
/** Names that tsc misreads at the start of a statement, and also after a `(` if `satisfies` follows. */
const MODIFIERS = /^(abstract|accessor|declare|out|override|private|protected|public|readonly|static)$/

const TAKE_OPERANDS = /^(TSTypeAssertion|Class\w+|(Await|Binary|TSAs|TSSatisfies|Unary)Expression)$/

export function TSAsExpression(p: Verbs, node: Cast): void {
  const { expression } = node
  const isWrapped = isCastTarget(p, node)
  if (isWrapped) p.parenthesis()
  operand(p, expression, wrapsCastOperand(p, node) || (!isWrapped && misleadsAtStart(p, node)))
  p.sameLine()
  p.token(node.type === 'TSAsExpression' ? ' as ' : ' satisfies ')
  p.node(node.typeAnnotation)
  if (isWrapped) p.closeParenthesis()
}

export { TSAsExpression as TSSatisfiesExpression }

export function TSTypeAssertion(p: Verbs, node: ES.TSTypeAssertion): void {
  const isWrapped = isCastTarget(p, node)
  if (isWrapped) p.parenthesis()
  openAngle(p, node.typeAnnotation)
  p.node(node.typeAnnotation)
  p.token('>')
  operand(p, node.expression, isLooserThanUnary(p, node.expression))
  if (isWrapped) p.closeParenthesis()
}

export function TSNonNullExpression(p: Verbs, { expression }: ES.TSNonNullExpression): void {
  operand(p, expression, wrapsHead(p, expression, p.precedences.MemberExpression))
  definite(p)
}

export function TSInstantiationExpression(p: Verbs, node: ES.TSInstantiationExpression): void {
  operand(p, node.expression, wrapsHead(p, node.expression, p.precedences.MemberExpression))
  typeArguments(p, node)
}

/** acorn-typescript has the `<T>` of `a?.b<T>` inside the chain, where no parent sees that it ends in a type. */
export function ChainExpression(p: Verbs, node: ES.ChainExpression): void {
  const { expression } = node
  const isOpen = (expression as TreeNode).type === 'TSInstantiationExpression'
  // A transform may also have put any expression in the place of the chain's last link.
  const isWrapped = isOpen
    ? TAKE_OPERANDS.test(p.parentOf(node)?.type ?? '')
    : wrapsHead(p, expression, p.precedences.MemberExpression)
  if (isWrapped) p.parenthesis()
  p.node(expression)
  if (isWrapped) p.closeParenthesis()
}

export function ParenthesizedExpression(p: Verbs, { expression }: ES.ParenthesizedExpression): void {
  operand(p, expression, !hasOwnParentheses(keptNode(expression)))
}

export function V8IntrinsicExpression(p: Verbs, node: ES.V8IntrinsicExpression): void {
  p.token('%')
  p.node(node.name)
  p.token('(')
  commaSeparated(p, node.arguments ?? [])
  p.last(')')
}

export function firstTypedChild(p: Verbs, tree: TreeNode): TreeNode | undefined {
  const { type, expression } = tree as Cast | ES.TSNonNullExpression | ES.TSInstantiationExpression
  if (isCast(tree)) return wrapsCastOperand(p, tree as Cast) ? undefined : expression
  if (type !== 'TSNonNullExpression' && type !== 'TSInstantiationExpression') return undefined
  return wrapsHead(p, expression, p.precedences.MemberExpression) ? undefined : expression
}

/** For `a.b?.<T>()`, acorn-typescript gives the tree of `a?.b?.<T>()`. Only the source text shows which it was. */
export function optionalCallee(p: Verbs, { callee, typeArguments }: ES.CallExpression): ES.Expression {
  const isLink = callee.type === 'MemberExpression' || callee.type === 'CallExpression'
  if (!typeArguments || !isLink || !callee.optional) return callee
  const [text, end] = placeInText(p, callee, 'end')
  const [, from] = placeInText(p, callee.type === 'MemberExpression' ? callee.object : callee.callee, 'end')
  const isPlain = from > placeInText(p, callee, 'start')[1] && from < end && !text.slice(from, end).includes('?.')
  return isPlain && text.startsWith('?.', skipTo(text, end, text.length)) ? { ...callee, optional: false } : callee
}

function isCast({ type }: TreeNode): boolean {
  return type === 'TSAsExpression' || type === 'TSSatisfiesExpression'
}

function isLooserThanUnary(p: Verbs, operand: ES.Expression): boolean {
  const node = keptNode(operand)
  const rank = rankOf(p, node.type)
  return (rank < Rank.Unary || rank === Rank.Always) && node.type !== 'ObjectExpression' && !hasOwnParentheses(node)
}

function wrapsCastOperand(p: Verbs, node: Cast): boolean {
  const { type } = node
  const expression = keptNode(node.expression)
  if (expression.type !== 'Identifier') return !isCast(expression) && isLooserThanUnary(p, expression)
  return OPERATOR_WORDS.test(expression.name) || (type === 'TSSatisfiesExpression' && MODIFIERS.test(expression.name))
}

/** Whether the operand would be read as the start of a block or of a declaration. */
function misleadsAtStart(p: Verbs, node: Cast): boolean {
  const isObject = node.expression.type === 'ObjectExpression'
  const expression = keptNode(node.expression)
  const word = expression.type === 'Identifier' ? expression.name : undefined
  if (!isObject && !(word && (DECLARATION_WORDS.test(word) || MODIFIERS.test(word)))) return false
  const place = p.parentOf(outermost(p, node))?.type
  if (place === 'ExportDefaultDeclaration' || place === 'ForStatement') return !isObject
  return place === 'ExpressionStatement' || (place === 'ArrowFunctionExpression' && isObject)
}

/** Whether the node is what an operator or a loop assigns to. */
export function isCastTarget(p: Verbs, node: TreeNode): boolean {
  const parent = p.parentOf(node) as ES.Node | null | undefined
  switch (parent?.type) {
    case 'AssignmentExpression':
    case 'AssignmentPattern':
    case 'ForInStatement':
    case 'ForOfStatement':
      return parent.left === node
    default:
      return parent?.type === 'UpdateExpression'
  }
}
