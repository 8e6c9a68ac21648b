// What is shared with the package astring: its handlers, to recognise them, and its table of precedences.

import * as astring from 'astring'
import { PRECEDENCES, Rank } from '../estree/syntax/parentheses.js'

/** Where a bundler makes `astring` an alias of this entry, the import leads back here, and holds nothing yet. */
function imported<Value>(read: (exports: Record<string, unknown>) => unknown): Value | undefined {
  try {
    return read(astring) as Value | undefined
  } catch {}
}

export const THEIR_GENERATOR = imported<Record<string, unknown>>((exports) => exports.GENERATOR)

export const EXPRESSIONS_PRECEDENCE = imported<Record<string, number>>((exports) => exports.EXPRESSIONS_PRECEDENCE) ?? {
  ...PRECEDENCES,
}

export const NEEDS_PARENTHESES: number = Rank.Always
