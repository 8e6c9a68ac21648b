// Works out the source, position and name that an origin stands for.

import { fail, isCount } from '../source/errors.js'
import type { Located } from '../source/node.js'
import { Source } from '../source/source.js'
import { Span } from '../source/span.js'
import { lastToken } from '../source/tokens.js'

/** Where text came from: a span, or any node. */
export type Origin = Span | Located | object

/** Reads a parser's node. The offsets are in the writer's `source`, and `end` is past the last character. */
export type Locate<Node> = (
  node: Node,
) => readonly [start: number, end?: number | undefined, name?: string | undefined] | Span | null | undefined

/** A position in a source, or nowhere if `source` is undefined. The line counts from 1 and the column from 0. */
export interface Place {
  source: Source | undefined
  line: number
  column: number
  name: string | undefined
}

export const nowhere = (): Place => ({ source: undefined, line: 0, column: 0, name: undefined })

export class Origins {
  /** The source of origins that name none. */
  source: Source | undefined
  /** The other sources, by name. A writer shares them with its forks. */
  #byName: Map<string, Source> | undefined
  /** Reused for each result, since an object for each mapping is much of what makes maps slow. */
  readonly #found = nowhere()

  constructor(source: Source | string | undefined, sources: readonly Source[] | undefined) {
    if (sources != null) {
      for (const each of [sources].flat())
        this.add(each instanceof Source ? each : fail('each of sources', 'a Source', each))
    }
    if (source != null) this.source = this.sourceOf(source)
  }

  fork(): Origins {
    const fork = new Origins(this.source, undefined)
    fork.#byName = this.#byName ??= new Map()
    return fork
  }

  add(source: Source): Source {
    this.#byName ??= new Map()
    this.#byName.set(source.name, source)
    return source
  }

  /** A name that is not known stands for a source with no text. */
  sourceOf(given: Source | string): Source {
    if (typeof given !== 'string') return given instanceof Source ? given : fail('source', 'a Source or a name', given)
    if (given === this.source?.name) return this.source
    return this.#byName?.get(given) ?? this.add(new Source(given))
  }

  /** The place of a span or a node, with its name. The result is reused by the next call. */
  find(origin: Located): Place | undefined {
    const place = origin instanceof Span ? this.#atOffset(origin.source, origin.start) : this.findNode(origin)
    if (place && place.name === undefined) {
      const { name } = origin
      if (typeof name === 'string') place.name = name
    }
    return place
  }

  /** The same for a node, with only the name that its `loc` gives. */
  findNode(node: Located): Place | undefined {
    const { loc } = node
    const source = this.sourceIn(loc)
    const position = loc?.start
    const name = loc?.identifierName
    if (position == null) return this.#atOffset(source, node.start ?? node.range?.[0], name)
    if (typeof position.offset === 'number' && source?.text !== undefined)
      return this.#atOffset(source, position.offset, name)
    const { line, column } = position
    if (!isCount(line) || line < 1 || !isCount(column)) return undefined
    if (source === undefined) throw new NoSourceError()
    return this.#at(source, line, column, name)
  }

  sourceIn(loc: Located['loc']): Source | undefined {
    const file = loc?.source || loc?.filename
    return typeof file === 'string' ? this.sourceOf(file) : this.source
  }

  #atOffset(source: Source | undefined, offset: unknown, name?: unknown): Place | undefined {
    if (source?.text === undefined || !Number.isInteger(offset) || (offset as number) < 0) return undefined
    const line = source.lineAt(source.expectOffset(offset as number))
    return this.#at(source, line, (offset as number) - source.starts[line - 1], name)
  }

  #at(source: Source, line: number, column: number, name: unknown): Place {
    const found = this.#found
    found.source = source
    found.line = line
    found.column = column
    found.name = typeof name === 'string' ? name : undefined
    return found
  }
}

export class NoSourceError extends TypeError {
  constructor() {
    super('the source option must be a Source or a name, as an origin has no loc.source, but got undefined')
  }
}

/**
 * Where an origin that starts at the offset `start` ends. If its own offset is another, a transform has copied `loc`
 * to it, and that decides.
 */
export function endOf(origin: Located, source: Source, start: number): number {
  let end = origin.start === start ? origin.end : undefined
  if (end == null) {
    const position = origin.loc?.end
    if (!position) end = origin.range?.[1] ?? start
    else end = typeof position.offset === 'number' ? position.offset : source.offsetOf(position.line, position.column)
  }
  return end > start ? Math.min(end, (source.text as string).length) : start
}

/** The text that an origin at `place` covers, if that is known. */
export function spanOf(origin: Located, { source, line, column, name }: Place): Span | undefined {
  if (origin instanceof Span) return origin
  const start = source?.offsetOf(line, column) ?? -1
  return start < 0 ? undefined : source?.span(start, endOf(origin, source, start), name)
}

/** The last token of an origin at `place`, or with no text its last character. With no end, it is `place` itself. */
export function endPlaceOf(origin: Located, place: Place): Place {
  const span = spanOf(origin, place)
  if (span) {
    const { source, start, end } = span
    if (start === end) return place
    return { source, ...source.positionAt(lastToken(source.text as string, start, end)), name: undefined }
  }
  let { line, column } = origin.loc?.end ?? place
  if (!isCount(line) || !isCount(column) || (line - place.line || column - place.column) <= 0) return place
  // The last character is a line end, whose column is not known.
  if (column === 0) column = --line === place.line ? place.column : 0
  else column--
  return { source: place.source, line, column, name: undefined }
}

/** The line on which an origin at `place` ends. */
export function lastLineOf(origin: Located, { source, line }: Place): number {
  const position = origin.loc?.end
  const end = position ? position.offset : (origin.end ?? origin.range?.[1])
  return source?.text !== undefined && isCount(end) ? source.lineAt(end) : (position?.line ?? line)
}
