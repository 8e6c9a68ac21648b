// The printer for a custom generator. A child whose handler is ours or astring's is printed directly, and any other
// handler is called as astring would call it.

import { JAVASCRIPT, type NodeFunction } from '../estree/dispatch.js'
import { type Pen, WritesPen } from '../estree/pens/pen.js'
import { Printer, Route } from '../estree/printer.js'
import { Identifier, Literal, ThisExpression } from '../estree/syntax/literals.js'
import type { TreeNode } from '../estree/tree.js'
import { explain, unknownType } from '../estree/tree-errors.js'
import type { Port } from '../writer/port.js'
import { isSameOrCopy } from './parts.js'
import { RelayPen } from './relay-pen.js'
import type { State } from './state.js'
import type { Tracker } from './tracker.js'
import { type ParentOf, parentsIn } from './tree.js'

export type Handler = (this: unknown, node: TreeNode, state: State, ...rest: unknown[]) => unknown
type Handlers = Record<string, Handler | undefined>

/** Our handlers and astring's, each with the function that does its work. */
export const OWN_HANDLERS = new Map<unknown, NodeFunction>()

/** The key of a `State`'s printer. A WeakMap would cost more than a small program does to print. */
export const PRINTER = Symbol('printer')

const guests = new WeakMap<object, RoutingPrinter>()

/** A state that is not ours, such as astring's or a copy of ours, gets a printer that only calls its `write`. */
export function printerOf(state: State): RoutingPrinter {
  return state[PRINTER]?.layout === state ? state[PRINTER] : (guests.get(state) ?? new RoutingPrinter(state))
}

/** What a `State` of ours lends to its printer. */
export interface Host {
  port: Port
  /** The state's `write`, unless that is replaced. */
  write: unknown
  tracker: Tracker | undefined
  parentOf?: ParentOf
}

export class RoutingPrinter extends Printer {
  readonly host: Host | undefined
  readonly #state: State
  readonly #relay: RelayPen
  readonly #direct: Pen | undefined
  /** For each depth, what `this` would be in astring's handler. */
  readonly #generators: unknown[] = []
  /** Where on the path a handler last asked for a node. Nodes that only handlers saw may be missing before it. */
  #askedAt = -1

  constructor(state: State, host?: Host) {
    const relay = new RelayPen(state, host?.tracker)
    super(state, host?.port, relay, JAVASCRIPT)
    this.host = host
    this.#state = state
    this.#relay = relay
    this.#direct = host && (host.tracker ?? new WritesPen(host.port))
    this.#readState()
    if (!host) guests.set(state, this)
  }

  override parentOf(node: TreeNode): TreeNode | null | undefined {
    const isKnown = this.depthOf(node) > this.#askedAt
    return isKnown ? super.parentOf(node) : this.host?.parentOf?.(node)
  }

  override as(type: string, node: TreeNode, route?: Route): void {
    const generator = (route === Route.Outermost ? this.#state.generator : this.#generators[this.depth]) as Handlers
    const handler = generator[type]
    const print = OWN_HANDLERS.get(handler)
    if (!print) this.call(handler, generator, [node, this.#state], false)
    else if (print !== leafFunction(type) || !this.printsLeaf(type, node)) {
      this.#generators[this.depth + 1] = generator
      super.part(print, node)
    }
  }

  /** A part of a chunk is not written until the chunk ends, so it has no place of its own. */
  override part<Node extends TreeNode>(print: NodeFunction<Node>, node: Node): void {
    this.#generators[this.depth + 1] = this.#generators[this.depth]
    if (this.#relay.isInChunk) print(this, node)
    else super.part(print, node)
  }

  override handOver(type: string, node: TreeNode): void {
    const generator = this.#generators[this.depth] as Handlers
    const handler = generator[type] ?? unknownType(this, { ...node, type })
    const print = OWN_HANDLERS.get(handler)
    if (print) this.run(print, node)
    else {
      handler.call(generator, node, this.#state)
      this.#readState()
      this.pen.resume()
    }
  }

  /** A handler has called one of ours, with `generator` as `this`. */
  delegated(print: NodeFunction, node: TreeNode, generator: unknown): void {
    const { depth, current } = this
    const outer = this.#generators[depth]
    const askedAt = this.#askedAt
    const isOwn = isSameOrCopy(node, current)
    // Where one type hands over to another, as a static block does to a block, the node has begun already.
    const isAfresh = isOwn && this.host?.tracker?.hasMoved === true && print === this.functionFor(node.type)
    this.#generators[depth] = generator ?? this.#state.generator
    if (node !== current) this.#askedAt = isOwn ? depth - 1 : depth
    if (isOwn) this.path[depth - 1] = node
    this.#readState()
    try {
      this.reenter(print, node, isAfresh)
    } finally {
      if (isOwn) this.path[depth - 1] = current as TreeNode
      this.#generators[depth] = outer
      this.#askedAt = askedAt
    }
  }

  /** Calls a handler that is not ours, for the node that is its first argument. */
  call(handler: Handler | undefined, generator: unknown, args: Parameters<Handler>, isAskedFor: boolean): unknown {
    const node = args[0]
    const askedAt = this.#askedAt
    if (typeof handler !== 'function') unknownType(this, node)
    if (isAskedFor) this.#askedAt = this.depth
    this.enter(node)
    this.host?.tracker?.startHandler()
    let result: unknown
    try {
      result = handler.apply(generator, args)
    } catch (error) {
      this.abandon()
      throw this.#explain(error, node)
    } finally {
      this.#askedAt = askedAt
    }
    this.host?.tracker?.endHandler(node)
    this.exit(node)
    this.#readState()
    this.pen.resume()
    return result
  }

  /** The work of the state's own `write`. */
  write(text: string, origin: TreeNode | null): void {
    const { port, tracker } = this.host as Host
    // A node that is being printed gets its range when it ends.
    const ranges = origin && origin !== this.current ? this.ranges : undefined
    ranges?.enter(origin as TreeNode, this.current)
    if (tracker) tracker.write(text, origin)
    else if (origin && port.mapper.hasSink) port.mapper.writeFrom(text, origin, port.origins.find(origin))
    else port.mapper.write(text)
    ranges?.exit()
  }

  /** A handler may have changed any of these. */
  #readState(): void {
    const state = this.#state
    this.precedences = state.expressionsPrecedence
    this.hasCommentLines = state.writeComments
    this.pen = this.#direct && state.write === this.host?.write ? this.#direct : this.#relay
  }

  #explain(error: unknown, node: TreeNode): unknown {
    // A handler that looks up its child's handler has only the engine's words to show that there was none.
    if (error instanceof TypeError && error.message.endsWith('is not a function')) {
      for (const each of parentsIn(node).keys()) {
        if (!Reflect.get(this.#state.generator, each.type) && !/^(SwitchCase|CatchClause)$/.test(each.type))
          unknownType(this, each)
      }
    }
    return explain(error, node, this.port)
  }
}

function leafFunction(type: string): NodeFunction {
  return type === 'Literal' ? Literal : type === 'ThisExpression' ? ThisExpression : Identifier
}
