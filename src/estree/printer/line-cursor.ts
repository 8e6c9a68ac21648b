// The line that a reader of a source is on. Most offsets are on the same line as the last, and then cost no call.

import { floorIndex } from '../../source/lines.js'

export class LineCursor {
  /** These are declared only, since initializers are a further call. The line counts from 1. */
  declare protected line: number
  declare protected lineStart: number
  declare protected nextLineStart: number
  declare protected starts: ArrayLike<number>
  declare protected sourceLength: number

  constructor(starts: ArrayLike<number>, sourceLength: number) {
    this.readLines(starts, sourceLength)
  }

  /** Until a line is found, no offset is on it. */
  protected readLines(starts: ArrayLike<number>, sourceLength: number): void {
    this.line = this.lineStart = this.nextLineStart = 0
    this.starts = starts
    this.sourceLength = sourceLength
  }

  protected findLine(offset: number): void {
    const { starts, line: last } = this
    const isNext = offset >= this.nextLineStart && last + 1 < starts.length && offset < starts[last + 1]
    const line = (isNext ? last : floorIndex(starts, offset, last > 0 ? last - 1 : 0)) + 1
    this.line = line
    this.lineStart = starts[line - 1]
    this.nextLineStart = line < starts.length ? starts[line] : this.sourceLength + 1
  }
}
