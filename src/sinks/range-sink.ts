// The sink that keeps ranges, for language tools, which need both ends on both sides.

import type { Span } from '../source/span.js'
import type { MappingSink } from '../writer/sink.js'

export interface Range {
  /** UTF-16 offsets in the output; `end` is past the last character. */
  start: number
  end: number
  span: Span
  /** The object that was given as the origin. */
  origin: object
}

export class RangeSink implements MappingSink {
  /** In the order in which they ended, so inner ones come first. */
  readonly ranges: Range[] = []

  mapped(): void {}

  unmapped(): void {}

  range(start: number, end: number, span: Span, origin: object): void {
    this.ranges.push({ start, end, span, origin })
  }
}
