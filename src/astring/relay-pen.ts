// The pen for a state whose `write` is not ours. That gets all the text, in chunks much like astring's.

import type { Pen } from '../estree/pens/pen.js'
import type { TreeNode } from '../estree/tree.js'
import type { State } from './state.js'
import type { Tracker } from './tracker.js'

export class RelayPen implements Pen {
  readonly #state: State
  /** It sees the text if the replaced `write` passes that on. */
  readonly #tracker: Tracker | undefined
  #chunk: { text: string; node: TreeNode } | undefined

  constructor(state: State, tracker: Tracker | undefined) {
    this.#state = state
    this.#tracker = tracker
  }

  get isInChunk(): boolean {
    return this.#chunk !== undefined
  }

  enter(node: TreeNode): void {
    this.#tracker?.enter(node)
    this.#tracker?.startHandler()
  }

  exit(): void {
    this.#tracker?.exit()
  }

  resume(): void {
    this.#tracker?.resume()
  }

  text(text: string): void {
    if (this.#chunk) this.#chunk.text += text
    else this.#state.write(text)
  }

  token = this.text
  infix = this.text
  closer = this.text
  name = this.text
  margin = this.text
  lineEnd = this.text
  filler = this.text
  operator = (text: string): void => this.text(` ${text} `)
  dot = (): void => this.text('.')
  parenthesis = (): void => this.text('(')

  leaf(text: string, node: TreeNode): void {
    this.#state.write(text, node)
  }

  chunk(node: TreeNode): void {
    this.#chunk = { text: '', node }
  }

  endChunk(): void {
    const chunk = this.#chunk
    this.#chunk = undefined
    if (chunk) this.leaf(chunk.text, chunk.node)
  }
}
