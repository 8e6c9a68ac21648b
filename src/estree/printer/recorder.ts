// Runs a node's function on a stand-in for the printer, which notes the verbs and writes nothing.

import type { TreeNode } from '../tree/kinds.js'
import type { NodeFunction, Verbs } from './verbs.js'

/** One call of a verb. A deep tree keeps several for each level, so its arguments are fields and not an array. */
export interface Call {
  verb(this: Verbs, first: unknown, second: unknown, third: unknown): void
  first?: unknown
  second?: unknown
  third?: unknown
}

/** The verbs that return an answer. They are called at once, and not recorded. */
const QUESTIONS: (keyof Verbs)[] = ['parentOf', 'hasCommentBetween', 'namesFirstToken']

export function record<Node extends TreeNode>(printer: Verbs, print: NodeFunction<Node>, node: Node): Call[] {
  const calls: Call[] = []
  const recorder = new Proxy(printer, {
    get(_, key: keyof Verbs) {
      const verb = printer[key]
      if (typeof verb !== 'function') return verb
      if (QUESTIONS.includes(key)) return verb.bind(printer)
      return (first: unknown, second: unknown, third: unknown) => calls.push({ verb, first, second, third } as Call)
    },
  })
  print(recorder, node)
  return calls
}
