// Holds the written text and counts its lines. This file is tuned; the rest of the writer need not be.
//
// `text += chunk` builds a rope with a node for each chunk, and collecting and flattening those nodes costs more than
// reading every character does. So one loop both looks for line ends and copies the characters into a small buffer,
// which becomes a flat string whenever it is full.

import { stringOf } from './code-units.js'

export interface Output {
  write(text: string): unknown
}

const enum Size {
  /** Code units in the buffer, and the least in a batch for `output`. They must fit in one call's arguments. */
  Batch = 8192,
  /** Shorter texts are just concatenated, so that a thousand small forks do not hold a buffer each. */
  Small = 2048,
  /** A shorter chunk is read in less time than it takes to drain the buffer for it. */
  WorthDraining = 64,
}

export const enum Char {
  Tab = 9,
  Lf = 10,
  Cr = 13,
  Space = 32,
}

const NO_BUFFER = new Uint16Array(0)

/** The buffer that was last given back. A new one costs more than a small program does to print. */
let spare: Uint16Array<ArrayBuffer> | undefined

/** Chunks are strings of many inner kinds, so `chunk.charCodeAt` would be a slow, megamorphic look-up. */
export const { charCodeAt } = String.prototype

/** `chunk.length` would be as slow, unless the compiler knows that `chunk` is a string, as it does after `'' +`. */
export function lengthOf(chunk: string): number {
  // biome-ignore lint/style/useTemplate: a template would be a call
  return ('' + chunk).length
}

export class TextBuffer {
  declare output: Output | undefined
  offset = 0
  lineStart = 0
  declare readonly terminators: string
  /** No ASCII character from this one up ends a line. */
  declare readonly plainFrom: number
  /** The same as `line`, unless the text `wasReplaced`. */
  countedLine = 1
  wasReplaced = false
  /** A long text gets a buffer. So may a short one, if its caller will soon give the buffer back with `toString`. */
  wantsBuffer = false
  /** The offset after the last CR that ended a line. An LF there belongs to it. */
  #afterCr = -1
  #text = ''
  #lastPiece = ''
  #units = NO_BUFFER
  #used = 0
  #wide = false
  /** The blanks that start the last line of `#text`, and whether that line has nothing else. */
  #margin = ''
  #isBlank = true
  #recount: (() => void) | undefined

  constructor(terminators: string, output: Output | undefined) {
    this.terminators = terminators
    this.output = output
    let plainFrom = 0
    for (let i = 0; i < terminators.length; i++) {
      const unit = terminators.charCodeAt(i)
      if (unit < 128 && unit >= plainFrom) plainFrom = unit + 1
    }
    this.plainFrom = plainFrom
  }

  get line(): number {
    this.#recount?.()
    return this.countedLine
  }

  get column(): number {
    this.#recount?.()
    return this.offset - this.lineStart
  }

  /** The spaces and tabs that start the last line. It does not drain: only a full buffer sends a batch to `output`. */
  get margin(): string {
    const start = this.#used - this.column
    let margin = start < 0 ? this.#margin : ''
    if (start < 0 && !this.#isBlank) return margin
    const units = this.#units
    for (let i = Math.max(start, 0); i < this.#used && (units[i] === Char.Space || units[i] === Char.Tab); i++) {
      margin += String.fromCharCode(units[i])
    }
    return margin
  }

  /** Read from the buffer or the last piece, since reading `#text` would flatten the whole rope. */
  get lastCharacter(): string {
    return this.#used > 0 ? String.fromCharCode(this.#units[this.#used - 1]) : this.#lastPiece.slice(-1)
  }

  endsLine(unit: number): boolean {
    if (unit < 128 && unit >= this.plainFrom) return false
    const { terminators } = this
    let index = terminators.length - 1
    while (index >= 0 && terminators.charCodeAt(index) !== unit) index--
    return index >= 0
  }

  /**
   * Lines are counted in this method too, so that it is too long for the engine to inline. Compiling a copy into each
   * of its many callers takes a build of small modules a tenth longer.
   */
  append(chunk: string): void {
    // biome-ignore lint/style/useTemplate: this is `lengthOf`, less the call
    const { length } = '' + chunk
    const { plainFrom } = this
    const isFull = this.#used + length > this.#units.length
    if (isFull) {
      this.#drain()
      this.#makeRoom(chunk, length)
    }
    const units = this.#units
    // Turns negative at a character that may end a line or is not ASCII. A branch would slow every character.
    let plain = 0
    // Copying also narrows: a name cut from a text with any wide character has two bytes a unit, as would our whole
    // text.
    const fits = length <= units.length
    if (fits) {
      const used = this.#used
      for (let i = 0; i < length; i++) {
        const unit = charCodeAt.call(chunk, i)
        units[used + i] = unit
        plain |= (unit - plainFrom) | (127 - unit)
      }
      this.#used = used + length
    }
    if (plain < 0 || !fits) {
      let widest = 0
      for (let i = 0; i < length; i++) {
        const unit = charCodeAt.call(chunk, i)
        widest |= unit
        if ((unit < 128 && unit >= plainFrom) || !this.endsLine(unit)) continue
        const offset = this.offset + i
        if (offset !== this.#afterCr || unit !== Char.Lf) this.countedLine++
        const next = offset + 1
        this.lineStart = next
        this.#afterCr = unit === Char.Cr ? next : -1
      }
      this.#wide = fits && (widest > 127 || this.#wide)
    }
    this.offset += length
    if (!isFull) return
    this.wantsBuffer ||= this.offset > Size.Small
    if (fits && this.output) this.#drain()
    this.#passOn(chunk, fits)
  }

  /**
   * Appends a chunk without reading it. It has `lineEnds`, the last just before `lastLineStart`, and none at its start.
   */
  appendCounted(chunk: string, lineEnds: number, lastLineStart: number): void {
    const length = lengthOf(chunk)
    const isShort = length < Size.WorthDraining && this.#used > 0
    // The caller may have counted a last CR with the LF after it.
    if (isShort || charCodeAt.call(chunk, length - 1) === Char.Cr) {
      this.append(chunk)
      return
    }
    if (this.#used > 0) this.#drain()
    this.#keep(chunk)
    if (lineEnds > 0) {
      this.countedLine += lineEnds
      this.lineStart = this.offset + lastLineStart
    }
    this.offset += length
    this.#passOn(chunk, false)
  }

  /** Hands the held text to `output`, but for its last `keep` code units. */
  flush(keep = 0): void {
    if (!this.output) return
    this.#drain()
    const end = this.#text.length - keep
    if (end > 0) this.output.write(this.#text.slice(0, end))
    this.#text = this.#text.slice(end)
  }

  toString(): string {
    this.#drain()
    if (this.#units !== NO_BUFFER) spare = this.#units
    this.#units = NO_BUFFER
    this.wantsBuffer = false
    return this.#text
  }

  /**
   * Puts `text` in the place of all that was written, which only astring's `state.output` needs. The count is then out
   * of date, until a position is read and `count` gives the last line and its start.
   */
  replace(text: string, count: () => [line: number, lineStart: number, afterCr: number]): void {
    this.#text = text
    this.#used = 0
    this.#margin = ''
    this.wasReplaced = true
    this.offset = text.length
    this.#recount = () => {
      ;[this.countedLine, this.lineStart, this.#afterCr] = count()
      this.#recount = undefined
    }
  }

  /** The first chunk comes here too. So the engine has seen this call when it optimizes `append`, and need not start over. */
  #makeRoom(chunk: string, length: number): void {
    if (this.#units === NO_BUFFER && this.wantsBuffer) {
      this.#units = spare ?? new Uint16Array(Size.Batch)
      spare = undefined
    }
    if (length > this.#units.length) this.#keep(chunk)
  }

  #drain(): void {
    if (this.#used === 0) return
    const piece = stringOf(this.#units, this.#used, !this.#wide)
    this.#keep(piece)
    this.#noteMargin(piece)
    this.#used = 0
    this.#wide = false
  }

  /** Sends a batch to `output` if one is due. A last chunk that bypassed the buffer has not been looked at yet. */
  #passOn(lastChunk: string, wasBuffered: boolean): void {
    if (!wasBuffered) this.#noteMargin(lastChunk)
    // A high surrogate waits for the other half of its pair.
    if (this.output && this.#text.length >= Size.Batch)
      this.flush(lastChunk.charCodeAt(lastChunk.length - 1) >> 10 === 0x36 ? 1 : 0)
  }

  /** Looks at each piece as it passes, since reading `#text` later would flatten all of it. */
  #noteMargin(piece: string): void {
    const length = lengthOf(piece)
    let start = this.lineStart - this.offset + length
    if (start >= 0) this.#margin = ''
    else if (this.#isBlank) start = 0
    else return
    let end = start
    while (end < length && (piece[end] === ' ' || piece[end] === '\t')) end++
    if (end > start) this.#margin += piece.slice(start, end)
    this.#isBlank = end === length
  }

  #keep(text: string): void {
    try {
      this.#text += text
      if (text) this.#lastPiece = text
    } catch (cause) {
      throw new RangeError('the code is too long for one string: stream it with the output option', { cause })
    }
  }
}
