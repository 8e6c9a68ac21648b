// The printer of `mapwright/estree`: it starts where its writer stands, and calls handlers.

import { expectType } from '../source/errors.js'
import type { Port } from '../writer/port.js'
import { portOf, type Writer } from '../writer/writer.js'
import type { NodeFunction } from './dispatch.js'
import { ESTREE } from './language.js'
import { expectNode, tracksNodes } from './options.js'
import { NodesPen } from './pens/nodes-pen.js'
import { WritesPen } from './pens/pen.js'
import { Printer } from './printer.js'
import { parametersAndBody } from './syntax/functions.js'
import { declarators } from './syntax/statements.js'
import type { TreeNode } from './tree.js'
import type { Handler, Handlers, WriteNodeOptions } from './types.js'

export class TreePrinter extends Printer {
  declare readonly port: Port
  readonly #writer: Writer
  readonly #handlers: Handlers | undefined
  readonly #startOffset: number

  constructor(writer: Writer, { detail, handlers }: Omit<WriteNodeOptions, 'source'>) {
    const port = portOf(writer)
    super(writer, port, tracksNodes(detail ?? 'nodes', port) ? new NodesPen(port) : new WritesPen(port), ESTREE)
    this.#writer = writer
    this.#handlers = handlers == null ? undefined : expectType('handlers', 'object', handlers)
    this.#startOffset = port.mapper.text.offset
    if (handlers) this.isLean = false
  }

  override part<Node extends TreeNode>(print: NodeFunction<Node>, node: Node): void {
    const handler = this.#handlers?.[node.type]
    if (handler == null) super.part(print, node)
    else this.#handle(expectType(`handlers.${node.type}`, 'function', handler), print as NodeFunction, node)
  }

  /** The first line is the writer's to indent, and so is one that a handler began with `newline()`. */
  override margin(levels: number): void {
    const { mapper } = this.port
    if (mapper.text.offset !== this.#startOffset && !mapper.owesIndentation) super.margin(levels)
  }

  #handle(handler: Handler, print: NodeFunction, node: TreeNode): void {
    const { mapper, origins } = this.port
    this.enter(node)
    const place = mapper.hasSink ? origins.find(node) : undefined
    const outer = place ? mapper.enter(place) : mapper.enclosing
    try {
      handler.call(this.#handlers, node, this.#writer, (next) => {
        expectNode(next)
        this.reenter(next === node ? print : this.#formOf(next, node), next, true)
        mapper.release()
        this.pen.resume()
      })
    } finally {
      mapper.leave(outer)
    }
    this.exit(node)
    this.pen.resume()
  }

  /** A child is printed as it would be in its place. */
  #formOf(child: TreeNode, parent: TreeNode): NodeFunction {
    const { init, left, value, method, kind = 'init' } = parent as unknown as Record<string, unknown>
    if (child.type === 'VariableDeclaration' && (child === init || child === left)) return declarators
    return child === value && child.type.endsWith('FunctionExpression') && (method || kind !== 'init')
      ? parametersAndBody
      : this.functionFor(child.type)
  }
}
