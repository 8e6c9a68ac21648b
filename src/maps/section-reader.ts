// Takes a section's segments into the table as ECMA-426 decodes them: a value that is out of range costs only its segment.

import { MOST_COUNT } from '../source/errors.js'
import type { Position } from '../source/node.js'
import { NONE, type SegmentTable } from './segment-table.js'

export const FIELDS = ['generated column', 'source index', 'original line', 'original column', 'name index']

/** Where a section's sources or names lie among those of the whole map. */
export interface Share {
  start: number
  count: number
}

export class SectionReader {
  /** False once a segment was skipped or came out of order, so that the table needs to be tidied. */
  isTidy = true
  readonly #table: SegmentTable
  readonly #offset: Position
  readonly #sources: Share
  readonly #names: Share
  #lastLine = 0
  #lastColumn = 0

  constructor(table: SegmentTable, offset: Position, sources: Share, names: Share) {
    this.#table = table
    this.#offset = offset
    this.#sources = sources
    this.#names = names
  }

  /** The generated position of a line and column of the section, both from 0. */
  positionOf(line: number, column: number): Position {
    const offset = this.#offset
    return { line: offset.line + line, column: Math.max(column, 0) + (line === 0 ? offset.column : 0) }
  }

  /** Adds the segment that has the first `count` of `values`. `line` counts from 0. Returns its fault, if it has one. */
  add(line: number, values: readonly number[], count: number): string | undefined {
    const offset = this.#offset
    const sourceCount = this.#sources.count
    const columnLimit = line === 0 ? MOST_COUNT + 1 - offset.column : MOST_COUNT + 1
    let column = values[0]
    let source = NONE
    let name = NONE
    let fault: string | undefined
    if (count > 4) {
      if (values[4] >= 0 && values[4] < this.#names.count) name = this.#names.start + values[4]
      else fault = outOfRange(values, 4, this.#names.count)
    }
    if (count > 1) {
      if (values[1] < 0 || values[1] >= sourceCount) fault = outOfRange(values, 1, sourceCount)
      else if (values[2] < 0 || values[2] > MOST_COUNT) fault = outOfRange(values, 2)
      else if (values[3] < 0 || values[3] > MOST_COUNT) fault = outOfRange(values, 3)
      else source = this.#sources.start + values[1]
    }
    if (column < 0 || column >= columnLimit) {
      fault = outOfRange(values, 0)
      // The row stays for now, since `rangeMappings` counts it.
      column = NONE
    } else if (line === 0) column += offset.column
    if (column === NONE || (line === this.#lastLine && column < this.#lastColumn)) this.isTidy = false
    this.#lastLine = line
    this.#lastColumn = column
    if (source === NONE) this.#table.add(offset.line + line, column, NONE, 0, 0, NONE)
    else this.#table.add(offset.line + line, column, source, values[2], values[3], name)
    return fault
  }
}

function outOfRange(values: readonly number[], field: number, count?: number): string {
  const reason = values[field] < 0 ? 'is negative' : count === undefined ? 'is beyond 32 bits' : `is not below ${count}`
  return `the ${FIELDS[field]} ${values[field]}, which ${reason}`
}
