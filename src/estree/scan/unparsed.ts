// Finds its way through source text whose nodes are no longer in the tree. It is no parser: a regular expression or
// JSX text can mislead it, and a comment is then written a little early or late.

import { skipSpace } from './tokens.js'

/** A comment, a string, a template, a word, or one character. */
const PIECE =
  /\/\/.*|\/\*[\s\S]*?\*\/|"[^"\\\n]*(?:\\.[^"\\\n]*)*"|'[^'\\\n]*(?:\\.[^'\\\n]*)*'|`[^`\\]*(?:\\[\s\S][^`\\]*)*`|[\w$]+|[\s\S]/y
/** At the start of a line, these go on with the statement before. */
const CONTINUATION = /[.,?:=*/%&|^<>{]|(else|catch|finally)\b/y

/** The first offset outside brackets, strings and comments that passes the test, or else `limit`. */
export function outsideBrackets(text: string, from: number, limit: number, test: (at: number) => boolean): number {
  for (let at = from, depth = 0; at < limit; ) {
    PIECE.lastIndex = at
    PIECE.test(text)
    const next = PIECE.lastIndex
    const isComment = text[at] === '/' && next > at + 1
    if (depth === 0 && !isComment && test(at)) return at
    if ('([{'.includes(text[at])) depth++
    else if (')]}'.includes(text[at]) && depth > 0) depth--
    at = next
  }
  return limit
}

/** Where the statement or member that starts at `from` ends, with or without a semicolon. */
export function endOfStatement(text: string, from: number, limit: number): number {
  let end = from
  outsideBrackets(text, from, limit, (at) => {
    if (text[at] === '}') return true
    if (/\s/.test(text[at])) return false
    PIECE.lastIndex = at
    const piece = PIECE.exec(text)?.[0] ?? ''
    const closer = '([{'.includes(piece) && outsideBrackets(text, at + 1, limit, (i) => ')]}'.includes(text[i]))
    end = Math.min(closer === false ? at + piece.length : closer + 1, limit)
    const next = skipSpace(text, end)
    CONTINUATION.lastIndex = next
    if (CONTINUATION.test(text)) return false
    return piece === ';' || (/[\w$'"`)\]}]/.test(text[end - 1]) && text.slice(end, next).includes('\n'))
  })
  return end
}
