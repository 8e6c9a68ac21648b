// The comments that tools act on, which belong to a node and not to a gap between tokens. They come from the parser's
// array if there is one, and else from the text. A source's are read when the printing reaches its first node.

import { About } from '../../javascript/comment-kinds.js'
import type { Source } from '../../source/source.js'
import type { Origins } from '../../writer/origins.js'
import type { Printer } from '../printer/printer.js'
import type { TreeNode } from '../tree/kinds.js'
import { isBuilt } from '../tree/place.js'
import { Positions } from '../tree/positions.js'
import { type Anchor, anchorsOf, Side } from './anchors.js'
import { isAnnotation, type SourceComment } from './comment.js'
import { codeStart } from './header.js'
import type { Queues } from './parser-comments.js'
import type { PendingComments } from './pending.js'
import type { CommentQueue } from './queue.js'
import type { Scope } from './scope.js'
import { textCommentsOf } from './text-comments.js'
import { TieIndex } from './tie-index.js'
import { Ties } from './ties.js'

export class ToolComments {
  readonly ties: Ties
  private readonly origins: Origins
  private readonly pending: PendingComments
  private readonly scope: Scope
  private readonly queues: Queues
  private readonly readsText: boolean
  private readonly indexes = new Map<Source | undefined, TieIndex | undefined>()
  /** The source of the last node that was asked about, and its index. */
  private source: Source | undefined | null = null
  private index: TieIndex | undefined = undefined
  private anchors: Map<TreeNode, Anchor[]> | undefined = undefined
  /** Anchored comments that wait for the next node, so that the comments which end the present line come first. */
  private readonly due: SourceComment[] = []

  constructor(printer: Printer, pending: PendingComments, scope: Scope, queues: Queues, readsText: boolean) {
    this.ties = new Ties(printer, pending, scope)
    this.origins = printer.origins
    this.pending = pending
    this.scope = scope
    this.queues = queues
    this.readsText = readsText
  }

  get isNear(): boolean {
    return this.due.length > 0
  }

  /** Whether a node that starts at `start` in `source` surely has no such comment. This runs for every node. */
  passes(node: TreeNode, start: number, source: Source | undefined): boolean {
    return source === this.source && this.index?.byStart.has(start) !== true && this.anchors?.has(node) !== true
  }

  isAnchor(node: TreeNode): boolean {
    return this.anchors?.has(node) === true
  }

  /** The index of the node's source, or undefined if that has no tied comments. */
  indexFor(node: TreeNode): TieIndex | undefined {
    const source = this.origins.sourceIn(node.loc)
    if (source === this.source || (isBuilt(node) && node.type !== 'Program')) return this.index
    if (!this.indexes.has(source)) this.indexes.set(source, this.read(source, node))
    this.source = source
    this.index = this.indexes.get(source)
    return this.index
  }

  /** The comment at `start`, if it has been found in the text. */
  foundAt(source: Source | undefined, start: number): SourceComment | undefined {
    return this.readsText && source ? textCommentsOf(source)?.all.get(start) : undefined
  }

  /** Ties a comment that a node carries. The index of a text has all there are, and other prints share it. */
  tie(comment: SourceComment, source: Source | undefined, positions: Positions): void {
    if (this.readsText && source && textCommentsOf(source)) return
    const index = this.indexes.get(source) ?? new TieIndex(source, positions, [])
    this.indexes.set(source, index)
    if (source === this.source) this.index = index
    index.add(comment)
  }

  /** Makes the comments pending that are anchored at this side of the node, and at any but the last those that are due. */
  reach(node: TreeNode, side: Side): void {
    if (side !== Side.After) for (const comment of this.due.splice(0)) this.pending.insert(comment)
    const anchors = this.anchors?.get(node)
    if (!anchors) return
    const isReached = (anchor: Anchor): boolean => anchor.side === side
    for (const { comment } of anchors.filter(isReached)) {
      const waits =
        side === Side.Start || (side === Side.After && comment.about === About.Stretch && !comment.followsCode)
      if (waits) this.due.push(comment)
      else this.pending.insert(comment)
    }
    const rest = anchors.filter((anchor) => !isReached(anchor))
    if (rest.length > 0) this.anchors?.set(node, rest)
    else this.anchors?.delete(node)
  }

  /** A handler may have left out the node to which a licence is anchored. */
  takeRest(): void {
    const left = [...(this.anchors?.values() ?? [])].flat().map(({ comment }) => comment)
    for (const comment of this.due.splice(0).concat(left))
      if (comment.about === About.Stretch) this.pending.insert(comment)
  }

  private read(source: Source | undefined, first: TreeNode): TieIndex | undefined {
    const queue = this.queues.get(source)
    if (queue) return this.readQueue(queue, source, first)
    const found = this.readsText && source ? textCommentsOf(source) : undefined
    if (!found) return undefined
    const { root } = this.scope
    // The header of the program's own file goes to the top. Those of other files stay with their code.
    const isHome = first === root && this.scope.isProgram && (!isBuilt(root) || this.scope.topsIn(source).length > 0)
    const code = isHome ? codeStart(source?.text as string) : 0
    const comments = this.scope.within(found.untied, source, found.index.positions)
    for (const comment of comments)
      if (comment.start < code && comment.about === About.Stretch) this.pending.insert(comment)
    const rest = comments.filter((comment) => comment.start >= code)
    for (const anchor of this.anchorsOf(rest, source, first)) this.keep(anchor)
    return found.index
  }

  /** The queue keeps the header on top, and any comment within a statement in its gap. */
  private readQueue(queue: CommentQueue, source: Source | undefined, first: TreeNode): TieIndex | undefined {
    const { comments, positions } = queue
    const code = positions.text === undefined ? Infinity : codeStart(positions.text)
    const staying = comments.filter(
      (each) => each.about === About.Stretch && each.start > code && !each.followsCode && !isAnnotation(each),
    )
    for (const anchor of this.anchorsOf(staying, source, first, positions)) {
      if (anchor.isInList && queue.withdraw(anchor.comment)) this.keep(anchor)
    }
    return comments.some((each) => each.isTied) ? new TieIndex(source, positions, comments) : undefined
  }

  private anchorsOf(
    comments: readonly SourceComment[],
    source: Source | undefined,
    first: TreeNode,
    positions = new Positions(source),
  ): Anchor[] {
    if (comments.length === 0) return []
    const { scope } = this
    const tops = scope.topsIn(source)
    // Code from another file may stand deep in the tree, as an inlined helper does.
    const isNested = tops.length === 0 && first !== scope.root
    const program = scope.isProgram && (tops.length > 0 || (!isNested && !isBuilt(first))) ? scope.root : undefined
    return anchorsOf(comments, program, isNested ? [first] : tops, (node) => scope.childrenIn(node, source), positions)
  }

  private keep(anchor: Anchor): void {
    this.anchors ??= new Map()
    const others = this.anchors.get(anchor.node)
    if (others) others.push(anchor)
    else this.anchors.set(anchor.node, [anchor])
  }
}
