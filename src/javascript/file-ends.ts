// What holds only at the top or at the end of a file. This goes by the text alone, and so serves CSS too.

import { headerOf } from '../source/header.js'
import { LINE_END, matchEnd } from './characters.js'
import { isPragma, namesMap } from './comment-kinds.js'
import { findComments } from './find-comments.js'
import type { ScannedText } from './scanned-text.js'
import { stringEnd } from './token-ends.js'
import { skipComment, skipSpace, type TextRange, textOfComment } from './trivia.js'

const CHARSET = '@charset '
const REST_OF_LINE = /(?:[ \t]|\/\*(?:(?!\*\/).)*\*\/)*(?:\/\/.*)?(?:\r\n|[\n\r\u2028\u2029]|$)/y
/** What makes the string before it part of a longer expression, even from another line. */
const CONTINUATION = /[.,([`*/%<>=&|^?]|[-+](?![-+])|!=|in(stanceof)?\b/y

/**
 * The offset after a file's prologue: its header, `@charset`, its `'use …'` directives and the pragmas among them. The
 * rest of the last one's line belongs to it, unless that holds code.
 */
export function prologueEndOf(text: string, headerEnd: number): number {
  let end = headerEnd
  for (let at = headerEnd; at < text.length; ) {
    const start = at
    at = text[start] === '/' ? skipComment(text, start) : start
    if (at > start) {
      if (isPragma(textOfComment(text, { start, end: at }), text[start + 1] === '/')) end = at
    } else if (text[start].trim() === '') at++
    else {
      const isCharset = text.startsWith(CHARSET, start)
      const closed = stringEnd(text, isCharset ? start + CHARSET.length : start)
      at = closed ? statementEnd(text, closed) : -1
      if (at < 0) break
      if (isCharset || text.startsWith('use ', start + 1)) end = at
    }
  }
  return end > headerEnd ? (matchEnd(REST_OF_LINE, text, end) ?? end) : end
}

/** The end of the statement that is only the string which ends at `end`, or -1 if more belongs to that statement. */
function statementEnd(text: string, end: number): number {
  const next = skipSpace(text, end)
  if (text[next] === ';') return next + 1
  const isEnded = next === text.length || (LINE_END.test(text.slice(end, next)) && !matchEnd(CONTINUATION, text, next))
  return isEnded ? end : -1
}

/** Whether added text works only above a directive: it starts with a hashbang or `@charset`, or is only pragmas. */
export function belongsAtTop(text: string): boolean {
  if (headerOf(text).end > 0 || text.startsWith(CHARSET)) return true
  return skipSpace(text, 0) === text.length && prologueEndOf(text, 0) > 0
}

/** Where the line comment or hashbang starts in which the text ends, with no line end after it. */
export function openCommentOf(code: ScannedText): number | undefined {
  const { text } = code
  const { markEnd, textEnd } = headerOf(text)
  if (textEnd > markEnd && textEnd === text.length) return markEnd
  const start = text.includes('//', text.lastIndexOf('\n')) ? code.commentAt(text.length - 1)?.start : undefined
  return start !== undefined && text[start + 1] === '/' ? start : undefined
}

/** A line with no quote and no star cannot end a string or a longer comment, so it is a comment whatever is above. */
const SURE_COMMENT = /^\/\/[^'"`*\r\u2028\u2029]*$/

/** The `sourceMappingURL` and `debugId` comments that no code follows, in order. */
export function mapCommentsOf(text: string): TextRange[] {
  const found: TextRange[] = []
  let rest = text.trimEnd()
  let start = rest.lastIndexOf('\n') + 1
  // These are the usual last lines, and they spare a scan of the whole file.
  while (rest.startsWith('//', start) && SURE_COMMENT.test(rest.slice(start))) {
    found.push({ start, end: skipComment(text, start) })
    rest = rest.slice(0, start).trimEnd()
    start = rest.lastIndexOf('\n') + 1
  }
  const mayEndInComment = rest.endsWith('*/') || rest.includes('//', start)
  if (mayEndInComment && (rest.includes('sourceMappingURL=') || rest.includes('debugId='))) {
    let end = rest.length
    for (const comment of findComments(text, '', end).reverse()) {
      if (comment.start >= end) continue
      if (text.slice(comment.end, end).trim() !== '') break
      found.push(comment)
      end = comment.start
    }
  }
  return found.filter((comment) => namesMap(textOfComment(text, comment))).reverse()
}
