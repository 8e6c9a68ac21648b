// For trees that are too deep for the call stack: a node's function is run on a stand-in that notes its verbs, and
// the printer works through those in a loop.

import type { Port } from '../writer/port.js'
import type { NodeFunction } from './dispatch.js'
import type { Printer } from './printer.js'
import { DEEPEST, type TreeNode } from './tree.js'
import { cycleIn, tooDeep } from './tree-errors.js'

export type Step = () => void

export function record<Node extends TreeNode>(printer: Printer, print: NodeFunction<Node>, node: Node): Step[] {
  const steps: Step[] = []
  const recorder = new Proxy(printer, {
    get(_, key: keyof Printer) {
      const value = printer[key]
      if (typeof value !== 'function') return value
      if (key === 'parentOf') return value.bind(printer)
      return (...args: unknown[]) => steps.push(() => Reflect.apply(value, printer, args))
    },
  })
  print(recorder, node)
  return steps
}

/** With no call stack to overflow, this is what ends the printing of a cycle. */
export function expectFinite(path: readonly TreeNode[], port: Port | undefined): void {
  const levels = path.filter(({ type }) => type !== 'BinaryExpression' && type !== 'LogicalExpression').length
  const error = cycleIn(path, port) ?? (levels > DEEPEST ? tooDeep(`more than ${DEEPEST}`) : undefined)
  if (error) throw error
}
