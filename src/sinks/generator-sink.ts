// The sink for the generators of source-map-js, source-map and their like.

import { fail } from '../source/errors.js'
import type { Position } from '../source/node.js'
import type { Source } from '../source/source.js'
import type { MappingSink } from '../writer/sink.js'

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
  readonly #seen = new Set<Source>()
  #lastSource: Source | undefined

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
    // An input map's null source has an empty name, which source-map-js refuses.
    if (source.name === '') {
      this.unmapped(line, column)
      return
    }
    if (source !== this.#lastSource) this.#introduce(source)
    this.#generator.addMapping({
      generated: { line, column },
      original: { line: originalLine, column: originalColumn },
      source: source.name,
      name,
    })
  }

  unmapped(line: number, column: number): void {
    // source-map-js throws if `source` or `original` is set.
    this.#generator.addMapping({ generated: { line, column } })
  }

  #introduce(source: Source): void {
    this.#lastSource = source
    if (source.text === undefined || this.#seen.has(source)) return
    this.#seen.add(source)
    this.#generator.setSourceContent?.(source.name, source.text)
  }
}
