// An origin that is only a line and a column, and so needs no text.

import { expectInRange, expectType, MOST_COUNT } from './errors.js'
import type { Source } from './source.js'

/** What `source.at` returns. */
export class Point {
  declare readonly source: Source
  /** Counts from 1. */
  declare readonly line: number
  /** Counts from 0. */
  declare readonly column: number
  declare readonly name: string | undefined

  constructor(source: Source, line: number, column: number, name?: string | null) {
    this.source = source
    this.line = expectInRange('line', line, 1, MOST_COUNT)
    this.column = expectInRange('column', column, 0, MOST_COUNT)
    this.name = name == null ? undefined : expectType('name', 'string', name)
  }

  /** The point's line, numbered, with `^` under the point. It needs the source's text. */
  frame(): string {
    return this.source.span(this.source.offsetAt(this)).frame()
  }
}
