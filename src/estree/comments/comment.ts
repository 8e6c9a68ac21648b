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

const ANNOTATION = /[#@]__(PURE|NO_SIDE_EFFECTS)__/

export const LINE_END = /[\n\r\u2028\u2029]/

/** What an annotation tells bundlers that they may remove. */
export const enum Marks {
  Nothing,
  Call,
  Function,
}

export class Note {
  readonly comment: Comment
  readonly isLine: boolean
  /** What is printed of it. */
  value: string
  marks: Marks
  readonly start: number
  readonly end: number
  /** It is printed, or about to be. */
  isTaken = false
  /** There is a line end right before it, and right after it. */
  hasBreakBefore = false
  hasBreakAfter: boolean
  /** There is a blank line right before it, or nothing. */
  isApart = false
  /** There is code before it on its line, and none after it. Other comments may stand between. */
  followsCode = false
  endsLine: boolean
  /** Where the code before it ends and the code after it starts, and the first character of that. */
  codeBefore = -1
  codeAfter = -1
  nextCharacter = ''
  /** Between here and the comment there is no name or literal. */
  clearFrom = -1
  /** From here on, the next token may be the one after it. */
  nearFrom = -1
  /** Where the comment before it ends, and where the next starts, of those that are printed. */
  floor = 0
  ceiling = Infinity
  /** The text in which it stands, if that is known. */
  text: string | undefined

  constructor(comment: Comment, start: number, end: number) {
    this.comment = comment
    this.isLine = IS_LINE.get(comment.type) as boolean
    this.value = comment.value
    this.marks = marksOf(comment)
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

  get isAnnotation(): boolean {
    return this.marks !== Marks.Nothing
  }

  /** It is an annotation and nothing more, so nothing else is lost with it. */
  get isBareAnnotation(): boolean {
    return this.isAnnotation && !/[^\s*!]/.test(this.value.replace(ANNOTATION, ''))
  }

  /** Returns its annotation as a comment of its own, at the same place, and keeps the rest. */
  takeAnnotation(): Note {
    const annotation = new Note({ type: 'Block', value: ANNOTATION.exec(this.value)?.[0] ?? '' }, this.start, this.end)
    annotation.text = this.text
    annotation.codeBefore = this.codeBefore
    annotation.codeAfter = this.codeAfter
    this.value = this.value.replace(new RegExp(` ?${annotation.value}`, 'g'), '')
    this.marks = Marks.Nothing
    return annotation
  }

  standAlone(): void {
    this.followsCode = false
    this.hasBreakBefore = this.hasBreakAfter = this.endsLine = true
  }
}

/** Bundlers find an annotation among other words too, as in a doc comment. In a line comment that is taken for prose. */
export function marksOf({ type, value }: Comment): Marks {
  const found = value.includes('__') && ANNOTATION.exec(value)
  if (!found || (IS_LINE.get(type) && found[0] !== value.trim())) return Marks.Nothing
  return found[1] === 'PURE' ? Marks.Call : Marks.Function
}

export function expectComment(comment: Comment, what: string): Comment {
  if (IS_LINE.has(comment?.type) && typeof comment.value === 'string') return comment
  return fail(`each of ${what}`, 'a comment, with the type "Line" or "Block" and a value', comment)
}
