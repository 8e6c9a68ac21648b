// Where a node starts and ends in its source's text, and how it is spelled there. The rules for reading `loc` and
// offsets are those of source/node.ts.

import { Char } from '../../javascript/characters.js'
import { skipTo } from '../../javascript/trivia.js'
import { identifierAt } from '../../javascript/words.js'
import { endOf, type Located, ownStartOf, statedEndOf, statedStartOf } from '../../source/node.js'
import type { Source } from '../../source/source.js'
import { Span } from '../../source/span.js'
import type { Origins, Place } from '../../writer/origins.js'
import type { TreeNode } from './kinds.js'

export const enum Offset {
  /** Below every real offset. */
  Unknown = -1,
}

/** A node's place, with its offsets if the text is known. */
export interface Extent extends Place {
  source: Source
  start: number
  end: number
}

type HasOrigins = { readonly origins: Origins }

/** Undefined for a node with no location. */
export function extentOf(node: TreeNode, origins: Origins): Extent | undefined {
  const place = node instanceof Span ? origins.find(node) : origins.findNode(node)
  if (!place?.source) return undefined
  const { source, line, column, name } = place
  const start = source.offsetOf(line, column)
  return { source, line, column, name, start, end: start === Offset.Unknown ? start : endOf(node, source, start) }
}

/** The text of a node's source and the offset of the node's start or end. The text is empty if either is not known. */
export function placeInText(
  { origins }: HasOrigins,
  node: TreeNode,
  side: 'start' | 'end',
): [text: string, at: number] {
  const source = origins.sourceIn(node.loc)
  if (source?.text === undefined || origins.isSnippet(node)) return ['', 0]
  const start = statedStartOf(node, source) ?? Offset.Unknown
  const at = side === 'start' ? start : (statedEndOf(node, source, start) ?? Offset.Unknown)
  return at < 0 ? ['', 0] : [source.text, at]
}

/** What the source has at a node's place, if that is known. */
export function ownText(p: HasOrigins, node: TreeNode): string | undefined {
  const [text, start] = placeInText(p, node, 'start')
  const [same, end] = placeInText(p, node, 'end')
  return text && same && end <= text.length ? text.slice(start, end) : undefined
}

/** Whether the source has a `)` after the node, or undefined if there is no text to tell by. */
export function endsInParenthesis(p: HasOrigins, node: TreeNode): boolean | undefined {
  const [text, end] = placeInText(p, node, 'end')
  return text ? text[skipTo(text, end, text.length, Char.CloseParenthesis)] === ')' : undefined
}

/** Whether a node has no location, as one that a transform has built. */
export function isBuilt(node: Located): boolean {
  return !node.loc?.start && ownStartOf(node) === undefined
}

/** The same value for two nodes that start at the same place, or undefined for a node with no location. */
export function startIn(node: Located): string | number | undefined {
  const position = node.loc?.start
  return position ? `${position.line}:${position.column}` : ownStartOf(node)
}

/** False if either has no location. It needs no text. */
export function startsNoLater(a: Located, b: Located): boolean {
  const [first, second] = [a.loc?.start, b.loc?.start]
  if (first && second) return (first.line - second.line || first.column - second.column) <= 0
  return (ownStartOf(a) ?? Infinity) <= (ownStartOf(b) ?? Offset.Unknown)
}

/** The name for a node's mapping: the one that it had in the source, which a transform may since have changed. */
export function spellingOf(node: TreeNode, name: string, text: string, start: number, end: number): string | undefined {
  if (start === Offset.Unknown || node instanceof Span || node.loc?.identifierName != null) return name
  if (end - start === name.length && text.startsWith(name, start)) return name
  const from = text[start] === '#' ? start + 1 : start
  const word = identifierAt(text, from)
  // A node that took the place of `a.b` has no one name. A type annotation, though, is part of an identifier's span.
  return word && (word === name || from + word.length >= end || 'typeAnnotation' in node) ? word : undefined
}

/**
 * Some parsers count the `` ` ``, `${` and `}` around a template's text as part of it. Such a piece has one character
 * too many at its start, and this many at its end. Any other node has 0.
 */
export function delimitersAfter(node: TreeNode, parent: TreeNode | undefined): number {
  if (node.type !== 'TemplateElement') return 0
  const first = (parent as { quasis?: TreeNode[] } | undefined)?.quasis?.[0]
  if (!first || isBuilt(first) || startIn(first) !== startIn(parent as TreeNode)) return 0
  return (node as { tail?: boolean }).tail ? 1 : 2
}
