// Moves positions in a span's own text to where that span stands in its source.

import type { Source } from '../../source/source.js'
import type { Span } from '../../source/span.js'
import type { MappingSink } from '../../writer/sink.js'

export class SpanSink implements MappingSink {
  readonly #sink: MappingSink
  /** The span's text, as a source of its own. */
  readonly #part: Source
  readonly #span: Span

  constructor(sink: MappingSink, part: Source, span: Span) {
    this.#sink = sink
    this.#part = part
    this.#span = span
  }

  mapped(
    line: number,
    column: number,
    source: Source,
    originalLine: number,
    originalColumn: number,
    name: string | undefined,
  ): void {
    if (source !== this.#part) {
      this.#sink.mapped(line, column, source, originalLine, originalColumn, name)
      return
    }
    const whole = this.#span.source
    const found = whole.positionAt(this.#span.start + source.offsetAt({ line: originalLine, column: originalColumn }))
    this.#sink.mapped(line, column, whole, found.line, found.column, name)
  }

  unmapped(line: number, column: number): void {
    this.#sink.unmapped(line, column)
  }

  range(start: number, end: number, span: Span, origin: object): void {
    const { source, start: shift } = this.#span
    const moved = span.source === this.#part ? source.span(span.start + shift, span.end + shift, span.name) : span
    this.#sink.range?.(start, end, moved, origin)
  }
}
