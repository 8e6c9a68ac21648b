// Writes kept text and the strings of edits, which is nearly all that an editor writes. This file is tuned.
//
// Between dense edits the pieces are short, and the writer's work for each costs more than its tokens do. So where a
// copy could go straight to the encoder, a run of pieces does: only its first mapping passes the mapper, and its text
// is held here, counted by the source's table of lines, and handed over as one chunk.

import type { Source } from '../source/source.js'
import { type CopyDetail, copy, encoderOf } from '../writer/copy.js'
import type { Mapper } from '../writer/mapper.js'
import type { Port } from '../writer/port.js'
import type { CopyEncoder } from '../writer/sink.js'
import { type Edit, enterValue } from './edit.js'

const CR = 13
const LINE_END = /[\n\r\f\u2028\u2029]/
/** Held text is a rope, which is cheap to flatten while it is in the processor's cache. */
const MOST_HELD = 8192

export class Splicer {
  readonly #port: Port
  readonly #mapper: Mapper
  readonly #source: Source
  readonly #detail: CopyDetail
  readonly #encoder: CopyEncoder | undefined
  #held = ''
  // The position after the held text.
  #line = 0
  #column = 0

  constructor(port: Port, source: Source, detail: CopyDetail) {
    const { mapper } = port
    this.#port = port
    this.#mapper = mapper
    this.#source = source
    this.#detail = detail
    this.#encoder = mapper.hasRanges ? undefined : encoderOf(mapper, source)
  }

  copy(start: number, end: number): void {
    const source = this.#source
    const text = source.text as string
    // Whether a last CR ends its line alone depends on what is written next.
    if (this.#encoder && end - start < MOST_HELD && text.charCodeAt(end - 1) !== CR) {
      let first = start
      while (first < end && this.#mapper.text.endsLine(text.charCodeAt(first))) first++
      if (first > start && this.#held !== '') {
        this.#hold(start, first, source.lineAt(start))
        start = first
      }
      const line = first === start && start < end ? this.#map(start, undefined) : 0
      if (line > 0) {
        this.#encoder.addCopy(source, start, end, this.#detail === 'tokens')
        this.#hold(start, end, line)
        return
      }
    }
    this.flush()
    copy(this.#mapper, source.span(start, end), this.#detail)
  }

  /** Writes a value of `edit`. It maps to the offset `at`. */
  write(text: string, edit: Edit, at: number): void {
    if (this.#encoder && edit.start < edit.end && !LINE_END.test(text) && this.#map(at, edit.name) > 0) {
      this.#held += text
      this.#column += text.length
      return
    }
    this.flush()
    const scope = enterValue(this.#port, this.#source, edit, at)
    this.#mapper.write(text)
    this.#port.leave(scope, true)
  }

  /** Must be called before anything else is written. */
  flush(): void {
    const mapper = this.#mapper
    const held = this.#held
    if (held === '') return
    const { line, column } = this.#encoder as CopyEncoder
    this.#held = ''
    mapper.noteSent(line, column)
    mapper.text.appendCounted(held, this.#line - mapper.text.line, held.length - this.#column)
    mapper.release()
  }

  /** Maps the next character to `offset`. Returns that offset's line, or 0 if the mapper takes no mapping there. */
  #map(offset: number, name: string | undefined): number {
    const mapper = this.#mapper
    const source = this.#source
    const line = source.lineAt(offset)
    const column = offset - source.starts[line - 1]
    if (this.#held.length > MOST_HELD) this.flush()
    if (this.#held !== '') {
      mapper.sink?.mapped(this.#line, this.#column, source, line, column, mapper.hasNames ? name : undefined)
      return line
    }
    if (!mapper.sendAhead(source, line, column, name)) return 0
    this.#line = mapper.text.line
    this.#column = mapper.text.column
    return line
  }

  #hold(start: number, end: number, startLine: number): void {
    const source = this.#source
    const line = source.lineAt(end)
    this.#held += (source.text as string).slice(start, end)
    this.#line += line - startLine
    this.#column = line > startLine ? end - source.starts[line - 1] : this.#column + end - start
  }
}
