// The printer's hook for comments and blank lines. At each node or token that it hears of, the collector makes the
// comments pending whose place in the source has been passed, and the writer writes those that can stand there.
//
// Far from a comment, neither is called: a node costs a few tests, and the printer does not report tokens. Most
// modules have no comment that tools act on. By default those get no collector, unless a node brings a comment.

import { ownStartOf } from '../../source/node.js'
import type { Source } from '../../source/source.js'
import { Fragment } from '../../writer/fragment.js'
import type { CommentHook } from '../printer/comment-hook.js'
import type { Printer } from '../printer/printer.js'
import { TokenRole } from '../printer/verbs.js'
import { hasOwnParentheses, headOf, isExpression, type TreeNode } from '../tree/kinds.js'
import { Offset } from '../tree/place.js'
import { hasHiddenComments, type Wanted } from './attached.js'
import { BlankLines } from './blank-lines.js'
import { Collector } from './collector.js'
import { CommentWriter } from './comment-writer.js'
import { Last, OutputLine } from './output-line.js'
import { PendingComments } from './pending.js'
import { codeOf } from './slices.js'
import { textCommentsOf } from './text-comments.js'

export class CommentPrinter implements CommentHook {
  /** True at first, so that the root is looked at. Only `setNear` changes this field and the next. */
  isNear = true
  clearSource: Source | undefined | null = null
  private readonly printer: Printer
  private readonly root: TreeNode
  private readonly wanted: Wanted
  /** The root's source. */
  private readonly home: Source | undefined
  private readonly line: OutputLine
  private readonly pending = new PendingComments()
  private readonly writer: CommentWriter
  private readonly blankLines: BlankLines | undefined
  /** Undefined for as long as nothing can have brought a comment. */
  private collector: Collector | undefined = undefined
  /** The option is `true`, so nodes carry all the comments. */
  private readonly hasNoArray: boolean
  /** A node that is far from the parser's comments may still bring others, or a blank line. */
  private readonly inspectsNodes: boolean
  /** To TypeScript, `a < b >` before a line end is `a<b>`. So after a `<`, comments go in front of a `>`. */
  private hasLessThan = false

  constructor(printer: Printer, root: TreeNode, wanted: Wanted, keepsBlankLines: boolean) {
    const home = printer.origins.sourceIn(root.loc)
    this.printer = printer
    this.root = root
    this.wanted = wanted
    this.home = home
    this.line = new OutputLine(printer, keepsBlankLines)
    this.writer = new CommentWriter(printer, this.line, this.pending)
    this.blankLines = keepsBlankLines ? new BlankLines(printer.origins) : undefined
    this.hasNoArray = wanted === true || (typeof wanted === 'object' && wanted.length === 0)
    this.inspectsNodes = this.hasNoArray || keepsBlankLines
    const isClear = wanted === undefined && !keepsBlankLines && home?.text !== undefined && !textCommentsOf(home)
    if (!isClear) this.collect()
  }

  /** In a source with comments, this and the next two run for every node. Far from one, they only move the queue's cursor. */
  enter(node: TreeNode, start?: number): void {
    const { collector } = this
    const { source } = this.printer
    const mayBeFar = start !== undefined && node.leadingComments == null && !this.isNear && !this.inspectsNodes
    if (mayBeFar && collector?.tools.passes(node, start, source) && collector.queue?.skipTo(start, source) !== false)
      return
    this.enterNear(node, start)
  }

  exit(node: TreeNode, end?: number): void {
    const isFar = node.trailingComments == null && (this.clearSource !== null || this.skipsToEnd(node, end))
    if (!isFar) this.exitNear(node)
  }

  beforeLeaf(text: string, node: TreeNode, end?: number): void {
    const { collector } = this
    const { source } = this.printer
    if (node.leadingComments == null && node.trailingComments == null) {
      const passes =
        end !== undefined && !this.isNear && collector?.tools.passes(node, ownStartOf(node) as number, source)
      if ((passes || this.hasNoToolComment(node)) && collector?.skipToEnd(node, end) !== false) return
    }
    this.beforeNearLeaf(text, node)
  }

  beforeToken(text: string, role: TokenRole): void {
    const { line, printer } = this
    const collector = this.collect()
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

  beforeOperator(text: string, next: TreeNode): void {
    if (text === '<') this.hasLessThan = true
    if (!this.hasLessThan || text[0] !== '>') return
    this.collect().takeBefore(next)
    this.review()
  }

  beforeCloser(text: string, end?: number): void {
    const isFar = this.clearSource !== null || this.skipsToEnd(this.printer.current as TreeNode, end)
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
    const queue = this.collector?.queueOf(second)
    if (!queue) return false
    const { positions } = queue
    const from = positions.endOf(first)
    const to = positions.startOf(second)
    if (from === Offset.Unknown || from >= to || to >= positions.endOf(this.printer.current as TreeNode)) return false
    return (queue.firstFrom(from)?.start ?? to) < to
  }

  fillNode(): void {
    this.collect().beforeEnd(this.printer.current as TreeNode, undefined)
    this.writer.asNode()
    this.review()
  }

  margin(text: string): void {
    this.hasLessThan = false
    this.line.start(text)
    if (this.blankLines) this.setNear(true)
  }

  lineEnd(text: string): void {
    const { printer, line } = this
    const mayHaveComments = this.isNear || this.hasNoArray
    if (this.blankLines) line.beforeEnd()
    if (mayHaveComments) {
      this.collect().beforeLineEnd(printer.current as TreeNode)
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
    if (wanted === node || (!hasWritten && wanted === headOf(node))) this.collect().beforeHandledNode(node)
    const parent = hasWritten ? undefined : (this.printer.parentOf(node) ?? undefined)
    if (this.pending.list.length > length) this.writer.beforeNode(node, parent, undefined, false)
    this.review()
  }

  afterHandler(node: TreeNode, hasWritten: boolean): void {
    if (hasWritten) this.resume(undefined)
    this.collect().afterHandler(node)
    this.review()
  }

  /** Writes all that is left. Returns whether the line must still be ended. */
  finish(isProgram: boolean): boolean {
    const { line, collector } = this
    if (!collector) return false
    line.leaveTree()
    collector.takeRest()
    this.writer.atEnd(isProgram)
    return line.owesLineEnd || (isProgram && line.gap.last === Last.Comment)
  }

  private review(): void {
    this.setNear(this.collector?.isNear || this.writer.isBusy)
  }

  private setNear(isNear: boolean): void {
    const { collector } = this
    this.isNear = isNear
    if (isNear || this.inspectsNodes || collector?.queue) this.clearSource = null
    else this.clearSource = collector ? collector.tools.clearSource : this.home
  }

  private collect(): Collector {
    this.collector ??= new Collector(this.printer, this.line, this.pending, this.root, this.wanted)
    return this.collector
  }

  /** Whether no comment for tools concerns the node. If none does, the next nodes of its source may pass unasked. */
  private hasNoToolComment(node: TreeNode): boolean {
    const { collector } = this
    const hasNone = collector
      ? !this.isNear && collector.tools.lacks(node)
      : this.printer.origins.sourceIn(node.loc) === this.home
    if (hasNone) this.setNear(false)
    return hasNone
  }

  /** Moves the queue's cursor to the node's end, unless a comment is near. Returns whether none is. */
  private skipsToEnd(node: TreeNode, end: number | undefined): boolean {
    const collector = this.collect()
    if (this.isNear || collector.tools.anchors.has(node)) return false
    return (end !== undefined || !(node instanceof Fragment)) && collector.skipToEnd(node, end)
  }

  private enterNear(node: TreeNode, checkedStart: number | undefined): void {
    if (this.isPlain(node) && this.hasNoToolComment(node) && this.passesQueue(node, checkedStart)) return
    this.beforeNode(node, this.printer.parentOf(node) ?? undefined)
    this.review()
  }

  /** Whether the node itself brings no comment and no blank line. */
  private isPlain(node: TreeNode): boolean {
    if (node.leadingComments != null || node instanceof Fragment) return false
    const wantsHidden = this.hasNoArray || this.wanted === undefined
    return !(this.blankLines && this.line.isAtStart) && !(wantsHidden && hasHiddenComments(node))
  }

  /** Moves the queue's cursor to the node, if it passes no comments or only those that fill the lines above the node. */
  private passesQueue(node: TreeNode, checkedStart: number | undefined): boolean {
    const { collector, line } = this
    const queue = collector?.queue
    if (queue === undefined) return true
    const { positions } = queue
    const isChecked = checkedStart !== undefined && positions.source === this.printer.source
    if (!isChecked && collector?.queueOf(node) !== queue) return false
    const start = isChecked ? checkedStart : positions.startOf(node)
    if (queue.skipTo(start, positions.source)) return true
    const above = line.isAtStart && !hasOwnParentheses(node) && queue.takeAbove(start)
    if (!above) return false
    line.commentLines(above)
    this.review()
    return true
  }

  private exitNear(node: TreeNode): void {
    const { current } = this.printer
    // `exit` is called for a leaf, and again if the leaf is all of its node. Only the second call counts.
    if (node !== current) {
      for (const code of codeOf(node)) this.collect().afterNode(code, current)
      this.writer.afterNode(node)
    }
    this.review()
  }

  private beforeNearLeaf(text: string, node: TreeNode): void {
    const { printer } = this
    const collector = this.collect()
    if (node !== printer.current) this.beforeNode(node, printer.current)
    else {
      if (node.type === 'Identifier') collector.beforeName(node, text)
      this.writer.beforeLeaf(node)
      if (node.type === 'Identifier') collector.afterName(node, text)
    }
    this.setNear(true)
  }

  private beforeNode(node: TreeNode, parent: TreeNode | undefined): void {
    const { line, printer } = this
    const collector = this.collect()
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
