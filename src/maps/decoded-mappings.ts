// Reads mappings that are arrays of numbers, which bundlers' plugins pass to save encoding them. All their fields count
// from 0, and none is relative to another. The standard has only strings.

import { describe } from '../source/errors.js'
import type { Problems } from './problem.js'
import { FIELDS, type SectionReader } from './section-reader.js'

export function countDecodedSegments(lines: readonly unknown[]): number {
  return lines.reduce<number>((count, line) => count + (Array.isArray(line) ? line.length : 0), 0)
}

/** Returns false at a malformed line or segment, and stops there. */
export function readDecodedMappings(lines: readonly unknown[], reader: SectionReader, problems: Problems): boolean {
  const refuse = (message: string): false => {
    problems.refuse('invalid-mappings', message)
    return false
  }
  for (let line = 0; line < lines.length; line++) {
    const segments = lines[line]
    if (!Array.isArray(segments)) {
      return refuse(`mappings[${line}] must be an array of segments, but is ${describe(segments)}`)
    }
    for (let index = 0; index < segments.length; index++) {
      const segment = segments[index]
      const malformation = malformationOf(segment)
      if (malformation) return refuse(`mappings[${line}][${index}] ${malformation}`)
      const fault = segment.length === 0 ? 'no fields' : reader.add(line, segment, segment.length)
      if (fault) problems.error('invalid-mappings', `mappings[${line}][${index}] has ${fault}`)
    }
  }
  return true
}

function malformationOf(segment: unknown): string | undefined {
  if (!Array.isArray(segment) || segment.length === 2 || segment.length === 3 || segment.length > 5) {
    return `must be an array of 1, 4 or 5 numbers, but is ${describe(segment)}`
  }
  for (let field = 0; field < segment.length; field++) {
    const value = segment[field]
    if (!Number.isInteger(value)) return `has the ${FIELDS[field]} ${describe(value)}, which is no whole number`
  }
  return undefined
}
