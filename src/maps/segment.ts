import type { Position } from '../source/node.js'
import type { Source } from '../source/source.js'

/** One mapping of an input map, at its generated position. Lines count from 1 and columns from 0. */
export interface Segment extends Position {
  /** Undefined where the text is unmapped. */
  source: Source | undefined
  originalLine: number
  originalColumn: number
  name: string | undefined
  /** The segment maps character for character up to the next segment, also over line ends. */
  isRange: boolean
}

export function blankSegment(): Segment {
  return { line: 1, column: 0, source: undefined, originalLine: 1, originalColumn: 0, name: undefined, isRange: false }
}

/** Changes a segment that maps character for character to what it says of a later position, and returns it. */
export function moveTo(segment: Segment, line: number, column: number): Segment {
  // On a later line the columns are equal.
  segment.originalColumn = line === segment.line ? segment.originalColumn + column - segment.column : column
  segment.originalLine += line - segment.line
  segment.line = line
  segment.column = column
  segment.name = undefined
  return segment
}
