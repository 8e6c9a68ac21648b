// Finds a statement's comments in the array of a whole file, so that printing its statements one by one is linear.
//
// The array is sorted once, and the result is kept for as long as the array lives. The caller may change the array
// between calls, so its length, its last comment, and the comments that are found and their neighbours are checked.

import { ownStartOf, sourceNameOf } from '../../source/node.js'
import { byLine } from '../tree/positions.js'
import type { Comment } from '../types.js'
import { expectComment } from './comment.js'

/** Gives the indexes from which and up to which the sorted comments of one source are wanted. */
type Select = (sorted: readonly Comment[]) => [from: number, to: number]

/** The comments that name one source, in the order of the text, each with its index in the array and its place. */
interface Group {
  sorted: Comment[]
  entries: { index: number; place: number }[]
}

/** A shorter array is read in less time than it takes to keep an index. */
const FEWEST = 128

const INDEXES = new WeakMap<readonly Comment[], { length: number; last: Comment | undefined; groups: Group[] }>()

/** At least the comments that `select` asks for. */
export function selectComments(comments: readonly Comment[], select: Select): readonly Comment[] {
  if (comments.length < FEWEST) return comments
  const known = INDEXES.get(comments)
  const isKept = known?.length === comments.length && known.last === comments.at(-1)
  const found = isKept ? pick(comments, known.groups, select) : undefined
  if (found) return found
  const groups = groupsOf(comments)
  INDEXES.set(comments, { length: comments.length, last: comments.at(-1), groups })
  return pick(comments, groups, select) ?? comments
}

/** Undefined if the array no longer has what the groups do. */
function pick(comments: readonly Comment[], groups: Group[], select: Select): Comment[] | undefined {
  const found: Comment[][] = []
  for (const { sorted, entries } of groups) {
    const [from, to] = select(sorted)
    for (let rank = Math.max(from - 1, 0); rank <= to && rank < sorted.length; rank++) {
      const { index, place } = entries[rank]
      if (comments[index] !== sorted[rank] || placeOf(sorted[rank]) !== place) return undefined
    }
    found.push(sorted.slice(from, to))
  }
  return found.flat()
}

function groupsOf(comments: readonly Comment[]): Group[] {
  const byName = new Map<string | undefined, Group['entries']>()
  for (const [index, comment] of comments.entries()) {
    const name = sourceNameOf(expectComment(comment, 'comments').loc)
    if (!byName.has(name)) byName.set(name, [])
    byName.get(name)?.push({ index, place: placeOf(comment) })
  }
  return Array.from(byName.values(), (entries) => {
    entries.sort((a, b) => a.place - b.place)
    return { entries, sorted: entries.map(({ index }) => comments[index]) }
  })
}

function placeOf(comment: Comment): number {
  return ownStartOf(comment) ?? byLine(comment.loc?.start)
}
