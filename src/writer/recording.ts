// Keeps the mappings of code that was written apart, to play them back wherever that code ends up.

import type { Source } from '../source/source.js'
import type { Mapper, Recorder } from './mapper.js'
import type { Place } from './origins.js'
import { Playback, type PlaybackTarget } from './playback.js'
import type { MappingSink, OwnSink } from './sink.js'

/** At a position of the recorded code: a mark, the width of indentation, or with neither a release. */
type Event = [line: number, column: number, place?: Place | undefined, width?: number]

type RangeCall = Parameters<Mapper['sendRange']>

export class Recording implements OwnSink, Recorder {
  readonly range: MappingSink['range']
  /** The length of the byte order mark and hashbang that an editor has put at the start of the code. */
  #headerEnd = 0
  readonly #parent: Mapper
  readonly #events: Event[] = []
  readonly #ranges: RangeCall[] = []

  /**
   * `parent` is the mapper of the writer that was forked. Ranges and cuts of lines are recorded if its sink wants them.
   */
  constructor(parent: Mapper) {
    this.#parent = parent
    if (parent.hasRanges) this.range = (...range) => this.#ranges.push(range)
  }

  nextCutOfLine(source: Source, from: number, to: number): number {
    return this.#parent.nextCutOfLine(source, from, to)
  }

  mapped(line: number, column: number, source?: Source, originalLine = 0, originalColumn = 0, name?: string): void {
    this.#events.push([line, column, { source, line: originalLine, column: originalColumn, name }])
  }

  /** The text comes from nowhere, even if the code is appended inside a `within`. */
  unmapped(line: number, column: number): void {
    this.mapped(line, column)
  }

  released(line: number, column: number): void {
    this.#events.push([line, column])
  }

  indented(line: number, column: number, width: number): void {
    this.#events.push([line, column, undefined, width])
  }

  noteHeader(length: number): void {
    this.#headerEnd = length
  }

  play(mapper: PlaybackTarget, code: string, terminators: string): void {
    const from = mapper.isAtTop ? 0 : this.#headerEnd
    const playback = new Playback(mapper, code, terminators, this.#headerEnd)
    // Copies, since a fork may be appended to itself.
    for (const [line, column, place, width] of [...this.#events]) {
      if (width) playback.indent(line, column, width)
      else playback.mark(line, column, place)
    }
    playback.end()
    if (!mapper.hasRanges) return
    // Only owed indentation can have been added, or a header left out, and those come before all of the code.
    const shift = mapper.text.offset - code.length
    for (const [start, end, span, origin] of [...this.#ranges])
      mapper.sendRange(Math.max(start, from) + shift, Math.max(end, from) + shift, span, origin)
  }
}
