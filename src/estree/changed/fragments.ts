// A fragment in the place of a node. Its parent wraps a slice as it would the slice's node, which `keptNode` shows it.
// A printed node also guards its own text, as in `({}).a` and `(a in b)`. Kept text does not, so that is done here.

import type * as ES from '@oxc-project/types'
import { LINE_END } from '../../javascript/characters.js'
import { lacksSemicolon } from '../../javascript/statements.js'
import { skipSpace } from '../../javascript/trivia.js'
import type { Fragment } from '../../writer/fragment.js'
import { wasAttribute } from '../jsx/strings.js'
import type { Verbs } from '../printer/verbs.js'
import { isString, wouldBecomeDirective } from '../syntax/directives.js'
import { assignsToObject, firstChild, hasOptionalLink, Rank, rankOf } from '../syntax/parentheses.js'
import { refuse } from '../tree/errors.js'
import {
  chainOf,
  hasOwnParentheses,
  headOf,
  isExpression,
  keptNode,
  standsAlone,
  type TreeNode,
} from '../tree/kinds.js'
import { opensTypeArguments } from '../typescript/ambiguities.js'
import { isCastTarget } from '../typescript/expressions.js'
import { enclosing } from './bodies.js'

export interface FragmentVerbs extends Verbs {
  /** Writes a fragment with its own mappings. */
  append(fragment: Fragment): void
}

type Parent = TreeNode & Record<string, unknown>

/** A slice of a node, with its text as the source has it. The `lead` is an annotation before the node's `code`. */
interface Slice {
  fragment: Fragment
  node: TreeNode
  lead: string
  code: string
}

/** `key` and `property` are names too, unless they are computed. The `id` of a variable may be a pattern. */
const NAME_FIELDS = ['id', 'label', 'local', 'imported', 'exported', 'meta', 'name', 'namespace', 'parameterName']

/** For each place, the starts of an expression that would be read there as a block or a declaration. */
const MISREAD: Record<string, RegExp | undefined> = {
  ArrowFunctionExpression: /^[{@]/,
  ExportDefaultDeclaration: /^(@|(class|(async\s+)?function)(?![\w$]))/,
  ExpressionStatement: /^([{@]|(class|(async\s+)?function|let)(?![\w$]))/,
  ForInStatement: /^let(?![\w$])/,
  ForOfStatement: /^(let(?![\w$])|async$)/,
  ForStatement: /^let(?![\w$])/,
}

export function CodeFragment(p: FragmentVerbs, fragment: Fragment): void {
  const parent = (p.parentOf(fragment) ?? undefined) as Parent | undefined
  const slice = sliceIn(fragment)
  if (parent && p.language.functions.has(parent.type)) {
    const cause = misplaced(fragment, parent) || (slice && misread(p, slice, parent))
    if (cause) refuse(p, parent, cause)
  }
  const isWrapped = slice && (isExpression(slice.node) ? needsParentheses(p, slice, parent) : hasKeywordName(slice))
  // Parentheses cannot go inside kept text, so an empty statement ends the directives.
  if (slice && parent && isStringStatement(slice) && wouldBecomeDirective(p, fragment)) p.text(';')
  if (isWrapped) p.parenthesis()
  p.append(fragment)
  if (isWrapped) p.closeParenthesis()
  if (slice && !isLoopHead(fragment, parent) && lacksSemicolon(slice.node, slice.code)) p.text(';')
}

function sliceIn(fragment: Fragment): Slice | undefined {
  const node = keptNode(fragment)
  if (node === fragment || !fragment.sliceOf) return undefined
  const { source, start, end } = fragment.sliceOf
  const text = (source.text as string).slice(start, end)
  const codeStart = node.type === 'JSXText' ? 0 : skipSpace(text, 0)
  return { fragment, node, lead: text.slice(0, codeStart), code: text.slice(codeStart) }
}

/** Why no fragment can stand at its place in `parent`, if that is so. */
function misplaced(fragment: Fragment, parent: Parent): string | undefined {
  const { type, computed, method, kind = 'init' } = parent
  if (parent.value === fragment && (method || kind !== 'init'))
    return "has a fragment as a method's value: put it in the place of the method, or of the function's body"
  const isPath = type === 'TSQualifiedName' || type === 'JSXMemberExpression'
  const fields = isPath ? ['right', 'object', 'property'] : computed ? [] : ['key', 'property', ...NAME_FIELDS]
  const field = fields.find((each) => parent[each] === fragment)
  if (!field || type === 'VariableDeclarator') return undefined
  const remedy = /^(key|property)$/.test(field) && 'computed' in parent ? ', or set computed' : ''
  return `has a fragment as its ${field}, where only a name can stand: use a node${remedy}`
}

/** Why the text of a slice would mean something else in `parent`, if it would. */
function misread(p: Verbs, { fragment, node, code }: Slice, parent: Parent): string | undefined {
  if (isLoopHead(fragment, parent) && code.endsWith(';'))
    return 'has the slice of a statement in its head, where its ; cannot stand: slice the declarators'
  const isExported = code.startsWith('@') && /\bexport\s+(default\s+)?(abstract\s+)?class\b/.test(code)
  if (isExported && parent.declaration === fragment)
    return 'has the slice of a class whose decorators stand before export: slice the whole export'
  const isText = node.type === 'JSXText' || (isString(node) && /[\\&\n\r]/.test(code) && wasAttribute(p, node))
  const takesText = node.type === 'JSXText' ? Array.isArray(parent.children) : parent.type === 'JSXAttribute'
  if (isText && !takesText) return "has a slice of JSX's text, which is no JavaScript: use the node"
}

function isStringStatement({ node, code }: Slice): boolean {
  return node.type === 'ExpressionStatement' && isString((node as ES.ExpressionStatement).expression) && code[0] !== '('
}

function isLoopHead(fragment: TreeNode, parent: Parent | undefined): boolean {
  return parent?.type.startsWith('For') === true && (parent.init === fragment || parent.left === fragment)
}

function needsParentheses(p: Verbs, slice: Slice, parent: Parent | undefined): boolean {
  const { fragment, node, lead } = slice
  if (hasOwnParentheses(node)) return true
  if (!parent) return false
  // A line end could follow `return`, and an annotation would mark the longer call.
  if (LINE_END.test(lead)) return true
  if (headOf(parent) === fragment && ((lead !== '' && !hasOptionalLink(node)) || lacksArguments(slice))) return true
  if (parent.type === 'ExpressionStatement' && isString(node)) return typeof parent.directive !== 'string'
  if (/^TS(As|Satisfies|TypeAssertion)/.test(node.type) && isCastTarget(p, fragment)) return true
  if (/^<<?$/.test((node as ES.BinaryExpression).operator) && opensTypeArguments(p, fragment)) return true
  // An operator would go on from the `>` of an element or of type arguments.
  const isBeforeOperator = /^(Binary|TSAs|TSSatisfies)/.test(parent.type) && parent.right !== fragment
  if (isBeforeOperator && slice.code.endsWith('>') && /^(Await|Binary|Chain|Unary)/.test(node.type)) return true
  return startsWrongly(p, slice) || bringsInToLoop(p, slice)
}

/** A type may be named by a word that is a keyword where it has no parentheses. */
function hasKeywordName({ node, code }: Slice): boolean {
  return /^TS(TypeReference|TypeOperator|FunctionType)$/.test(node.type) && /^intrinsic\b|\b(asserts|is)$/.test(code)
}

/** `new A` would take in the member or the arguments after it. */
function lacksArguments({ node, code }: Slice): boolean {
  const { type, callee, arguments: list } = node as ES.NewExpression
  return type === 'NewExpression' && list.length === 0 && (callee.type === type || !/\(\s*\)$/.test(code))
}

/** Whether the slice comes first in a place that would take some of it for its own syntax. */
function startsWrongly(p: Verbs, { fragment, node, code }: Slice): boolean {
  const outwards = (child: TreeNode): TreeNode | undefined => {
    const parent = p.parentOf(child)
    const isWrappedPattern = parent?.type === 'AssignmentExpression' && assignsToObject(parent)
    return parent && !isWrappedPattern && firstChild(p, parent) === child ? parent : undefined
  }
  const whole = chainOf(fragment, outwards).pop() as TreeNode
  const place = p.parentOf(whole) as Parent | null | undefined
  if (place?.type === 'NewExpression' && place.callee === whole)
    return chainOf(node, headOf).some(({ type }) => type === 'CallExpression' || type === 'ImportExpression')
  if (!place || (place.type.startsWith('For') && !isLoopHead(whole, place))) return false
  if (place.type === 'ArrowFunctionExpression' && place.body !== whole) return false
  return MISREAD[place.type]?.test(code) === true
}

/** In the head of a `for`, an `in` that is in no brackets would make it a `for…in`. */
function bringsInToLoop(p: Verbs, { fragment, node, code }: Slice): boolean {
  const isLoose = rankOf(p, node.type) <= Rank.Binary || node.type === 'ArrowFunctionExpression'
  if (!isLoose || !/\bin\b/.test(code)) return false
  const statement = enclosing(p, fragment, (outer) => standsAlone(outer) && outer.type !== 'VariableDeclaration')
  return statement?.type.startsWith('For') === true
}
