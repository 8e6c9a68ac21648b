// Keeps a comment about the file or a stretch, such as a licence or `v8 ignore start`, where it stood. It is anchored to a
// neighbour that is still in its place, so it stays when the code next to it is moved or removed.
//
// A hint that no node follows, as in `a /* v8 ignore next */ || b`, is anchored to the node before it, or gone with that.

import { About } from '../../javascript/comment-kinds.js'
import { hasNoCode } from '../../javascript/trivia.js'
import { firstIndex } from '../../source/search.js'
import { isBlock, type TreeNode } from '../tree/kinds.js'
import type { Positions } from '../tree/positions.js'
import { isTrailing, type SourceComment } from './comment.js'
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

/**
 * Anchors `comments`, which are in the order of the text. `tops` are the outermost nodes of their source, in the order of
 * the tree. With no `program` that holds those, the comments outside them are left out.
 */
export function anchorsOf(
  comments: readonly SourceComment[],
  program: TreeNode | undefined,
  tops: readonly TreeNode[],
  childrenOf: (node: TreeNode) => readonly TreeNode[],
  positions: Positions,
): Anchor[] {
  const anchors: Anchor[] = []
  const open = [{ parent: program, nodes: tops, comments }]
  for (const { parent, nodes, comments } of open) {
    const children = nodes.map((node) => ({ node, start: positions.firstOf(node), end: positions.endOf(node) }))
    const sorted = children.toSorted((a, b) => a.start - b.start)
    const isInList = parent !== undefined && (isBlock(parent) || parent.type === 'ObjectExpression')
    const unmoved = isInList ? longestRun(children) : sorted
    const between: SourceComment[] = []
    let next = 0
    for (const { node, start, end } of sorted) {
      const first = firstFrom(comments, start, next)
      const last = firstFrom(comments, end, first)
      while (next < first) between.push(comments[next++])
      if (last > first && !isSlice(node))
        open.push({ parent: node, nodes: childrenOf(node), comments: comments.slice(first, last) })
      next = last
    }
    if (!parent) continue
    for (const comment of between.concat(comments.slice(next))) {
      const place = placeOf(comment, parent, comment.about === About.Stretch ? unmoved : sorted)
      if (place) anchors.push({ comment, node: place[0], side: place[1], isInList })
    }
  }
  return anchors
}

function firstFrom(comments: readonly SourceComment[], offset: number, least: number): number {
  return Math.max(
    least,
    firstIndex(comments.length, (index) => comments[index].start >= offset),
  )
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
