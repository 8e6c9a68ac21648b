// A coarse map has a segment only where a line or an edit starts. The text shows how far from there nothing was changed.

import type { Source } from '../source/source.js'
import { lastToken, nextToken } from '../source/tokens.js'
import type { Segment } from './segment.js'

const TAB = 9
const LF = 10
const CR = 13
const SPACE = 32
const SEMICOLON = 59

/** The column of the first token in the segment that differs from the source, or else where the segment ends. */
export function keptUpTo(code: Source, segment: Segment, endColumn: number): number {
  const { line, source, originalLine, originalColumn } = segment
  // A segment on a byte order mark that was dropped stands before the line.
  const column = Math.max(segment.column, 0)
  const start = code.offsetOf(line, column)
  const originalStart = source?.offsetOf(originalLine, originalColumn + column - segment.column) ?? -1
  if (start < 0 || originalStart < 0) return column
  const text = code.text as string
  const original = source?.text as string
  const end = start + endColumn - column
  const length = Math.min(end - start, original.length - originalStart)
  let same = 0
  while (same < length && text.charCodeAt(start + same) === original.charCodeAt(originalStart + same)) same++
  const at = start + same
  if (at >= end || isBlank(text.charCodeAt(at))) return column + same
  return column + lastToken(text, start, at + ((text.codePointAt(at) as number) > 0xffff ? 2 : 1)) - start
}

/**
 * Whether a later column of its line has the token that a segment is for. oxc starts a segment on the blank before its
 * token, and Closure on the `;` of the statement before.
 */
export function isFirstToken(code: Source, segment: Segment, column: number): boolean {
  let at = code.offsetOf(segment.line, column)
  if (at < 0) return false
  const text = code.text as string
  const start = at - column + segment.column
  // Backwards, so that a long run of blanks is not read again for each token after it.
  while (at > start && isBlank(text.charCodeAt(at - 1))) at--
  return at === start || (at === start + 1 && text.charCodeAt(start) === SEMICOLON)
}

/** The start of the token that has the character at `offset`, or `from` if that is later. */
export function tokenAround(text: string, from: number, offset: number): number {
  // Two more, so as not to split a surrogate pair.
  const to = Math.min(offset + 2, text.length)
  let start = from
  for (let next = nextToken(text, from, to); next <= offset && next < to; next = nextToken(text, next, to)) start = next
  return start
}

/** Without the line's ending. It is 0 if the text is not known, or has no such line. */
export function lineLengthOf(code: Source, line: number): number {
  const start = code.offsetOf(line, 0)
  if (start < 0) return 0
  const text = code.text as string
  const starts = code.starts()
  if (line === starts.length) return text.length - start
  const last = starts[line] - 1
  const isPair = last > start && text.charCodeAt(last) === LF && text.charCodeAt(last - 1) === CR
  return (isPair ? last - 1 : last) - start
}

function isBlank(unit: number): boolean {
  return unit < 128 ? unit === SPACE || (unit >= TAB && unit <= CR) : /\s/.test(String.fromCharCode(unit))
}
