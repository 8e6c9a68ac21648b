// For trees that are too deep for the call stack: a node's verbs are recorded, and the printer works through them in a
// loop.

import type { Origins } from '../../writer/origins.js'
import { expectFinite } from '../tree/errors.js'
import type { TreeNode } from '../tree/kinds.js'
import type { Call } from './recorder.js'
import type { Verbs } from './verbs.js'

/** What is left to do of a deep part of the tree. */
export class Backlog {
  readonly #printer: Verbs
  readonly #path: readonly TreeNode[]
  readonly #origins: Origins
  /** The last call first. Undefined unless they are being worked through. */
  calls: Call[] | undefined
  /** With no call stack to overflow, only a search of the path ends a cycle. There is one each time its length doubles. */
  #nextCheck = 0

  constructor(printer: Verbs, path: readonly TreeNode[]) {
    this.#printer = printer
    this.#path = path
    this.#origins = printer.origins
  }

  /** The outermost `add` works through its calls, and through those that they add. */
  add(calls: Call[], depth: number): void {
    if (depth >= this.#nextCheck) {
      this.#nextCheck = 2 * depth
      expectFinite(this.#path.slice(0, depth), this.#origins)
    }
    if (this.calls) {
      while (calls.length > 0) this.calls.push(calls.pop() as Call)
      return
    }
    this.calls = calls.reverse()
    for (let call = calls.pop(); call; call = calls.pop())
      call.verb.call(this.#printer, call.first, call.second, call.third)
    this.calls = undefined
  }
}
