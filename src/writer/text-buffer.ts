// Holds the written text and counts its lines. This file is tuned; the rest of the writer need not be.
//
// `text += chunk` builds a rope with a node for each chunk, and collecting and flattening those nodes costs more than
// reading every character does. So one loop both looks for line ends and copies the characters into a small buffer,
// which becomes a flat string whenever it is full.

import { stringOf } from './code-units.js'

export interface Output {
  write(text: string): unknown
}

/** Code units in the buffer, and the least in a batch for `output`. A wide one goes to `fromCharCode` as arguments. */
const BATCH = 8192
/** Shorter texts are just concatenated: a typed array costs more to make than a small program does to print. */
const SMALL = 2048
const NO_BUFFER = new Uint16Array(0)

const enum Char {
  Lf = 10,
  Cr = 13,
}

/** Chunks are strings of many inner kinds, so `chunk.charCodeAt` would be a slow, megamorphic look-up. */
const { charCodeAt } = String.prototype

/** So would `chunk.length`, unless the compiler knows that it has a string, which the empty concatenation tells it. */
export function lengthOf(chunk: string): number {
  // biome-ignore lint/style/useTemplate: a template would be a call
  return ('' + chunk).length
}

export class TextBuffer {
  output: Output | undefined
  offset = 0
  lineStart = 0
  /** Set while the count is out of date, which is from `replace` until `seek`. */
  recount: (() => void) | undefined
  readonly terminators: string
  #line = 1
  /** The offset after the last CR that ended a line. An LF there belongs to it. */
  #afterCr = -1
  /** No ASCII character from this one up ends a line. */
  #plainFrom = 0
  #text = ''
  #units = NO_BUFFER
  #used = 0
  #wide = false

  constructor(terminators: string, output: Output | undefined) {
    this.terminators = terminators
    this.output = output
    for (let i = 0; i < terminators.length; i++) {
      const unit = terminators.charCodeAt(i)
      if (unit < 128 && unit >= this.#plainFrom) this.#plainFrom = unit + 1
    }
  }

  get line(): number {
    this.recount?.()
    return this.#line
  }

  get column(): number {
    this.recount?.()
    return this.offset - this.lineStart
  }

  endsLine(unit: number): boolean {
    if (unit >= this.#plainFrom && unit < 128) return false
    const { terminators } = this
    for (let i = 0; i < terminators.length; i++) if (terminators.charCodeAt(i) === unit) return true
    return false
  }

  append(chunk: string): void {
    const length = lengthOf(chunk)
    const units = this.#units
    const used = this.#used
    if (used + length > units.length) {
      this.#appendWhole(chunk)
      return
    }
    const plainFrom = this.#plainFrom
    // Turns negative at a character that may end a line or is not ASCII. A branch here would slow every other.
    let plain = 0
    for (let i = 0; i < length; i++) {
      const unit = charCodeAt.call(chunk, i)
      units[used + i] = unit
      plain |= (unit - plainFrom) | (127 - unit)
    }
    if (plain < 0) this.#countLines(chunk)
    this.#used = used + length
    this.offset += length
  }

  /** Hands the held text to `output`, but for its last `keep` code units. */
  flush(keep = 0): void {
    if (!this.output) return
    const text = this.toString()
    const end = text.length - keep
    if (end > 0) this.output.write(text.slice(0, end))
    this.#text = text.slice(end)
  }

  toString(): string {
    if (this.#used > 0) {
      const units = this.#units.subarray(0, this.#used)
      this.#keep(stringOf(this.#wide ? units : new Uint8Array(units)))
      this.#used = 0
      this.#wide = false
    }
    return this.#text
  }

  replace(text: string, recount: () => void): void {
    this.#text = text
    this.#used = 0
    this.offset = text.length
    this.recount = recount
  }

  seek(line: number, lineStart: number, afterCr: boolean): void {
    this.#line = line
    this.lineStart = lineStart
    this.#afterCr = afterCr ? lineStart : -1
    this.recount = undefined
  }

  #appendWhole(chunk: string): void {
    this.toString()
    this.#keep(chunk)
    this.#countLines(chunk)
    this.#wide = false
    this.offset += lengthOf(chunk)
    if (this.offset > SMALL && this.#units === NO_BUFFER) this.#units = new Uint16Array(BATCH)
    // A high surrogate waits for the other half of its pair.
    if (this.output && this.#text.length >= BATCH) this.flush(chunk.charCodeAt(chunk.length - 1) >> 10 === 0x36 ? 1 : 0)
  }

  #countLines(chunk: string): void {
    const length = lengthOf(chunk)
    for (let i = 0; i < length; i++) {
      const unit = charCodeAt.call(chunk, i)
      if (unit > 127) this.#wide = true
      if (!this.endsLine(unit)) continue
      const offset = this.offset + i
      if (unit !== Char.Lf || offset !== this.#afterCr) this.#line++
      if (unit === Char.Cr) this.#afterCr = offset + 1
      this.lineStart = offset + 1
    }
  }

  #keep(text: string): void {
    try {
      this.#text += text
    } catch (cause) {
      throw new RangeError('the code is too long for one string: stream it with the output option', { cause })
    }
  }
}
