// Maps at `detail: 'nodes'` what other people's handlers write. A chunk that has no origin is cut into tokens, and each
// goes to the verb that the printer's own functions would use for it.

import type { Owner } from '../estree/printer/follower.js'
import { nameFor } from '../estree/printer/names.js'
import type { Printer } from '../estree/printer/printer.js'
import { hasOwnParentheses, standsAlone, type TreeNode } from '../estree/tree/kinds.js'
import { spellingOf } from '../estree/tree/place.js'
import { LINE_END } from '../javascript/characters.js'
import { nameOf } from '../source/node.js'
import { Next } from '../writer/mapper.js'
import { nowhere } from '../writer/origins.js'
import { lex } from './lexer.js'
import { begins, isLeaf, isSameOrCopy, type Part, partsOf, secondOperandOf } from './parts.js'

/** What is known of the text that a handler has written for one node. */
interface Visit {
  openBraces: number
  parts: readonly (Part | undefined)[] | undefined
  nextPart: number
}

const OPERATION = /^(Binary|Logical|Assignment|Call|New|Member)Expression$/

export class Tracker {
  readonly #printer: Printer
  /** The printer has an owner for each time that it begins a node. */
  readonly #visits = new WeakMap<Owner, Visit>()
  #openComment = ''
  /** The owner of the node whose handler has called `mark`, and has printed no child since. */
  #markedOwner: Owner | undefined
  /** For a fork, the node in which it was made. */
  #base: TreeNode | undefined

  constructor(printer: Printer) {
    this.#printer = printer
  }

  /** Whether the handler has written or marked anything since its node began. */
  get hasMoved(): boolean {
    return this.#hasWritten || this.#isOverruled()
  }

  /** Makes a fork go on in the node that `other` is in. */
  continueFrom(other: Tracker): void {
    this.#printer.continueFrom(other.#printer)
    this.#base = other.#node
  }

  startHandler(): void {
    this.#openComment = ''
    this.#markedOwner = undefined
  }

  /** A node that has printed nothing maps nothing, unless it is a kind that starts at the next token. */
  endHandler({ type }: TreeNode): void {
    if (!this.#hasWritten && type !== 'TemplateElement' && type !== 'JSXEmptyExpression') this.#printer.mapper.release()
  }

  /** The handler has said where its next text comes from, which holds until its next child. */
  noteMark(): void {
    this.#markedOwner = this.#printer.owner
  }

  noteChild(): void {
    this.#markedOwner = undefined
  }

  /** A handler that switches the default source before it writes means its own node too. */
  noteNewSource(): void {
    const node = this.#printer.current
    if (node && !this.#hasWritten) this.#printer.begin(node)
  }

  write(code: string, node: TreeNode | null): void {
    if (node) {
      this.#writeFrom(code, node)
      return
    }
    const own = this.#node
    if (typeof own?.name === 'string' && !this.hasMoved) this.#markName(own, nameOf(own) as string, code)
    this.#openComment = lex(code, this.#openComment, this.#writePiece)
  }

  get #node(): TreeNode | undefined {
    return this.#printer.current ?? this.#base
  }

  get #hasWritten(): boolean {
    return this.#printer.begunAt !== this.#printer.mapper.text.offset
  }

  get #visit(): Visit {
    const { owner } = this.#printer
    let visit = this.#visits.get(owner)
    if (!visit) {
      visit = { openBraces: 0, parts: undefined, nextPart: 0 }
      this.#visits.set(owner, visit)
    }
    return visit
  }

  /** The chunk's origin says where all of it comes from, so none of its tokens is looked for. */
  #writeFrom(code: string, node: TreeNode): void {
    const p = this.#printer
    const isOwn = isSameOrCopy(node, this.#node)
    const isSpecifier = !isOwn && node.type?.endsWith?.('Specifier')
    this.#openComment = ''
    if (isLeaf(node) || !(isOwn || isSpecifier)) {
      p.leaf(code, node)
      if (!isOwn) this.noteChild()
      return
    }
    if (isSpecifier) {
      Object.assign(this.#visit, { parts: partsOf(node), nextPart: 0 })
      this.#startPart(node)
    }
    // Only a name or string that is a node itself, as in `function pay`, has a place of its own.
    const mayHoldLeaf = !LINE_END.test(code)
    let run = ''
    let tokens: string[] = []
    lex(code, '', (piece, isToken) => {
      const part = isToken ? this.#notePart(piece, node) : undefined
      if (mayHoldLeaf && this.#isLocatedLeaf(part)) {
        if (run) this.#writeRun(run, node, tokens)
        p.leaf(piece, part)
        run = ''
        tokens = []
      } else {
        run += piece
        if (isToken) tokens.push(piece)
      }
    })
    if (run === code || tokens.length > 0) this.#writeRun(run, node, tokens)
    else p.filler(run)
  }

  /** Writes a stretch of a chunk, all of which maps to the start of `node`. */
  #writeRun(text: string, node: TreeNode, tokens: string[]): void {
    const p = this.#printer
    const place = p.placeOf(node, text)
    if (place) p.mapper.writeFrom(text, place, node)
    else p.writeUnlocatedLeaf(text, node)
    p.passTokens(tokens)
    if (p.mapper.text.column === 0) p.suggestOwner()
  }

  #isLocatedLeaf(part: Part | undefined): part is TreeNode {
    return typeof part === 'object' && isLeaf(part) && this.#printer.origins.findNode(part) !== undefined
  }

  /** Counts a token of `node`, and returns the part that it begins, if any. */
  #notePart(token: string, node: TreeNode): Part | undefined {
    const visit = this.#visit
    visit.parts ??= partsOf(node)
    if (token === '{') visit.openBraces++
    else if (token === '}') visit.openBraces--
    const next = visit.parts[visit.nextPart]
    return next && begins(token, next) ? visit.parts[visit.nextPart++] : undefined
  }

  readonly #writePiece = (piece: string, isToken: boolean): void => {
    const { text } = this.#printer.mapper
    const { offset, column } = text
    if (isToken) this.#writeToken(piece)
    else this.#printer.filler(piece)
    if (text.offset - text.column !== offset - column) this.#printer.suggestLine()
  }

  #writeToken(token: string): void {
    const p = this.#printer
    const { mapper } = p
    const node = this.#node
    if (!node || this.#isOverruled()) {
      if (mapper.next === Next.Suggested && node) mapper.release()
      mapper.writeToken(token, 0)
      return
    }
    // In a node that has printed nothing, or after a child, the handler may have left a `within`.
    p.resume()
    const part = this.#notePart(token, node)
    if (typeof part === 'object' && !isLeaf(part)) this.#startPart(part)
    const isLastBrace = token === '}' && this.#visit.openBraces <= 0 && /Block|Body|Object|Switch/.test(node.type)
    if (this.#isLocatedLeaf(part)) p.leaf(token, part)
    else if (isLastBrace || (token === ']' && node.type === 'ArrayPattern')) p.closer(token)
    else if (token === ';' && node.type === 'ReturnStatement') p.stop(token)
    else if (token === ';' && !node.type.startsWith('For')) p.last(token)
    else if ('),;]'.includes(token)) p.text(token)
    else if (token === '(' && !this.#hasWritten && hasOwnParentheses(node)) p.parenthesis()
    else if (token === '.' && node.type === 'MemberExpression') p.dot(secondOperandOf(node))
    else if (OPERATION.test(node.type)) p.infix(token, secondOperandOf(node))
    else p.token(token)
  }

  /** A handler may write a name with no origin. */
  #markName(node: TreeNode, name: string, code: string): void {
    const { mapper, owner, sourceText, start, end } = this.#printer
    const { isLocated, source, line, column } = owner
    const spelling = spellingOf(node, name, sourceText, start, end)
    if (isLocated) mapper.mark(source, line, column, nameFor(this.#printer.names, spelling, code))
  }

  /** Marks a node that its parent's handler prints, and goes on from its start. */
  #startPart(node: TreeNode): void {
    const printer = this.#printer
    const { mapper } = printer
    const place = printer.origins.findNode(node)
    if (place) mapper.markPlace(place)
    else if (standsAlone(node) && node.type !== 'VariableDeclaration') mapper.markPlace(mapper.enclosing ?? nowhere())
    else printer.suggestOwner()
    const start = place?.source?.offsetOf(place.line, place.column) ?? -1
    printer.pass(place?.source, start, start)
    this.noteChild()
  }

  /** Whether the handler's own `mark` or `within` says where its tokens come from. */
  #isOverruled(): boolean {
    const { owner, mapper } = this.#printer
    return owner === this.#markedOwner || (owner.isLocated && owner.enclosing !== mapper.enclosing)
  }
}
