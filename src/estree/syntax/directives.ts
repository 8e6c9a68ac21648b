// A string that is no directive must not become one, and a directive must keep its escapes.

import type * as ES from '@oxc-project/types'
import { startIn } from '../pens/extent.js'
import type { Printer } from '../printer.js'
import type { TreeNode } from '../tree.js'
import { operand } from './parentheses.js'

export function isString(node: TreeNode): node is ES.StringLiteral {
  return node.type === 'Literal' && typeof (node as ES.StringLiteral).value === 'string'
}

export function stringStatement(p: Printer, node: ES.ExpressionStatement, literal: ES.StringLiteral): void {
  const { directive } = node
  if (typeof directive !== 'string') operand(p, literal, !isMeantAsDirective(node) && isInPrologue(p, node))
  else if (literal.raw != null || !directive.includes('\\')) p.node(literal)
  else {
    const quote = directive.replace(/\\[\s\S]/g, '').includes('"') ? "'" : '"'
    p.node({ ...literal, raw: quote + directive + quote } as ES.StringLiteral)
  }
}

/**
 * Some parsers, and most builders, leave out `directive`. Then the location shows whether the string stood in
 * parentheses. A built `'use strict'` has neither, and is surely not meant to do nothing.
 */
function isMeantAsDirective(statement: ES.Statement): boolean {
  if (statement.type !== 'ExpressionStatement' || !isString(statement.expression)) return false
  if (typeof statement.directive === 'string') return true
  const { expression } = statement
  const start = startIn(statement)
  if (start !== undefined && startIn(expression) !== undefined) return start === startIn(expression)
  return expression.raw == null && expression.value.startsWith('use ')
}

function isInPrologue(p: Printer, node: ES.Statement): boolean {
  const parent = p.parentOf(node) as ES.Node | null | undefined
  if (!parent) return parent === undefined
  // typescript-estree finds directives in static blocks too.
  const isTypedBlock = parent.type === 'TSModuleBlock' || (parent.type === 'StaticBlock' && p.types !== undefined)
  if (parent.type !== 'Program' && parent.type !== 'BlockStatement' && !isTypedBlock) return false
  if (parent.type === 'BlockStatement' && p.parentOf(parent)?.type.includes('Function') === false) return false
  return parent.body.find((statement) => !isMeantAsDirective(statement)) === node
}
