// A coarse map has a segment only where a line or an edit starts. The text shows how far from there nothing was changed.

import { Char } from '../javascript/characters.js'
import type { Source } from '../source/source.js'
import { lastToken, nextToken } from '../source/tokens.js'

/**
 * A segment is `text` from `start` to `end`, and maps to `originalStart` in `original`. Returns how much of it comes
 * before the first token that differs.
 */
export function keptLength(text: string, start: number, end: number, original: string, originalStart: number): number {
  const length = Math.min(end - start, original.length - originalStart)
  let same = 0
  while (same < length && text.charCodeAt(start + same) === original.charCodeAt(originalStart + same)) same++
  const at = start + same
  if (at >= end || isBlank(text.charCodeAt(at))) return same
  return lastToken(text, start, at + ((text.codePointAt(at) as number) > 0xffff ? 2 : 1)) - start
}

/**
 * Whether a segment that starts at the offset `start` is for the token at the later offset `at`. oxc starts a segment
 * on the blank before its token, and Closure on the `;` of the statement before.
 */
export function isFirstToken(text: string, start: number, at: number): boolean {
  // Backwards, so that a long run of blanks is not read again for each token after it.
  while (at > start && isBlank(text.charCodeAt(at - 1))) at--
  return at === start || (at === start + 1 && text.charCodeAt(start) === Char.Semicolon)
}

/** The start of the token that has the character at `offset`, or `from` if that is later. */
export function tokenAround(text: string, from: number, offset: number): number {
  // Two more, so as not to split a surrogate pair.
  const to = Math.min(offset + 2, text.length)
  let start = from
  for (let next = nextToken(text, from, to); next <= offset && next < to; next = nextToken(text, next, to)) start = next
  return start
}

/** The offset of a line's ending. */
export function lineEndOf(code: Source, line: number): number {
  const text = code.text as string
  const starts = code.starts()
  if (line === starts.length) return text.length
  const last = starts[line] - 1
  const isPair = last > starts[line - 1] && text.charCodeAt(last - 1) === Char.Cr && text.charCodeAt(last) === Char.Lf
  return isPair ? last - 1 : last
}

function isBlank(unit: number): boolean {
  return unit < 128
    ? unit === Char.Space || (unit >= Char.Tab && unit <= Char.Cr)
    : /\s/.test(String.fromCharCode(unit))
}
