// Where a node starts and ends in its source's text, and how it is spelled there.

import type { Source } from '../../source/source.js'
import { Span } from '../../source/span.js'
import { endOf, type Origins, type Place } from '../../writer/origins.js'
import { identifierAt } from '../scan/tokens.js'
import { startIn, type TreeNode } from './kinds.js'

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

/** Undefined for a node with no location. */
export function extentOf(node: TreeNode, origins: Origins): Extent | undefined {
  const place = node instanceof Span ? origins.find(node) : origins.findNode(node)
  if (!place?.source) return undefined
  const { source, line, column, name } = place
  const start = source.offsetOf(line, column)
  return { source, line, column, name, start, end: start === Offset.Unknown ? start : endOf(node, source, start) }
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
  if (!first || startIn(first) === undefined || startIn(first) !== startIn(parent as TreeNode)) return 0
  return (node as { tail?: boolean }).tail ? 1 : 2
}
