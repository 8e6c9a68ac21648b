// Writes finished code with the mappings that it already has. All goes through the mapper's ordinary calls, so its rules
// hold at the joints too.

import { lineStarts } from '../source/lines.js'
import type { Mapper } from './mapper.js'
import type { Place } from './origins.js'

/** What code is played to: a mapper, or something that passes the calls on to one. */
export type PlaybackTarget = Pick<
  Mapper,
  | 'write'
  | 'indent'
  | 'markPlace'
  | 'release'
  | 'isAtTop'
  | 'noteHeader'
  | 'writeByteOrderMark'
  | 'hasRanges'
  | 'sendRange'
> & { readonly text: { readonly offset: number } }

/** The calls must come in the order of the code. A position that the code does not have is passed over. */
export class Playback {
  readonly #mapper: PlaybackTarget
  readonly #code: string
  readonly #terminators: string
  readonly #starts: ArrayLike<number>
  #done: number

  /** The code's header, up to `headerEnd`, is left out unless it lands at the top. */
  constructor(mapper: PlaybackTarget, code: string, terminators: string, headerEnd: number) {
    this.#mapper = mapper
    this.#code = code
    this.#terminators = terminators
    this.#starts = lineStarts(code, terminators)
    this.#done = headerEnd
    if (headerEnd === 0 || !mapper.isAtTop) return
    mapper.noteHeader(headerEnd)
    this.#done = code.startsWith('\ufeff') ? 1 : 0
    if (this.#done > 0) mapper.writeByteOrderMark()
  }

  /** With no place, the text falls to the enclosing `within`. */
  mark(line: number, column: number, place: Place | undefined): void {
    // A mapping on a byte order mark is meant for the text after it.
    if (!this.#writeUpTo(line, line === 1 && this.#done === 1 && this.#code[0] === '\ufeff' ? column || 1 : column))
      return
    if (!place?.source || !this.#terminators.includes(this.#code[this.#done])) this.#mapper.markPlace(place)
  }

  indent(line: number, column: number, width: number): void {
    if (!this.#writeUpTo(line, column)) return
    this.#mapper.indent(this.#code.slice(this.#done, this.#done + width))
    this.#done += width
  }

  end(): void {
    this.#mapper.write(this.#code.slice(this.#done))
    this.#mapper.release()
  }

  #writeUpTo(line: number, column: number): boolean {
    const offset = this.#starts[line - 1] + column
    if (!(offset >= this.#done && offset < (this.#starts[line] ?? this.#code.length))) return false
    this.#mapper.write(this.#code.slice(this.#done, offset))
    this.#done = offset
    return true
  }
}
