// The `mappings` field of ECMA-426, encoded as segments arrive. This file is tuned: digits go straight into bytes.

import { fail } from '../source/errors.js'
import type { Source } from '../source/source.js'
import { findTokens } from '../source/tokens.js'
import { stringOf } from '../writer/code-units.js'
import type { CopyEncoder } from '../writer/sink.js'

const DIGITS = Uint8Array.from('ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/', (digit) =>
  digit.charCodeAt(0),
)

const enum Char {
  Comma = 44,
  Semicolon = 59,
  /** The digit for no change. */
  Zero = 65,
}

const enum Size {
  Buffer = 8192,
  /** A comma and five fields of up to seven digits. */
  LongestSegment = 36,
  /** The same, where two of four fields are zero and there is no name. */
  LongestStep = 17,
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

/** Where the tokens of a copied line start, a batch at a time. */
const TOKENS = /* @__PURE__ */ new Int32Array(64)

/** From one token of a copied line to the next, both columns move by the same step, and nothing else changes. */
function writeSteps(bytes: Uint8Array, at: number, from: number, count: number): number {
  for (let i = 0, last = from; i < count; i++) {
    const step = TOKENS[i] - last
    last += step
    bytes[at] = Char.Comma
    if (step < 16) {
      bytes[at + 1] = bytes[at + 4] = DIGITS[step << 1]
      bytes[at + 2] = bytes[at + 3] = Char.Zero
      at += 5
    } else {
      at = writeVlq(bytes, at + 1, step)
      bytes[at] = bytes[at + 1] = Char.Zero
      at = writeVlq(bytes, at + 2, step)
    }
  }
  return at
}

export class MappingsEncoder implements CopyEncoder {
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

  get line(): number {
    return this.#line
  }

  get column(): number {
    return this.#column
  }

  /** Lines count from 1. `source` and `name` are indexes, or -1 for none. */
  add(line: number, column: number, source: number, originalLine: number, originalColumn: number, name: number): void {
    let lineEnds = line - this.#line
    if (lineEnds < 0) fail('line', `${this.#line} or later, as a sink serves one writer`, line, RangeError)
    if (this.#used + lineEnds + Size.LongestSegment > this.#bytes.length) {
      this.#renew()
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

  addCopy(source: Source, from: number, to: number, isByToken: boolean): void {
    const { starts, terminators } = source
    const text = source.text as string
    for (let line = this.#originalLine, start = from; start < to; line++) {
      const next = line < starts.length ? starts[line] : text.length + 1
      // An empty line is only its end, which may be CR LF.
      if (next - start > 2 || !terminators.includes(text[start])) {
        if (start > from) this.#addLine(line)
        if (isByToken) this.#addTokens(text, start, next > to ? to : next - 1)
      }
      start = next
    }
  }

  toString(): string {
    this.#drain()
    // Node 20 misreads the last segment unless a semicolon follows it.
    return this.#isEmpty ? '' : `${this.#text};`
  }

  /** From one copied line to a later one, both lines move by the same step, and both columns go to 0. */
  #addLine(originalLine: number): void {
    const step = originalLine - this.#originalLine
    const bytes = this.#bytes
    let at = this.#used
    if (at + step + Size.LongestSegment > bytes.length) {
      this.add(this.#line + step, 0, this.#source, originalLine, 0, -1)
      return
    }
    for (let i = 0; i < step; i++) bytes[at++] = Char.Semicolon
    bytes[at] = bytes[at + 1] = Char.Zero
    this.#used = writeVlq(bytes, writeVlq(bytes, at + 2, step), -this.#originalColumn)
    this.#line += step
    this.#originalLine = originalLine
    this.#column = this.#originalColumn = 0
  }

  #addTokens(text: string, from: number, to: number): void {
    let last = from
    for (let count = TOKENS.length; count === TOKENS.length; last = TOKENS[count - 1]) {
      count = findTokens(text, last, to, TOKENS)
      if (count === 0) break
      if (this.#used + count * Size.LongestStep > this.#bytes.length) this.#renew()
      this.#used = writeSteps(this.#bytes, this.#used, last, count)
    }
    this.#column += last - from
    this.#originalColumn += last - from
  }

  #renew(): void {
    this.#drain()
    this.#bytes = spare ?? new Uint8Array(Size.Buffer)
    spare = undefined
  }

  #drain(): void {
    if (this.#used === 0) return
    this.#text += stringOf(this.#bytes, this.#used, true)
    spare = this.#bytes
    this.#bytes = NO_BYTES
    this.#used = 0
  }
}
