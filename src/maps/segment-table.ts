// All the segments of an input map, as rows of one typed array. This file is tuned: tracing looks up each token here.
//
// The rows take no room on the engine's heap. Each holds its own line, so a line with no segment takes none at all.

/** A row's fields. Generated lines count from 1, and all else from 0. */
export const enum Field {
  Line,
  Column,
  /** An index of the map's sources, `NONE` or `SECTION_START`. */
  Source,
  OriginalLine,
  OriginalColumn,
  /** An index of the map's names, or `NONE`. */
  Name,
  /** 1 if the segment maps character for character. */
  IsRange,
  Count,
}

export const NONE = -1
/** In place of a source: the row is no segment, and only ends the last mapping of the section before. */
export const SECTION_START = -2

export class SegmentTable {
  /** The number of rows. */
  length = 0
  #cells: Int32Array
  /** The row that `find` gave last. The next is mostly that row, or soon after it. */
  #found = -1

  constructor(capacity: number) {
    this.#cells = new Int32Array(capacity * Field.Count)
  }

  get(row: number, field: Field): number {
    return this.#cells[row * Field.Count + field]
  }

  set(row: number, field: Field, value: number): void {
    this.#cells[row * Field.Count + field] = value
  }

  add(line: number, column: number, source: number, originalLine: number, originalColumn: number, name: number): void {
    const at = this.length++ * Field.Count
    if (at === this.#cells.length) this.#grow()
    const cells = this.#cells
    cells[at + Field.Line] = line
    cells[at + Field.Column] = column
    cells[at + Field.Source] = source
    cells[at + Field.OriginalLine] = originalLine
    cells[at + Field.OriginalColumn] = originalColumn
    cells[at + Field.Name] = name
    cells[at + Field.IsRange] = 0
  }

  /** Adds the rows of `other` from `start` up to `end`. */
  addRows(other: SegmentTable, start: number, end: number): void {
    while ((this.length + end - start) * Field.Count > this.#cells.length) this.#grow()
    this.#cells.set(other.#cells.subarray(start * Field.Count, end * Field.Count), this.length * Field.Count)
    this.length += end - start
  }

  /** The last row at or before a generated position, or -1. The rows must be in order. */
  find(line: number, column: number): number {
    let low = this.#found
    let high = low
    if (low >= 0 && this.isAfter(low, line, column)) low = -1
    else {
      for (let step = 1; ; step *= 2) {
        high = Math.min(low + step, this.length)
        if (high === this.length || this.isAfter(high, line, column)) break
        low = high
      }
    }
    while (high - low > 1) {
      const middle = (low + high) >> 1
      if (this.isAfter(middle, line, column)) high = middle
      else low = middle
    }
    this.#found = low
    return low
  }

  isAfter(row: number, line: number, column: number): boolean {
    const own = this.#cells[row * Field.Count + Field.Line]
    return own > line || (own === line && this.#cells[row * Field.Count + Field.Column] > column)
  }

  /** The row after the last of `line`, among the rows from `start` on. */
  endOfLine(start: number, line: number): number {
    let end = start
    while (end < this.length && this.get(end, Field.Line) === line) end++
    return end
  }

  /** From the row `start` on, drops the rows whose column is `NONE`, and sorts each line's. Equals keep their order. */
  tidy(start: number): void {
    let kept = start
    for (let row = start; row < this.length; row++) {
      if (this.get(row, Field.Column) === NONE) continue
      for (let field = 0; field < Field.Count; field++) this.set(kept, field, this.get(row, field))
      kept++
    }
    this.length = kept
    for (let row = start + 1, lineStart = start; row < kept; row++) {
      const line = this.get(row, Field.Line)
      if (line !== this.get(lineStart, Field.Line)) lineStart = row
      else if (this.isAfter(row - 1, line, this.get(row, Field.Column))) {
        const end = this.endOfLine(row, line)
        this.#sortByColumn(lineStart, end)
        row = end - 1
      }
    }
  }

  #sortByColumn(start: number, end: number): void {
    const before = this.#cells.slice(start * Field.Count, end * Field.Count)
    // A column and an index are one key, since a sort with a comparator copies the whole array to the heap.
    const keys = new BigInt64Array(end - start)
    for (let i = 0; i < keys.length; i++) keys[i] = (BigInt(this.get(start + i, Field.Column)) << 32n) | BigInt(i)
    keys.sort().forEach((key, i) => {
      const at = Number(key & 0xffffffffn) * Field.Count
      for (let field = 0; field < Field.Count; field++) this.set(start + i, field, before[at + field])
    })
  }

  #grow(): void {
    const full = this.#cells
    this.#cells = new Int32Array(full.length * 2 + Field.Count)
    this.#cells.set(full)
  }
}
