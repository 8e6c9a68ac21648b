// Holds the written text and counts its lines. This file is tuned.
//
// The text comes in batches. The first is a rope, made by `+=`, which is the quickest way for a small module. But a rope
// has a node for each chunk, and a long text would fill the heap with them. So for later batches, one loop both looks
// for line ends and copies the characters into a buffer, which then becomes a flat string.
//
// The fields here and in `Mapper` are not `#private`, which takes a keyed look-up until the engine has optimized the code.

import { Char } from '../javascript/characters.js'
import { lineStarts } from '../source/lines.js'
import { stringOf } from './code-units.js'

export interface Output {
  write(text: string): unknown
}

/** A mapper's text as others get it: they can read it and say where it goes, but not add to it. */
export type WrittenText = Omit<TextBuffer, 'append' | 'appendToken' | 'appendLineFeed' | 'appendSearched' | 'replace'>

/** Gives the last line of a text that was replaced, the offset of that line, and the offset after a CR that began it. */
export type Recount = () => [line: number, lineStart: number, afterCr: number]

/** Code units in a batch, unless one chunk has more. They must fit in one call's arguments. */
export const BATCH = 8192

/** Code units up to which a module's code is quicker to join than to copy. */
export const LONGEST_ROPE = 32768

/** A shorter chunk is read in less time than it takes to drain the buffer for it. */
const WORTH_DRAINING = 64

const NO_BUFFER = new Uint16Array(0)

/** The buffer that was last given back. A new one costs more than writing a small module does. */
let spare: Uint16Array<ArrayBuffer> | undefined

/**
 * Chunks are strings of many inner kinds, so `chunk.charCodeAt` would be a slow, megamorphic look-up. So would
 * `chunk.length`, but for the `'' +` that tells the compiler that it has a string.
 */
const { charCodeAt } = String.prototype

export class TextBuffer {
  readonly terminators: string
  /** No ASCII character from this one up ends a line. */
  private readonly plainFrom: number
  private stream: Output | undefined
  private length = 0
  private lastLine = 1
  private lineStart = 0
  /** The offset after the last CR that ended a line. An LF there belongs to it. */
  private afterCr = -1
  private recount: Recount | undefined
  /** The whole text is `flat`, then the rope, and then the used units of the buffer. */
  private flat = ''
  private rope = ''
  private units = NO_BUFFER
  private used = 0
  private hasWideUnit = false
  private batchEnd: number
  /** Up to this offset, chunks go on the rope. */
  private ropeEnd: number
  private isFirstBatch = true
  /** Of `flat`: the last character, the blanks that start the last line, and whether that line has nothing else. */
  private flatEnd = ''
  private flatMargin = ''
  private isBlank = true

  constructor(terminators: string, output: Output | undefined) {
    this.terminators = terminators
    this.stream = output
    this.batchEnd = this.ropeEnd = output ? BATCH : LONGEST_ROPE
    this.plainFrom = /[^\n\r\f\u2028\u2029]/.test(terminators) ? 128 : Char.Cr + 1
  }

  get output(): Output | undefined {
    return this.stream
  }

  get offset(): number {
    return this.length
  }

  get line(): number {
    if (this.recount !== undefined) this.count(this.recount)
    return this.lastLine
  }

  get column(): number {
    if (this.recount !== undefined) this.count(this.recount)
    return this.length - this.lineStart
  }

  /** The spaces and tabs that start the last line. */
  get margin(): string {
    this.keepRope()
    const start = this.used - this.column
    let margin = start < 0 ? this.flatMargin : ''
    if (start < 0 && !this.isBlank) return margin
    const units = this.units
    for (let i = Math.max(start, 0); i < this.used && (units[i] === Char.Space || units[i] === Char.Tab); i++) {
      margin += String.fromCharCode(units[i])
    }
    return margin
  }

  get lastCharacter(): string {
    this.keepRope()
    return this.used > 0 ? String.fromCharCode(this.units[this.used - 1]) : this.flatEnd
  }

  /** Whether the character of `text` at `index` ends a line. */
  endsLine(text: string, index: number): boolean {
    const unit = charCodeAt.call(text, index)
    return !(unit < 128 && unit >= this.plainFrom) && this.isTerminator(unit)
  }

  /**
   * Returns whether the chunk may have ended a line. A caller may have counted the chunk's `lineEnds`, the last of them
   * just before the index `lastLineStart`, if the first joins no CR. That spares reading the chunk.
   *
   * All of this is one method so that it is too long for the engine to inline. Compiling a copy into each of its many
   * callers takes a build of small modules a tenth longer.
   */
  append(chunk: string, lineEnds?: number, lastLineStart = 0): boolean {
    // biome-ignore lint/style/useTemplate: see `charCodeAt`
    const { length } = '' + chunk
    const start = this.length
    const end = start + length
    const lineStart = this.lineStart
    const plainFrom = this.plainFrom
    if (end > this.batchEnd) this.startBatch(chunk)
    const units = this.units
    // Turns negative at a character that may end a line or is not ASCII. A branch would slow every character.
    let plain = -1
    // The caller may have counted a last CR with the LF after it.
    if (lineEnds !== undefined && (length >= WORTH_DRAINING || this.used === 0) && chunk[length - 1] !== '\r') {
      if (this.used > 0) this.drain()
      this.rope += chunk
      this.lastLine += lineEnds
      if (lineEnds > 0) this.lineStart = start + lastLineStart
      // The strings of edits stand between such chunks, and the next would have to drain them.
      this.ropeEnd = Math.max(this.ropeEnd, Math.min(end + WORTH_DRAINING, this.batchEnd))
      plain = 0
    } else if (end <= this.ropeEnd || length > units.length) this.rope += chunk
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
      this.hasWideUnit ||= unit > 127
      if (!this.isTerminator(unit)) continue
      const next = start + i + 1
      if (start + i !== this.afterCr || unit !== Char.Lf) this.lastLine++
      this.lineStart = next
      this.afterCr = unit === Char.Cr ? next : -1
    }
    this.length = end
    if (end > this.batchEnd) this.passOn()
    return this.lineStart !== lineStart
  }

  /** As `append`, for text that has no line end, and so need not be searched for one. */
  appendToken(token: string): void {
    // biome-ignore lint/style/useTemplate: see `charCodeAt`
    const { length } = '' + token
    const end = this.length + length
    if (end <= this.ropeEnd) this.rope += token
    else if (end <= this.batchEnd && length <= this.units.length) this.copyUnits(token, length)
    else this.append(token, 0)
    this.length = end
  }

  /** As `append`, for an LF that ends a line. */
  appendLineFeed(): void {
    if (this.length === this.afterCr || this.length >= this.batchEnd) this.append('\n')
    else {
      if (this.length < this.ropeEnd || this.units === NO_BUFFER) this.rope += '\n'
      else this.units[this.used++] = Char.Lf
      this.lastLine++
      this.lineStart = ++this.length
    }
  }

  /** As `append`, for text that may be long, such as a comment. A native search then finds its lines sooner. */
  appendSearched(chunk: string): boolean {
    if (chunk.length < WORTH_DRAINING || chunk[0] === '\n') return this.append(chunk)
    const starts = lineStarts(chunk, this.terminators)
    return this.append(chunk, starts.length - 1, starts[starts.length - 1])
  }

  /** Hands the held text to `output`, but for its last `keep` code units. */
  flush(keep = 0): void {
    if (!this.stream) return
    this.drain()
    const end = this.flat.length - keep
    if (end > 0) this.stream.write(this.flat.slice(0, end))
    this.flat = this.flat.slice(end)
  }

  /** Later text goes to another stream. */
  redirect(output: Output): void {
    this.flush()
    this.stream = output
  }

  toString(): string {
    this.drain()
    if (this.units !== NO_BUFFER) spare = this.units
    this.units = NO_BUFFER
    return this.flat
  }

  /** Puts `text` in the place of all that was written. `recount` is not called until a position is read. */
  replace(text: string, recount: Recount): void {
    this.toString()
    this.flat = text
    this.flatMargin = ''
    this.length = text.length
    this.recount = recount
    this.ropeEnd = -1
    this.isFirstBatch = false
  }

  private count(recount: Recount): void {
    ;[this.lastLine, this.lineStart, this.afterCr] = recount()
    this.recount = undefined
  }

  private isTerminator(unit: number): boolean {
    const { terminators } = this
    for (let i = 0; i < terminators.length; i++) if (terminators.charCodeAt(i) === unit) return true
    return false
  }

  private copyUnits(token: string, length: number): void {
    const units = this.units
    const used = this.used
    let widest = 0
    for (let i = 0; i < length; i++) {
      const unit = charCodeAt.call(token, i)
      units[used + i] = unit
      widest |= unit
    }
    this.used = used + length
    this.hasWideUnit ||= widest > 127
  }

  private startBatch(first: string): void {
    this.passOn()
    this.flatWith(first)
    // The first rope is narrowed too, or its first wide name would widen all the text.
    if (this.isFirstBatch) this.flat = JSON.parse(JSON.stringify(this.flat))
    this.isFirstBatch = false
    if (this.units === NO_BUFFER) {
      this.units = spare ?? new Uint16Array(BATCH)
      spare = undefined
    }
    this.batchEnd = this.length + BATCH
    this.ropeEnd = -1
  }

  /** Sends a batch to `output`, if any. A high surrogate waits for the other half of its pair. */
  private passOn(): void {
    this.drain()
    this.flush(this.flatEnd.charCodeAt(0) >> 10 === 0x36 ? 1 : 0)
  }

  private drain(): void {
    this.keepRope()
    if (this.used === 0) return
    this.keep(stringOf(this.units, this.used, !this.hasWideUnit), this.length)
    this.used = 0
    this.hasWideUnit = false
  }

  private keepRope(): void {
    if (this.rope !== '') this.keep(this.rope, this.length - this.used)
    this.rope = ''
  }

  /** Looks at a piece that ends at `offset` as it passes, since reading `flat` later would flatten all of that. */
  private keep(piece: string, offset: number): void {
    const { length } = piece
    this.flatEnd = piece[length - 1]
    this.flat = this.flatWith(piece)
    let start = this.lineStart - offset + length
    if (start >= 0) this.flatMargin = ''
    else if (this.isBlank) start = 0
    else return
    let end = start
    while (end < length && (piece[end] === ' ' || piece[end] === '\t')) end++
    this.flatMargin += piece.slice(start, end)
    this.isBlank = end >= length
  }

  private flatWith(more: string): string {
    try {
      return this.flat + more
    } catch (cause) {
      throw new RangeError('the code is too long for one string: stream it with the output option', { cause })
    }
  }
}
