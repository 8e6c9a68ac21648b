// Puts stand-ins in the place of a custom generator's functions, for when one handler calls another: our handlers for
// astring's, and if the printer must hear of each node, wrappers for the generator's own.
//
// Handlers reach each other through `this`, through `state.generator` or through a variable, and may keep private
// fields on `this`. Only the generator's own object serves all of those, so it is changed for the length of the call.

import { ENTRIES, GENERATOR } from './generator.js'
import { type Handler, OWN_HANDLERS, printerOf } from './routing-printer.js'
import { State } from './state.js'
import { THEIR_GENERATOR } from './theirs.js'

const wrappers = new WeakSet<Handler>()

export function withStandIns(state: State, isWatched: boolean, body: () => void): void {
  const restorers: (() => void)[] = []
  const visit = (holder: object | null, replaceWith: (copy: object) => void): void => {
    if (!holder || holder === Object.prototype) return
    let target: object | undefined
    for (const key of Object.getOwnPropertyNames(holder)) {
      const { value } = Object.getOwnPropertyDescriptor(holder, key) as PropertyDescriptor
      const standIn = ENTRIES.get(OWN_HANDLERS.get(value)) ?? (isWatched ? wrap(key, value) : value)
      if (standIn === value) continue
      target ??= mustBeCopied(holder) ? { __proto__: holder, ...holder } : holder
      Reflect.set(target, key, standIn)
      restorers.push(() => Reflect.get(holder, key) === standIn && Reflect.set(holder, key, value))
    }
    if (target && target !== holder) replaceWith(target)
    const parent = Object.getPrototypeOf(holder)
    visit(parent, (copy) => {
      if (Reflect.setPrototypeOf(holder, copy)) restorers.push(() => Reflect.setPrototypeOf(holder, parent))
    })
  }
  try {
    visit(state.generator, (generator) => Object.assign(state, { generator }))
    body()
  } finally {
    for (const restore of restorers) restore()
  }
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
    const isForNode = state instanceof State && (isHandler ? node?.type !== undefined : node?.type === key)
    const printer = isForNode ? printerOf(state) : undefined
    return printer && node !== printer.current ? printer.call(handler, this, args, true) : handler.apply(this, args)
  }
  wrappers.add(wrapper)
  return wrapper
}
