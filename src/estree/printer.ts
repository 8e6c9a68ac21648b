// The verbs that the functions in syntax/ print with, and the walk from a node to its children.
//
// Such a function only asks about the tree and calls verbs, which return nothing. So its calls can be recorded and
// made later, which is how a tree that is too deep for the call stack is printed.

import type { Layout } from '../writer/indentation.js'
import type { Port } from '../writer/port.js'
import { expectFinite, record, type Step } from './deep.js'
import { commonFunction, type NodeFunction } from './dispatch.js'
import { Margins } from './margins.js'
import type { Pen } from './pens/pen.js'
import { Ranges } from './ranges.js'
import type { ChangeHooks, TypeHooks } from './syntax/hooks.js'
import type { Precedences } from './syntax/parentheses.js'
import type { TreeNode } from './tree.js'
import { explain, explainOverflow, textOf, unknownType } from './tree-errors.js'

/** Whose handler prints a child, where handlers can be replaced: that of its parent's set, or of the outermost set. */
export const enum Route {
  Parent,
  Outermost,
}

/** The node types that a printer knows. */
export interface Language {
  functions: ReadonlyMap<string, NodeFunction>
  precedences: Precedences
  /** What prints types and decorators. With none, they are left out. */
  types?: TypeHooks
  /** What settles fields that disagree. With none, the text is astring's. */
  changes?: ChangeHooks
  /** The option that adds a type. */
  option: string
}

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
/** The same below a handler, which has used up stack that we cannot count. */
const SHALLOW_BELOW_HANDLER = 8

export class Printer {
  pen: Pen
  precedences: Precedences
  /** Whether the `comments` and `trailingComments` of statements and blocks get lines of their own. */
  hasCommentLines = false
  readonly layout: Layout
  readonly language: Language
  readonly types: TypeHooks | undefined
  readonly changes: ChangeHooks | undefined
  /** What `once` has worked out. */
  findings: Map<unknown, Map<object, unknown>> | undefined
  /** Undefined if the text goes to something other than a `Writer`. */
  readonly port: Port | undefined
  /** The nodes that are being printed, outermost first. Entries from `depth` on are stale. */
  protected readonly path: TreeNode[] = []
  protected depth = 0
  /** Nothing needs to hear of the start and end of a name or literal. */
  protected isLean: boolean
  protected readonly ranges: Ranges | undefined
  /** Where on the path the parent stands that was last asked for. */
  #lastParent = 0
  /** The parent that wrote a dot has looked at the name after it. */
  #afterDot: TreeNode | undefined
  #block: Block | undefined
  #margins: Margins | undefined
  #recursionLimit = SHALLOW
  #nextCheck = 4 * SHALLOW
  /** While a deep part of the tree is being printed, what is left to do, last step first. */
  #steps: Step[] | undefined

  constructor(layout: Layout, port: Port | undefined, pen: Pen, language: Language) {
    this.layout = layout
    this.port = port
    this.pen = pen
    this.language = language
    this.types = language.types
    this.changes = language.changes
    this.precedences = language.precedences
    this.ranges = port?.mapper.hasRanges ? new Ranges(port) : undefined
    this.isLean = this.ranges === undefined
  }

  /** Prints a whole tree. */
  print(root: TreeNode): void {
    try {
      this.node(root, Route.Outermost)
    } catch (error) {
      throw explainOverflow(this.#explain(error, root), this.path, this.port)
    }
  }

  get current(): TreeNode | undefined {
    return this.depth === 0 ? undefined : this.path[this.depth - 1]
  }

  /** The parent of a node that is being printed: null for the root, and undefined if it is not known. */
  parentOf(node: TreeNode): TreeNode | null | undefined {
    const index = this.depthOf(node)
    if (index <= 0) return null
    this.#lastParent = index - 1
    return this.path[index - 1]
  }

  node(node: TreeNode, route?: Route): void {
    this.as(node.type, node, route)
  }

  /** Prints a child with the function for `type`. */
  as(type: string, node: TreeNode, _route?: Route): void {
    if (!this.printsLeaf(type, node)) this.part(commonFunction(type) ?? this.functionFor(type), node)
  }

  /** Prints a child whose form its parent decides. */
  part<Node extends TreeNode>(print: NodeFunction<Node>, node: Node): void {
    this.enter(node)
    if (this.depth < this.#recursionLimit) {
      print(this, node)
      this.exit(node)
    } else this.#postpone([...record(this, print, node), () => this.exit(node)])
  }

  /** Goes on with the current node as one of another type. It must be a function's last verb. */
  handOver(type: string, node: TreeNode): void {
    this.run(this.functionFor(type), node)
  }

  /** Blanks and punctuation that no tool points at. */
  text(text: string): void {
    this.pen.text(text)
  }

  /** A keyword, operator or opening bracket, with at most one blank on each side. */
  token(text: string): void {
    this.pen.token(text)
  }

  /** A token between the node's first child and `next`. */
  infix(text: string, next: TreeNode | undefined): void {
    this.pen.infix(text, next)
  }

  /** The same, which gets a blank on each side. */
  operator(text: string, next: TreeNode): void {
    this.pen.operator(text, next)
  }

  /** The dot before the name of a property. */
  dot(next: TreeNode): void {
    this.#afterDot = next
    this.pen.dot(next)
  }

  /** The node's last character. */
  closer(text: string): void {
    this.pen.closer(text)
  }

  /** A `(` that the node prints before its own start. */
  parenthesis(): void {
    this.pen.parenthesis()
  }

  /** All the text of a name or literal. */
  leaf(text: string, node: TreeNode): void {
    this.pen.leaf(typeof text === 'string' ? text : textOf(text, node, this.port), node)
  }

  /** A leaf that is mapped only at `'nodes'`. */
  name(text: string, node: TreeNode): void {
    this.pen.name(typeof text === 'string' ? text : textOf(text, node, this.port), node)
  }

  /** The text from here to `endChunk` is mapped to `node` at `'writes'` too. */
  chunk(node: TreeNode): void {
    this.pen.chunk(node)
  }

  endChunk(): void {
    this.pen.endChunk()
  }

  /** Starts a run of lines, in which nested ones are `levels` further in. */
  indent(levels: number): void {
    const { layout } = this
    const level = layout.indentLevel
    const margins = Margins.of(layout.indent, this.port?.indentation, this.#margins)
    this.#margins = margins
    this.#block = { outer: this.#block, margins, level, added: levels, lineEnd: layout.lineEnd }
    layout.indentLevel = level + levels
  }

  dedent(): void {
    const block = this.#block as Block
    this.layout.indentLevel -= block.added
    this.#block = block.outer
  }

  /** Indents a line, `levels` further than the line on which the run began. */
  margin(levels: number): void {
    const block = this.#block as Block
    this.pen.margin(block.margins.at(block.level + levels))
  }

  lineEnd(): void {
    this.pen.lineEnd((this.#block as Block).lineEnd)
  }

  /** Text of any kind that is no code, and so takes no mapping. */
  filler(text: string): void {
    this.pen.filler(text)
  }

  /** A node's index on the path. A walk from parent to parent needs no search, so it takes linear time. */
  protected depthOf(node: TreeNode): number {
    const last = this.#lastParent
    const isNext = last < this.depth && this.path[last] === node && node !== this.current
    return isNext ? last : this.path.lastIndexOf(node, this.depth - 1)
  }

  /** Half of all nodes are plain names, literals and `this`, so they skip the path. */
  protected printsLeaf(type: string, node: TreeNode): boolean {
    const { changes } = this
    let text: unknown
    if (type === 'Identifier') {
      text = node.name
      if (typeof text !== 'string' || this.types?.isAnnotated(node)) return false
      if (node === this.#afterDot) this.#afterDot = undefined
      else if (changes?.isPlainName(text) === false) return false
    } else if (type === 'Literal') {
      text = (node as { raw?: unknown }).raw
      if (typeof text !== 'string' || changes?.isPlainLiteral(node, text) === false) return false
    } else if (type === 'ThisExpression') text = 'this'
    else return false
    if (!this.isLean) return false
    this.pen.leaf(text as string, node)
    return true
  }

  protected enter(node: TreeNode): void {
    this.path[this.depth++] = node
    this.pen.enter(node)
    this.ranges?.enter(node, this.path[this.depth - 2])
  }

  protected exit(node: TreeNode): void {
    this.ranges?.exit()
    this.depth--
    this.pen.exit(node)
  }

  /** Leaves a node that has ended in an error. */
  protected abandon(): void {
    this.ranges?.abandon()
    this.pen.exit(this.path[--this.depth])
  }

  /** Prints the current node with `print`. */
  protected run(print: NodeFunction, node: TreeNode): void {
    if (this.depth < this.#recursionLimit) print(this, node)
    else this.#postpone(record(this, print, node))
  }

  /**
   * Prints what a handler asks for: a child, or the handler's own node, which `isAfresh` maps from its start again.
   * It is all printed when this returns, and the printer is as it was, also for a handler that catches an error.
   */
  protected reenter(print: NodeFunction, node: TreeNode, isAfresh: boolean): void {
    const { depth } = this
    const isOwn = node === this.current
    const block = this.#block
    const limit = this.#recursionLimit
    const steps = this.#steps
    this.#recursionLimit = Math.max(SHALLOW, depth + SHALLOW_BELOW_HANDLER)
    this.#steps = undefined
    if (isOwn && isAfresh) this.pen.enter(node)
    try {
      if (isOwn) print(this, node)
      else this.part(print, node)
    } catch (error) {
      const explained = this.#explain(error, node)
      while (this.depth > depth) this.abandon()
      throw explained
    } finally {
      if (isOwn && isAfresh) this.pen.exit(node)
      this.#block = block
      this.#recursionLimit = limit
      this.#steps = steps
    }
  }

  protected functionFor(type: string): NodeFunction {
    return this.language.functions.get(type) ?? unknownType
  }

  /** A child that is missing may be on the path already. */
  #explain(error: unknown, root: TreeNode): unknown {
    const node = this.current?.type ? this.current : this.path[this.depth - 2]
    return explain(error, node ?? root, this.port)
  }

  #postpone(steps: Step[]): void {
    if (this.depth >= this.#nextCheck) {
      this.#nextCheck *= 2
      expectFinite(this.path.slice(0, this.depth), this.port)
    }
    if (this.#steps) {
      while (steps.length > 0) this.#steps.push(steps.pop() as Step)
      return
    }
    this.#steps = steps.reverse()
    for (let step = steps.pop(); step; step = steps.pop()) step()
    this.#steps = undefined
  }
}
