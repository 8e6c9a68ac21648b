// Writes kept text and the strings of edits, which is nearly all that an editor writes. This file is tuned.
//
// Between dense edits the pieces are short, and the writer's work for each costs more than its tokens do. So where a
// copy could go straight to the encoder, a run of pieces does. Its text is held here, counted by the source's table of
// lines, and handed to the mapper as one chunk.

import type { Source } from '../source/source.js'
import { type CopyDetail, copy, encoderOf, pastLineEnds } from '../writer/copy.js'
import type { Mapper } from '../writer/mapper.js'
import type { Port } from '../writer/port.js'
import type { CopyEncoder } from '../writer/sink.js'
import { type Edit, enterValue } from './edit.js'

const CR = 13
/** Held text is a rope, which is cheap to flatten while it is in the processor's cache. */
const MOST_HELD = 8192

export class Splicer {
  readonly #port: Port
  readonly #mapper: Mapper
  readonly #source: Source
  readonly #detail: CopyDetail
  #encoder: CopyEncoder | undefined
  #held = ''
  // The position after the held text.
  #line = 0
  #column = 0

  constructor(port: Port, source: Source, detail: CopyDetail) {
    this.#port = port
    this.#mapper = port.mapper
    this.#source = source
    this.#detail = detail
  }

  copy(start: number, end: number): void {
    const source = this.#source
    const text = source.text as string
    const first = pastLineEnds(this.#mapper, text, start, end)
    // Whether a last CR ends its line alone depends on what is written next.
    const encoder = end - start < MOST_HELD && text.charCodeAt(end - 1) !== CR ? this.#encoderForNext() : undefined
    // A run cannot start with a line end, which might join a CR before it.
    if (encoder && (first === start || this.#held !== '')) {
      if (first > start) this.#hold(start, first, source.lineAt(start))
      if (first === end) return
      const line = this.#map(first, undefined)
      encoder.addCopy(source, first, end, this.#detail === 'tokens')
      this.#hold(first, end, line)
      return
    }
    this.flush()
    const { reindenter } = this.#port
    if (reindenter) reindenter.copy(source.span(start, end), this.#detail)
    else copy(this.#mapper, source.span(start, end), this.#detail)
  }

  /** Writes a value of `edit`, which maps to the offset `at`. */
  write(text: string, edit: Edit, at: number): void {
    if (edit.start < edit.end && this.#isOneLine(text) && this.#encoderForNext()) {
      this.#map(at, edit.name)
      this.#held += text
      this.#column += text.length
      return
    }
    this.flush()
    const port = this.#port
    const target = port.reindenter ?? this.#mapper
    const scope = enterValue(port, this.#source, edit, at)
    target.write(text)
    port.leave(scope, true)
  }

  /** Must be called before anything else is written. */
  flush(): void {
    const mapper = this.#mapper
    const held = this.#held
    if (held === '') return
    this.#held = ''
    mapper.writeEncoded(this.#encoder as CopyEncoder, held, this.#line - mapper.text.line, held.length - this.#column)
  }

  /** The strings of edits are short, so a loop beats the call to a pattern. */
  #isOneLine(value: string): boolean {
    const { text } = this.#mapper
    const { plainFrom } = text
    for (let i = 0; i < value.length; i++) {
      const unit = value.charCodeAt(i)
      if ((unit < plainFrom || unit > 127) && text.endsLine(unit)) return false
    }
    return true
  }

  /**
   * Starts a new run if there is none or it is full. Returns undefined if the next piece must be written on its own.
   */
  #encoderForNext(): CopyEncoder | undefined {
    if (this.#held.length > MOST_HELD) this.flush()
    if (this.#held === '') {
      const mapper = this.#mapper
      this.#encoder = mapper.hasRanges || this.#port.reindenter ? undefined : encoderOf(mapper, this.#source)
      this.#line = mapper.text.line
      this.#column = mapper.text.column + mapper.owed.length
    }
    return this.#encoder
  }

  /** Maps the character after the held text to `offset`, and returns that offset's line. */
  #map(offset: number, name: string | undefined): number {
    const mapper = this.#mapper
    const source = this.#source
    const line = source.lineAt(offset)
    const column = offset - source.starts()[line - 1]
    mapper.sink?.mapped(this.#line, this.#column, source, line, column, mapper.hasNames ? name : undefined)
    return line
  }

  #hold(start: number, end: number, startLine: number): void {
    const source = this.#source
    const line = source.lineAt(end)
    this.#held += (source.text as string).slice(start, end)
    this.#line += line - startLine
    this.#column = line > startLine ? end - source.starts()[line - 1] : this.#column + end - start
  }
}
