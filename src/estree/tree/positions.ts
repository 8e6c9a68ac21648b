// Gives the nodes and comments of one source numbers that can be compared, also where its text is not known.

import { skipTo } from '../../javascript/trivia.js'
import { identifierAt } from '../../javascript/words.js'
import {
  isPosition,
  type Located,
  ownEndOf,
  ownStartOf,
  type Position,
  statedEndOf,
  statedStartOf,
} from '../../source/node.js'
import type { Source } from '../../source/source.js'
import { Offset } from './place.js'

/** What a position is. */
export const enum Scale {
  /** The offset in the text that the node states, by its `loc` if it has one. */
  Stated,
  /** The node's own offset. For a source with no text, or whose lines the parser counted in another way. */
  Offsets,
  /** The line times `LINE`, plus the column. */
  Lines,
}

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
  /** Undefined unless its text is known, and is the one that was parsed. */
  readonly source: Source | undefined
  readonly text: string | undefined
  readonly scale: Scale

  constructor(source: Source | undefined, scale = source?.text === undefined ? Scale.Offsets : Scale.Stated) {
    this.text = source?.text
    this.source = this.text === undefined ? undefined : source
    this.scale = scale
  }

  startOf(node: Located): number {
    const position = node.loc?.start
    if (this.scale === Scale.Lines) return byLine(position)
    if (this.scale === Scale.Offsets || !position) return ownStartOf(node) ?? Offset.Unknown
    // Most nodes have a `loc` and an offset that agree, which is quicker to see than what the `loc` says.
    const { start } = node
    const starts = (this.source as Source).starts()
    const { line, column, offset } = position
    const isOnLine = line > 0 && line < starts.length && column >= 0 && (start as number) < starts[line]
    if (isOnLine && typeof offset !== 'number' && starts[line - 1] + column === start) return start
    return statedStartOf(node, this.source as Source) ?? Offset.Unknown
  }

  /** A caller that has the node's `start` may pass it. */
  endOf(node: Located, start?: number): number {
    if (this.scale === Scale.Lines) return byLine(node.loc?.end)
    const end =
      this.scale === Scale.Stated
        ? statedEndOf(node, this.source as Source, start ?? this.startOf(node))
        : ownEndOf(node)
    return end ?? Offset.Unknown
  }

  /** Where a node's text starts: with its decorators, though its parser may start it after them. */
  firstOf(node: Decorated): number {
    const start = this.startOf(node)
    const first = node.decorators?.[0] ?? (node.declaration ?? node.parameter ?? node.left)?.decorators?.[0]
    const earlier = first ? this.startOf(first) : Offset.Unknown
    return earlier === Offset.Unknown ? start : Math.min(start, earlier)
  }

  /** Where the name itself stands in an identifier, between its decorators and its type. */
  nameIn(node: Decorated, name: string): [start: number, end: number] {
    const { text } = this
    const afterDecorators = this.endOf(node.decorators?.at(-1) ?? {})
    let start = this.startOf(node)
    if (afterDecorators > start) {
      const end = node.typeAnnotation ? this.startOf(node.typeAnnotation) : this.endOf(node)
      start = text ? skipTo(text, afterDecorators, end) : end - name.length - (node.optional ? 1 : 0)
    }
    return [start, Math.min(start + ((text && identifierAt(text, start)) || name).length, this.endOf(node))]
  }

  /** Offsets alone do not show lines, so then it is a guess: at most one character stands between the two. */
  shareLine(earlier: number, later: number): boolean {
    return this.scale === Scale.Lines ? this.linesBetween(earlier, later) === 0 : later - earlier <= 1
  }

  /** 0 if it is not known. */
  linesBetween(earlier: number, later: number): number {
    return this.scale === Scale.Lines ? Math.floor(later / LINE) - Math.floor(earlier / LINE) : 0
  }
}

export function byLine(position: Position | undefined): number {
  return position && isPosition(position) ? position.line * LINE + position.column : Offset.Unknown
}
