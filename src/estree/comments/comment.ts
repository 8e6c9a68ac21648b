// A comment, with how it stood among the lines of its source. These facts are read once, and never change.

import { LINE_END } from '../../javascript/characters.js'
import { About, ANNOTATION, aboutOf, isOnlyAnnotation, Marks, marksOf } from '../../javascript/comment-kinds.js'
import { fail } from '../../source/errors.js'
import { Offset } from '../tree/place.js'
import type { Comment } from '../types.js'

/** Whether each parser's type of comment runs to the end of its line. */
const IS_LINE = new Map([
  ...'Line CommentLine SingleLine HTMLOpen HTMLClose Hashbang HashbangComment Shebang'
    .split(' ')
    .map((type) => [type, true] as const),
  ...'Block CommentBlock MultiLine'.split(' ').map((type) => [type, false] as const),
])

/** A comment while its surroundings are being read. Places are offsets, or with no text what `Positions` gives. */
export interface CommentDraft {
  /** The text between the delimiters. */
  value: string
  isLine: boolean
  marks: Marks
  about: About
  /** It is an annotation or a hint, and a node follows it. */
  isTied: boolean
  start: number
  end: number
  /** The text of its source, if that is known. */
  text: string | undefined
  /** A line ends right before the comment, and right after it. */
  hasBreakBefore: boolean
  hasBreakAfter: boolean
  /** Its line has code before it, and no code after it. Other comments may stand between. */
  followsCode: boolean
  endsLine: boolean
  /** Where the code before it ends and the code after it starts, and the first character of that code. */
  codeBefore: number
  codeAfter: number
  nextCharacter: string
  /** Where the last name or literal before it ends. Only keywords and punctuation stand between. */
  leafBefore: number
  /** From this place on, the printer's next token may be the one that follows the comment. */
  nearFrom: number
  /** Where the comment before it ends and the next one starts, of those that are printed. */
  previousEnd: number
  nextStart: number
}

export type SourceComment = Readonly<CommentDraft>

/** For a comment that gets a line of its own. */
export const ON_OWN_LINE = { followsCode: false, hasBreakBefore: true, hasBreakAfter: true, endsLine: true }

export function draftOf(comment: Comment, start: number = Offset.Unknown, end: number = Offset.Unknown): CommentDraft {
  const isLine = isLineComment(comment)
  // biome-ignore format: a line for what is given, and the rest for what is read later
  return {
    value: comment.value, isLine, marks: marksOf(comment.value), about: aboutOf(comment.value, isLine), start, end,
    text: undefined, isTied: false,
    hasBreakBefore: false, hasBreakAfter: isLine, followsCode: false, endsLine: isLine, nextCharacter: '',
    codeBefore: -1, codeAfter: -1, leafBefore: -1, nearFrom: -1, previousEnd: 0, nextStart: Infinity,
  }
}

export function isLineComment({ type }: Comment): boolean {
  return IS_LINE.get(type) === true
}

export function expectComment(comment: Comment, what: string): Comment {
  if (IS_LINE.has(comment?.type) && typeof comment.value === 'string') return comment
  return fail(`each of ${what}`, 'a comment, with the type "Line" or "Block" and a value', comment)
}

/** As in `a() // why`. */
export function isTrailing(comment: SourceComment): boolean {
  return comment.followsCode && comment.endsLine
}

/** Whether a comment is about the code before it: it is trailing, or stands as in `f(a /* why *\/, b)`. */
export function isAboutCodeBefore(comment: SourceComment): boolean {
  return comment.followsCode && (comment.endsLine || /[,;)\]}]/.test(comment.nextCharacter))
}

export function isMultiline({ value }: SourceComment): boolean {
  return LINE_END.test(value)
}

/** To the grammar, a block of several lines is a line end. */
export function breaksLine(comment: SourceComment): boolean {
  return comment.endsLine || isMultiline(comment)
}

export function isAnnotation({ marks }: SourceComment): boolean {
  return marks !== Marks.Nothing
}

/** Whether a tool would take the comment to be about whatever node comes after it. */
export function isAboutNextNode(comment: SourceComment): boolean {
  return isAnnotation(comment) || comment.about === About.NextNode
}

/** To TypeScript, JSDoc's `@type` right before parentheses is a cast. */
export function isCast({ nextCharacter, isLine, value }: SourceComment): boolean {
  return nextCharacter === '(' && !isLine && /^\*[\s\S]*@(type|satisfies)\b/.test(value)
}

/** An annotation with no other words, so nothing else is lost if it is dropped. */
export function isBareAnnotation(comment: SourceComment): boolean {
  return isAnnotation(comment) && isOnlyAnnotation(comment.value)
}

/** Makes two comments, at the same place, of one that has an annotation among other words. */
export function splitAnnotation(comment: SourceComment): [annotation: SourceComment, words: SourceComment] {
  const { start, end, text, codeBefore, codeAfter, isTied } = comment
  const value = ANNOTATION.exec(comment.value)?.[0] ?? ''
  return [
    { ...draftOf({ type: 'Block', value }, start, end), text, codeBefore, codeAfter, isTied },
    {
      ...comment,
      value: comment.value.replace(new RegExp(` ?${value}`, 'g'), ''),
      marks: Marks.Nothing,
      isTied: false,
    },
  ]
}
