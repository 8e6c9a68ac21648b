// Mappings as arrays of numbers, which bundlers' plugins pass to save encoding them. The standard has only strings.

import { encodeRangeMappings, type SourceMapSegment } from '@jridgewell/sourcemap-codec'
import { describe, isCount } from '../source/errors.js'
import { type Extent, FIELDS, type MappingsContext } from './check-mappings.js'

/** The segments of each generated line. All their fields count from 0, and none is relative to another. */
export type DecodedMappings = readonly (readonly SourceMapSegment[])[]

/** Counts without reading a segment, so that a map past the limits is refused at once. */
export function countSegments(lines: readonly unknown[]): number {
  return lines.reduce<number>((count, line) => count + (Array.isArray(line) ? line.length : 0), 0)
}

/** As `checkMappings`, for decoded mappings. */
export function checkDecodedMappings(lines: readonly unknown[], context: MappingsContext): Extent {
  const { offset, problems, visit } = context
  const extent: Extent = { lines: lines.length, segments: 0, last: undefined, isSound: false }
  for (const [index, line] of lines.entries()) {
    const fault = faultOfLine(line, context)
    if (fault) {
      problems.error('invalid-mappings', `mappings[${index}]${fault}`)
      return extent
    }
    const columns = (line as SourceMapSegment[]).map(([column]) => column)
    visit?.(columns)
    if (columns.length === 0) continue
    extent.segments += columns.length
    const column = columns.reduce((a, b) => Math.max(a, b)) + (index === 0 ? offset.column : 0)
    extent.last = { line: offset.line + index, column }
  }
  return { ...extent, isSound: true }
}

/** The rest of a message that starts with the line's place in `mappings`. */
function faultOfLine(line: unknown, { sourceCount, nameCount }: MappingsContext): string | undefined {
  if (!Array.isArray(line)) return ` must be an array of segments, but is ${describe(line)}`
  for (const [index, segment] of line.entries()) {
    if (!Array.isArray(segment) || (segment.length !== 1 && segment.length !== 4 && segment.length !== 5)) {
      return `[${index}] must be an array of 1, 4 or 5 numbers, but is ${describe(segment)}`
    }
    for (let field = 0; field < segment.length; field++) {
      const value: unknown = segment[field]
      const count = field === 1 ? sourceCount : field === 4 ? nameCount : Infinity
      if (isCount(value) && value < count) continue
      const reason = isCount(value) ? `is not below ${count}` : 'is no whole number from 0 that fits 32 bits'
      return `[${index}] has the ${FIELDS[field]} ${describe(value)}, which ${reason}`
    }
  }
  return undefined
}

/** A copy with each line sorted by column, as decoding a string gives. The caller may go on to change its arrays. */
export function sortedCopy(lines: DecodedMappings): DecodedMappings {
  return lines.map((line) => line.map((segment) => segment.slice() as SourceMapSegment).sort((a, b) => a[0] - b[0]))
}

/** Encodes `rangeMappings` if it is decoded, as an array of segments' indexes for each line. Anything else stays. */
export function encodedRanges(ranges: unknown): unknown {
  const isIndexes = (line: unknown): boolean => Array.isArray(line) && Array.from(line).every(isCount)
  if (!Array.isArray(ranges) || ranges.findIndex((line) => !isIndexes(line)) >= 0) return ranges
  return encodeRangeMappings(ranges.map((line: number[]) => [...line].sort((a, b) => a - b)))
}
