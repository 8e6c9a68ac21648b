// Maps at `detail: 'nodes'` what other people's handlers write. Their chunks are cut into tokens, and each is looked
// for in the source as the printer's own are.

import { spellingOf } from '../estree/pens/extent.js'
import type { Frame } from '../estree/pens/frame.js'
import { NodesPen } from '../estree/pens/nodes-pen.js'
import { standsAlone, type TreeNode } from '../estree/tree.js'
import type { Port } from '../writer/port.js'
import { Lexer, Piece } from './lexer.js'
import { isLeaf, isOperation, partAt, secondOperandOf } from './parts.js'

/** What is known of the text that a handler has written for one node. */
interface Visit {
  node: TreeNode | undefined
  offset: number
  /** The number of children that the node had printed when its handler last called `mark`. */
  markedAt: number
  openBraces: number
  specifier: TreeNode | undefined
  parts: Set<TreeNode> | undefined
}

export class Tracker extends NodesPen {
  readonly #lexer = new Lexer(this.mapper.text)
  readonly #visits = new Map<Frame, Visit>()

  /** Whether the handler has written or marked anything since its node began. */
  get hasMoved(): boolean {
    return this.frame.offset !== this.mapper.text.offset || this.#isOverruled()
  }

  /** A tracker for a fork, which goes on in the current node. */
  fork(port: Port): Tracker {
    const fork = new Tracker(port)
    Object.assign(fork.frame, this.frame, { outer: undefined, inner: undefined, enclosing: undefined, offset: -1 })
    fork.suggestOwner()
    return fork
  }

  /** A handler may write a name with no origin. */
  startHandler(): void {
    const { node, isLocated, source, line, column, start, end } = this.frame
    this.#lexer.reset()
    if (!isLocated || typeof node?.name !== 'string') return
    const name = node.loc?.identifierName ?? node.name
    this.mapper.mark(
      source,
      line,
      column,
      start < 0 ? name : spellingOf(node, name, source?.text as string, start, end),
    )
  }

  /** A node that has printed nothing maps nothing, unless it is a kind that starts at the next token. */
  endHandler(): void {
    const { node, offset } = this.frame
    const mayBeEmpty = node?.type === 'TemplateElement' || node?.type === 'JSXEmptyExpression'
    if (offset === this.mapper.text.offset && !mayBeEmpty) this.mapper.release()
  }

  /** The handler has said where its next text comes from, which holds until its next child. */
  noteMark(): void {
    this.#visit.markedAt = this.frame.children
  }

  /** Most readers look only within a line, so the first token on each needs a mapping. */
  noteNewLine(): void {
    this.suggestOwner()
  }

  /** A handler that switches the default source before it writes means its own node too. */
  noteNewSource(): void {
    const { outer, node, offset } = this.frame
    if (!outer || !node || offset !== this.mapper.text.offset) return
    this.frame = outer
    this.enter(node)
    this.startHandler()
  }

  write(code: string, node: TreeNode | null): void {
    if (node?.type?.endsWith?.('Specifier') && node !== this.frame.node) {
      this.#visit.specifier = node
      this.#startPart(node)
    } else if (node && (node !== this.frame.node || isLeaf(node))) {
      this.#lexer.reset()
      this.leaf(code, node)
      return
    }
    this.#lexer.each(code, (text, piece) => {
      if (piece === Piece.Token) this.#writeToken(text)
      else this.filler(text)
      if (piece === Piece.Lines) this.noteNewLine()
    })
  }

  get #visit(): Visit {
    const { frame } = this
    const { node, offset } = frame
    let visit = this.#visits.get(frame)
    if (!visit || visit.node !== node || visit.offset !== offset) {
      visit = { node, offset, markedAt: -1, openBraces: 0, specifier: undefined, parts: undefined }
      this.#visits.set(frame, visit)
    }
    return visit
  }

  #writeToken(token: string): void {
    const { frame, mapper } = this
    const { node } = frame
    if (!node || this.#isOverruled()) {
      if (mapper.isWaiting && !mapper.isMarked && node) mapper.release()
      mapper.token(token, 0)
      return
    }
    // In a node that has printed nothing, or after a child, the handler may have left a `within`.
    this.resume()
    const visit = this.#visit
    const part = partAt(token, visit.specifier ?? node, visit.parts)
    if (part) visit.parts = (visit.parts ?? new Set()).add(part)
    if (part && isLeaf(part)) {
      this.leaf(token, part)
      return
    }
    if (part) this.#startPart(part)
    if (token === '{') visit.openBraces++
    const isLastBrace = token === '}' && --visit.openBraces <= 0 && /Block|Body|Object|Switch/.test(node.type)
    if (isLastBrace || (token === ']' && node.type === 'ArrayPattern')) this.closer(token)
    else if ('),;]'.includes(token)) this.text(token)
    else if (token === '(' && this.#startsInParentheses(node)) this.parenthesis()
    else if (token === '.' && node.type === 'MemberExpression') this.dot(secondOperandOf(node))
    else if (isOperation(node)) this.infix(token, secondOperandOf(node))
    else this.token(token)
  }

  #startsInParentheses(node: TreeNode): boolean {
    const isFirst = this.frame.offset === this.mapper.text.offset
    return isFirst && (node.type === 'SequenceExpression' || Reflect.get(node, 'operator') === 'in')
  }

  /** Marks a node that its parent's handler prints, and goes on from its start. */
  #startPart(node: TreeNode): void {
    const { frame, mapper } = this
    const place = this.origins.findNode(node)
    if (place) mapper.markPlace(place)
    else if (standsAlone(node) && node.type !== 'VariableDeclaration') mapper.release()
    else this.suggestOwner()
    const start = place?.source?.offsetOf(place.line, place.column) ?? -1
    if (frame.pass(place?.source, start, start)) frame.cursor = start
  }

  /** Whether the handler's own `mark` or `within` says where its tokens come from. */
  #isOverruled(): boolean {
    const { frame } = this
    return this.#visit.markedAt === frame.children || (frame.isLocated && frame.enclosing !== this.mapper.enclosing)
  }
}
