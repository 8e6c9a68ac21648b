// The printer of `mapwright/estree`: it starts where its writer stands, and calls handlers.

import type { Writer } from '../../fragments/writer.js'
import { expectType, fail } from '../../source/errors.js'
import { isFork, portOf } from '../../writer/chunk-writer.js'
import { Fragment } from '../../writer/fragment.js'
import type { FragmentVerbs } from '../changed/fragments.js'
import type { Wanted } from '../comments/attached.js'
import { CommentPrinter } from '../comments/comment-printer.js'
import { hashbangOf } from '../comments/header.js'
import { realLineEnd } from '../comments/output-line.js'
import { ESTREE } from '../language.js'
import { expectNames, expectNode, tracksNodes } from '../options.js'
import { parametersAndBody } from '../syntax/functions.js'
import { declarators } from '../syntax/statements.js'
import { expectSynchronous } from '../tree/errors.js'
import { isExpression, type TreeNode } from '../tree/kinds.js'
import type { Handler, Handlers, WriteNodeOptions } from '../types.js'
import { expectHandlers, parenthesesFinder } from './handlers.js'
import { Printer } from './printer.js'
import { type NodeFunction, type Route, TokenRole } from './verbs.js'

/** The options that `print` and `writeNode` share. */
export const TREE_OPTIONS = ['source', 'detail', 'names', 'comments', 'blankLines', 'handlers']

export class TreePrinter extends Printer implements FragmentVerbs {
  readonly #writer: Writer
  declare protected handlers: Handlers | undefined
  readonly #comments: Wanted
  readonly #keepsBlankLines: boolean
  declare protected comments: CommentPrinter | undefined
  #startOffset: number

  constructor(writer: Writer, { detail, handlers, comments, blankLines, names }: Omit<WriteNodeOptions, 'source'>) {
    const port = portOf(writer)
    super(writer, port, ESTREE, tracksNodes(detail ?? 'nodes', port))
    this.#writer = writer
    this.names = expectNames(names)
    this.handlers = handlers == null ? undefined : expectHandlers(handlers)
    this.#startOffset = port.mapper.text.offset
    this.#comments = commentsOf(comments)
    this.#keepsBlankLines = blankLines != null && expectType('blankLines', 'boolean', blankLines)
  }

  override print(root: TreeNode): void {
    if (root.type === 'Program') this.#writeHashbang(root)
    if (this.#comments === false && !this.#keepsBlankLines) {
      super.print(root)
      return
    }
    const writer = this.#writer
    const comments = new CommentPrinter(this, root, this.#comments, this.#keepsBlankLines)
    this.comments = comments
    comments.resume(root, isFork(writer) && writer.line === 1 && isExpression(root))
    super.print(root)
    if (comments.finish(root.type === 'Program')) this.#endLine()
  }

  /** Owed indentation is that of the present level, so it is written before the level changes. */
  override indent(levels: number): void {
    const { mapper, indentation } = this.port
    if (levels > 0 && mapper.owesIndentation) {
      mapper.oweIndentation(false)
      mapper.indent(indentation.text)
    }
    super.indent(levels)
  }

  /** The first line is the writer's to indent, and so is one that a handler began with `newline()`. */
  override margin(levels: number): void {
    const { mapper } = this.port
    if (mapper.text.offset !== this.#startOffset && !mapper.owesIndentation) super.margin(levels)
  }

  /** A fragment is written as it is, whatever form its parent asks for. */
  override as(type: string, node: TreeNode, route?: Route): void {
    this.node(node, route, node instanceof Fragment ? node.type : type)
  }

  override part<Node extends TreeNode>(print: NodeFunction<Node>, node: Node): void {
    if (node instanceof Fragment) this.node(node)
    else super.part(print, node)
  }

  append(fragment: Fragment): void {
    const { mapper } = this.port
    const { comments } = this
    if (comments?.isNear) comments.settle()
    mapper.release()
    this.#writer.append(fragment)
    mapper.release()
    comments?.resume(undefined)
    this.resume()
  }

  protected override visit(print: NodeFunction, node: TreeNode): void {
    const handler = this.handlers?.[node.type]
    if (handler == null) super.visit(print, node)
    else this.#handle(expectType(`handlers.${node.type}`, 'function', handler), print, node)
  }

  #handle(handler: Handler, print: NodeFunction, node: TreeNode): void {
    const { mapper } = this.port
    const around = this.enter(node)
    const place = mapper.hasSink ? this.placeOf(node, node.name) : undefined
    const outer = place ? mapper.enter(place) : mapper.enclosing
    const start = mapper.text.offset
    let offset = start
    let isRunning = true
    const needsParentheses = parenthesesFinder(this, node)
    const next = (wanted: TreeNode): void => {
      expectNode(wanted)
      if (!isRunning) throw new TypeError(`next was called after the handler for ${node.type} had returned`)
      if (mapper.text.offset !== offset) this.comments?.resume(wanted)
      this.comments?.beforeNext(wanted, node, mapper.text.offset !== start)
      const isGrouped = needsParentheses(wanted)
      if (isGrouped) this.token('(', TokenRole.Group)
      this.reenter(wanted === node ? print : this.#formOf(wanted, node), wanted, mapper.text.offset !== start)
      if (isGrouped) this.text(')')
      mapper.release()
      this.resume()
      offset = mapper.text.offset
    }
    try {
      const result: unknown = handler.call(this.handlers, node, this.#writer, next)
      expectSynchronous(result, node)
      if (mapper.text.offset === start && (typeof result === 'string' || result instanceof Fragment)) {
        throw new TypeError(`the handler for ${node.type} returned its code, but must write it to the writer`)
      }
    } finally {
      isRunning = false
      mapper.leave(outer)
    }
    this.comments?.afterHandler(node, mapper.text.offset !== offset)
    this.exit(node, around)
    this.resume()
  }

  /** A hashbang is valid only at the very start of a file, and a fork may land anywhere. */
  #writeHashbang(program: TreeNode): void {
    const { mapper, origins } = this.port
    if (mapper.text.offset > 0 || isFork(this.#writer)) return
    const first = typeof this.#comments === 'object' ? this.#comments[0] : undefined
    const hashbang = hashbangOf(program, origins.sourceIn(program.loc)?.text, first)
    if (hashbang === undefined) return
    mapper.oweIndentation(false)
    mapper.pad(`#!${hashbang}`)
    this.#endLine()
    this.#startOffset = mapper.text.offset
  }

  /** Ends the line with a real line end, even if the option `lineEnd` holds none. */
  #endLine(): void {
    const { mapper } = this.port
    mapper.pad(realLineEnd(this.#writer))
    mapper.oweIndentation(true)
  }

  /** A child is printed as it would be in its place. */
  #formOf(child: TreeNode, parent: TreeNode): NodeFunction {
    const { init, left, value, method, kind = 'init' } = parent as unknown as Record<string, unknown>
    if (child.type === 'VariableDeclaration' && (child === init || child === left)) return declarators
    return child === value && /^(TSEmptyBody)?FunctionExpression$/.test(child.type) && (method || kind !== 'init')
      ? parametersAndBody
      : this.functionFor(child.type)
  }
}

function commentsOf(option: WriteNodeOptions['comments']): Wanted {
  if (option == null || typeof option === 'boolean') return option ?? undefined
  return Array.isArray(option) ? option : fail('comments', 'an array of comments, or true', option)
}
