// Decides what the sink is told, and is its only caller. A mark waits until a character arrives for it to stand on,
// which is why the later of two origins wins, and why no mapping lands on a line end, on indentation or past the text.
//
// `write` and `writeFrom` are the general way. There are two shortcuts, `writeToken` and `copyWhole`, which give the same
// text and mappings.

import { ECMASCRIPT, lineStarts } from '../source/lines.js'
import type { Located } from '../source/node.js'
import type { Source } from '../source/source.js'
import type { Span } from '../source/span.js'
import type { Indentation } from './indentation.js'
import { nowhere, type Place } from './origins.js'
import { isOwnText } from './own-text.js'
import type { CopyEncoder, OwnSink } from './sink.js'
import type { Recount, TextBuffer, WrittenText } from './text-buffer.js'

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
  readonly offset: number
}

/** What a fork must hear of, to be played back elsewhere, though a sink is not told. */
export interface Recorder {
  /** The text from here belongs to the `within` in which the fork is appended, if any. */
  released(line: number, column: number): void
  indented(line: number, column: number, width: number): void
  /** The first `length` characters are a file's header, which is left out if the fork is appended further down. */
  noteHeader(length: number): void
}

const NO_MAP: CopyEncoder = { line: 0, column: 0, addCopy() {} }

export class Mapper {
  readonly text: WrittenText
  readonly hasSink: boolean
  readonly hasRanges: boolean
  readonly hasNames: boolean
  private readonly buffer: TextBuffer
  private readonly sink: OwnSink | undefined
  private readonly recorder: Recorder | undefined
  private readonly indentation: Indentation

  private nextGets = Next.Continue
  /** The place of a mark or suggestion. */
  private readonly waiting = nowhere()
  /** The origin of the innermost `within`. */
  private innermost: Place | undefined
  private rangeStart: { offset: number } | undefined

  /** A mapping is in force, for `unmapped` to end. */
  private isOpen = false
  private sentLine = 0
  private sentColumn = 0
  private marksLineStarts = false
  /** The line that started with unmapped text and has no segment yet, or 0. */
  private bareLine = 0

  private isOwing = false
  /** How much of the owed indentation the line has already. */
  private paid = 0
  /** The text starts with a byte order mark, which the columns of its first line do not count. */
  private hasByteOrderMark = false
  private wasReplaced = false
  /** Sums up the fields that send a token the general way. `review` keeps it true to them. */
  private checksTokens = false

  constructor(buffer: TextBuffer, indentation: Indentation, names: boolean, sink?: OwnSink, recorder?: Recorder) {
    this.text = this.buffer = buffer
    this.hasSink = sink !== undefined
    this.hasRanges = typeof sink?.range === 'function'
    this.hasNames = names
    this.sink = sink
    this.recorder = recorder
    this.indentation = indentation
    this.review()
  }

  // Marks

  get next(): Next {
    return this.nextGets
  }

  /** Each `within` has an object of its own, so a printer can tell by identity whether another has begun. */
  get enclosing(): Readonly<Place> | undefined {
    return this.innermost
  }

  /** The next text comes from here, or from nowhere if there is no source. */
  mark(source: Source | undefined, line: number, column: number, name?: string): void {
    const mark = this.waiting
    mark.source = source
    mark.line = line
    mark.column = column
    mark.name = name
    this.nextGets = Next.Marked
  }

  /** With no place, the next text falls to the enclosing `within`. */
  markPlace(place: Place | undefined): void {
    if (place) this.mark(place.source, place.line, place.column, place.name)
    else this.release()
  }

  /** Unless a mark is waiting, the next text comes from here, or with no source falls to the enclosing `within`. */
  suggest(source: Source | undefined, line: number, column: number): void {
    if (this.nextGets === Next.Marked) return
    if (source) this.mark(source, line, column)
    this.nextGets = source ? Next.Suggested : Next.Enclosing
  }

  /** The next text belongs to the enclosing `within`, or to nothing. */
  release(): void {
    this.nextGets = Next.Enclosing
  }

  /** Returns what gives the next text the origin that it would get now. */
  saveMark(): () => void {
    const next = this.nextGets
    const waiting = next > Next.Enclosing ? { ...this.waiting } : undefined
    return () => {
      this.markPlace(waiting)
      this.nextGets = next
    }
  }

  /** Starts a `within`, and returns what `leave` needs. */
  enter(place: Place | undefined): Place | undefined {
    const outer = this.innermost
    this.markPlace(place)
    if (place) this.innermost = { source: place.source, line: place.line, column: place.column, name: undefined }
    return outer
  }

  leave(outer: Place | undefined): void {
    this.innermost = outer
    this.release()
  }

  // Text

  /** Writes a chunk that has no origin of its own. */
  write(chunk: string): void {
    const isPlain = this.nextGets === Next.Continue && !this.isOwing && this.innermost === undefined
    if (isPlain) this.buffer.append(chunk)
    else if (chunk !== '') this.writeByLines(chunk)
  }

  /** Writes a chunk that comes from `place`. If it is the own text of `origin`, its lines map to the origin's lines. */
  writeFrom(chunk: string, place: Place | undefined, origin?: Located): void {
    if (!place || chunk === '') {
      this.markPlace(place)
      this.write(chunk)
      return
    }
    const { buffer } = this
    const startsWithText = this.isOwing ? this.startText(chunk) : !buffer.endsLine(chunk, 0)
    if (startsWithText) this.send(buffer.line, buffer.column, place.source, place.line, place.column, place.name)
    if (buffer.append(chunk)) this.mapLines(chunk, place, origin, startsWithText ? undefined : place.name)
  }

  /** Writes text that takes no mapping: a waiting mark goes on waiting. */
  pad(chunk: string): void {
    if (this.isOwing && chunk !== '') this.startText(chunk)
    if (this.buffer.appendSearched(chunk) && this.innermost && this.nextGets === Next.Continue) this.release()
  }

  /** Puts `text` in the place of all that was written, which only astring's `state.output` needs. */
  replaceText(text: string, recount: Recount): void {
    this.buffer.replace(text, recount)
    this.wasReplaced = true
    this.review()
  }

  // Shortcuts

  /**
   * Writes a token, which has no line end, or one LF. The first `blanks` characters take no mapping. The next
   * maps to the place that is given, or else as in `write`.
   */
  writeToken(token: string, blanks: number, source?: Source, line = 0, column = 0, name?: string): void {
    const { buffer, nextGets, checksTokens } = this
    const isBlank = blanks > 0 ? blanks === token.length : token === ''
    if (source === undefined && nextGets > Next.Enclosing && !isBlank) ({ source, line, column, name } = this.waiting)
    const isMapped = source !== undefined || (nextGets !== Next.Continue && !isBlank)
    if (checksTokens || (isMapped && (source === undefined || source.excerptOf !== undefined))) {
      if (source !== undefined) this.mark(source, line, column, name)
      this.pad(token.slice(0, blanks))
      this.write(token.slice(blanks))
    } else if (isBlank && token === '\n') {
      buffer.appendLineFeed()
      if (this.innermost !== undefined && nextGets === Next.Continue) this.release()
    } else {
      if (source !== undefined) {
        this.isOpen = true
        this.nextGets = Next.Continue
        this.sentLine = buffer.line
        this.sentColumn = buffer.column + blanks
        this.sink?.mapped(this.sentLine, this.sentColumn, source, line, column, this.hasNames ? name : undefined)
      }
      buffer.appendToken(token)
    }
  }

  /**
   * Copies source text without reading it: its lines are counted by the source's table, and all but its first mapping
   * are made by the sink's encoder. Where that would not do, it writes nothing and returns false.
   */
  copyWhole(source: Source, start: number, end: number, isByToken: boolean, name?: string): boolean {
    const encoder = this.encoderFor(source)
    if (!encoder) return false
    const { buffer } = this
    const text = source.text as string
    let first = start
    while (first < end && buffer.endsLine(text, first)) first++
    if (first > start) this.write(text.slice(start, first))
    if (first < end) {
      const chunk = text.slice(first, end)
      if (this.isOwing) this.startText(chunk)
      const starts = source.starts()
      const line = source.lineAt(first)
      this.send(buffer.line, buffer.column, source, line, first - starts[line - 1], first > start ? undefined : name)
      encoder.addCopy(source, first, end, isByToken)
      this.sentLine = encoder.line
      this.sentColumn = encoder.column
      const lastLine = line < starts.length && end >= starts[line] ? source.lineAt(end) : line
      buffer.append(chunk, lastLine - line, starts[lastLine - 1] - first)
    }
    this.release()
    return true
  }

  // Indentation

  get owesIndentation(): boolean {
    return this.isOwing
  }

  /** The indentation that will be written before the next text. */
  get owed(): string {
    return this.isOwing ? this.indentation.text.slice(this.paid) : ''
  }

  /** Owed indentation is written before the next text, unless that text starts with a line end. */
  oweIndentation(isOwed: boolean, paid = 0): void {
    this.paid = paid
    this.isOwing = isOwed
    this.review()
  }

  /** Pads with indentation, which a range does not start with. */
  indent(indentation: string): void {
    if (indentation === '') return
    const buffer = this.buffer
    if (this.isOwing) this.startText(indentation)
    this.recorder?.indented(buffer.line, buffer.column, indentation.length)
    if (this.rangeStart !== undefined && this.rangeStart.offset === buffer.offset) {
      this.rangeStart.offset += indentation.length
    }
    buffer.append(indentation)
  }

  // The top of a file

  /** Nothing has been written, so a byte order mark or a hashbang can stand here. */
  get isAtTop(): boolean {
    return this.buffer.offset === 0 && this.owed === ''
  }

  get isAfterByteOrderMark(): boolean {
    return this.hasByteOrderMark && this.buffer.line === 1
  }

  /** The first `length` characters will be a file's header. */
  noteHeader(length: number): void {
    this.recorder?.noteHeader(length)
  }

  /** Browsers, and Node for a module, drop the mark before they count columns. A fork leaves that to its writer. */
  writeByteOrderMark(): void {
    this.buffer.append('\ufeff')
    this.hasByteOrderMark = this.recorder === undefined
    this.review()
  }

  // What else a sink is told or asked

  /** Ranges that start at one offset share one `RangeStart`, so indentation moves them all. */
  startRange(): RangeStart {
    const { offset } = this.buffer
    if (this.rangeStart?.offset !== offset) this.rangeStart = { offset }
    return this.rangeStart
  }

  sendRange(start: number, end: number, span: Span, origin: object): void {
    const whole = span.source.excerptOf
    if (whole) span = whole.source.span(whole.start + span.start, whole.start + span.end, span.name)
    this.sink?.range?.(Math.min(start, end), end, span, origin)
  }

  /**
   * Rollup gives the text before a line's first segment to that segment. So in an editor's result, a line that starts
   * with unmapped text is told as unmapped, if mapped text follows on it.
   */
  markLineStarts(isOn: boolean): void {
    this.marksLineStarts = isOn
  }

  putFirst(source: Source): void {
    this.sink?.putFirst?.(source)
  }

  dropRepeatedNames(): void {
    this.sink?.dropRepeatedNames?.()
  }

  nextCutOfLine(source: Source, from: number, to: number): number {
    return this.sink?.nextCutOfLine?.(source, from, to) ?? to
  }

  private review(): void {
    const isUnusual = this.hasByteOrderMark || this.wasReplaced || this.buffer.terminators !== ECMASCRIPT
    this.checksTokens = this.isOwing || this.bareLine > 0 || isUnusual
  }

  /** There is none if the sink must hear each mapping, or if the source's table of lines does not hold for the output. */
  private encoderFor(source: Source): CopyEncoder | undefined {
    // After the text was replaced, the position may lie before a mapping that was already sent.
    if (this.wasReplaced || this.isAfterByteOrderMark) return undefined
    // In an array, a line terminator may be a token too.
    if (source.terminators !== this.buffer.terminators || Array.isArray(source.lineTerminators)) return undefined
    const sink = this.sink
    return sink ? sink.copyEncoderFor?.(source) : NO_MAP
  }

  /** Settles owed indentation, and tells whether the chunk's first character can take a mapping. */
  private startText(chunk: string): boolean {
    const startsWithText = !this.buffer.endsLine(chunk, 0)
    if (this.isOwing) {
      const owed = startsWithText ? this.owed : ''
      this.oweIndentation(false)
      this.indent(owed)
    }
    return startsWithText
  }

  private writeByLines(chunk: string): void {
    const buffer = this.buffer
    if (this.startText(chunk) && this.nextGets !== Next.Continue) this.sendWaiting(buffer.line, buffer.column)
    if (!buffer.append(chunk)) return
    this.eachLaterLine(chunk, (line) => {
      if (this.nextGets !== Next.Continue || this.innermost) this.sendWaiting(line, 0)
    })
  }

  /** Most readers look for a mapping only within a line, so each line of a chunk needs its own. */
  private mapLines(chunk: string, place: Place, origin: Located | undefined, name: string | undefined): void {
    const { source, line, column } = place
    let isPaired: boolean | undefined
    this.nextGets = Next.Continue
    this.eachLaterLine(chunk, (generatedLine, index, count) => {
      isPaired ??= origin !== undefined && isOwnText(chunk, count, origin, place)
      if (isPaired) this.send(generatedLine, 0, source, line + index, 0, name)
      else this.send(generatedLine, 0, source, line, column, name)
      name = undefined
    })
  }

  /** Visits each line that starts inside the chunk that was just written, unless it is empty. `index` counts from 1. */
  private eachLaterLine(chunk: string, visit: (line: number, index: number, count: number) => void): void {
    const buffer = this.buffer
    const starts = lineStarts(chunk, buffer.terminators)
    const count = starts.length - 1
    for (let index = 1; index <= count; index++) {
      const hasText = starts[index] < chunk.length && !buffer.endsLine(chunk, starts[index])
      if (hasText) visit(buffer.line - count + index, index, count)
    }
    if (this.innermost && this.nextGets === Next.Continue && starts[count] === chunk.length) this.release()
  }

  private sendWaiting(line: number, column: number): void {
    const place = this.nextGets > Next.Enclosing ? this.waiting : this.innermost
    if (place) this.send(line, column, place.source, place.line, place.column, place.name)
    else if (this.recorder) {
      this.recorder.released(line, column)
      this.nextGets = Next.Continue
    } else this.send(line, column, undefined, 0, 0, undefined)
  }

  private send(
    line: number,
    column: number,
    source: Source | undefined,
    originalLine: number,
    originalColumn: number,
    name: string | undefined,
  ): void {
    if (source?.excerptOf) {
      const { source: whole, start } = source.excerptOf
      const found = whole.positionAt(start + source.offsetAt({ line: originalLine, column: originalColumn }))
      this.send(line, column, whole, found.line, found.column, name)
      return
    }
    if (this.hasByteOrderMark && line === 1) column--
    this.nextGets = Next.Continue
    // The position can only fall back when the text is replaced.
    const isPast = line > this.sentLine || (line === this.sentLine && column > this.sentColumn)
    // A fork cannot know what it will follow, so it records unmapped text even where no mapping is open.
    if (isPast && (source || this.isOpen || this.recorder)) {
      if (source && this.bareLine > 0) {
        if (line === this.bareLine) this.sink?.unmapped(line, 0)
        this.setBareLine(0)
      }
      if (source)
        this.sink?.mapped(line, column, source, originalLine, originalColumn, this.hasNames ? name : undefined)
      else this.sink?.unmapped(line, column)
      this.isOpen = source !== undefined
      this.sentLine = line
      this.sentColumn = column
    } else if (this.marksLineStarts && line > this.sentLine) this.setBareLine(line)
  }

  private setBareLine(line: number): void {
    this.bareLine = line
    this.review()
  }
}
