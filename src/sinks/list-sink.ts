// The sink that keeps mappings as plain objects, for tests and tools.

import type { Position } from '../source/node.js'
import type { Source } from '../source/source.js'
import type { MappingSink } from '../writer/sink.js'

export interface Mapping {
  generated: Position
  /** Null where the text is unmapped, as `source` is. */
  original: Position | null
  source: string | null
  name: string | undefined
}

export class ListSink implements MappingSink {
  readonly mappings: Mapping[] = []

  mapped(
    line: number,
    column: number,
    source: Source,
    originalLine: number,
    originalColumn: number,
    name: string | undefined,
  ): void {
    const original = { line: originalLine, column: originalColumn }
    this.mappings.push({ generated: { line, column }, original, source: source.name, name })
  }

  unmapped(line: number, column: number): void {
    this.mappings.push({ generated: { line, column }, original: null, source: null, name: undefined })
  }
}
