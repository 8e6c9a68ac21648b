// Blank lines and indentation in the source text.

import { CharClass, charClassOf, endsLine } from './characters.js'
import { skipComment } from './trivia.js'

export const BLANK_LINE = /(?:\r\n|\r(?!\n)|[\n\u2028\u2029])[^\S\r\n\u2028\u2029]*(?=[\r\n\u2028\u2029])/g

/** Whether a blank line follows `at`, before any code and before `limit`. Those within a comment do not count. */
export function hasBlankAfter(text: string, at: number, limit: number): boolean {
  for (let from = at; from < limit; ) {
    let to = from
    while (to < limit && /[\s,]/.test(text[to])) to++
    if (isBlank(text, from, to)) return true
    from = skipComment(text, to)
    if (from === to) break
  }
  return false
}

/** Whether a blank line stands before `at`, after any code and after `floor`. It goes back over comments that fill their lines. */
export function hasBlankBefore(text: string, floor: number, at: number): boolean {
  for (let to = at; to > floor; ) {
    let from = to
    while (from > floor && /\s/.test(text[from - 1])) from--
    if (isBlank(text, from, to)) return true
    const isAtLineEnd = from > floor && text.slice(from, to).includes('\n')
    const last = text.endsWith('*/', from)
      ? text.lastIndexOf('/*', from - 3)
      : isAtLineEnd
        ? lineCommentIn(text, from)
        : -1
    if (last < floor) break
    to = last
  }
  return false
}

function isBlank(text: string, from: number, to: number): boolean {
  return to - from > 1 && text.slice(from, to).search(BLANK_LINE) >= 0
}

/** Where the line that ends at `end` has its `//`, if it has nothing before that. */
function lineCommentIn(text: string, end: number): number {
  const start = text.lastIndexOf('\n', end - 1) + 1
  const indentation = /^\s*(?=\/\/)/.exec(text.slice(start, end))
  return indentation ? start + indentation[0].length : -1
}

/** The indentation of the line that holds `start`, unless that is a long way back. */
export function marginBefore(text: string, start: number): string {
  let lineStart = start
  for (; lineStart > 0 && !endsLine(text.charCodeAt(lineStart - 1)); lineStart--) if (start - lineStart > 500) return ''
  let end = lineStart
  while (end < start && charClassOf(text.charCodeAt(end)) === CharClass.Space) end++
  return text.slice(lineStart, end)
}
