// A coarse map has a segment only where a line or an edit starts. The text shows how far from there nothing was changed.

import type { Source } from '../source/source.js'
import { nextToken } from '../source/tokens.js'
import type { Segment } from './segment.js'

/** The column of the first token in the segment that differs from the source, or else where the segment ends. */
export function keptUpTo(code: Source, segment: Segment, nextColumn: number): number {
  const { line, source, originalLine, originalColumn } = segment
  // A segment on a byte order mark that was dropped stands before the line.
  const column = Math.max(segment.column, 0)
  const start = code.offsetOf(line, column)
  const originalStart = source?.offsetOf(originalLine, originalColumn + column - segment.column) ?? -1
  if (start < 0 || originalStart < 0) return column
  const text = code.text as string
  const original = source?.text as string
  const end = Math.min(start + nextColumn - column, start - column + code.line(line).text.length)
  let at = start
  while (at < end && text.charCodeAt(at) === original.charCodeAt(originalStart + at - start)) at++
  return column + (at < end && /\S/.test(text[at]) ? tokenAround(text, start, at) : at) - start
}

/** Whether the code has only white space from the segment's start up to a later column of its line. */
export function isAfterBlanks(code: Source, segment: Segment, column: number): boolean {
  let at = code.offsetOf(segment.line, column)
  if (at < 0) return false
  const start = at - column + segment.column
  // Backwards, so that a long run of blanks is not read again for each token after it.
  while (at > start && /\s/.test((code.text as string).charAt(at - 1))) at--
  return at === start
}

/** The start of the token that has the character at `offset`, or `from` if that is later. */
export function tokenAround(text: string, from: number, offset: number): number {
  // Two more, so as not to split a surrogate pair.
  const to = Math.min(offset + 2, text.length)
  let start = from
  for (let next = nextToken(text, from, to); next <= offset && next < to; next = nextToken(text, next, to)) start = next
  return start
}
