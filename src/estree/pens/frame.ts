// A node that is being printed, and how far into its source text the printing has got.

import type { Source } from '../../source/source.js'
import type { Place } from '../../writer/origins.js'
import { lengthOf } from '../../writer/text-buffer.js'
import type { TreeNode } from '../tree.js'
import { Extent, Offset } from './extent.js'
import { isTokenAt, recurs, skipTo } from './tokens.js'

const { charCodeAt } = String.prototype

/**
 * No token is matched outside its extent. For a node with no location, the place is that of the nearest located node
 * around it, to which text of unknown origin belongs.
 */
export class Frame extends Extent {
  node: TreeNode | undefined
  isLocated = false
  /** The `within` that was in force at that node. A later one is nearer, and wins. */
  enclosing: Place | undefined
  /** Where the next token should be. */
  cursor: number = Offset.Unknown
  children = 0
  firstChildStart: number = Offset.Unknown
  /** The output's offset on entry. */
  offset = 0
  /** The last token was mapped to the node's start, so the next unmatched one need not be. */
  isBlamed = false
  /** The frame for children. It is reused, which spares an object for each node. */
  inner: Frame | undefined
  readonly outer: Frame | undefined

  constructor(outer?: Frame) {
    super()
    this.outer = outer
  }

  /** After `read`. */
  begin(node: TreeNode, offset: number, enclosing: Place | undefined): void {
    this.#reset(node, offset)
    this.isLocated = true
    this.enclosing = enclosing
  }

  beginUnlocated(node: TreeNode, offset: number, isAlone: boolean): void {
    const outer = this.outer as Frame
    this.start = this.end = Offset.Unknown
    this.#reset(node, offset)
    this.isLocated = false
    this.source = isAlone ? undefined : outer.source
    this.line = outer.line
    this.column = outer.column
    this.enclosing = outer.enclosing
  }

  /** Moves past a child. Returns false if it came from elsewhere, and with it the place in the text is lost. */
  pass(source: Source | undefined, start: number, end: number): boolean {
    const isInside = this.isLocated && source === this.source && start >= this.start && end <= this.end
    this.cursor = isInside ? end : Offset.Unknown
    if (this.children++ === 0) this.firstChildStart = start
    this.isBlamed = false
    return isInside
  }

  /** Moves past the text of the node itself. A name may have a type annotation after it. */
  passOwnText(start: number, end: number, name: string | undefined): void {
    this.start = start
    this.end = end
    this.cursor = name === undefined || start === Offset.Unknown ? end : start + name.length
  }

  /** The offset of the token, from `from` to `to` in `code`, if it is next in the source. Moves past it. */
  match(code: string, from: number, to: number): number {
    if (this.cursor === Offset.Unknown) return Offset.Unknown
    const text = this.source?.text as string
    const at = skipTo(text, this.cursor, this.end, charCodeAt.call(code, from))
    const end = at + to - from
    if (end > this.end || !isTokenAt(text, at, code, from, to)) return Offset.Unknown
    this.cursor = end
    return at
  }

  /** The same for a token between the first child and `next`. */
  matchInfix(token: string, next: TreeNode | undefined): number {
    const { cursor } = this
    const at = this.match(token, 0, lengthOf(token))
    if (at === Offset.Unknown || this.children !== 1 || this.#isOwnOperator(at, this.cursor, next)) return at
    this.cursor = cursor
    return Offset.Unknown
  }

  /** Taken from the node's end, which holds whatever became of its children. */
  findCloser(unit: number): number {
    const { source, start, end } = this
    return end > start && charCodeAt.call(source?.text as string, end - 1) === unit ? end - 1 : Offset.Unknown
  }

  #reset(node: TreeNode, offset: number): void {
    this.node = node
    this.offset = offset
    this.cursor = this.start
    this.children = 0
    this.isBlamed = false
  }

  /**
   * An operand that was lifted out of a deeper node is followed by that node's operator: with `f(1)(2)` cut down to
   * `f(2)`, the parenthesis after `f` is not the call's. So the first operand must start the node, and no second such
   * operator may stand before the next operand.
   */
  #isOwnOperator(at: number, end: number, second: TreeNode | undefined): boolean {
    const source = this.source as Source
    const text = source.text as string
    const first = this.firstChildStart
    const isLifted = first !== this.start && skipTo(text, this.start, first, Offset.Unknown) < first
    if (isLifted && this.node?.type !== 'NewExpression') return false
    const offset = second?.start
    if (offset === end || offset === end + 1 || this.end === end + 1) return true
    const position = second?.loc?.start
    const next = position ? source.offsetOf(position.line, position.column) : (offset ?? second?.range?.[0])
    return !recurs(text, at, end - at, next != null && next >= end && next < this.end ? next : this.end)
  }
}
