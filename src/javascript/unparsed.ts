// Reads source text for which there are no nodes to go by, such as removed code. This is no parser: a regular
// expression or JSX text can mislead it, and a comment is then written a little early or late.

import { CharClass, charClassOf } from './characters.js'
import { skipSpace } from './trivia.js'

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

/** The words that the printer writes between one node and the next. */
const KEYWORDS = new Set(
  `abstract accessor as assert asserts async await break case catch class const continue debugger declare default defer
  delete do else enum export extends finally for from function get if implements import in infer instanceof interface is
  keyof let module namespace new of out override private protected public readonly require return satisfies set source
  static switch throw try type typeof unique using var void while with yield`.split(/\s+/),
)

function isLowerCase(unit: number): boolean {
  return unit >= 97 && unit <= 122
}

/** Any other character of a name, a number or the end of a string. */
function isInLeaf(unit: number): boolean {
  if (unit > 127) return charClassOf(unit) !== CharClass.Space
  return (unit >= 48 && unit <= 57) || (unit >= 65 && unit <= 90) || unit === 95 || unit === 34 || unit === 39
}

/** Whether a name or literal stands between two places. */
export function hasLeaf(text: string, from: number, to: number): boolean {
  for (let at = from; at < Math.min(to, text.length); at = PIECE.lastIndex) {
    PIECE.lastIndex = at
    const piece = PIECE.exec(text)?.[0] ?? ''
    if (
      charClassOf(piece.charCodeAt(0)) === CharClass.Quote ||
      (/^[\w$\x80-\uffff]/.test(piece.trim()) && !KEYWORDS.has(piece))
    )
      return true
  }
  return false
}

/** Goes back from `end`, at most to `floor`, over all that is no name or literal. */
export function afterLastLeaf(text: string, floor: number, end: number): number {
  let at = end
  while (at > floor) {
    // The parser's array may have been filtered, so a comment can stand above `floor`.
    if (text.charCodeAt(at - 1) === 47 && text.charCodeAt(at - 2) === 42) {
      const opening = text.slice(floor, at - 2).lastIndexOf('/*')
      at = opening < 0 ? at - 1 : floor + opening
      continue
    }
    let start = at
    while (start > floor && isLowerCase(text.charCodeAt(start - 1))) start--
    if (start > floor && isInLeaf(text.charCodeAt(start - 1))) break
    if (start < at && !KEYWORDS.has(text.slice(start, at))) break
    at = start < at ? start : at - 1
  }
  return at
}
