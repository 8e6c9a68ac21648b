// Keeps the mappings of code that was written apart, to play them back wherever that code ends up.

import { lineStarts } from '../source/lines.js'
import type { Source } from '../source/source.js'
import type { Mapper } from './mapper.js'
import type { Place } from './origins.js'
import { type MappingSink, nextCut } from './sink.js'

/** At a position of the recorded code: a mark, the width of indentation, or with neither a release. */
type Event = [line: number, column: number, place?: Place | undefined, width?: number]

type Range = Parameters<Mapper['sendRange']>

export class Recording implements MappingSink {
  readonly range: MappingSink['range']
  readonly #parent: Mapper | undefined
  readonly #events: Event[] = []
  readonly #ranges: Range[] = []

  /**
   * `parent` is the mapper of the writer that was forked. Ranges and cuts of lines are recorded if its sink wants them.
   */
  constructor(parent?: Mapper) {
    this.#parent = parent
    if (parent?.hasRanges) this.range = (...range) => this.#ranges.push(range)
  }

  nextCutOfLine(source: Source, from: number, to: number): number {
    return nextCut(this.#parent?.sink, source, from, to)
  }

  mapped(line: number, column: number, source?: Source, originalLine = 0, originalColumn = 0, name?: string): void {
    this.#events.push([line, column, { source, line: originalLine, column: originalColumn, name }])
  }

  /** The text comes from nowhere, even if the code is appended inside a `within`. */
  unmapped(line: number, column: number): void {
    this.mapped(line, column)
  }

  /** The text belongs to the `within` in which the code is appended, if any. */
  released(line: number, column: number): void {
    this.#events.push([line, column])
  }

  indented(line: number, column: number, width: number): void {
    this.#events.push([line, column, undefined, width])
  }

  /** Goes through the mapper's ordinary calls, so all of its rules hold at the joints too. */
  play(mapper: Mapper, code: string, terminators: string): void {
    const starts = lineStarts(code, terminators)
    let done = 0
    // Copies, since a fork may be appended to itself.
    for (const [line, column, place, width] of [...this.#events]) {
      const offset = starts[line - 1] + column
      if (!(offset >= done && offset < (starts[line] ?? code.length))) continue
      mapper.write(code.slice(done, offset))
      done = offset
      if (width) {
        done += width
        mapper.indent(code.slice(offset, done))
      } else if (!place?.source || !terminators.includes(code[offset])) mapper.markPlace(place)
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
