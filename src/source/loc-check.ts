// A node may say twice where it is: by `loc`, and by offsets. If the two differ, as when only one of them was shifted
// into a larger file, there is no telling which is right, and an edit in the wrong place would change other code.

import { floorIndex, lineStarts } from './lines.js'
import { isPosition, type Located, type ParserPosition } from './node.js'
import type { Source } from './source.js'

type Offsets = readonly [start: number, end: number | undefined]

/** The node's own offsets, if it has any. It throws unless `loc` names the same place. */
export function confirmedOffsetsOf(node: Located, source: Source): Offsets | undefined {
  const offsets = offsetsNamedBy(node, source)
  if (offsets) return offsets
  const [start, end] = typeof node.start === 'number' ? [node.start, node.end] : (node.range ?? [])
  if (typeof start !== 'number') return undefined
  const show = (position: ParserPosition | undefined): string =>
    position ? `${position.line}:${position.column}` : '?'
  const showOffset = (offset: unknown): string =>
    Number.isInteger(offset) && (offset as number) >= 0 && (offset as number) <= (source.text as string).length
      ? show(source.positionAt(offset as number))
      : 'outside the text'
  throw new TypeError(
    `a target's loc and offsets name different places in ${source.name}: its loc is ${show(node.loc?.start)} to ` +
      `${show(node.loc?.end)}, but its offsets are ${start} to ${end} (${showOffset(start)} to ${showOffset(end)}). ` +
      'Give the right one alone, as [node.start, node.end] or { loc: node.loc }',
  )
}

/**
 * `start` and `end`, or else `range`, if `loc` names that place. Some parsers adjust only one of the two with `loc`.
 */
export function offsetsNamedBy(node: Located, source: Source): Offsets | undefined {
  const { start, end, range, loc } = node
  if (typeof start === 'number' && names(loc?.start, start, source) && names(loc?.end, end, source)) {
    return [start, end ?? undefined]
  }
  if (range && names(loc?.start, range[0], source) && names(loc?.end, range[1], source)) return [range[0], range[1]]
}

/** Whether a position can be that of an offset. What is missing, or is no position, contradicts nothing. */
function names(position: ParserPosition | undefined, offset: unknown, source: Source): boolean {
  if (!position || typeof offset !== 'number') return true
  if (typeof position.offset === 'number') return position.offset === offset
  if (source.offsetOf(position.line, position.column) === offset) return true
  return !isPosition(position) || isCountedOtherwise(position, offset, source)
}

/**
 * The offsets of the lines of a text by two counts: with the fewest line ends that a parser takes, and with the most.
 */
function lineTablesOf({ text = '' }: Source): [fewest: ArrayLike<number>, most: ArrayLike<number>] {
  return [lineStarts(text, '\n'), lineStarts(text, '\n\r\f\u2028\u2029')]
}

/**
 * Parsers differ on whether a lone CR, U+2028, U+2029 or a form feed ends a line, even within one file, and on whether
 * a byte order mark takes a column. A position passes if some such count gives it.
 */
function isCountedOtherwise({ line, column }: ParserPosition, offset: number, source: Source): boolean {
  const text = source.text as string
  if (!(offset >= 0 && offset <= text.length)) return false
  const [fewest, most] = source.memo(lineTablesOf)
  const lineStart = offset - column === 1 && text[0] === '\ufeff' ? 0 : offset - column
  const index = floorIndex(most, lineStart)
  const least = floorIndex(fewest, offset)
  return most[index] === lineStart && fewest[least] <= lineStart && line > least && line <= index + 1
}
