// Hands kept text and the strings of edits to the writer, with what the library itself adds or leaves out: a `;` or a
// line end that keeps code apart, a header that is not at the top, and the comments that name the old map.

import { Template } from '../fragments/template.js'
import type { CodeValue } from '../fragments/values.js'
import { LINE_END } from '../javascript/characters.js'
import { ScannedText } from '../javascript/scanned-text.js'
import type { Seams } from '../javascript/statements.js'
import type { Source } from '../source/source.js'
import { type CopyDetail, copy } from '../writer/copy.js'
import { nowhere } from '../writer/origins.js'
import type { Port, Reindenter } from '../writer/port.js'
import type { Draft } from './draft.js'
import { type Edit, EditKind, enterValue, newEdit, pointAt } from './edit.js'
import type { FileEnds } from './file-ends.js'

/** Stands for the edit of text that maps to nothing. */
const UNMAPPED = /* @__PURE__ */ newEdit(EditKind.Insert, /* @__PURE__ */ pointAt(0), undefined, undefined, 0)

const NOWHERE = /* @__PURE__ */ nowhere()

export class Pieces {
  /** Undefined unless a statement is removed, moved or cut. */
  declare readonly seams: Seams | undefined
  declare private readonly port: Port
  declare private readonly reindenter: Reindenter | undefined
  declare private readonly detail: CopyDetail
  declare private readonly source: Source
  declare private readonly code: ScannedText
  declare private readonly ends: FileEnds
  declare private readonly lineEnd: string
  /** Where the slice starts in the source. */
  declare private readonly start: number
  /** Where the last kept text ended in the source, until a line end has been added after it. */
  declare private keptEnd: number

  constructor({ targets, ends }: Draft, start: number, port: Port, lineEnd: string, seams: Seams | undefined) {
    this.seams = seams
    this.port = port
    this.reindenter = port.reindenter
    this.detail = port.reading.sliceDetail ?? 'tokens'
    this.source = targets.source
    this.code = targets.code
    this.ends = ends
    this.lineEnd = lineEnd
    this.start = start
    this.keptEnd = -1
  }

  /**
   * Writes the source's text up to an edit. Indentation before an insert is not mapped, since a debugger would set the
   * line's breakpoint there, and so stop in the inserted code.
   */
  keep(from: number, to: number, isBeforeInsert: boolean): void {
    const { mapComments, header } = this.ends
    if (from < header.markEnd) {
      if (this.port.mapper.isAtTop) this.port.mapper.writeByteOrderMark()
      from = header.markEnd
    }
    for (let index = 0; index < mapComments.length; index++) {
      const { start, end } = mapComments[index]
      if (start < from || end > to || (start === this.start && start > 0)) continue
      this.copy(from, start)
      from = end
    }
    const indentation = isBeforeInsert ? this.indentationBefore(from, to) : to
    this.copy(from, indentation)
    if (indentation < to) this.add(this.code.text.slice(indentation, to))
  }

  /** Writes a value of `edit`, which maps to the offset `at`. */
  write(text: string, edit: Edit, at: number): void {
    if (this.seams) this.add(this.seams.pass(new ScannedText(text), 0, text.length))
    const { source, reindenter } = this
    const { mapper } = this.port
    if (edit.start === edit.end) this.add(text)
    else if (reindenter || mapper.hasRanges) this.writeWithin(text, edit, at)
    else {
      const line = source.lineAt(at)
      const column = at - source.starts()[line - 1]
      if (LINE_END.test(text)) mapper.writeFrom(text, { source, line, column, name: edit.name })
      else mapper.writeToken(text, 0, source, line, column, edit.name)
    }
  }

  /** Writes text that maps to nothing. */
  add(text: string): void {
    if (text === '') return
    if (this.reindenter) this.writeWithin(text, UNMAPPED, 0)
    else this.port.mapper.writeFrom(text, NOWHERE)
  }

  /** Starts a new line if the kept text before `offset` would swallow the value, as a line comment does. */
  separate(value: CodeValue, edit: Edit, offset: number): void {
    if (offset !== this.keptEnd || !this.ends.needsNewLine(edit, offset)) return
    this.keptEnd = -1
    if (this.port.mapper.text.column + this.port.mapper.owed.length > 0 && !startsWithLineEnd(value))
      this.write(this.lineEnd, UNMAPPED, 0)
  }

  private copy(from: number, to: number): void {
    if (from >= to) return
    if (this.seams) this.add(this.seams.pass(this.code, from, to))
    this.keptEnd = to
    const { source, reindenter, detail } = this
    const { mapper } = this.port
    if (reindenter) reindenter.copy(source.span(from, to), detail)
    // Between dense edits, making a span for each piece would cost more than copying it does.
    else if (mapper.hasRanges || !mapper.copyWhole(source, from, to, detail === 'tokens')) {
      copy(mapper, source.span(from, to), detail)
    }
  }

  /** The general way for a string, which gives a range, and lets a `reindent` move its lines. */
  private writeWithin(text: string, edit: Edit, at: number): void {
    const { port } = this
    const scope = enterValue(port, this.source, edit, at)
    const target = this.reindenter ?? port.mapper
    target.write(text)
    port.leave(scope, true)
  }

  /** Where the blanks before `to` start, if they start a line. Otherwise it is `to`. */
  private indentationBefore(from: number, to: number): number {
    const { text } = this.code
    let start = to
    while (text[start - 1] === ' ' || text[start - 1] === '\t') start--
    const isIndentation = start < to && (start <= this.ends.header.markEnd || LINE_END.test(text[start - 1]))
    return isIndentation ? Math.max(start, from) : to
  }
}

function startsWithLineEnd(value: CodeValue): boolean {
  const first = Array.isArray(value) ? value[0] : value
  if (!(first instanceof Template) || first.quasis.isList) return typeof first === 'string' && /^[\n\r]/.test(first)
  const [piece] = first.quasis.pieces
  return typeof piece !== 'string' && piece[0].text === ''
}
