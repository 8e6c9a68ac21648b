// Where a node starts and ends in its source's text, and how it is spelled there.

import type { Located } from '../../source/node.js'
import type { Source } from '../../source/source.js'
import { Span } from '../../source/span.js'
import type { Place } from '../../writer/origins.js'
import { lengthOf } from '../../writer/text-buffer.js'
import type { TreeNode } from '../tree.js'
import { identifierAt } from './tokens.js'

const { charCodeAt } = String.prototype

export const enum Offset {
  /** Below every real offset. */
  Unknown = -1,
}

function offsetOf(source: Source, line: number, column: number): number {
  const { text } = source
  if (text === undefined) return Offset.Unknown
  const { starts } = source
  if (!(line <= starts.length)) return Offset.Unknown
  const offset = starts[line - 1] + column
  return offset < (line < starts.length ? starts[line] : text.length + 1) ? offset : Offset.Unknown
}

/** The location decides, as a transform may copy `loc` and leave the offsets that it had. */
export function startOf({ source, line, column }: Place): number {
  return offsetOf(source as Source, line, column)
}

export function endOf(node: Located, source: Source, start: number): number {
  if (start === Offset.Unknown) return Offset.Unknown
  let end = node.start === start ? node.end : undefined
  if (end == null) {
    const position = node.loc?.end
    end = position ? offsetOf(source, position.line, position.column) : (node.range?.[1] ?? start)
  }
  return end > start ? Math.min(end, (source.text as string).length) : start
}

/** The name for a node's mapping: the one that it had in the source, which a transform may since have changed. */
export function spellingOf(node: TreeNode, name: string, text: string, start: number, end: number): string | undefined {
  let same = 0
  const length = lengthOf(name)
  if (end - start === length) {
    while (same < length && charCodeAt.call(name, same) === charCodeAt.call(text, start + same)) same++
    if (same === length) return name
  }
  if (node instanceof Span || node.loc?.identifierName != null) return name
  const from = text[start] === '#' ? start + 1 : start
  const word = identifierAt(text, from)
  // A node that took the place of `a.b` has no one name. A type annotation, though, is part of an identifier's span.
  return word && (word === name || from + word.length >= end || 'typeAnnotation' in node) ? word : undefined
}

/** Some parsers count the `` ` ``, `${` and `}` around a template's text as part of it. */
export function hasDelimitedPieces(template: TreeNode): boolean {
  const first = (template as { quasis?: Located[] }).quasis?.[0]
  const startIn = (node: Located | undefined): unknown => node?.loc?.start?.column ?? node?.start ?? node?.range?.[0]
  return startIn(first) !== undefined && startIn(first) === startIn(template)
}
