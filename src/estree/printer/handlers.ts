// What the printer of `mapwright/estree` works out for its users' handlers.

import { describe, expectType } from '../../source/errors.js'
import { ESTREE } from '../language.js'
import { chainOf, leadOf, type TreeNode } from '../tree/kinds.js'
import type { Handlers } from '../types.js'
import { record } from './recorder.js'
import { TokenRole, type Verbs } from './verbs.js'

/** A handler may be for a type of the user's own, so a name is refused only if it is one slip away from a known type. */
export function expectHandlers(handlers: Handlers): Handlers {
  for (const name in expectType('handlers', 'object', handlers)) {
    if (ESTREE.functions.has(name)) continue
    const meant = [...ESTREE.functions.keys()].find((type) => isSlip(name, type) && !(type in handlers))
    if (meant) throw new TypeError(`there is no node type ${describe(name)}: name the handler ${meant}`)
  }
  return handlers
}

/** The case differs, or one letter is wrong, missing or added, or two are swapped. A prefix, as in `VLiteral`, is none. */
function isSlip(name: string, type: string): boolean {
  if (Math.abs(name.length - type.length) > 1 || name.endsWith(type)) return false
  const [typed, meant] = [name.toLowerCase(), type.toLowerCase()]
  let at = 0
  while (at < meant.length && typed[at] === meant[at]) at++
  const isSameAfter = (inTyped: number, inMeant: number): boolean =>
    typed.slice(at + inTyped) === meant.slice(at + inMeant)
  const isSwap = typed[at] === meant[at + 1] && typed[at + 1] === meant[at] && isSameAfter(2, 2)
  return isSwap || isSameAfter(1, 1) || isSameAfter(1, 0) || isSameAfter(0, 1)
}

/**
 * Tells which nodes need parentheses in their places in `node`: its children, and the nodes that it begins with, as a
 * call does with the object of its callee.
 */
export function parenthesesFinder(p: Verbs, node: TreeNode): (wanted: TreeNode) => boolean {
  let own: Set<unknown> | undefined
  return (wanted) => {
    if (wanted === node || wanted.type === 'Identifier') return false
    own ??= groupedIn(p, node)
    if (own.has(wanted)) return true
    const parent = chainOf(node, leadOf).find((each) => leadOf(each) === wanted)
    return parent !== undefined && parent !== node && groupedIn(p, parent).has(wanted)
  }
}

/** The children that the printer's own function for `node` puts in parentheses. */
function groupedIn(p: Verbs, node: TreeNode): Set<unknown> {
  const print = ESTREE.functions.get(node.type)
  try {
    const calls = print ? record(p, print, node) : []
    const grouped = calls.filter((_, i) => calls[i - 1]?.verb === p.token && calls[i - 1].second === TokenRole.Group)
    return new Set(grouped.map(({ verb, first, second }) => (verb === p.as ? second : first)))
  } catch (error) {
    // A handler may be there for a node that the printer itself would refuse.
    if (error instanceof TypeError) return new Set()
    throw error
  }
}
