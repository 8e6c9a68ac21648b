// Keeps the mappings of code that was written apart, to play them back wherever that code ends up.

import { lineStarts } from '../source/lines.js'
import type { Source } from '../source/source.js'
import type { Mapper } from './mapper.js'
import type { Place } from './origins.js'
import { type MappingSink, nextCut } from './sink.js'

type Event = { line: number; column: number } & (
  | { kind: 'marked'; place: Place }
  | { kind: 'released' }
  | { kind: 'indented'; width: number }
)

type Range = Parameters<Mapper['sendRange']>

export class Recording implements MappingSink {
  readonly range: MappingSink['range']
  readonly #parent: Mapper | undefined
  readonly #events: Event[] = []
  readonly #ranges: Range[] = []

  /** `parent` is the mapper that it will most likely be played to, whose sink's needs it takes over. */
  constructor(parent?: Mapper) {
    this.#parent = parent
    if (parent?.hasRanges) this.range = (...range) => this.#ranges.push(range)
  }

  nextCutOfLine(source: Source, from: number, to: number): number {
    return nextCut(this.#parent?.sink, source, from, to)
  }

  mapped(line: number, column: number, source?: Source, originalLine = 0, originalColumn = 0, name?: string): void {
    const place = { source, line: originalLine, column: originalColumn, name }
    this.#events.push({ line, column, kind: 'marked', place })
  }

  /** The text comes from nowhere, whatever it is appended within. */
  unmapped(line: number, column: number): void {
    this.mapped(line, column)
  }

  /** The text belongs to whatever it is appended within. */
  released(line: number, column: number): void {
    this.#events.push({ line, column, kind: 'released' })
  }

  indented(line: number, column: number, width: number): void {
    this.#events.push({ line, column, kind: 'indented', width })
  }

  /** Goes through the mapper's ordinary calls, so all of its rules hold at the joints too. */
  play(mapper: Mapper, code: string, terminators: string): void {
    const starts = lineStarts(code, terminators)
    let done = 0
    // Copies, since a fork may be appended to itself.
    for (const event of [...this.#events]) {
      const offset = starts[event.line - 1] + event.column
      if (!(offset >= done && offset < (starts[event.line] ?? code.length))) continue
      mapper.write(code.slice(done, offset))
      done = offset
      if (event.kind === 'indented') {
        done += event.width
        mapper.indent(code.slice(offset, done))
      } else if (event.kind === 'released') mapper.release()
      else if (!event.place.source || !terminators.includes(code[offset])) mapper.markPlace(event.place)
    }
    mapper.write(code.slice(done))
    mapper.release()
    if (!mapper.hasRanges) return
    // Only owed indentation can have been added, and that comes before all of the code.
    const shift = mapper.text.offset - code.length
    for (const [start, end, span, origin] of [...this.#ranges])
      mapper.sendRange(start + shift, end + shift, span, origin)
  }
}
