// Works out the source, position and name that an origin stands for.

import { fail } from '../source/errors.js'
import {
  decidingOffsetOf,
  endOf,
  isPosition,
  type Located,
  nameOf,
  ownEndOf,
  ownStartOf,
  type Position,
  sourceNameOf,
} from '../source/node.js'
import { Point } from '../source/point.js'
import { Source } from '../source/source.js'
import { Span } from '../source/span.js'
import { lastToken } from '../source/tokens.js'
import { expectName, refuseOffsets, refuseOtherParser } from './mistakes.js'
import { SourceList } from './source-list.js'

/** Where text came from: a span, or any node. */
export type Origin = Span | Located | object

/** A position in a source, or nowhere if `source` is undefined. The line counts from 1 and the column from 0. */
export interface Place {
  source: Source | undefined
  line: number
  column: number
  name: string | undefined
}

export const nowhere = (): Place => ({ source: undefined, line: 0, column: 0, name: undefined })

export class Origins {
  #source: Source | undefined
  #listed: SourceList | undefined
  /** The other sources that have been met, by name. A writer shares them with its forks. */
  #byName: Map<string, Source> | undefined
  /** The nodes whose offsets the printer has found to be those of another text. They have no place. */
  #snippets: WeakSet<Located> | undefined
  /** Reused for each result, since an object for each mapping is much of what makes maps slow. */
  readonly #found = nowhere()

  constructor(source: Source | string | undefined, sources: readonly Source[] | undefined) {
    if (sources != null) this.#listed = new SourceList(sources)
    if (source != null) this.#source = this.sourceOf(typeof source === 'string' ? expectName(source) : source)
  }

  /** The source of origins that name none. */
  get source(): Source | undefined {
    return this.#source
  }

  /** For `Port.override`, and for astring's `state.mapping.source`. */
  use(source: Source | undefined): void {
    this.#source = source
  }

  fork(): Origins {
    const fork = new Origins(this.#source, undefined)
    fork.#listed = this.#listed
    fork.#byName = this.#byName ??= new Map()
    return fork
  }

  add(source: Source): Source {
    this.#byName ??= new Map()
    this.#byName.set(source.name, source)
    return source
  }

  addSnippet(node: Located): void {
    this.#snippets ??= new WeakSet()
    this.#snippets.add(node)
  }

  isSnippet(node: Located): boolean {
    return this.#snippets?.has(node) === true
  }

  /** A name that is not known stands for a source with no text. */
  sourceOf(given: Source | string): Source {
    if (typeof given !== 'string') return given instanceof Source ? given : fail('source', 'a Source or a name', given)
    if (given === this.#source?.name) return this.#source
    return this.#byName?.get(given) ?? this.add(this.#listed?.find(given) ?? new Source(given))
  }

  /** The place of a span or a node, with its name. The caller may change the result, which the next call of any `find` method reuses. */
  find(origin: Located): Place | undefined {
    if (origin instanceof Span) return this.#atOffset(origin.source, origin.start, origin.name)
    if (origin instanceof Point) return this.#at(origin.source, origin.line, origin.column, origin.name)
    return this.findNode(origin, nameOf(origin))
  }

  /** As `find`, for an origin that the user gave: it is an error if it has a place that cannot be read. */
  findGiven(origin: Located): Place | undefined {
    if (origin instanceof Span) return this.#atOffset(origin.source, origin.start, origin.name)
    if (origin instanceof Point) return this.find(origin)
    const place = this.findNode(origin, nameOf(origin))
    const { loc } = origin
    // Acorn's positions have a method named `offset`.
    const isPlain = place && loc?.start && typeof loc.start.offset !== 'number' && loc.source == null
    if (!isPlain) this.#expectReadable(origin, place)
    return place
  }

  /** As `find` for a node, by default with only the name that its `loc` gives. */
  findNode(node: Located, name = node.loc?.identifierName): Place | undefined {
    if (this.#snippets?.has(node)) return undefined
    const { loc } = node
    const source = this.sourceIn(loc)
    const position = loc?.start
    if (position == null) return this.#atOffset(source, ownStartOf(node), name)
    const offset = source?.text === undefined ? undefined : decidingOffsetOf(position, source)
    if (offset !== undefined) return this.#atOffset(source, offset, name)
    if (!isPosition(position)) return undefined
    if (source === undefined) throw new NoSourceError()
    return this.#at(source, position.line, position.column, name)
  }

  sourceIn(loc: Located['loc']): Source | undefined {
    const name = sourceNameOf(loc, this.#source)
    return name === undefined ? this.#source : this.sourceOf(name)
  }

  #expectReadable(origin: Located, place: Place | undefined): void {
    // An ordered list in mdast has a `start` too, which is its first number.
    if (!place || (origin.loc == null && ownEndOf(origin) == null)) refuseOtherParser(origin)
    const source = place ? place.source : this.sourceIn(origin.loc)
    if (source && source.text === undefined) refuseOffsets(origin, source)
  }

  #atOffset(source: Source | undefined, offset: unknown, name?: unknown): Place | undefined {
    if (source?.text === undefined || !Number.isInteger(offset) || (offset as number) < 0) return undefined
    const line = source.lineAt(source.expectOffset(offset as number))
    return this.#at(source, line, (offset as number) - source.starts()[line - 1], name)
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

/** The text that an origin at `place` covers, if that is known. */
export function spanOf(origin: Located, { source, line, column, name }: Place): Span | undefined {
  if (origin instanceof Span) return origin
  const start = source?.offsetOf(line, column) ?? -1
  return start < 0 ? undefined : source?.span(start, endOf(origin, source, start), name)
}

/** The last token of an origin at `place`, or with no text its last character. With no end, it is its start. */
export function endPlaceOf(origin: Located, place: Place): Place {
  const span = spanOf(origin, place)
  const last = span ? lastTokenOf(span) : characterBefore(origin.loc?.end, place)
  return { ...place, ...last, name: undefined }
}

function lastTokenOf({ source, start, end }: Span): Position | undefined {
  if (start < end) return source.positionAt(lastToken(source.text as string, start, end))
}

function characterBefore(end: Position | undefined, start: Position): Position | undefined {
  if (!end || !isPosition(end) || (end.line - start.line || end.column - start.column) <= 0) return undefined
  if (end.column > 0) return { line: end.line, column: end.column - 1 }
  // The character is a line end, whose column is not known.
  return end.line - 1 > start.line ? { line: end.line - 1, column: 0 } : start
}
