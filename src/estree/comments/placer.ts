// Decides, near a comment, before which node or token it goes. A comment first falls due, as its place in the source
// is passed, and is then written at the first place where it changes nothing.

import type { Origins } from '../../writer/origins.js'
import type { Pen } from '../pens/pen.js'
import type { Printer } from '../printer.js'
import type { TreeNode } from '../tree.js'
import type { Comment } from '../types.js'
import { Attached, type Commented } from './attached.js'
import { bindsNext, isTemplate } from './grammar.js'
import { Last, type Line } from './line.js'
import { LINE_END, type Note } from './note.js'
import { NOWHERE, Positions } from './positions.js'
import type { Queue } from './queue.js'
import { type Queues, queuesOf, startWithDecorators } from './queues.js'
import { Setter } from './setter.js'

export class Placer {
  /** Each token must be reported. Otherwise only nodes that start or end outside of the quiet stretch must be. */
  isAlert = false
  quietFrom = NOWHERE
  quietUntil = Infinity
  readonly positions: Positions
  readonly #printer: Printer
  readonly #origins: Origins
  readonly #line: Line
  readonly #due: Note[] = []
  readonly #queues: Queues
  readonly #attached: Attached
  readonly #setter: Setter
  /** That of the last node which was reported. */
  #queue: Queue | undefined
  /** The open nodes that have `innerComments`. */
  readonly #hollow: TreeNode[] = []
  /** The last token is a `(` that the source does not have. */
  #hasAddedParenthesis = false

  constructor(printer: Printer, pen: Pen, line: Line, origins: Origins, root: TreeNode, comments: readonly Comment[]) {
    this.#printer = printer
    this.#origins = origins
    this.#line = line
    this.#queues = queuesOf(comments, root, origins, this.#due)
    this.#attached = new Attached(origins, this.#queues, this.#due)
    this.#setter = new Setter(printer, pen, line, this.#due)
    this.#queue = this.#queues.values().next().value
    this.positions = this.#queue?.positions ?? new Positions(undefined, false)
    this.#update()
  }

  beforeNode(node: Commented, parent: TreeNode | undefined): void {
    const isProgram = node.type === 'Program'
    const queue = isProgram ? undefined : this.#queueOf(node)
    if (queue) {
      const start = startWithDecorators(node, queue.positions)
      // Its decorators came before `export`.
      const isBegun =
        parent?.type.startsWith('Export') && start < queue.cursor && start <= queue.positions.startOf(parent)
      if (!isBegun) queue.reach(start)
    }
    if (node.leadingComments != null) {
      this.#attached.take(
        node,
        'leadingComments',
        this.#line.isAtStart && !parent?.type.includes('ExpressionStatement'),
      )
    }
    if (node.innerComments != null && node === this.#printer.current) this.#hollow.push(node)
    if (!isProgram) this.#setter.beforeNode(node, parent, queue?.positions)
    this.#update()
  }

  /** The last call while `node` is open. */
  endNode(node: Commented): void {
    if (node.type !== 'JSXEmptyExpression') return
    this.#passNode(node)
    this.#setter.asNode()
  }

  afterNode(node: Commented): void {
    // A handler's node ends twice if the handler passes it on.
    if (node !== this.#printer.current) {
      this.#passNode(node)
      this.#attached.take(node, 'trailingComments')
      this.#setter.afterNode(node)
    }
    this.#update()
  }

  /** A handler may have left out children, whose comments would wait for ever. */
  afterHandler(node: TreeNode): void {
    const queue = node.type === 'Program' ? undefined : this.#queueOf(node)
    const end = queue?.positions.endOf(node) ?? NOWHERE
    if (queue && queue.cursor >= queue.positions.startOf(node) && queue.cursor <= end) queue.takeUpTo(end)
    this.#update()
  }

  /** Before the name of a node that is open already, and may have begun with decorators. */
  beforeOwnText(text: string, node: TreeNode): void {
    const queue = this.#queueOf(node)
    if (queue) {
      const { positions } = queue
      const start = positions.startOf(node)
      const next = positions.startOf((node as { typeAnnotation?: TreeNode }).typeAnnotation ?? {})
      const end = next === NOWHERE ? positions.endOf(node) : next
      if (start >= queue.cursor) {
        queue.reach(start)
        this.#setter.beforeLeaf(node)
        queue.takeUpTo(Math.min(start + text.length, end, queue.nextStart))
      } else if (positions.text === undefined) queue.takeNear((note) => note.end + text.length <= end)
      else queue.passToken(text, end)
    }
    this.#setter.beforeLeaf(node)
    this.#update()
  }

  /** Writes what comes before a token, and returns the token without its blanks. */
  beforeToken(text: string, isCloser = false): string {
    const line = this.#line
    const token = text.trim()
    const owner = this.#printer.current as TreeNode
    if (text[0] === ' ') line.owesBlank = true
    if (token !== '') {
      const queue = this.#queue?.isNear || isCloser ? this.#queueOf(owner) : undefined
      const isFound = queue !== undefined && this.#passToken(queue, token, owner, isCloser || token === '/>')
      this.#hasAddedParenthesis = token === '(' && !isFound
      if (this.#hollow.at(-1) === owner && /[)\]}]/.test(token)) this.#attached.take(owner, 'innerComments')
      this.#setter.beforeToken(token, owner, isFound && queue.hasTrailing)
      line.last = token
      line.owesBlank = text.endsWith(' ')
    }
    this.#update()
    return token
  }

  /** The comments that are still due go inside it. */
  beforeParenthesis(): void {
    this.#line.settle(this.#line.innerMargin)
    this.#hasAddedParenthesis = false
  }

  /** Writes the comments that end the line, and returns the line end to use. */
  beforeLineEnd(text: string): string {
    const line = this.#line
    if (this.#queue?.isNear && !line.isAtStart) this.#queue.endLine()
    this.#setter.beforeLineEnd()
    const lineEnd = line.owesLineEnd && !LINE_END.test(text) ? line.lineEnd : text
    line.owesBlank = line.owesLineEnd = false
    this.#update()
    return lineEnd
  }

  /** Writes all that is left. Returns whether the line must still be ended. */
  finish(isProgram: boolean): boolean {
    for (const queue of this.#queues.values()) queue.takeRest()
    this.#setter.atEnd(isProgram)
    return this.#line.owesLineEnd || (isProgram && this.#line.last === Last.Comment)
  }

  #passNode(node: TreeNode): void {
    const queue = node.type === 'Program' ? undefined : this.#queueOf(node)
    queue?.leave(queue.positions.endOf(node))
    if (this.#hollow.at(-1) !== node) return
    while (this.#hollow.at(-1) === node) this.#hollow.pop()
    this.#attached.take(node, 'innerComments')
  }

  /** Takes the comments that stood before a token. Returns whether the token was found in the source. */
  #passToken(queue: Queue, token: string, owner: TreeNode, isCloser: boolean): boolean {
    const { text } = queue.positions
    const end = queue.positions.endOf(owner)
    if (isCloser && !(owner as { typeAnnotation?: unknown }).typeAnnotation) queue.reach(end)
    else if (text === undefined) this.#guessAtToken(queue, token, owner, end)
    // A node may print a parenthesis that the source has around it.
    else if (token === ')') return !this.#hasAddedParenthesis && queue.passToken(token, text.length)
    else return queue.passToken(token, token === '@' || /^(export|default)$/.test(token) ? text.length : end)
    return true
  }

  /** With no text, a comment waits for the next node, unless it would then leave its brackets or its statement. */
  #guessAtToken(queue: Queue, token: string, owner: TreeNode, end: number): void {
    if (/[)\]}]/.test(token)) {
      const isEmpty = /[([{]$/.test(this.#line.last)
      queue.takeNear((note) => note.start < end && (isEmpty || note.codeAfter === end || isTemplate(owner)))
    } else if (token === '.' || token === '?.' || token === 'else') queue.takeNear((note) => note.start < end)
    else if (bindsNext(token, owner) && !/^(return|throw|yield)$/.test(token) && !owner.type.startsWith('Arrow')) {
      queue.takeNear((note) => note.start < end)
    }
  }

  #queueOf(node: TreeNode): Queue | undefined {
    const queue = this.#queues.get(this.#origins.sourceOfNode(node))
    if (!queue || queue.positions.startOf(node) === NOWHERE) return undefined
    this.#queue = queue
    return queue
  }

  #update(): void {
    const queue = this.#queue
    this.isAlert = queue?.isNear || this.#setter.isBusy || this.#hollow.length > 0
    this.quietFrom = queue?.quietFrom ?? NOWHERE
    this.quietUntil = this.isAlert || this.#queues.size > 1 ? NOWHERE : (queue?.quietUntil ?? Infinity)
  }
}
