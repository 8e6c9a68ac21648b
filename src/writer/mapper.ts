// Decides what the sink is told. A mark waits until a character arrives for it to stand on, which is why the later of
// two origins wins, and why no mapping lands on a line end, on indentation or past the text.

import { ECMASCRIPT, lineStarts } from '../source/lines.js'
import type { Located } from '../source/node.js'
import type { Source } from '../source/source.js'
import type { Span } from '../source/span.js'
import type { Indentation } from './indentation.js'
import { nowhere, type Place } from './origins.js'
import { isOwnText } from './own-text.js'
import type { Recording } from './recording.js'
import type { CopyEncoder, MappingSink } from './sink.js'
import { charCodeAt, type TextBuffer } from './text-buffer.js'

/** What the next character gets. */
export const enum Next {
  /** No mapping: the character continues the mapping before it. */
  Continue,
  /** The origin of the enclosing `within`. Outside any, the open mapping is ended. */
  Enclosing,
  /** A position that a printer has guessed, which any later one overrules. */
  Suggested,
  Marked,
}

/** Where a range starts. It moves past indentation that comes before the range's first text. */
export interface RangeStart {
  offset: number
}

export class Mapper {
  declare readonly text: TextBuffer
  declare readonly hasSink: boolean
  declare readonly hasRanges: boolean
  declare readonly hasNames: boolean
  /** A fork and a range must know which text is indentation. */
  declare readonly notesIndentation: boolean
  declare sink: MappingSink | undefined
  /** The printer uses these fields for each token, where a method would be a call. */
  next = Next.Continue
  /** The origin of the innermost `within`. */
  enclosing: Place | undefined
  owesIndentation = false
  /** A token cannot just be appended: indentation or a segment is owed, or its lines or columns count otherwise. */
  checksTokens = false
  readonly waiting = nowhere()
  /** A mapping is in force, for `unmapped` to end. */
  isOpen = false
  sentLine = 0
  sentColumn = 0
  /** Set by an editor: a line that starts with unmapped text is told as unmapped, if mapped text follows on it. */
  marksLineStarts = false
  /** The text starts with a byte order mark, which the columns of its first line do not count. */
  hasByteOrderMark = false
  /** The line that started with unmapped text and has no segment yet, or 0. */
  #bareLine = 0
  /** Only a fork has a recording. It must also hear of indentation and releases, which a sink is not told. */
  readonly #recording: Recording | undefined
  readonly #indentation: Indentation
  /** How much of the owed indentation the line has already. */
  #indented = 0
  #rangeStart: RangeStart | undefined

  constructor(text: TextBuffer, indentation: Indentation, names: boolean, sink?: MappingSink, recording?: Recording) {
    this.text = text
    this.hasSink = sink !== undefined
    this.hasRanges = typeof sink?.range === 'function'
    this.hasNames = names
    this.notesIndentation = this.hasRanges || recording !== undefined
    this.sink = sink
    this.#recording = recording
    this.#indentation = indentation
    this.oweIndentation(false)
  }

  /** The indentation that will be written before the next text. */
  get owed(): string {
    return this.owesIndentation ? this.#indentation.text.slice(this.#indented) : ''
  }

  /** The next text comes from here, or from nowhere if there is no source. */
  mark(source: Source | undefined, line: number, column: number, name?: string): void {
    const mark = this.waiting
    mark.source = source
    mark.line = line
    mark.column = column
    mark.name = name
    this.next = Next.Marked
  }

  /** With no place, the next text falls to the enclosing `within`. */
  markPlace(place: Place | undefined): void {
    if (place) this.mark(place.source, place.line, place.column, place.name)
    else this.release()
  }

  /** The next text belongs to the enclosing `within`, or to nothing. */
  release(): void {
    this.next = Next.Enclosing
  }

  /** Returns what gives the next text the origin that it would get now. */
  saveMark(): () => void {
    const { next } = this
    const waiting = next > Next.Enclosing ? { ...this.waiting } : undefined
    return () => {
      this.markPlace(waiting)
      this.next = next
    }
  }

  /** Starts a `within`, and returns what `leave` needs. */
  enter(place: Place | undefined): Place | undefined {
    const outer = this.enclosing
    this.markPlace(place)
    if (place) this.enclosing = { source: place.source, line: place.line, column: place.column, name: undefined }
    return outer
  }

  leave(outer: Place | undefined): void {
    this.enclosing = outer
    this.release()
  }

  /** Writes a chunk that has no origin of its own. */
  write(chunk: string): void {
    if (this.next === Next.Continue && !this.owesIndentation && this.enclosing === undefined) this.text.append(chunk)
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
    const startsWithText = this.#startText(chunk)
    if (startsWithText) this.#send(text.line, text.column, place.source, place.line, place.column, place.name)
    const { lineStart } = text
    text.append(chunk)
    if (text.lineStart !== lineStart) this.#mapLines(chunk, origin, place, startsWithText ? undefined : place.name)
  }

  /**
   * Writes a chunk whose mappings the caller has already sent, the last of them to `encoder`. The caller has also
   * counted its `lineEnds`, the last of them just before the index `lastLineStart`. The first must not join a CR.
   */
  writeEncoded(encoder: CopyEncoder, chunk: string, lineEnds: number, lastLineStart: number): void {
    this.#startText(chunk)
    this.isOpen = true
    this.sentLine = encoder.line
    this.sentColumn = encoder.column
    this.text.append(chunk, lineEnds, lastLineStart)
    this.release()
  }

  /** Writes text that takes no mapping: a waiting mark goes on waiting. */
  pad(chunk: string): void {
    const { text } = this
    if (this.owesIndentation && chunk !== '') this.#startText(chunk)
    const { lineStart } = text
    text.append(chunk)
    if (this.enclosing && this.next === Next.Continue && text.lineStart !== lineStart) this.release()
  }

  /** Pads with indentation, which a range does not start with. */
  indent(indentation: string): void {
    if (indentation === '') return
    const { text } = this
    if (this.owesIndentation) this.#startText(indentation)
    this.#recording?.indented(text.line, text.column, indentation.length)
    if (this.#rangeStart?.offset === text.offset) this.#rangeStart.offset += indentation.length
    text.append(indentation)
  }

  /** Owed indentation is written before the next text, unless that text starts with a line end. */
  oweIndentation(isOwed: boolean, indented = 0): void {
    this.#indented = indented
    this.owesIndentation = isOwed
    this.checksTokens = isOwed || this.#bareLine > 0 || this.hasByteOrderMark || this.text.terminators !== ECMASCRIPT
  }

  /** Nothing has been written, so a byte order mark or a hashbang can stand here. */
  get isAtTop(): boolean {
    return this.text.offset === 0 && this.owed === ''
  }

  /** The first `length` characters will be a file's header, which a fork must leave out if it is appended further down. */
  noteHeader(length: number): void {
    if (this.#recording) this.#recording.headerEnd = length
  }

  /** Browsers, and Node for a module, drop the mark before they count columns. A fork leaves that to its writer. */
  writeByteOrderMark(): void {
    this.text.append('\ufeff')
    this.hasByteOrderMark = this.#recording === undefined
    this.oweIndentation(this.owesIndentation, this.#indented)
  }

  /** Unmapped text stands on `line`, which has no segment yet. */
  noteBareLine(line: number): void {
    this.#bareLine = line
    this.checksTokens = true
  }

  /** Comes before each mapping. Rollup gives the text before a line's first segment to that segment. */
  closeBareLine(line: number): void {
    if (this.#bareLine === 0) return
    if (line === this.#bareLine) this.sink?.unmapped(line, 0)
    this.#bareLine = 0
    this.oweIndentation(this.owesIndentation, this.#indented)
  }

  /** Ranges that start at one offset share one `RangeStart`, so indentation moves them all. */
  startRange(): RangeStart {
    const { offset } = this.text
    if (this.#rangeStart?.offset !== offset) this.#rangeStart = { offset }
    return this.#rangeStart
  }

  sendRange(start: number, end: number, span: Span, origin: object): void {
    this.sink?.range?.(Math.min(start, end), end, span, origin)
  }

  /** Settles owed indentation, and tells whether the chunk's first character can take a mapping. */
  #startText(chunk: string): boolean {
    const startsWithText = !this.text.endsLine(charCodeAt.call(chunk, 0))
    if (this.owesIndentation) {
      const owed = startsWithText ? this.owed : ''
      this.oweIndentation(false)
      this.indent(owed)
    }
    return startsWithText
  }

  #write(chunk: string): void {
    const { text } = this
    if (this.#startText(chunk) && this.next !== Next.Continue) this.#sendWaiting(text.line, text.column)
    const { lineStart } = text
    text.append(chunk)
    if (text.lineStart === lineStart) return
    this.#eachLaterLine(chunk, (line) => {
      if (this.next !== Next.Continue || this.enclosing) this.#sendWaiting(line, 0)
    })
  }

  /** Most readers look for a mapping only within a line, so each line of a chunk needs its own. */
  #mapLines(chunk: string, origin: Located, place: Place, name: string | undefined): void {
    const { source, line, column } = place
    let isPaired: boolean | undefined
    this.next = Next.Continue
    this.#eachLaterLine(chunk, (generatedLine, index, count) => {
      isPaired ??= isOwnText(chunk, count, origin, place)
      if (isPaired) this.#send(generatedLine, 0, source, line + index, 0, name)
      else this.#send(generatedLine, 0, source, line, column, name)
      name = undefined
    })
  }

  /** Visits each line that starts inside the chunk that was just written, unless it is empty. `index` counts from 1. */
  #eachLaterLine(chunk: string, visit: (line: number, index: number, count: number) => void): void {
    const { text } = this
    const starts = lineStarts(chunk, text.terminators)
    const count = starts.length - 1
    for (let index = 1; index <= count; index++) {
      const hasText = starts[index] < chunk.length && !text.endsLine(chunk.charCodeAt(starts[index]))
      if (hasText) visit(text.line - count + index, index, count)
    }
    if (this.enclosing && this.next === Next.Continue && starts[count] === chunk.length) this.release()
  }

  #sendWaiting(line: number, column: number): void {
    const place = this.next > Next.Enclosing ? this.waiting : this.enclosing
    if (place) this.#send(line, column, place.source, place.line, place.column, place.name)
    else if (this.#recording) {
      this.#recording.released(line, column)
      this.next = Next.Continue
    } else this.#send(line, column, undefined, 0, 0, undefined)
  }

  #send(
    line: number,
    column: number,
    source: Source | undefined,
    originalLine: number,
    originalColumn: number,
    name: string | undefined,
  ): void {
    if (line === 1 && this.hasByteOrderMark) column--
    // The position can only fall back when the text is replaced.
    const isPast = line > this.sentLine || (line === this.sentLine && column > this.sentColumn)
    // A fork cannot know what it will follow, so it records unmapped text even where no mapping is open.
    if (isPast && (source || this.isOpen || this.#recording)) {
      if (source) {
        this.closeBareLine(line)
        this.sink?.mapped(line, column, source, originalLine, originalColumn, this.hasNames ? name : undefined)
      } else this.sink?.unmapped(line, column)
      this.isOpen = source !== undefined
      this.sentLine = line
      this.sentColumn = column
    } else if (this.marksLineStarts && line > this.sentLine) this.noteBareLine(line)
    this.next = Next.Continue
  }
}
