// Questions about the code around an offset of JavaScript text. The text is scanned at the first that needs it.

import { firstIndex, indexFrom } from '../source/search.js'
import { type Scan, scan } from './find-comments.js'
import type { TextRange } from './trivia.js'

function rangeAt(ranges: readonly TextRange[], offset: number): TextRange | undefined {
  const range = ranges[firstIndex(ranges.length, (index) => ranges[index].end > offset)]
  return range?.start <= offset ? range : undefined
}

export class ScannedText {
  readonly text: string
  readonly #fileName: string
  #scan: Scan | undefined

  constructor(text: string, fileName = '') {
    this.text = text
    this.#fileName = fileName
  }

  get #scanned(): Scan {
    this.#scan ??= scan(this.text, this.#fileName)
    return this.#scan
  }

  get comments(): readonly TextRange[] {
    return this.#scanned.comments
  }

  /** The comment that holds the character at `offset`. */
  commentAt(offset: number): TextRange | undefined {
    return rangeAt(this.comments, offset)
  }

  /** The comments between `offset` and the code before it. */
  commentsBefore(offset: number): readonly TextRange[] {
    const { comments } = this
    return comments.slice(indexFrom(comments, this.codeEndBefore(offset)), indexFrom(comments, offset))
  }

  isCode(offset: number): boolean {
    return rangeAt(this.#scanned.texts, offset) === undefined
  }

  /** Where the code before `offset` ends, less blanks and comments. The search stops at `floor`. */
  codeEndBefore(offset: number, floor = 0): number {
    for (let end = offset; ; ) {
      while (end > floor && /\s/.test(this.text[end - 1])) end--
      const comment = end > floor ? this.commentAt(end - 1) : undefined
      if (!comment) return Math.max(end, floor)
      end = comment.start
    }
  }

  /** The offset of the other half of the `(`, `)` or `[` at `offset`. With none, it is just outside the text. */
  partnerOf(offset: number): number {
    const { text } = this
    const own = text[offset]
    const other = own === '[' ? ']' : own === '(' ? ')' : '('
    const step = own === ')' ? -1 : 1
    let at = offset + step
    for (let depth = 1; at >= 0 && at < text.length; at += step) {
      if ((text[at] === own || text[at] === other) && this.isCode(at)) depth += text[at] === own ? 1 : -1
      if (depth === 0) break
    }
    return at
  }
}
