// What stays at the top of a file, whatever becomes of its first statement: the `#!` line, and the header.

import { About } from '../../javascript/comment-kinds.js'
import { hasBlankAfter } from '../../javascript/lines.js'
import { skipSpace } from '../../javascript/trivia.js'
import { headerOf } from '../../source/header.js'
import { ownStartOf } from '../../source/node.js'
import type { TreeNode } from '../tree/kinds.js'
import type { Positions } from '../tree/positions.js'
import type { Comment } from '../types.js'
import type { SourceComment } from './comment.js'

interface Program extends TreeNode {
  hashbang?: { value: string } | null
  interpreter?: { value: string } | null
}

/**
 * How many of the first comments of a file are its header: those up to the last that speaks of the file or is followed
 * by a blank line. With no text, `firstNode` gives the start of the first node that is left.
 */
export function headerLength(
  comments: readonly SourceComment[],
  positions: Positions,
  firstNode: () => number,
): number {
  const { text } = positions
  const code = text === undefined ? firstNode() : codeStart(text)
  let count = 0
  while (count < comments.length && comments[count].start < code) count++
  for (let next = code; count > 0; next = comments[--count].start) {
    const { end, about } = comments[count - 1]
    const isApart = text === undefined ? positions.linesBetween(end, next) > 1 : hasBlankAfter(text, end, next)
    if (isApart || about === About.Stretch) break
  }
  return count
}

export function codeStart(text: string): number {
  return skipSpace(text, headerOf(text).textEnd)
}

/** What follows the `#!` of a program. Parsers give it as a field, as a comment, or not at all. */
export function hashbangOf(program: Program, text: string | undefined, first: Comment | undefined): string | undefined {
  const field = program.hashbang === undefined ? program.interpreter : program.hashbang
  if (field !== undefined) return field?.value
  if (text?.startsWith('#!')) return /^#!(.*)/.exec(text)?.[1]
  return first && isHashbang(first, text) ? first.value : undefined
}

/** acorn reports a hashbang as a line comment. With no text, only a path at the very start gives it away. */
export function isHashbang(comment: Comment, text: string | undefined): boolean {
  const { type, value, loc } = comment
  if (ownStartOf(comment) !== 0 && (loc?.start?.line !== 1 || loc.start.column !== 0)) return false
  if (text !== undefined) return text.startsWith('#!')
  return /bang/.test(type) || (type === 'Line' && /^ ?\/\w+\//.test(value))
}
