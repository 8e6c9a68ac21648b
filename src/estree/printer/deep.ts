// For trees that are too deep for the call stack: a node's function is run on a stand-in that notes its verbs, and
// the printer works through those in a loop.

import type { Origins } from '../../writer/origins.js'
import { expectFinite } from '../tree/errors.js'
import type { TreeNode } from '../tree/kinds.js'
import type { NodeFunction, Verbs } from './verbs.js'

export type Step = () => void

export function record<Node extends TreeNode>(printer: Verbs, print: NodeFunction<Node>, node: Node): Step[] {
  const steps: Step[] = []
  const recorder = new Proxy(printer, {
    get(_, key: keyof Verbs) {
      const value = printer[key]
      if (typeof value !== 'function') return value
      if (key === 'parentOf' || key === 'hasCommentBetween') return value.bind(printer)
      return (...args: unknown[]) => steps.push(() => Reflect.apply(value, printer, args))
    },
  })
  print(recorder, node)
  return steps
}

/** What is left to do of a deep part of the tree. */
export class Backlog {
  readonly #path: readonly TreeNode[]
  readonly #origins: Origins | undefined
  /** The last step first. Undefined unless they are being worked through. */
  steps: Step[] | undefined
  /** With no call stack to overflow, only a search of the path ends a cycle. There is one each time its length doubles. */
  #nextCheck = 0

  constructor(path: readonly TreeNode[], origins: Origins | undefined) {
    this.#path = path
    this.#origins = origins
  }

  /** The outermost call works through its steps, and through those that they add. */
  add(steps: Step[], depth: number): void {
    if (depth >= this.#nextCheck) {
      this.#nextCheck = 2 * depth
      expectFinite(this.#path.slice(0, depth), this.#origins)
    }
    if (this.steps) {
      while (steps.length > 0) this.steps.push(steps.pop() as Step)
      return
    }
    this.steps = steps.reverse()
    for (let step = steps.pop(); step; step = steps.pop()) step()
    this.steps = undefined
  }
}
