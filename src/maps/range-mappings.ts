// Reads and checks `rangeMappings`: for each generated line, which of its segments map character for character.

import { describe } from '../source/errors.js'
import { digitOf } from './check-mappings.js'

/** By line from 0, the indexes of the range segments among those of the line, once these are sorted by column. */
export type Ranges = Map<number, Set<number>>

export class RangeReader {
  readonly ranges: Ranges = new Map()
  /** The first fault. Reading stops there, since each number is relative to the one before. */
  fault: string | undefined
  readonly #text: string
  #at = 0
  #line = 0

  constructor(text: string) {
    this.#text = text
  }

  /** Reads the next line's group. `columns` are those of its segments, in the order of `mappings`. */
  readLine(columns: readonly number[]): void {
    const indexes = new Set<number>()
    for (let index = 0; this.fault === undefined && this.#at < this.#text.length && this.#text[this.#at] !== ';'; ) {
      const start = this.#at
      index += this.#readNumber()
      if (index >= columns.length) {
        this.#refuse(`the index ${index} for a line with ${columns.length} segments`, start)
      } else if (indexes.has(index)) this.#refuse(`the index ${index} twice in one line`, start)
      indexes.add(index)
    }
    if (indexes.size > 0) {
      const sorted = [...columns.keys()].sort((a, b) => columns[a] - columns[b])
      this.ranges.set(this.#line, new Set([...sorted.keys()].filter((rank) => indexes.has(sorted[rank]))))
    }
    this.#at++
    this.#line++
  }

  /** Reads the groups of the lines past the end of `mappings`. */
  finish(): void {
    while (this.fault === undefined && this.#at < this.#text.length) this.readLine([])
  }

  /** A VLQ with no sign. */
  #readNumber(): number {
    const text = this.#text
    for (let value = 0, scale = 1; ; scale *= 32) {
      const at = this.#at++
      const digit = digitOf(text.charCodeAt(at))
      if (at === text.length || text[at] === ';') return this.#refuse('a VLQ number that is cut short', at)
      if (digit < 0) return this.#refuse(`${describe(text[at])}, which is no base64 VLQ digit`, at)
      if (digit & 31) value += (digit & 31) * scale
      if (value >= 2 ** 32) return this.#refuse('a VLQ number beyond 32 bits', at)
      if (digit < 32) return value
    }
  }

  #refuse(what: string, at: number): number {
    this.fault ??= `rangeMappings has ${what}, at character ${at + 1}`
    return 0
  }
}
