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

function wordAt({ source, originalLine, originalColumn }: Segment): string | undefined {
  const { text, starts } = source as Source
  WORD.lastIndex = (starts[originalLine - 1] ?? Infinity) + originalColumn
  return WORD.exec(text as string)?.[1]
}

export class RemapSink implements MappingSink {
  /** Defined only if the inner sink takes ranges, since a writer then works them out. Ranges are not traced. */
  declare readonly range?: NonNullable<MappingSink['range']>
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
    // The input map's name is for the token at the segment's start. This step's name must be in the first source too.
    const isAtStart = found.column === originalColumn
    const isNameInSource = name !== undefined && (found.source.text === undefined ? isAtStart : wordAt(found) === name)
    const firstName = (isAtStart ? found.name : undefined) ?? (isNameInSource ? name : undefined)
    this.#sink.mapped(line, column, found.source, found.originalLine, found.originalColumn, firstName)
    this.#isOpen = true
  }
}

const ownMapped = /* @__PURE__ */ mappedOf(RemapSink)
