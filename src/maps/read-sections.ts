// Reads the mappings of all of a map's sections into one table, unless the map is past the limits.

import type { Position } from '../source/node.js'
import { countDecodedSegments, readDecodedMappings } from './decoded-mappings.js'
import { countEncodedLines, countEncodedSegments, readEncodedMappings } from './encoded-mappings.js'
import type { Problems } from './problem.js'
import { markRanges, type RangeMappings } from './range-mappings.js'
import { SectionReader, type Share } from './section-reader.js'
import { Field, NONE, SECTION_START, SegmentTable } from './segment-table.js'

/** A map that is no index map, with its mappings still unread. */
export interface Section {
  /** What stands before the names of its fields in a message, such as `sections[0].map.`. */
  path: string
  /** The generated position at which the section starts. */
  offset: Position
  sourceShare: Share
  nameShare: Share
  mappings: string | readonly unknown[]
  ranges: RangeMappings | undefined
}

// The map of a 9 MB program has a tenth as many lines and segments, or fewer.
export const MOST_LINES = 10_000_000
export const MOST_SEGMENTS = 20_000_000
const MOST_COLUMNS = 2 ** 30

/** The characters of a segment that has a source, with its comma, and of one that has none. */
const SHORTEST_MAPPED = 5
const SHORTEST_UNMAPPED = 2

export const isAfter = (a: Position, b: Position): boolean =>
  a.line > b.line || (a.line === b.line && a.column > b.column)

/** The table can be relied on only if `problems` has no obstacle afterwards. */
export function readSections(sections: readonly Section[], problems: Problems): SegmentTable {
  const limit = passedLimit(sections)
  if (limit) {
    problems.refuseAsTooLarge(`the map is too large: the limit is ${limit}`)
    return new SegmentTable(0)
  }
  // The table grows if many segments have no source.
  const guess = sum(sections, (text) => Math.ceil(text.length / SHORTEST_MAPPED), countDecodedSegments)
  const table = new SegmentTable(Math.min(guess, MOST_SEGMENTS) + sections.length)
  const starts = sections.map((section, index) => readSection(section, sections[index - 1], table, problems))
  return problems.countOf('section-order') > 0 ? inOrder(sections, starts, table) : table
}

function passedLimit(sections: readonly Section[]): string | undefined {
  let allLines = 0
  for (const { mappings, offset } of sections) {
    const lines = typeof mappings === 'string' ? countEncodedLines(mappings) : mappings.length
    allLines += lines
    if (Math.max(allLines, offset.line - 1 + lines) > MOST_LINES) return `${MOST_LINES} lines`
    if (offset.column > MOST_COLUMNS) return `${MOST_COLUMNS} columns for a section's offset`
  }
  // Most maps are too short to need a count.
  const most = sum(sections, (text) => Math.ceil(text.length / SHORTEST_UNMAPPED), countDecodedSegments)
  const isPast = most > MOST_SEGMENTS && sum(sections, countEncodedSegments, countDecodedSegments) > MOST_SEGMENTS
  return isPast ? `${MOST_SEGMENTS} segments` : undefined
}

function sum(
  sections: readonly Section[],
  ofEncoded: (text: string) => number,
  ofDecoded: (lines: readonly unknown[]) => number,
): number {
  let total = 0
  for (const { mappings } of sections) total += typeof mappings === 'string' ? ofEncoded(mappings) : ofDecoded(mappings)
  return total
}

/** Returns the section's first row. */
function readSection(section: Section, previous: Section | undefined, table: SegmentTable, problems: Problems): number {
  const { path, offset, mappings, ranges } = section
  if (previous) {
    // A section with no mapping covers nothing, so the next may start where it does.
    const last = table.length - 1
    const hasMapping = last >= 0 && table.get(last, Field.Source) !== SECTION_START
    if (hasMapping && !isAfter(previous.offset, offset) && table.isAfter(last, offset.line, offset.column - 1)) {
      reportOrder(path.slice(0, -'.map.'.length), offset, problems)
    }
    markStart(table, offset)
  }
  const start = table.length
  const reader = new SectionReader(table, offset, section.sourceShare, section.nameShare)
  const isRead =
    typeof mappings === 'string'
      ? readEncodedMappings(mappings, reader, problems)
      : readDecodedMappings(mappings, reader, problems)
  const fault = ranges && isRead && markRanges(ranges, table, start, offset.line)
  if (fault) problems.error('invalid-range-mappings', `${path}rangeMappings has ${fault}`)
  if (!reader.isTidy) table.tidy(start)
  return start
}

export function reportOrder(name: string, offset: Position, problems: Problems): void {
  problems.error('section-order', `${name} does not start after the section before it`, offset)
}

function markStart(table: SegmentTable, { line, column }: Position): void {
  table.add(line, column, SECTION_START, 0, 0, NONE)
}

/** Sorts the sections by their offsets, and cuts each where the next starts. */
function inOrder(sections: readonly Section[], starts: number[], table: SegmentTable): SegmentTable {
  const parts = sections
    .map(({ offset }, index) => ({ offset, start: starts[index], end: (starts[index + 1] ?? table.length + 1) - 1 }))
    .sort((a, b) => a.offset.line - b.offset.line || a.offset.column - b.offset.column)
  const sorted = new SegmentTable(table.length)
  for (let [index, { offset, start, end }] of parts.entries()) {
    const next = parts[index + 1]?.offset
    while (next && end > start && table.isAfter(end - 1, next.line, next.column - 1)) end--
    if (index > 0) markStart(sorted, offset)
    sorted.addRows(table, start, end)
  }
  return sorted
}
