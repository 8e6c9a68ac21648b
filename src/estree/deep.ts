// For trees that are too deep for the call stack: a node's function is run on a stand-in that notes its verbs, and
// the printer works through those in a loop.

import type { Origins } from '../writer/origins.js'
import { DEEPEST, type TreeNode } from './tree.js'
import { cycleIn, tooDeep } from './tree-errors.js'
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

/** With no call stack to overflow, this is what ends the printing of a cycle. */
export function expectFinite(path: readonly TreeNode[], origins: Origins | undefined): void {
  const levels = path.filter(({ type }) => type !== 'BinaryExpression' && type !== 'LogicalExpression').length
  const error = cycleIn(path, origins) ?? (levels > DEEPEST ? tooDeep(`more than ${DEEPEST}`) : undefined)
  if (error) throw error
}
