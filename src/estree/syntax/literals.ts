// Names, literals and templates, and arrays and objects with their patterns.

import type * as ES from '@oxc-project/types'
import { type AnyLiteral, Route, type Verbs } from '../printer/verbs.js'
import { refuse, unknownType } from '../tree/errors.js'
import { isFunction, type TreeNode } from '../tree/kinds.js'
import { memberLines } from './lines.js'
import { commaSeparated, expectList } from './lists.js'
import { isKnownExpression } from './parentheses.js'
import { escapeSurrogates, freshLiteral, pieceText } from './raw.js'

export function Identifier(p: Verbs, node: ES.IdentifierName): void {
  p.leaf(p.changes ? p.changes.nameText(p, node) : node.name, node)
}

export function PrivateIdentifier(p: Verbs, node: ES.PrivateIdentifier): void {
  p.leaf(node.name && `#${node.name}`, node)
}

/** The name of a function or class, or in an import or export, where a string can be one too. */
export function name(p: Verbs, node: ES.ModuleExportName | ES.BindingIdentifier): void {
  p.name(p.changes ? p.changes.nameText(p, node) : plainNameText(p, node), node)
}

export function plainNameText(p: Verbs, node: ES.ModuleExportName | ES.BindingIdentifier): string {
  return node.type === 'Literal' ? literalText(p, node) : node.name
}

export function ThisExpression(p: Verbs, node: ES.ThisExpression): void {
  p.leaf('this', node)
}

export function Super(p: Verbs, node: ES.Super): void {
  p.leaf('super', node)
}

export function MetaProperty(p: Verbs, node: ES.MetaProperty): void {
  p.chunk(node)
  p.part(name, node.meta)
  p.token('.')
  p.part(name, node.property)
  p.endChunk()
}

export function Literal(p: Verbs, node: AnyLiteral): void {
  const fresh = freshLiteral(p, node)
  if (fresh.raw != null) p.leaf(fresh.raw, node)
  else if (fresh.regex != null) p.handOver('RegExpLiteral', node)
  else {
    const text = textOfValue(fresh)
    p.leaf(text?.[0] === '-' && clashesWithMinus(p, node) ? `(${text})` : text, node)
  }
}

/** The text of a literal, for a parent that goes by how it starts. */
export function literalText(p: Verbs, node: AnyLiteral): string {
  const fresh = freshLiteral(p, node)
  return fresh.raw ?? (fresh.regex ? `/${fresh.regex.pattern}/` : textOfValue(fresh))
}

/** A builder's pattern is as `new RegExp` takes it: it may be empty, or hold a slash or a line end. */
export function RegExpLiteral(p: Verbs, node: ES.RegExpLiteral): void {
  // Babel has a type of this name too, with other fields.
  if (!node.regex && 'pattern' in node) unknownType(p, node)
  const pattern = node.regex.pattern
    .replace(/\\[\s\S]|\[(?:\\[\s\S]|[^\\\]])*\]|\//g, (found) => (found === '/' ? '\\/' : found))
    .replace(/\\[\s\S]|[\n\r\u2028\u2029]/g, (found) => LINE_ENDS[found[found.length - 1]] ?? found)
  p.leaf(`/${escapeSurrogates(pattern) || '(?:)'}/${node.regex.flags ?? ''}`, node)
}

export function TemplateLiteral(p: Verbs, { quasis, expressions }: ES.TemplateLiteral): void {
  template(p, quasis, expressions)
}

export function template(p: Verbs, pieces: ES.TemplateElement[], values: TreeNode[]): void {
  expectList(values)
  p.token('`')
  for (let i = 0; i < values.length; i++) {
    p.part(TemplateElement, pieces[i])
    p.token('${')
    p.node(values[i])
    p.token('}')
  }
  p.part(TemplateElement, pieces[pieces.length - 1])
  p.token('`')
}

export function TemplateElement(p: Verbs, node: ES.TemplateElement): void {
  const { cooked } = node.value
  const text = pieceText(p, node) ?? cooked?.replace(/[\\`\r]|\$(?=\{)/g, (found) => LINE_ENDS[found] ?? `\\${found}`)
  if (text == null) refuse(p, node, 'has no raw or cooked value')
  p.leaf(escapeSurrogates(text), node)
}

export function ArrayExpression(p: Verbs, node: ES.ArrayExpression | ES.ArrayPattern): void {
  const elements = expectList(node.elements)
  p.token('[')
  for (let i = 0; i < elements.length; i++) {
    const element = elements[i]
    if (element) p.node(element)
    if (!element || i < elements.length - 1) p.text(', ')
  }
  // V8 reports the end of the pattern in `for (const [a] of …)`.
  if (node.type === 'ArrayPattern') endPattern(p, node, ']')
  else p.last(']')
}

export { ArrayExpression as ArrayPattern }

export function ObjectExpression(p: Verbs, node: ES.ObjectExpression): void {
  memberLines(p, node, node.properties, ',')
}

export function ObjectPattern(p: Verbs, node: ES.ObjectPattern): void {
  p.token('{')
  commaSeparated(p, node.properties, Route.Parent)
  endPattern(p, node, '}')
}

export function Property(p: Verbs, node: ES.ObjectProperty | ES.ObjectMethodProperty): void {
  const { key, value } = node
  if ((node.kind ?? 'init') !== 'init' || (node.method && staysMethod(p, node))) {
    p.handOver('MethodDefinition', node)
    return
  }
  const { decorators } = node as { decorators?: ES.Decorator[] }
  if (decorators) p.types?.decorators(p, decorators)
  if (!node.shorthand || !staysShorthand(p, node)) {
    // `__proto__: a` would set the prototype, which a shorthand or a method does not.
    if ((node.shorthand || node.method) && !node.computed && keyName(key) === '__proto__') {
      const literal: AnyLiteral = { type: 'Literal', value: '__proto__', loc: (key as TreeNode).loc }
      propertyKey(p, literal, true)
    } else propertyKey(p, key, node.computed)
    p.token(': ')
  }
  p.node(value)
}

export function propertyKey(p: Verbs, key: TreeNode, computed: boolean): void {
  const isComputed = p.changes ? p.changes.bracketsKey(p, key, computed) : computed
  if (isComputed) p.token('[')
  p.node(key)
  if (isComputed) p.text(']')
}

const LINE_ENDS: Record<string, string> = { '\n': '\\n', '\r': '\\r', '\u2028': '\\u2028', '\u2029': '\\u2029' }

/** A pattern's span may take in its type annotation, and then does not end with its own bracket. */
function endPattern(p: Verbs, node: ES.ArrayPattern | ES.ObjectPattern, bracket: string): void {
  if (node.typeAnnotation || node.optional) p.token(bracket)
  else p.closer(bracket)
}

/** An arrow function as a method would get another `this`, and a function would lose a name of its own. */
function staysMethod(p: Verbs, { key, value }: ES.ObjectProperty | ES.ObjectMethodProperty): boolean {
  if (!isFunction(value)) return !isKnownExpression(p, value)
  const { type, id } = value as ES.Function | ES.ArrowFunctionExpression
  return !p.changes || (type !== 'ArrowFunctionExpression' && (!id || id.name === keyName(key)))
}

/** A shorthand whose key or value was changed must show both. */
function staysShorthand(p: Verbs, { key, value, computed }: ES.ObjectProperty | ES.ObjectMethodProperty): boolean {
  const name = boundName(key)
  if (name !== boundName(value)) return false
  if (!p.changes) return true
  return typeof name === 'string' ? !computed && !/^(this|null|true|false)$/.test(name) : !isKnownExpression(p, key)
}

function keyName(key: TreeNode): unknown {
  return key.name ?? (key as AnyLiteral).value
}

function boundName(node: TreeNode): unknown {
  return (node.type === 'AssignmentPattern' ? ((node as ES.AssignmentPattern).left as TreeNode) : node).name
}

/** JSON has no infinity, NaN, -0, bigint or regular expression. */
function textOfValue({ value, bigint }: AnyLiteral): string {
  if (value instanceof RegExp) return escapeSurrogates(`${value}`)
  if (Number.isNaN(value)) return '(0 / 0)'
  if (bigint != null || typeof value === 'bigint') return `${bigint ?? value}n`
  if (typeof value !== 'number') return JSON.stringify(value)
  return Object.is(value, -0) ? '-0' : `${value}`.replace('Infinity', '1e999')
}

/** Builders make negative literals, which parsers never do: `- -1` must not be `--1`, and `-1 ** 2` is invalid. */
function clashesWithMinus(p: Verbs, node: TreeNode): boolean {
  const parent = p.parentOf(node) as ES.Node | null | undefined
  if (parent?.type === 'UnaryExpression') return parent.operator === '-'
  if (parent?.type === 'BinaryExpression') return parent.operator === '**' && parent.left === node
  return parent ? parent.type.startsWith('Class') : parent === undefined
}
