// Writes kept text and the strings of edits, which is nearly all that an editor writes. This file is tuned.
//
// Between dense edits the pieces are short, and the writer's work for each costs more than its tokens do. So where a
// copy could go straight to the encoder, pieces are held here, and a run of them is handed to the mapper at once.

import type { Source } from '../source/source.js'
import { type CopyDetail, copy, encoderOf, pastLineEnds } from '../writer/copy.js'
import type { Port } from '../writer/port.js'
import type { CopyEncoder } from '../writer/sink.js'
import type { CountedText } from '../writer/text-buffer.js'
import { type Edit, enterValue } from './edit.js'

const CR = 13
/** A run's text is a rope, which is cheap to flatten while it is in the processor's cache. */
const MOST_HELD = 8192

interface Piece {
  /** `start` is the offset that the piece maps to, and `end - start` is its length. */
  start: number
  end: number
  name: string | undefined
  /** An edit's string, which has no line end. Without one, the piece is the source's own text. */
  value: string | undefined
  /** Line ends at the start of kept text are a piece of their own, since no mapping may stand on one. */
  isMapped: boolean
}

export class Splicer {
  readonly #port: Port
  readonly #source: Source
  readonly #detail: CopyDetail
  #encoder: CopyEncoder | undefined
  #held: Piece[] = []
  #heldLength = 0

  constructor(port: Port, source: Source, detail: CopyDetail) {
    this.#port = port
    this.#source = source
    this.#detail = detail
  }

  copy(start: number, end: number): void {
    const source = this.#source
    const text = source.text as string
    const { reindenter, mapper } = this.#port
    // Whether a last CR ends its line alone depends on what is written next.
    if (text.charCodeAt(end - 1) !== CR && this.#canHold(end - start)) {
      const first = pastLineEnds(mapper, text, start, end)
      if (first > start && this.#heldLength === 0) mapper.write(text.slice(start, first))
      else if (first > start) this.#hold(start, first, undefined, undefined, false)
      if (first < end) this.#hold(first, end, undefined, undefined, true)
      return
    }
    this.flush()
    if (reindenter) reindenter.copy(source.span(start, end), this.#detail)
    else copy(mapper, source.span(start, end), this.#detail)
  }

  /** Writes a value of `edit`, which maps to the offset `at`. */
  write(text: string, edit: Edit, at: number): void {
    if (edit.start < edit.end && this.#isOneLine(text) && this.#canHold(text.length)) {
      this.#hold(at, at + text.length, edit.name, text, true)
      return
    }
    this.flush()
    const port = this.#port
    const target = port.reindenter ?? port.mapper
    const scope = enterValue(port, this.#source, edit, at)
    target.write(text)
    port.leave(scope, true)
  }

  /** Must be called before anything else is written. */
  flush(): void {
    if (this.#heldLength === 0) return
    const pieces = this.#held
    const encoder = this.#encoder as CopyEncoder
    this.#held = []
    this.#heldLength = 0
    const { start, name } = pieces[0]
    this.#port.mapper.writeEncoded(this.#source, start, name, encoder, () => this.#encode(pieces, encoder))
  }

  /** The strings of edits are short, so a loop beats the call to a pattern. */
  #isOneLine(value: string): boolean {
    const { text } = this.#port.mapper
    for (let i = 0; i < value.length; i++) if (text.endsLine(value.charCodeAt(i))) return false
    return true
  }

  /** Makes room for a piece, and tells whether it may be held. */
  #canHold(length: number): boolean {
    if (this.#heldLength + length > MOST_HELD) this.flush()
    if (this.#heldLength === 0) {
      const { mapper, reindenter } = this.#port
      this.#encoder = mapper.hasRanges || reindenter ? undefined : encoderOf(mapper, this.#source)
    }
    return this.#encoder !== undefined
  }

  #hold(start: number, end: number, name: string | undefined, value: string | undefined, isMapped: boolean): void {
    this.#held.push({ start, end, name, value, isMapped })
    this.#heldLength += end - start
  }

  /** Sends all but the first mapping of a run, and counts its text by the source's table of lines. */
  #encode(pieces: Piece[], encoder: CopyEncoder): CountedText {
    const source = this.#source
    const { starts } = source
    const { sink, hasNames, text } = this.#port.mapper
    let chunk = ''
    // The position after `chunk`.
    let { line, column } = text
    for (let index = 0; index < pieces.length; index++) {
      const { start, end, name, value, isMapped } = pieces[index]
      const startLine = source.lineAt(start)
      if (isMapped && index > 0) {
        sink?.mapped(line, column, source, startLine, start - starts[startLine - 1], hasNames ? name : undefined)
      }
      if (isMapped && value === undefined) encoder.addCopy(source, start, end, this.#detail === 'tokens')
      const endLine = value === undefined ? source.lineAt(end) : startLine
      chunk += value ?? (source.text as string).slice(start, end)
      line += endLine - startLine
      column = endLine > startLine ? end - starts[endLine - 1] : column + end - start
    }
    return [chunk, line - text.line, chunk.length - column]
  }
}
