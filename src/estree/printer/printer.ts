// The walk from a node to its children, and the layout of lines. `node` is tuned, as the verbs in tokens.ts are.

import { ownEndOf, ownStartOf } from '../../source/node.js'
import type { Layout, Margin } from '../../writer/indentation.js'
import { Next } from '../../writer/mapper.js'
import type { WriterParts } from '../../writer/port.js'
import { isPlainLiteral } from '../syntax/raw.js'
import { expectFinite, explain, explainOverflow, tooDeep, unknownType } from '../tree/errors.js'
import type { TreeNode } from '../tree/kinds.js'
import { Offset } from '../tree/place.js'
import { Children, type Outer } from './follower.js'
import { Ranges } from './ranges.js'
import { type Call, record } from './recorder.js'
import { TokenPrinter } from './tokens.js'
import { type Language, type NodeFunction, type Precedences, Route, type Verbs } from './verbs.js'

/** The layout of a run of lines, as it was at their start. */
interface Block {
  outer: Block | undefined
  base: Margin
  unit: string
  /** The indentation of each level so far, so that no string is made for a line. */
  margins: string[]
  level: number
  added: number
  lineEnd: string
}

/** Levels that are printed by recursion. They take about a tenth of Node's stack. */
const SHALLOW = 256

/** Indentation grows by the square of the depth. At this level it is 50 MB, and at 12,000 it would fill a small heap. */
const MOST_INDENTED = 5000

/** The margins of the default layout. Making them anew is a twentieth of a small module's `generate`. */
const TWO_BLANKS = Array.from({ length: 16 }, (_, level) => '  '.repeat(level))

export class Printer extends TokenPrinter implements Verbs {
  precedences: Precedences
  hasCommentLines = false
  readonly layout: Layout
  readonly language: Language
  readonly types: Language['types']
  readonly changes: Language['changes']
  memos: Verbs['memos']
  readonly port: WriterParts
  /** By node type. Only `TreePrinter` has any. */
  protected handlers: Readonly<Record<string, unknown>> | undefined = undefined
  protected readonly ranges: Ranges | undefined
  private block: Block | undefined = undefined
  /** What is left to do of a deep part of the tree, with the next call last. */
  private backlog: Call[] | undefined = undefined
  /** With no call stack to overflow, only a search of the path ends a cycle. There is one each time the depth doubles. */
  private nextSearch = 32

  constructor(layout: Layout, port: WriterParts, language: Language, mapsNodes: boolean) {
    super(port, mapsNodes)
    this.layout = layout
    this.port = port
    this.language = language
    this.types = language.types
    this.changes = language.changes
    this.precedences = language.precedences
    this.ranges = port.mapper.hasRanges ? new Ranges(port) : undefined
  }

  /** Prints a whole tree. */
  print(root: TreeNode): void {
    try {
      this.node(root, Route.Outermost)
    } catch (error) {
      throw explainOverflow(this.#explain(error, root), this.path, this.origins)
    }
  }

  /** `print` is the function for the node, if its type is not to decide. */
  node(node: TreeNode, _route?: Route, type: string = node.type, print?: NodeFunction): void {
    const isObserved = this.ranges !== undefined || this.handlers?.[node.type] != null
    if (print === undefined) {
      // Half of all nodes are plain names, literals and `this`. They are written at once, and never put on the path.
      const text =
        type === 'Identifier' ? node.name : type === 'Literal' ? node.raw : type === 'ThisExpression' && 'this'
      if (typeof text === 'string' && !isObserved) {
        const isPlain =
          type === 'Identifier'
            ? node === this.afterDot || !(this.types?.isAnnotated(node) || this.changes?.isPlainName(text) === false)
            : type !== 'Literal' || this.isPlainLiteral(node, text)
        this.afterDot = undefined
        if (isPlain) {
          this.leaf(text, node)
          return
        }
      }
      print = this.language.functions.get(type) ?? unknownType
    }
    const { depth, comments } = this
    if (isObserved || depth >= SHALLOW || depth + 1 >= this.nextSearch) {
      this.visit(print, node)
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
    if (comments && (!isAsParsed || this.source !== comments.clearSource || node.leadingComments != null)) {
      comments.enter(node, isAsParsed ? start : undefined)
    }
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
    if (comments && (comments.clearSource === null || node.trailingComments != null)) {
      comments.exit(node, isAsParsed ? end : undefined)
    }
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

  indent(levels: number): void {
    const { layout, block: outer } = this
    const { indent: unit, indentLevel: level, lineEnd } = layout
    if (level >= MOST_INDENTED && this.depth > SHALLOW && unit !== '') {
      throw tooDeep(`more than ${MOST_INDENTED} that are indented; give indent: '' to print it flat`)
    }
    const base = this.port.indentation.margin
    const margins = outer?.unit === unit && outer.base === base ? outer.margins : firstMargins(unit, base)
    this.block = { outer, base, unit, margins, level, added: levels, lineEnd }
    layout.indentLevel = level + levels
  }

  dedent(): void {
    const block = this.block as Block
    this.layout.indentLevel -= block.added
    this.block = block.outer
  }

  margin(levels: number): void {
    const block = this.block as Block
    const text = block.margins[block.level + levels] ?? addMargin(block, block.level + levels)
    if (this.comments) this.comments.margin(text)
    else this.writeMargin(text)
  }

  lineEnd(): void {
    const { lineEnd } = this.block as Block
    if (this.comments) this.comments.lineEnd(lineEnd)
    else this.filler(lineEnd)
  }

  hasHandler({ type }: TreeNode): boolean {
    return this.handlers?.[type] != null
  }

  /** A handler has written, and may have left the next text to the enclosing `within`. */
  resume(): void {
    if (this.mapsNodes && this.mapper.next !== Next.Continue) this.suggestOwner()
  }

  /** The general way to print a node: for one that is deep, or that a handler or the sink's ranges must hear of. */
  protected visit(print: NodeFunction, node: TreeNode): void {
    const outer = this.enter(node)
    if (this.depth < SHALLOW) {
      print(this, node)
      this.exit(node, outer)
    } else this.#postpone([...record(this, print, node), { verb: this.exit, first: node, second: outer } as Call])
  }

  /** Puts a node on the path, and returns what `exit` needs. */
  protected enter(node: TreeNode): Outer | undefined {
    this.path[this.depth++] = node
    if (this.depth >= this.nextSearch) {
      this.nextSearch *= 2
      expectFinite(this.path.slice(0, this.depth), this.origins)
    }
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
   * Nothing is left in the backlog when this returns. If it throws, the printer is restored, since a handler may catch.
   */
  protected reenter(print: NodeFunction, node: TreeNode, isAfresh: boolean): void {
    const { depth, block, backlog } = this
    const isOwn = node === this.current
    const before = this.snapshot
    this.backlog = undefined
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
      this.backlog = backlog
    }
  }

  /** Leaves the nodes below `depth`, which have ended in an error. */
  protected abandon(depth: number, outer: Outer | undefined): void {
    for (; this.depth > depth; this.depth--) this.ranges?.abandon()
    if (!outer || !this.mapsNodes) return
    this.restore(outer)
    this.passChild(undefined, Offset.Unknown, Offset.Unknown)
  }

  protected isPlainLiteral(node: TreeNode, raw: string): boolean {
    return isPlainLiteral(node, raw)
  }

  protected functionFor(type: string): NodeFunction {
    return this.language.functions.get(type) ?? unknownType
  }

  /** Only the outermost call of this method loops. Nested ones add to its backlog, so depth takes no stack. */
  #postpone(calls: Call[]): void {
    if (this.backlog) while (calls.length > 0) this.backlog.push(calls.pop() as Call)
    else {
      this.backlog = calls.reverse()
      for (let call = calls.pop(); call; call = calls.pop()) call.verb.call(this, call.first, call.second, call.third)
      this.backlog = undefined
    }
  }

  /** A child that is missing may be on the path already. */
  #explain(error: unknown, root: TreeNode): unknown {
    const node = this.current?.type ? this.current : this.path[this.depth - 2]
    return explain(error, node ?? root, this.origins)
  }
}

function firstMargins(unit: string, base: Margin): string[] {
  return unit === '  ' && base.text === '' && base.level === 0 ? TWO_BLANKS.slice() : []
}

function addMargin({ base, unit, margins }: Block, level: number): string {
  margins[level] = base.text + unit.repeat(Math.max(level - base.level, 0))
  return margins[level]
}
