// Writes the comments that are due, as far as the grammar allows it here. The rest stay due.

import type { Pen } from '../pens/pen.js'
import { skipTo } from '../pens/tokens.js'
import type { Printer } from '../printer.js'
import type { TreeNode } from '../tree.js'
import {
  bindsNext,
  bindsPrevious,
  isExpression,
  isInnerCall,
  isInText,
  leadsToText,
  mayBeWrapped,
  mayFollow,
  opensParenthesis,
  startsBound,
  startsInText,
} from './grammar.js'
import { Last, type Line } from './line.js'
import type { Note } from './note.js'
import { NOWHERE, type Positions } from './positions.js'

/** At the start of a line these stand as far in as their statement. */
const OUTDENTED = /^([)\]}{]|else|catch|finally|while)$/

export class Setter {
  readonly #printer: Printer
  readonly #pen: Pen
  readonly #line: Line
  readonly #due: Note[]
  /** The open nodes that a comment has put in parentheses. */
  readonly #wrapped: TreeNode[] = []

  constructor(printer: Printer, pen: Pen, line: Line, due: Note[]) {
    this.#printer = printer
    this.#pen = pen
    this.#line = line
    this.#due = due
  }

  get isBusy(): boolean {
    const line = this.#line
    return this.#due.length > 0 || line.owesBlank || line.owesLineEnd || this.#wrapped.length > 0
  }

  beforeNode(node: TreeNode, parent: TreeNode | undefined, positions: Positions | undefined): void {
    const line = this.#line
    const margin = line.isAtStart ? line.margin : line.innerMargin
    if (this.#due.length > 0 && !startsInText(node, parent) && node.type !== 'JSXEmptyExpression') {
      const isBound = startsBound(node, parent)
      const isInside = opensParenthesis(node)
      this.#write(margin, parent, (note) => {
        if (isInside && note.nextCharacter !== '(') return false
        if (note.breaksLine && (isBound || !this.#allowBreak(note, node, parent))) return false
        if (this.#lacksCode(note)) this.#restoreOperator(note, node, parent, margin)
        const needsCode = this.#lacksCode(note) && positions && hadParentheses(note, node, parent, positions)
        if (needsCode || (note.isAnnotation && isInnerCall(node, parent))) this.#wrap(node, margin)
        return true
      })
    }
    line.settle(/^(BlockStatement|ClassBody|TS\w+(Body|Block))$/.test(node.type) ? line.margin : margin)
  }

  afterNode(node: TreeNode): void {
    while (this.#wrapped.at(-1) === node) {
      this.#wrapped.pop()
      this.#line.settle(this.#line.margin)
      this.#pen.text(')')
      this.#line.last = ')'
    }
  }

  beforeLeaf(node: TreeNode): void {
    const line = this.#line
    if (this.#due.length > 0 && !startsInText(node, undefined)) {
      this.#write(line.innerMargin, node, (note) => !note.breaksLine || !this.#mustGoOn(note, node))
    }
    line.settle(line.innerMargin)
  }

  /** `hasTrailing` says that another comment ends the line of this token. */
  beforeToken(token: string, owner: TreeNode, hasTrailing: boolean): void {
    const line = this.#line
    const startsLine = line.isAtStart
    if (this.#due.length > 0 && !isInText(token, owner)) {
      const isSeparator = token === ';' || token === ','
      const isClosing = isSeparator || /^[)\]}:]$/.test(token)
      const margin =
        (startsLine && token !== '}') || /^(else|catch|finally)$/.test(token) ? line.margin : line.innerMargin
      this.#write(margin, owner, (note) => {
        if (note.breaksLine && (bindsPrevious(token, owner) || (!isClosing && this.#mustGoOn(note, owner))))
          return false
        if (note.endsLine && isSeparator && !hasTrailing && !this.#hasTrailingAfter(note)) return false
        return !this.#lacksCode(note) || !mayFollow(token, owner)
      })
      if (line.last === Last.Comment) {
        if (startsLine && token === '}') line.owesLineEnd = true
        if (/^[,;)\]]$/.test(token) || (token === '}' && leadsToText(owner))) line.owesBlank = false
      }
    }
    line.settle(startsLine || OUTDENTED.test(token) ? line.margin : line.innerMargin)
  }

  beforeLineEnd(): void {
    const line = this.#line
    if (this.#due.length === 0 || line.isAtStart) return
    this.#write(line.margin, undefined, (note) => note.followsCode && !line.owesLineEnd)
  }

  /** The empty expression of `{/* a *\/}` starts right after the brace, so its first comment takes its mapping. */
  asNode(): void {
    const line = this.#line
    const first = this.#due.shift()
    if (!first) return
    line.commentAsNode(first)
    this.#write(line.innerMargin, undefined, () => true)
    line.owesBlank = false
    line.settle(line.margin)
  }

  atEnd(isProgram: boolean): void {
    this.#write(this.#line.margin, undefined, (note) => {
      if (isProgram && note.hasBreakBefore && this.#line.last === Last.Comment) this.#line.owesLineEnd = true
      return true
    })
  }

  /** Writes due comments until `admit` refuses one. */
  #write(margin: string, owner: TreeNode | undefined, admit: (note: Note) => boolean): void {
    const due = this.#due
    const line = this.#line
    let count = 0
    for (; count < due.length && admit(due[count]); count++) {
      const { last } = line
      const isTight = last === '(' || last === '[' || (last.endsWith('{') && owner !== undefined && leadsToText(owner))
      line.comment(due[count], margin, isTight)
    }
    if (count === due.length) due.length = 0
    else if (count > 0) due.splice(0, count)
  }

  /** It ended a line of code, and here it would start a line. */
  #lacksCode(note: Note): boolean {
    return note.isTrailing && this.#line.word === ''
  }

  /** Whether a later comment needs the next token to end a line with. */
  #hasTrailingAfter(note: Note): boolean {
    return this.#due.some((other) => other.isTrailing && other.codeBefore > note.codeBefore)
  }

  /** Whether the line must go on, for the sake of its last token, which is one of `owner`. */
  #mustGoOn({ text, codeBefore }: Note, owner: TreeNode | undefined): boolean {
    const { word } = this.#line
    if (word === Last.Unknown) return true
    if (!owner || !bindsNext(word, owner)) return false
    // Some parsers allow more, as after `export type`. The source shows if this one did.
    return !owner.type.startsWith('TS') || !text?.endsWith(word, codeBefore)
  }

  /** Whether a line may end before `node`. If that takes parentheses, as after `return`, they are opened. */
  #allowBreak(note: Note, node: TreeNode, parent: TreeNode | undefined): boolean {
    if (!this.#mustGoOn(note, parent)) return true
    const { word, stranger, margin } = this.#line
    const operand = word === Last.Unknown ? stranger : this.#operandOf(word, node, parent)
    if (!operand || !isExpression(operand)) return word === Last.Unknown
    this.#wrap(operand, margin)
    return true
  }

  /** What follows `return`, `throw` or `yield`, or the `async` of an arrow function, and starts with `node`. */
  #operandOf(word: string, node: TreeNode, parent: TreeNode | undefined): TreeNode | undefined {
    if (word === 'async') return parent?.type === 'ArrowFunctionExpression' ? node : undefined
    if (word !== 'return' && word !== 'throw' && word !== 'yield') return undefined
    let operand = node
    for (let outer = parent; outer; outer = this.#printer.parentOf(outer) ?? undefined) {
      if (/^(ReturnStatement|ThrowStatement|YieldExpression)$/.test(outer.type)) return operand
      operand = outer
    }
  }

  /** The `|` or `&` before the first type of several, which the printer leaves out. */
  #restoreOperator({ text, codeBefore }: Note, node: TreeNode, parent: TreeNode | undefined, margin: string): void {
    const { type, types } = (parent ?? {}) as { type?: string; types?: TreeNode[] }
    const operator = type === 'TSUnionType' ? '|' : type === 'TSIntersectionType' ? '&' : undefined
    if (operator && text?.[codeBefore - 1] === operator && types?.[0] === node && types.length > 1) {
      this.#add(operator, margin)
    }
  }

  #wrap(node: TreeNode, margin: string): void {
    this.#add('(', margin)
    this.#wrapped.push(node)
  }

  #add(token: string, margin: string): void {
    this.#line.settle(margin)
    this.#pen.token(token)
    this.#line.last = token
  }
}

/** Whether the source has the comment and the node in a pair of parentheses, within the same parent. */
function hadParentheses(note: Note, node: TreeNode, parent: TreeNode | undefined, positions: Positions): boolean {
  const { text } = positions
  if (!parent || text?.[note.codeBefore - 1] !== '(' || !mayBeWrapped(node, parent)) return false
  const close = skipTo(text, positions.endOf(node), text.length, ')'.charCodeAt(0))
  const start = positions.startOf(parent)
  return text[close] === ')' && start !== NOWHERE && start < note.codeBefore && close < positions.endOf(parent)
}
