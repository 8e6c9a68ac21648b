// Keeps a comment about the file or a stretch, such as a licence or `v8 ignore start`, where it stood. It is anchored to a
// neighbour that is still in its place, so it stays when the code next to it is moved or removed.
//
// A hint that no node follows, as in `a /* v8 ignore next */ || b`, is anchored to the node before it, or gone with that.

import { About } from '../../javascript/comment-kinds.js'
import { hasNoCode } from '../../javascript/trivia.js'
import { addTo } from '../../source/groups.js'
import { firstIndex, indexFrom } from '../../source/search.js'
import { isBlock, type TreeNode } from '../tree/kinds.js'
import { isBuilt } from '../tree/place.js'
import type { Positions } from '../tree/positions.js'
import { isTrailing, type SourceComment } from './comment.js'
import type { PendingComments } from './pending.js'
import type { Scope } from './scope.js'
import { isSlice } from './slices.js'

export const enum Side {
  Before,
  /** Inside the node, before its first child and after its last. */
  Start,
  End,
  After,
}

export interface Anchor {
  comment: SourceComment
  node: TreeNode
  side: Side
  /** It stands between two statements or members, or at an end of their list. */
  isInList: boolean
}

/** A node, with the stretch of the text that it has. */
interface Child {
  node: TreeNode
  start: number
  end: number
}

/** The anchored comments of one print, until the printing reaches them. */
export class Anchors {
  private readonly pending: PendingComments
  private readonly byNode = new Map<TreeNode, Anchor[]>()
  /** These wait for the next node, so that the comments which end the present line come first. */
  private readonly due: SourceComment[] = []

  constructor(pending: PendingComments) {
    this.pending = pending
  }

  get isAnyDue(): boolean {
    return this.due.length > 0
  }

  get isEmpty(): boolean {
    return this.byNode.size === 0
  }

  has(node: TreeNode): boolean {
    return this.byNode.size > 0 && this.byNode.has(node)
  }

  add(anchor: Anchor): void {
    addTo(this.byNode, anchor.node, anchor)
  }

  /** Makes the comments pending that are anchored at this side of the node, and at any but the last those that are due. */
  reach(node: TreeNode, side: Side): void {
    if (side !== Side.After && this.isAnyDue) for (const comment of this.due.splice(0)) this.pending.insert(comment)
    if (!this.has(node)) return
    const anchors = this.byNode.get(node) as Anchor[]
    this.byNode.delete(node)
    for (const anchor of anchors) {
      const { comment } = anchor
      const startsLine = comment.about === About.Stretch && !comment.followsCode
      if (anchor.side !== side) this.add(anchor)
      else if (side === Side.Start || (side === Side.After && startsLine)) this.due.push(comment)
      else this.pending.insert(comment)
    }
  }

  /** A handler may have left out the node to which a licence is anchored. */
  takeRest(): void {
    const left = [...this.byNode.values()].flat().map(({ comment }) => comment)
    for (const comment of this.due.concat(left)) if (comment.about === About.Stretch) this.pending.insert(comment)
  }
}

/** Anchors `comments`, which are in the order of the text of `positions`. The printing has reached its `first` node. */
export function anchorsOf(
  comments: readonly SourceComment[],
  scope: Scope,
  positions: Positions,
  first: TreeNode,
): Anchor[] {
  if (comments.length === 0) return []
  const { source } = positions
  const tops = scope.topsIn(source)
  // Code from another file may stand deep in the tree, as an inlined helper does.
  const isNested = tops.length === 0 && first !== scope.root
  // With no program that holds the outermost nodes, the comments outside them are left out.
  const program = scope.isProgram && (tops.length > 0 || (!isNested && !isBuilt(first))) ? scope.root : undefined
  const anchors: Anchor[] = []
  const open = [{ parent: program, nodes: isNested ? [first] : tops, comments }]
  for (const { parent, nodes, comments } of open) {
    const children = nodes.map((node) => ({ node, start: positions.firstOf(node), end: positions.endOf(node) }))
    const sorted = children.toSorted((a, b) => a.start - b.start)
    const isInList = parent !== undefined && (isBlock(parent) || parent.type === 'ObjectExpression')
    const unmoved = isInList ? longestRun(children) : sorted
    const between: SourceComment[] = []
    let next = 0
    for (const { node, start, end } of sorted) {
      const from = Math.max(indexFrom(comments, start), next)
      const to = Math.max(indexFrom(comments, end), from)
      while (next < from) between.push(comments[next++])
      if (to > from && !isSlice(node))
        open.push({ parent: node, nodes: scope.childrenIn(node, source), comments: comments.slice(from, to) })
      next = to
    }
    if (!parent) continue
    for (const comment of between.concat(comments.slice(next))) {
      const place = placeOf(comment, parent, comment.about === About.Stretch ? unmoved : sorted)
      if (place) anchors.push({ comment, node: place[0], side: place[1], isInList })
    }
  }
  return anchors
}

/** A neighbour with no code between is the best anchor, since built nodes may stand for the code that is gone. */
function placeOf(comment: SourceComment, parent: TreeNode, children: readonly Child[]): [TreeNode, Side] | undefined {
  const text = comment.text as string
  const index = firstIndex(children.length, (index) => children[index].start > comment.start)
  const previous = children[index - 1]
  const next = children[index]
  const followsPrevious = previous !== undefined && hasNoCode(text, previous.end, comment.codeBefore)
  if (comment.about === About.NextNode) {
    if (followsPrevious) return [previous.node, Side.After]
    return parent.type === 'JSXEmptyExpression' ? [parent, Side.End] : undefined
  }
  const precedesNext = next !== undefined && hasNoCode(text, comment.codeAfter, next.start)
  if (followsPrevious && (!precedesNext || isTrailing(comment))) return [previous.node, Side.After]
  if (!precedesNext && !previous && isBlock(parent) && text[comment.codeBefore - 1] === '{') return [parent, Side.Start]
  return next ? [next.node, Side.Before] : [parent, Side.End]
}

/** The most children that are still in the order of the source. The others count as moved. */
function longestRun(children: readonly Child[]): Child[] {
  type Run = { last: Child; rest: Run | undefined }
  /** For each length, the run that ends earliest in the source. */
  const runs: Run[] = []
  for (const child of children) {
    const length = firstIndex(runs.length, (index) => runs[index].last.start >= child.start)
    runs[length] = { last: child, rest: runs[length - 1] }
  }
  const found: Child[] = []
  for (let run = runs.at(-1); run; run = run.rest) found.push(run.last)
  return found.reverse()
}
