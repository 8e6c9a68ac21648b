// A string that is no directive must not become one, and a directive must keep its escapes.

import type * as ES from '@oxc-project/types'
import type { Verbs } from '../printer/verbs.js'
import type { TreeNode } from '../tree/kinds.js'
import { isBuilt, ownText, placeInText, startIn } from '../tree/place.js'
import { once } from './lists.js'
import { operand } from './parentheses.js'

export function isString(node: TreeNode): node is ES.StringLiteral {
  return node.type === 'Literal' && typeof (node as ES.StringLiteral).value === 'string'
}

export function stringStatement(p: Verbs, node: ES.ExpressionStatement, literal: ES.StringLiteral): void {
  const { directive } = node
  if (typeof directive !== 'string') operand(p, literal, wouldBecomeDirective(p, node))
  else if (p.changes?.directiveWins(p, directive, literal) ?? (literal.raw == null && directive.includes('\\'))) {
    p.node({ ...literal, raw: quoted(directive) } as ES.StringLiteral)
  } else p.node(literal)
}

/** An escape would make another directive of it, so one is added only where there is no other way. */
function quoted(directive: string): string {
  const quote = directive.replace(/\\[\s\S]/g, '').includes('"') ? "'" : '"'
  const escaped = directive.replace(/\\\r\n|\\[\s\S]|[\\\n\r']/g, (found) => {
    if (found === "'") return found === quote ? "\\'" : found
    return found.length > 1 ? found : JSON.stringify(found).slice(1, -1)
  })
  return quote + escaped + quote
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
  if (start !== undefined && !isBuilt(expression)) return start === startIn(expression)
  return expression.raw == null && expression.value.startsWith('use ')
}

function wouldBecomeDirective(p: Verbs, node: ES.Statement): boolean {
  const parent = p.parentOf(node) as ES.Node | null | undefined
  if (!parent) return parent === undefined && !isMeantAsDirective(node)
  // typescript-estree finds directives in static blocks too.
  const isTypedBlock = parent.type === 'TSModuleBlock' || (parent.type === 'StaticBlock' && p.types !== undefined)
  if (parent.type !== 'Program' && parent.type !== 'BlockStatement' && !isTypedBlock) return false
  if (parent.type === 'BlockStatement' && p.parentOf(parent)?.type.includes('Function') === false) return false
  return once(p, parent, firstPlainStatement) === node
}

function firstPlainStatement(p: Verbs, parent: TreeNode & { body: ES.Statement[] }): ES.Statement | undefined {
  const end = p.changes?.prologueEnd(p, parent) ?? Infinity
  // A string that stood after other code is not made a directive by the removal of that code.
  const stoodLater = ({ directive, expression }: ES.ExpressionStatement): boolean =>
    typeof directive !== 'string' &&
    placeInText(p, expression, 'start')[1] > end &&
    /^['"]/.test(ownText(p, expression) ?? '')
  return parent.body.find((each) => !isMeantAsDirective(each) || stoodLater(each as ES.ExpressionStatement))
}
