// The one way into a Writer for the library's own printers and fragments. It has no name on the writer itself, since
// subclasses and astring generators put fields of their own there.

import { expectInRange, fail } from '../source/errors.js'
import type { Located } from '../source/node.js'
import { Point } from '../source/point.js'
import type { Source } from '../source/source.js'
import { Span } from '../source/span.js'
import type { CopyDetail } from './copy.js'
import type { Indentation } from './indentation.js'
import type { Mapper, RangeStart } from './mapper.js'
import { endPlaceOf, type Locate, nowhere, type Origins, type Place, spanOf } from './origins.js'

/** The `locate` and `strict` options, and the source that the offsets of `locate` are in. */
export interface Reading {
  locate: Locate<never> | undefined
  source: Source | undefined
  isStrict: boolean
  /** The writer was given the option `lineEnd`, which then holds in an editor's slice too. */
  hasLineEnd: boolean
  /** Set while an editor's slice is written. Forks inherit it, but a writer that a function value makes does not. */
  editor?: { detail: CopyDetail }
}

/** Takes the strings, spans and slices inside a `reindent`, and writes their lines with other indentation. */
export interface Reindenter {
  write(text: string): void
  copy(span: Span, detail?: CopyDetail): void
  /** All that is written until the returned function is called is one slice, which starts at the offset `start`. */
  beginSlice(source: Source, start: number, node?: object): () => void
  /** The strings that follow stand, in the slice's source, between the offsets `after` and `before`. */
  placeStrings(source: Source, after: number, before: number): void
  /** The indentation that the next text gets, if the last line end was one of a slice. */
  readonly owed: string | undefined
}

/** A `within` that has begun. */
export interface Scope {
  outer: Place | undefined
  origin: object | null
  span: Span | undefined
  start: RangeStart | undefined
}

const UNLOCATED: Located = {}

export class Port {
  declare readonly mapper: Mapper
  declare readonly origins: Origins
  declare readonly indentation: Indentation
  declare reading: Reading
  reindenter: Reindenter | undefined
  /** None of `locate`, `strict` and ranges is in use, so `write` can go the short way. */
  #isPlain = false

  constructor(mapper: Mapper, origins: Origins, indentation: Indentation, reading: Reading) {
    this.mapper = mapper
    this.origins = origins
    this.indentation = indentation
    this.readBy(reading)
  }

  readBy(reading: Reading): void {
    this.reading = reading
    this.#isPlain = !reading.locate && !reading.isStrict && !this.mapper.hasRanges
  }

  write(code: string, origin: object): void {
    const { mapper } = this
    if (!this.#isPlain || typeof origin !== 'object') this.#write(code, origin)
    else if (mapper.hasSink) mapper.writeFrom(code, origin, this.origins.findGiven(origin))
    else mapper.write(code)
  }

  /** Marks the origin's start, or with `isEnd` its last token. */
  mark(origin: object | null, isEnd?: boolean): void {
    const located = this.#readOrNull(origin)
    const place = this.#find(located, origin)
    this.mapper.markPlace(isEnd && place && located ? endPlaceOf(located, place) : place)
  }

  /** Begins a `within`. Its text maps to `part` if that is given, while its range is always that of `origin`. */
  enter(origin: object | null, part?: Span): Scope {
    const { mapper } = this
    const located = this.#readOrNull(origin)
    const place = this.#find(part ?? located, origin)
    const span = mapper.hasRanges && located && place ? spanOf(located, place) : undefined
    return { outer: mapper.enter(place), origin, span, start: span && mapper.startRange() }
  }

  /** A scope that ends in an error gives no range. */
  leave({ outer, origin, span, start }: Scope, isComplete: boolean): void {
    const { mapper } = this
    mapper.leave(outer)
    if (start && isComplete) mapper.sendRange(start.offset, mapper.text.offset, span as Span, origin as object)
  }

  #write(code: string, origin: object): void {
    const { mapper } = this
    const located = this.#read(origin)
    const place = this.#find(located, origin)
    const span = mapper.hasRanges && place && spanOf(located, place)
    const start = span && mapper.startRange()
    mapper.writeFrom(code, located, place)
    if (start) mapper.sendRange(start.offset, mapper.text.offset, span, origin)
  }

  #readOrNull(origin: object | null): Located | null {
    return origin === null || (origin === undefined && !this.reading.isStrict) ? null : this.#read(origin)
  }

  /** The origin itself, or with `locate` its span. */
  #read(origin: object): Located {
    if (typeof origin !== 'object') fail('origin', 'a Span or a node', origin)
    const { locate, source, isStrict } = this.reading
    if (!locate || origin instanceof Span || origin instanceof Point || !(this.mapper.hasSink || isStrict))
      return origin
    const found = locate(origin as never)
    if (found == null) return UNLOCATED
    if (found instanceof Span) return found
    if (!Array.isArray(found)) fail('the result of locate', '[start, end, name], a Span or null', found)
    if (source?.text === undefined)
      fail('the source option', 'a Source with text, for the offsets of locate', source?.name)
    const { length } = source.text
    const start = expectInRange("locate's start", found[0], 0, length)
    return source.span(start, expectInRange("locate's end", found[1] ?? start, start, length), found[2])
  }

  #find(located: Located | null, origin: object | null): Place | undefined {
    if (located === null) return nowhere()
    const { isStrict } = this.reading
    if (!this.mapper.hasSink && !isStrict) return undefined
    const place = this.origins.findGiven(located)
    if (place || !isStrict) return place
    return fail('an origin', 'located (see the options locate and source; null stands for nowhere)', origin)
  }
}

/** New lines will be indented at least like the present one, even if its blanks came from `write`. */
export function indentToLine({ mapper, indentation }: Port): void {
  if (mapper.owesIndentation) return
  const { margin } = mapper.text
  if (margin.length > indentation.text.length) indentation.set(margin)
}
