// The one way into a Writer for the library's own printers and fragments. It has no name on the writer itself, since
// subclasses and astring generators put fields of their own there.

import { expectInRange, fail } from '../source/errors.js'
import type { Located } from '../source/node.js'
import { Point } from '../source/point.js'
import type { Source } from '../source/source.js'
import { Span } from '../source/span.js'
import type { Locate } from '../source/target.js'
import type { CopyDetail } from './copy.js'
import { Indentation, type Layout } from './indentation.js'
import { Mapper, type RangeStart } from './mapper.js'
import { endPlaceOf, nowhere, type Origins, type Place, spanOf } from './origins.js'
import type { PlaybackTarget } from './playback.js'
import { Recording } from './recording.js'
import { TextBuffer } from './text-buffer.js'

/** How origins and values are read: by the writer's options, or by those of the editor whose slice it is writing. */
export interface Reading {
  readonly locate: Locate<never> | undefined
  /** The source that the offsets of `locate` are in. */
  readonly source: Source | undefined
  readonly isStrict: boolean
  /** The writer was given the option `lineEnd`, which then holds in an editor's slice too. */
  readonly hasLineEnd: boolean
  /** Set while an editor's slice is written. Forks inherit it, but a writer that a function value makes does not. */
  readonly sliceDetail: CopyDetail | undefined
}

/** What can be set for the length of a slice, a tree or a fragment. */
export interface Overrides {
  /** The source of origins that name none. */
  source?: Source | undefined
  reading?: Reading | undefined
  reindenter?: Reindenter | undefined
  lineEnd?: string | undefined
}

/** Takes the strings, spans and slices inside a `reindent`, and writes their lines with other indentation. */
export interface Reindenter {
  /** The fragment has landed, and its first text comes next. */
  begin(): void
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
export interface Within {
  outer: Place | undefined
  origin: object | null
  span: Span | undefined
  start: RangeStart | undefined
}

/** What a printer needs of a port. */
export type WriterParts = Pick<Port, 'mapper' | 'origins' | 'indentation' | 'reading'>

const UNLOCATED: Located = {}

const NONE: Overrides = {}

export class Port {
  readonly mapper: Mapper
  readonly origins: Origins
  readonly indentation: Indentation
  /** The writer itself, whose public `lineEnd` an override may set. */
  readonly #layout: Layout
  /** Only a fork has a recording. */
  readonly #recording: Recording | undefined
  #reading: Reading
  #reindenter: Reindenter | undefined
  /** None of `locate`, `strict` and ranges is in use, so `write` can go the short way. */
  #isPlain = false

  constructor(layout: Layout, parts: WriterParts, recording?: Recording) {
    this.mapper = parts.mapper
    this.origins = parts.origins
    this.indentation = parts.indentation
    this.#layout = layout
    this.#recording = recording
    this.#reading = parts.reading
    this.#readBy(parts.reading)
  }

  get reading(): Reading {
    return this.#reading
  }

  get reindenter(): Reindenter | undefined {
    return this.#reindenter
  }

  get isFork(): boolean {
    return this.#recording !== undefined
  }

  /** The indentation of the present line, even if its blanks came from `write`, or that of new lines if it is deeper. */
  get landing(): string {
    const { text } = this.indentation
    const margin = this.mapper.owesIndentation ? '' : this.mapper.text.margin
    return margin.length > text.length ? margin : text
  }

  /** The port of a fork, which is laid out by `layout`. */
  fork(layout: Layout): Port {
    const { text, hasNames, hasSink } = this.mapper
    const recording = new Recording(this.mapper)
    const indentation = new Indentation(layout, this.indentation.margin)
    const buffer = new TextBuffer(text.terminators, undefined)
    const mapper = new Mapper(buffer, indentation, hasNames, hasSink ? recording : undefined, recording)
    return new Port(layout, { mapper, origins: this.origins.fork(), indentation, reading: this.#reading }, recording)
  }

  /** Writes a fork's text so far to `target`, with its mappings. */
  playTo(target: PlaybackTarget): void {
    const { text } = this.mapper
    this.#recording?.play(target, text.toString(), text.terminators)
  }

  /**
   * Puts `overrides` in force until the returned function is called. That also puts back the indentation of new lines,
   * which the caller may set in the meantime.
   */
  override({ source, reading, reindenter, lineEnd }: Overrides = NONE): () => void {
    const { origins, indentation } = this
    const { margin } = indentation
    const outerSource = origins.source
    const outerReading = this.#reading
    const outerReindenter = this.#reindenter
    const outerLineEnd = this.#layout.lineEnd
    if (source) origins.use(source)
    if (reading) this.#readBy(reading)
    if (reindenter) this.#reindenter = reindenter
    if (lineEnd) this.#layout.lineEnd = lineEnd
    return () => {
      if (source) origins.use(outerSource)
      if (reading) this.#readBy(outerReading)
      if (reindenter) this.#reindenter = outerReindenter
      if (lineEnd) this.#layout.lineEnd = outerLineEnd
      indentation.set(margin.text, margin.level)
    }
  }

  /** New lines will be indented at least like the present one. */
  indentToLine(): void {
    const { landing, indentation } = this
    if (landing !== indentation.text) indentation.set(landing)
  }

  write(code: string, origin: object): void {
    const { mapper } = this
    if (!this.#isPlain || typeof origin !== 'object') this.#write(code, origin)
    else if (mapper.hasSink) mapper.writeFrom(code, this.origins.findGiven(origin), origin)
    else mapper.write(code)
  }

  /** Marks the origin's start, or with `isEnd` its last token. */
  mark(origin: object | null, isEnd?: boolean): void {
    const located = this.#readOrNull(origin)
    const place = this.#find(located, origin)
    this.mapper.markPlace(isEnd && place && located ? endPlaceOf(located, place) : place)
  }

  /** Begins a `within`. Its text maps to `part` if that is given, while its range is always that of `origin`. */
  enter(origin: object | null, part?: Span): Within {
    const { mapper } = this
    const located = this.#readOrNull(origin)
    const place = this.#find(part ?? located, origin)
    const span = mapper.hasRanges && located && place ? spanOf(located, place) : undefined
    return { outer: mapper.enter(place), origin, span, start: span && mapper.startRange() }
  }

  /** A `within` that ends in an error gives no range. */
  leave({ outer, origin, span, start }: Within, isComplete: boolean): void {
    const { mapper } = this
    mapper.leave(outer)
    if (start && isComplete) mapper.sendRange(start.offset, mapper.text.offset, span as Span, origin as object)
  }

  #readBy(reading: Reading): void {
    this.#reading = reading
    this.#isPlain = !reading.locate && !reading.isStrict && !this.mapper.hasRanges
    this.mapper.markLineStarts(reading.sliceDetail !== undefined)
  }

  #write(code: string, origin: object): void {
    const { mapper } = this
    const located = this.#read(origin)
    const place = this.#find(located, origin)
    const span = mapper.hasRanges && place && spanOf(located, place)
    const start = span && mapper.startRange()
    mapper.writeFrom(code, place, located)
    if (start) mapper.sendRange(start.offset, mapper.text.offset, span, origin)
  }

  #readOrNull(origin: object | null): Located | null {
    return origin === null || (origin === undefined && !this.#reading.isStrict) ? null : this.#read(origin)
  }

  /** The origin itself, or with `locate` its span. */
  #read(origin: object): Located {
    if (typeof origin !== 'object') fail('origin', 'a Span or a node', origin)
    const { locate, source, isStrict } = this.#reading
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
    const { isStrict } = this.#reading
    if (!this.mapper.hasSink && !isStrict) return undefined
    const place = this.origins.findGiven(located)
    if (place || !isStrict) return place
    return fail('an origin', 'located (see the options locate and source; null stands for nowhere)', origin)
  }
}
