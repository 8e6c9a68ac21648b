// From a position in generated code, such as that of a compiler's error, back to where the code came from.

import { type InputMap, inputMapOf } from '../maps/input-map.js'
import { tokenAround } from '../maps/kept-text.js'
import type { ColumnUnit } from '../source/columns.js'
import { fail } from '../source/errors.js'
import type { Position } from '../source/node.js'
import type { Point } from '../source/point.js'
import { Source } from '../source/source.js'
import { originalsAsCounted } from './counting.js'

const originalsByMap = /* @__PURE__ */ new WeakMap<InputMap, Map<Source, Source>>()

/**
 * Where a position of `source` came from, by its `map`, or undefined if the position is unmapped. The line counts from 1,
 * and the column from 0 in `unit`. The column of the result is in UTF-16 code units.
 */
export function originAt(source: Source, position: Position, unit?: ColumnUnit): Point | undefined {
  if (!(source instanceof Source)) fail('source', 'a Source', source)
  if (source.map === undefined) {
    throw new TypeError(`${source.name} has no map to find an origin by: make it with new Source(name, text, { map })`)
  }
  return originIn(inputMapOf(source), source, position, unit)
}

/** @internal The same for a map that has been read, and the code that it describes. */
export function originIn(
  map: InputMap,
  code: Source,
  position: Position,
  unit: ColumnUnit = 'utf16',
): Point | undefined {
  const isUnchecked = code.text === undefined && unit === 'utf16'
  const { line, column } = isUnchecked
    ? code.at(position?.line, position?.column)
    : code.positionAt(code.offsetAt(position, unit))
  let segment = map.segmentAt(line, column)
  // A coarse map may lead further, to the token at the position.
  if (segment && code.text !== undefined) {
    segment = map.segmentAt(line, tokenAround(code.line(line).text, segment.column, column), code)
  }
  if (!segment?.source) return undefined
  return asCounted(map, segment.source).at(segment.originalLine, segment.originalColumn, segment.name)
}

/** The source, or a copy that counts its lines and byte order mark as the map does. */
function asCounted(map: InputMap, source: Source): Source {
  if (!originalsByMap.has(map)) originalsByMap.set(map, originalsAsCounted(map))
  const counted = originalsByMap.get(map)?.get(source) ?? source
  if (counted.name === source.name && counted.ignore === source.ignore) return counted
  return new Source(source.name, counted.text, { lineTerminators: counted.lineTerminators, ignore: source.ignore })
}
