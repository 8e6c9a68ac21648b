// The expressions that only TypeScript has, and those that only some parsers give.

import type * as ES from '@oxc-project/types'
import type { Printer } from '../printer.js'
import { listed } from '../syntax/functions.js'
import { firstChild, operand, PRECEDENCES, type Precedences, Rank, rankOf, wrapsHead } from '../syntax/parentheses.js'
import { DEEPEST, type TreeNode } from '../tree.js'
import { openAngle, typeArguments } from './annotations.js'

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

/** With a word after them, these start something else: the first anywhere, the second where a declaration may. */
const OPERATOR_WORDS = /^(async|await|yield)$/
const DECLARATION_WORDS = /^(abstract|declare|global|interface|let|module|namespace|type|using)$/

export function TSAsExpression(p: Printer, node: Cast): void {
  const { expression } = node
  const isWrapped = isTarget(p, node)
  if (isWrapped) p.parenthesis()
  operand(p, expression, wrapsCastOperand(p, expression) || (!isWrapped && misleadsAtStart(p, node)))
  p.token(node.type === 'TSAsExpression' ? ' as ' : ' satisfies ')
  p.node(node.typeAnnotation)
  if (isWrapped) p.text(')')
}

export { TSAsExpression as TSSatisfiesExpression }

export function TSTypeAssertion(p: Printer, node: ES.TSTypeAssertion): void {
  const isWrapped = isTarget(p, node)
  if (isWrapped) p.parenthesis()
  openAngle(p, node.typeAnnotation)
  p.node(node.typeAnnotation)
  p.token('>')
  operand(p, node.expression, isLooserThanUnary(p, node.expression))
  if (isWrapped) p.text(')')
}

export function TSNonNullExpression(p: Printer, { expression }: ES.TSNonNullExpression): void {
  operand(p, expression, wrapsHead(p, expression, p.precedences.MemberExpression))
  p.token('!')
}

export function TSInstantiationExpression(p: Printer, node: ES.TSInstantiationExpression): void {
  operand(p, node.expression, wrapsHead(p, node.expression, p.precedences.MemberExpression))
  typeArguments(p, node)
}

export function ParenthesizedExpression(p: Printer, { expression }: ES.ParenthesizedExpression): void {
  operand(p, expression, !hasOwnParentheses(expression))
}

export function V8IntrinsicExpression(p: Printer, node: ES.V8IntrinsicExpression): void {
  p.token('%')
  p.node(node.name)
  p.token('(')
  listed(p, node.arguments)
}

export function firstTypedChild(p: Printer, tree: TreeNode): TreeNode | undefined {
  const { type, expression } = tree as Cast | ES.TSNonNullExpression | ES.TSInstantiationExpression
  if (isCast(tree)) return wrapsCastOperand(p, expression) ? undefined : expression
  if (type !== 'TSNonNullExpression' && type !== 'TSInstantiationExpression') return undefined
  return wrapsHead(p, expression, p.precedences.MemberExpression) ? undefined : expression
}

export function hasOwnParentheses(node: ES.Node): boolean {
  return node.type === 'SequenceExpression' || (node.type === 'BinaryExpression' && node.operator === 'in')
}

function isCast({ type }: TreeNode): boolean {
  return type === 'TSAsExpression' || type === 'TSSatisfiesExpression'
}

function isLooserThanUnary(p: Printer, node: ES.Expression): boolean {
  const rank = rankOf(p, node.type)
  return (rank < Rank.Unary || rank === Rank.Always) && node.type !== 'ObjectExpression' && !hasOwnParentheses(node)
}

function wrapsCastOperand(p: Printer, node: ES.Expression): boolean {
  if (node.type === 'Identifier') return OPERATOR_WORDS.test(node.name)
  return !isCast(node) && isLooserThanUnary(p, node)
}

/** Whether the operand would be read as the start of a block or of a declaration. */
function misleadsAtStart(p: Printer, node: Cast): boolean {
  const { expression } = node
  const isObject = expression.type === 'ObjectExpression'
  if (!isObject && !(expression.type === 'Identifier' && DECLARATION_WORDS.test(expression.name))) return false
  for (let child: TreeNode = node, level = 0; level < DEEPEST; level++) {
    const parent = p.parentOf(child) as ES.Node | null | undefined
    if (!parent) return false
    if (parent.type === 'ExpressionStatement') return true
    if (parent.type === 'ArrowFunctionExpression') return isObject
    if (parent.type === 'ExportDefaultDeclaration' || parent.type === 'ForStatement') return !isObject
    if (firstChild(p, parent) !== child) return false
    child = parent
  }
  return true
}

/** Whether the node is what an operator or a loop assigns to. */
function isTarget(p: Printer, node: TreeNode): boolean {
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
