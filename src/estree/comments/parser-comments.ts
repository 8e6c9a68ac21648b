// Sorts the parser's array into a queue for each source.

import { namesMap } from '../../javascript/comment-kinds.js'
import { hasCommentAt, hasNoCode, skipSpace } from '../../javascript/trivia.js'
import { fail } from '../../source/errors.js'
import { groupBy } from '../../source/groups.js'
import { ownStartOf, sourceNameOf } from '../../source/node.js'
import { firstIndex } from '../../source/search.js'
import type { Source } from '../../source/source.js'
import type { TreeNode } from '../tree/kinds.js'
import { isBuilt, Offset } from '../tree/place.js'
import { Positions, Scale } from '../tree/positions.js'
import type { Comment } from '../types.js'
import { Boundaries } from './boundaries.js'
import { type CommentDraft, draftOf, expectComment, isTrailing, type SourceComment } from './comment.js'
import { selectComments } from './comment-index.js'
import { isHashbang } from './header.js'
import type { PendingComments } from './pending.js'
import { CommentQueue } from './queue.js'
import type { Scope } from './scope.js'
import { guessSurroundings, readSurroundings } from './surroundings.js'

export type Queues = ReadonlyMap<Source | undefined, CommentQueue>

export function queuesOf(comments: readonly Comment[], scope: Scope, pending: PendingComments): Queues {
  const { root, isInEdit } = scope
  const home = scope.sourceOf(root)
  const sourceOf = (comment: Comment): Source | undefined =>
    sourceNameOf(comment.loc) ? scope.sourceOf(comment) : home
  const boundariesIn = (source: Source | undefined, positions: Positions): Boundaries =>
    new Boundaries(() => scope.nodesIn(source), positions)
  /** The stretch of a source that a part of a program is printed from. */
  const extentIn = (source: Source | undefined, positions: Positions): [start: number, end: number] => {
    if (source === home && !isBuilt(root)) return [positions.firstOf(root), positions.endOf(root)]
    const boundaries = boundariesIn(source, positions)
    return [boundaries.from(0), boundaries.before(Infinity)]
  }
  const select = (sorted: readonly Comment[], source: Source | undefined): [number, number] => {
    const positions = positionsFor(sorted[0], source, root)
    return indexesNear(sorted, positions, ...extentIn(source, positions))
  }

  const isPart = isInEdit || (root.type !== 'Program' && !isBuilt(root))
  const wanted = isPart ? selectComments(comments, home, () => scope.sources, select) : comments
  const queues = new Map<Source | undefined, CommentQueue>()
  for (const [source, group] of groupBy(wanted, (comment) => sourceOf(expectComment(comment, 'comments')))) {
    const positions = positionsFor(group[0], source, root)
    const boundaries = boundariesIn(source, positions)
    const all = draftsOf(group, positions)
    const inTree = isPart && !isInEdit ? ownComments(all, positions.text, ...extentIn(source, positions)) : all
    const own = isInEdit ? inTree.filter(({ start }) => !scope.isKept(positions.source, start)) : inTree
    const read =
      positions.text === undefined
        ? guessSurroundings(own, boundaries, positions)
        : readSurroundings(own, positions.text)
    queues.set(source, new CommentQueue(read, positions, boundaries, pending))
  }
  return queues
}

/** The scale on which a source has `comment` where it says that it is. The text may be another than was parsed. */
export function positionsInText(comment: Comment, source: Source | undefined): Positions | undefined {
  if (source?.text === undefined) return undefined
  const stated = new Positions(source)
  const start = ownStartOf(comment) ?? stated.startOf(comment)
  if (start < 0 || !hasCommentAt(source.text, start)) return undefined
  return stated.startOf(comment) === start ? stated : new Positions(source, Scale.Offsets)
}

function positionsFor(first: Comment, source: Source | undefined, root: TreeNode): Positions {
  const hasOnlyOffsets = !root.loc?.start && ownStartOf(root) != null && ownStartOf(first) != null
  const scale = first.loc?.start && !hasOnlyOffsets ? Scale.Lines : Scale.Offsets
  return positionsInText(first, source) ?? new Positions(undefined, scale)
}

/** In the order of the text, and each once: a parser that backtracks may report a comment twice. */
function draftsOf(comments: readonly Comment[], positions: Positions): CommentDraft[] {
  const drafts: CommentDraft[] = []
  let isInOrder = true
  for (const comment of comments) {
    const start = positions.startOf(comment)
    if (start === Offset.Unknown) fail('each of comments', 'located, by start and end, range or loc', comment)
    if (isHashbang(comment, positions.text) || namesMap(comment.value)) continue
    if (drafts.length > 0 && start <= drafts[drafts.length - 1].start) isInOrder = false
    drafts.push(draftOf(comment, start, Math.max(positions.endOf(comment, start), start + 1)))
  }
  if (isInOrder) return drafts
  return drafts.sort((a, b) => a.start - b.start).filter((draft, index) => draft.start !== drafts[index - 1]?.start)
}

/** The comments from `start` to `end`, and those beyond that no code parts from them. */
function indexesNear(sorted: readonly Comment[], positions: Positions, start: number, end: number): [number, number] {
  const { text } = positions
  const startOf = (index: number): number => positions.startOf(sorted[index])
  let from = firstIndex(sorted.length, (index) => startOf(index) >= start)
  let to = firstIndex(sorted.length, (index) => startOf(index) >= Math.max(start, end))
  if (text === undefined || start > end) return [from, to]
  for (let edge = start; from > 0 && hasNoCode(text, startOf(from - 1), edge); ) edge = startOf(--from)
  for (let edge = end; to < sorted.length && hasNoCode(text, edge, startOf(to)); ) edge = startOf(to++)
  return [from, to]
}

/** The code from `start` to `end` has the comments within it, and those next to it that are about no other code. */
function ownComments(drafts: CommentDraft[], text: string | undefined, start: number, end: number): CommentDraft[] {
  if (text === undefined || start > end) return drafts.filter((draft) => draft.start >= start && draft.start < end)
  const isOwn = (comment: SourceComment): boolean => {
    const { codeBefore, codeAfter, nextCharacter } = comment
    if (comment.start < start) {
      const isOthers = isTrailing(comment) && !/[(={]/.test(text[codeBefore - 1])
      return !isOthers && !/[,;)\]]/.test(nextCharacter) && hasNoCode(text, codeAfter, start)
    }
    if (comment.start < end) return true
    const isLast = isTrailing(comment) || (comment.followsCode ? ',;)]}' : '').includes(nextCharacter)
    // A bracket between closes other code, which the comment is then about.
    const next = skipSpace(text, end)
    return isLast && (codeBefore <= next || (',;'.includes(text[next]) && codeBefore === next + 1))
  }
  const copies = drafts.map((draft) => ({ ...draft }))
  const read = readSurroundings(copies, text)
  return drafts.filter((_, index) => isOwn(read[index]))
}
