// The sink that feeds several others.

import type { Source } from '../source/source.js'
import { expectSink, type MappingSink, type OwnSink } from '../writer/sink.js'

export class TeeSink implements MappingSink {
  /** Defined only if one of the sinks takes ranges, since a writer then works them out. */
  declare readonly range?: NonNullable<MappingSink['range']>
  readonly #sinks: OwnSink[]

  constructor(...sinks: MappingSink[]) {
    this.#sinks = sinks.map(expectSink)
    const ranged = sinks.filter((sink) => typeof sink.range === 'function')
    if (ranged.length > 0) {
      this.range ??= (...range) => {
        for (const sink of ranged) sink.range?.(...range)
      }
    }
  }

  mapped(...mapping: Parameters<MappingSink['mapped']>): void {
    for (const sink of this.#sinks) sink.mapped(...mapping)
  }

  unmapped(line: number, column: number): void {
    for (const sink of this.#sinks) sink.unmapped(line, column)
  }

  /** @internal */
  dropRepeatedNames(): void {
    for (const sink of this.#sinks) sink.dropRepeatedNames?.()
  }

  /** @internal */
  putFirst(source: Source): void {
    for (const sink of this.#sinks) sink.putFirst?.(source)
  }

  /** @internal */
  nextCutOfLine(source: Source, from: number, to: number): number {
    return this.#sinks.reduce((first, sink) => sink.nextCutOfLine?.(source, from, first) ?? first, to)
  }
}
