// Reads source text for which there are no nodes to go by, such as removed code. This is no parser: a regular
// expression or JSX text can mislead it, and a comment is then written a little early or late.

import { CharClass, charClassOf, matchEnd } from './characters.js'
import { closerOf, outsideBrackets, tokenEnd } from './token-ends.js'
import { skipSpace } from './trivia.js'

/** At the start of a line, these go on with the statement before. */
const CONTINUATION = /[.,?:=*/%&|^<>{]|(else|catch|finally)\b/y

/** Where the statement or member that starts at `from` ends, with or without a semicolon. */
export function endOfStatement(text: string, from: number, limit: number): number {
  let end = from
  outsideBrackets(text, from, limit, (at) => {
    if (text[at] === '}') return true
    if (/\s/.test(text[at])) return false
    const last = '([{'.includes(text[at]) ? closerOf(text, at, limit) + 1 : tokenEnd(text, at)
    end = Math.min(last, limit)
    const next = skipSpace(text, end)
    if (matchEnd(CONTINUATION, text, next)) return false
    return text[at] === ';' || (/[\w$'"`)\]}]/.test(text[end - 1]) && text.slice(end, next).includes('\n'))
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
  for (let at = from, end = at; at < Math.min(to, text.length); at = end) {
    end = tokenEnd(text, at)
    const charClass = charClassOf(text.charCodeAt(at))
    const isWord = charClass === CharClass.Word && text[at] !== '#' && text[at] !== '\\'
    if (charClass === CharClass.Quote || (isWord && !KEYWORDS.has(text.slice(at, end)))) return true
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
