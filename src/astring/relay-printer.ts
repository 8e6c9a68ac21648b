// A handler may replace `state.write` at any time, or pass a state that is not ours. That `write` must get all the text,
// in chunks much like astring's. So each verb that writes asks first whose `write` the state has.

import { Printer } from '../estree/printer/printer.js'
import type { Language, TokenRole } from '../estree/printer/verbs.js'
import { textOf } from '../estree/tree/errors.js'
import type { TreeNode } from '../estree/tree/kinds.js'
import type { Layout } from '../writer/indentation.js'
import type { WriterParts } from '../writer/port.js'
import { Tracker } from './tracker.js'

/** What the printer needs of the state that handlers write through: our `State`, astring's, or any object. */
export interface HandlerState extends Layout {
  generator: object
  expressionsPrecedence: Record<string, number>
  writeComments: boolean
  write(code: string, node?: TreeNode): void
}

export interface RelaySettings {
  port: WriterParts
  language: Language
  mapsNodes: boolean
  /** The `write` of our `State`, which leads back to the printer. It is null for a state that is not ours. */
  ownWrite: unknown
}

export class RelayPrinter extends Printer {
  declare readonly layout: HandlerState
  readonly tracker: Tracker | undefined
  private readonly ownWrite: unknown
  /** The state's own `write` is running, so the text that the tracker hands to a verb has been relayed already. */
  private isInOwnWrite = false
  /** The text since the verb `chunk`, which is relayed in one call. */
  protected openChunk: { text: string; node: TreeNode | null } | undefined = undefined

  constructor(state: HandlerState, { port, language, mapsNodes, ownWrite }: RelaySettings) {
    super(state, port, language, mapsNodes)
    this.ownWrite = ownWrite
    this.tracker = mapsNodes ? new Tracker(this) : undefined
  }

  /** The work of the state's own `write`. */
  write(text: string, origin: TreeNode | null): void {
    // A node that is being printed gets its range when it ends.
    const ranges = origin && origin !== this.current ? this.ranges : undefined
    ranges?.enter(origin as TreeNode, this.current)
    this.isInOwnWrite = true
    try {
      if (this.tracker) this.tracker.write(text, origin)
      else if (origin) this.writeFrom(text, origin)
      else this.mapper.write(text)
    } finally {
      this.isInOwnWrite = false
    }
    ranges?.exit()
  }

  override text(text: string): void {
    if (this.relays) this.#relay(text)
    else super.text(text)
  }

  override token(text: string, role?: TokenRole, next?: TreeNode): void {
    if (this.relays) this.#relay(text)
    else super.token(text, role, next)
  }

  override spelled(text: string, role?: TokenRole, next?: TreeNode): void {
    if (this.relays) this.#relay(text)
    else super.spelled(text, role, next)
  }

  override last(text: string, role?: TokenRole): void {
    if (this.relays) this.#relay(text)
    else super.last(text, role)
  }

  override filler(text: string): void {
    if (this.relays) this.#relay(text)
    else super.filler(text)
  }

  override writeMargin(text: string): void {
    if (this.relays) this.#relay(text)
    else super.writeMargin(text)
  }

  override parenthesis(): void {
    if (this.relays) this.#relay('(')
    else super.parenthesis()
  }

  override openParameters(node: TreeNode): void {
    if (this.relays) this.#relay('(')
    else super.openParameters(node)
  }

  override leaf(text: string, node: TreeNode, isInChunk?: boolean): void {
    if (!this.relays) super.leaf(text, node, isInChunk)
    else if (isInChunk) this.#relay(textOf(text, node, this.origins))
    else this.layout.write(textOf(text, node, this.origins), node)
  }

  override chunk(node: TreeNode | null): void {
    if (this.relays) this.openChunk = { text: '', node }
    else super.chunk(node)
  }

  override endChunk(): void {
    const chunk = this.openChunk
    this.openChunk = undefined
    if (chunk) this.layout.write(chunk.text, chunk.node ?? undefined)
  }

  override endRegion(): void {
    if (!this.relays) super.endRegion()
  }

  protected get relays(): boolean {
    return this.layout.write !== this.ownWrite && !this.isInOwnWrite
  }

  #relay(text: string): void {
    if (this.openChunk) this.openChunk.text += text
    else this.layout.write(text)
  }
}
