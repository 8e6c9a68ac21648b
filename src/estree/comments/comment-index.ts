// Finds a statement's comments in the array of whole files, so that printing their statements one by one is quick.
//
// The array is sorted once, and the result is kept for as long as the array lives. The caller may change the array
// between calls. If the comments that are found are still in it, and are all that the text has there, no change
// elsewhere can matter. Otherwise the whole array is compared with what it was.

import { findComments } from '../../javascript/find-comments.js'
import { groupBy } from '../../source/groups.js'
import { ownStartOf, sourceNameOf } from '../../source/node.js'
import type { Source } from '../../source/source.js'
import { byLine } from '../tree/positions.js'
import type { Comment } from '../types.js'
import { expectComment } from './comment.js'

/** Gives the indexes from which and up to which the sorted comments of one source are wanted. */
type Select = (sorted: readonly Comment[], source: Source | undefined) => [from: number, to: number]

/** The comments that name one source, in the order of the text, and their indexes in the array. */
interface Group {
  sorted: Comment[]
  indexes: number[]
}

interface Index {
  /** The array as it was, and the place that each comment had. */
  comments: Comment[]
  places: number[]
  /** By the name of their source. Comments that name none are of the root's. */
  groups: Map<string | undefined, Group>
}

/** Up to this length, comparing the whole array takes less time than printing a statement does. */
const ALWAYS_COMPARED = 1000

const INDEXES = new WeakMap<readonly Comment[], Index>()

/** The comments that `select` asks for, of the root's source `home` and of the other `sources` in the tree. */
export function selectComments(
  comments: readonly Comment[],
  home: Source | undefined,
  sources: () => Iterable<Source | undefined>,
  select: Select,
): readonly Comment[] {
  const pick = (index: Index): Map<Source | undefined, number[]> => {
    const hasOthers = index.groups.size > (index.groups.has(undefined) || index.groups.has(home?.name) ? 1 : 0)
    const found = new Map<Source | undefined, number[]>()
    for (const source of new Set([home, ...(hasOthers ? sources() : [])])) {
      const names = new Set(source === home ? [source?.name, undefined] : source ? [source.name] : [])
      const groups = [...names].flatMap((name) => index.groups.get(name) ?? [])
      found.set(
        source,
        groups.flatMap(({ sorted, indexes }) => indexes.slice(...select(sorted, source))),
      )
    }
    return found
  }
  let index = INDEXES.get(comments)
  let found = index && pick(index)
  if (!index || !found || !isCurrent(index, comments, found, select)) {
    index = indexOf(comments)
    INDEXES.set(comments, index)
    found = pick(index)
  }
  return [...found.values()].flat().map((at) => comments[at])
}

function isCurrent(
  { comments: known, places }: Index,
  comments: readonly Comment[],
  found: Map<Source | undefined, number[]>,
  select: Select,
): boolean {
  if (known.length !== comments.length) return false
  const isSame = (at: number): boolean => known[at] === comments[at] && places[at] === placeOf(known[at])
  const isAll = ([source, indexes]: [Source | undefined, number[]]): boolean =>
    indexes.length === countInText(source, select) && indexes.every(isSame)
  if (comments.length > ALWAYS_COMPARED && [...found].every(isAll)) return true
  for (let at = 0; at < known.length; at++) if (!isSame(at)) return false
  return true
}

function countInText(source: Source | undefined, select: Select): number | undefined {
  if (source?.text === undefined) return undefined
  // Without the memo, each statement would scan its whole file.
  const all = source.memo(commentsInText)
  const [from, to] = all.length > 0 ? select(all, source) : [0, 0]
  return to - from
}

function commentsInText({ text = '', name }: Source): Comment[] {
  return findComments(text, name).map(({ start, end }) => ({ type: '', value: '', start, end }))
}

function indexOf(comments: readonly Comment[]): Index {
  const places = Array.from(comments, (comment) => placeOf(expectComment(comment, 'comments')))
  const groups: Index['groups'] = new Map()
  for (const [name, indexes] of groupBy([...places.keys()], (at) => sourceNameOf(comments[at].loc))) {
    indexes.sort((a, b) => places[a] - places[b])
    groups.set(name, { indexes, sorted: indexes.map((at) => comments[at]) })
  }
  return { comments: [...comments], places, groups }
}

function placeOf(comment: Comment): number {
  return ownStartOf(comment) ?? byLine(comment.loc?.start)
}
