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
  /**
   * The output from the offset `start` to `end` was written for `origin`, which covers `span`. Inner ones come first.
   */
  range?(start: number, end: number, span: Span, origin: object): void
}

/** @internal What the library's own sinks offer to the mapper. */
export interface OwnSink extends MappingSink {
  /** Makes `source` the map's first, unless a mapping or an earlier call has decided that. */
  putFirst?(source: Source): void
  /**
   * A printer leaves a name out on purpose, as on a function's first character. From this call on, a name in an input
   * map that only repeats the word at its place is left out too.
   */
  dropRepeatedNames?(): void
  /** An encoder for a copy of `source` to use in place of `mapped`. There is none if a user has replaced `mapped`. */
  copyEncoderFor?(source: Source): CopyEncoder | undefined
  /** The offset after `from` at which a copied line needs its next mapping, or `to` if there is none before that. */
  nextCutOfLine?(source: Source, from: number, to: number): number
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
