// Reads a source map that came from elsewhere. Lines count from 1 and columns from 0.
//
// Each section of an index map is decoded on its own. Flattening them would allocate every line up to a section's
// offset, and let one section's last mapping run on into the next.

import { decode, type SourceMapSegment } from '@jridgewell/sourcemap-codec'
import { floorIndex } from '../source/lines.js'
import type { Position } from '../source/node.js'
import { Source } from '../source/source.js'
import { type DecodedMappings, sortedCopy } from './decoded-mappings.js'
import { isAfterBlanks, keptUpTo } from './kept-text.js'
import { resolveName } from './names.js'
import { isAfter, type ParsedMap, parseMap, type Section, type SourceEntry } from './parse-map.js'
import type { Problem } from './problem.js'
import type { Ranges } from './range-mappings.js'
import type { Segment } from './segment.js'

export type { Segment }

/** A section, decoded. */
interface Part {
  offset: Position
  lines: DecodedMappings
  names: string[]
  sources: Source[]
  ranges: Ranges | undefined
  /** The indexes of the lines that have a segment. Empty if there are no ranges, as only a range outlasts its line. */
  filled: number[]
}

/** Faults that leave every mapping readable. */
const HARMLESS = ['version-as-text', 'invalid-file', 'invalid-ignore-list', 'invalid-range-mappings', 'section-order']

export function preventsReading({ severity, code }: Problem): boolean {
  return severity === 'error' ? !HARMLESS.includes(code) : code === 'too-large'
}

export class InputMap {
  readonly #parts: Part[]
  /** What `keptUpTo` found for each segment, so that no text is compared twice. */
  readonly #kept = new Map<SourceMapSegment, number>()

  /** `owner` is the text that the map describes; the map's sources are relative to its name. Throws if unreadable. */
  constructor({ sections, problems }: ParsedMap, owner?: Source) {
    const fault = problems.list.find(preventsReading)
    if (fault) throw new Error(`cannot read the source map${owner ? ` of ${owner.name}` : ''}: ${fault.message}`)
    const isOnlySource = areOneSource(sections.flatMap(({ sources }) => sources))
    this.#parts = sections
      .map((section) => readPart(section, (entry) => sourceOf(entry, owner, isOnlySource)))
      .sort((a, b) => a.offset.line - b.offset.line || a.offset.column - b.offset.column)
  }

  /** Takes an object or JSON text, also as plugins pass it. A map that has been read already is taken as it is. */
  static read(map: unknown, owner?: Source): InputMap {
    return map instanceof InputMap ? map : new InputMap(parseMap(map, 'plugin'), owner)
  }

  get sources(): Source[] {
    return this.#parts.flatMap((part) => part.sources)
  }

  get hasRanges(): boolean {
    return this.#parts.some((part) => part.filled.length > 0)
  }

  /**
   * The segment in force at a position, if there is one. Of two in one place the later holds, as in Node. A range is
   * moved on to the position. So is any other segment, if `code` is given and equals the source's text up to there.
   */
  segmentAt(line: number, column: number, code?: Source): Segment | undefined {
    const part = this.#parts[this.#partAt(line, column)]
    if (!part || isAfter(part.offset, { line, column })) return undefined
    const index = line - part.offset.line
    const segments = part.lines[index] ?? []
    const rank = countUpTo(segments, column - shiftOf(part, index)) - 1
    if (rank < 0) {
      const earlier = part.filled.length > 0 ? part.filled[floorIndex(part.filled, index - 1)] : index
      const last = earlier < index ? segmentOf(part, earlier, part.lines[earlier].length - 1) : undefined
      return last?.isRange ? moved(last, line, column) : undefined
    }
    const segment = segmentOf(part, index, rank)
    if (segment.column === column) return segment
    const isMoved =
      segment.isRange || (code !== undefined && column < this.#keptUpTo(segments[rank], segment, column, code))
    const found = isMoved ? moved(segment, line, column) : segment
    // Some minifiers put a name on the blank before its identifier.
    const { name } = segment
    return name !== undefined && code && isAfterBlanks(code, segment, column) ? { ...found, column, name } : found
  }

  /** The next column of the line at which a segment or a section starts, or Infinity. */
  columnAfter(line: number, column: number): number {
    const partIndex = this.#partAt(line, column)
    const part = this.#parts[partIndex]
    if (!part) return Infinity
    const index = line - part.offset.line
    const segments = part.lines[index] ?? []
    const shift = shiftOf(part, index)
    const segment = segments[countUpTo(segments, column - shift)]
    const section = this.#parts[partIndex + 1]?.offset
    return Math.min(segment ? segment[0] + shift : Infinity, section?.line === line ? section.column : Infinity)
  }

  /** Fits a map that counts a byte order mark to the text without it. */
  dropByteOrderMark(): void {
    for (const part of this.#parts) {
      if (part.offset.line === 1) part.offset = { line: 1, column: part.offset.column - 1 }
    }
  }

  /** Visits the segments in order. `withEnds` adds an unmapped one where a section's start ends the mapping before. */
  forEach(visit: (segment: Segment) => void, withEnds = false): void {
    this.#parts.forEach((part, partIndex) => {
      const { lines } = part
      if (withEnds && partIndex > 0 && lines[0]?.[0]?.[0] !== 0) visit(unmappedAt(part.offset))
      lines.forEach((segments, index) => {
        for (let rank = 0; rank < segments.length; rank++) visit(segmentOf(part, index, rank))
      })
    })
  }

  #keptUpTo(key: SourceMapSegment, segment: Segment, column: number, code: Source): number {
    if (segment.source?.text === undefined) return segment.column
    let kept = this.#kept.get(key)
    if (kept === undefined) {
      kept = keptUpTo(code, segment, this.columnAfter(segment.line, column))
      this.#kept.set(key, kept)
    }
    return kept
  }

  /** The index of the last section that starts at or before the position, or else 0. */
  #partAt(line: number, column: number): number {
    const parts = this.#parts
    let low = 0
    for (let high = parts.length - 1; low < high; ) {
      const middle = (low + high + 1) >> 1
      if (isAfter(parts[middle].offset, { line, column })) high = middle - 1
      else low = middle
    }
    return low
  }
}

const inputMaps = new WeakMap<Source, InputMap>()

/** The map of a source that has one. It is read once, however many sinks trace through it. */
export function inputMapOf(source: Source): InputMap {
  let map = inputMaps.get(source)
  if (!map) {
    map = InputMap.read(source.map, source)
    inputMaps.set(source, map)
  }
  return map
}

/** What a segment that maps character for character says of a later position. On a later line the columns are equal. */
export function moved(segment: Segment, line: number, column: number): Segment {
  const { source, isRange } = segment
  const originalLine = segment.originalLine + line - segment.line
  const originalColumn = line === segment.line ? segment.originalColumn + column - segment.column : column
  return { line, column, source, originalLine, originalColumn, name: undefined, isRange }
}

/** Whether all entries stand for the same file. Each section of an index map lists its source again. */
export function areOneSource(entries: readonly { name: string; text: string | undefined }[]): boolean {
  const firstText = entries.find(({ text }) => text !== undefined)?.text
  return entries.every(({ name, text }) => name === entries[0].name && (text ?? firstText) === firstText)
}

function sourceOf(entry: SourceEntry, owner: Source | undefined, isOnlySource: boolean): Source {
  const { name, text, ignore } = entry
  // With nothing to be relative to, a name stays as its map spells it.
  if (!owner) return new Source(name, text, { ignore })
  const resolved = isOnlySource && entry.isUnnamed ? owner.name : resolveName(owner.name, name)
  return new Source(resolved, text, { ignore: ignore || owner.ignore })
}

function readPart(
  { offset, sources, names, mappings, ranges }: Section,
  toSource: (entry: SourceEntry) => Source,
): Part {
  // Either way, each line's segments are sorted by column, and those in one place keep their order.
  const lines = typeof mappings === 'string' ? decode(mappings) : sortedCopy(mappings)
  return {
    offset,
    lines,
    ranges,
    filled: ranges?.size ? [...lines.keys()].filter((index) => lines[index].length > 0) : [],
    names: [...names],
    sources: sources.map(toSource),
  }
}

/** How many of the segments start at or before the column. */
function countUpTo(segments: readonly SourceMapSegment[], column: number): number {
  let low = 0
  for (let high = segments.length; low < high; ) {
    const middle = (low + high) >> 1
    if (segments[middle][0] <= column) low = middle + 1
    else high = middle
  }
  return low
}

/** A section's offset moves the columns of its first line only. */
function shiftOf({ offset }: Part, index: number): number {
  return index === 0 ? offset.column : 0
}

function unmappedAt({ line, column }: Position): Segment {
  return { line, column, source: undefined, originalLine: 1, originalColumn: 0, name: undefined, isRange: false }
}

function segmentOf(part: Part, index: number, rank: number): Segment {
  const [ownColumn, source, originalLine = 0, originalColumn = 0, name] = part.lines[index][rank]
  const line = part.offset.line + index
  const column = ownColumn + shiftOf(part, index)
  if (source === undefined) return unmappedAt({ line, column })
  return {
    line,
    column,
    source: part.sources[source],
    originalLine: originalLine + 1,
    originalColumn,
    name: name === undefined ? undefined : part.names[name],
    isRange: part.ranges?.get(index)?.has(rank) === true,
  }
}
