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
