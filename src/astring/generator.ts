// GENERATOR, whose handlers are ways into the printer.

import type { NodeFunction } from '../estree/printer/verbs.js'
import { JAVASCRIPT } from '../estree/syntax/javascript.js'
import { type Handler, OWN_HANDLERS, printerOf } from './routing-printer.js'
import { THEIR_GENERATOR } from './theirs.js'

/** @internal Our handler for each of the printer's functions. */
export const ENTRIES = new Map<NodeFunction | undefined, Handler>()

function entryTo(print: NodeFunction): Handler {
  return function (node, state) {
    printerOf(state).delegated(print, node, this)
  }
}

/** In astring's order, and with what a program has put on astring's object before this module was loaded. */
function makeHandlers(): Record<string, unknown> {
  const handlers = { ...THEIR_GENERATOR }
  for (const [type, print] of JAVASCRIPT.functions) {
    const theirs = THEIR_GENERATOR?.[type] as Handler | undefined
    // Each of astring's own has the name of a type that it handles, or after minifying a very short one.
    if (theirs && THEIR_GENERATOR?.[theirs.name] !== theirs && !/^[\w$]{1,3}$/.test(theirs.name)) continue
    const entry = ENTRIES.get(print) ?? entryTo(print)
    ENTRIES.set(print, entry)
    OWN_HANDLERS.set(entry, print)
    if (theirs) OWN_HANDLERS.set(theirs, print)
    handlers[type] = entry
  }
  // A copy is laid out for fast reading, which an object that grew field by field is not.
  return { ...handlers }
}

/** @internal The object that is exported as `GENERATOR`. */
export const HANDLERS = makeHandlers()
const DEFAULTS = Object.values(HANDLERS)
const isAllOurs = DEFAULTS.length === JAVASCRIPT.functions.size && DEFAULTS.every((each) => OWN_HANDLERS.has(each))

/** @internal Runs on every call, where `Object.values` would be a tenth of the time for a small program. */
export function isUnchanged(): boolean {
  let count = 0
  for (const type in HANDLERS) if (HANDLERS[type] !== DEFAULTS[count++]) return false
  return count === DEFAULTS.length && isAllOurs
}
