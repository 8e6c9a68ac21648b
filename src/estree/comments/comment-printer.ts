// The printer's hook for comments and blank lines. At each node or token that it hears of, the collector makes the
// comments pending whose place in the source has been passed, and the writer writes those that can stand there.
//
// Far from a comment, neither is called: a node costs a few tests, and the printer does not report tokens.

import { ownStartOf } from '../../source/node.js'
import { Fragment } from '../../writer/fragment.js'
import type { CommentHook } from '../printer/comment-hook.js'
import type { Printer } from '../printer/printer.js'
import { TokenRole } from '../printer/verbs.js'
import { hasOwnParentheses, headOf, isExpression, type TreeNode } from '../tree/kinds.js'
import { Offset } from '../tree/place.js'
import { type Commented, hasHiddenComments } from './attached.js'
import { BlankLines } from './blank-lines.js'
import { Collector, type Wanted } from './collector.js'
import { CommentWriter } from './comment-writer.js'
import { Last, OutputLine } from './output-line.js'
import { PendingComments } from './pending.js'
import type { CommentQueue } from './queue.js'
import { codeOf } from './slices.js'

export class CommentPrinter implements CommentHook {
  isNear = false
  private readonly printer: Printer
  private readonly line: OutputLine
  private readonly pending = new PendingComments()
  private readonly collector: Collector
  private readonly writer: CommentWriter
  private readonly blankLines: BlankLines | undefined
  /** The option is `true`, so nodes carry all the comments. */
  private readonly hasNoArray: boolean
  /** Rollup's annotations, and Babel's inner comments, may be wanted. */
  private readonly readsHidden: boolean
  /** A node that is far from the parser's comments may still bring others, or a blank line. */
  private readonly inspectsNodes: boolean
  /** To TypeScript, `a < b >` before a line end is `a<b>`. So after a `<`, comments go in front of a `>`. */
  private hasLessThan = false

  constructor(printer: Printer, root: TreeNode, wanted: Wanted, keepsBlankLines: boolean) {
    this.printer = printer
    this.line = new OutputLine(printer, keepsBlankLines)
    this.collector = new Collector(printer, this.line, this.pending, root, wanted)
    this.writer = new CommentWriter(printer, this.line, this.pending)
    this.blankLines = keepsBlankLines ? new BlankLines(printer.origins) : undefined
    this.hasNoArray = wanted === true || (typeof wanted === 'object' && wanted.length === 0)
    this.readsHidden = this.hasNoArray || wanted === undefined
    this.inspectsNodes = this.hasNoArray || keepsBlankLines
  }

  /** This and the next two run for every node, so each leaves all but the far case to another method. */
  enter(node: Commented, offset?: number): void {
    const { printer, collector } = this
    const isFar =
      offset !== undefined &&
      !this.isNear &&
      !this.inspectsNodes &&
      printer.depth > 1 &&
      node.leadingComments == null &&
      collector.tools.passes(node, offset, printer.source) &&
      collector.queue?.skipTo(offset, printer.source) !== false
    if (!isFar) this.enterNear(node, offset)
  }

  exit(node: Commented, offset?: number): void {
    const { printer } = this
    const isFar =
      !this.isNear &&
      node.trailingComments == null &&
      !this.collector.tools.isAnchor(node) &&
      ((offset !== undefined && this.collector.queue?.skipTo(offset, printer.source) !== false) ||
        (!(node instanceof Fragment) && this.skipToEnd(node)))
    if (!isFar) this.exitNear(node)
  }

  beforeLeaf(text: string, node: Commented, end?: number): void {
    const { printer, collector } = this
    const isPlain =
      !this.isNear &&
      node.leadingComments == null &&
      node.trailingComments == null &&
      ((end !== undefined && collector.tools.passes(node, ownStartOf(node) as number, printer.source)) ||
        this.hasNoToolComments(node))
    if (isPlain) {
      if ((end !== undefined && collector.queue?.skipTo(end, printer.source) !== false) || this.skipToEnd(node)) return
    }
    this.beforeNearLeaf(text, node)
    this.isNear = true
  }

  beforeToken(text: string, role: TokenRole): void {
    const { line, collector, printer } = this
    const token = text.trim()
    if (text[0] === ' ') line.oweBlank(true)
    if (token === '') return
    const owner = printer.current as TreeNode
    this.writer.beforeToken(token, owner, role, collector.beforeToken(token, owner, role))
    // A token that starts a line needs a mapping, even one that would have none.
    if (line.gap.startsLine && collector.queue) printer.suggestToken(token, collector.queue.cursor - token.length)
    line.oweBlank(text.endsWith(' '))
    this.review()
  }

  beforeOperator(text: string, next: Commented): void {
    if (text === '<') this.hasLessThan = true
    if (!this.hasLessThan || text[0] !== '>') return
    this.collector.takeBefore(next)
    this.review()
  }

  beforeCloser(text: string, end?: number): void {
    const { printer } = this
    const isFar =
      !this.isNear &&
      !this.collector.tools.isAnchor(printer.current as TreeNode) &&
      ((end !== undefined && this.collector.queue?.skipTo(end, printer.source)) ||
        this.skipToEnd(printer.current as TreeNode))
    if (!isFar) this.beforeToken(text, TokenRole.Closer)
  }

  settle(): void {
    this.line.settle(this.line.innerMargin)
    this.review()
  }

  forbidLineEnd(modifier: string | undefined, operand: TreeNode | undefined): void {
    const word = modifier && this.printer.current?.type.startsWith('TS') ? modifier.trim() : undefined
    this.line.forbidLineEnd({ word, operand })
  }

  standsBetween(first: TreeNode, second: TreeNode): boolean {
    const queue = this.collector.queueOf(second)
    if (!queue) return false
    const { positions } = queue
    const from = positions.endOf(first)
    const to = positions.startOf(second)
    if (from === Offset.Unknown || from >= to || to >= positions.endOf(this.printer.current as TreeNode)) return false
    return (queue.firstFrom(from)?.start ?? to) < to
  }

  fillNode(): void {
    this.collector.beforeEnd(this.printer.current as TreeNode, undefined)
    this.writer.asNode()
    this.review()
  }

  margin(text: string): void {
    this.hasLessThan = false
    this.line.start(text)
    if (this.blankLines) this.isNear = true
  }

  lineEnd(text: string): void {
    const { printer, line } = this
    const mayHaveComments = this.isNear || this.hasNoArray
    if (this.blankLines) line.beforeEnd()
    if (mayHaveComments) {
      this.collector.beforeLineEnd(printer.current as TreeNode)
      if (this.pending.list.length > 0) this.writer.beforeLineEnd()
    }
    line.end(text)
    if (mayHaveComments) this.review()
  }

  /** A handler or the caller has written, and `next` is the node that they ask for. A fork `mayBeMidLine`, as it can land anywhere. */
  resume(next: TreeNode | undefined, mayBeMidLine = false): void {
    this.line.resume(next && isExpression(next) ? next : undefined, mayBeMidLine)
  }

  /** A handler may wrap its node, so the node's annotation waits until the handler begins to print that node itself. */
  beforeNext(wanted: TreeNode, node: TreeNode, hasWritten: boolean): void {
    const { length } = this.pending.list
    if (wanted === node || (!hasWritten && wanted === headOf(node))) this.collector.beforeHandledNode(node)
    const parent = hasWritten ? undefined : (this.printer.parentOf(node) ?? undefined)
    if (this.pending.list.length > length) this.writer.beforeNode(node, parent, undefined, false)
    this.review()
  }

  afterHandler(node: TreeNode, hasWritten: boolean): void {
    if (hasWritten) this.resume(undefined)
    this.collector.afterHandler(node)
    this.review()
  }

  /** Writes all that is left. Returns whether the line must still be ended. */
  finish(isProgram: boolean): boolean {
    const { line } = this
    line.leaveTree()
    this.collector.takeRest()
    this.writer.atEnd(isProgram)
    return line.owesLineEnd || (isProgram && line.gap.last === Last.Comment)
  }

  private review(): void {
    this.isNear = this.collector.isNear || this.writer.isBusy
  }

  /** Moves the cursor to the end of a node, unless a comment is near that. Returns whether none is. */
  private skipToEnd(node: TreeNode): boolean {
    const { queue } = this.collector
    if (queue === undefined) return true
    const { positions } = queue
    return this.collector.queueOf(node) === queue && queue.skipTo(positions.endOf(node), positions.source)
  }

  private enterNear(node: Commented, offset: number | undefined): void {
    const { collector, printer } = this
    const { queue } = collector
    const isChecked = offset !== undefined && (queue === undefined || queue.positions.source === printer.source)
    if (this.isPlain(node) && this.hasNoToolComments(node)) {
      if (queue === undefined) return
      const start = isChecked ? offset : queue.positions.startOf(node)
      const isInQueue = isChecked || collector.queueOf(node) === queue
      if (isInQueue && queue.skipTo(start, queue.positions.source)) return
      if (isInQueue && this.writeAbove(node, queue, start)) {
        this.review()
        return
      }
    }
    this.beforeNode(node, printer.parentOf(node) ?? undefined)
    this.review()
  }

  /** Whether nothing is pending, and the node brings no comment and no blank line. */
  private isPlain(node: Commented): boolean {
    const { printer } = this
    if (this.isNear || node.leadingComments != null || printer.depth <= 1 || node instanceof Fragment) return false
    return !(this.blankLines && this.line.isAtStart) && !(this.readsHidden && hasHiddenComments(node))
  }

  private hasNoToolComments(node: TreeNode): boolean {
    const { tools } = this.collector
    const index = tools.indexFor(node)
    // Reading a source may have brought comments. A built node may take the place of an argument that had a hint.
    if (tools.isAnchor(node) || this.pending.list.length > 0) return false
    const start = index?.positions.startOf(node)
    return start === undefined || (start !== Offset.Unknown && !index?.byStart.has(start))
  }

  private exitNear(node: Commented): void {
    const { current } = this.printer
    // `exit` is called for a leaf, and again if the leaf is all of its node. Only the second call counts.
    if (node !== current) {
      for (const code of codeOf(node)) this.collector.afterNode(code, current)
      this.writer.afterNode(node)
    }
    this.review()
  }

  private beforeNearLeaf(text: string, node: Commented): void {
    const { collector, printer } = this
    if (node !== printer.current) this.beforeNode(node, printer.current)
    else {
      if (node.type === 'Identifier') collector.beforeName(node, text)
      this.writer.beforeLeaf(node)
      if (node.type === 'Identifier') collector.afterName(node, text)
    }
  }

  /** A short way for most comments: they fill the lines above a node that starts a line. Returns whether they do. */
  private writeAbove(node: TreeNode, queue: CommentQueue, start: number): boolean {
    const comments = this.line.isAtStart && !hasOwnParentheses(node) && queue.takeAbove(start)
    if (comments) this.line.commentLines(comments)
    return Boolean(comments)
  }

  private beforeNode(node: Commented, parent: TreeNode | undefined): void {
    const { collector, line, printer } = this
    if (node.type === 'Program') {
      collector.beforeProgram(node)
      return
    }
    let keepsParentheses = false
    for (const code of codeOf(node)) keepsParentheses = collector.beforeNode(code, parent)
    if (this.blankLines && line.isAtStart) {
      if (this.blankLines.precede(node, printer.depth + (node === printer.current ? 0 : 1)))
        line.oweBlankLine(this.pending.list)
      else line.dropBlankLine()
    }
    this.writer.beforeNode(node, parent, collector.positionsOf(node), keepsParentheses)
  }
}
