// Where a node starts and ends in its source's text, and how it is spelled there.

import { isCount } from '../../source/errors.js'
import type { Located } from '../../source/node.js'
import type { Source } from '../../source/source.js'
import { Span } from '../../source/span.js'
import { endOf, type Origins, type Place } from '../../writer/origins.js'
import { lengthOf } from '../../writer/text-buffer.js'
import type { TreeNode } from '../tree.js'
import { identifierAt } from './tokens.js'

const { charCodeAt } = String.prototype

export const enum Offset {
  /** Below every real offset. */
  Unknown = -1,
}

/** A node's place, with its offsets if the text is known. */
export class Extent implements Place {
  source: Source | undefined = undefined
  line = 0
  column = 0
  name: string | undefined = undefined
  start: number = Offset.Unknown
  end: number = Offset.Unknown

  /** Returns whether the node has a location. If it has none, nothing is changed. */
  read(node: Located, origins: Origins): boolean {
    if (node instanceof Span) return this.#take(origins.find(node), node)
    const { loc } = node
    const source = origins.sourceIn(loc)
    let { start, end } = node
    if (start === undefined) {
      const { range } = node
      start = range?.[0]
      end = range?.[1]
    }
    // A short cut for a node as its parser left it, whose offsets and `loc` agree.
    if (source?.text !== undefined && isCount(start) && isCount(end) && start <= end && end <= lengthOf(source.text)) {
      const line = source.lineAt(start)
      const column = start - source.starts[line - 1]
      const position = loc?.start
      if (position == null || (position.line === line && position.column === column)) {
        const name = loc?.identifierName
        return this.#set(source, line, column, typeof name === 'string' ? name : undefined, start, end)
      }
    }
    return this.#take(origins.findNode(node), node)
  }

  #take(place: Place | undefined, node: Located): boolean {
    if (!place) return false
    const { source, line, column, name } = place as Place & { source: Source }
    const start = source.offsetOf(line, column)
    return this.#set(source, line, column, name, start, start === Offset.Unknown ? start : endOf(node, source, start))
  }

  #set(source: Source, line: number, column: number, name: string | undefined, start: number, end: number): true {
    this.source = source
    this.line = line
    this.column = column
    this.name = name
    this.start = start
    this.end = end
    return true
  }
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
