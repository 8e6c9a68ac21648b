// The sink that feeds several others.

import { expectSink, type MappingSink } from '../writer/sink.js'

export class TeeSink implements MappingSink {
  readonly #sinks: MappingSink[]

  constructor(...sinks: MappingSink[]) {
    this.#sinks = sinks.map(expectSink)
  }

  mapped(...mapping: Parameters<MappingSink['mapped']>): void {
    for (const sink of this.#sinks) sink.mapped(...mapping)
  }

  unmapped(line: number, column: number): void {
    for (const sink of this.#sinks) sink.unmapped(line, column)
  }
}
