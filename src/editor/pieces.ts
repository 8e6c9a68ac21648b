// Hands kept text and the strings of edits to the splicer, with what the library itself adds or leaves out: a `;` or a
// line end that keeps code apart, a header that is not at the top, and the comments that name the old map.

import { LINE_END, ScannedText } from '../javascript/scanned-text.js'
import type { Seams } from '../javascript/statements.js'
import type { CodeValue } from '../writer/code.js'
import { Nest } from '../writer/nest.js'
import type { Draft } from './draft.js'
import { type Edit, Kind, newEdit, pointAt } from './edit.js'
import type { FileEnds } from './file-ends.js'
import type { Splicer } from './splicer.js'

/** Stands for the edit of text that maps to nothing. */
const UNMAPPED = /* @__PURE__ */ newEdit(Kind.Insert, /* @__PURE__ */ pointAt(0), undefined, undefined, 0)

export class Pieces {
  /** Undefined unless a statement is removed, moved or cut. */
  declare readonly seams: Seams | undefined
  declare private readonly splicer: Splicer
  declare private readonly code: ScannedText
  declare private readonly ends: FileEnds
  declare private readonly lineEnd: string
  /** Where the slice starts in the source. */
  declare private readonly start: number
  /** Where the last kept text ended in the source, until a line end has been added after it. */
  declare private keptEnd: number

  constructor({ targets, ends }: Draft, start: number, splicer: Splicer, lineEnd: string, seams: Seams | undefined) {
    this.seams = seams
    this.splicer = splicer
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
    if (from < header.markEnd) from = this.splicer.writeByteOrderMark()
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
    this.splicer.write(text, edit, at)
  }

  /** Writes text that maps to nothing. */
  add(text: string): void {
    if (text !== '') this.splicer.write(text, UNMAPPED, 0)
  }

  /** Starts a new line if the kept text before `offset` would swallow the value, as a line comment does. */
  separate(value: CodeValue, edit: Edit, offset: number): void {
    if (offset !== this.keptEnd || !this.ends.needsNewLine(edit, offset)) return
    this.keptEnd = -1
    if (!this.splicer.isAtLineStart && !startsWithLineEnd(value)) this.write(this.lineEnd, UNMAPPED, 0)
  }

  private copy(from: number, to: number): void {
    if (from >= to) return
    if (this.seams) this.add(this.seams.pass(this.code, from, to))
    this.splicer.copy(from, to)
    this.keptEnd = to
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
  if (!(first instanceof Nest) || first.form.isList) return typeof first === 'string' && /^[\n\r]/.test(first)
  const [gap] = first.form.gaps
  return typeof gap !== 'string' && gap[0].text === ''
}
