// Gives nodes and comments numbers that can be compared, whether they have offsets or lines and columns.

import type { Located, Position } from '../../source/node.js'
import type { Source } from '../../source/source.js'

export const NOWHERE = -1

/** With no text to count in, a position is its line times this, plus its column. */
const LINE = 2 ** 26

export class Positions {
  readonly text: string | undefined
  readonly isByLine: boolean
  readonly #source: Source | undefined

  constructor(source: Source | undefined, isByLine: boolean) {
    this.text = source?.text
    this.isByLine = isByLine
    this.#source = source
  }

  startOf(node: Located): number {
    return (this.isByLine ? undefined : (node.start ?? node.range?.[0])) ?? this.#at(node.loc?.start)
  }

  endOf(node: Located): number {
    return (this.isByLine ? undefined : (node.end ?? node.range?.[1])) ?? this.#at(node.loc?.end)
  }

  /** Offsets alone do not show it, so then it is a guess: at most one character stands between the two. */
  shareLine(earlier: number, later: number): boolean {
    return this.isByLine ? Math.floor(earlier / LINE) === Math.floor(later / LINE) : later - earlier <= 1
  }

  #at(position: Position | undefined): number {
    if (!position || !(position.line >= 1 && position.column >= 0)) return NOWHERE
    if (this.isByLine) return position.line * LINE + position.column
    return this.#source?.offsetOf(position.line, position.column) ?? NOWHERE
  }
}
