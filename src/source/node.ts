// Where a node stood in its source: the fields that parsers give, and the one set of rules for reading them.
//
// `loc` decides, and a node's own offsets, `start` and `end` or else `range`, stand in where it has none. A transform
// says where a new node comes from by copying `loc` to it, and may leave offsets of another text behind.

import { isCount } from './errors.js'
import type { Source } from './source.js'

/** Lines count from 1 and columns from 0. */
export interface Position {
  line: number
  column: number
}

/** A parser that gives an offset may count columns from 1, so the offset decides. */
export interface ParserPosition extends Position {
  offset?: unknown
  /** Babel's offset. It counts from the start of what was parsed, which the line need not. */
  index?: unknown
}

export interface Location {
  start: Position
  end: Position
  source?: string | null
  filename?: string | null
  identifierName?: string | null
}

export interface Located {
  loc?: Partial<Location & { start: ParserPosition; end: ParserPosition }> | null
  start?: number | null
  end?: number | null
  range?: readonly number[] | null
  name?: unknown
}

/** The name of the source that a `loc` gives, if any. Vue puts the node's own text in `loc.source`, which is no name. */
export function sourceNameOf(loc: Located['loc'], source?: Source): string | undefined {
  const name = loc?.source || loc?.filename
  if (typeof name !== 'string') return undefined
  const start = loc?.start?.offset
  const isOwnText = typeof start === 'number' && source?.text?.slice(start, loc?.end?.offset as number) === name
  return isOwnText ? undefined : name
}

/** The name for a node's mapping. */
export function nameOf({ loc, name }: Located): string | undefined {
  if (typeof loc?.identifierName === 'string') return loc.identifierName
  return typeof name === 'string' ? name : undefined
}

/** A line below 1, or a negative or fractional number, is no position. */
export function isPosition({ line, column }: Position): boolean {
  return isCount(line) && line > 0 && isCount(column)
}

/** The node's own start offset, whatever its `loc` says. */
export function ownStartOf(node: Located): number | undefined {
  return node.start ?? node.range?.[0]
}

/** The node's own end offset, whatever its `loc` says. */
export function ownEndOf(node: Located): number | undefined {
  return node.end ?? node.range?.[1]
}

/** The offset of one end of a `loc`. It is -1 if the source has no such line and column, or no text. */
export function offsetOf(position: ParserPosition, source: Source): number | undefined {
  return (
    decidingOffsetOf(position, source) ??
    (isPosition(position) ? source.offsetOf(position.line, position.column) : undefined)
  )
}

/** The offset in one end of a `loc`, if it overrules the line and column there. */
export function decidingOffsetOf({ offset, index, line }: ParserPosition, source: Source): number | undefined {
  if (typeof offset === 'number') return offset
  if (!isCount(index) || source.text === undefined || index > source.text.length) return undefined
  // In a string, Babel does not count a U+2028 or U+2029 that follows a backslash as a line end.
  return source.lineAt(index) > line && index > source.memo(firstEscapedSeparator) ? index : undefined
}

function firstEscapedSeparator({ text }: Source): number {
  return /\\[\u2028\u2029]/.exec(text as string)?.index ?? Infinity
}

/** The offset at which a node says that it starts. It may lie outside the text, and is undefined with no location. */
export function statedStartOf(node: Located, source: Source): number | undefined {
  const position = node.loc?.start
  return position ? offsetOf(position, source) : ownStartOf(node)
}

/** The same for the end of a node that starts at `start`. Its own end counts only if its own start is that offset. */
export function statedEndOf(node: Located, source: Source, start: number): number | undefined {
  if (node.start === start && node.end != null) return node.end
  const position = node.loc?.end
  return position ? offsetOf(position, source) : node.range?.[1]
}

/** Where a node that starts at `start` ends within the source's text. With no end, it is `start`. */
export function endOf(node: Located, source: Source, start: number): number {
  const end = statedEndOf(node, source, start) ?? start
  return end > start ? Math.min(end, (source.text as string).length) : start
}
