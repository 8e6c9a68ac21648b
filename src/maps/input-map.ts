// Reads a source map that came from elsewhere. Lines count from 1 and columns from 0.
//
// Each section of an index map is decoded on its own. Flattening them would allocate every line up to a section's
// offset, and let one section's last mapping run on into the next.

import { decodedMappings, type SourceMapSegment, TraceMap } from '@jridgewell/trace-mapping'
import type { Position } from '../source/node.js'
import { Source } from '../source/source.js'
import { resolveName } from './names.js'
import { isAfter, type ParsedMap, parseMap, type Section } from './parse-map.js'
import type { Problem } from './problem.js'

export interface Segment extends Position {
  /** Undefined where the text is unmapped. */
  source: Source | undefined
  originalLine: number
  originalColumn: number
  name: string | undefined
}

interface Part {
  offset: Position
  lines: readonly (readonly SourceMapSegment[])[]
  names: string[]
  sources: Source[]
}

/** Faults that leave every mapping readable. */
const HARMLESS = ['version-as-text', 'invalid-file', 'invalid-ignore-list', 'section-order']

export function preventsReading({ severity, code }: Problem): boolean {
  return severity === 'error' ? !HARMLESS.includes(code) : code === 'too-large'
}

export class InputMap {
  readonly #parts: Part[]

  /** `owner` is the text that the map describes; the map's sources are relative to its name. Throws if unreadable. */
  constructor({ sections, problems }: ParsedMap, owner?: Source) {
    const fault = problems.list.find(preventsReading)
    if (fault) throw new Error(`cannot read the source map${owner ? ` of ${owner.name}` : ''}: ${fault.message}`)
    this.#parts = sections
      .map((section) => readPart(section, owner))
      .sort((a, b) => a.offset.line - b.offset.line || a.offset.column - b.offset.column)
  }

  /** Takes an object or JSON text. A map that has been read already is taken as it is. */
  static read(map: unknown, owner?: Source): InputMap {
    return map instanceof InputMap ? map : new InputMap(parseMap(map), owner)
  }

  get sources(): Source[] {
    return this.#parts.flatMap((part) => part.sources)
  }

  /** The segment in force at a position, if its line has one. Of two in one place it is the later, as in Node. */
  segmentAt(line: number, column: number): Segment | undefined {
    const parts = this.#parts
    // The last section that starts at or before the position.
    let low = 0
    for (let high = parts.length - 1; low < high; ) {
      const middle = (low + high + 1) >> 1
      if (isAfter(parts[middle].offset, { line, column })) high = middle - 1
      else low = middle
    }
    const part = parts[low]
    const index = line - part?.offset.line
    const segments = part?.lines[index]
    const found = segments && lastUpTo(segments, column - (index === 0 ? part.offset.column : 0))
    return found && segmentOf(part, index, found)
  }

  /** Fits a map that counts a byte order mark to the text without it. */
  dropByteOrderMark(): void {
    for (const part of this.#parts) {
      if (part.offset.line === 1) part.offset = { line: 1, column: part.offset.column - 1 }
    }
  }

  /** Visits the segments in order. `withEnds` adds an unmapped one where a section's start ends the mapping before. */
  forEach(visit: (segment: Segment) => void, withEnds = false): void {
    this.#parts.forEach((part, partIndex) => {
      const { lines } = part
      if (withEnds && partIndex > 0 && lines[0][0]?.[0] !== 0) visit(segmentOf(part, 0, [0]))
      lines.forEach((segments, index) => {
        for (const segment of segments) visit(segmentOf(part, index, segment))
      })
    })
  }
}

function readPart({ offset, sources, names, mappings }: Section, owner: Source | undefined): Part {
  return {
    offset,
    lines: decodedMappings(new TraceMap({ version: 3, sources: [], names: [], mappings })),
    names,
    // With nothing to be relative to, a name stays as its map spells it.
    sources: sources.map(
      ({ name, text, ignore }) =>
        new Source(owner ? resolveName(owner.name, name) : name, text, { ignore: ignore || owner?.ignore }),
    ),
  }
}

function lastUpTo(segments: readonly SourceMapSegment[], column: number): SourceMapSegment | undefined {
  let low = 0
  for (let high = segments.length; low < high; ) {
    const middle = (low + high) >> 1
    if (segments[middle][0] <= column) low = middle + 1
    else high = middle
  }
  return low === 0 ? undefined : segments[low - 1]
}

function segmentOf({ offset, names, sources }: Part, index: number, segment: Readonly<SourceMapSegment>): Segment {
  const [column, source, originalLine = 0, originalColumn = 0, name] = segment
  return {
    line: offset.line + index,
    column: column + (index === 0 ? offset.column : 0),
    source: source === undefined ? undefined : sources[source],
    originalLine: originalLine + 1,
    originalColumn,
    name: name === undefined ? undefined : names[name],
  }
}
