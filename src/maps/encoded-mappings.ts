// Reads a `mappings` string. The usual decoders take any string, and make garbage of a bad one.

import { Char } from '../javascript/characters.js'
import { describe } from '../source/errors.js'
import type { Problems } from './problem.js'
import type { SectionReader } from './section-reader.js'

export const ALPHABET = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/'
const DIGITS = new Int8Array(128).fill(-1)
for (let i = 0; i < ALPHABET.length; i++) DIGITS[ALPHABET.charCodeAt(i)] = i

/** The value of a base64 digit, or -1 for any other code unit. */
export function digitOf(unit: number): number {
  return unit < 128 ? DIGITS[unit] : -1
}

export function countEncodedLines(mappings: string): number {
  let count = 1
  for (let at = mappings.indexOf(';'); at >= 0; at = mappings.indexOf(';', at + 1)) count++
  return count
}

export function countEncodedSegments(mappings: string): number {
  let count = 0
  for (let at = 0, wasSeparator = true; at < mappings.length; at++) {
    const unit = mappings.charCodeAt(at)
    const isSeparator = unit === Char.Comma || unit === Char.Semicolon
    if (wasSeparator && !isSeparator) count++
    wasSeparator = isSeparator
  }
  return count
}

/** Returns false at a malformed number or segment, and stops there, since every later value is relative to that one. */
export function readEncodedMappings(mappings: string, reader: SectionReader, problems: Problems): boolean {
  // A value that is out of range stays in its total, as the map's encoder counted from it.
  const totals = [0, 0, 0, 0, 0]
  const worded = (what: string, at: number): string => `mappings has ${what}, at character ${at + 1}`
  const report = (code: string, what: string, line: number, at: number): void =>
    problems.error(code, worded(what, at), reader.positionOf(line, totals[0]))
  const refuse = (code: string, what: string, line: number, at: number): false => {
    problems.refuse(code, worded(what, at), reader.positionOf(line, totals[0]))
    return false
  }

  let line = 0
  let fields = 0
  let value = 0
  let scale = 1
  for (let at = 0; at <= mappings.length; at++) {
    const unit = at < mappings.length ? mappings.charCodeAt(at) : Char.Semicolon
    const digit = digitOf(unit)
    if (digit >= 0) {
      // Any number of zero digits is valid, by when `scale` may be infinite.
      if (digit & 31) value += (digit & 31) * scale
      if (digit & 32) {
        scale *= 32
        continue
      }
      if (value >= 2 ** 32) return refuse('invalid-vlq', 'a VLQ number beyond 32 bits', line, at)
      if (fields === 5) return refuse('invalid-segment', 'a segment with more than 5 fields', line, at)
      totals[fields++] += value === 1 ? -(2 ** 31) : value & 1 ? -(value >>> 1) : value >>> 1
      value = 0
      scale = 1
      continue
    }

    if (unit !== Char.Comma && unit !== Char.Semicolon) {
      return refuse('invalid-vlq', `${describe(mappings[at])}, which is no base64 VLQ digit`, line, at)
    }
    if (scale > 1) return refuse('invalid-vlq', 'a VLQ number that is cut short', line, at)
    if (fields === 1 || fields >= 4) {
      const fault = reader.add(line, totals, fields)
      if (fault !== undefined) report('out-of-range', fault, line, at - 1)
    } else if (fields > 0) {
      return refuse('invalid-segment', `a segment with ${fields} fields, not 1, 4 or 5`, line, at)
    } else if (unit === Char.Comma || (at > 0 && mappings.charCodeAt(at - 1) === Char.Comma)) {
      report('invalid-segment', 'a segment with 0 fields, not 1, 4 or 5', line, at)
    }
    fields = 0
    if (unit === Char.Semicolon) {
      totals[0] = 0
      line++
    }
  }
  return true
}
