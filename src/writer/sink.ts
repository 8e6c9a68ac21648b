// All that the writer knows of where mappings go.

import { fail } from '../source/errors.js'
import type { Source } from '../source/source.js'
import type { Span } from '../source/span.js'

/** Lines count from 1 and columns from 0. Generated positions arrive in strictly rising order. */
export interface MappingSink {
  mapped(
    line: number,
    column: number,
    source: Source,
    originalLine: number,
    originalColumn: number,
    name: string | undefined,
  ): void
  /** The text from here on comes from no source. */
  unmapped(line: number, column: number): void
  /** The output from the offset `start` to `end` was written for `origin`, which covers `span`. Inner ones come first. */
  range?(start: number, end: number, span: Span, origin: object): void
}

/** @internal */
export const ENCODER: unique symbol = Symbol()

/** @internal What the library's own sinks offer to `copy`. The keys are symbols, so no other sink has one by chance. */
export interface OwnSink extends MappingSink {
  /** Where the mappings into `source` may go in place of `mapped`, if that is still the sink's own method. */
  [ENCODER]?(mapped: MappingSink['mapped'], source: Source): CopyEncoder | undefined
}

/** @internal */
export interface CopyEncoder {
  /** The generated position of the last mapping. */
  readonly line: number
  readonly column: number
  /** Adds the later mappings of a copy, whose first, for the offset `from`, was the last to be added. */
  addCopy(source: Source, from: number, to: number, isByToken: boolean): void
}

export function expectSink(sink: MappingSink): MappingSink {
  return typeof sink?.mapped === 'function' && typeof sink.unmapped === 'function'
    ? sink
    : fail('sink', 'an object with the methods mapped and unmapped', sink)
}
