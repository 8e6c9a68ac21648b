// Where a node starts and ends in its source's text, and how it is spelled there.

import type { Located } from '../../source/node.js'
import { Span } from '../../source/span.js'
import { lengthOf } from '../../writer/text-buffer.js'
import type { TreeNode } from '../tree.js'
import { identifierAt } from './tokens.js'

const { charCodeAt } = String.prototype

export const enum Offset {
  /** Below every real offset. */
  Unknown = -1,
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

/**
 * Some parsers count the `` ` ``, `${` and `}` around a template's text as part of it. Such a piece has one character
 * too many at its start, and this many at its end. Any other node has 0.
 */
export function delimitersAfter(node: TreeNode, parent: TreeNode | undefined): number {
  if (node.type !== 'TemplateElement') return 0
  const first = (parent as { quasis?: Located[] } | undefined)?.quasis?.[0]
  if (!first || startIn(first) === undefined || startIn(first) !== startIn(parent as TreeNode)) return 0
  return (node as { tail?: boolean }).tail ? 1 : 2
}

/** The same value for two nodes that start at the same place, or undefined for one with no location. */
export function startIn({ loc, start, range }: Located): string | number | undefined {
  return loc?.start ? `${loc.start.line}:${loc.start.column}` : (start ?? range?.[0])
}
