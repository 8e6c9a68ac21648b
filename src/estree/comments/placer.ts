// Decides, near a comment, before which node or token it goes. A comment first falls due, as its place in the source
// is passed, and is then written at the first place where it changes nothing.

import type * as ES from '@oxc-project/types'
import type { Origins } from '../../writer/origins.js'
import type { Pen } from '../pens/pen.js'
import type { Printer } from '../printer.js'
import type { TreeNode } from '../tree.js'
import type { Comment } from '../types.js'
import { Attached, type Commented, twinOf } from './attached.js'
import { isExpression, isModifier, isTemplate } from './grammar.js'
import { Last, type Line } from './line.js'
import { LINE_END, type Note } from './note.js'
import { NOWHERE, Positions } from './positions.js'
import type { Queue } from './queue.js'
import { type Queues, queuesOf } from './queues.js'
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
  /** The open nodes that have comments which no child prints. */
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
      const start = queue.positions.firstOf(node)
      // Its decorators came before `export`.
      const isBegun =
        parent?.type.startsWith('Export') && start < queue.cursor && start <= queue.positions.startOf(parent)
      if (!isBegun) queue.reach(start)
    }
    if (node.leadingComments != null) {
      this.#attached.take(node, 'leadingComments', this.#line.isAtStart && !isExpression(node))
    }
    const twin = twinOf(node)
    if (twin && node.type === 'Property') this.#attached.take(twin, 'leadingComments', this.#line.isAtStart)
    if ((twin || node.innerComments != null) && node === this.#printer.current) this.#hollow.push(node)
    if (!isProgram) this.#setter.beforeNode(node, parent, queue?.positions)
    this.#update()
  }

  /** Makes the comments before `node` due now, but for an annotation that can stay with it. */
  takeBefore(node: Commented): void {
    const queue = this.#queueOf(node)
    const start = queue?.positions.startOf(node) ?? NOWHERE
    queue?.takeNear((note) => note.start < start && (note.breaksLine || !note.isAnnotation || note.codeAfter < start))
    this.#attached.take(node, 'leadingComments')
    this.#update()
  }

  /** The second name of `a as a`, which the printer leaves out, if a comment stands between the two. */
  hiddenAliasOf(node: TreeNode): ES.ModuleExportName | undefined {
    if (node.type !== 'ImportSpecifier' && node.type !== 'ExportSpecifier') return undefined
    const alias = (node as ES.ExportSpecifier).exported ?? (node as ES.ImportSpecifier).local
    const queue = alias && this.#queueOf(alias)
    if (!queue) return undefined
    const start = queue.positions.startOf(alias)
    const isHidden = queue.cursor > queue.positions.startOf(node) && queue.cursor < start
    const hasComment = this.#due.length > 0 || (queue.isNear && queue.nextStart < start)
    return isHidden && hasComment && start < queue.positions.endOf(node) ? alias : undefined
  }

  /** Writes the comments of a node that has no other text. */
  fillEmpty(node: Commented): void {
    this.#passNode(node)
    this.#setter.asNode()
    this.#update()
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

  /** Before the text of a node that is open already. A name's node may take in decorators and a type. */
  beforeOwnText(text: string, node: TreeNode): void {
    const queue = node.type === 'Identifier' ? this.#queueOf(node) : undefined
    const [start, end] = queue?.positions.nameIn(node, text) ?? [NOWHERE, NOWHERE]
    queue?.reach(start)
    this.#setter.beforeLeaf(node)
    queue?.takeUpTo(Math.min(end, queue.nextStart))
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
      this.#setter.beforeToken(token, owner, (token === ';' || isFound) && queue?.hasTrailing === true)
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

  /** With no array to show it, only the next line's node knows of a comment that ends this one. */
  lookAhead(): void {
    if (this.#attached.takeFromNextLine(this.#printer.current as TreeNode)) this.#update()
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
    const twin = twinOf(node)
    if (!twin) return
    this.#attached.take(twin, 'leadingComments')
    this.#attached.take(twin, 'trailingComments')
  }

  /** Takes the comments that stood before a token. Returns whether the token was found in the source. */
  #passToken(queue: Queue, token: string, owner: TreeNode, isCloser: boolean): boolean {
    const { text } = queue.positions
    const end = queue.positions.endOf(owner)
    if (isCloser && !(owner as { typeAnnotation?: unknown }).typeAnnotation) queue.reach(end)
    else if (text === undefined) this.#guessAtToken(queue, token, owner, end)
    // A node may print a parenthesis that the source has around it.
    else if (token === ')') return !this.#hasAddedParenthesis && queue.passToken(token, text.length)
    else {
      const isFound = queue.passToken(token, token === 'export' || token === 'default' ? text.length : end)
      if (isModifier(token, owner)) this.#beforeModifier(queue, end, isFound)
      // A statement with no semicolon may have ended in parentheses that are dropped.
      else if (token === ';' && !isFound) queue.passToken(')', end)
      return isFound
    }
    return true
  }

  /** The source may have its modifiers in another order. A line may end before them all, or after `static`. */
  #beforeModifier(queue: Queue, end: number, isFound: boolean): void {
    const isAfterStatic = this.#line.word === 'static'
    queue.takeNear(({ text = '', start, codeBefore }) => {
      const word = /(static|get|set)?$/.exec(text.slice(Math.max(codeBefore - 6, 0), codeBefore))?.[0]
      return start < end && (word === 'static' ? isAfterStatic : !word && !isFound)
    })
  }

  /** With no text, a comment waits for the next node, unless it would then leave its brackets or be out of place. */
  #guessAtToken(queue: Queue, token: string, owner: TreeNode, end: number): void {
    if (/[)\]}]/.test(token)) {
      const isEmpty = /[([{]$/.test(this.#line.last)
      queue.takeNear((note) => note.start < end && (isEmpty || note.codeAfter === end || isTemplate(owner)))
    } else if (token === '.' || token === '?.' || token === 'else' || isModifier(token, owner)) {
      queue.takeNear((note) => note.start < end)
    }
  }

  #queueOf(node: TreeNode): Queue | undefined {
    const queue = this.#queues.get(this.#origins.sourceIn(node.loc))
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
