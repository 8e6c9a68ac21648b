// Reads `rangeMappings`: for each generated line, the indexes of those of its segments that map character for character.

import { describe, isCount } from '../source/errors.js'
import { digitOf } from './encoded-mappings.js'
import { Field, type SegmentTable } from './segment-table.js'

/** Decoded, the field has an array of indexes for each line. */
export type RangeMappings = string | readonly (readonly number[])[]

/** Takes a line from 0 and an index on it, and returns what is wrong with them. */
type Visit = (line: number, index: number) => string | undefined

export function areDecodedRanges(ranges: unknown): boolean {
  const isFaulty = (line: unknown): boolean => !Array.isArray(line) || line.findIndex((index) => !isCount(index)) >= 0
  return Array.isArray(ranges) && ranges.findIndex(isFaulty) < 0
}

/**
 * Marks the ranges of the section that starts at the row `start` and the generated line `firstLine`. Its rows must
 * still be in the order of `mappings`. If there is a fault, it marks none and returns the fault.
 */
export function markRanges(
  ranges: RangeMappings,
  table: SegmentTable,
  start: number,
  firstLine: number,
): string | undefined {
  // The rows of the line that was visited last.
  let lastLine = -1
  let from = start
  let to = start
  const mark: Visit = (line, index) => {
    if (line !== lastLine) {
      from = to
      while (from < table.length && table.get(from, Field.Line) < firstLine + line) from++
      to = table.endOfLine(from, firstLine + line)
      lastLine = line
    }
    if (index >= to - from) return `the index ${index} for a line with ${to - from} segments`
    if (table.get(from + index, Field.IsRange)) return `the index ${index} twice in one line`
    table.set(from + index, Field.IsRange, 1)
    return undefined
  }
  const fault = typeof ranges === 'string' ? visitEncoded(ranges, mark) : visitDecoded(ranges, mark)
  if (fault) for (let row = start; row < table.length; row++) table.set(row, Field.IsRange, 0)
  return fault
}

function visitDecoded(lines: Exclude<RangeMappings, string>, visit: Visit): string | undefined {
  for (const [line, indexes] of lines.entries()) {
    for (const index of indexes) {
      const fault = visit(line, index)
      if (fault) return fault
    }
  }
  return undefined
}

/** Each index is a VLQ with no sign, relative to the one before it on the line. */
function visitEncoded(text: string, visit: Visit): string | undefined {
  const placed = (fault: string, at: number): string => `${fault}, at character ${at + 1}`
  for (let at = 0, line = 0, index = 0; at < text.length; ) {
    if (text[at] === ';') {
      at++
      line++
      index = 0
      continue
    }
    const start = at
    let value = 0
    for (let digit = 32, scale = 1; digit >= 32; scale *= 32, at++) {
      if (at === text.length || text[at] === ';') return placed('a VLQ number that is cut short', at)
      digit = digitOf(text.charCodeAt(at))
      if (digit < 0) return placed(`${describe(text[at])}, which is no base64 VLQ digit`, at)
      if (digit & 31) value += (digit & 31) * scale
      if (value >= 2 ** 32) return placed('a VLQ number beyond 32 bits', at)
    }
    index += value
    const fault = visit(line, index)
    if (fault) return placed(fault, start)
  }
  return undefined
}
