// `reindent`: a fragment in which strings, spans and slices move to the indentation of the line that they land on.
//
// Text is cut after each line end, and the next line's indentation is left owing, as `newline()` leaves it. So an empty
// line stays empty, and every piece is written and mapped in the ordinary way.

import { matchEnd } from '../javascript/characters.js'
import { expectType } from '../source/errors.js'
import { ECMASCRIPT, lineStarts } from '../source/lines.js'
import { expectOptions } from '../source/options.js'
import type { Source } from '../source/source.js'
import type { Span } from '../source/span.js'
import type { Target } from '../source/target.js'
import { portOf } from '../writer/chunk-writer.js'
import type { CopyDetail } from '../writer/copy.js'
import type { Fragment } from '../writer/fragment.js'
import type { Port, Reindenter } from '../writer/port.js'
import { type Intervals, Keep, KeptLiterals } from './kept-lines.js'
import { expectOneLine, Prefixed } from './prefixed.js'
import { Template } from './template.js'
import { type CodeValue, expectValue } from './values.js'
import type { Writer } from './writer.js'

export interface ReindentOptions {
  /** A line that starts inside one of these is left as it is. The literals in a node's slice need not be listed. */
  keep?: readonly Target[] | undefined
  /** What each line starts with, the first too, after the indentation: `'// '` for a comment, or one more level. */
  prefix?: string | undefined
}

/**
 * Writes `value` so that the later lines of its strings, spans and slices are indented like the line that they land on.
 */
export function reindent(value: CodeValue, options: ReindentOptions = {}): Fragment {
  expectValue(value, 'value')
  const given = expectOptions(options, ['keep', 'prefix'])
  const keep = given.keep == null ? undefined : Keep.of(given.keep)
  const shifted = (prefix: string | undefined): Fragment => {
    const reindenterFor = (writer: Writer): Reindenter => new LineShifter(writer, keep, prefix)
    return new Template({ pieces: [''], isList: true, isBare: false, margin: '', reindenterFor }, [value], undefined)
  }
  const { prefix } = given
  if (prefix == null) return shifted(undefined)
  expectOneLine(expectType('prefix', 'string', prefix), ECMASCRIPT)
  // A prefix of blanks is indentation, which must stay out of literals. Any other must be on each line.
  return /^[ \t]*$/.test(prefix) ? shifted(prefix) : new Prefixed(shifted(''), prefix)
}

/** What ends a line if there is no prefix. A U+2028 or a form feed is more often inside a string, which indentation would change. */
const LINE_ENDS = '\n\r'
const BLANKS = /[ \t]*/y

/** How the lines of one span or slice move. What is in the edits of a slice moves with that slice. */
interface Shift {
  /** The indentation of the source line on which the span or slice starts, which each line loses. */
  from: string
  /** The indentation of the line on which it landed, which each line gains. */
  to: string
}

class LineShifter implements Reindenter {
  readonly #writer: Writer
  readonly #port: Port
  /** Blanks, if the option was given. Even `''` changes where lines end, and what a span's lines lose. */
  readonly #prefix: string | undefined
  readonly #lineEnds: string
  readonly #keep: Keep | undefined
  /** What `keep` says of each source that a span or slice came from. */
  readonly #kept = new Map<Source, Intervals>()
  #literals: KeptLiterals | undefined
  /** The nearest enclosing `reindent` with targets to keep, which hold here too. */
  readonly #outer: LineShifter | undefined
  /** Undefined between spans and slices, where a string's lines lose nothing and gain what `newline()` would write. */
  #shift: Shift | undefined
  #areStringsKept = false
  /** The blanks that the present line has yet to lose, as long as the output's offset is still `#losingAt`. */
  #toLose = ''
  #losingAt = -1
  /** The output's offset after the last line end that a shift has left indentation owing for. */
  #owingAt = -1

  constructor(writer: Writer, keep: Keep | undefined, prefix: string | undefined) {
    this.#writer = writer
    this.#port = portOf(writer)
    this.#prefix = prefix
    this.#lineEnds = prefix === undefined ? LINE_ENDS : LINE_ENDS + this.#port.mapper.text.terminators
    this.#keep = keep
    const outer = this.#port.reindenter as LineShifter | undefined
    if (outer) {
      this.#outer = outer.#keep ? outer : outer.#outer
      this.#literals = outer.#literals
    }
  }

  begin(): void {
    if (!this.#prefix) return
    const { mapper, indentation } = this.#port
    const landing = indentation.text
    indentation.set(landing + this.#prefix)
    if (!mapper.owesIndentation) mapper.oweIndentation(true, landing.length)
  }

  get owed(): string | undefined {
    return this.#owingAt === this.#port.mapper.text.offset ? this.#shift?.to : undefined
  }

  write(text: string): void {
    for (const line of this.#linesOf(text)) {
      this.#writer.write(line.slice(this.#lose(line)))
      if (this.#endsLine(line) && !this.#areStringsKept) this.#beginLine()
    }
  }

  copy({ source, start, text, name }: Span, detail?: CopyDetail): void {
    const endSpan = this.beginSlice(source, start)
    try {
      // A fragment in an edit has ended the line before, and the source's own indentation comes next.
      const isLineStart = this.#port.mapper.owesIndentation && this.#endsLine(source.text?.[start - 1] ?? '')
      if (isLineStart && !this.#isKept(source, start, start)) this.#expectToLose((this.#shift as Shift).from)
      let at = start
      for (const line of this.#linesOf(text)) {
        const from = at + this.#lose(line)
        const piece = source.span(from, at + line.length, at === start ? name : undefined)
        at = piece.end
        if (from < at) this.#writer.copy(piece, detail)
        if (this.#endsLine(line) && !this.#isKept(source, at, at)) this.#beginLine()
      }
    } finally {
      endSpan()
    }
  }

  beginSlice(source: Source, start: number, node?: object): () => void {
    const [areStringsKept, literals] = [this.#areStringsKept, this.#literals]
    const endShift = this.#shift ? undefined : this.#beginShift(source, start)
    if (node) this.#literals = KeptLiterals.with(literals, source, node)
    return () => {
      this.#areStringsKept = areStringsKept
      this.#literals = literals
      endShift?.()
    }
  }

  placeStrings(source: Source, after: number, before: number): void {
    this.#areStringsKept = this.#isKept(source, after, before)
  }

  #beginShift(source: Source, start: number): () => void {
    const port = this.#port
    for (let each: LineShifter | undefined = this; each && !each.#shift; each = each.#outer) {
      if (each.#keep && !each.#kept.has(source))
        each.#kept.set(source, each.#keep.intervalsIn(source, port.reading.locate))
    }
    const restore = port.override()
    port.indentToLine()
    const lineStart = source.starts()[source.lineAt(start) - 1]
    const text = source.text as string
    const blanks = text.slice(lineStart, matchEnd(BLANKS, text, lineStart))
    const from = this.#prefix === undefined ? blanks : blanks.slice(0, start - lineStart)
    this.#shift = { from, to: port.indentation.text }
    this.#expectToLose(from.slice(start - lineStart))
    return () => {
      this.#shift = undefined
      this.#losingAt = this.#owingAt = -1
      restore()
    }
  }

  #isKept(source: Source, after: number, before: number): boolean {
    for (let each: LineShifter | undefined = this; each; each = each.#outer) {
      if ((each.#kept.get(source) ?? each.#keep?.spansIn(source))?.encloses(after, before)) return true
    }
    return this.#literals?.encloses(source, after, before) ?? false
  }

  /** Each has its line end, if any. */
  #linesOf(text: string): string[] {
    const starts = lineStarts(text, this.#lineEnds)
    return Array.from(starts, (start, index) => text.slice(start, starts[index + 1])).filter((line) => line !== '')
  }

  #endsLine(text: string): boolean {
    return text !== '' && this.#lineEnds.includes(text[text.length - 1])
  }

  #beginLine(): void {
    const { mapper, indentation } = this.#port
    mapper.oweIndentation(true)
    if (!this.#shift) return
    indentation.set(this.#shift.to)
    this.#owingAt = mapper.text.offset
    this.#expectToLose(this.#shift.from)
  }

  #expectToLose(blanks: string): void {
    this.#toLose = blanks
    this.#losingAt = this.#port.mapper.text.offset
  }

  /** How many blanks to drop from the start of `text`. A line's indentation may come in several pieces. */
  #lose(text: string): number {
    if (this.#losingAt !== this.#port.mapper.text.offset) return 0
    let count = 0
    while (count < text.length && text[count] === this.#toLose[count]) count++
    this.#toLose = this.#toLose.slice(count)
    return count
  }
}
