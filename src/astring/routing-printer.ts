// The printer for a custom generator. A child whose handler is ours or astring's is printed directly, and any other
// handler is called as astring would call it.

import { JAVASCRIPT, type NodeFunction } from '../estree/dispatch.js'
import { type Pen, WritesPen } from '../estree/pens/pen.js'
import { Printer, Route } from '../estree/printer.js'
import { Identifier, Literal } from '../estree/syntax/literals.js'
import type { TreeNode } from '../estree/tree.js'
import { explain, unknownType } from '../estree/tree-errors.js'
import type { Port } from '../writer/port.js'
import { RelayPen } from './relay-pen.js'
import type { State } from './state.js'
import type { Tracker } from './tracker.js'
import { type ParentOf, parentsIn } from './tree.js'

export type Handler = (this: unknown, node: TreeNode, state: State, ...rest: unknown[]) => unknown
type Handlers = Record<string, Handler | undefined>

/** Our handlers and astring's, each with the function that does its work. */
export const OWN_HANDLERS = new Map<unknown, NodeFunction>()

const printers = new WeakMap<object, RoutingPrinter>()

/** A state that is not ours, such as astring's, gets a printer that only calls its `write`. */
export function printerOf(state: State): RoutingPrinter {
  return printers.get(state) ?? new RoutingPrinter(state)
}

/** What a `State` of ours lends to its printer. */
export interface Host {
  port: Port
  /** The state's `write`, unless that is replaced. */
  write: unknown
  tracker: Tracker | undefined
  parentOf: ParentOf | undefined
}

export class RoutingPrinter extends Printer {
  readonly host: Host | undefined
  readonly #state: State
  readonly #relay: Pen
  readonly #direct: Pen | undefined
  /** For each depth, what `this` would be in astring's handler. */
  readonly #generators: unknown[] = []
  /** For each depth, whether a handler asked for the node, so that the one before it on the path may not be its parent. */
  readonly #isAskedFor: boolean[] = []
  #nextIsAskedFor = false

  constructor(state: State, host?: Host) {
    const relay = new RelayPen(state, host?.tracker)
    super(state, host?.port, relay, JAVASCRIPT)
    this.host = host
    this.#state = state
    this.#relay = relay
    this.#direct = host && (host.tracker ?? new WritesPen(host.port))
    this.#readState()
    printers.set(state, this)
  }

  /** Whether anything needs to hear of the nodes that one handler passes to another. */
  get watchesHandlers(): boolean {
    return this.host?.tracker !== undefined || this.ranges !== undefined
  }

  override parentOf(node: TreeNode): TreeNode | null | undefined {
    const isKnown = !this.#isAskedFor[this.path.lastIndexOf(node, this.depth - 1)]
    return isKnown ? super.parentOf(node) : this.host?.parentOf?.(node)
  }

  override as(type: string, node: TreeNode, route?: Route): void {
    const generator = (route === Route.Outermost ? this.#state.generator : this.#generators[this.depth]) as Handlers
    const handler = generator[type]
    const print = OWN_HANDLERS.get(handler)
    if (!print) this.call(handler, generator, [node, this.#state], false)
    else if (print !== this.#leafFunction(type) || !this.printsLeaf(type, node)) {
      this.#generators[this.depth + 1] = generator
      super.part(print, node)
    }
  }

  override part<Node extends TreeNode>(print: NodeFunction<Node>, node: Node): void {
    this.#generators[this.depth + 1] = this.#generators[this.depth]
    super.part(print, node)
  }

  override handOver(type: string, node: TreeNode): void {
    const generator = this.#generators[this.depth] as Handlers
    const print = OWN_HANDLERS.get(generator[type])
    if (print) this.run(print, node)
    else {
      ;(generator[type] ?? (() => unknownType(this, { ...node, type }))).call(generator, node, this.#state)
      this.#readState()
      this.pen.resume()
    }
  }

  /** A handler has called one of ours, with `generator` as `this`. */
  delegated(print: NodeFunction, node: TreeNode, generator: unknown): void {
    const { depth } = this
    const outer = this.#generators[depth]
    // Where one type hands over to another, as a static block does to a block, the node has begun already.
    const isAfresh = this.host?.tracker?.hasMoved === true && print === this.language.functions.get(node.type)
    this.#generators[depth] = generator ?? this.#state.generator
    this.#nextIsAskedFor = node !== this.current
    this.#readState()
    try {
      this.reenter(print, node, isAfresh)
    } finally {
      this.#generators[depth] = outer
    }
  }

  /** Calls a handler that is not ours, for the node that is its first argument. */
  call(handler: Handler | undefined, generator: unknown, args: Parameters<Handler>, isAskedFor: boolean): unknown {
    const [node] = args
    if (typeof handler !== 'function') unknownType(this, node)
    this.#nextIsAskedFor = isAskedFor
    this.enter(node)
    this.host?.tracker?.startHandler()
    let result: unknown
    try {
      result = handler.apply(generator, args)
    } catch (error) {
      this.abandon()
      throw this.#explain(error, node)
    }
    this.host?.tracker?.endHandler()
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

  protected override enter(node: TreeNode): void {
    this.#isAskedFor[this.depth] = this.#nextIsAskedFor
    this.#nextIsAskedFor = false
    super.enter(node)
  }

  #leafFunction(type: string): NodeFunction | undefined {
    return type === 'Identifier' ? Identifier : type === 'Literal' ? Literal : undefined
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
      const handlers = this.#state.generator as unknown as Handlers
      for (const each of parentsIn(node).keys()) {
        if (!handlers[each.type] && each.type !== 'SwitchCase' && each.type !== 'CatchClause') unknownType(this, each)
      }
    }
    return explain(error, node, this.port)
  }
}
