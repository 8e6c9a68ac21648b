// Tools differ on whether a byte order mark takes a column: Sass counts the one that it writes, and tsc does not. A map
// does not say, so its first line is tried both ways.

import { wordEnd } from '../javascript/words.js'
import type { Segment } from './segment.js'

export const BYTE_ORDER_MARK = '\ufeff'

/** A mapping on white space is common, so it only breaks a tie. */
const SLIGHT = 2 ** -10

/** `line` is the text of the first line after the mark, and `segments` are on that line. In a tie, the mark counts. */
export function countsMark(line: string, segments: readonly Segment[]): boolean {
  const misfitOf = (text: string): number => segments.reduce((sum, segment) => sum + misfitAt(text, segment), 0)
  return misfitOf(BYTE_ORDER_MARK + line) <= misfitOf(line)
}

function misfitAt(text: string, { column, source, originalLine, originalColumn }: Segment): number {
  const isInWord = column > 0 && wordEnd(text.slice(column - 1, column + 1), 0) === 2
  if (column > text.length || isInWord) return 1
  const original = source?.text?.[source.offsetOf(originalLine, originalColumn)]
  // Where the original is known, most tokens are spelled as they are there.
  if (original !== undefined && original === text[column]) return -1
  if (text[column] === BYTE_ORDER_MARK) return 1
  return /\S/.test(text.charAt(column)) ? 0 : SLIGHT
}
