// Keeps a source map through a formatter, by finding each token of the code in the formatted text.

import { BYTE_ORDER_MARK } from '../maps/byte-order-mark.js'
import { InputMap } from '../maps/input-map.js'
import { parseMap } from '../maps/parse-map.js'
import { hasResolvedNames, markResolved } from '../maps/resolved-names.js'
import { spellOut } from '../maps/spell-out.js'
import { MappingsEncoder } from '../sinks/mappings-encoder.js'
import { type PrintedMap, printedMap } from '../sinks/printed-map.js'
import type { SourceMap } from '../sinks/source-map-sink.js'
import { expectType, fail, isObject } from '../source/errors.js'
import type { LineTerminators } from '../source/lines.js'
import { expectOptions } from '../source/options.js'
import { Source } from '../source/source.js'
import { MappingMover, type Segments } from './move-mappings.js'
import { pairPunctuation } from './pair-punctuation.js'
import { pairWords } from './pair-words.js'
import { Keys, NONE, Tokens } from './tokens.js'

export interface RealignOptions {
  /** What ends a line, in both texts. */
  lineTerminators?: LineTerminators | undefined
}

/** Moves each mapping of `map` from its token in `code` to where that token stands in `formatted`. */
export function realign(
  printed: { readonly code: string; readonly map: object | string },
  formatted: string,
  options: RealignOptions = {},
): { code: string; map: PrintedMap } {
  if (!isObject(printed) || typeof printed.code !== 'string') fail('the first argument', '{ code, map }', printed)
  if (typeof (formatted as { then?: unknown })?.then === 'function') {
    throw new TypeError("formatted must be a string, but got a promise: await the formatter's result")
  }
  expectType('formatted', 'string', formatted)
  const { lineTerminators } = expectOptions(options, ['lineTerminators'])
  if (!printed.map) fail('map', 'a source map, as an object or as JSON', printed.map)
  const parsed = parseMap(printed.map, 'plugin')
  const map = new InputMap(parsed)
  const firstColumn = map.columnAfter(1, -1)
  map.fitByteOrderMark(printed.code)
  // Tools differ on whether a byte order mark takes a column. The new map counts as the old one did.
  const skipsMark = map.columnAfter(1, -1) !== firstColumn && formatted.startsWith(BYTE_ORDER_MARK)
  const code = new Source('code', printed.code, { lineTerminators })
  const names = new Map<string, number>()
  const segments = segmentsOf(map, code, names)

  const keys = new Keys()
  const before = new Tokens(code, keys)
  const after = new Tokens(new Source('formatted', formatted.slice(skipsMark ? 1 : 0), { lineTerminators }), keys)
  pairWords(before, after, keys)
  pairPunctuation(before, after)
  const encoder = new MappingsEncoder()
  new MappingMover(before, after, segments, encoder).run()

  const result = mapLike(parsed.fields, map.sources, [...names.keys()], encoder.toString())
  return { code: formatted, map: printedMap(result) }
}

/** Adds the index of each name to `names`. */
function segmentsOf(map: InputMap, code: Source, names: Map<string, number>): Segments {
  const sourceIndexes = new Map<Source | undefined, number>(map.sources.map((source, index) => [source, index]))
  const segments: Segments = { offsets: [-1], sources: [NONE], names: [NONE], originalLines: [0], originalColumns: [0] }
  spellOut(
    map,
    code,
    ({ line, column, source, originalLine, originalColumn, name }) => {
      const offset = code.offsetOf(line, column)
      if (offset < 0 && source) throw misfit(code, line, column)
      // Of two segments in one place the later holds, as in Node. Only a faulty index map goes further back.
      const last = segments.offsets.length - 1
      if (offset < 0 || offset < segments.offsets[last]) return
      const index = offset === segments.offsets[last] ? last : last + 1
      segments.offsets[index] = offset
      segments.sources[index] = sourceIndexes.get(source) ?? NONE
      segments.names[index] = name === undefined ? NONE : (names.get(name) ?? names.set(name, names.size).size - 1)
      segments.originalLines[index] = originalLine
      segments.originalColumns[index] = originalColumn
    },
    true,
  )
  return segments
}

function misfit(code: Source, line: number, column: number): RangeError {
  const end =
    line > code.lineCount ? `code ends at line ${code.lineCount}` : `line ends at column ${code.line(line).text.length}`
  return new RangeError(
    `the map does not fit its code: it has a mapping at ${line}:${column}, but the ${end}. ` +
      'Give the code from before formatting, and the lineTerminators that the map was made with',
  )
}

/** A map with the other fields of the old one. The sources of an index map's sections become one list. */
function mapLike(
  old: Record<string, unknown>,
  sources: readonly Source[],
  names: string[],
  mappings: string,
): SourceMap {
  const map = { version: 3 } as SourceMap
  const isPlain = old.sections === undefined && Array.isArray(old.sources)
  if (typeof old.file === 'string') map.file = old.file
  if (isPlain && typeof old.sourceRoot === 'string') map.sourceRoot = old.sourceRoot
  map.sources = isPlain ? [...(old.sources as string[])] : sources.map(({ name }) => name)
  if (hasResolvedNames(old.sources)) markResolved(map.sources)
  if (Array.isArray(old.sourcesContent) || sources.some(({ text }) => text !== undefined)) {
    map.sourcesContent = sources.map(({ text }) => text ?? null)
  }
  map.names = names
  map.mappings = mappings
  const ignoreList = sources.flatMap(({ ignore }, index) => (ignore ? index : []))
  if (ignoreList.length > 0) map.ignoreList = ignoreList
  return map
}
