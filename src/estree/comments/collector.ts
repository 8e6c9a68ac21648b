// Makes comments pending as the printing reaches nodes and tokens. They come from three places: the queue of the
// parser's array for the node's source, the node's own fields, and the comments that tools act on.

import { skipSpace } from '../../javascript/trivia.js'
import type { Printer } from '../printer/printer.js'
import { TokenRole } from '../printer/verbs.js'
import { isBlock, isExpression, isTemplate, type TreeNode } from '../tree/kinds.js'
import { isBuilt, Offset } from '../tree/place.js'
import { Positions } from '../tree/positions.js'
import { holds } from '../tree/walk.js'
import { Side } from './anchors.js'
import { AttachedComments, unprintedNameOf, type Wanted } from './attached.js'
import { breaksLine } from './comment.js'
import type { OutputLine } from './output-line.js'
import { type Queues, queuesOf } from './parser-comments.js'
import type { PendingComments } from './pending.js'
import type { CommentQueue } from './queue.js'
import { Scope } from './scope.js'
import { isSlice } from './slices.js'
import { Ties } from './ties.js'
import { ToolComments } from './tool-comments.js'

/** An open node with no location, which may stand in the place of removed code. */
interface BuiltNode {
  node: TreeNode
  queue: CommentQueue
  /** The queue's cursor when the node began, and the end of its parent. */
  from: number
  limit: number
}

const NO_QUEUES: Queues = new Map()

export class Collector {
  readonly tools: ToolComments
  /** The queue of the last node from a source with comments. Only this class sets it. */
  queue: CommentQueue | undefined
  private readonly printer: Printer
  private readonly scope: Scope
  private readonly ties: Ties
  private readonly line: OutputLine
  private readonly queues: Queues
  /** Undefined if only blank lines are placed. */
  private readonly attached: AttachedComments | undefined
  /** The open nodes with attached comments that no child prints, such as an empty block's. */
  private readonly withInnerComments: TreeNode[] = []
  private readonly builtNodes: BuiltNode[] = []
  private lastToken = ''
  private wasLastTokenFound = false

  constructor(printer: Printer, line: OutputLine, pending: PendingComments, root: TreeNode, wanted: Wanted) {
    const scope = new Scope(root, printer.port)
    this.printer = printer
    this.scope = scope
    this.line = line
    this.queues = typeof wanted === 'object' ? queuesOf(wanted, scope, pending) : NO_QUEUES
    this.tools = new ToolComments(pending, scope, this.queues, wanted === undefined || wanted === true)
    this.ties = new Ties(printer, pending, scope)
    this.attached = wanted === false ? undefined : new AttachedComments(scope, this.queues, pending, this.tools, wanted)
    this.queue = this.queues.values().next().value
  }

  /** Whether the next token may make a comment pending. */
  get isNear(): boolean {
    return this.queue?.isNear === true || this.withInnerComments.length > 0 || this.tools.anchors.isAnyDue
  }

  /** Undefined for a node that is not among the places of the parser's comments. */
  queueOf(node: TreeNode): CommentQueue | undefined {
    const hasPlace = node.type !== 'Program' && !this.printer.origins.isSnippet(node)
    const queue = hasPlace ? this.queues.get(this.scope.sourceOf(node)) : undefined
    return queue && queue.positions.startOf(node) !== Offset.Unknown ? queue : undefined
  }

  /** Moves the cursor to the end of a node, unless a comment is near that. Returns whether none is. */
  skipToEnd(node: TreeNode, checkedEnd: number | undefined): boolean {
    const { queue } = this
    if (queue === undefined || (checkedEnd !== undefined && queue.skipTo(checkedEnd, this.printer.source))) return true
    return this.queueOf(node) === queue && queue.skipTo(queue.positions.endOf(node), queue.positions.source)
  }

  /** How to read the node's place, in the units of its source's comments. */
  positionsOf(node: TreeNode): Positions {
    const source = this.scope.sourceOf(node)
    return this.queues.get(source)?.positions ?? new Positions(source)
  }

  beforeProgram(program: TreeNode): void {
    this.attached?.take(program, 'leadingComments', undefined, this.line.isAtStart)
    if (program.innerComments != null) this.withInnerComments.push(program)
    if (this.queues.size === 0) this.attached?.takeHeader(program)
    else {
      const queue = this.queues.get(this.scope.sourceOf(program))
      if (queue && !this.startsAsParsed(program, queue)) queue.takeHeader()
    }
    this.tools.indexFor(program)
  }

  /** Returns whether an annotation needs the node to keep its parentheses. */
  beforeNode(node: TreeNode, parent: TreeNode | undefined): boolean {
    const { attached, line, tools, queue: last } = this
    const queue = this.queueOf(node)
    tools.indexFor(node)
    if (last && last !== queue && parent && isBlock(parent) && this.startsOtherFile(node, last)) last.takeEndOfFile()
    this.switchTo(queue)
    if (queue) {
      const { positions } = queue
      const first = positions.firstOf(node)
      if (isSlice(node)) queue.skipText(first, positions.endOf(node))
      // The decorators of an exported class may have come before `export`.
      const isBegun = first < queue.cursor && parent?.type.startsWith('Export') && first <= positions.startOf(parent)
      const limit = !parent || node.type === 'Decorator' ? Offset.Unknown : commentsEndIn(parent, queue)
      if (!isBegun) queue.enter(first, positions.endOf(node), limit)
    } else if (last) this.beforeNewNode(node, parent, last)
    const startsLine = line.isAtStart && !isExpression(node)
    attached?.take(node, 'leadingComments', parent, startsLine)
    const name = unprintedNameOf(node)
    if (name && node.type === 'Property') attached?.take(name, 'leadingComments', undefined, line.isAtStart)
    if ((name || node.innerComments != null) && node === this.printer.current) this.withInnerComments.push(node)
    tools.anchors.reach(node, Side.Before)
    tools.anchors.reach(node, Side.Start)
    const keepsParentheses = this.ties.beforeNode(node, parent, tools.indexFor(node))
    if (!this.printer.hasHandler(node)) attached?.takeOwnHints(node, startsLine)
    return keepsParentheses
  }

  /** A handler begins to print its node in the default way. Until then, the node's annotation could mark a wrapper. */
  beforeHandledNode(node: TreeNode): void {
    const index = this.tools.indexFor(node)
    if (index) this.ties.beforeHandledNode(node, index)
    this.attached?.takeOwnHints(node, false)
  }

  /** Before the name itself, in an identifier that may have decorators and a type. */
  beforeName(node: TreeNode, name: string): void {
    const queue = this.switchToQueueOf(node)
    queue?.reach(queue.positions.nameIn(node, name)[0])
  }

  afterName(node: TreeNode, name: string): void {
    const queue = this.switchToQueueOf(node)
    queue?.takeUpTo(Math.min(queue.positions.nameIn(node, name)[1], queue.nextStart))
  }

  /** Takes the comments within the node. */
  beforeEnd(node: TreeNode, parent: TreeNode | undefined): void {
    const { attached, withInnerComments, builtNodes } = this
    const queue = this.switchToQueueOf(node)
    queue?.leave(queue.positions.endOf(node), parent ? commentsEndIn(parent, queue) : Offset.Unknown)
    if (builtNodes.at(-1)?.node === node) {
      const { queue, from, limit } = builtNodes.pop() as BuiltNode
      queue.leaveBuiltNode(from, limit, /Statement|Declaration|Definition|Signature/.test(node.type))
    }
    if (this.tools.anchors.has(node)) this.tools.anchors.reach(node, Side.End)
    if (withInnerComments.at(-1) !== node) return
    while (withInnerComments.at(-1) === node) withInnerComments.pop()
    attached?.take(node, 'innerComments')
    const name = unprintedNameOf(node)
    if (name) attached?.take(name, 'leadingComments')
    if (name) attached?.take(name, 'trailingComments')
  }

  afterNode(node: TreeNode, parent: TreeNode | undefined): void {
    this.beforeEnd(node, parent)
    this.attached?.take(node, 'trailingComments', parent)
    this.tools.anchors.reach(node, Side.After)
  }

  /** A handler may have left out children, whose comments would wait for ever. */
  afterHandler(node: TreeNode): void {
    const queue = this.switchToQueueOf(node)
    const end = queue?.positions.endOf(node) ?? Offset.Unknown
    if (queue && queue.cursor >= queue.positions.startOf(node) && queue.cursor <= end) queue.takeUpTo(end)
  }

  /** Returns whether another comment will end the token's line. */
  beforeToken(token: string, owner: TreeNode, role: TokenRole): boolean {
    const queue = this.queue?.isNear || role === TokenRole.Closer ? this.switchToQueueOf(owner) : undefined
    const isFound = queue !== undefined && this.passToken(queue, token, owner, token === '/>' ? TokenRole.Closer : role)
    if (!queue) this.queue?.takeTrailing()
    else if (!isFound) queue.beforeMissingToken(token, queue.positions.startOf(owner), queue.positions.endOf(owner))
    this.lastToken = token
    this.wasLastTokenFound = isFound
    if (this.withInnerComments.at(-1) === owner && /[)\]}]/.test(token)) this.attached?.take(owner, 'innerComments')
    if (role === TokenRole.Closer) this.tools.anchors.reach(owner, Side.End)
    if (role !== TokenRole.Group) this.ties.beforeToken(token)
    return (token === ';' || isFound) && queue?.hasTrailing === true
  }

  beforeLineEnd(block: TreeNode): void {
    // With no array to show it, only the next line's node knows of a comment that ends this line.
    if (this.queues.size === 0) this.attached?.takeFromNextLine(block)
    if (this.queue?.isNear && !this.line.isAtStart) this.queue.takeAtLineEnd()
    this.ties.dropPending()
  }

  /** Takes the comments before `node` ahead of time, but for a tied one that can stay with it. */
  takeBefore(node: TreeNode): void {
    const queue = this.switchToQueueOf(node)
    const start = queue?.positions.startOf(node) ?? Offset.Unknown
    queue?.takeNear((each) => each.start < start && (breaksLine(each) || !each.isTied || each.codeAfter < start))
    this.attached?.take(node, 'leadingComments')
  }

  takeRest(): void {
    for (const queue of this.queues.values()) queue.takeRest()
    this.tools.anchors.takeRest()
    this.ties.dropPending()
  }

  /** `queueOf`, for a node that the printing has reached. */
  private switchToQueueOf(node: TreeNode): CommentQueue | undefined {
    return this.switchTo(this.queueOf(node))
  }

  private switchTo(queue: CommentQueue | undefined): CommentQueue | undefined {
    if (queue && queue !== this.queue) {
      this.queue?.takeTrailing()
      this.queue = queue
    }
    return queue
  }

  /** Whether the source's first statement is printed first. It then takes the header along, as it does any comment. */
  private startsAsParsed(program: TreeNode, queue: CommentQueue): boolean {
    const { directives, body } = program as { directives?: TreeNode[]; body?: TreeNode[] }
    const first = directives?.[0] ?? body?.[0]
    const { positions } = queue
    if (!first || positions.text === undefined || this.printer.hasHandler(program)) return false
    return this.queueOf(first) === queue && positions.startOf(first) === skipSpace(positions.text, 0)
  }

  /** In files that were joined: the statement is from another source, or wraps code that is, and no more of this one comes. */
  private startsOtherFile(node: TreeNode, queue: CommentQueue): boolean {
    if (queue.nextStart === Infinity) return false
    const isOther = (each: TreeNode): boolean => !isBuilt(each) && this.queueOf(each) !== queue
    return queue.cursor > 0 && queue.isPastLastNode && (isOther(node) || holds(node, isOther))
  }

  /** A node that was built, or is from a source with no comments, takes those before the code that it replaces or wraps. */
  private beforeNewNode(node: TreeNode, parent: TreeNode | undefined, queue: CommentQueue): void {
    const { positions } = queue
    queue.takeTrailing()
    if (queue.nextStart === Infinity) return
    const limit = parent ? commentsEndIn(parent, queue) : Infinity
    // Within a built expression, the outermost node has seen to it.
    if (limit === Offset.Unknown && !(parent && isBlock(parent))) return
    queue.enterBuiltNode(this.line.lastBracket)
    const hasNoPlace = positions.startOf(node) === Offset.Unknown
    // The comments of a wrapped block's lines are about those lines.
    const wraps = (start: number): boolean =>
      hasNoPlace && holds(node, (inner) => positions.firstOf(inner) === start, isBlock)
    queue.takeOrphans(limit === Offset.Unknown ? Infinity : limit, wraps)
    if (hasNoPlace) this.builtNodes.push({ node, queue, from: queue.cursor, limit })
  }

  /** Takes the comments that stood before a token. Returns whether the token was found in the source. */
  private passToken(queue: CommentQueue, token: string, owner: TreeNode, role: TokenRole): boolean {
    const { text } = queue.positions
    const end = queue.positions.endOf(owner)
    if (role === TokenRole.Closer && !(owner as { typeAnnotation?: unknown }).typeAnnotation) queue.reach(end)
    else if (text === undefined) this.guessAtToken(queue, token, owner, role)
    else if (token === ')') {
      // A node may print a parenthesis that the source has around it. That of `new A()` for `new A` is none of those.
      const isAdded = this.line.lastCharacter === '(' && !this.wasLastTokenFound
      return !isAdded && queue.passToken(token, text.length)
    } else {
      const isFound = queue.passToken(token, token === 'export' || token === 'default' ? text.length : end)
      if (role === TokenRole.Modifier) this.beforeModifier(queue, end, isFound)
      // A statement with no semicolon may have ended in parentheses that are dropped.
      else if (token === ';' && !isFound) queue.passToken(')', end)
      return isFound
    }
    return true
  }

  /** The source may have its modifiers in another order. A line may end before them all, or after `static`. */
  private beforeModifier(queue: CommentQueue, end: number, isFound: boolean): void {
    const isAfterStatic = this.lastToken === 'static'
    queue.takeNear(({ text = '', start, codeBefore }) => {
      const word = /(static|get|set)?$/.exec(text.slice(Math.max(codeBefore - 6, 0), codeBefore))?.[0]
      return start < end && (word === 'static' ? isAfterStatic : !word && !isFound)
    })
  }

  /** With no text, a comment waits for the next node, unless it would then leave its brackets or be out of place. */
  private guessAtToken(queue: CommentQueue, token: string, owner: TreeNode, role: TokenRole): void {
    const end = queue.positions.endOf(owner)
    if (/[)\]}]/.test(token)) {
      const isEmpty = /[([{]/.test(this.line.lastCharacter)
      queue.takeNear((comment) => comment.start < end && (isEmpty || comment.codeAfter === end || isTemplate(owner)))
    } else if (token === '.' || token === '?.' || token === 'else' || role === TokenRole.Modifier) {
      queue.takeNear((comment) => comment.start < end)
    }
  }
}

/** Parsers disagree on where a program ends, and it holds all of its file's comments. */
function commentsEndIn(parent: TreeNode, { positions }: CommentQueue): number {
  return parent.type === 'Program' ? Infinity : positions.endOf(parent)
}
