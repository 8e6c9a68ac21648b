import { readFileSync } from 'node:fs'
import { Parser } from 'acorn'
import jsx from 'acorn-jsx'
import { walk } from 'estree-walker'
import { Source } from 'mapwright'
import { print } from 'mapwright/astring'
import { at, decode, splitLines } from './oracles.js'

export const readDependency = (path) => readFileSync(new URL(`../../node_modules/${path}`, import.meta.url), 'utf8')
export const readFixture = (name) => readFileSync(new URL(`../../fixtures/${name}`, import.meta.url), 'utf8')

export const BENCHMARK_FILES = ['lodash/lodash.js', 'three/build/three.core.js', 'typescript5/lib/typescript.js']

const JsxParser = Parser.extend(jsx())

export function parse(text, { jsx = false, ...options } = {}) {
  const as = (sourceType) =>
    (jsx ? JsxParser : Parser).parse(text, { ecmaVersion: 'latest', locations: true, sourceType, ...options })
  try {
    return as('module')
  } catch {
    return as('script')
  }
}

export function nodesOf(tree, test = () => true) {
  const nodes = []
  walk(tree, {
    enter(node, _parent, _key, index) {
      if (test(node, index)) nodes.push(node)
    },
  })
  return nodes
}

/** Parses, lets `change` alter the tree, and prints it with the source text. */
export function reprint(text, change = () => {}, options = {}) {
  const tree = parse(text, { jsx: options.jsx })
  change(tree, (type) => nodesOf(tree, (node) => node.type === type))
  return print(tree, { source: new Source('in.js', text), ...options })
}

/** Puts each comment on the statement that follows it, where astring looks for it. */
export function parseWithComments(text) {
  const comments = []
  const tree = parse(text, { onComment: comments })
  let next = 0
  const isInList = (node, index) => index != null && /(?<!Block)Statement$|Declaration$|SwitchCase/.test(node.type)
  for (const statement of nodesOf(tree, isInList)) {
    while (comments[next]?.end <= statement.start) {
      statement.comments ??= []
      statement.comments.push(comments[next++])
    }
  }
  return tree
}

/**
 * Reparses the output and pairs its nodes with the input's. Lists each output position whose mapping is not the start
 * of one of the nodes that start there.
 */
export function inexactStarts(tree, { code, map }, options = {}) {
  const before = nodesOf(tree, (node) => node.type !== 'Program')
  const after = nodesOf(parse(code, options), (node) => node.type !== 'Program')
  if (after.length !== before.length) throw new Error(`${before.length} nodes became ${after.length}`)
  const key = (line, column) => line * 2 ** 24 + column
  const mapped = new Map()
  for (const m of decode(map))
    mapped.set(key(m.generatedLine, m.generatedColumn), key(m.originalLine, m.originalColumn))
  const lines = splitLines(code)
  const exact = new Set()
  const starts = after.map(({ loc: { start } }, index) => {
    const original = before[index].loc.start
    const position = key(start.line, start.column)
    // A template or JSX text can start with a line end, on which no mapping stands.
    const isOnLineEnd = start.column === lines[start.line - 1].length
    if (isOnLineEnd || mapped.get(position) === key(original.line, original.column)) exact.add(position)
    return position
  })
  return after.filter((_, index) => !exact.has(starts[index])).map((node) => `${node.type} at ${at(node.loc.start)}`)
}

const NOISE = new Set(['loc', 'start', 'end', 'range', 'raw', 'sourceType'])

const isEmpty = (field) => field == null || field === false || (Array.isArray(field) && field.length === 0)

/** A tree's meaning, without what a parser adds or a builder leaves out. */
export function essence(value) {
  if (Array.isArray(value)) return value.map(essence)
  if (typeof value !== 'object' || value === null || value instanceof RegExp) return value
  const kept = {}
  for (const key of Object.keys(value)) {
    const field = value[key]
    const isNoise = NOISE.has(key) || (key === 'expression' && field === true) || (key !== 'value' && isEmpty(field))
    if (!isNoise) kept[key] = essence(field)
  }
  return kept
}
