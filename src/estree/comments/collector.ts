// The comments that are due: those whose place the printing has passed, and that are not written yet.

import type { Printer } from '../printer/printer.js'
import { Role } from '../printer/verbs.js'
import type { TreeNode } from '../tree/kinds.js'
import { NOWHERE } from '../tree/positions.js'
import type { Comment } from '../types.js'
import { Annotations } from './annotations.js'
import { Attached, type Commented, twinOf } from './attached.js'
import { holds } from './boundaries.js'
import type { Note } from './comment.js'
import { hasLines, isExpression, isTemplate } from './kinds.js'
import type { Line } from './output-line.js'
import { type Queues, queuesOf } from './parser-comments.js'
import type { Queue } from './queue.js'

/** An open node with no location, which may stand in the place of removed code. */
interface Stranger {
  node: TreeNode
  /** The queue's cursor when it began, and the end of its parent. */
  from: number
  limit: number
}

export class Due {
  readonly notes: Note[] = []
  readonly queues: Queues
  readonly attached: Attached
  readonly annotations: Annotations
  /** That of the last node which was reported. */
  queue: Queue | undefined
  private readonly printer: Printer
  private readonly line: Line
  /** The open nodes that have comments which no child prints. */
  private readonly hollow: TreeNode[] = []
  private readonly strangers: Stranger[] = []
  /** The last token is a `(` that the source does not have. */
  private hasAddedParenthesis = false
  private lastToken = ''

  constructor(printer: Printer, line: Line, root: TreeNode, comments: readonly Comment[] | undefined) {
    const { origins } = printer
    this.printer = printer
    this.line = line
    this.annotations = new Annotations(origins, this.notes, (node) => printer.hasHandler(node))
    this.queues = queuesOf(comments ?? [], root, origins, this.notes, this.annotations)
    this.attached = new Attached(origins, this.queues, this.notes, this.annotations, comments !== undefined)
    this.queue = this.queues.values().next().value
  }

  /** Whether the next token may make a comment due. */
  get isNear(): boolean {
    return this.queue?.isNear === true || this.hollow.length > 0
  }

  beforeProgram(program: Commented): void {
    this.attached.take(program, 'leadingComments', this.line.isAtStart)
    if (program.innerComments != null) this.hollow.push(program)
    if (this.queues.size === 0) this.attached.takeHeader(program)
    else this.queues.get(this.printer.origins.sourceIn(program.loc))?.takeHeader()
  }

  /** Returns the node's own queue, if it has one. */
  beforeNode(node: Commented, parent: TreeNode | undefined): Queue | undefined {
    const { attached, line } = this
    const last = this.queue
    const queue = this.queueOf(node)
    if (queue) {
      const start = queue.positions.firstOf(node)
      // Its decorators came before `export`.
      const isBegun =
        start < queue.cursor && parent?.type.startsWith('Export') && start <= queue.positions.startOf(parent)
      if (!isBegun) queue.enter(node, start, parent)
    } else if (last) this.meetStranger(last, node, parent)
    if (parent && node.leadingComments != null) attached.shareOut(parent)
    if (node.leadingComments != null) attached.take(node, 'leadingComments', line.isAtStart && !isExpression(node))
    const twin = twinOf(node)
    if (twin && node.type === 'Property') attached.take(twin, 'leadingComments', line.isAtStart)
    if ((twin || node.innerComments != null) && node === this.printer.current) this.hollow.push(node)
    return queue
  }

  /** The comments within the node, and with `isWhole` those after it. */
  afterNode(node: Commented, isWhole: boolean): void {
    const { attached, hollow, strangers } = this
    const queue = this.queueOf(node)
    queue?.leave(queue.positions.endOf(node))
    if (strangers.length > 0 && strangers[strangers.length - 1].node === node) {
      const { from, limit } = strangers.pop() as Stranger
      this.queue?.leaveStranger(from, limit, /Statement|Declaration|Definition|Signature/.test(node.type))
    }
    if (hollow.length > 0 && hollow[hollow.length - 1] === node) {
      while (hollow.at(-1) === node) hollow.pop()
      attached.take(node, 'innerComments')
      const twin = twinOf(node)
      if (twin) attached.take(twin, 'leadingComments')
      if (twin) attached.take(twin, 'trailingComments')
    }
    if (!isWhole || node.trailingComments == null) return
    if (this.printer.current) attached.shareOut(this.printer.current)
    attached.take(node, 'trailingComments')
  }

  /** A handler may have left out children, whose comments would wait for ever. */
  afterHandler(node: TreeNode): void {
    const queue = this.queueOf(node)
    const end = queue?.positions.endOf(node) ?? NOWHERE
    if (queue && queue.cursor >= queue.positions.startOf(node) && queue.cursor <= end) queue.takeUpTo(end)
  }

  /** Returns whether another comment will end the token's line. */
  beforeToken(token: string, owner: TreeNode, role: Role): boolean {
    const { hollow } = this
    const queue = this.queue?.isNear || role === Role.Closer ? this.queueOf(owner) : undefined
    const isFound = queue !== undefined && this.passToken(queue, token, owner, token === '/>' ? Role.Closer : role)
    this.hasAddedParenthesis = token === '(' && !isFound
    this.lastToken = token
    const isInHollow = hollow.length > 0 && hollow[hollow.length - 1] === owner
    if (isInHollow && /[)\]}]/.test(token)) this.attached.take(owner, 'innerComments')
    if (this.notes.length === 0) return false
    if (role !== Role.Group) this.annotations.beforeToken()
    return (token === ';' || isFound) && queue?.hasTrailing === true
  }

  /** A node prints a `(` before its own start. */
  beforeOwnParenthesis(): void {
    this.hasAddedParenthesis = false
  }

  /** Takes those before `node` ahead of time, but for an annotation that can stay with it. */
  takeBefore(node: Commented): void {
    const queue = this.queueOf(node)
    const start = queue?.positions.startOf(node) ?? NOWHERE
    queue?.takeNear((note) => note.start < start && (note.breaksLine || !note.isAnnotation || note.codeAfter < start))
    this.attached.take(node, 'leadingComments')
  }

  /** Undefined for a node that is not among the places of the parser's comments. */
  queueOf(node: TreeNode): Queue | undefined {
    const queue = this.queues.get(this.printer.origins.sourceIn(node.loc))
    if (!queue || node.type === 'Program' || queue.positions.startOf(node) === NOWHERE) return undefined
    this.queue = queue
    return queue
  }

  /** A new node takes the comments before the code that it replaces or wraps. */
  private meetStranger(queue: Queue, node: TreeNode, parent: TreeNode | undefined): void {
    const { positions } = queue
    if (queue.nextStart === Infinity) return
    const limit = parent && parent.type !== 'Program' ? positions.endOf(parent) : Infinity
    // Within a new expression, the outermost node has seen to it.
    if (limit === NOWHERE && !(parent && hasLines(parent))) return
    queue.enterStranger(this.line.lastBracket)
    const isBuilt = positions.startOf(node) === NOWHERE
    // The comments of a wrapped block's lines are about those lines.
    const wraps = (start: number): boolean =>
      isBuilt && holds(node, (inner) => positions.firstOf(inner) === start, hasLines)
    queue.takeOrphans(limit === NOWHERE ? Infinity : limit, wraps)
    if (isBuilt) this.strangers.push({ node, from: queue.cursor, limit })
  }

  /** Takes the comments that stood before a token. Returns whether the token was found in the source. */
  private passToken(queue: Queue, token: string, owner: TreeNode, role: Role): boolean {
    const { text } = queue.positions
    const end = queue.positions.endOf(owner)
    if (role === Role.Closer && !(owner as { typeAnnotation?: unknown }).typeAnnotation) queue.reach(end)
    else if (text === undefined) this.guessAtToken(queue, token, owner, role)
    // A node may print a parenthesis that the source has around it.
    else if (token === ')') return !this.hasAddedParenthesis && queue.passToken(token, text.length)
    else {
      const isFound = queue.passToken(token, token === 'export' || token === 'default' ? text.length : end)
      if (role === Role.Modifier) this.beforeModifier(queue, end, isFound)
      // A statement with no semicolon may have ended in parentheses that are dropped.
      else if (token === ';' && !isFound) queue.passToken(')', end)
      return isFound
    }
    return true
  }

  /** The source may have its modifiers in another order. A line may end before them all, or after `static`. */
  private beforeModifier(queue: Queue, end: number, isFound: boolean): void {
    const isAfterStatic = this.lastToken === 'static'
    queue.takeNear(({ text = '', start, codeBefore }) => {
      const word = /(static|get|set)?$/.exec(text.slice(Math.max(codeBefore - 6, 0), codeBefore))?.[0]
      return start < end && (word === 'static' ? isAfterStatic : !word && !isFound)
    })
  }

  /** With no text, a comment waits for the next node, unless it would then leave its brackets or be out of place. */
  private guessAtToken(queue: Queue, token: string, owner: TreeNode, role: Role): void {
    const end = queue.positions.endOf(owner)
    if (/[)\]}]/.test(token)) {
      const isEmpty = /[([{]/.test(this.line.lastCharacter)
      queue.takeNear((note) => note.start < end && (isEmpty || note.codeAfter === end || isTemplate(owner)))
    } else if (token === '.' || token === '?.' || token === 'else' || role === Role.Modifier) {
      queue.takeNear((note) => note.start < end)
    }
  }
}
