// Maps at `detail: 'nodes'` what other people's handlers write. Their chunks are cut into tokens, and each is looked
// for in the source as the printer's own are.

import { spellingOf } from '../estree/pens/extent.js'
import type { Frame } from '../estree/pens/frame.js'
import { NodesPen } from '../estree/pens/nodes-pen.js'
import { standsAlone, type TreeNode } from '../estree/tree.js'
import { nowhere } from '../writer/origins.js'
import type { Port } from '../writer/port.js'
import { lex } from './lexer.js'
import { begins, isLeaf, isSameOrCopy, type Part, partsOf, secondOperandOf } from './parts.js'

/** What is known of the text that a handler has written for one node. */
interface Visit {
  node: TreeNode | undefined
  offset: number
  openBraces: number
  parts: readonly (Part | undefined)[] | undefined
  nextPart: number
}

const OPERATION = /^(Binary|Logical|Assignment|Call|New|Member)Expression$/

export class Tracker extends NodesPen {
  readonly #visits = new Map<Frame, Visit>()
  #openComment = ''
  /** Where a handler last called `mark`, and how many children its node had printed by then. */
  #markedFrame: Frame | undefined
  #markedAt = 0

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

  startHandler(): void {
    this.#openComment = ''
    this.#markedFrame = undefined
  }

  /** A node that has printed nothing maps nothing, unless it is a kind that starts at the next token. */
  endHandler({ type }: TreeNode): void {
    const isEmpty = this.frame.offset === this.mapper.text.offset
    if (isEmpty && type !== 'TemplateElement' && type !== 'JSXEmptyExpression') this.mapper.release()
  }

  /** The handler has said where its next text comes from, which holds until its next child. */
  noteMark(): void {
    this.#markedFrame = this.frame
    this.#markedAt = this.frame.children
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
  }

  write(code: string, node: TreeNode | null): void {
    const own = this.frame.node
    const isOwn = !node || isSameOrCopy(node, own)
    if (!isOwn && node.type?.endsWith?.('Specifier')) {
      Object.assign(this.#visit, { parts: partsOf(node), nextPart: 0 })
      this.#startPart(node)
    } else if (node && (!isOwn || isLeaf(node))) {
      this.#openComment = ''
      this.leaf(code, node)
      return
    } else if (typeof own?.name === 'string' && !this.hasMoved) this.#markName(own, own.loc?.identifierName ?? own.name)
    this.#openComment = lex(code, this.#openComment, this.#writePiece)
  }

  get #visit(): Visit {
    const { frame } = this
    const { node, offset } = frame
    let visit = this.#visits.get(frame)
    if (!visit || visit.node !== node || visit.offset !== offset) {
      visit = { node, offset, openBraces: 0, parts: undefined, nextPart: 0 }
      this.#visits.set(frame, visit)
    }
    return visit
  }

  readonly #writePiece = (text: string, isToken: boolean): void => {
    const { lineStart } = this.mapper.text
    if (isToken) this.#writeToken(text, this.#visit)
    else this.filler(text)
    if (this.mapper.text.lineStart !== lineStart) this.noteNewLine()
  }

  #writeToken(token: string, visit: Visit): void {
    const { mapper } = this
    const { node } = visit
    if (!node || this.#isOverruled()) {
      if (mapper.isWaiting && !mapper.isMarked && node) mapper.release()
      mapper.token(token, 0)
      return
    }
    // In a node that has printed nothing, or after a child, the handler may have left a `within`.
    this.resume()
    visit.parts ??= partsOf(node)
    const next = visit.parts[visit.nextPart]
    const part = next && begins(token, next) ? visit.parts[visit.nextPart++] : undefined
    if (typeof part === 'object' && !isLeaf(part)) this.#startPart(part)
    if (token === '{') visit.openBraces++
    const isLastBrace = token === '}' && --visit.openBraces <= 0 && /Block|Body|Object|Switch/.test(node.type)
    if (typeof part === 'object' && isLeaf(part) && this.origins.findNode(part)) this.leaf(token, part)
    else if (isLastBrace || (token === ']' && node.type === 'ArrayPattern')) this.closer(token)
    else if ('),;]'.includes(token)) this.text(token)
    else if (token === '(' && visit.offset === mapper.text.offset && isAlwaysWrapped(node)) this.parenthesis()
    else if (token === '.' && node.type === 'MemberExpression') this.dot(secondOperandOf(node))
    else if (OPERATION.test(node.type)) this.infix(token, secondOperandOf(node))
    else this.token(token)
  }

  /** A handler may write a name with no origin. */
  #markName(node: TreeNode, name: string): void {
    const { isLocated, source, line, column, start, end } = this.frame
    const spelling = start < 0 ? name : spellingOf(node, name, source?.text as string, start, end)
    if (isLocated) this.mapper.mark(source, line, column, spelling)
  }

  /** Marks a node that its parent's handler prints, and goes on from its start. */
  #startPart(node: TreeNode): void {
    const { frame, mapper } = this
    const place = this.origins.findNode(node)
    if (place) mapper.markPlace(place)
    else if (standsAlone(node) && node.type !== 'VariableDeclaration') mapper.markPlace(mapper.enclosing ?? nowhere())
    else this.suggestOwner()
    const start = place?.source?.offsetOf(place.line, place.column) ?? -1
    if (frame.pass(place?.source, start, start)) frame.cursor = start
  }

  /** Whether the handler's own `mark` or `within` says where its tokens come from. */
  #isOverruled(): boolean {
    const { frame } = this
    const isMarked = frame === this.#markedFrame && frame.children === this.#markedAt
    return isMarked || (frame.isLocated && frame.enclosing !== this.mapper.enclosing)
  }
}

function isAlwaysWrapped({ type, operator }: TreeNode & { operator?: string }): boolean {
  return type === 'SequenceExpression' || operator === 'in'
}
