// Writes the comments that are due, as far as the gap allows. The rest stay due.

import type { Printer } from '../printer/printer.js'
import { Role } from '../printer/verbs.js'
import { skipTo } from '../scan/tokens.js'
import type { TreeNode } from '../tree/kinds.js'
import { NOWHERE, type Positions } from '../tree/positions.js'
import type { Note } from './comment.js'
import { isHead, isTemplate, leadsToText, mayBeWrapped, opensParenthesis, startsInText } from './kinds.js'
import { Last, type Line } from './output-line.js'

/** At the start of a line these stand as far in as their statement. */
const OUTDENTED = /^([)\]}{]|else|catch|finally|while)$/

export class Setter {
  readonly #printer: Printer
  readonly #line: Line
  readonly #due: Note[]
  /** The open nodes that a comment has put in parentheses. */
  readonly #wrapped: TreeNode[] = []

  constructor(printer: Printer, line: Line, due: Note[]) {
    this.#printer = printer
    this.#line = line
    this.#due = due
  }

  get isBusy(): boolean {
    return this.#due.length > 0 || this.#line.owesAny || this.#wrapped.length > 0
  }

  beforeNode(node: TreeNode, parent: TreeNode | undefined, positions: Positions | undefined): void {
    const line = this.#line
    const margin = line.isAtStart ? line.margin : line.innerMargin
    if (startsInText(node, parent)) line.gap.isText = true
    else if (this.#due.length > 0 && node.type !== 'JSXEmptyExpression') {
      const isInside = opensParenthesis(node)
      this.#write(margin, parent, (note) => {
        if (isInside && note.nextCharacter !== '(') return false
        if (this.#isBanned(note) && !this.#liftBan()) return false
        if (this.#lacksCode(note)) this.#restoreOperator(note, node, parent, margin)
        const needsCode = this.#lacksCode(note) && positions && hadParentheses(note, node, parent, positions)
        if (needsCode || (note.isAnnotation && isHead(node, parent))) this.#wrap(node, margin)
        return true
      })
    }
    if (line.owesAny)
      line.settle(/^(BlockStatement|ClassBody|TS\w+(Body|Block))$/.test(node.type) ? line.margin : margin)
  }

  afterNode(node: TreeNode): void {
    while (this.#wrapped.at(-1) === node) {
      this.#wrapped.pop()
      this.#line.settle(this.#line.margin)
      this.#printer.text(')')
    }
  }

  beforeLeaf(node: TreeNode): void {
    const line = this.#line
    if (this.#due.length > 0 && !startsInText(node, undefined)) {
      this.#write(line.innerMargin, node, (note) => !this.#isBanned(note))
    }
    line.settle(line.innerMargin)
  }

  /** `hasTrailing` says that another comment ends the line of this token. */
  beforeToken(token: string, owner: TreeNode, role: Role, hasTrailing: boolean): void {
    const line = this.#line
    const startsLine = line.isAtStart
    if (this.#due.length > 0 && !line.gap.isText && !(isTemplate(owner) && token !== '}')) {
      const isSeparator = token === ';' || token === ','
      const margin =
        (startsLine && token !== '}') || /^(else|catch|finally)$/.test(token) ? line.margin : line.innerMargin
      this.#write(margin, owner, (note) => {
        // Within parentheses, its own node will show whether an annotation is in its place.
        if (this.#isBanned(note) || (note.isAnnotation && role === Role.Group)) return false
        if (note.isAnnotation) return true
        if (note.endsLine && isSeparator && !hasTrailing && !this.#hasTrailingAfter(note)) return false
        const isLastChance =
          role === Role.Modifier || leadsToText(owner) || (owner.type === 'BinaryExpression' && token[0] === '>')
        return isLastChance || !this.#lacksCode(note)
      })
      if (line.gap.last === Last.Comment) {
        if (startsLine && token === '}') line.owesLineEnd = true
        if (/^[,;)\]]$/.test(token) || (token === '}' && leadsToText(owner))) line.owesBlank = false
      }
    }
    if (!line.owesAny) return
    if (/^[)\]}]/.test(token)) line.owesBlankLine = false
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
      if (isProgram && note.hasBreakBefore && this.#line.gap.last === Last.Comment) this.#line.owesLineEnd = true
      return true
    })
  }

  /** Writes due comments until `admit` refuses one. */
  #write(margin: string, owner: TreeNode | undefined, admit: (note: Note) => boolean): void {
    const due = this.#due
    const line = this.#line
    let count = 0
    for (; count < due.length && admit(due[count]); count++) {
      const last = line.lastCharacter
      const isTight = last === '(' || last === '[' || (last === '{' && owner !== undefined && leadsToText(owner))
      line.comment(due[count], margin, isTight)
    }
    if (count === due.length) due.length = 0
    else if (count > 0) due.splice(0, count)
  }

  /** It ended a line of code, and here it would start a line. */
  #lacksCode(note: Note): boolean {
    return note.isTrailing && this.#line.gap.isBare
  }

  /** Whether a later comment needs the next token to end a line with. */
  #hasTrailingAfter(note: Note): boolean {
    return this.#due.some((other) => other.isTrailing && other.codeBefore > note.codeBefore)
  }

  /** Whether the comment would end a line where none may end. */
  #isBanned(note: Note): boolean {
    const { ban } = this.#line.gap
    return ban !== undefined && note.breaksLine && !(ban.word && note.text?.endsWith(ban.word, note.codeBefore))
  }

  /** Opens parentheses, as after `return`. Returns false where there can be none. */
  #liftBan(): boolean {
    const { gap, margin } = this.#line
    const operand = gap.ban?.operand
    if (operand) this.#wrap(operand, margin)
    return operand !== undefined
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
    this.#printer.token(token)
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
