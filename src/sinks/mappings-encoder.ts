// The `mappings` field of ECMA-426, encoded as segments arrive. This file is tuned: digits go straight into bytes.

import { fail } from '../source/errors.js'
import { stringOf } from '../writer/code-units.js'

const DIGITS = Uint8Array.from('ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/', (digit) =>
  digit.charCodeAt(0),
)

const enum Char {
  Comma = 44,
  Semicolon = 59,
}

const enum Size {
  Buffer = 8192,
  /** A comma and five fields of up to seven digits. */
  LongestSegment = 36,
}

const NO_BYTES = new Uint8Array(0)

/** The buffer that an encoder last gave back. A new one costs more than the whole map of a small program. */
let spare: Uint8Array | undefined

function writeVlq(bytes: Uint8Array, at: number, value: number): number {
  let rest = value < 0 ? (-value << 1) | 1 : value << 1
  for (; rest >>> 5 !== 0; rest >>>= 5) bytes[at++] = DIGITS[(rest & 31) | 32]
  bytes[at] = DIGITS[rest]
  return at + 1
}

export class MappingsEncoder {
  #text = ''
  #bytes: Uint8Array = NO_BYTES
  #used = 0
  #isEmpty = true
  // The previous segment, which the next is relative to.
  #line = 1
  #column = 0
  #source = 0
  #originalLine = 1
  #originalColumn = 0
  #name = 0

  /** Lines count from 1. `source` and `name` are indexes, or -1 for none. */
  add(line: number, column: number, source: number, originalLine: number, originalColumn: number, name: number): void {
    let lineEnds = line - this.#line
    if (lineEnds < 0) fail('line', `${this.#line} or later, as a sink serves one writer`, line, RangeError)
    if (this.#used + lineEnds + Size.LongestSegment > this.#bytes.length) {
      this.#drain()
      this.#bytes = spare ?? new Uint8Array(Size.Buffer)
      spare = undefined
      this.#text += ';'.repeat(lineEnds)
      lineEnds = 0
    }
    const bytes = this.#bytes
    let at = this.#used
    if (line !== this.#line) {
      while (lineEnds-- > 0) bytes[at++] = Char.Semicolon
      this.#line = line
      this.#column = 0
    } else if (!this.#isEmpty) bytes[at++] = Char.Comma
    this.#isEmpty = false

    at = writeVlq(bytes, at, column - this.#column)
    this.#column = column
    if (source >= 0) {
      at = writeVlq(bytes, at, source - this.#source)
      at = writeVlq(bytes, at, originalLine - this.#originalLine)
      at = writeVlq(bytes, at, originalColumn - this.#originalColumn)
      this.#source = source
      this.#originalLine = originalLine
      this.#originalColumn = originalColumn
      if (name >= 0) {
        at = writeVlq(bytes, at, name - this.#name)
        this.#name = name
      }
    }
    this.#used = at
  }

  toString(): string {
    this.#drain()
    // Node 20 misreads the last segment unless a semicolon follows it.
    return this.#isEmpty ? '' : `${this.#text};`
  }

  #drain(): void {
    if (this.#used === 0) return
    this.#text += stringOf(this.#bytes, this.#used, true)
    spare = this.#bytes
    this.#bytes = NO_BYTES
    this.#used = 0
  }
}
