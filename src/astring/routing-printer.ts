// The printer for a custom generator. A child whose handler is ours or astring's is printed directly, and any other
// handler is called as astring would call it.

import type { Names } from '../estree/options.js'
import type { Outer } from '../estree/printer/follower.js'
import { type NodeFunction, Route } from '../estree/printer/verbs.js'
import { JAVASCRIPT } from '../estree/syntax/javascript.js'
import { Identifier, Literal, ThisExpression } from '../estree/syntax/literals.js'
import { expectSynchronous, explain, unknownType } from '../estree/tree/errors.js'
import type { TreeNode } from '../estree/tree/kinds.js'
import { idlePort } from './idle-port.js'
import { inLanguage } from './left-out.js'
import { isSameOrCopy } from './parts.js'
import { type HandlerState, RelayPrinter, type RelaySettings } from './relay-printer.js'
import { type ParentOf, parentsIn } from './tree.js'

type State = HandlerState & { [PRINTER]?: RoutingPrinter }

export type Handler = (this: unknown, node: TreeNode, state: State, ...rest: unknown[]) => unknown
type Handlers = Record<string, Handler | undefined>

/** Our handlers and astring's, each with the function that does its work. */
export const OWN_HANDLERS = new Map<unknown, NodeFunction>()

/** The key of a `State`'s printer. A WeakMap would cost more than a small program does to print. */
export const PRINTER = Symbol('printer')

/** The printers of states that are not ours, such as astring's or a copy of ours. Each keeps the path of its print. */
const foreignPrinters = new WeakMap<object, RoutingPrinter>()

export function printerOf(state: State): RoutingPrinter {
  const known = state[PRINTER]?.layout === state ? state[PRINTER] : foreignPrinters.get(state)
  if (known) return known
  const settings = { port: idlePort(), language: JAVASCRIPT, mapsNodes: false, names: true, ownWrite: null }
  const printer = new RoutingPrinter(state, settings)
  foreignPrinters.set(state, printer)
  return printer
}

export interface RoutingSettings extends RelaySettings {
  names: Names
  parentOf?: ParentOf
}

export class RoutingPrinter extends RelayPrinter {
  readonly settings: RoutingSettings
  /** For each depth, what `this` would be in astring's handler. */
  readonly #generators: unknown[] = []
  /** Where on the path a handler last asked for a node. Nodes that only handlers saw may be missing before it. */
  #askedAt = -1

  constructor(state: State, settings: RoutingSettings) {
    super(state, settings)
    this.settings = settings
    this.names = settings.names
    this.#readState()
  }

  override parentOf(node: TreeNode): TreeNode | null | undefined {
    const isKnown = this.depthOf(node) > this.#askedAt
    return isKnown ? super.parentOf(node) : this.settings.parentOf?.(node)
  }

  override node(node: TreeNode, route?: Route, type: string = node.type): void {
    const generator = (route === Route.Outermost ? this.layout.generator : this.#generators[this.depth]) as Handlers
    const handler = generator[type]
    const print = OWN_HANDLERS.get(handler)
    if (!print) {
      this.call(handler, generator, [node, this.layout], false)
      return
    }
    this.#generators[this.depth + 1] = generator
    const text = print === Identifier ? node.name : print === Literal ? node.raw : print === ThisExpression && 'this'
    const isPlain = typeof text === 'string' && !this.ranges && (print !== Literal || this.isPlainLiteral(node, text))
    if (isPlain) this.leaf(text, node)
    else this.#descend(inLanguage(this.language, print), node)
  }

  /** A part of a chunk is not written until the chunk ends, so it has no place of its own. */
  override part<Node extends TreeNode>(print: NodeFunction<Node>, node: Node): void {
    this.#generators[this.depth + 1] = this.#generators[this.depth]
    if (this.openChunk) print(this, node)
    else this.#descend(print as NodeFunction, node)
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
    const own = { ...this.snapshot, knownOwner: this.owner }
    handler.call(generator, node, this.layout)
    if (this.source !== own.source) this.abandon(this.depth, own)
    this.#readState()
    this.resume()
  }

  /** A handler has called one of ours, with `generator` as `this`. */
  delegated(print: NodeFunction, node: TreeNode, generator: unknown): void {
    const { depth, current } = this
    const outer = this.#generators[depth]
    const askedAt = this.#askedAt
    const isOwn = isSameOrCopy(node, current)
    // Where one type hands over to another, as a static block does to a block, the node has begun already.
    const isAfresh = isOwn && this.tracker?.hasMoved === true && print === JAVASCRIPT.functions.get(node.type)
    this.#generators[depth] = generator ?? this.layout.generator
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

  protected override enter(node: TreeNode): Outer | undefined {
    this.tracker?.startHandler()
    return super.enter(node)
  }

  /** Relayed text comes back as a handler's own would, so the tracker must then hear of each node. */
  #descend(print: NodeFunction, node: TreeNode): void {
    if (this.relays) this.visit(print, node)
    else super.node(node, undefined, '', print)
  }

  /** A handler may have changed these fields of the state. */
  #readState(): void {
    this.precedences = this.layout.expressionsPrecedence
    this.hasCommentLines = this.layout.writeComments
  }

  #explain(error: unknown, node: TreeNode): unknown {
    // A handler that looks up its child's handler has only the engine's words to show that there was none.
    if (error instanceof TypeError && error.message.endsWith('is not a function')) {
      for (const each of parentsIn(node).keys()) {
        if (!Reflect.get(this.layout.generator, each.type) && !/^(SwitchCase|CatchClause)$/.test(each.type))
          unknownType(this, each)
      }
    }
    return explain(error, node, this.origins)
  }
}
