// The comments that tools act on, which belong to a node and not to a gap between tokens. They come from the parser's
// array if there is one, and else from the text. A source's are read when the printing reaches its first node.

import { About } from '../../javascript/comment-kinds.js'
import { indexFrom } from '../../source/search.js'
import type { Source } from '../../source/source.js'
import type { TreeNode } from '../tree/kinds.js'
import { isBuilt, Offset } from '../tree/place.js'
import type { Positions } from '../tree/positions.js'
import { Anchors, anchorsOf } from './anchors.js'
import { isAnnotation, type SourceComment } from './comment.js'
import { codeStart } from './header.js'
import type { Queues } from './parser-comments.js'
import type { PendingComments } from './pending.js'
import type { CommentQueue } from './queue.js'
import type { Scope } from './scope.js'
import { type TextComments, textCommentsOf } from './text-comments.js'
import { TieIndex } from './tie-index.js'

export class ToolComments {
  readonly anchors: Anchors
  private readonly pending: PendingComments
  private readonly scope: Scope
  private readonly queues: Queues
  private readonly readsText: boolean
  private readonly indexes = new Map<Source | undefined, TieIndex | undefined>()
  /** The source of the last node that was asked about, and its index. */
  private source: Source | undefined | null = null
  private index: TieIndex | undefined = undefined

  constructor(pending: PendingComments, scope: Scope, queues: Queues, readsText: boolean) {
    this.anchors = new Anchors(pending)
    this.pending = pending
    this.scope = scope
    this.queues = queues
    this.readsText = readsText
  }

  /** The source of the last node, if no comment is tied in it and none is anchored anywhere. Otherwise null. */
  get clearSource(): Source | undefined | null {
    return this.index || !this.anchors.isEmpty ? null : this.source
  }

  /** Whether a node that starts at `start` in `source` surely has no such comment. This runs for every node. */
  passes(node: TreeNode, start: number, source: Source | undefined): boolean {
    return source === this.source && this.index?.byStart.has(start) !== true && !this.anchors.has(node)
  }

  /** The same for a node whose place the printer has not checked. */
  lacks(node: TreeNode): boolean {
    const index = this.indexFor(node)
    // Reading a source may have brought comments.
    if (this.anchors.has(node) || this.pending.list.length > 0) return false
    if (!index) return true
    const start = index.positions.startOf(node)
    return start === Offset.Unknown ? !index.hasImportHint : !index.byStart.has(start)
  }

  /** The index of the node's source, or undefined if that has no tied comments. */
  indexFor(node: TreeNode): TieIndex | undefined {
    const source = this.scope.sourceOf(node)
    if (source === this.source || (isBuilt(node) && node.type !== 'Program')) return this.index
    if (!this.indexes.has(source)) {
      const queue = this.queues.get(source)
      this.indexes.set(source, queue ? this.readQueue(queue, source, node) : source && this.readText(source, node))
    }
    this.source = source
    this.index = this.indexes.get(source)
    return this.index
  }

  /** Those that have been found in the source's text. */
  inText(source: Source | undefined): TextComments | undefined {
    return this.readsText && source ? textCommentsOf(source) : undefined
  }

  /** Ties a comment that a node carries. The index of a text has all there are, and other prints share it. */
  tie(comment: SourceComment, source: Source | undefined, positions: Positions): void {
    if (this.inText(source)) return
    const index = this.indexes.get(source) ?? new TieIndex(source, positions, [])
    this.indexes.set(source, index)
    if (source === this.source) this.index = index
    index.add(comment)
  }

  private readText(source: Source, first: TreeNode): TieIndex | undefined {
    const found = this.inText(source)
    if (!found) return undefined
    const { scope } = this
    // The header of the program's own file goes to the top. Those of other files stay with their code.
    const isHome = first === scope.root && scope.isProgram && (!isBuilt(first) || scope.topsIn(source).length > 0)
    const comments = scope.within(found.untied, source)
    const count = isHome ? indexFrom(comments, codeStart(source.text as string)) : 0
    for (const comment of comments.slice(0, count)) if (comment.about === About.Stretch) this.pending.insert(comment)
    for (const anchor of anchorsOf(comments.slice(count), scope, found.index.positions, first)) this.anchors.add(anchor)
    return found.index
  }

  /** The queue keeps the header on top, and any comment within a statement in its gap. */
  private readQueue(queue: CommentQueue, source: Source | undefined, first: TreeNode): TieIndex | undefined {
    const { comments, positions } = queue
    const code = positions.text === undefined ? Infinity : codeStart(positions.text)
    const staying = comments.filter(
      (each) => each.about === About.Stretch && each.start > code && !each.followsCode && !isAnnotation(each),
    )
    for (const anchor of anchorsOf(staying, this.scope, positions, first)) {
      if (anchor.isInList && queue.withdraw(anchor.comment)) this.anchors.add(anchor)
    }
    return comments.some((each) => each.isTied) ? new TieIndex(source, positions, comments) : undefined
  }
}
