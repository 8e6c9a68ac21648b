// The pen that adds comments, in front of the one that writes. This file is tuned: far from a comment, a token costs
// one test and a node a few. All else is left to the `Placer`.

import type { Port } from '../../writer/port.js'
import type { Pen } from '../pens/pen.js'
import type { Printer } from '../printer.js'
import { nameOf } from '../syntax/literals.js'
import type { TreeNode } from '../tree.js'
import type { Comment } from '../types.js'
import { type Commented, twinOf } from './attached.js'
import { Last, Line } from './line.js'
import { Placer } from './placer.js'
import type { Positions } from './positions.js'

export class CommentPen implements Pen {
  readonly #printer: Printer
  readonly #port: Port
  readonly #pen: Pen
  readonly #line: Line
  readonly #placer: Placer
  readonly #positions: Positions
  /** With the parser's array there is no need to look for `innerComments`, or ahead. */
  readonly #hasNoArray: boolean
  /** To TypeScript, `a < b >` before a line end is `a<b>`. So after a `<`, comments go in front of a `>`. */
  #hasLessThan = false

  constructor(printer: Printer, port: Port, root: TreeNode, comments: readonly Comment[]) {
    this.#printer = printer
    this.#port = port
    this.#pen = printer.pen
    this.#line = new Line(this.#pen, printer.layout)
    this.#placer = new Placer(printer, this.#pen, this.#line, port.origins, root, comments)
    this.#positions = this.#placer.positions
    this.#hasNoArray = comments.length === 0
  }

  /** Others have written, and `next` is what they ask for. `mayBeMidLine` is for a fork, which can land anywhere. */
  takeOver(next: TreeNode, mayBeMidLine = false): void {
    const { mapper, indentation } = this.#port
    const line = this.#line
    const { margin, column } = mapper.text
    const isAtStart = mapper.owesIndentation || (column === margin.length && !mayBeMidLine)
    line.margin = mapper.owesIndentation ? indentation.text : margin
    line.last = isAtStart ? Last.Margin : Last.Unknown
    line.stranger = next
  }

  afterHandler(node: TreeNode, hasWritten: boolean): void {
    if (hasWritten) this.takeOver(node)
    if (this.#line.last === Last.Unknown) this.#line.last = Last.Leaf
    this.#placer.afterHandler(node)
  }

  /** Writes the comments that are left. Returns whether the line must still be ended. */
  finish(root: TreeNode, margin: string): boolean {
    this.#line.margin = margin
    return this.#placer.finish(root.type === 'Program')
  }

  enter(node: Commented): void {
    const isMarked = node.leadingComments != null || (this.#hasNoArray && (node.innerComments != null || twinOf(node)))
    if (!isMarked && this.#isQuiet(this.#positions.startOf(node))) this.#pen.enter(node)
    else {
      this.#placer.beforeNode(node, this.#printer.parentOf(node) ?? undefined)
      this.#pen.enter(node)
      if (node.type === 'JSXEmptyExpression') this.#placer.fillEmpty(node)
    }
  }

  exit(node: Commented): void {
    if (node.trailingComments == null && this.#isQuiet(this.#positions.endOf(node))) this.#pen.exit(node)
    else {
      const alias = this.#placer.hiddenAliasOf(node)
      if (alias) {
        this.token(' as ')
        this.name(nameOf(alias), alias)
      }
      this.#pen.exit(node)
      this.#placer.afterNode(node)
    }
  }

  resume(): void {
    this.#pen.resume()
  }

  text(text: string): void {
    const line = this.#line
    if (!this.#placer.isAlert) {
      line.beforeBlank = line.last
      line.last = text
      this.#pen.text(text)
    } else if (text === ');') {
      this.text(')')
      this.text(';')
    } else {
      const token = this.#placer.beforeToken(text)
      if (token !== '') this.#pen.text(token)
    }
  }

  token(text: string): void {
    this.#pen.token(this.#pass(text))
  }

  infix(text: string, next: TreeNode | undefined): void {
    this.#pen.infix(this.#pass(text), next)
  }

  operator(text: string, next: TreeNode): void {
    if (text === '<') this.#hasLessThan = true
    else if (this.#hasLessThan && text[0] === '>') this.#placer.takeBefore(next)
    if (this.#placer.isAlert) this.#pen.infix(this.#placer.beforeToken(` ${text} `), next)
    else {
      this.#line.last = ' = '
      this.#pen.operator(text, next)
    }
  }

  dot(next: TreeNode): void {
    this.#pass('.')
    this.#pen.dot(next)
  }

  closer(text: string): void {
    const placer = this.#placer
    if (!this.#isQuiet(this.#positions.endOf(this.#printer.current as TreeNode))) placer.beforeToken(text, true)
    else this.#line.last = text
    this.#pen.closer(text)
  }

  parenthesis(): void {
    if (this.#placer.isAlert) this.#placer.beforeParenthesis()
    this.#line.last = '('
    this.#pen.parenthesis()
  }

  leaf(text: string, node: Commented): void {
    const isNear = this.#beforeLeaf(text, node)
    this.#pen.leaf(text, node)
    if (isNear) this.#placer.afterNode(node)
  }

  name(text: string, node: Commented): void {
    const isNear = this.#beforeLeaf(text, node)
    this.#pen.name(text, node)
    if (isNear) this.#placer.afterNode(node)
  }

  chunk(node: TreeNode): void {
    if (this.#placer.isAlert) this.#line.settle(this.#line.innerMargin)
    this.#pen.chunk(node)
  }

  endChunk(): void {
    this.#pen.endChunk()
  }

  margin(text: string): void {
    this.#hasLessThan = false
    this.#line.margin = text
    this.#line.last = Last.Margin
    this.#pen.margin(text)
  }

  lineEnd(text: string): void {
    if (this.#hasNoArray) this.#placer.lookAhead()
    const lineEnd = this.#placer.isAlert ? this.#placer.beforeLineEnd(text) : text
    this.#line.last = Last.LineEnd
    this.#pen.lineEnd(lineEnd)
  }

  filler(text: string): void {
    this.#pen.filler(text)
  }

  #isQuiet(position: number): boolean {
    const placer = this.#placer
    return position < placer.quietUntil && position >= placer.quietFrom
  }

  #pass(token: string): string {
    if (this.#placer.isAlert) return this.#placer.beforeToken(token)
    this.#line.last = token
    return token
  }

  /** A plain name or literal comes with no `enter` and `exit`. Returns whether its end must be reported. */
  #beforeLeaf(text: string, node: Commented): boolean {
    const isNear =
      !this.#isQuiet(this.#positions.endOf(node)) || node.leadingComments != null || node.trailingComments != null
    if (isNear) {
      const { current } = this.#printer
      if (node === current) this.#placer.beforeOwnText(text, node)
      else this.#placer.beforeNode(node, current)
    }
    this.#line.last = Last.Leaf
    return isNear
  }
}
