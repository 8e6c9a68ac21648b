// The printer's hook for comments. A comment first falls due, as the printing passes its place in the source, and is
// then written in the first gap where it changes nothing. Far from a comment, a node costs two tests and a token none.

import type { Port } from '../../writer/port.js'
import { type CommentHook, type Printer, Role } from '../printer.js'
import type { TreeNode } from '../tree.js'
import type { Comment } from '../types.js'
import { Attached, type Commented, twinOf } from './attached.js'
import { isExpression, isTemplate } from './kinds.js'
import { Last, Line } from './line.js'
import { LINE_END, type Note } from './note.js'
import { NOWHERE, Positions } from './positions.js'
import type { Queue } from './queue.js'
import { type Queues, queuesOf } from './queues.js'
import { Setter } from './setter.js'

export class Placer implements CommentHook {
  /** A node that starts or ends from here to before `quietUntil` concerns no comment of the parser's. */
  private quietFrom = NOWHERE
  private quietUntil = Infinity
  private readonly positions: Positions
  /** With the parser's array there is no need to look for `innerComments`, or ahead. */
  private readonly hasNoArray: boolean
  readonly #printer: Printer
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
  /** To TypeScript, `a < b >` before a line end is `a<b>`. So after a `<`, comments go in front of a `>`. */
  #hasLessThan = false
  #lastToken = ''

  constructor(printer: Printer, root: TreeNode, comments: readonly Comment[]) {
    this.#printer = printer
    this.#line = new Line(printer)
    this.#queues = queuesOf(comments, root, printer.origins, this.#due)
    this.#attached = new Attached(printer.origins, this.#queues, this.#due)
    this.#setter = new Setter(printer, this.#line, this.#due)
    this.#queue = this.#queues.values().next().value
    this.positions = this.#queue?.positions ?? new Positions(undefined, false)
    this.hasNoArray = comments.length === 0
    this.#listen()
  }

  enter(node: Commented): void {
    const isMarked = node.leadingComments != null || (this.hasNoArray && (node.innerComments != null || twinOf(node)))
    const start = this.positions.startOf(node)
    if (isMarked || start >= this.quietUntil || start < this.quietFrom) {
      this.#beforeNode(node, this.#printer.parentOf(node) ?? undefined)
    }
  }

  exit(node: Commented): void {
    const end = this.positions.endOf(node)
    if (node.trailingComments != null || end >= this.quietUntil || end < this.quietFrom) this.#afterNode(node)
  }

  beforeLeaf(text: string, node: Commented): boolean {
    const end = this.positions.endOf(node)
    if (
      end < this.quietUntil &&
      end >= this.quietFrom &&
      node.leadingComments == null &&
      node.trailingComments == null
    ) {
      return false
    }
    const { current } = this.#printer
    if (node === current) this.#beforeOwnText(text, node)
    else this.#beforeNode(node, current)
    return true
  }

  beforeToken(text: string, role: Role): string {
    // It is one chunk for astring's sake, and two tokens.
    if (text === ');') {
      this.#printer.text(')')
      return this.beforeToken(';', role)
    }
    const line = this.#line
    const token = text.trim()
    if (text[0] === ' ') line.owesBlank = true
    if (token !== '') {
      const owner = this.#takeOverVerbs()
      const isCloser = role === Role.Closer || token === '/>'
      const queue = this.#queue?.isNear || role === Role.Closer ? this.#queueOf(owner) : undefined
      const isFound = queue !== undefined && this.#passToken(queue, token, owner, isCloser ? Role.Closer : role)
      this.#hasAddedParenthesis = token === '(' && !isFound
      if (this.#hollow.at(-1) === owner && /[)\]}]/.test(token)) this.#attached.take(owner, 'innerComments')
      const mayWait = role !== Role.Modifier && !(owner.type === 'BinaryExpression' && token[0] === '>')
      this.#setter.beforeToken(token, owner, (token === ';' || isFound) && queue?.hasTrailing === true, mayWait)
      this.#lastToken = token
      line.owesBlank = text.endsWith(' ')
    }
    this.#listen()
    return token
  }

  beforeOperator(text: string, next: Commented): void {
    if (text === '<') this.#hasLessThan = true
    else if (this.#hasLessThan && text[0] === '>') this.#takeBefore(next)
  }

  beforeCloser(text: string): void {
    const end = this.positions.endOf(this.#printer.current as TreeNode)
    if (end >= this.quietUntil || end < this.quietFrom) this.beforeToken(text, Role.Closer)
  }

  settle(): void {
    this.#takeOverVerbs()
    this.#line.settle(this.#line.innerMargin)
    this.#hasAddedParenthesis = false
    this.#listen()
  }

  forbidLineEnd(modifier: string | undefined, operand: TreeNode | undefined): void {
    const word = modifier && this.#printer.current?.type.startsWith('TS') ? modifier.trim() : undefined
    this.#line.gap.ban = { word, operand }
  }

  standsBetween(first: TreeNode, second: TreeNode): boolean {
    const { positions } = this
    const end = positions.startOf(second)
    const note = this.#queueOf(second)?.firstFrom(positions.endOf(first))
    return note !== undefined && note.start < end && end < positions.endOf(this.#printer.current as TreeNode)
  }

  fillNode(): void {
    this.#passNode(this.#takeOverVerbs())
    this.#setter.asNode()
    this.#listen()
  }

  margin(text: string): void {
    this.#printer.writeMargin(text)
    this.#hasLessThan = false
    this.#line.margin = text
    this.#line.startGap(Last.Margin)
  }

  lineEnd(text: string): void {
    const printer = this.#printer
    // With no array to show it, only the next line's node knows of a comment that ends this one.
    const isAhead = this.hasNoArray && this.#attached.takeFromNextLine(printer.current as TreeNode)
    printer.filler(isAhead || printer.isAlert ? this.#beforeLineEnd(text) : text)
    this.#line.startGap(Last.LineEnd)
  }

  /** Others have written, and `next` is what they ask for. `mayBeMidLine` is for a fork, which can land anywhere. */
  resume(next: TreeNode | undefined, mayBeMidLine = false): void {
    const { mapper, port } = this.#printer
    const line = this.#line
    const { margin, column } = mapper.text
    line.margin = mapper.owesIndentation ? (port as Port).indentation.text : margin
    if (mapper.owesIndentation || (column === margin.length && !mayBeMidLine)) line.startGap(Last.Margin)
    // Their last word may have been `return`.
    else line.startGap(Last.Foreign).ban = next && isExpression(next) ? { operand: next } : undefined
  }

  /** A handler may have left out children, whose comments would wait for ever. */
  afterHandler(node: TreeNode, hasWritten: boolean): void {
    if (hasWritten) this.resume(undefined)
    const queue = node.type === 'Program' ? undefined : this.#queueOf(node)
    const end = queue?.positions.endOf(node) ?? NOWHERE
    if (queue && queue.cursor >= queue.positions.startOf(node) && queue.cursor <= end) queue.takeUpTo(end)
    this.#listen()
  }

  /** Writes all that is left. Returns whether the line must still be ended. */
  finish(isProgram: boolean, margin: string): boolean {
    const line = this.#line
    line.margin = margin
    for (const queue of this.#queues.values()) queue.takeRest()
    this.#setter.atEnd(isProgram)
    return line.owesLineEnd || (isProgram && line.gap.last === Last.Comment)
  }

  #beforeNode(node: Commented, parent: TreeNode | undefined): void {
    const current = this.#takeOverVerbs()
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
    if ((twin || node.innerComments != null) && node === current) this.#hollow.push(node)
    if (!isProgram) this.#setter.beforeNode(node, parent, queue?.positions)
    this.#listen()
  }

  #afterNode(node: Commented): void {
    // A node that is all one leaf ends twice.
    if (node !== this.#takeOverVerbs()) {
      this.#passNode(node)
      this.#attached.take(node, 'trailingComments')
      this.#setter.afterNode(node)
    }
    this.#listen()
  }

  /** Before the text of a node that is open already. A name's node may take in decorators and a type. */
  #beforeOwnText(text: string, node: TreeNode): void {
    this.#takeOverVerbs()
    const queue = node.type === 'Identifier' ? this.#queueOf(node) : undefined
    const [start, end] = queue?.positions.nameIn(node, text) ?? [NOWHERE, NOWHERE]
    queue?.reach(start)
    this.#setter.beforeLeaf(node)
    queue?.takeUpTo(Math.min(end, queue.nextStart))
    this.#listen()
  }

  /** Writes the comments that end the line, and returns the line end to use. */
  #beforeLineEnd(text: string): string {
    const line = this.#line
    if (this.#queue?.isNear && !line.isAtStart) this.#queue.endLine()
    this.#setter.beforeLineEnd()
    const lineEnd = line.owesLineEnd && !LINE_END.test(text) ? line.lineEnd : text
    line.owesBlank = line.owesLineEnd = false
    this.#listen()
    return lineEnd
  }

  /** Makes the comments before `node` due now, but for an annotation that can stay with it. */
  #takeBefore(node: Commented): void {
    const queue = this.#queueOf(node)
    const start = queue?.positions.startOf(node) ?? NOWHERE
    queue?.takeNear((note) => note.start < start && (note.breaksLine || !note.isAnnotation || note.codeAfter < start))
    this.#attached.take(node, 'leadingComments')
    this.#listen()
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
  #passToken(queue: Queue, token: string, owner: TreeNode, role: Role): boolean {
    const { text } = queue.positions
    const end = queue.positions.endOf(owner)
    if (role === Role.Closer && !(owner as { typeAnnotation?: unknown }).typeAnnotation) queue.reach(end)
    else if (text === undefined) this.#guessAtToken(queue, token, owner, role)
    // A node may print a parenthesis that the source has around it.
    else if (token === ')') return !this.#hasAddedParenthesis && queue.passToken(token, text.length)
    else {
      const isFound = queue.passToken(token, token === 'export' || token === 'default' ? text.length : end)
      if (role === Role.Modifier) this.#beforeModifier(queue, end, isFound)
      // A statement with no semicolon may have ended in parentheses that are dropped.
      else if (token === ';' && !isFound) queue.passToken(')', end)
      return isFound
    }
    return true
  }

  /** The source may have its modifiers in another order. A line may end before them all, or after `static`. */
  #beforeModifier(queue: Queue, end: number, isFound: boolean): void {
    const isAfterStatic = this.#lastToken === 'static'
    queue.takeNear(({ text = '', start, codeBefore }) => {
      const word = /(static|get|set)?$/.exec(text.slice(Math.max(codeBefore - 6, 0), codeBefore))?.[0]
      return start < end && (word === 'static' ? isAfterStatic : !word && !isFound)
    })
  }

  /** With no text, a comment waits for the next node, unless it would then leave its brackets or be out of place. */
  #guessAtToken(queue: Queue, token: string, owner: TreeNode, role: Role): void {
    const end = queue.positions.endOf(owner)
    if (/[)\]}]/.test(token)) {
      const isEmpty = /[([{]/.test(this.#line.lastCharacter)
      queue.takeNear((note) => note.start < end && (isEmpty || note.codeAfter === end || isTemplate(owner)))
    } else if (token === '.' || token === '?.' || token === 'else' || role === Role.Modifier) {
      queue.takeNear((note) => note.start < end)
    }
  }

  #queueOf(node: TreeNode): Queue | undefined {
    const queue = this.#queues.get(this.#printer.origins.sourceIn(node.loc))
    if (!queue || queue.positions.startOf(node) === NOWHERE) return undefined
    this.#queue = queue
    return queue
  }

  /** Until `listen`, the printer's verbs write with no word to this hook. Returns the current node. */
  #takeOverVerbs(): TreeNode {
    this.#printer.isAlert = false
    return this.#printer.current as TreeNode
  }

  #listen(): void {
    const queue = this.#queue
    const isAlert = queue?.isNear || this.#setter.isBusy || this.#hollow.length > 0
    this.#printer.isAlert = isAlert
    this.quietFrom = queue?.quietFrom ?? NOWHERE
    this.quietUntil = isAlert || this.#queues.size > 1 ? NOWHERE : (queue?.quietUntil ?? Infinity)
  }
}
