// Checks a `mappings` string against ECMA-426. Decoders take any string and make garbage of a bad one.

import { describe } from '../source/errors.js'
import type { Position } from '../source/node.js'
import type { Problems } from './problem.js'

const ALPHABET = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/'
const DIGITS = new Int8Array(128).fill(-1)
for (let i = 0; i < ALPHABET.length; i++) DIGITS[ALPHABET.charCodeAt(i)] = i

/** The value of a base64 digit, or -1 for any other code unit. */
export function digitOf(unit: number): number {
  return unit < 128 ? DIGITS[unit] : -1
}

const COMMA = 44
const SEMICOLON = 59
export const FIELDS = ['generated column', 'source index', 'original line', 'original column', 'name index']
const LIMIT = 2 ** 31

export interface Extent {
  lines: number
  segments: number
  /** The last generated position that has a segment. */
  last: Position | undefined
  /** The mappings have no fault, so all their lines were read. */
  isSound: boolean
}

/** The rest of the map that some mappings belong to. */
export interface MappingsContext {
  sourceCount: number
  nameCount: number
  /** Where the mappings' section starts. */
  offset: Position
  problems: Problems
  /** Gets the generated columns of each line. */
  visit: ((columns: number[]) => void) | undefined
}

/** Stops at the first fault, since every later value is relative to the faulty one. */
export function checkMappings(mappings: string, context: MappingsContext): Extent {
  const { sourceCount, nameCount, offset, problems, visit } = context
  const values = [0, 0, 0, 0, 0]
  const extent: Extent = { lines: 1, segments: 0, last: undefined, isSound: false }
  const columns: number[] = []
  const here = (): Position => ({
    line: offset.line + extent.lines - 1,
    column: Math.max(values[0], 0) + (extent.lines === 1 ? offset.column : 0),
  })
  const fault = (code: string, what: string, at: number): Extent => {
    problems.error(code, `mappings has ${what}, at character ${at + 1}`, here())
    return extent
  }

  let fields = 0
  let value = 0
  let scale = 1
  let lastColumn = -1
  for (let at = 0; at <= mappings.length; at++) {
    const unit = at < mappings.length ? mappings.charCodeAt(at) : SEMICOLON
    if (unit === COMMA || unit === SEMICOLON) {
      if (scale > 1) return fault('invalid-vlq', 'a VLQ number that is cut short', at)
      if (fields === 1 || fields === 4 || fields === 5) {
        extent.segments++
        if (visit) columns.push(values[0])
        lastColumn = Math.max(lastColumn, values[0])
      } else if (fields > 0 || unit === COMMA || lastColumn >= 0) {
        return fault('invalid-segment', `a segment with ${fields} fields, not 1, 4 or 5`, at)
      }
      fields = 0
      if (unit === COMMA) continue
      visit?.(columns.splice(0))
      values[0] = lastColumn
      if (lastColumn >= 0) extent.last = here()
      if (at < mappings.length) extent.lines++
      values[0] = 0
      lastColumn = -1
      continue
    }

    const digit = digitOf(unit)
    if (digit < 0) return fault('invalid-vlq', `${describe(mappings[at])}, which is no base64 VLQ digit`, at)
    // Any number of zero digits is valid, by when `scale` may be infinite.
    if (digit & 31) value += (digit & 31) * scale
    if (value >= 2 * LIMIT) return fault('invalid-vlq', 'a VLQ number beyond 32 bits', at)
    scale *= 32
    if (digit & 32) continue

    if (fields === 5) return fault('invalid-segment', 'a segment with more than 5 fields', at)
    const total = values[fields] + (value === 1 ? -LIMIT : value & 1 ? -(value >>> 1) : value >>> 1)
    const count = fields === 1 ? sourceCount : fields === 4 ? nameCount : LIMIT
    if (total < 0 || total >= count) {
      const range = total < 0 ? 'is negative' : count === LIMIT ? 'is beyond 32 bits' : `is not below ${count}`
      return fault('out-of-range', `the ${FIELDS[fields]} ${total}, which ${range}`, at)
    }
    values[fields++] = total
    value = 0
    scale = 1
  }
  return { ...extent, isSound: true }
}
