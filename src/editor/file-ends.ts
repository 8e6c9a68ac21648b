// The two ends of the file that is edited, where added code can switch something off or be swallowed.

import { mapCommentsOf, openCommentOf, prologueEndOf } from '../javascript/file-ends.js'
import type { ScannedText } from '../javascript/scanned-text.js'
import type { TextRange } from '../javascript/trivia.js'
import type { Header } from '../source/header.js'
import { type Edit, EditKind } from './edit.js'

export class FileEnds {
  readonly header: Header
  /** What the first line ends in. */
  readonly lineEnd: string
  /** Where a prepend goes. It is -1 until the first prepend. */
  prologueEnd = -1
  /** The comments that name the source's map, and that no edit has as its target. They are left out. */
  mapComments: readonly TextRange[]
  readonly #code: ScannedText

  constructor(code: ScannedText, header: Header) {
    this.header = header
    this.lineEnd = /\r\n?|\n/.exec(code.text)?.[0] ?? '\n'
    this.#code = code
    this.mapComments = mapCommentsOf(code.text)
  }

  notePrepend(): void {
    if (this.prologueEnd < 0) this.prologueEnd = prologueEndOf(this.#code.text, this.header.end)
  }

  /** For a file that has `mapComments`: an edit of one of them decides what becomes of it. */
  noteTarget({ start, end }: Edit): void {
    if (end <= this.mapComments[0].start) return
    this.mapComments = this.mapComments.filter(
      (comment) => end <= comment.start || start >= comment.end || (start < comment.start && end >= comment.end),
    )
  }

  /** Whether a value of `edit` needs a new line, if it comes right after the source's text up to `offset`. */
  needsNewLine(edit: Edit, offset: number): boolean {
    const { text } = this.#code
    // A directive may have no `;`.
    if (edit.kind === EditKind.Prepend && offset === this.prologueEnd && offset > this.header.end) {
      return offset === text.length || /['"]/.test(text[offset - 1])
    }
    if (offset < text.length) return false
    const comment = openCommentOf(this.#code)
    // An insert at the end, or an edit of the comment itself, is meant to go on in the comment.
    const isAround = edit.start < edit.end ? edit.start < (comment ?? 0) : edit.start < offset
    return comment !== undefined && (edit.kind === EditKind.Append || isAround)
  }
}
