// Gives nodes and comments numbers that can be compared, whether they have offsets or lines and columns.

import type { Located, Position } from '../../source/node.js'
import type { Source } from '../../source/source.js'
import { identifierAt, skipTo } from '../scan/tokens.js'

export const NOWHERE = -1

/** With no text to count in, a position is its line times this, plus its column. */
const LINE = 2 ** 26

interface Decorated extends Located {
  decorators?: Located[]
  typeAnnotation?: Located | null
  optional?: boolean
  declaration?: Decorated | null
  parameter?: Decorated
  left?: Decorated
}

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

  /** Where a node's text starts: with its decorators, though its parser may start it after them. */
  firstOf(node: Decorated): number {
    const start = this.startOf(node)
    const first = node.decorators?.[0] ?? (node.declaration ?? node.parameter ?? node.left)?.decorators?.[0]
    const earlier = first ? this.startOf(first) : NOWHERE
    return earlier === NOWHERE ? start : Math.min(start, earlier)
  }

  /** Where the name itself stands in an identifier, between its decorators and its type. */
  nameIn(node: Decorated, name: string): [start: number, end: number] {
    const { text } = this
    const afterDecorators = this.endOf(node.decorators?.at(-1) ?? {})
    let start = this.startOf(node)
    if (afterDecorators > start) {
      const end = node.typeAnnotation ? this.startOf(node.typeAnnotation) : this.endOf(node)
      start = text ? skipTo(text, afterDecorators, end, NOWHERE) : end - name.length - (node.optional ? 1 : 0)
    }
    return [start, Math.min(start + ((text && identifierAt(text, start)) || name).length, this.endOf(node))]
  }

  /** Offsets alone do not show it, so then it is a guess: at most one character stands between the two. */
  shareLine(earlier: number, later: number): boolean {
    return this.isByLine ? Math.floor(earlier / LINE) === Math.floor(later / LINE) : later - earlier <= 1
  }

  /** 0 if it is not known. */
  linesBetween(earlier: number, later: number): number {
    return this.isByLine ? Math.floor(later / LINE) - Math.floor(earlier / LINE) : 0
  }

  #at(position: Position | undefined): number {
    if (!position || !(position.line >= 1 && position.column >= 0)) return NOWHERE
    if (this.isByLine) return position.line * LINE + position.column
    return this.#source?.offsetOf(position.line, position.column) ?? NOWHERE
  }
}
