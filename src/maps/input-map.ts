// Looks positions up in a source map that came from elsewhere. Lines count from 1 and columns from 0.

import type { Source } from '../source/source.js'
import { TOKENS } from '../source/tokens.js'
import type { MappingSink } from '../writer/sink.js'
import { BYTE_ORDER_MARK, countsMark } from './byte-order-mark.js'
import { isFirstToken, keptLength, lineEndOf } from './kept-text.js'
import { sourcesOf } from './map-sources.js'
import { type ParsedMap, parseMap } from './parse-map.js'
import { blankSegment, moveTo, type Segment } from './segment.js'
import { Field, NONE, SECTION_START, SegmentTable } from './segment-table.js'

export type { Segment }

/** Comparing this many characters again costs less than remembering the result. */
const LONG_SEGMENT = 64
/** So many segments are enough to tell whether a map counts a byte order mark. */
const SAMPLE = 256

/** The map of a source that has one. It is read once, however many sinks trace through it. */
export function inputMapOf(source: Source): InputMap {
  return source.memo(readMap)
}

const readMap = (source: Source): InputMap => InputMap.read(source.map, source)

export class InputMap {
  readonly sources: readonly Source[]
  readonly hasRanges: boolean
  readonly #names: readonly (string | undefined)[]
  #table: SegmentTable
  readonly #found = blankSegment()
  // What `#keptUpTo` gave for the last row, and for each long one, so that no long text is compared twice.
  #keptRow = -1
  #keptColumn = 0
  #keptColumns: Map<number, number> | undefined

  /** `owner` is the text that the map describes, and gives the map's sources their names. Throws if unreadable. */
  constructor({ sections, names, table, hasRanges, problems: { obstacle } }: ParsedMap, owner?: Source) {
    if (obstacle) throw new Error(`cannot read the source map${owner ? ` of ${owner.name}` : ''}: ${obstacle.message}`)
    const entries = sections.flatMap(({ sources }) => sources)
    this.sources = sourcesOf(entries, owner)
    this.hasRanges = hasRanges
    this.#names = names
    this.#table = table
    if (owner?.text !== undefined) this.fitByteOrderMark(owner.text, owner.lostMark)
  }

  /** Takes an object or JSON text, also as plugins pass it. A map that has been read already is taken as it is. */
  static read(map: unknown, owner?: Source): InputMap {
    // esbuild gives an empty string when maps are off.
    return map instanceof InputMap ? map : new InputMap(parseMap(map === '' ? { mappings: '' } : map, 'plugin'), owner)
  }

  /** The source of the first segment that has one. */
  get firstSource(): Source | undefined {
    const table = this.#table
    let row = 0
    while (row < table.length && table.get(row, Field.Source) < 0) row++
    return row < table.length ? this.sources[table.get(row, Field.Source)] : undefined
  }

  /**
   * The segment in force at a position, if there is one. Of two in one place the later holds, as in Node. A range is
   * moved on to the position. So is any other segment, if `code` is given and equals the source's text up to there.
   */
  segmentAt(line: number, column: number, code?: Source): Segment | undefined {
    const found = this.lookUp(line, column, code)
    return found && { ...found }
  }

  /** As `segmentAt`, but each call overwrites the result of the one before. */
  lookUp(line: number, column: number, code?: Source): Readonly<Segment> | undefined {
    const row = this.#table.find(line, column)
    if (row < 0) return undefined
    const found = this.#read(row, this.#found)
    if (found.line !== line) return found.isRange ? moveTo(found, line, column) : undefined
    if (found.column === column || found.source === undefined) return found
    const offset = code ? code.offsetOf(line, column) : -1
    const isFirst =
      found.name !== undefined &&
      offset >= 0 &&
      isFirstToken(code?.text as string, offset - column + found.column, offset)
    const name = isFirst ? found.name : undefined
    if (found.isRange || (code && column < this.#keptUpTo(row, code))) moveTo(found, line, column)
    if (name !== undefined) {
      found.column = column
      found.name = name
    }
    return found
  }

  /**
   * A shortcut for a copy of `code`: tells `sink` what `lookUp` finds for `TOKENS`, from the index `from` up to `count`.
   * They are on `line`, and go to `generatedLine`, where `shift` turns an offset into a column. It knows only plain
   * segments, and returns the index of the first token that needs more, or else `count`.
   */
  mapTokens(
    code: Source,
    line: number,
    from: number,
    count: number,
    sink: MappingSink,
    generatedLine: number,
    shift: number,
  ): number {
    const table = this.#table
    const lineStart = code.starts()[line - 1]
    let row = table.find(line, TOKENS[from] - lineStart)
    if (row < 0 || table.get(row, Field.Line) !== line) return from
    for (let index = from; index < count; index++) {
      const at = TOKENS[index]
      const column = at - lineStart
      while (row + 1 < table.length && !table.isAfter(row + 1, line, column)) row++
      const source = table.get(row, Field.Source)
      if (source < 0 || table.get(row, Field.IsRange) === 1) return index
      const step = column - table.get(row, Field.Column)
      const nameIndex = table.get(row, Field.Name)
      let originalColumn = table.get(row, Field.OriginalColumn)
      let name: string | undefined
      if (nameIndex !== NONE && isFirstToken(code.text as string, at - step, at)) name = this.#names[nameIndex]
      if (step > 0 && column < this.#keptUpTo(row, code)) originalColumn += step
      sink.mapped(
        generatedLine,
        at + shift,
        this.sources[source],
        table.get(row, Field.OriginalLine) + 1,
        originalColumn,
        name,
      )
    }
    return count
  }

  /** The next column of the line at which a segment or a section starts, or Infinity. */
  columnAfter(line: number, column: number): number {
    return this.#columnOn(line, this.#table.find(line, column) + 1)
  }

  /** Makes the map count a byte order mark only if `code` has one. `lostMark` says that its file had one before it. */
  fitByteOrderMark(code: string, lostMark = false): void {
    if (code[0] === BYTE_ORDER_MARK) {
      if (!this.#countsMark(code.slice(1))) this.#moveFirstLine(1)
    } else if (lostMark && this.#countsMark(code)) this.#moveFirstLine(-1)
  }

  /** Visits the segments in order. `withEnds` adds an unmapped one where a section's start ends the mapping before. */
  forEach(visit: (segment: Segment) => void, withEnds = false): void {
    const table = this.#table
    for (let row = 0; row < table.length; row++) {
      if (table.get(row, Field.Source) === SECTION_START) {
        const isCovered = this.#columnOn(table.get(row, Field.Line), row + 1) === table.get(row, Field.Column)
        if (isCovered || !withEnds) continue
      }
      visit(this.#read(row, blankSegment()))
    }
  }

  #read(row: number, segment: Segment): Segment {
    const table = this.#table
    const source = table.get(row, Field.Source)
    const name = table.get(row, Field.Name)
    segment.line = table.get(row, Field.Line)
    segment.column = table.get(row, Field.Column)
    segment.source = source < 0 ? undefined : this.sources[source]
    segment.originalLine = table.get(row, Field.OriginalLine) + 1
    segment.originalColumn = table.get(row, Field.OriginalColumn)
    segment.name = name === NONE ? undefined : this.#names[name]
    segment.isRange = source >= 0 && table.get(row, Field.IsRange) === 1
    return segment
  }

  /** The column of a row if that is on `line`, or else Infinity. */
  #columnOn(line: number, row: number): number {
    const table = this.#table
    return row < table.length && table.get(row, Field.Line) === line ? table.get(row, Field.Column) : Infinity
  }

  /** The column of the first token in a mapped segment that differs from the source, or else where the segment ends. */
  #keptUpTo(row: number, code: Source): number {
    if (row !== this.#keptRow) {
      this.#keptRow = row
      this.#keptColumn = this.#keptColumns?.get(row) ?? this.#compare(row, code)
    }
    return this.#keptColumn
  }

  #compare(row: number, code: Source): number {
    const table = this.#table
    const line = table.get(row, Field.Line)
    const source = this.sources[table.get(row, Field.Source)]
    // A segment on a byte order mark that was dropped stands before the line.
    const column = Math.max(table.get(row, Field.Column), 0)
    const originalColumn = table.get(row, Field.OriginalColumn) + column - table.get(row, Field.Column)
    const start = code.offsetOf(line, column)
    const originalStart = source.offsetOf(table.get(row, Field.OriginalLine) + 1, originalColumn)
    if (start < 0 || originalStart < 0) return column
    const length = Math.min(this.#columnOn(line, row + 1) - column, lineEndOf(code, line) - start)
    const kept = column + keptLength(code.text as string, start, start + length, source.text as string, originalStart)
    if (length > LONG_SEGMENT) this.#keptColumns = (this.#keptColumns ?? new Map()).set(row, kept)
    return kept
  }

  /** `code` has no mark. */
  #countsMark(code: string): boolean {
    const length = Math.min(this.#table.endOfLine(0, 1), SAMPLE)
    const segments = Array.from({ length }, (_, row) => this.#read(row, blankSegment()))
    return countsMark(code.split(/[\n\r]/, 1)[0], segments)
  }

  /** Works on a copy, since maps that are made from one `ParsedMap` share its table. */
  #moveFirstLine(step: number): void {
    const table = new SegmentTable(this.#table.length)
    table.addRows(this.#table, 0, this.#table.length)
    for (let row = table.endOfLine(0, 1) - 1; row >= 0; row--) {
      table.set(row, Field.Column, table.get(row, Field.Column) + step)
    }
    this.#table = table
  }
}
