// Writes the pending comments, as far as the gap in the output allows. The rest wait for a later gap.

import { Char } from '../../javascript/characters.js'
import { hasNoCode, skipTo } from '../../javascript/trivia.js'
import type { Printer } from '../printer/printer.js'
import { TokenRole } from '../printer/verbs.js'
import { hasOwnParentheses, isExpression, isHead, isTemplate, type TreeNode } from '../tree/kinds.js'
import { Offset } from '../tree/place.js'
import type { Positions } from '../tree/positions.js'
import { breaksLine, isAnnotation, isCast, isTrailing, type SourceComment } from './comment.js'
import { Last, type OutputLine } from './output-line.js'
import type { PendingComments } from './pending.js'

/** At the start of a line these stand as far in as their statement. */
const OUTDENTED = /^([)\]}{]|else|catch|finally|while)$/

export class CommentWriter {
  readonly #printer: Printer
  readonly #line: OutputLine
  readonly #pending: PendingComments
  /** The open nodes that a comment has put in parentheses. */
  readonly #wrapped: TreeNode[] = []
  /** A cast that has been written, and whose parentheses have not. */
  #cast: SourceComment | undefined

  constructor(printer: Printer, line: OutputLine, pending: PendingComments) {
    this.#printer = printer
    this.#line = line
    this.#pending = pending
  }

  get isBusy(): boolean {
    return this.#pending.list.length > 0 || this.#line.owesAny || this.#wrapped.length > 0 || this.#cast !== undefined
  }

  /** With `keepsParentheses`, an annotation would mark a part of the node if that lost them. */
  beforeNode(
    node: TreeNode,
    parent: TreeNode | undefined,
    positions: Positions | undefined,
    keepsParentheses: boolean,
  ): void {
    const line = this.#line
    const margin = line.isAtStart ? line.margin : line.innerMargin
    const isInside = hasOwnParentheses(node)
    if (startsInText(node, parent)) line.forbidComments()
    else if (node.type !== 'JSXEmptyExpression') {
      this.#write(margin, parent, (comment) => {
        if (isInside && (comment.nextCharacter !== '(' || positions?.startOf(node) === comment.codeAfter)) return false
        if (comment.start > (this.#cast?.codeAfter ?? Infinity)) this.#openCast(node, parent, positions, margin)
        // TypeScript gives a doc comment to a member of a tuple only if it starts a line.
        if (parent?.type === 'TSTupleType' && comment.hasBreakBefore && !line.isAtStart) line.oweLineEnd()
        if (this.#endsLineTooSoon(comment) && !this.#wrapOperand()) return false
        if (this.#lacksCode(comment)) this.#restoreOperator(comment, node, parent, margin)
        const needsCode = this.#lacksCode(comment) && positions && hadParentheses(comment, node, parent, positions)
        if (needsCode || (isAnnotation(comment) && isHead(node, parent))) this.#wrap(node, margin)
        return true
      })
    }
    if (isInside) this.#cast = undefined
    else this.#openCast(node, parent, positions, margin)
    if (keepsParentheses && !isInside && line.lastCharacter !== '(') this.#wrap(node, margin)
    if (line.owesAny)
      line.settle(/^(BlockStatement|ClassBody|TS\w+(Body|Block))$/.test(node.type) ? line.margin : margin)
  }

  afterNode(node: TreeNode): void {
    while (this.#wrapped.at(-1) === node) {
      this.#wrapped.pop()
      this.#line.settle(this.#line.margin)
      this.#printer.addText(')')
    }
  }

  beforeLeaf(node: TreeNode): void {
    const line = this.#line
    if (!startsInText(node, undefined))
      this.#write(line.innerMargin, node, (comment) => !this.#endsLineTooSoon(comment))
    this.#cast = undefined
    line.settle(line.innerMargin)
  }

  /** `hasTrailing` says that another comment ends the line of this token. */
  beforeToken(token: string, owner: TreeNode, role: TokenRole, hasTrailing: boolean): void {
    const line = this.#line
    const startsLine = line.isAtStart
    if (this.#pending.list.length > 0 && !line.gap.isText && !(isTemplate(owner) && token !== '}')) {
      const isOutdented = (startsLine && token !== '}') || /^(else|catch|finally)$/.test(token)
      this.#write(isOutdented ? line.margin : line.innerMargin, owner, (comment) => {
        if (this.#endsLineTooSoon(comment)) return false
        // Within parentheses, a tied comment's own node will show whether it is in its place.
        if (comment.isTied || isAnnotation(comment)) return role !== TokenRole.Group
        // `a // why` becomes `a; // why`, unless a later comment needs the separator to end a line with.
        const isSeparator = token === ';' || token === ','
        if (comment.endsLine && isSeparator && !hasTrailing && !this.#hasTrailingAfter(comment)) return false
        const isLastChance =
          role === TokenRole.Modifier || leadsToText(owner) || (owner.type === 'BinaryExpression' && token[0] === '>')
        return isLastChance || !this.#lacksCode(comment)
      })
      if (line.gap.last === Last.Comment) {
        if (startsLine && token === '}') line.oweLineEnd()
        if (/^[,;)\]]$/.test(token) || (token === '}' && leadsToText(owner))) line.oweBlank(false)
      }
    }
    this.#cast = undefined
    if (!line.owesAny) return
    if (/^[)\]}]/.test(token)) line.dropBlankLine()
    line.settle(startsLine || OUTDENTED.test(token) ? line.margin : line.innerMargin)
  }

  beforeLineEnd(): void {
    const line = this.#line
    if (!line.isAtStart) this.#write(line.margin, undefined, (comment) => comment.followsCode && !line.owesLineEnd)
  }

  /** The comments are all the text of the node, as of the empty expression in JSX's `{/* a *\/}`. */
  asNode(): void {
    const line = this.#line
    const [first] = this.#pending.list
    if (!first) return
    this.#pending.writeWhile((comment) => {
      if (comment === first) line.commentAsNode(comment)
      else line.comment(comment, line.innerMargin, false)
      return true
    })
    line.oweBlank(false)
    line.settle(line.margin)
  }

  atEnd(isProgram: boolean): void {
    const line = this.#line
    this.#write(line.margin, undefined, (comment) => {
      if (isProgram && comment.hasBreakBefore && line.gap.last === Last.Comment) line.oweLineEnd()
      return true
    })
  }

  /** Writes pending comments until `admit` refuses one. */
  #write(margin: string, owner: TreeNode | undefined, admit: (comment: SourceComment) => boolean): void {
    const line = this.#line
    this.#pending.writeWhile((comment) => {
      if (!admit(comment)) return false
      const last = line.lastCharacter
      line.comment(
        comment,
        margin,
        last === '(' || last === '[' || (last === '{' && owner !== undefined && leadsToText(owner)),
      )
      if (isCast(comment)) this.#cast = comment
      return true
    })
  }

  /** The comment ended a line of code, and here it would start a line. */
  #lacksCode(comment: SourceComment): boolean {
    return isTrailing(comment) && this.#line.gap.startsLine
  }

  #hasTrailingAfter({ codeBefore }: SourceComment): boolean {
    return this.#pending.list.some((other) => isTrailing(other) && other.codeBefore > codeBefore)
  }

  /** Whether the comment would end a line where none may end, as after `return`. */
  #endsLineTooSoon(comment: SourceComment): boolean {
    const { sameLine } = this.#line.gap
    if (!sameLine || !breaksLine(comment)) return false
    return !(sameLine.word && comment.text?.endsWith(sameLine.word, comment.codeBefore))
  }

  /** Opens parentheses, within which a line can end. Returns false where there can be none. */
  #wrapOperand(): boolean {
    const { gap, margin } = this.#line
    const operand = gap.sameLine?.operand
    if (operand) this.#wrap(operand, margin)
    return operand !== undefined
  }

  /** Puts `node` in the parentheses of the last cast, if it fills them in the source. */
  #openCast(node: TreeNode, parent: TreeNode | undefined, positions: Positions | undefined, margin: string): void {
    const { text, codeAfter = 0 } = this.#cast ?? {}
    if (text === undefined || !positions || positions.startOf(node) <= codeAfter) return
    this.#cast = undefined
    const close = skipTo(text, positions.endOf(node), text.length, Char.CloseParenthesis)
    const fills = text[close] === ')' && hasNoCode(text, codeAfter, positions.startOf(node))
    if (fills && (!parent || mayBeWrapped(node, parent))) this.#wrap(node, margin)
  }

  /** The `|` or `&` before the first type of several, which the printer leaves out. */
  #restoreOperator(
    { text, codeBefore }: SourceComment,
    node: TreeNode,
    parent: TreeNode | undefined,
    margin: string,
  ): void {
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
    this.#printer.addToken(token)
  }
}

/** Whether a comment before `node` would be text, of a template or of JSX. */
function startsInText({ type }: TreeNode, parent: TreeNode | undefined): boolean {
  return (
    type === 'TemplateElement' || type === 'JSXText' || parent?.type === 'JSXElement' || parent?.type === 'JSXFragment'
  )
}

/** Whether text may follow a token of `owner`, so that a comment cannot wait until after that token. */
function leadsToText(owner: TreeNode): boolean {
  return isTemplate(owner) || owner.type.startsWith('JSX')
}

/** Whether the source has the comment and the node in a pair of parentheses, within the same parent. */
function hadParentheses(
  comment: SourceComment,
  node: TreeNode,
  parent: TreeNode | undefined,
  positions: Positions,
): boolean {
  const { text } = positions
  if (!parent || text?.[comment.codeBefore - 1] !== '(' || !mayBeWrapped(node, parent)) return false
  const close = skipTo(text, positions.endOf(node), text.length, Char.CloseParenthesis)
  const start = positions.startOf(parent)
  return (
    text[close] === ')' && start !== Offset.Unknown && start < comment.codeBefore && close < positions.endOf(parent)
  )
}

/** Whether a node that stands in parentheses may have a second pair. A parameter may not. */
function mayBeWrapped(node: TreeNode, parent: TreeNode): boolean {
  const { params, parameters = params } = parent as { params?: unknown[]; parameters?: unknown[] }
  if (/^(CatchClause|TSImportType|TSExternalModuleReference)$/.test(parent.type)) return false
  if (parameters?.[0] === node && parent.type !== 'TSTypeParameterInstantiation') return false
  return isExpression(node) || node.type.startsWith('TS')
}
