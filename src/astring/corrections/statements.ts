// Statements that astring prints as another program, or as none.

import type * as ES from 'estree'
import type { State } from '../state.js'
import type { TreeNode } from '../tree.js'
import type { Generator } from '../types.js'
import { ASTRING, firstText, isRoot, parenthesized, parentOf } from './delegate.js'

// The compiler can inline calls through a module's own constant, and not through an import.
const base = ASTRING

/** A string that is no directive must not become one, and a directive must keep its escapes. */
export function ExpressionStatement(this: Generator, node: ES.ExpressionStatement, state: State): void {
  const expression = isString(node.expression) ? stringOf(node, node.expression, state) : node.expression
  base.ExpressionStatement.call(this, expression === node.expression ? node : { ...node, expression }, state)
}

/** An `else` binds to the nearest `if`, so a consequent that ends in an `if` without one needs braces. */
export function IfStatement(this: Generator, node: ES.IfStatement, state: State): void {
  base.IfStatement.call(this, node.alternate && endsInOpenIf(node.consequent) ? withBraces(node) : node, state)
}

function withBraces(node: ES.IfStatement): ES.IfStatement {
  return { ...node, consequent: { type: 'BlockStatement', body: [node.consequent] } }
}

/** The target of `for…of` can neither be `async` nor start with `let`. */
export function ForOfStatement(this: Generator, node: ES.ForOfStatement, state: State): void {
  const { left } = node
  const needsParentheses =
    left.type === 'Identifier'
      ? left.name === 'let' || (left.name === 'async' && !node.await)
      : left.type === 'MemberExpression' && /^let[.[(]/.test(firstText(left))
  base.ForOfStatement.call(this, needsParentheses ? { ...node, left: parenthesized(left) as never } : node, state)
}

function isString(node: ES.Node): node is ES.SimpleLiteral & { value: string } {
  return node.type === 'Literal' && typeof node.value === 'string'
}

function stringOf(node: ES.ExpressionStatement, literal: ES.SimpleLiteral, state: State): ES.Expression {
  const { directive } = node as ES.Directive
  if (typeof directive !== 'string')
    return !isMeantAsDirective(node) && isInPrologue(node, state) ? parenthesized(literal) : literal
  if (literal.raw != null || !directive.includes('\\')) return literal
  const quote = directive.replace(/\\[\s\S]/g, '').includes('"') ? "'" : '"'
  return { ...literal, raw: quote + directive + quote }
}

/**
 * Some parsers, and most builders, leave out `directive`. Then the location shows whether the string stood in
 * parentheses. A built `'use strict'` has neither, and is surely not meant to do nothing.
 */
function isMeantAsDirective(statement: ES.Node): boolean {
  if (statement.type !== 'ExpressionStatement' || !isString(statement.expression)) return false
  if (typeof (statement as ES.Directive).directive === 'string') return true
  const { expression } = statement
  const start = startOf(statement)
  if (start !== undefined && startOf(expression) !== undefined) return start === startOf(expression)
  return expression.raw == null && expression.value.startsWith('use ')
}

function startOf({ loc, start, range }: TreeNode): string | number | undefined {
  return loc?.start ? `${loc.start.line}:${loc.start.column}` : (start ?? range?.[0])
}

function isInPrologue(node: ES.Statement, state: State): boolean {
  const parent = parentOf(node, state)
  if (!parent) return !isRoot(node, state)
  if (parent.type !== 'Program' && parent.type !== 'BlockStatement') return false
  if (parent.type === 'BlockStatement' && parentOf(parent, state)?.type.includes('Function') === false) return false
  return parent.body.find((statement) => !isMeantAsDirective(statement)) === node
}

function endsInOpenIf(node: ES.Statement): boolean {
  if (node.type === 'BlockStatement') return false
  if (node.type === 'IfStatement') return !node.alternate || endsInOpenIf(node.alternate)
  return (
    /^(While|For|ForIn|ForOf|With|Labeled)Statement$/.test(node.type) && endsInOpenIf((node as ES.ForStatement).body)
  )
}
