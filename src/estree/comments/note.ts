// One comment, with how it stood among the lines of its source.

import { fail } from '../../source/errors.js'
import type { Comment } from '../types.js'

/** Whether each parser's type of comment runs to the end of its line. */
const IS_LINE = new Map([
  ...'Line CommentLine SingleLine HTMLOpen HTMLClose Hashbang HashbangComment Shebang'
    .split(' ')
    .map((type) => [type, true] as const),
  ...'Block CommentBlock MultiLine'.split(' ').map((type) => [type, false] as const),
])

export const LINE_END = /[\n\r\u2028\u2029]/

export class Note {
  readonly isLine: boolean
  readonly value: string
  readonly start: number
  readonly end: number
  /** It is printed, or about to be. */
  isTaken = false
  /** There is a line end right before it, and right after it. */
  hasBreakBefore = false
  hasBreakAfter: boolean
  /** There is code before it on its line, and none after it. Other comments may stand between. */
  followsCode = false
  endsLine: boolean
  /** Where the code before it ends and the code after it starts, and the first character of that. */
  codeBefore = -1
  codeAfter = -1
  nextCharacter = ''
  /** Between here and the comment there is no name or literal. */
  clearFrom = -1
  /** The text in which it stands, if that is known. */
  text: string | undefined

  constructor(comment: Comment, start: number, end: number) {
    this.isLine = IS_LINE.get(comment.type) as boolean
    this.value = comment.value
    this.start = start
    this.end = end
    this.hasBreakAfter = this.endsLine = this.isLine
  }

  get isTrailing(): boolean {
    return this.followsCode && this.endsLine
  }

  get hasLines(): boolean {
    return LINE_END.test(this.value)
  }

  /** To the grammar, a block of several lines is a line end. */
  get breaksLine(): boolean {
    return this.endsLine || this.hasLines
  }

  /** It tells bundlers that the call or function after it can be removed. */
  get isAnnotation(): boolean {
    return /^\s*[#@]__(PURE|NO_SIDE_EFFECTS)__\s*$/.test(this.value)
  }

  standAlone(): void {
    this.followsCode = false
    this.hasBreakBefore = this.hasBreakAfter = this.endsLine = true
  }
}

export function expectComment(comment: Comment, what: string): Comment {
  if (IS_LINE.has(comment?.type) && typeof comment.value === 'string') return comment
  return fail(`each of ${what}`, 'a comment, with the type "Line" or "Block" and a value', comment)
}
