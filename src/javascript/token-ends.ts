// Where a token ends, and where a bracket closes. `tokenEnd` takes a regular expression or JSX's text for code, which
// can mislead it. Where that matters, ask `ScannedText`, which reads the file from its start.

import { matchEnd } from './characters.js'
import { skipComment } from './trivia.js'
import { wordEnd } from './words.js'

const STRING = /"[^"\\\n\r]*(?:\\(?:\r\n|[\s\S])[^"\\\n\r]*)*"|'[^'\\\n\r]*(?:\\(?:\r\n|[\s\S])[^'\\\n\r]*)*'/y
const PATTERN = /\/(?:[^/\\[\n\r]|\\.|\[(?:[^\]\\\n\r]|\\.)*\])+\//y
/** Up to the next backtick, even if that opens a template within this one. */
const TEMPLATE = /`[^`\\]*(?:\\[\s\S][^`\\]*)*`/y

/** The end of the string that starts at `at`, if one does and its line closes it. */
export function stringEnd(text: string, at: number): number | undefined {
  return matchEnd(STRING, text, at)
}

/** The same for a regular expression, before its flags. Whether a `/` opens one is for `expectsOperand` to say. */
export function patternEnd(text: string, at: number): number | undefined {
  return matchEnd(PATTERN, text, at)
}

/** The end of the comment, string, template or word that starts at `at`, or else of that one character. */
export function tokenEnd(text: string, at: number): number {
  const first = text[at]
  if (first === '"' || first === "'") return stringEnd(text, at) ?? at + 1
  if (first === '`') return matchEnd(TEMPLATE, text, at) ?? at + 1
  return Math.max(first === '/' ? skipComment(text, at) : wordEnd(text, at), at + 1)
}

/** The first offset outside brackets, strings and comments that passes the test, or else `limit`. */
export function outsideBrackets(text: string, from: number, limit: number, test: (at: number) => boolean): number {
  for (let at = from, depth = 0; at < limit; ) {
    const next = tokenEnd(text, at)
    const isComment = text[at] === '/' && next > at + 1
    if (depth === 0 && !isComment && test(at)) return at
    if ('([{'.includes(text[at])) depth++
    else if (')]}'.includes(text[at]) && depth > 0) depth--
    at = next
  }
  return limit
}

/** The offset of the bracket that closes the one at `at`, or else `limit`. */
export function closerOf(text: string, at: number, limit = text.length): number {
  return outsideBrackets(text, at + 1, limit, (i) => ')]}'.includes(text[i]))
}
