// The printer for a custom generator. A child whose handler is ours or astring's is printed directly, and any other
// handler is called as astring would call it.

import type { Names } from '../estree/options.js'
import type { Outer } from '../estree/printer/follower.js'
import { Printer } from '../estree/printer/printer.js'
import { type Language, type NodeFunction, Route } from '../estree/printer/verbs.js'
import { JAVASCRIPT } from '../estree/syntax/javascript.js'
import { Identifier, Literal, ThisExpression } from '../estree/syntax/literals.js'
import { expectSynchronous, explain, unknownType } from '../estree/tree/errors.js'
import type { TreeNode } from '../estree/tree/kinds.js'
import type { Port } from '../writer/port.js'
import type { HandlerState } from './handler-state.js'
import { inLanguage } from './left-out.js'
import { isSameOrCopy } from './parts.js'
import { Relay } from './relay.js'
import { Tracker } from './tracker.js'
import { type ParentOf, parentsIn } from './tree.js'

type State = HandlerState & { [PRINTER]?: RoutingPrinter }

export type Handler = (this: unknown, node: TreeNode, state: State, ...rest: unknown[]) => unknown
type Handlers = Record<string, Handler | undefined>

/** Our handlers and astring's, each with the function that does its work. */
export const OWN_HANDLERS = new Map<unknown, NodeFunction>()

/** The key of a `State`'s printer. A WeakMap would cost more than a small program does to print. */
export const PRINTER = Symbol('printer')

const guests = new WeakMap<object, RoutingPrinter>()

/** A state that is not ours, such as astring's or a copy of ours, gets a printer that only calls its `write`. */
export function printerOf(state: State): RoutingPrinter {
  return state[PRINTER]?.layout === state
    ? (state[PRINTER] as RoutingPrinter)
    : (guests.get(state) ?? new RoutingPrinter(state))
}

/** What a `State` of ours lends to its printer. */
export interface Host {
  port: Port
  /** The state's `write`, unless that is replaced. */
  write: unknown
  mapsNodes: boolean
  names: Names
  language: Language
  parentOf?: ParentOf
}

export class RoutingPrinter extends Printer {
  readonly host: Host | undefined
  readonly tracker: Tracker | undefined
  readonly #state: State
  readonly #relay: Relay
  /** For each depth, what `this` would be in astring's handler. */
  readonly #generators: unknown[] = []
  /** Where on the path a handler last asked for a node. Nodes that only handlers saw may be missing before it. */
  #askedAt = -1

  constructor(state: State, host?: Host) {
    super(state, host?.port, host?.language ?? JAVASCRIPT, host?.mapsNodes === true)
    this.host = host
    this.names = host?.names ?? true
    this.tracker = this.mapsNodes ? new Tracker(this) : undefined
    this.#state = state
    this.#relay = new Relay(state)
    this.#readState()
    if (!host) guests.set(state, this)
  }

  override parentOf(node: TreeNode): TreeNode | null | undefined {
    const isKnown = this.depthOf(node) > this.#askedAt
    return isKnown ? super.parentOf(node) : this.host?.parentOf?.(node)
  }

  override node(node: TreeNode, route?: Route, type: string = node.type): void {
    const generator = (route === Route.Outermost ? this.#state.generator : this.#generators[this.depth]) as Handlers
    const handler = generator[type]
    const print = OWN_HANDLERS.get(handler)
    if (!print) {
      this.call(handler, generator, [node, this.#state], false)
      return
    }
    this.#generators[this.depth + 1] = generator
    const text = print === Identifier ? node.name : print === ThisExpression && 'this'
    if (typeof text === 'string' && this.skipsLeaves) this.leaf(text, node)
    else if (print === Literal && type === 'Literal') super.node(node, route, type)
    else super.node(node, route, type, inLanguage(this.language, print))
  }

  /** A part of a chunk is not written until the chunk ends, so it has no place of its own. */
  override part<Node extends TreeNode>(print: NodeFunction<Node>, node: Node): void {
    this.#generators[this.depth + 1] = this.#generators[this.depth]
    if (this.#relay.isInChunk) print(this, node)
    else super.node(node, undefined, '', print as NodeFunction)
  }

  override handOver(type: string, node: TreeNode): void {
    const generator = this.#generators[this.depth] as Handlers
    const handler = generator[type] ?? unknownType(this, { ...node, type })
    const print = OWN_HANDLERS.get(handler)
    if (print) {
      this.run(inLanguage(this.language, print), node)
      return
    }
    // The owner is read now, before the handler can begin a `within`.
    const own = { ...this.state, knownOwner: this.owner }
    handler.call(generator, node, this.#state)
    if (this.source !== own.source) this.abandon(this.depth, own)
    this.#readState()
    this.resume()
  }

  override chunk(node: TreeNode | null): void {
    if (this.#isRelaying) this.#relay.startChunk(node)
    else super.chunk(node)
  }

  override endChunk(): void {
    this.#relay.endChunk()
  }

  override writeMargin(text: string): void {
    if (this.#isRelaying) this.#relay.write(text)
    else super.writeMargin(text)
  }

  /** A handler has called one of ours, with `generator` as `this`. */
  delegated(print: NodeFunction, node: TreeNode, generator: unknown): void {
    const { depth, current } = this
    const outer = this.#generators[depth]
    const askedAt = this.#askedAt
    const isOwn = isSameOrCopy(node, current)
    // Where one type hands over to another, as a static block does to a block, the node has begun already.
    const isAfresh = isOwn && this.tracker?.hasMoved === true && print === JAVASCRIPT.functions.get(node.type)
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
      this.tracker?.noteChild()
    }
  }

  /** Calls a handler that is not ours, for the node that is its first argument. */
  call(handler: Handler | undefined, generator: unknown, args: Parameters<Handler>, isAskedFor: boolean): unknown {
    const node = args[0]
    const askedAt = this.#askedAt
    if (typeof handler !== 'function') unknownType(this, node)
    if (isAskedFor) this.#askedAt = this.depth
    const { depth } = this
    const outer = this.enter(node)
    let result: unknown
    try {
      result = handler.apply(generator, args)
      if (!isAskedFor) expectSynchronous(result, node)
    } catch (error) {
      this.abandon(depth, outer)
      throw this.#explain(error, node)
    } finally {
      this.#askedAt = askedAt
    }
    this.tracker?.endHandler(node)
    this.exit(node, outer)
    this.#readState()
    this.resume()
    return result
  }

  /** The work of the state's own `write`. */
  write(text: string, origin: TreeNode | null): void {
    const { mapper, tracker } = this
    // A node that is being printed gets its range when it ends.
    const ranges = origin && origin !== this.current ? this.ranges : undefined
    ranges?.enter(origin as TreeNode, this.current)
    if (tracker) this.#track(tracker, text, origin)
    else if (origin && mapper.hasSink) mapper.writeFrom(text, this.placeOf(origin, text), origin)
    else mapper.write(text)
    ranges?.exit()
  }

  protected override writeLeaf(text: string, node: TreeNode): void {
    if (this.#isRelaying) this.#state.write(text, node)
    else super.writeLeaf(text, node)
  }

  protected override enter(node: TreeNode): Outer | undefined {
    this.tracker?.startHandler()
    return super.enter(node)
  }

  get #isRelaying(): boolean {
    return this.out === this.#relay
  }

  /** Relayed text comes back as a handler's own would, so the tracker must then hear of each node. */
  #setRelaying(isRelaying: boolean): void {
    this.out = isRelaying ? this.#relay : this.mapper
    this.mapsTokens = this.mapsNodes && !isRelaying
    this.isLean = this.ranges === undefined && !isRelaying
  }

  #track(tracker: Tracker, text: string, origin: TreeNode | null): void {
    const wasRelaying = this.#isRelaying
    this.#setRelaying(false)
    try {
      tracker.write(text, origin)
    } finally {
      this.#setRelaying(wasRelaying)
    }
  }

  /** A handler may have changed any of these. */
  #readState(): void {
    const state = this.#state
    this.precedences = state.expressionsPrecedence
    this.hasCommentLines = state.writeComments
    this.#setRelaying(!this.host || state.write !== this.host.write)
  }

  #explain(error: unknown, node: TreeNode): unknown {
    // A handler that looks up its child's handler has only the engine's words to show that there was none.
    if (error instanceof TypeError && error.message.endsWith('is not a function')) {
      for (const each of parentsIn(node).keys()) {
        if (!Reflect.get(this.#state.generator, each.type) && !/^(SwitchCase|CatchClause)$/.test(each.type))
          unknownType(this, each)
      }
    }
    return explain(error, node, this.origins)
  }
}
