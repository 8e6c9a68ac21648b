// Writes kept text and the strings of edits, which is nearly all that an editor writes. This file is tuned.
//
// Between dense edits the pieces are short, and the writer's work for each costs more than its tokens do. So where a
// copy could go straight to the encoder, a run of pieces does. Its text is held here, counted by the source's table of
// lines, and handed to the mapper as one chunk.

import { LineCursor } from '../source/line-cursor.js'
import type { Source } from '../source/source.js'
import { type CopyDetail, copy, encoderOf, pastLineEnds } from '../writer/copy.js'
import type { Mapper } from '../writer/mapper.js'
import type { Port } from '../writer/port.js'
import type { CopyEncoder } from '../writer/sink.js'
import { type Edit, enterValue } from './edit.js'

const CR = 13
/** Held text is a rope, which is cheap to flatten while it is in the processor's cache. */
const MOST_HELD = 8192
/** What may end a line, other than LF. A string with one of these is left to the mapper. */
const RARE_LINE_END = /[\r\f\u2028\u2029]/

export class Splicer extends LineCursor {
  private readonly port: Port
  private readonly mapper: Mapper
  private readonly source: Source
  private readonly detail: CopyDetail
  /** Undefined unless a run has begun. */
  private encoder: CopyEncoder | undefined = undefined
  private held = ''
  // The position after the held text, and whether a mapping is in force there.
  private heldLine = 0
  private heldColumn = 0
  private isOpen = false
  /** The last line that has a segment. */
  private sentLine = 0

  constructor(port: Port, source: Source, detail: CopyDetail) {
    super(source.starts(), (source.text as string).length)
    this.port = port
    this.mapper = port.mapper
    this.source = source
    this.detail = detail
  }

  get isAtLineStart(): boolean {
    return (this.encoder ? this.heldColumn : this.mapper.text.column) === 0
  }

  /** Writes the source's mark if the output is still empty, and returns the offset after it. */
  writeByteOrderMark(): number {
    this.flush()
    if (this.mapper.isAtTop) this.mapper.writeByteOrderMark()
    return 1
  }

  copy(start: number, end: number): void {
    const { source } = this
    const text = source.text as string
    const first = mayEndLine(text.charCodeAt(start)) ? pastLineEnds(this.mapper, text, start, end) : start
    if (this.encoder === undefined || this.held.length + end - start > MOST_HELD) this.startRun(first > start)
    const { encoder } = this
    // Whether a last CR ends its line alone depends on what is written next.
    if (encoder === undefined || text.charCodeAt(end - 1) === CR) {
      this.copyApart(start, end)
      return
    }
    this.goTo(start)
    if (first > start) this.countUpTo(start, first)
    if (first < end) {
      this.mapper.closeBareLine(this.heldLine)
      this.mapper.sink?.mapped(this.heldLine, this.heldColumn, source, this.line, first - this.lineStart, undefined)
      this.isOpen = true
      encoder.addCopy(source, first, end, this.detail === 'tokens')
      this.countUpTo(first, end)
      this.sentLine = this.heldColumn > 0 ? this.heldLine : this.heldLine - 1
    }
    this.held += text.slice(start, end)
  }

  /** Writes a value of `edit`, which maps to the offset `at`. */
  write(text: string, edit: Edit, at: number): void {
    let plain = 0
    while (plain < text.length && !mayEndLine(text.charCodeAt(plain))) plain++
    if (this.encoder === undefined || this.held.length > MOST_HELD) this.startRun(plain === 0)
    if (this.encoder === undefined || (plain < text.length && RARE_LINE_END.test(text))) {
      this.writeApart(text, edit, at)
      return
    }
    const { mapper } = this
    const { sink, hasNames } = mapper
    const isLocated = edit.start < edit.end
    if (isLocated) this.goTo(at)
    let name = hasNames ? edit.name : undefined
    // Each line with text needs a mapping.
    for (let from = 0; ; this.heldLine++, this.heldColumn = 0) {
      const lineEnd = plain < text.length ? text.indexOf('\n', from) : -1
      const length = (lineEnd < 0 ? text.length : lineEnd) - from
      if (length > 0) {
        if (isLocated) {
          mapper.closeBareLine(this.heldLine)
          sink?.mapped(this.heldLine, this.heldColumn, this.source, this.line, at - this.lineStart, name)
        } else if (this.isOpen) sink?.unmapped(this.heldLine, this.heldColumn)
        else if (this.heldLine > this.sentLine) mapper.noteBareLine(this.heldLine)
        if (isLocated || this.isOpen) this.sentLine = this.heldLine
        this.isOpen = isLocated
        this.heldColumn += length
        name = undefined
      }
      if (lineEnd < 0) break
      from = lineEnd + 1
    }
    this.held += text
  }

  /** Ends the run. It must be called before anything else is written. */
  flush(): void {
    const { mapper, held, encoder } = this
    this.encoder = undefined
    if (encoder === undefined || held === '') return
    this.held = ''
    mapper.writeEncoded(encoder, held, this.heldLine - mapper.text.line, held.length - this.heldColumn)
    mapper.isOpen = this.isOpen
    // The encoder is on line 1 even before its first segment.
    mapper.sentLine = Math.min(mapper.sentLine, this.sentLine)
  }

  /** At the start of a line, a run cannot begin with a line end, which might join a CR before it. */
  private startRun(startsWithLineEnd: boolean): void {
    const { mapper } = this
    this.flush()
    if ((startsWithLineEnd && mapper.text.column === 0) || mapper.hasRanges || this.port.reindenter) return
    this.encoder = encoderOf(mapper, this.source)
    this.heldLine = mapper.text.line
    this.heldColumn = mapper.text.column + mapper.owed.length
    this.isOpen = mapper.isOpen
    this.sentLine = mapper.sentLine
  }

  private goTo(offset: number): void {
    if (offset >= this.nextLineStart || offset < this.lineStart) this.findLine(offset)
  }

  /** Moves past the source's text from `start`, which is on the cursor's line, to `end`. */
  private countUpTo(start: number, end: number): void {
    if (end < this.nextLineStart) this.heldColumn += end - start
    else {
      const { line } = this
      this.findLine(end)
      this.heldLine += this.line - line
      this.heldColumn = end - this.lineStart
    }
  }

  private copyApart(start: number, end: number): void {
    this.flush()
    const { reindenter } = this.port
    if (reindenter) reindenter.copy(this.source.span(start, end), this.detail)
    else copy(this.mapper, this.source.span(start, end), this.detail)
  }

  private writeApart(text: string, edit: Edit, at: number): void {
    this.flush()
    const { port } = this
    const target = port.reindenter ?? this.mapper
    const scope = enterValue(port, this.source, edit, at)
    target.write(text)
    port.leave(scope, true)
  }
}

/** By any of the named sets of `lineTerminators`. A source with a set of its own has no runs. */
function mayEndLine(unit: number): boolean {
  return unit <= CR || unit === 0x2028 || unit === 0x2029
}
