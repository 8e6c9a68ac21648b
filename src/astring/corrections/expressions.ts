// Expressions that astring prints as another program, or as none.

import type * as ES from 'estree'
import type { State } from '../state.js'
import type { Generator } from '../types.js'
import { ASTRING, firstText, isRoot, parenthesized, parentOf, printNode } from './delegate.js'

// The compiler can inline calls through a module's own constant, and not through an import.
const base = ASTRING

// These two nest once for each link of a method chain, so they keep their own stack frames small.

export function MemberExpression(this: Generator, node: ES.MemberExpression, state: State): void {
  base.MemberExpression.call(this, withSafeObject(node, state), state)
}

export function CallExpression(this: Generator, node: ES.SimpleCallExpression, state: State): void {
  base.CallExpression.call(this, withSafeCallee(node), state)
}

/** `(a?.b).c`, and `(let)[a]` where `let [` would start a declaration. */
function withSafeObject(node: ES.MemberExpression, state: State): ES.MemberExpression {
  const { object } = node
  const needsParentheses =
    object.type === 'ChainExpression' ||
    (node.computed && (object as ES.Identifier).name === 'let' && !node.optional && startsStatement(node, state))
  return needsParentheses ? { ...node, object: parenthesized(object) } : node
}

/** `(a?.b)()` */
function withSafeCallee(node: ES.SimpleCallExpression): ES.SimpleCallExpression {
  return node.callee.type === 'ChainExpression' ? { ...node, callee: parenthesized(node.callee) } : node
}

/** `new (a?.b)()` and `new (import('a').b)()` */
export function NewExpression(this: Generator, node: ES.NewExpression, state: State): void {
  const { callee } = node
  const needsParentheses = callee.type === 'ChainExpression' || startsWithImport(callee)
  base.NewExpression.call(this, needsParentheses ? { ...node, callee: parenthesized(callee) } : node, state)
}

/** `() => ({} = a)` */
export function ArrowFunctionExpression(this: Generator, node: ES.ArrowFunctionExpression, state: State): void {
  const { body } = node
  const startsWithBrace = body.type === 'AssignmentExpression' && body.left.type.startsWith('Object')
  base.ArrowFunctionExpression.call(this, startsWithBrace ? { ...node, body: parenthesized(body) } : node, state)
}

/** A shorthand property whose key or value was renamed must show both. */
export function Property(this: Generator, node: ES.Property, state: State): void {
  if (!node.shorthand || nameOf(node.key) === nameOf(node.value)) base.Property.call(this, node, state)
  else if (nameOf(node.key) !== '__proto__') base.Property.call(this, { ...node, shorthand: false }, state)
  else {
    // `__proto__: a` would set the prototype, which the shorthand does not.
    const key: ES.Literal = { type: 'Literal', value: '__proto__', loc: node.key.loc }
    base.Property.call(this, { ...node, shorthand: false, computed: true, key }, state)
  }
}

/** `import(a, options)`, and the phase of `import.source(a)`. */
export function ImportExpression(this: Generator, node: ES.ImportExpression & { phase?: string }, state: State): void {
  if (!node.options && !node.phase) {
    base.ImportExpression.call(this, node, state)
    return
  }
  state.write(node.phase ? `import.${node.phase}(` : 'import(')
  printNode(this, node.source, state)
  if (node.options) {
    state.write(', ')
    printNode(this, node.options, state)
  }
  state.write(')')
}

/** With no `raw`, astring prints the value as JSON, which has no infinity, NaN, -0, bigint or regular expression. */
export function Literal(this: Generator, node: ES.Literal, state: State): void {
  const text = node.raw == null ? textBeyondJson(node, state) : undefined
  if (text === undefined) base.Literal.call(this, node, state)
  else state.write(text, node)
}

function textBeyondJson(node: ES.Literal, state: State): string | undefined {
  const { value, regex, bigint } = node as { value?: unknown; regex?: object; bigint?: string }
  if (value instanceof RegExp) return regex ? undefined : `${value}`
  if (Number.isNaN(value)) return '(0 / 0)'
  let text: string
  if (bigint != null || typeof value === 'bigint') text = `${bigint ?? value}n`
  else if (typeof value === 'number') text = Object.is(value, -0) ? '-0' : `${value}`.replace('Infinity', '1e999')
  else return undefined
  return text[0] === '-' && clashesWithMinus(node, state) ? `(${text})` : text
}

/** Builders make negative literals, which parsers never do: `- -1` must not be `--1`, and `-1 ** 2` is invalid. */
function clashesWithMinus(node: ES.Node, state: State): boolean {
  const parent = parentOf(node, state)
  if (parent?.type === 'UnaryExpression') return parent.operator === '-'
  if (parent?.type === 'BinaryExpression') return parent.operator === '**' && parent.left === node
  return parent?.type.startsWith('Class') ?? !isRoot(node, state)
}

function nameOf(node: ES.Node): string | undefined {
  return ((node.type === 'AssignmentPattern' ? node.left : node) as ES.Identifier).name
}

// Recursive on purpose: on a cyclic tree this overflows the stack, where astring's loop would never end.
function startsWithImport(node: ES.Node): boolean {
  if (node.type === 'MemberExpression') return startsWithImport(node.object)
  return node.type === 'TaggedTemplateExpression'
    ? node.tag.type === 'ImportExpression'
    : node.type === 'ImportExpression'
}

function startsStatement(node: ES.Node, state: State): boolean {
  const parent = parentOf(node, state)
  if (!parent) return !isRoot(node, state)
  const { expression, init, left, object, callee, tag, test, argument } = parent as unknown as Record<string, unknown>
  if (/^(Expression|For|ForIn)Statement$/.test(parent.type)) {
    return node === (expression ?? init ?? left) && firstText(node).startsWith('let[')
  }
  const isFirst = node === (expression ?? left ?? object ?? callee ?? tag ?? test ?? argument)
  return (
    isFirst &&
    parent.type.endsWith('Expression') &&
    firstText(parent).startsWith('let[') &&
    startsStatement(parent, state)
  )
}
