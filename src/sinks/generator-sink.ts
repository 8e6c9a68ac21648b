// The sink for the generators of source-map-js, source-map and their like.

import { fail } from '../source/errors.js'
import type { Position } from '../source/node.js'
import type { Source } from '../source/source.js'
import type { MappingSink } from '../writer/sink.js'
import { nextSegmentOfLine, Tracer } from './tracer.js'

export interface MapGenerator {
  /** For unmapped text, the mapping has only `generated`. */
  addMapping(mapping: {
    generated: Position
    original?: Position | null
    source?: string | null
    name?: string | null
  }): unknown
  setSourceContent?(source: string, content: string): unknown
}

export class GeneratorSink implements MappingSink {
  readonly #generator: MapGenerator
  readonly #seen = new WeakSet<Source>()
  #lastSource: Source | undefined
  #isOpen = false
  readonly #tracer = new Tracer({
    mapped: this.#add.bind(this),
    unmapped: (line, column) => this.unmapped(line, column),
    isOpen: () => this.#isOpen,
  })

  constructor(generator: MapGenerator) {
    if (typeof generator?.addMapping !== 'function') fail('generator', 'an object with an addMapping method', generator)
    this.#generator = generator
  }

  mapped(
    line: number,
    column: number,
    source: Source,
    originalLine: number,
    originalColumn: number,
    name: string | undefined,
  ): void {
    if (source.map === undefined) this.#add(line, column, source, originalLine, originalColumn, name)
    else this.#tracer.mapped(line, column, source, originalLine, originalColumn, name)
  }

  unmapped(line: number, column: number): void {
    // source-map-js throws if `source` or `original` is set.
    this.#generator.addMapping({ generated: { line, column } })
    this.#isOpen = false
  }

  /** @internal */
  dropRepeatedNames(): void {
    this.#tracer.dropsRepeatedNames = true
  }

  /** @internal */
  nextCutOfLine(source: Source, from: number, to: number): number {
    return nextSegmentOfLine(source, from, to)
  }

  #add(
    line: number,
    column: number,
    source: Source,
    originalLine: number,
    originalColumn: number,
    name: string | undefined,
  ): void {
    // An input map's null source has an empty name, which source-map-js refuses.
    if (source.name === '') {
      this.unmapped(line, column)
      return
    }
    if (source !== this.#lastSource) this.#introduce(source)
    this.#isOpen = true
    this.#generator.addMapping({
      generated: { line, column },
      original: { line: originalLine, column: originalColumn },
      source: source.name,
      name,
    })
  }

  #introduce(source: Source): void {
    this.#lastSource = source
    if (source.text === undefined || this.#seen.has(source)) return
    this.#seen.add(source)
    this.#generator.setSourceContent?.(source.name, source.text)
  }
}
