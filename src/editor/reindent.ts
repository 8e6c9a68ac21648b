// `reindent`: a fragment in which strings, spans and slices move to the indentation of the line that they land on.
//
// Text is cut after each line end, and the next line's indentation is left owing, as `newline()` leaves it. So an empty
// line stays empty, and every piece is written and mapped in the ordinary way.

import { expectType } from '../source/errors.js'
import type { Source } from '../source/source.js'
import type { Span } from '../source/span.js'
import type { CodeValue } from '../writer/code.js'
import type { CopyDetail } from '../writer/copy.js'
import type { Fragment } from '../writer/fragment.js'
import { expectValue, Nest } from '../writer/nest.js'
import { indentToLine, type Port, type Reindenter } from '../writer/port.js'
import { portOf, type Writer } from '../writer/writer.js'
import { expectKeep, KeptRanges } from './kept-ranges.js'
import type { Target } from './targets.js'

export interface ReindentOptions {
  /** A line that starts inside one of these, such as a template literal, is left as it is. */
  keep?: readonly Target[] | undefined
}

/**
 * Writes `value` so that the later lines of its strings, spans and slices are indented like the line that they land on.
 */
export function reindent(value: CodeValue, options: ReindentOptions = {}): Fragment {
  expectValue(value, 'value')
  const keep = expectKeep(expectType('options', 'object', options).keep ?? [])
  const reindenterFor = (writer: Writer): Reindenter => new LineShifter(writer, keep)
  return new Nest({ gaps: [''], isList: true, isBare: false, margin: '', reindenterFor }, [value], undefined)
}

/**
 * Only LF and CR count. A U+2028 or a form feed is more often inside a string, whose value indentation would change.
 */
const LINE = /[^\r\n]+(?:\r\n?|\n)?|\r\n?|\n/g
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
  readonly #kept: KeptRanges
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

  constructor(writer: Writer, keep: readonly Target[]) {
    this.#writer = writer
    this.#port = portOf(writer)
    const outer = this.#port.reindenter as LineShifter | undefined
    this.#kept = new KeptRanges(keep)
    if (outer) this.#outer = outer.#kept.isEmpty ? outer.#outer : outer
  }

  get owed(): string | undefined {
    return this.#owingAt === this.#port.mapper.text.offset ? this.#shift?.to : undefined
  }

  write(text: string): void {
    for (const line of text.match(LINE) ?? []) {
      this.#writer.write(line.slice(this.#lose(line)))
      if (endsLine(line) && !this.#areStringsKept) this.#beginLine()
    }
  }

  copy({ source, start, text, name }: Span, detail?: CopyDetail): void {
    const endSpan = this.beginSlice(source, start)
    try {
      // A fragment in an edit has ended the line before, and the source's own indentation comes next.
      const isLineStart = this.#port.mapper.owesIndentation && endsLine(source.text?.[start - 1] ?? '')
      if (isLineStart && !this.#isKept(source, start, start)) this.#expectToLose((this.#shift as Shift).from)
      let at = start
      for (const line of text.match(LINE) ?? []) {
        const from = at + this.#lose(line)
        const piece = source.span(from, at + line.length, at === start ? name : undefined)
        at = piece.end
        if (from < at) this.#writer.copy(piece, detail)
        if (endsLine(line) && !this.#isKept(source, at, at)) this.#beginLine()
      }
    } finally {
      endSpan()
    }
  }

  beginSlice(source: Source, start: number): () => void {
    const areStringsKept = this.#areStringsKept
    if (this.#shift) {
      return () => {
        this.#areStringsKept = areStringsKept
      }
    }
    const port = this.#port
    for (let each: LineShifter | undefined = this; each && !each.#shift; each = each.#outer) {
      each.#kept.read(source, port.reading.locate)
    }
    const { margin } = port.indentation
    indentToLine(port)
    const lineStart = source.starts()[source.lineAt(start) - 1]
    BLANKS.lastIndex = lineStart
    const [from] = BLANKS.exec(source.text as string) as RegExpExecArray
    this.#shift = { from, to: port.indentation.text }
    this.#expectToLose(from.slice(start - lineStart))
    return () => {
      this.#shift = undefined
      this.#areStringsKept = false
      this.#losingAt = this.#owingAt = -1
      port.indentation.margin = margin
    }
  }

  placeStrings(source: Source, after: number, before: number): void {
    this.#areStringsKept = this.#isKept(source, after, before)
  }

  #isKept(source: Source, after: number, before: number): boolean {
    for (let each: LineShifter | undefined = this; each; each = each.#outer) {
      if (each.#kept.has(source, after, before)) return true
    }
    return false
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

function endsLine(text: string): boolean {
  return text.endsWith('\n') || text.endsWith('\r')
}
