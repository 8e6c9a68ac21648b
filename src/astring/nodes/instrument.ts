// Wraps handlers so that the tracker hears when each starts and ends.
//
// Handlers reach each other through `this`, through `state.generator` or through a variable, and may keep private
// fields on `this`. Only the generator's own object serves all of those, so a custom one has its handlers swapped for
// the length of the call.

import * as astring from 'astring'
import { GENERATOR } from '../generator.js'
import type { State } from '../state.js'
import type { TreeNode } from '../tree.js'
import type { Generator } from '../types.js'
import { wrapOperation } from './chains.js'
import { PLAIN, SHAPES } from './shapes.js'
import { TRACKER, type Tracker } from './tracker.js'

type Handler = (this: unknown, node: TreeNode, state: State, ...rest: unknown[]) => unknown
type Handlers = Record<string, Handler>

const DEFAULTS = { ...GENERATOR } as unknown as Handlers
const DEFAULT_HANDLERS = Object.values(DEFAULTS)
/** Their default handlers write one chunk, with the node as its origin, which tells the tracker enough. */
const SELF_MAPPING = ['Identifier', 'PrivateIdentifier', 'Literal', 'ThisExpression', 'Super']

const wrappers = new WeakSet<Handler>()
let trackedDefaults: Generator | undefined

export function withTracking(state: State, body: () => void): void {
  if (state.generator === GENERATOR && isUnchanged(GENERATOR as unknown as Handlers)) {
    trackedDefaults ??= Object.fromEntries(
      Object.entries(DEFAULTS).map(([type, handler]) => [
        type,
        isSelfMapping(type, handler) ? handler : wrapDefault(type, handler),
      ]),
    ) as unknown as Generator
    state.generator = trackedDefaults
    body()
    return
  }
  if (Object.isFrozen(state.generator) && Object.getPrototypeOf(state.generator) === Object.prototype) {
    state.generator = { ...state.generator }
  }
  const swaps: (() => void)[] = []
  try {
    // Custom handlers often call `GENERATOR.Type(node, state)`, which makes it `this` from there on down.
    swap(GENERATOR, swaps)
    swap(astring.GENERATOR, swaps)
    for (let holder = state.generator; holder && holder !== Object.prototype; holder = Object.getPrototypeOf(holder)) {
      swap(holder, swaps)
    }
    body()
  } finally {
    for (const restore of swaps) restore()
  }
}

/** Runs on every call, where `Object.values` would be a tenth of the time for a small program. */
function isUnchanged(handlers: Handlers): boolean {
  let count = 0
  for (const type in handlers) if (handlers[type] !== DEFAULT_HANDLERS[count++]) return false
  return count === DEFAULT_HANDLERS.length
}

function isSelfMapping(type: string, handler: Handler): boolean {
  return handler === DEFAULTS[type] && SELF_MAPPING.includes(type)
}

function isOperation(type: string, handler: Handler): boolean {
  return handler === DEFAULTS[type] && (type === 'BinaryExpression' || type === 'LogicalExpression')
}

function swap(generator: object, swaps: (() => void)[]): void {
  const holder = generator as Handlers
  for (const [key, { value, writable }] of Object.entries(Object.getOwnPropertyDescriptors(holder))) {
    if (typeof value !== 'function' || !writable || key === 'constructor') continue
    if (wrappers.has(value) || isSelfMapping(key, value)) continue
    const wrapper = isOperation(key, value) ? wrapDefault(key, value) : wrap(key, value)
    wrappers.add(wrapper)
    holder[key] = wrapper
    swaps.push(() => {
      if (holder[key] === wrapper) holder[key] = value
    })
  }
}

/** The lean form, for speed and for the depth of the stack. */
function wrapDefault(type: string, handler: Handler): Handler {
  const shape = SHAPES[type] ?? PLAIN
  if (isOperation(type, handler)) return wrapOperation(handler as never, shape) as Handler
  return function (node, state) {
    const tracker = state[TRACKER] as Tracker
    const outer = tracker.enter(node, shape)
    handler.call(this, node, state)
    tracker.exit(outer)
  }
}

/** The function may be a helper method, or be called with another state, more arguments or for its result. */
function wrap(key: string, handler: Handler): Handler {
  const shape = Object.hasOwn(SHAPES, key) ? (SHAPES[key] ?? PLAIN) : PLAIN
  const isHandler = /^[A-Z]/.test(key)
  return function (...args) {
    const tracker = args[1]?.[TRACKER]
    const type = args[0]?.type
    const outer = tracker && (isHandler ? type !== undefined : type === key) && tracker.enter(args[0], shape)
    try {
      return handler.apply(this, args)
    } finally {
      if (outer) tracker.exit(outer)
    }
  }
}
