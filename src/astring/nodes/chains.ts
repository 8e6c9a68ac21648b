// Prints `a + b + c + …` with a loop. Such a chain nests to the left, generated code has them by the thousand, and
// astring's recursion leaves no room on the stack for a wrapper at each level.

import type { BinaryExpression } from 'estree'
import type { State } from '../state.js'
import type { Shape } from './shapes.js'
import { TRACKER, type Tracker } from './tracker.js'

type Handler = (this: unknown, node: BinaryExpression, state: State) => void

/** Operators of one group follow each other with no parentheses. */
const GROUPS = new Map(
  ['+ -', '* / %', '&&', '||', '&', '|', '^'].flatMap((group) => group.split(' ').map((each) => [each, group])),
)
const LONGEST = 1_000_000

function continuesChain({ type, operator, left }: BinaryExpression, state: State): boolean {
  if (left.type !== type) return false
  const group = GROUPS.get(operator)
  const precedence = state.expressionsPrecedence[type]
  return group !== undefined && group === GROUPS.get(left.operator) && (precedence === 13 || precedence === 14)
}

/** Wraps astring's own handler of binary and logical expressions. */
export function wrapOperation(handler: Handler, shape: Shape): Handler {
  /** The left operand that the handler is about to ask for, and that is already in the output. */
  let printed: object | undefined

  function printChain(generator: unknown, outermost: BinaryExpression, state: State): void {
    const tracker = state[TRACKER] as Tracker
    const links = [outermost]
    for (let node = outermost; continuesChain(node, state); links.push(node)) {
      // A cyclic chain has no end.
      if (links.length > LONGEST) throw new RangeError('the tree is too deep for the call stack')
      node = node.left as BinaryExpression
    }
    const outers = links.map((link) => tracker.enter(link, shape))
    for (let index = links.length - 1; index >= 0; index--) {
      printed = links[index + 1]
      handler.call(generator, links[index], state)
      tracker.exit(outers[index])
    }
  }

  return function wrapper(node, state) {
    const tracker = state[TRACKER]
    if (node === printed) printed = undefined
    else if (!tracker) handler.call(this, node, state)
    // The handler will ask the state's generator for the left operand, and only this wrapper knows to skip it.
    else if (continuesChain(node, state) && state.generator[node.type] === wrapper) printChain(this, node, state)
    else {
      const outer = tracker.enter(node, shape)
      handler.call(this, node, state)
      tracker.exit(outer)
    }
  }
}
