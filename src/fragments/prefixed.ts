// `reindent` with a prefix such as `// `, which no line may lack, whatever wrote that line.
//
// So the value is written to a fork first, and the prefixes go in as the fork is played back.

import { fail } from '../source/errors.js'
import { floorIndex, lineStarts } from '../source/lines.js'
import type { Span } from '../source/span.js'
import { portOf } from '../writer/chunk-writer.js'
import { Fragment } from '../writer/fragment.js'
import type { Mapper } from '../writer/mapper.js'
import type { Place } from '../writer/origins.js'
import type { PlaybackTarget } from '../writer/playback.js'
import type { Writer } from './writer.js'

export function expectOneLine(prefix: string, terminators: string): void {
  if (lineStarts(prefix, terminators).length > 1) fail('prefix', 'text with no line end', prefix)
}

export class Prefixed extends Fragment {
  readonly #value: Fragment
  readonly #prefix: string

  constructor(value: Fragment, prefix: string) {
    super()
    this.#value = value
    this.#prefix = prefix
  }

  writeTo(writer: Writer): void {
    const port = portOf(writer)
    const { mapper } = port
    const { offset, terminators } = mapper.text
    expectOneLine(this.#prefix, terminators)
    const fork = writer.fork()
    portOf(fork).indentation.set('')
    // The value starts on the second line, so that a slice leaves out what belongs only at the top of a file.
    fork.write('\n')
    fork.append(this.#value)
    if (mapper.text.offset !== offset) {
      throw new TypeError('a function in a reindent with a prefix must write to the writer that it is called with')
    }

    const lines = new LinePrefixer(mapper, fork.toString(), port.landing, this.#prefix)
    portOf(fork).playTo(lines)
    if (lines.endsWithLineEnd) mapper.oweIndentation(true)
  }
}

/** Takes `code` in pieces, as a mapper would, and passes on all but its first line, with a prefix before each line. */
class LinePrefixer implements PlaybackTarget {
  readonly isAtTop = false
  /** How much of the code has been passed on. */
  readonly text = { offset: 0 }
  readonly #mapper: Mapper
  readonly #code: string
  readonly #landing: string
  readonly #prefix: string
  readonly #terminators: string
  readonly #starts: ArrayLike<number>
  /** For each line so far, what to add to an offset in the code to get that in the output. */
  readonly #shifts = [0]

  constructor(mapper: Mapper, code: string, landing: string, prefix: string) {
    this.#mapper = mapper
    this.#code = code
    this.#landing = landing
    this.#prefix = prefix
    this.#terminators = `\n\r${mapper.text.terminators}`
    this.#starts = lineStarts(code, this.#terminators)
  }

  get hasRanges(): boolean {
    return this.#mapper.hasRanges
  }

  get endsWithLineEnd(): boolean {
    return this.#starts.length > 2 && this.#starts[this.#starts.length - 1] === this.#code.length
  }

  write(piece: string): void {
    this.#pass(piece.length, (part) => this.#mapper.write(part))
  }

  indent(piece: string): void {
    this.#pass(piece.length, (part) => this.#mapper.indent(part))
  }

  markPlace(place: Place | undefined): void {
    this.#mapper.markPlace(place)
  }

  release(): void {
    this.#mapper.release()
  }

  noteHeader(): void {}

  writeByteOrderMark(): void {}

  sendRange(start: number, end: number, span: Span, origin: object): void {
    const shiftAt = (offset: number): number =>
      this.#shifts[floorIndex(this.#starts, offset)] ?? this.#mapper.text.offset - this.#code.length
    this.#mapper.sendRange(start + shiftAt(start), end + shiftAt(Math.max(start, end - 1)), span, origin)
  }

  #pass(length: number, write: (part: string) => void): void {
    const { text } = this
    for (const end = text.offset + length; text.offset < end; ) {
      if (text.offset === this.#starts[this.#shifts.length]) this.#beginLine()
      const next = Math.min(this.#starts[this.#shifts.length] ?? end, end)
      if (text.offset > 0) write(this.#code.slice(text.offset, next))
      text.offset = next
    }
  }

  #beginLine(): void {
    const { offset } = this.text
    const isEmpty = this.#terminators.includes(this.#code[offset])
    this.#mapper.indent((offset === 1 ? '' : this.#landing) + (isEmpty ? this.#prefix.trimEnd() : this.#prefix))
    this.#shifts.push(this.#mapper.text.offset - offset)
  }
}
