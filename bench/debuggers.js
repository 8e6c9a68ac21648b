// Compiles real libraries as they are and transformed, and counts how much looks the same in Chrome's debugger.

import { generate } from 'astring'
import { print as printWithEsrap } from 'esrap'
import esrapLanguage from 'esrap/languages/ts'
import { walk } from 'estree-walker'
import MagicString from 'magic-string'
import { Editor, Source } from 'mapwright'
import { print } from 'mapwright/estree'
import { SourceMapGenerator } from 'source-map-js'
import { functionsOf, variablesOf } from './debugger-names.js'
import { ChromeMap, DebuggedScript, indexAtOrBefore, lineStartsOf } from './debugger-rules.js'
import { parseInput, SCRIPTS, tokensOf } from './inputs.js'
import { table } from './race.js'

const NAME = 'library.js'

export const PRINTERS = {
  print: (tree, text) => print(tree, { source: new Source(NAME, text) }),
  esrap: (tree, text) => printWithEsrap(tree, esrapLanguage(), { sourceMapSource: NAME, sourceMapContent: text }),
  'astring + source-map-js'(tree) {
    const sourceMap = new SourceMapGenerator({ file: NAME })
    return { code: generate(tree, { sourceMap }), map: sourceMap.toJSON() }
  },
}

/** Each inserts `counter` at the `offsets` of `text`. */
export const EDITORS = {
  Editor(text, offsets, counter) {
    const editor = new Editor(new Source(NAME, text))
    for (const offset of offsets) editor.insert(offset, counter)
    return editor.print()
  },
  "magic-string, 'boundary'"(text, offsets, counter) {
    const magic = new MagicString(text)
    for (const offset of offsets) magic.appendLeft(offset, counter)
    return { code: magic.toString(), map: magic.generateMap({ source: NAME, hires: 'boundary' }) }
  },
}

function inDebugger(code, read) {
  const script = new DebuggedScript(code)
  try {
    return read(script)
  } finally {
    script.close()
  }
}

/** Gives a function from an offset to the index of the token or line that holds it. Unmapped code has -1. */
function finderOf(starts) {
  return (offset = -1) => indexAtOrBefore(starts, offset)
}

/** What each measure returns: how many items it looked at, and the offset in the source of each that is wrong. */
function measured(items, isRight) {
  const misses = items.filter((item, index) => !isRight(item, index))
  return { count: items.length, misses: misses.map(({ offset }) => offset) }
}

export function breakpointPlaces(text, printer) {
  const result = printer(parseInput(text), text)
  const map = new ChromeMap(text, result)
  const [wanted, found] = [text, result.code].map((code) => inDebugger(code, (script) => script.places()))
  const tokens = tokensOf(text)
  const tokenAt = finderOf(tokens.map(({ start }) => start))
  const lineAt = finderOf(lineStartsOf(text))
  const originsOf = (isReturn) =>
    found.filter(({ type }) => (type === 'return') === isReturn).map(({ offset }) => map.mappingAt(offset)?.origin)
  const origins = new Set(originsOf(false))
  const reachedTokens = new Set([...origins].map(tokenAt))
  // V8 returns after a statement's last token, where no mapping starts. That stop needs the right line, and a place of
  // its own, since Chrome skips a stop that maps to the place that it has just left.
  const returnLines = new Set(
    originsOf(true)
      .filter((origin) => !origins.has(origin))
      .map(lineAt),
  )
  return measured(wanted, ({ offset, type }) => {
    if (type === 'return') return returnLines.has(lineAt(offset))
    let token = tokenAt(offset)
    // A printer drops needless parentheses, and the stop is then at the first token inside.
    while (!reachedTokens.has(token) && type !== 'call' && tokens[token].type.label === '(') token++
    return reachedTokens.has(token)
  })
}

/** Prints `text` with each variable renamed to `$v` and its index. */
function printRenamed(text, printer) {
  const variables = variablesOf(text)
  const newNames = new Map(variables.flatMap(({ offsets }, index) => offsets.map((offset) => [offset, `$v${index}`])))
  const tree = parseInput(text)
  walk(tree, {
    enter(node, parent, field) {
      if (node.type !== 'Identifier' || !newNames.has(node.start)) return
      // The key of `{ a }` starts where its value does.
      if (field === 'key' && !parent.computed) parent.shorthand = false
      else node.name = newNames.get(node.start)
    },
  })
  const result = printer(tree, text)
  return { variables, code: result.code, map: new ChromeMap(text, result) }
}

export function variableNames(text, printer) {
  const { variables, code, map } = printRenamed(text, printer)
  const identifiers = variables.map(() => [])
  for (const { 1: variable, index } of code.matchAll(/\$v(\d+)/g)) identifiers[variable].push(index)
  return measured(variables, ({ name }, index) => map.variableName(identifiers[index]) === name)
}

export function frameNames(text, printer) {
  const { code, map } = printRenamed(text, printer)
  const printed = functionsOf(code)
  return measured(
    functionsOf(text),
    ({ name }, index) => (map.frameName(printed[index].offsets) ?? printed[index].name) === name,
  )
}

export function lineBreakpoints(text, editor, counter = 'count++;') {
  const statements = []
  walk(parseInput(text), {
    enter(node, _parent, _field, index) {
      if (index != null && /Statement|Declaration/.test(node.type) && !node.directive) statements.push(node.start)
    },
  })
  const result = editor(text, statements, counter)
  const map = new ChromeMap(text, result)
  const tokenAt = finderOf(tokensOf(text).map(({ start }) => start))
  const lineStarts = lineStartsOf(text)
  const lineAt = finderOf(lineStarts)
  const wanted = inDebugger(text, (script) =>
    [...new Set(script.places().map(({ offset }) => lineAt(offset)))]
      .map((line) => ({ line, offset: script.stopFor(lineStarts[line]) }))
      .filter(({ line, offset }) => lineAt(offset) === line),
  )
  return inDebugger(result.code, (script) => {
    function stopsAsInSource({ line, offset }) {
      const origins = map.breakpointsFor(line).map((set) => map.mappingAt(script.stopFor(set))?.origin)
      return origins.length > 0 && origins.every((origin) => tokenAt(origin) === tokenAt(offset))
    }
    return measured(wanted, stopsAsInSource)
  })
}

/** How many things `measure` looks at in all the `texts`, and the share of those that `tool` gets right. */
export function rightShare(measure, tool, texts) {
  const results = texts.map((text) => measure(text, tool))
  const count = results.reduce((sum, { count }) => sum + count, 0)
  return { count, share: 1 - results.flatMap(({ misses }) => misses).length / count }
}

export function debuggers() {
  const texts = Object.values(SCRIPTS).flatMap((textsOf) => textsOf())
  const rowsOf = (tools, measures) =>
    Object.entries(tools).map(([name, tool]) => [
      name,
      ...measures
        .map((measure) => rightShare(measure, tool, texts))
        .map(({ count, share }) => `${(100 * share).toFixed(2)}% of ${count}`),
    ])
  table(
    "Printed code that is the source's in a debugger",
    ['', 'places for a breakpoint', 'names of variables', 'names of frames'],
    rowsOf(PRINTERS, [breakpointPlaces, variableNames, frameNames]),
  )
  table('With a counter at each statement', ['', 'line breakpoints'], rowsOf(EDITORS, [lineBreakpoints]))
}
