// Decides what the sink is told. A mark waits until a character arrives for it to stand on, which is why the later of
// two origins wins, and why no mapping lands on a line end, on indentation or past the text.

import { lineStarts } from '../source/lines.js'
import type { Located } from '../source/node.js'
import type { Source } from '../source/source.js'
import { nowhere, type Place } from './origins.js'
import type { MappingSink } from './sink.js'
import type { TextBuffer } from './text-buffer.js'

const { charCodeAt } = String.prototype

/** What the next character gets: no mapping, that of the enclosing `within` (or none), or the mark's. */
export const enum Next {
  Continue,
  Enclosing,
  Marked,
}

export class Mapper {
  readonly text: TextBuffer
  readonly sink: MappingSink | undefined
  readonly names: boolean
  next = Next.Continue
  /** The origin of the innermost `within`. */
  enclosing: Place | undefined
  /** Set from `newline()` until the line's first text; called once, to write the indentation. */
  indent: (() => void) | undefined
  /** Whether a mapping is in force, for `unmapped` to end. */
  open = false
  readonly #mark = nowhere()
  #sentLine = 0
  #sentColumn = 0

  constructor(text: TextBuffer, sink: MappingSink | undefined, names: boolean) {
    this.text = text
    this.sink = sink
    this.names = names
  }

  mark(source: Source | undefined, line: number, column: number, name?: string): void {
    const mark = this.#mark
    mark.source = source
    mark.line = line
    mark.column = column
    mark.name = name
    this.next = Next.Marked
  }

  /** With no place, the next text falls to the enclosing `within`. */
  markPlace(place: Place | undefined): void {
    if (place) this.mark(place.source, place.line, place.column, place.name)
    else this.next = Next.Enclosing
  }

  /** Writes a chunk that has no origin of its own. */
  write(chunk: string): void {
    if (this.next === Next.Continue && this.indent === undefined && this.enclosing === undefined)
      this.text.append(chunk)
    else if (chunk !== '') this.#write(chunk)
  }

  /** Writes a chunk from `origin`, which stands at `place`. */
  writeFrom(chunk: string, origin: Located, place: Place | undefined): void {
    const { text } = this
    if (!place || chunk === '') {
      this.markPlace(place)
      this.write(chunk)
      return
    }
    const startsWithText = !text.endsLine(charCodeAt.call(chunk, 0))
    if (startsWithText) this.sendHere(0, place.source, place.line, place.column, place.name)
    else this.indent = undefined
    const { lineStart } = text
    text.append(chunk)
    if (text.lineStart !== lineStart) this.#mapLines(chunk, origin, place, startsWithText ? undefined : place.name)
  }

  /** Writes text that takes no mapping: a waiting mark goes on waiting. */
  pad(chunk: string): void {
    const { text } = this
    if (this.indent && chunk !== '') this.#startText(chunk)
    const { lineStart } = text
    text.append(chunk)
    if (this.enclosing && this.next === Next.Continue && text.lineStart !== lineStart) this.next = Next.Enclosing
  }

  /** Gives what is waiting to the character that will land `ahead` columns from here. */
  sendWaiting(ahead: number): void {
    const { source, line, column, name } = this.#waiting()
    this.sendHere(ahead, source, line, column, name)
  }

  /** Maps the character that will land `ahead` columns from here, in place of what is waiting. */
  sendHere(ahead: number, source: Source | undefined, line: number, column: number, name: string | undefined): void {
    this.indent?.()
    this.#send(this.text.line, this.text.column + ahead, source, line, column, name)
  }

  #waiting(): Place {
    return this.next === Next.Marked ? this.#mark : (this.enclosing ?? nowhere())
  }

  #startText(chunk: string): boolean {
    const startsWithText = !this.text.endsLine(charCodeAt.call(chunk, 0))
    if (startsWithText) this.indent?.()
    this.indent = undefined
    return startsWithText
  }

  #write(chunk: string): void {
    const { text } = this
    if (this.#startText(chunk) && this.next !== Next.Continue) this.sendWaiting(0)
    const { lineStart } = text
    text.append(chunk)
    if (text.lineStart === lineStart) return
    this.#eachLaterLine(chunk, (generatedLine) => {
      if (this.next === Next.Continue && !this.enclosing) return
      const { source, line, column, name } = this.#waiting()
      this.#send(generatedLine, 0, source, line, column, name)
    })
  }

  /** Most readers look for a mapping only within a line, so each line of a chunk needs its own. */
  #mapLines(chunk: string, origin: Located, { source, line, column }: Place, name: string | undefined): void {
    const spanned = (origin.loc?.end?.line ?? source?.lastLineOf?.(origin) ?? line) - line
    this.next = Next.Continue
    this.#eachLaterLine(chunk, (generatedLine, index, count) => {
      if (count === spanned) this.#send(generatedLine, 0, source, line + index, 0, name)
      else this.#send(generatedLine, 0, source, line, column, name)
      name = undefined
    })
  }

  /** Visits each line with text that the chunk, just written, began. `index` runs from 1 to `count`. */
  #eachLaterLine(chunk: string, visit: (line: number, index: number, count: number) => void): void {
    const { text } = this
    const starts = chunk.length > 1 ? lineStarts(chunk, text.terminators) : [0, 1]
    const count = starts.length - 1
    for (let index = 1; index <= count; index++) {
      const hasText = starts[index] < chunk.length && !text.endsLine(chunk.charCodeAt(starts[index]))
      if (hasText) visit(text.line - count + index, index, count)
    }
    if (this.enclosing && this.next === Next.Continue && starts[count] === chunk.length) this.next = Next.Enclosing
  }

  #send(
    line: number,
    column: number,
    source: Source | undefined,
    originalLine: number,
    originalColumn: number,
    name: string | undefined,
  ): void {
    // The position can only fall back when a generator assigns `state.output`.
    const isPast = line > this.#sentLine || (line === this.#sentLine && column > this.#sentColumn)
    if (isPast && (source || this.open)) {
      if (source) this.sink?.mapped(line, column, source, originalLine, originalColumn, this.names ? name : undefined)
      else this.sink?.unmapped(line, column)
      this.open = source !== undefined
      this.#sentLine = line
      this.#sentColumn = column
    }
    this.next = Next.Continue
  }
}
