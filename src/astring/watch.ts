// Wraps a custom generator's own handlers, so that the printer hears when one of them calls another.
//
// Handlers reach each other through `this`, through `state.generator` or through a variable, and may keep private
// fields on `this`. Only the generator's own object serves all of those, so it is changed for the length of the call.

import { GENERATOR } from './generator.js'
import { type Handler, OWN_HANDLERS, printerOf } from './routing-printer.js'
import { State } from './state.js'
import { THEIR_GENERATOR } from './theirs.js'

const wrappers = new WeakSet<Handler>()

const isShared = (generator: object): boolean => generator === GENERATOR || generator === THEIR_GENERATOR

export function withWatchedHandlers(state: State, body: () => void): void {
  const { generator } = state
  const isFrozen = Object.isFrozen(generator) && Object.getPrototypeOf(generator) === Object.prototype
  if (isFrozen || isShared(generator)) state.generator = { ...generator }
  const restorers: (() => void)[] = []
  try {
    for (let holder = state.generator; holder && holder !== Object.prototype; holder = Object.getPrototypeOf(holder)) {
      if (!isShared(holder)) restorers.push(...wrapAll(holder as unknown as Record<string, Handler>))
    }
    body()
  } finally {
    for (const restore of restorers) restore()
  }
}

function wrapAll(holder: Record<string, Handler>): (() => void)[] {
  return Object.getOwnPropertyNames(holder).flatMap((key) => {
    const { value, writable } = Object.getOwnPropertyDescriptor(holder, key) as PropertyDescriptor
    if (OWN_HANDLERS.has(value) || wrappers.has(value)) return []
    if (typeof value !== 'function' || !writable || key === 'constructor') return []
    const wrapper = wrap(key, value)
    wrappers.add(wrapper)
    holder[key] = wrapper
    return () => {
      if (holder[key] === wrapper) holder[key] = value
    }
  })
}

/** The function may be a helper method, or be called with another state, more arguments or for its result. */
function wrap(key: string, handler: Handler): Handler {
  const isHandler = /^[A-Z]/.test(key)
  return function (...args) {
    const [node, state] = args
    const isForNode = state instanceof State && (isHandler ? node?.type !== undefined : node?.type === key)
    const printer = isForNode ? printerOf(state) : undefined
    return printer && node !== printer.current ? printer.call(handler, this, args, true) : handler.apply(this, args)
  }
}
