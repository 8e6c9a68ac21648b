// A coarse map has a segment only where a line or an edit starts. The text shows how far from there nothing was changed.

import type { Source } from '../source/source.js'
import { nextToken } from '../source/tokens.js'
import type { Segment } from './input-map.js'

/** The column before which each token from the segment's start on is as in the source. It is at most `nextColumn`. */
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

/** The start of the token that has the character at `offset`, or `from` if that is later. */
export function tokenAround(text: string, from: number, offset: number): number {
  // Two more, so as not to split a surrogate pair.
  const to = Math.min(offset + 2, text.length)
  let start = from
  for (let next = nextToken(text, from, to); next <= offset && next < to; next = nextToken(text, next, to)) start = next
  return start
}
