// The verbs of verbs.ts, and the walk from a node to its children. This file is tuned.
//
// A build prints each module once, before the engine has inlined anything, so each call on a token's way is paid for.
// A verb therefore does the common case itself: a node as its parser left it, with no comment near. Each other case is
// a named method off that way, here or in `Follower`. Fields on the way are not `#private`, which takes a keyed look-up
// until then.
//
// `node`, `leaf` and `token` are each too long to be inlined. That spares compiling them again in each node's function.

import { Char, LINE_END } from '../../javascript/characters.js'
import { findToken } from '../../javascript/tokens.js'
import { skipSpace } from '../../javascript/trivia.js'
import { ownEndOf, ownStartOf } from '../../source/node.js'
import type { Layout } from '../../writer/indentation.js'
import { Next } from '../../writer/mapper.js'
import type { Place } from '../../writer/origins.js'
import type { Port } from '../../writer/port.js'
import { isPlainLiteral } from '../syntax/raw.js'
import { expectFinite, explain, explainOverflow, textOf, tooDeep, unknownType } from '../tree/errors.js'
import type { TreeNode } from '../tree/kinds.js'
import { Offset } from '../tree/place.js'
import { noteSnippet } from '../tree/snippets.js'
import type { CommentHook } from './comment-hook.js'
import { Backlog } from './deep.js'
import { EndMapper } from './ends.js'
import { Children, type Outer } from './follower.js'
import { Margins } from './margins.js'
import { formerNameOf, isRenamed, nameFor, originalNameOf } from './names.js'
import { Ranges } from './ranges.js'
import { type Call, record } from './recorder.js'
import {
  type ChangeHooks,
  type Language,
  type NodeFunction,
  type Precedences,
  Route,
  TokenRole,
  type TypeHooks,
  type Verbs,
} from './verbs.js'

/** The layout of a run of lines, as it was at their start. */
interface Block {
  outer: Block | undefined
  margins: Margins
  level: number
  added: number
  lineEnd: string
}

/** Levels that are printed by recursion. They take about a tenth of Node's stack. */
const SHALLOW = 256

/** The path is searched for a cycle at this depth already, since a block that holds itself writes much at each level. */
const CYCLE_CHECK = 48

/** Indentation grows by the square of the depth. At this level it is 50 MB, and at 12,000 it would fill a small heap. */
const MOST_INDENTED = 5000

/** Each operator with its blanks. A string that is joined anew takes longer to copy. */
const SPACED = new Map(
  '= += -= *= /= == != === !== < > <= >= + - * / % && || ?? & | ^ << >> >>> in instanceof'
    .split(' ')
    .map((text) => [text, ` ${text} `]),
)

export class Printer extends EndMapper implements Verbs {
  precedences: Precedences
  hasCommentLines = false
  readonly layout: Layout
  readonly language: Language
  readonly types: TypeHooks | undefined
  readonly changes: ChangeHooks | undefined
  findings: Map<unknown, Map<object, unknown>> | undefined
  /** Undefined if the text goes to something other than a `Writer`. */
  readonly port: Port | undefined
  /** Whether the start of each node is mapped. */
  protected readonly mapsNodes: boolean
  /** Whether tokens are looked for in the source. If not, their text goes straight to `out`. */
  protected mapsTokens: boolean
  protected out: { write(text: string): void }
  protected comments: CommentHook | undefined = undefined
  /** Nodes of these types go to `printWatched`. */
  protected handlers: Readonly<Record<string, unknown>> | undefined = undefined
  protected readonly ranges: Ranges | undefined
  /** Nothing needs to hear of the start and end of each node. */
  protected isLean: boolean
  /** Nor of those of a name or literal. */
  protected skipsLeaves: boolean
  private block: Block | undefined = undefined
  /** The output's offset at the last token that was looked for in the source. */
  private lastToken = -1
  /** The function that wrote a dot has looked at the name after it. */
  private afterDot: TreeNode | undefined = undefined
  private backlog: Backlog | undefined = undefined

  constructor(layout: Layout, port: Port | undefined, language: Language, mapsNodes: boolean) {
    super(port)
    this.layout = layout
    this.port = port
    this.language = language
    this.types = language.types
    this.changes = language.changes
    this.precedences = language.precedences
    this.mapsNodes = this.mapsTokens = mapsNodes
    this.out = this.mapper
    this.ranges = port?.mapper.hasRanges ? new Ranges(port) : undefined
    this.isLean = this.skipsLeaves = this.ranges === undefined
  }

  /** Prints a whole tree. */
  print(root: TreeNode): void {
    try {
      this.node(root, Route.Outermost)
    } catch (error) {
      throw explainOverflow(this.#explain(error, root), this.path, this.origins)
    }
  }

  /** With `print`, that is the function for the node, whatever its type. */
  node(node: TreeNode, _route?: Route, type: string = node.type, print?: NodeFunction): void {
    if (print === undefined) {
      // Half of all nodes are plain names, literals and `this`, so they skip the path.
      const text =
        type === 'Identifier' ? node.name : type === 'Literal' ? node.raw : type === 'ThisExpression' && 'this'
      if (typeof text === 'string' && this.skipsLeaves) {
        const isPlain = this.changes
          ? node === this.afterDot || this.changes.isPlainLeaf(node, type, text)
          : type !== 'Literal' || this.port === undefined || isPlainLiteral(node, text)
        this.afterDot = undefined
        if (isPlain) {
          this.leaf(text, node)
          return
        }
      }
      print = this.language.functions.get(type) ?? unknownType
    }
    const { depth, comments } = this
    if (depth >= SHALLOW || depth === CYCLE_CHECK || !this.isLean || this.handlers?.[node.type] != null) {
      this.printWatched(print, node)
      return
    }
    this.path[depth] = node
    this.depth = depth + 1
    if (!this.mapsNodes) {
      comments?.enter(node)
      print(this, node)
      this.depth = depth
      comments?.exit(node)
      return
    }
    const { loc } = node
    const start = (node.start ?? node.range?.[0]) as number
    const end = (node.end ?? node.range?.[1]) as number
    const isAsParsed = !this.isSnippet(node, start, end) && this.isAsParsed(start, end, loc)
    comments?.enter(node, isAsParsed ? start : undefined)
    if (isAsParsed && loc?.identifierName == null) {
      // Writing a comment may have moved the line.
      if (comments && (start >= this.nextLineStart || start < this.lineStart)) this.findLine(start)
      const { mapper, start: outerStart, end: outerEnd, begunAt, firstChild, knownOwner } = this
      this.outerCursor = this.cursor
      this.outerBegunAt = begunAt
      this.start = this.cursor = start
      this.end = end
      this.begunAt = mapper.text.offset
      this.firstChild = Children.None
      this.knownOwner = undefined
      this.isAtNodeStart = false
      mapper.mark(this.source, this.line, start - this.lineStart)

      print(this, node)

      this.depth = depth
      // A piece of a template may have shed its delimiters.
      const { start: ownStart, end: ownEnd } = this
      this.start = outerStart
      this.end = outerEnd
      this.begunAt = begunAt
      this.firstChild = firstChild
      this.knownOwner = knownOwner
      this.stepOver(ownStart, ownEnd)
    } else {
      const outer = this.begin(node)
      print(this, node)
      this.depth = depth
      this.finish(outer)
    }
    comments?.exit(node, isAsParsed ? end : undefined)
  }

  as(type: string, node: TreeNode, route?: Route): void {
    this.node(node, route, type)
  }

  part<Node extends TreeNode>(print: NodeFunction<Node>, node: Node): void {
    this.node(node, undefined, '', print as NodeFunction)
  }

  handOver(type: string, node: TreeNode): void {
    this.run(this.functionFor(type), node)
  }

  text(text: string): void {
    if (!this.mapsTokens) {
      this.out.write(this.comments?.isNear ? this.passComments(text, TokenRole.Other) : text)
      return
    }
    const { mapper } = this
    const followsRange = this.rangeEndedAt === mapper.text.offset
    if (this.comments?.isNear) text = this.passComments(text, TokenRole.Other)
    if (mapper.next !== Next.Continue) mapper.writeToken(text, text[0] === ' ' ? 1 : 0)
    else if (followsRange) this.writeAfterRange(text, this.end)
    else mapper.writeToken(text, 0)
  }

  last(text: string): void {
    if (!this.mapsTokens) {
      this.text(text)
      return
    }
    const { mapper, end } = this
    const followsRange = this.rangeEndedAt === mapper.text.offset
    if (this.comments?.isNear) text = this.passComments(text, TokenRole.Other)
    // The mapping in force is on the node's last line, and no other can lie between it and the node's end.
    const isInReach = this.cursor + 1 >= end && end <= this.nextLineStart && mapper.next === Next.Continue
    if (isInReach && !followsRange) mapper.writeToken(text, 0)
    else if (isInReach && this.rangeEnd === end - 1 && this.sourceText[end - 1] === text) this.put(text, 0, end - 1)
    else this.writeEnd(text, followsRange)
  }

  /** Chrome skips a stop that maps to the place which it has just left. */
  stop(text: string): void {
    if (!this.mapsTokens) {
      this.text(text)
      return
    }
    const followsRange = this.rangeEndedAt === this.mapper.text.offset
    this.writeEnd(this.comments?.isNear ? this.passComments(text, TokenRole.Other) : text, followsRange, true)
  }

  endRange(): void {
    if (!this.mapsTokens) return
    const { offset } = this.mapper.text
    // The child may have closed a parenthesis that lies past its own end.
    if (this.rangeEndedAt !== offset || this.rangeEnd < this.cursor) this.rangeEnd = this.cursor
    this.rangeEndedAt = this.cursor < 0 ? -1 : offset
  }

  /** All tokens come here. An infix one stands before `next`. */
  token(text: string, role = TokenRole.Other, next?: TreeNode): void {
    if (role === TokenRole.Closer && this.comments) {
      this.comments.beforeCloser(text, this.knownOwner || !this.mapsNodes ? undefined : this.end)
    } else if (this.comments?.isNear) text = this.passComments(text, role)
    if (!this.mapsTokens) {
      this.out.write(text)
      return
    }
    const { mapper, cursor, end, sourceText } = this
    let from = text.charCodeAt(0) === Char.Space ? 1 : 0
    let at = Offset.Unknown
    if (role === TokenRole.Closer) {
      // The node's end holds whatever became of its children.
      if (end > this.start && sourceText.charCodeAt(end - 1) === text.charCodeAt(0)) at = end - 1
      else this.markCloser()
    } else if (cursor >= 0) {
      const to = text.charCodeAt(text.length - 1) === Char.Space ? text.length - 1 : text.length
      at = findToken(sourceText, cursor, end, text, from, to)
      const after = at + to - from
      if (role === TokenRole.Infix && at >= 0 && !this.isOwnOperator(at, after, next)) at = Offset.Unknown
      if (at >= 0) this.cursor = after
      if (
        this.rangeEndedAt === mapper.text.offset &&
        at > this.rangeEnd + 1 &&
        from === 1 &&
        this.writeBlankAfterRange(at)
      ) {
        text = text.slice(1)
        from = 0
      }
    }
    this.lastToken = mapper.text.offset
    if (mapper.next === Next.Marked) at = Offset.Unknown
    else if (at >= 0) this.isAtNodeStart = false
    else this.suggestNodeStart(text.charCodeAt(from))
    this.put(text, from, at)
  }

  spelled(text: string, role?: TokenRole, next?: TreeNode): void {
    if (!this.mapsTokens || !LINE_END.test(text)) this.token(text, role, next)
    else {
      if (this.comments?.isNear) this.comments.settle()
      this.mapper.write(text)
      this.suggestOwner()
    }
  }

  modifier(text: string, mayEndLine = false): void {
    this.spelled(text, TokenRole.Modifier)
    if (!mayEndLine) this.comments?.forbidLineEnd(text, undefined)
  }

  sameLine(operand?: TreeNode): void {
    this.comments?.forbidLineEnd(undefined, operand)
  }

  infix(text: string, next: TreeNode | undefined): void {
    this.token(text, TokenRole.Infix, next)
  }

  operator(text: string, next: TreeNode): void {
    this.comments?.beforeOperator(text, next)
    const spaced = SPACED.get(text)
    if (spaced) this.token(spaced, TokenRole.Infix, next)
    else this.spelled(` ${text.concat(' ')}`, TokenRole.Infix, next)
  }

  /** V8 points at a dot only when a call comes before it in the chain. */
  dot(next: TreeNode | undefined): void {
    this.afterDot = next
    const isPlain = !this.mapsTokens || (this.lastToken < this.begunAt && this.mapper.next === Next.Continue)
    if (isPlain) this.text('.')
    else this.token('.', TokenRole.Infix, next)
  }

  closer(text: string): void {
    this.token(text, TokenRole.Closer)
  }

  parenthesis(): void {
    if (this.comments?.isNear) this.comments.settle()
    if (!this.mapsTokens) {
      this.out.write('(')
      return
    }
    this.markParenthesis()
    this.lastToken = this.mapper.text.offset
    this.mapper.writeToken('(', 0)
    this.afterParenthesis = this.mapper.text.offset
    if (this.owner.isLocated) this.mapper.markPlace(this.owner)
  }

  closeParenthesis(): void {
    if (!this.mapsTokens) {
      this.text(')')
      return
    }
    const text = this.comments?.isNear ? this.passComments(')', TokenRole.Other) : ')'
    this.writeOwnParenthesis(text)
  }

  startFunction(node: TreeNode, first?: TreeNode): void {
    if (!this.mapsNodes || this.names === false) return
    const name = formerNameOf(this, node)
    this.functionStart = first
    this.functionName = name
    this.renamedFunction = name === undefined ? undefined : node
    if (name === undefined || first !== undefined) return
    // Unless the next token is the node's first, it is the source's next.
    const isFirst = this.mapper.next !== Next.Continue || this.cursor < 0
    const { source, line, column } = this.owner
    if (!source) return
    const place = isFirst ? { line, column } : source.positionAt(skipSpace(this.sourceText, this.cursor))
    this.mapper.mark(source, place.line, place.column, name)
  }

  namesFirstToken(arrow: TreeNode, parameter: TreeNode): boolean {
    if (!this.mapsNodes || this.names === false) return false
    return formerNameOf(this, arrow) !== undefined || isRenamed(this, parameter)
  }

  /** Chrome names the frame of a function that has no name of its own by the mapping on this `(`. */
  openParameters(node: TreeNode & { id?: unknown }): void {
    if (node === this.renamedFunction && !node.id && this.mapsTokens && this.mapper.next !== Next.Marked) {
      const at = this.cursor < 0 ? Offset.Unknown : findToken(this.sourceText, this.cursor, this.end, '(', 0, 1)
      const { source, line, column } = this.owner
      if (at >= 0) this.markOffset(at, this.functionName)
      else if (source) this.mapper.mark(source, line, column, this.functionName)
    }
    this.token('(')
  }

  leaf(text: string, node: TreeNode): void {
    if (typeof text !== 'string') text = textOf(text, node, this.origins)
    if (!this.mapsTokens) {
      this.comments?.beforeLeaf(text, node)
      this.writeLeaf(text, node)
      if (this.comments?.isNear) this.comments.exit(node)
      return
    }
    const { loc, name } = node
    const start = (node.start ?? node.range?.[0]) as number
    const end = (node.end ?? node.range?.[1]) as number
    const isAsParsed = this.isAsParsed(start, end, loc)
    this.comments?.beforeLeaf(text, node, isAsParsed ? end : undefined)
    if (isAsParsed && this.comments?.isNear) this.findLine(start)
    const ownName = name === text ? text : undefined
    // Text that the source has within one line holds no line end.
    const isUnchanged =
      isAsParsed &&
      end > start &&
      end < this.nextLineStart &&
      this.sharesLineEnds &&
      end - start === text.length &&
      (loc?.identifierName ?? name ?? undefined) === ownName &&
      this.sourceText.startsWith(text, start)
    if (isUnchanged) {
      const mapped = this.functionStart
        ? this.nameOfLeaf(node, ownName, text)
        : this.names === true
          ? ownName
          : undefined
      this.put(text, 0, start, mapped)
      if (this.depth > 0 && node === this.path[this.depth - 1]) this.cursor = end
      else this.stepOver(start, end)
    } else this.writeChangedLeaf(text, node)
    if (this.comments?.isNear) this.comments.exit(node)
  }

  name(text: string, node: TreeNode): void {
    if (this.mapsTokens) {
      this.leaf(text, node)
      return
    }
    if (typeof text !== 'string') text = textOf(text, node, this.origins)
    this.comments?.beforeLeaf(text, node)
    this.out.write(text)
    if (this.comments?.isNear) this.comments.exit(node)
  }

  chunk(node: TreeNode | null): void {
    if (node === null) return
    if (this.comments?.isNear) this.comments.settle()
    if (!this.mapsTokens && this.mapper.hasSink) this.mapper.markPlace(this.placeOf(node, node.name))
  }

  endChunk(): void {}

  indent(levels: number): void {
    const { layout } = this
    const level = layout.indentLevel
    if (level >= MOST_INDENTED && this.depth > SHALLOW && layout.indent !== '') {
      throw tooDeep(`more than ${MOST_INDENTED} that are indented; give indent: '' to print it flat`)
    }
    const margins = Margins.of(layout.indent, this.port?.indentation.margin)
    this.block = { outer: this.block, margins, level, added: levels, lineEnd: layout.lineEnd }
    layout.indentLevel = level + levels
  }

  dedent(): void {
    const block = this.block as Block
    this.layout.indentLevel -= block.added
    this.block = block.outer
  }

  margin(levels: number): void {
    const block = this.block as Block
    const text = block.margins.at(block.level + levels)
    if (this.comments) this.comments.margin(text)
    else this.writeMargin(text)
  }

  lineEnd(): void {
    const { lineEnd } = this.block as Block
    if (this.comments) this.comments.lineEnd(lineEnd)
    else this.filler(lineEnd)
  }

  filler(text: string): void {
    if (!this.mapsTokens) this.out.write(text)
    else if (text === '\n') this.mapper.writeToken(text, 1)
    else this.mapper.pad(text)
  }

  innerComments(): void {
    this.comments?.fillNode()
  }

  hasCommentBetween(first: TreeNode, second: TreeNode): boolean {
    return this.comments?.standsBetween(first, second) === true
  }

  /** At `'writes'` a mark that is waiting takes the very next character, as it does with `write`. */
  writeMargin(text: string): void {
    const { mapper } = this
    if (!this.mapsTokens && mapper.next !== Next.Continue) mapper.write(text)
    else mapper.indent(text)
  }

  writeComment(text: string): void {
    this.filler(text)
  }

  /** The comment hook calls this to write its own text, so the hook is not told of that text. */
  addText(text: string): void {
    const { comments } = this
    this.comments = undefined
    this.text(text)
    this.comments = comments
  }

  addToken(text: string): void {
    const { comments } = this
    this.comments = undefined
    this.token(text)
    this.comments = comments
  }

  hasHandler({ type }: TreeNode): boolean {
    return this.handlers?.[type] != null
  }

  /** A line has begun where the printer did not plan one, and its first token needs a mapping. */
  suggestLine(): void {
    if (this.mapsNodes) this.suggestOwner()
  }

  /** The same, where comments have shown that the token stands at `at`. */
  suggestToken(token: string, at: number): void {
    if (!this.mapsNodes || at < this.start || at >= this.end || !this.sourceText.startsWith(token, at)) return
    this.findLine(at)
    this.mapper.suggest(this.source, this.line, at - this.lineStart)
  }

  /**
   * A handler's chunk, all of which maps to the start of `node`. If the source has the same `tokens` next, the cursor
   * passes them. If not, the place in the text is lost, or a later token could be taken for one that the chunk stands for.
   */
  wholeChunk(text: string, node: TreeNode, tokens: string[]): void {
    const { mapper, sourceText, end } = this
    const place = this.placeOf(node, text)
    if (place) mapper.writeFrom(text, place, node)
    else this.writeUnlocatedLeaf(text, node)
    for (const token of tokens) {
      const at = this.cursor < 0 ? Offset.Unknown : findToken(sourceText, this.cursor, end, token, 0, token.length)
      this.cursor = at < 0 ? Offset.Unknown : at + token.length
    }
    this.isAtNodeStart = false
    if (mapper.text.column === 0) this.suggestOwner()
  }

  /** A handler has written, and may have left the next text to the enclosing `within`. */
  resume(): void {
    if (this.mapsNodes && this.mapper.next !== Next.Continue) this.suggestOwner()
  }

  /** Where `text` maps to if it is written for `node`, with the name that the option asks for. */
  protected placeOf(node: TreeNode, text: unknown): Place | undefined {
    const { names, origins } = this
    if (!this.mapsNodes) noteSnippet(node, origins)
    const name = names === 'renamed' ? originalNameOf(node, origins) : undefined
    const place = origins.find(node)
    if (place && names !== true) place.name = nameFor(names, name, text)
    return place
  }

  /** A leaf where tokens are not mapped. */
  protected writeLeaf(text: string, node: TreeNode): void {
    const { mapper } = this
    if (mapper.hasSink) mapper.writeFrom(text, this.placeOf(node, text), node)
    else mapper.write(text)
  }

  /** The start of a node that others must hear of. Returns what `exit` needs. */
  protected enter(node: TreeNode): Outer | undefined {
    this.path[this.depth++] = node
    if (this.depth === CYCLE_CHECK + 1) expectFinite(this.path.slice(0, this.depth), this.origins)
    if (this.mapsNodes) this.isSnippet(node, ownStartOf(node), ownEndOf(node))
    this.comments?.enter(node)
    const outer = this.mapsNodes ? this.begin(node) : undefined
    this.ranges?.enter(node, this.path[this.depth - 2])
    return outer
  }

  protected exit(node: TreeNode, outer: Outer | undefined): void {
    this.ranges?.exit()
    this.depth--
    if (outer) this.finish(outer)
    this.comments?.exit(node)
  }

  /** Prints the current node with `print`. */
  protected run(print: NodeFunction, node: TreeNode): void {
    if (this.depth < SHALLOW) print(this, node)
    else this.#postpone(record(this, print, node))
  }

  /**
   * Prints what a handler asks for: a child, or the handler's own node, which `isAfresh` maps from its start again.
   * It is all printed when this returns, and the printer is as it was, also for a handler that catches an error.
   */
  protected reenter(print: NodeFunction, node: TreeNode, isAfresh: boolean): void {
    const { depth, block, backlog } = this
    const calls = backlog?.calls
    const isOwn = node === this.current
    const before = this.state
    if (backlog) backlog.calls = undefined
    try {
      const outer = isOwn && isAfresh && this.mapsNodes ? this.begin(node) : undefined
      if (isOwn) print(this, node)
      else this.part(print, node)
      if (outer) this.finish(outer)
    } catch (error) {
      const explained = this.#explain(error, node)
      this.abandon(depth, before)
      throw explained
    } finally {
      this.block = block
      if (this.backlog) this.backlog.calls = calls
    }
  }

  /** Leaves the nodes below `depth`, which have ended in an error. */
  protected abandon(depth: number, outer: Outer | undefined): void {
    for (; this.depth > depth; this.depth--) this.ranges?.abandon()
    if (!outer || !this.mapsNodes) return
    this.restore(outer)
    this.passChild(undefined, Offset.Unknown, Offset.Unknown)
  }

  protected functionFor(type: string): NodeFunction {
    return this.language.functions.get(type) ?? unknownType
  }

  /** Lets the hook write what goes before a token, with its blanks. Returns the token itself. */
  private passComments(text: string, role: TokenRole): string {
    this.comments?.beforeToken(text, role)
    return text.trim()
  }

  /** For a node that is deep, or whose start and end others must hear of. */
  protected printWatched(print: NodeFunction, node: TreeNode): void {
    const outer = this.enter(node)
    if (this.depth < SHALLOW) {
      print(this, node)
      this.exit(node, outer)
    } else this.#postpone([...record(this, print, node), { verb: this.exit, first: node, second: outer } as Call])
  }

  #postpone(calls: Call[]): void {
    this.backlog ??= new Backlog(this, this.path)
    this.backlog.add(calls, this.depth)
  }

  /** A child that is missing may be on the path already. */
  #explain(error: unknown, root: TreeNode): unknown {
    const node = this.current?.type ? this.current : this.path[this.depth - 2]
    return explain(error, node ?? root, this.origins)
  }
}
