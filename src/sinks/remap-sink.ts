// The sink that traces mappings through their sources' own maps, in front of a sink that does not.

import type { Source } from '../source/source.js'
import { expectSink, type MappingSink, type OwnSink } from '../writer/sink.js'
import { nextSegmentOfLine, Tracer } from './tracer.js'

export class RemapSink implements MappingSink {
  /** Defined only if the inner sink takes ranges, since a writer then works them out. Ranges are not traced. */
  declare readonly range?: NonNullable<MappingSink['range']>
  readonly #sink: OwnSink
  #isOpen = false
  readonly #tracer = new Tracer({
    mapped: this.#pass.bind(this),
    unmapped: (line, column) => {
      this.#sink.unmapped(line, column)
      this.#isOpen = false
    },
    isOpen: () => this.#isOpen,
  })

  constructor(sink: MappingSink) {
    this.#sink = expectSink(sink)
    if (typeof sink.range === 'function') this.range ??= sink.range.bind(sink)
  }

  mapped(...mapping: Parameters<MappingSink['mapped']>): void {
    const [, , source] = mapping
    if (source.map === undefined) this.#pass(...mapping)
    else this.#tracer.mapped(...mapping)
  }

  unmapped(line: number, column: number): void {
    this.#tracer.unmapped(line, column)
  }

  /** @internal */
  dropRepeatedNames(): void {
    this.#tracer.dropsRepeatedNames = true
  }

  /** @internal */
  putFirst(source: Source): void {
    this.#sink.putFirst?.(source)
  }

  /** @internal */
  nextCutOfLine(source: Source, from: number, to: number): number {
    return nextSegmentOfLine(source, from, to)
  }

  #pass(...mapping: Parameters<MappingSink['mapped']>): void {
    this.#sink.mapped(...mapping)
    this.#isOpen = true
  }
}
