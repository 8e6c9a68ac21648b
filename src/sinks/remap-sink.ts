// The sink that traces mappings through their sources' own maps.

import { InputMap, type Segment } from '../maps/input-map.js'
import type { Source } from '../source/source.js'
import { nextToken } from '../source/tokens.js'
import { type CopyEncoder, expectSink, type MappingSink, mappedOf, type OwnSink } from '../writer/sink.js'

const inputMaps = new WeakMap<Source, InputMap>()

function inputMapOf(source: Source): InputMap {
  let map = inputMaps.get(source)
  if (!map) {
    map = InputMap.read(source.map, source)
    inputMaps.set(source, map)
  }
  return map
}

const WORD = /#?([\p{IDC}$]*)/uy

/** Undefined if the text is not known. */
function wordAt(source: Source, line: number, column: number): string | undefined {
  if (source.text === undefined) return undefined
  WORD.lastIndex = (source.starts()[line - 1] ?? Infinity) + column
  return WORD.exec(source.text)?.[1] ?? ''
}

/** With no text to show it, a name is believed only at a segment's start. */
function isInSource(name: string, { source, originalLine, originalColumn }: Segment, isAtStart: boolean): boolean {
  const word = wordAt(source as Source, originalLine, originalColumn)
  return word === undefined ? isAtStart : word === name
}

export class RemapSink implements MappingSink {
  /** Defined only if the inner sink takes ranges, since a writer then works them out. Ranges are not traced. */
  declare readonly range?: NonNullable<MappingSink['range']>
  /**
   * @internal A printer leaves a name out on purpose, as on a function's first character. An input map's name that only
   * repeats the word at its place is then left out too.
   */
  isFromPrinter = false
  readonly #sink: OwnSink
  /** A mapping is in force, for `unmapped` to end. */
  #isOpen = false

  constructor(sink: MappingSink) {
    this.#sink = expectSink(sink)
    if (typeof sink.range === 'function') this.range ??= sink.range.bind(sink)
  }

  mapped(
    line: number,
    column: number,
    source: Source,
    originalLine: number,
    originalColumn: number,
    name: string | undefined,
  ): void {
    if (source.map === undefined) {
      this.#sink.mapped(line, column, source, originalLine, originalColumn, name)
      this.#isOpen = true
    } else this.#trace(line, column, source, originalLine, originalColumn, name)
  }

  unmapped(line: number, column: number): void {
    if (this.#isOpen) this.#sink.unmapped(line, column)
    this.#isOpen = false
  }

  /** @internal */
  putFirst(source: Source): void {
    this.#sink.putFirst?.(source)
  }

  /** @internal A copy from a source with no map needs no tracing, so it may go straight to the encoder. */
  copyEncoderFor(mapped: MappingSink['mapped'], source: Source): CopyEncoder | undefined {
    if (source.map !== undefined || mapped !== ownMapped) return undefined
    return this.#sink.copyEncoderFor?.(this.#sink.mapped, source)
  }

  /** @internal One mapping for a line would lose what the source's map says of the rest of it. */
  nextCutOfLine(source: Source, from: number, to: number): number {
    if (source.map === undefined) return to
    const map = inputMapOf(source)
    const { line, column } = source.positionAt(from)
    const next = Math.min(from + map.columnAfter(line, column) - column, to)
    return map.segmentAt(line, column)?.isRange ? nextToken(source.text as string, from, next) : next
  }

  #trace(...[line, column, source, originalLine, originalColumn, name]: Parameters<MappingSink['mapped']>): void {
    const found = inputMapOf(source).segmentAt(originalLine, originalColumn, source)
    if (!found?.source) {
      this.unmapped(line, column)
      return
    }
    const isAtStart = found.column === originalColumn
    // The input map's name is for the token at the segment's start.
    const theirs = isAtStart ? found.name : undefined
    const word = this.isFromPrinter && name !== theirs ? wordAt(source, originalLine, originalColumn) : undefined
    const isTheirsKept = theirs !== undefined && theirs !== word
    // This step's name must be in the first source too, unless it is a function's, which stands on another word.
    const isOursKept = name !== undefined && ((word ?? name) !== name || isInSource(name, found, isAtStart))
    const firstName = isTheirsKept ? theirs : isOursKept ? name : undefined
    this.#sink.mapped(line, column, found.source, found.originalLine, found.originalColumn, firstName)
    this.#isOpen = true
  }
}

const ownMapped = /* @__PURE__ */ mappedOf(RemapSink)
