// The printer's hook for comments and blank lines. A comment first falls due, as the printing passes its place in the
// source (due.ts), and is then written in the first gap where it changes nothing (setter.ts).
//
// This file keeps both from hearing of the rest. Far from a comment, a node costs a few tests and a token one.

import type { Port } from '../../writer/port.js'
import type { CommentHook } from '../printer/comment-hook.js'
import type { Printer } from '../printer/printer.js'
import { Role } from '../printer/verbs.js'
import type { TreeNode } from '../tree/kinds.js'
import { NOWHERE, Positions } from '../tree/positions.js'
import type { Comment } from '../types.js'
import { type Commented, twinOf } from './attached.js'
import { BlankLines } from './blank-lines.js'
import { Due } from './collector.js'
import { LINE_END } from './comment.js'
import { Setter } from './comment-writer.js'
import { headOf, isExpression, opensParenthesis } from './kinds.js'
import { Last, Line } from './output-line.js'

export class Placer implements CommentHook {
  /** A node that starts or ends from here to before `quietUntil` concerns no comment of the parser's. */
  private quietFrom = NOWHERE
  private quietUntil = Infinity
  /** The last such start or end. */
  private passed = NOWHERE
  private readonly positions: Positions
  /** With the parser's array there is no need to look for `innerComments`, or ahead. */
  private readonly hasNoArray: boolean
  private readonly printer: Printer
  private readonly line: Line
  private readonly due: Due
  private readonly setter: Setter
  private readonly blankLines: BlankLines | undefined
  /** Where the nodes of annotations start, if there are any. */
  private annotated: ReadonlyMap<number, unknown> | undefined = undefined
  /** To TypeScript, `a < b >` before a line end is `a<b>`. So after a `<`, comments go in front of a `>`. */
  private hasLessThan = false

  /** With no `comments`, only blank lines are placed. */
  constructor(printer: Printer, root: TreeNode, comments: readonly Comment[] | undefined, keepsBlankLines: boolean) {
    this.printer = printer
    this.line = new Line(printer, keepsBlankLines)
    this.due = new Due(printer, this.line, root, comments)
    this.setter = new Setter(printer, this.line, this.due.notes)
    this.blankLines = keepsBlankLines ? new BlankLines(printer.origins) : undefined
    this.positions = this.due.queue?.positions ?? new Positions(undefined, false)
    this.hasNoArray = comments?.length === 0
    this.listen()
  }

  enter(node: Commented, offset?: number): void {
    const start = offset == null || this.positions.isByLine ? this.positions.startOf(node) : offset
    const isPlain =
      node.leadingComments == null &&
      this.printer.depth > 1 &&
      !this.annotated?.has(start) &&
      !(this.hasNoArray && (node.innerComments != null || twinOf(node))) &&
      !(this.blankLines && this.line.isAtStart)
    if (isPlain && start < this.quietUntil && start >= this.quietFrom) this.passed = start
    else if (!isPlain || !this.writeAbove(node, start)) this.beforeNode(node, this.printer.parentOf(node) ?? undefined)
  }

  exit(node: Commented, offset?: number): void {
    const end = offset == null || this.positions.isByLine ? this.positions.endOf(node) : offset
    if (end < this.quietUntil && end >= this.quietFrom && node.trailingComments == null) {
      this.passed = end
    } else this.afterNode(node)
  }

  beforeLeaf(text: string, node: Commented, offset?: number): boolean {
    const end = offset == null || this.positions.isByLine ? this.positions.endOf(node) : offset
    if (end < this.quietUntil && end >= this.quietFrom && node.leadingComments == null && !node.trailingComments) {
      this.passed = end
      return false
    }
    const { current } = this.printer
    if (node === current) this.beforeOwnText(text, node)
    else this.beforeNode(node, current)
    return true
  }

  beforeToken(text: string, role: Role): string {
    const { line, due } = this
    const token = text.trim()
    if (text[0] === ' ') line.owesBlank = true
    if (token === '') return token
    this.catchUp()
    const owner = this.printer.current as TreeNode
    this.setter.beforeToken(token, owner, role, due.beforeToken(token, owner, role))
    // Such a token is mapped only for the sake of its line.
    if (line.gap.isBare && due.queue) this.printer.suggestToken(token, due.queue.cursor - token.length)
    line.owesBlank = text.endsWith(' ')
    this.listen()
    return token
  }

  beforeOperator(text: string, next: Commented): void {
    if (text === '<') this.hasLessThan = true
    else if (this.hasLessThan && text[0] === '>') {
      this.catchUp()
      this.due.takeBefore(next)
      this.listen()
    }
  }

  beforeCloser(text: string): void {
    const end = this.positions.endOf(this.printer.current as TreeNode)
    if (end >= this.quietUntil || end < this.quietFrom) this.beforeToken(text, Role.Closer)
  }

  settle(): void {
    this.catchUp()
    this.line.settle(this.line.innerMargin)
    this.due.beforeOwnParenthesis()
    this.listen()
  }

  forbidLineEnd(modifier: string | undefined, operand: TreeNode | undefined): void {
    const word = modifier && this.printer.current?.type.startsWith('TS') ? modifier.trim() : undefined
    this.line.gap.ban = { word, operand }
  }

  standsBetween(first: TreeNode, second: TreeNode): boolean {
    const { positions } = this
    const from = positions.endOf(first)
    const to = positions.startOf(second)
    if (from === NOWHERE || from >= to || to >= positions.endOf(this.printer.current as TreeNode)) return false
    return (this.due.queueOf(second)?.firstFrom(from)?.start ?? to) < to
  }

  fillNode(): void {
    this.catchUp()
    this.due.afterNode(this.printer.current as TreeNode, false)
    this.setter.asNode()
    this.listen()
  }

  margin(text: string): void {
    const { line } = this
    this.hasLessThan = false
    line.margin = text
    if (this.blankLines) {
      line.oweMargin()
      this.listen()
    } else {
      this.printer.writeMargin(text)
      line.startGap(Last.Margin)
    }
  }

  lineEnd(text: string): void {
    const { printer, line } = this
    // With no array to show it, only the next line's node knows of a comment that ends this one.
    const isAhead = this.hasNoArray && this.due.attached.takeFromNextLine(printer.current as TreeNode)
    if (this.blankLines) line.beforeEnd()
    printer.filler(isAhead || printer.isAlert ? this.beforeLineEnd(text) : text)
    line.startGap(Last.LineEnd)
  }

  /** Others have written, and `next` is what they ask for. `mayBeMidLine` is for a fork, which can land anywhere. */
  resume(next: TreeNode | undefined, mayBeMidLine = false): void {
    const { mapper, port } = this.printer
    const { line } = this
    const { margin, column } = mapper.text
    line.margin = mapper.owesIndentation ? (port as Port).indentation.text : margin
    if (mapper.owesIndentation || (column === margin.length && !mayBeMidLine)) line.startGap(Last.Margin)
    // Their last word may have been `return`.
    else line.startGap(Last.Code).ban = next && isExpression(next) ? { operand: next } : undefined
  }

  /** A handler may wrap its node, so the node's annotation waits until the handler begins to print that itself. */
  beforeNext(wanted: TreeNode, node: TreeNode, hasWritten: boolean): void {
    const { due } = this
    if (!this.annotated || (wanted !== node && (hasWritten || wanted !== headOf(node)))) return
    this.catchUp()
    const { length } = due.notes
    due.annotations.claim(node, this.positions.startOf(node))
    const parent = hasWritten ? undefined : (this.printer.parentOf(node) ?? undefined)
    if (due.notes.length > length) this.setter.beforeNode(node, parent, undefined)
    this.listen()
  }

  afterHandler(node: TreeNode, hasWritten: boolean): void {
    if (hasWritten) this.resume(undefined)
    this.catchUp()
    this.due.afterHandler(node)
    this.listen()
  }

  /** Writes all that is left. Returns whether the line must still be ended. */
  finish(isProgram: boolean, margin: string): boolean {
    const { line } = this
    line.margin = margin
    for (const queue of this.due.queues.values()) queue.takeRest()
    this.setter.atEnd(isProgram)
    return line.owesLineEnd || (isProgram && line.gap.last === Last.Comment)
  }

  /** A short way for most comments: they fill the lines above a node that starts a line. Returns whether they do. */
  private writeAbove(node: TreeNode, start: number): boolean {
    const { due, line } = this
    if (this.printer.isAlert || !line.isAtStart || due.queues.size > 1 || opensParenthesis(node)) return false
    const notes = due.queueOf(node)?.takeAbove(this.passed, start)
    if (!notes) return false
    line.commentLines(notes)
    this.passed = NOWHERE
    this.listen()
    return true
  }

  private beforeNode(node: Commented, parent: TreeNode | undefined): void {
    const { due, line } = this
    this.catchUp()
    if (node.type === 'Program') due.beforeProgram(node)
    else {
      const queue = due.beforeNode(node, parent)
      due.annotations.beforeNode(node, parent, (queue?.positions ?? this.positions).startOf(node))
      const depth = this.printer.depth + (node === this.printer.current ? 0 : 1)
      if (this.blankLines && line.isAtStart) line.askForBlank(this.blankLines.precede(node, depth), due.notes)
      this.setter.beforeNode(node, parent, queue?.positions)
    }
    this.listen()
  }

  private afterNode(node: Commented): void {
    this.catchUp()
    // A node that is all one leaf ends twice.
    if (node !== this.printer.current) {
      this.due.afterNode(node, true)
      this.setter.afterNode(node)
    }
    this.listen()
  }

  /** Before the text of a node that is open already. A name's node may take in decorators and a type. */
  private beforeOwnText(text: string, node: TreeNode): void {
    this.catchUp()
    const queue = node.type === 'Identifier' ? this.due.queueOf(node) : undefined
    const [start, end] = queue?.positions.nameIn(node, text) ?? [NOWHERE, NOWHERE]
    queue?.reach(start)
    this.setter.beforeLeaf(node)
    queue?.takeUpTo(Math.min(end, queue.nextStart))
    this.listen()
  }

  /** Writes the comments that end the line, and returns the line end to use. */
  private beforeLineEnd(text: string): string {
    const { line } = this
    const { queue } = this.due
    this.catchUp()
    if (queue?.isNear && !line.isAtStart) queue.endLine()
    this.setter.beforeLineEnd()
    const lineEnd = line.owesLineEnd && !LINE_END.test(text) ? line.lineEnd : text
    line.owesBlank = line.owesLineEnd = line.owesBlankLine = false
    this.listen()
    return lineEnd
  }

  /** Tells the queue what it has missed. Until `listen`, the printer's verbs write with no word to this hook. */
  private catchUp(): void {
    this.printer.isAlert = false
    if (this.passed !== NOWHERE) this.due.queue?.catchUp(this.passed)
    this.passed = NOWHERE
  }

  private listen(): void {
    const { queue, queues, annotations, isNear } = this.due
    const isAlert = isNear || this.setter.isBusy
    this.printer.isAlert = isAlert
    this.quietFrom = queue?.quietFrom ?? NOWHERE
    this.quietUntil = isAlert || queues.size > 1 ? NOWHERE : (queue?.quietUntil ?? Infinity)
    if (annotations.byStart.size > 0) this.annotated = annotations.byStart
  }
}
