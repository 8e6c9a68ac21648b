// Puts stand-ins in the place of a custom generator's functions, for when one handler calls another: our handlers for
// astring's, and if the printer must hear of each node, wrappers for the generator's own.
//
// Handlers reach each other through `this`, through `state.generator` or through a variable, and may keep private
// fields on `this`. Only the generator's own object serves all of those, so it is changed for the length of the call.

import type { TreeNode } from '../estree/tree/kinds.js'
import { ENTRIES } from './generator.js'
import { type Handler, OWN_HANDLERS, PRINTER } from './routing-printer.js'
import { GENERATOR, type State } from './state.js'
import { THEIR_GENERATOR } from './theirs.js'

const wrappers = new WeakSet<Handler>()

/** Reads a field without running a getter, or the `get` of a proxy. */
const ownValue = (holder: object, key: string): Handler => Object.getOwnPropertyDescriptor(holder, key)?.value

export function printWithStandIns(root: TreeNode, state: State): State {
  const printer = state[PRINTER]
  const wrapsHandlers = printer.mapsNodes || printer.mapper.hasRanges
  const restorers: (() => void)[] = []
  const visit = (holder: object | null, replaceWith: (copy: object) => void): void => {
    if (!holder || holder === Object.prototype) return
    let target: object | undefined
    for (const key of wrapsHandlers || hasTheirs(holder) ? Object.getOwnPropertyNames(holder) : []) {
      const value = ownValue(holder, key)
      const standIn = ENTRIES.get(OWN_HANDLERS.get(value)) ?? (wrapsHandlers ? wrap(key, value) : value)
      if (standIn === value) continue
      target ??= mustBeCopied(holder) ? { __proto__: holder, ...holder } : holder
      Reflect.set(target, key, standIn)
      restorers.push(() => ownValue(holder, key) === standIn && Reflect.set(holder, key, value))
    }
    if (target && target !== holder) replaceWith(target)
    const parent = Object.getPrototypeOf(holder)
    visit(parent, (copy) => {
      if (Reflect.setPrototypeOf(holder, copy)) restorers.push(() => Reflect.setPrototypeOf(holder, parent))
    })
  }
  try {
    visit(state.generator, (generator) => Object.assign(state, { generator }))
    printer.print(root)
    return state
  } finally {
    for (const restore of restorers) restore()
  }
}

/** Looking at every handler takes longer than printing a small program, so two that are seldom replaced must tell. */
function hasTheirs(holder: object): boolean {
  return ['WithStatement', 'RegExpLiteral'].some((type) => ownValue(holder, type) === THEIR_GENERATOR?.[type])
}

function mustBeCopied(holder: object): boolean {
  const isFrozen = Object.isFrozen(holder) && Object.getPrototypeOf(holder) === Object.prototype
  return isFrozen || holder === GENERATOR || holder === THEIR_GENERATOR
}

/** The function may be a helper method, or be called with another state, more arguments or for its result. */
function wrap(key: string, handler: Handler): Handler {
  if (typeof handler !== 'function' || key === 'constructor' || wrappers.has(handler)) return handler
  const isHandler = /^[A-Z]/.test(key)
  const wrapper: Handler = function (...args) {
    const [node, state] = args
    const printer = state?.[PRINTER]
    const isNew =
      printer?.layout === state && node !== printer?.current && (isHandler ? node?.type : node?.type === key)
    return printer && isNew ? printer.call(handler, this, args, true) : handler.apply(this, args)
  }
  wrappers.add(wrapper)
  return wrapper
}
