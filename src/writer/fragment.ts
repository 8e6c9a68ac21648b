// Code that was mapped apart from the writer that it is appended to: a fork, or a file with its own map.

import { lineStarts } from '../source/lines.js'
import type { Source } from '../source/source.js'
import { type Mapper, Next } from './mapper.js'
import type { MappingSink } from './sink.js'

/** A position in the fragment, then its origin, or the width of the indentation that starts there, or nothing. */
type Event = [
  line: number,
  column: number,
  what?: Source | number,
  originalLine?: number,
  originalColumn?: number,
  name?: string,
]

/** Keeps mappings, to play them back wherever their code ends up. */
export class Recording implements MappingSink {
  readonly events: Event[] = []

  mapped(...event: Event): void {
    this.events.push(event)
  }

  unmapped(line: number, column: number): void {
    this.events.push([line, column])
  }

  /** Goes through the mapper's ordinary calls, so all of its rules hold at the joints too. */
  play(mapper: Mapper, code: string, terminators: string): void {
    const starts = lineStarts(code, terminators)
    let done = 0
    // A copy, since a fork may be appended to itself.
    for (const [line, column, what, originalLine = 0, originalColumn = 0, name] of [...this.events]) {
      const offset = starts[line - 1] + column
      const isInCode = offset >= done && offset < (starts[line] ?? code.length)
      if (!isInCode || (what && terminators.includes(code[offset]))) continue
      mapper.write(code.slice(done, offset))
      done = offset
      if (typeof what === 'number') {
        done += what
        mapper.pad(code.slice(offset, done))
      } else mapper.mark(what, originalLine, originalColumn, name)
    }
    mapper.write(code.slice(done))
    mapper.next = Next.Enclosing
  }
}

/** Code with its mappings, from `readFragment`, for `append` or `template`. */
export abstract class Fragment {
  declare private readonly brand: never
  /** @internal */
  abstract play(mapper: Mapper): void
}
