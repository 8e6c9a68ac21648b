// Parses TypeScript and JSX with each parser, and judges what is printed by parsing it again.

import { parse as parseWithBabel } from '@babel/parser'
import { tsPlugin } from '@sveltejs/acorn-typescript'
import { parse as parseWithTypescript } from '@typescript-eslint/typescript-estree'
import { Parser } from 'acorn'
import { Source } from 'mapwright'
import { print } from 'mapwright/estree'
import { parseSync } from 'oxc-parser'
import { decode } from './oracles.js'
import { readFixture } from './trees.js'

const ACORN = { ts: Parser.extend(tsPlugin()), tsx: Parser.extend(tsPlugin({ jsx: true })) }
ACORN['d.ts'] = Parser.extend(tsPlugin({ dts: true }))

const oxc = (preserveParens) => (text, extension, sourceType) => {
  const { program, errors } = parseSync(`in.${extension}`, text, { preserveParens, sourceType })
  if (errors.length > 0) throw new SyntaxError(errors[0].message)
  return program
}

/** Each takes a text and one of `ts`, `tsx` and `d.ts`. oxc also takes a source type, which it guesses otherwise. */
export const PARSERS = {
  oxc: oxc(false),
  'oxc with parentheses': oxc(true),
  'typescript-estree': (text, extension) =>
    parseWithTypescript(text, { filePath: `in.${extension}`, jsx: extension === 'tsx', range: true, loc: true }),
  'acorn-typescript': (text, extension) =>
    ACORN[extension].parse(text, { ecmaVersion: 'latest', sourceType: 'module', locations: true }),
}

/** Returns Babel's `File`, in the ESTree form. */
export const babelFile = (text, plugins = []) =>
  parseWithBabel(text, {
    sourceType: 'module',
    allowUndeclaredExports: true,
    plugins: [['estree', { classFeatures: true }], ...plugins],
  })

export function babel(text, extension) {
  const plugins = [['typescript', { dts: extension === 'd.ts' }], 'decorators-legacy', 'decoratorAutoAccessors']
  const { program } = babelFile(text, extension === 'tsx' ? [...plugins, 'jsx'] : plugins)
  return program
}

export const ALL_PARSERS = { ...PARSERS, babel }

export function tryParse(parse, text, extension, sourceType?) {
  try {
    return parse(text, extension, sourceType)
  } catch {
    return undefined
  }
}

/** The programs in the awkward fixtures, which have one to a line, as a text and an extension. */
export const AWKWARD = Object.entries({ ts: 'awkward-typescript.txt', tsx: 'awkward-tsx.txt' }).flatMap(
  ([extension, file]) =>
    readFixture(file)
      .trimEnd()
      .split('\n')
      .map((line) => [line.replaceAll('⏎', '\n'), extension]),
)

export const printFrom = (tree, text) => print(tree, { source: new Source('in.ts', text) }).code

const OPTIONAL_LISTS = /^(arguments|attributes|children|decorators|extends|implements|params|specifiers)$/

/** A copy as a builder would make it: with no locations, and no field that says nothing. */
export function asBuilt(value, keepsRaw = (_node) => false) {
  if (Array.isArray(value)) return value.map((each) => asBuilt(each, keepsRaw))
  if (!value?.type) return value
  const isKept = ([key, field]) => {
    if (key === 'raw') return keepsRaw(value)
    if (key === 'value' && value.type === 'Literal') return true
    if (Array.isArray(field) && key !== 'range') return field.length > 0 || !OPTIONAL_LISTS.test(key)
    return !NOISE.has(key) && !isEmpty(key, field)
  }
  const fields = Object.entries(value).filter(isKept)
  return Object.fromEntries(fields.map(([key, field]) => [key, asBuilt(field, keepsRaw)]))
}

const COMMENTS = ['leadingComments', 'innerComments', 'trailingComments']
const NOISE = new Set([
  'loc',
  'start',
  'end',
  'range',
  'raw',
  'extra',
  'sourceType',
  'hashbang',
  'interpreter',
  '_rollupAnnotations',
  '_rollupRemoved',
  ...COMMENTS,
])
const isParenthesized = (node) => node?.type === 'ParenthesizedExpression' || node?.type === 'TSParenthesizedType'
const inside = (node) => node.expression ?? node.typeAnnotation
const startOf = (node) => node.start ?? node.range[0]

function isEmpty(key, value) {
  if (key === 'expression' && value === true) return true
  if (key === 'importKind' || key === 'exportKind') return value !== 'type'
  return value == null || value === false || (Array.isArray(value) && value.length === 0)
}

/** `regex` says all that its `value` does, and a bigint's `value` all that `bigint` does. */
function isDerived(key, before, after) {
  if (key === 'bigint') return typeof before.value === 'bigint' && typeof after.value === 'bigint'
  return key === 'value' && before.regex != null && after.regex != null
}

/** The first difference in meaning between two trees, if any. `visit` gets each pair of nodes. */
export function difference(before, after, visit = (_before, _after) => {}, path = '') {
  if (isParenthesized(before) && isParenthesized(after)) {
    visit(before, after)
    return difference(inside(before), inside(after), visit, path)
  }
  if (isParenthesized(before)) return difference(inside(before), after, visit, path)
  if (isParenthesized(after)) return difference(before, inside(after), visit, path)
  if (typeof before !== 'object' || typeof after !== 'object' || !before || !after) {
    return Object.is(before, after) ? undefined : `${path}: ${before?.type ?? before} became ${after?.type ?? after}`
  }
  if (before.type !== after.type) return `${path}: ${before.type} became ${after.type}`
  if (Array.isArray(before) && before.length !== after.length) return `${path}: the length became ${after.length}`
  if (before.type && before.type !== 'Program') visit(before, after)
  for (const key of new Set([...Object.keys(before), ...Object.keys(after)])) {
    if (NOISE.has(key) || isDerived(key, before, after) || (isEmpty(key, before[key]) && isEmpty(key, after[key])))
      continue
    const found = difference(before[key], after[key], visit, `${path}.${key}`)
    if (found) return found
  }
}

const lineStarts = (text) => [0, ...Array.from(text.matchAll(/\r\n|[\n\r\u2028\u2029]/g), (m) => m.index + m[0].length)]

/**
 * Prints the tree of `text` and parses the code again. Lists a change in the tree, or else each place in the code
 * whose mapping is not the start of one of the nodes that start there.
 */
export function faultsIn(text, extension, parse, tree = parse(text, extension)) {
  const { code, map } = print(tree, { source: new Source(`in.${extension}`, text) })
  const [from, to] = [lineStarts(text), lineStarts(code)]
  const mapped = new Map()
  for (const m of decode(map)) {
    mapped.set(to[m.generatedLine - 1] + m.generatedColumn, from[m.originalLine - 1] + m.originalColumn)
  }
  const reparsed = tryParse(parse, code, extension, tree.sourceType)
  if (!reparsed) return [`invalid: ${code.slice(0, 400)}`]
  const starts = new Map()
  const changed = difference(tree, reparsed, (before, after) => {
    const start = startOf(after)
    // Text can start with a line end, on which no mapping stands.
    const isExact = mapped.get(start) === startOf(before) || /[\n\r\u2028\u2029]/.test(code[start])
    if (isExact || !starts.has(start)) starts.set(start, isExact ? undefined : after.type)
  })
  if (changed) return [`${changed} in ${code.slice(0, 400)}`]
  return [...starts].flatMap(([start, type]) => (type ? `${type} at ${code.slice(start, start + 40)}` : []))
}

/** The first way in which the code for `tree` is another program than `text` is, as oxc reads both. */
export function differenceForOxc(tree, text, extension) {
  const expected = PARSERS.oxc(text, extension)
  return difference(expected, tryParse(PARSERS.oxc, printFrom(tree, text), extension, expected.sourceType))
}
