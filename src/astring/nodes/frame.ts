// A node that is being printed, and how far into its source text its handler has got.

import type { Source } from '../../source/source.js'
import type { Place } from '../../writer/origins.js'
import type { TreeNode } from '../tree.js'
import { Offset } from './extent.js'
import { type Part, PLAIN, type Shape } from './shapes.js'
import { isTokenAt, recurs, skipTo } from './tokens.js'

const { charCodeAt } = String.prototype

export class Frame {
  node: TreeNode | undefined
  shape: Shape = PLAIN
  isLocated = false
  /** What text of unknown origin belongs to: the start of this node, or of the nearest located node around it. */
  source: Source | undefined
  line = 0
  column = 0
  /** The `within` that was in force at that node. A later one is nearer, and wins. */
  enclosing: Place | undefined
  /** The node's own span in its source's text. No token is matched outside it. */
  start: number = Offset.Unknown
  end: number = Offset.Unknown
  /** Where the handler's next token should be. */
  cursor: number = Offset.Unknown
  children = 0
  firstChildStart: number = Offset.Unknown
  parts: Part[] | undefined
  nextPart = 0
  /** The output's offset on entry. */
  offset = 0
  awaitsParenthesis = false
  /** The last token was mapped to the node's start, so the next unmatched one need not be. */
  isBlamed = false
  /** The handler has called `mark` since its last child. */
  isMarked = false
  /** The frame for children. It is reused, which spares an object for each node. */
  inner: Frame | undefined
  readonly outer: Frame | undefined

  constructor(outer?: Frame) {
    this.outer = outer
  }

  /** Moves past a child. Returns false if it came from elsewhere, and with it the place in the text is lost. */
  pass(source: Source | undefined, start: number, end: number): boolean {
    const isInside = this.isLocated && source === this.source && start >= this.start && end <= this.end
    this.cursor = isInside ? end : Offset.Unknown
    if (this.children++ === 0) this.firstChildStart = start
    this.isBlamed = this.isMarked = false
    return isInside
  }

  /** The offset of the token, from `from` to `to` in `code`, if it is next in the source. Moves past it. */
  match(code: string, from: number, to: number): number {
    if (this.cursor === Offset.Unknown) return Offset.Unknown
    const text = this.source?.text as string
    const at = skipTo(text, this.cursor, this.end, charCodeAt.call(code, from))
    const end = at + to - from
    if (end > this.end || !isTokenAt(text, at, code, from, to)) return Offset.Unknown
    if (this.children === 1 && this.shape.secondOperandOf && !this.#isOwnOperator(text, at, end)) return Offset.Unknown
    this.cursor = end
    return at
  }

  /** Taken from the node's end, which holds whatever became of its children. */
  findCloser(): number {
    const { source, start, end } = this
    return end > start && charCodeAt.call(source?.text as string, end - 1) === this.shape.closer
      ? end - 1
      : Offset.Unknown
  }

  /** Returns the part that begins with this token, if one does. */
  partAt(code: string, from: number, to: number): TreeNode | null | undefined {
    const parts = this.parts as Part[]
    const { token, node } = parts[this.nextPart]
    if (token !== undefined && !(token.length === to - from && code.startsWith(token, from))) return undefined
    if (++this.nextPart === parts.length) this.parts = undefined
    return node
  }

  /** A custom handler may call a part's own handler after all. */
  dropPart(node: TreeNode): void {
    const parts = this.parts as Part[]
    if (parts[this.nextPart].node === node) this.nextPart++
    else if (parts[this.nextPart + 1]?.node === node) this.nextPart += 2
    if (this.nextPart === parts.length) this.parts = undefined
  }

  /**
   * An operand that was lifted out of a deeper node is followed by that node's operator: with `f(1)(2)` cut down to
   * `f(2)`, the parenthesis after `f` is not the call's. So the first operand must start the node, and no second such
   * operator may stand before the next operand.
   */
  #isOwnOperator(text: string, at: number, end: number): boolean {
    const first = this.firstChildStart
    const isLifted = first !== this.start && skipTo(text, this.start, first, Offset.Unknown) < first
    if (isLifted && this.node?.type !== 'NewExpression') return false
    const second = this.shape.secondOperandOf?.(this.node as never)
    const offset = second?.start
    if (offset === end || offset === end + 1 || this.end === end + 1) return true
    const position = second?.loc?.start
    const next = position
      ? (this.source as Source).starts[position.line - 1] + position.column
      : (offset ?? second?.range?.[0])
    return !recurs(text, at, end - at, next != null && next >= end && next < this.end ? next : this.end)
  }
}
