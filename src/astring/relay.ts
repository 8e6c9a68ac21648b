// Takes the printer's text for a state whose `write` is not ours, and hands it on in chunks much like astring's.

import type { TreeNode } from '../estree/tree/kinds.js'
import type { HandlerState } from './handler-state.js'

export class Relay {
  readonly #state: HandlerState
  #chunk: { text: string; node: TreeNode | null } | undefined

  constructor(state: HandlerState) {
    this.#state = state
  }

  get isInChunk(): boolean {
    return this.#chunk !== undefined
  }

  write(text: string): void {
    if (this.#chunk) this.#chunk.text += text
    else this.#state.write(text)
  }

  startChunk(node: TreeNode | null): void {
    this.#chunk = { text: '', node }
  }

  endChunk(): void {
    const chunk = this.#chunk
    this.#chunk = undefined
    if (chunk) this.#state.write(chunk.text, chunk.node ?? undefined)
  }
}
