// Reads a source map that came from elsewhere. Lines count from 1 and columns from 0.
//
// Each section of an index map gets a TraceMap of its own. Flattening them would allocate every line up to a section's
// offset, and let one section's last mapping run on into the next.

import { decodedMappings, type SourceMapSegment, TraceMap, traceSegment } from '@jridgewell/trace-mapping'
import type { Position } from '../source/node.js'
import { Source } from '../source/source.js'
import { isAfter, parseMap, type Section } from './parse-map.js'
import { type Problem, Problems } from './problem.js'

export interface Segment extends Position {
  /** Undefined where the text is unmapped. */
  source: Source | undefined
  originalLine: number
  originalColumn: number
  name: string | undefined
}

interface Part {
  offset: Position
  trace: TraceMap
  sources: Source[]
}

/** Faults that leave every mapping readable. */
const HARMLESS = ['version-as-text', 'invalid-file', 'invalid-ignore-list', 'section-order']

export function preventsReading({ severity, code }: Problem): boolean {
  return severity === 'error' ? !HARMLESS.includes(code) : code === 'too-large'
}

export class InputMap {
  readonly #parts: Part[]

  /** `owner` is the text that the map describes; the map's sources are relative to its name. */
  constructor(sections: Section[], owner?: Source) {
    this.#parts = sections
      .map((section) => readPart(section, owner))
      .sort((a, b) => a.offset.line - b.offset.line || a.offset.column - b.offset.column)
  }

  /** Throws if the map is unreadable, naming `owner` and the cause. */
  static read(map: unknown, owner?: Source): InputMap {
    const problems = new Problems()
    const sections = parseMap(map, problems)
    const fault = problems.list.find(preventsReading)
    if (fault) throw new Error(`cannot read the source map${owner ? ` of ${owner.name}` : ''}: ${fault.message}`)
    return new InputMap(sections, owner)
  }

  get sources(): Source[] {
    return this.#parts.flatMap((part) => part.sources)
  }

  /** The segment in force at a position, if its line has one. */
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
    if (!(index >= 0)) return
    const found = traceSegment(part.trace, index, column - (index === 0 ? part.offset.column : 0))
    return found ? segmentOf(part, index, found) : undefined
  }

  /** Visits the segments in order. `withEnds` adds an unmapped one where a section's start ends the mapping before. */
  forEach(visit: (segment: Segment) => void, withEnds = false): void {
    this.#parts.forEach((part, partIndex) => {
      const lines = decodedMappings(part.trace)
      if (withEnds && partIndex > 0 && lines[0][0]?.[0] !== 0) visit(segmentOf(part, 0, [0]))
      lines.forEach((segments, index) => {
        for (const segment of segments) visit(segmentOf(part, index, segment))
      })
    })
  }
}

/** Joined here, because TraceMap would make a root of "/" into "//", which starts a host name. */
export function rootedSources(map: Section['map']): (string | null)[] {
  const root = ((map.sourceRoot ?? '') as string).replace(/[^/]$/, '$&/')
  return (map.sources as (string | null)[]).map((name) =>
    name == null || /^[a-z][\w+.-]*:/i.test(name) ? name : root + name,
  )
}

function readPart({ offset, map }: Section, owner: Source | undefined): Part {
  const contents = map.sourcesContent as (string | null)[] | undefined
  const ignoreList = map.ignoreList ?? map.x_google_ignoreList
  const ignored = new Set(Array.isArray(ignoreList) ? ignoreList : [])
  const rooted = rootedSources(map)
  const trace = new TraceMap(
    { version: 3, sources: rooted, names: (map.names ?? []) as string[], mappings: map.mappings as string },
    owner?.name.replaceAll('\\', '/'),
  )
  const sources = rooted.map((name, index) => {
    const ignore = ignored.has(index) || owner?.ignore
    // With nothing to be relative to, a name stays as its map spells it.
    const resolved = name == null ? '' : owner ? trace.resolvedSources[index] : name
    return new Source(resolved, contents?.[index] ?? undefined, { ignore })
  })
  return { offset, trace, sources }
}

function segmentOf({ offset, trace, sources }: Part, index: number, segment: Readonly<SourceMapSegment>): Segment {
  const [column, source, originalLine = 0, originalColumn = 0, name] = segment
  return {
    line: offset.line + index,
    column: column + (index === 0 ? offset.column : 0),
    source: source === undefined ? undefined : sources[source],
    originalLine: originalLine + 1,
    originalColumn,
    name: name === undefined ? undefined : trace.names[name],
  }
}
