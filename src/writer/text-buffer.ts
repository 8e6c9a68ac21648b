// Holds the written text and counts its lines. This file is tuned; the rest of the writer need not be.
//
// The text comes in batches. The first is a rope, made by `+=`, which is the quickest way for a small module. But a rope
// has a node for each chunk, and a long text would fill the heap with them. So for later batches, one loop both looks
// for line ends and copies the characters into a buffer, which then becomes a flat string.

import { stringOf } from './code-units.js'

export interface Output {
  write(text: string): unknown
}

const enum Size {
  /** Code units in a batch, unless one chunk has more. They must fit in one call's arguments. */
  Batch = 8192,
  /** A shorter chunk is read in less time than it takes to drain the buffer for it. */
  WorthDraining = 64,
}

const enum Char {
  Tab = 9,
  Lf = 10,
  Cr = 13,
  Space = 32,
}

const NO_BUFFER = new Uint16Array(0)

/** The buffer that was last given back. */
let spare: Uint16Array<ArrayBuffer> | undefined

/** Chunks are strings of many inner kinds, so `chunk.charCodeAt` would be a slow, megamorphic look-up. */
export const { charCodeAt } = String.prototype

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
  /** The offset after the last CR that ended a line. An LF there belongs to it. */
  #afterCr = -1
  /** The whole text is this, then the rope, and then the buffer's units. */
  #text = ''
  rope = ''
  units = NO_BUFFER
  used = 0
  wide = false
  batchEnd: number = Size.Batch
  /** A caller that does the counting itself may add to the rope up to this offset, or else to the units of the batch. */
  ropeEnd: number = Size.Batch
  /** Of `#text`: the last character, the blanks that start the last line, and whether that line has nothing else. */
  #last = ''
  #margin = ''
  #isBlank = true
  #recount: (() => void) | undefined

  constructor(terminators: string, output: Output | undefined) {
    this.terminators = terminators
    this.output = output
    this.plainFrom = /[^\n\r\f\u2028\u2029]/.test(terminators) ? 128 : Char.Cr + 1
  }

  get line(): number {
    this.#recount?.()
    return this.countedLine
  }

  get column(): number {
    this.#recount?.()
    return this.offset - this.lineStart
  }

  /** The spaces and tabs that start the last line. */
  get margin(): string {
    this.#keepRope()
    const start = this.used - this.column
    let margin = start < 0 ? this.#margin : ''
    if (start < 0 && !this.#isBlank) return margin
    const units = this.units
    for (let i = Math.max(start, 0); i < this.used && (units[i] === Char.Space || units[i] === Char.Tab); i++) {
      margin += String.fromCharCode(units[i])
    }
    return margin
  }

  get lastCharacter(): string {
    this.#keepRope()
    return this.used > 0 ? String.fromCharCode(this.units[this.used - 1]) : this.#last
  }

  endsLine(unit: number): boolean {
    if (unit < 128 && unit >= this.plainFrom) return false
    const { terminators } = this
    for (let i = 0; i < terminators.length; i++) if (terminators.charCodeAt(i) === unit) return true
    return false
  }

  /**
   * A caller may have counted the chunk's `lineEnds`, the last of them just before the index `lastLineStart`, if the
   * first joins no CR. That spares reading the chunk.
   *
   * All of this is one method so that it is too long for the engine to inline. Compiling a copy into each of its many
   * callers takes a build of small modules a tenth longer.
   */
  append(chunk: string, lineEnds?: number, lastLineStart = 0): void {
    // biome-ignore lint/style/useTemplate: `length` is megamorphic too, unless the compiler knows that it has a string
    const { length } = '' + chunk
    const { offset: start, plainFrom } = this
    if (start + length > this.batchEnd) this.#startBatch(chunk)
    const units = this.units
    // Turns negative at a character that may end a line or is not ASCII. A branch would slow every character.
    let plain = -1
    // The caller may have counted a last CR with the LF after it.
    if (lineEnds !== undefined && (length >= Size.WorthDraining || this.used === 0) && chunk[length - 1] !== '\r') {
      if (this.used > 0) this.#drain()
      this.rope += chunk
      this.countedLine += lineEnds
      if (lineEnds > 0) this.lineStart = start + lastLineStart
      plain = 0
    } else if (length > units.length) this.rope += chunk
    else {
      // Copying also narrows: a name cut from a text with any wide character has two bytes a unit, as would our whole
      // text.
      const used = this.used
      plain = 0
      for (let i = 0; i < length; i++) {
        const unit = charCodeAt.call(chunk, i)
        units[used + i] = unit
        plain |= (unit - plainFrom) | (127 - unit)
      }
      this.used = used + length
    }
    for (let i = 0; plain < 0 && i < length; i++) {
      const unit = charCodeAt.call(chunk, i)
      if (unit < 128 && unit >= plainFrom) continue
      this.wide ||= unit > 127
      if (!this.endsLine(unit)) continue
      const next = start + i + 1
      if (start + i !== this.#afterCr || unit !== Char.Lf) this.countedLine++
      this.lineStart = next
      this.#afterCr = unit === Char.Cr ? next : -1
    }
    this.offset = start + length
    if (length > Size.Batch) this.#passOn()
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
    if (this.units !== NO_BUFFER) spare = this.units
    this.units = NO_BUFFER
    return this.#text
  }

  /**
   * Puts `text` in the place of all that was written, which only astring's `state.output` needs. The count is then out
   * of date, until a position is read and `count` gives the last line and its start.
   */
  replace(text: string, count: () => [line: number, lineStart: number, afterCr: number]): void {
    this.toString()
    this.#text = text
    this.#margin = ''
    this.wasReplaced = true
    this.offset = text.length
    this.#recount = () => {
      ;[this.countedLine, this.lineStart, this.#afterCr] = count()
      this.#recount = undefined
    }
  }

  #startBatch(first: string): void {
    this.#passOn()
    this.#textWith(first)
    // The rope is narrowed too, or its first wide name would widen all the text.
    if (this.offset <= this.ropeEnd) this.#text = JSON.parse(JSON.stringify(this.#text))
    if (this.units === NO_BUFFER) {
      this.units = spare ?? new Uint16Array(Size.Batch)
      spare = undefined
    }
    this.batchEnd = this.offset + Size.Batch
    this.ropeEnd = -1
  }

  /** Sends a batch to `output`, if any. A high surrogate waits for the other half of its pair. */
  #passOn(): void {
    this.#drain()
    this.flush(this.#last.charCodeAt(0) >> 10 === 0x36 ? 1 : 0)
  }

  #drain(): void {
    this.#keepRope()
    if (this.used === 0) return
    this.#keep(stringOf(this.units, this.used, !this.wide), this.offset)
    this.used = 0
    this.wide = false
  }

  #keepRope(): void {
    if (this.rope !== '') this.#keep(this.rope, this.offset - this.used)
    this.rope = ''
  }

  /** Looks at a piece that ends at `offset` as it passes, since reading `#text` later would flatten all of that. */
  #keep(piece: string, offset: number): void {
    const { length } = piece
    this.#last = piece[length - 1]
    this.#text = this.#textWith(piece)
    let start = this.lineStart - offset + length
    if (start >= 0) this.#margin = ''
    else if (this.#isBlank) start = 0
    else return
    let end = start
    while (end < length && (piece[end] === ' ' || piece[end] === '\t')) end++
    this.#margin += piece.slice(start, end)
    this.#isBlank = end >= length
  }

  #textWith(more: string): string {
    try {
      return this.#text + more
    } catch (cause) {
      throw new RangeError('the code is too long for one string: stream it with the output option', { cause })
    }
  }
}
