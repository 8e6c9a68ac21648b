// A directive stays first and keeps its escapes, and a string that is no directive must not become one.

import type * as ES from '@oxc-project/types'
import { stringEnd } from '../../javascript/token-ends.js'
import { skipTo } from '../../javascript/trivia.js'
import { headerOf } from '../../source/header.js'
import type { Verbs } from '../printer/verbs.js'
import { keptNode, type TreeNode } from '../tree/kinds.js'
import { isBuilt, ownText, placeInText, startIn, startsNoLater } from '../tree/place.js'
import { once } from './lists.js'
import { operand } from './parentheses.js'

type Body = TreeNode & { directives?: TreeNode[] }
type Directive = ES.ExpressionStatement & { expression: ES.StringLiteral }

/** The statements of a program or block, in the order in which they are printed. */
export function statementsOf(p: Verbs, node: Body, body: TreeNode[]): TreeNode[] {
  // Without its `estree` plugin, Babel keeps the directives apart.
  if (p.changes && node.directives?.length) return [...node.directives, ...body]
  if (!p.language.keepsDirectivesFirst) return body
  for (let i = 1; i < body.length; i++) {
    if (hasDirective(body[i]) && !hasDirective(body[i - 1])) return withDirectivesFirst(p, node, body)
  }
  return body
}

function hasDirective(statement: TreeNode): boolean {
  return typeof (keptNode(statement) as ES.ExpressionStatement)?.directive === 'string'
}

function withDirectivesFirst(p: Verbs, node: Body, body: TreeNode[]): TreeNode[] {
  const firstCode = body.findIndex((each) => !isMeantAsDirective(each))
  const isFirst = body.map(
    (each, i) => i < firstCode || (hasDirective(each) && isOwnDirective(p, keptNode(each), node, body)),
  )
  return firstCode < 0 ? body : [...body.filter((_, i) => isFirst[i]), ...body.filter((_, i) => !isFirst[i])]
}

/** The directive of a function that was inlined, or of a file that was joined on, must not take hold of this body. */
function isOwnDirective(p: Verbs, directive: TreeNode, node: Body, body: TreeNode[]): boolean {
  if (isBuilt(directive) || !isMeantAsDirective(directive)) return false
  const sourceOf = ({ loc }: TreeNode): unknown => p.origins.sourceIn(loc)
  if (sourceOf(directive) !== sourceOf(node)) return false
  const [text, at] = placeInText(p, directive, 'start')
  if (text && node.type === 'Program') return at < endOfStrings(text, headerOf(text).textEnd)
  if (text && !isBuilt(node)) return startsNoLater(node, directive) && at < prologueEnd(p, node)
  return body.every((each) => isBuilt(each) || hasDirective(each) || startsNoLater(directive, each))
}

/** The offset at which the directives of a program or block end in its source. With no text, any string may be one. */
function prologueEnd(p: Verbs, node: TreeNode): number {
  const [text, start] = placeInText(p, node, 'start')
  if (!text) return Infinity
  return endOfStrings(text, node.type === 'Program' ? headerOf(text).textEnd : text.indexOf('{', start) + 1)
}

/** For a string in a built body: whether only strings stand between it and the start of the file, or a `{`. */
function isInAnyPrologue(text: string, at: number): boolean {
  for (let brace = text.lastIndexOf('{', at); brace > 0; brace = text.lastIndexOf('{', brace - 1)) {
    if (endOfStrings(text, brace + 1) > at) return true
  }
  return endOfStrings(text, headerOf(text).textEnd) > at
}

function endOfStrings(text: string, from: number): number {
  let at = skipTo(text, from, text.length)
  for (let end = stringEnd(text, at); end; end = stringEnd(text, at)) at = skipTo(text, end, text.length)
  return at
}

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
export function isMeantAsDirective(node: TreeNode): node is Directive {
  const statement = keptNode(node) as ES.Statement
  if (statement.type !== 'ExpressionStatement' || !isString(statement.expression)) return false
  if (typeof statement.directive === 'string') return true
  const { expression } = statement
  const start = startIn(statement)
  if (start !== undefined && !isBuilt(expression)) return start === startIn(expression)
  return expression.raw == null && expression.value.startsWith('use ')
}

export function wouldBecomeDirective(p: Verbs, node: TreeNode): boolean {
  const parent = p.parentOf(node) as ES.Node | null | undefined
  if (!parent) return parent === undefined && !isMeantAsDirective(node)
  // typescript-estree finds directives in static blocks too.
  const isTypedBlock = parent.type === 'TSModuleBlock' || (parent.type === 'StaticBlock' && p.types !== undefined)
  if (parent.type !== 'Program' && parent.type !== 'BlockStatement' && !isTypedBlock) return false
  if (parent.type === 'BlockStatement' && p.parentOf(parent)?.type.includes('Function') === false) return false
  return once(p, parent, firstPlainStatement) === node
}

function firstPlainStatement(p: Verbs, parent: TreeNode & { body: ES.Statement[] }): ES.Statement | undefined {
  const end = p.changes ? prologueEnd(p, parent) : Infinity
  // A string that stood after other code is not made a directive by the removal of that code.
  const stoodLater = ({ directive, expression }: ES.ExpressionStatement): boolean => {
    if (typeof directive === 'string' || !p.changes || !/^['"]/.test(ownText(p, expression) ?? '')) return false
    const [text, at] = placeInText(p, expression, 'start')
    return end === Infinity ? !isInAnyPrologue(text, at) : at > end
  }
  return parent.body.find((each) => !isMeantAsDirective(each) || stoodLater(keptNode(each) as ES.ExpressionStatement))
}
