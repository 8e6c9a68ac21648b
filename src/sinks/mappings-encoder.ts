// The `mappings` field of ECMA-426, encoded as segments arrive. This file is tuned: digits go straight into bytes.

import { Char } from '../javascript/characters.js'
import { ALPHABET } from '../maps/encoded-mappings.js'
import { fail } from '../source/errors.js'
import type { Source } from '../source/source.js'
import { findTokens, TOKENS } from '../source/tokens.js'
import { decoder, stringOf } from '../writer/code-units.js'
import type { CopyEncoder } from '../writer/sink.js'

const DIGITS = Uint8Array.from(ALPHABET, (digit) => digit.charCodeAt(0))
/** The digit for no change. */
const ZERO = 65

const enum Size {
  Buffer = 16384,
  /** A comma and five fields of up to seven digits. */
  LongestSegment = 36,
  /** The same, where two of four fields are zero and there is no name. */
  LongestStep = 17,
}

/** Of a segment, as differences. One loop writes them, since the engine compiles `writeVlq` again for each call. */
const FIELDS = new Int32Array(4)

const NO_BYTES = new Uint8Array(0)

/** The buffer that an encoder last gave back. A new one costs more than the whole map of a small program. */
let spare: Uint8Array | undefined

function writeVlq(bytes: Uint8Array, at: number, value: number): number {
  let rest = value < 0 ? (-value << 1) | 1 : value << 1
  for (; rest >>> 5 !== 0; rest >>>= 5) bytes[at++] = DIGITS[(rest & 31) | 32]
  bytes[at] = DIGITS[rest]
  return at + 1
}

/** From one token of a copied line to the next, both columns move by the same step, and nothing else changes. */
function writeStep(bytes: Uint8Array, at: number, step: number): number {
  bytes[at] = Char.Comma
  if (step < 16) {
    bytes[at + 1] = bytes[at + 4] = DIGITS[step << 1]
    bytes[at + 2] = bytes[at + 3] = ZERO
    return at + 5
  }
  at = writeVlq(bytes, at + 1, step)
  bytes[at] = bytes[at + 1] = ZERO
  return writeVlq(bytes, at + 2, step)
}

export class MappingsEncoder implements CopyEncoder {
  #text = ''
  private bytes: Uint8Array = NO_BYTES
  private used = 0
  #isEmpty = true
  /** The last segment has a source. */
  isOpen = false
  // The previous segment, which the next is relative to.
  line = 1
  column = 0
  private source = 0
  private originalLine = 1
  private originalColumn = 0
  private name = 0

  /** Lines count from 1. `source` and `name` are indexes, or -1 for none. */
  add(line: number, column: number, source: number, originalLine: number, originalColumn: number, name: number): void {
    let lineEnds = line - this.line
    if (lineEnds < 0) fail('line', `${this.line} or later, as a sink serves one writer`, line, RangeError)
    if (this.used + lineEnds + Size.LongestSegment > this.bytes.length) {
      this.#renew()
      this.#text += ';'.repeat(lineEnds)
      lineEnds = 0
    }
    const bytes = this.bytes
    let at = this.used
    if (line !== this.line) {
      while (lineEnds-- > 0) bytes[at++] = Char.Semicolon
      this.line = line
      this.column = 0
    } else if (!this.#isEmpty) bytes[at++] = Char.Comma
    this.#isEmpty = false
    this.isOpen = source >= 0

    const step = column - this.column
    this.column = column
    const originalStep = originalColumn - this.originalColumn
    // Most segments go a little further along the same line of the same source.
    if ((step | originalStep) >>> 4 === 0 && originalLine === this.originalLine && source === this.source) {
      bytes[at] = DIGITS[step << 1]
      bytes[at + 1] = bytes[at + 2] = ZERO
      bytes[at + 3] = DIGITS[originalStep << 1]
      at += 4
    } else {
      FIELDS[0] = step
      FIELDS[1] = source - this.source
      FIELDS[2] = originalLine - this.originalLine
      FIELDS[3] = originalStep
      for (let i = 0, count = source < 0 ? 1 : 4; i < count; i++) at = writeVlq(bytes, at, FIELDS[i])
    }
    if (source >= 0) {
      this.source = source
      this.originalLine = originalLine
      this.originalColumn = originalColumn
    }
    if (name >= 0) {
      at = writeVlq(bytes, at, name - this.name)
      this.name = name
    }
    this.used = at
  }

  addCopy(source: Source, from: number, to: number, isByToken: boolean): void {
    const starts = source.starts()
    const text = source.text as string
    for (let last = from, isDone = false; !isDone; last = starts[this.originalLine - 1] + this.originalColumn) {
      const count = isByToken ? findTokens(text, last, to, TOKENS.length) : 0
      const isFull = count === TOKENS.length
      const room = count * Size.LongestStep + Size.LongestSegment
      if (this.used + room > this.bytes.length) this.#renew()
      const line = this.#addBatch(text, starts, isFull ? TOKENS[count - 1] + 1 : to, count, this.bytes.length - room)
      if (line > 0) this.add(this.line + line - this.originalLine, 0, this.source, line, 0, -1)
      else isDone = !isFull
    }
  }

  toString(): string {
    this.#drain()
    // Node 20 misreads the last segment unless a semicolon follows it.
    return this.#isEmpty ? '' : `${this.#text};`
  }

  /**
   * Adds `count` tokens, and the lines with text that start after the last mapping and before `to`. If a line's
   * mapping would start past the byte `limit`, it stops and returns that line's number; otherwise it returns 0. The
   * caller renews the buffer, since a rarely taken branch in this loop would deoptimize the loop.
   */
  #addBatch(text: string, starts: ArrayLike<number>, to: number, count: number, limit: number): number {
    const bytes = this.bytes
    let at = this.used
    // Of the last mapping: its line, its offset, and how far its column is from the original.
    let sent = this.originalLine
    let last = starts[sent - 1] + this.originalColumn
    let shift = this.column - this.originalColumn
    let stop = 0
    for (let line = sent, index = 0; ; ) {
      const next = line < starts.length ? starts[line] : to
      for (; index < count && TOKENS[index] < next; index++) {
        if (TOKENS[index] > last) at = writeStep(bytes, at, TOKENS[index] - last)
        last = TOKENS[index]
      }
      if (next >= to) break
      line++
      const first = text.charCodeAt(next)
      const length = line < starts.length ? starts[line] - next : 0
      // An empty line is only its end, which may be CR LF.
      if (first === Char.Cr || length === 1) continue
      if (at + line - sent > limit) {
        stop = line
        break
      }
      for (let i = sent; i < line; i++) bytes[at++] = Char.Semicolon
      bytes[at] = bytes[at + 1] = ZERO
      at = writeVlq(bytes, writeVlq(bytes, at + 2, line - sent), starts[sent - 1] - last)
      sent = line
      last = next
      shift = 0
    }
    this.used = at
    this.line += sent - this.originalLine
    this.originalLine = sent
    this.originalColumn = last - starts[sent - 1]
    this.column = this.originalColumn + shift
    return stop
  }

  #renew(): void {
    this.#drain()
    this.bytes = spare ?? new Uint8Array(Size.Buffer)
    spare = undefined
  }

  #drain(): void {
    if (this.used === 0) return
    // `stringOf` serves the text's wider buffer, and compiling it for both kinds of array costs a build over 1%.
    this.#text += decoder?.decode(this.bytes.subarray(0, this.used)) ?? stringOf(this.bytes, this.used, true)
    spare = this.bytes
    this.bytes = NO_BYTES
    this.used = 0
  }
}
