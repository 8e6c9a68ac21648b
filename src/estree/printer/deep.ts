// For trees that are too deep for the call stack: a node's function is run on a stand-in that notes its verbs, and
// the printer works through those in a loop.

import type { Origins } from '../../writer/origins.js'
import { cycleIn, tooDeep } from '../tree/errors.js'
import { DEEPEST, type TreeNode } from '../tree/kinds.js'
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

/** Paths are searched for a cycle at this depth, and then each time that it doubles. */
const FIRST_CHECK = 1024

/** What is left to do of a deep part of the tree. */
export class Backlog {
  readonly #path: readonly TreeNode[]
  readonly #origins: Origins | undefined
  /** The last step first. Undefined unless they are being worked through. */
  steps: Step[] | undefined
  #nextCheck = FIRST_CHECK

  constructor(path: readonly TreeNode[], origins: Origins | undefined) {
    this.#path = path
    this.#origins = origins
  }

  /** The outermost call works through its steps, and through those that they add. */
  add(steps: Step[], depth: number): void {
    if (depth >= this.#nextCheck) {
      this.#nextCheck = 2 * depth
      this.#expectFinite(this.#path.slice(0, depth))
    }
    if (this.steps) {
      while (steps.length > 0) this.steps.push(steps.pop() as Step)
      return
    }
    this.steps = steps.reverse()
    for (let step = steps.pop(); step; step = steps.pop()) step()
    this.steps = undefined
  }

  /** With no call stack to overflow, this is what ends the printing of a cycle. */
  #expectFinite(path: readonly TreeNode[]): void {
    const levels = path.filter(({ type }) => type !== 'BinaryExpression' && type !== 'LogicalExpression').length
    const error = cycleIn(path, this.#origins) ?? (levels > DEEPEST ? tooDeep(`more than ${DEEPEST}`) : undefined)
    if (error) throw error
  }
}
