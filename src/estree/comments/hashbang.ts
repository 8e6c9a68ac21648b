// The `#!` line. Parsers give it as a field of the program, as a comment, or not at all.

import type { TreeNode } from '../tree.js'
import type { Comment } from '../types.js'

interface Program extends TreeNode {
  hashbang?: { value: string } | null
  interpreter?: { value: string } | null
}

/** What follows the `#!` of a program. */
export function hashbangOf(program: Program, text: string | undefined, first: Comment | undefined): string | undefined {
  const field = program.hashbang === undefined ? program.interpreter : program.hashbang
  if (field !== undefined) return field?.value
  if (text?.startsWith('#!')) return /^#!(.*)/.exec(text)?.[1]
  return first && isHashbang(first, text) ? first.value : undefined
}

/** acorn reports it as a line comment. With no text, only a path at the very start gives it away. */
export function isHashbang({ type, value, start, range, loc }: Comment, text: string | undefined): boolean {
  const isFirst = (start ?? range?.[0]) === 0 || (loc?.start.line === 1 && loc.start.column === 0)
  if (!isFirst) return false
  if (text !== undefined) return text.startsWith('#!')
  return /bang/.test(type) || (type === 'Line' && /^ ?\/\w+\//.test(value))
}
