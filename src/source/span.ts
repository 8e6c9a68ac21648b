// A stretch of a source's text.

import { expectInRange, expectOneOf, expectType } from './errors.js'
import { lineStarts } from './lines.js'
import type { Location, Position } from './node.js'
import type { Source } from './source.js'

export class Span {
  readonly source: Source
  /** UTF-16 offsets in the source's text; `end` is past the last character. */
  readonly start: number
  readonly end: number
  readonly name: string | undefined

  /** The same as `source.span(start, end, name)`. */
  constructor(source: Source, start: number, end: number = start, name?: string) {
    const { length } = expectType(`the text of ${source?.name}`, 'string', source?.text as string)
    this.source = source
    this.start = expectInRange('start', start, 0, length)
    this.end = expectInRange('end', end, start, length)
    this.name = name == null ? undefined : expectType('name', 'string', name)
  }

  get text(): string {
    return (this.source.text as string).slice(this.start, this.end)
  }

  /** In ESTree's form, so that it can be put on a node. */
  get loc(): Location {
    const { source, name } = this
    const loc: Location = {
      source: source.name,
      start: source.positionAt(this.start),
      end: source.positionAt(this.end),
    }
    if (name !== undefined) loc.identifierName = name
    return loc
  }

  /** Counts from the span's start, or back from its end if negative. A part has no name. */
  slice(from: number, to: number = this.end - this.start): Span {
    const length = this.end - this.start
    const offset = (index: number): number =>
      expectInRange('index', index, -length, length) + (index < 0 ? this.end : this.start)
    return new Span(this.source, offset(from), offset(to))
  }

  trim(): Span {
    const rest = this.text.trimStart()
    const start = this.end - rest.length
    return new Span(this.source, start, start + rest.trimEnd().length, this.name)
  }

  /**
   * @internal Visits the text in pieces: one for each line, and with `'tokens'` each word and punctuation character.
   * `terminators` are the output's. Without them no map is being made, and the text is one piece.
   */
  eachPiece(
    detail: string,
    terminators: string | undefined,
    visit: (text: string, place: Position & Pick<Span, 'source' | 'name'>) => void,
  ): void {
    const { source, start, text } = this
    const isByToken = expectOneOf('detail', ['tokens', 'lines'], detail) === 'tokens'
    const isMapped = terminators !== undefined
    // The source and the output may disagree on what ends a line, and a line of either needs a mapping.
    const cuts = isMapped ? [...lineStarts(text, source.terminators + terminators)] : [0]
    if (isMapped && isByToken) {
      for (const match of text.matchAll(/[\p{IDC}$\u200c\u200d]+|\S/gu)) cuts.push(match.index)
      cuts.sort((a, b) => a - b)
    }
    cuts.forEach((cut, index) => {
      const { line, column } = source.positionAt(start + cut)
      visit(text.slice(cut, cuts[index + 1]), { source, line, column, name: cut === 0 ? this.name : undefined })
    })
  }

  /** The span's lines, numbered, with `^` under it. */
  frame(): string {
    const { source, start, end } = this
    const last = source.lineAt(Math.max(start, end - 1))
    const gutter = ' '.repeat(`${last}`.length)
    const rows: string[] = []
    for (let number = source.lineAt(start); number <= last; number++) {
      const { offset, text } = source.line(number)
      const from = Math.max(start - offset, 0)
      // Tabs stay tabs, so that the carets line up at any tab width.
      const lead = text.slice(0, from).replace(/[^\t]/g, ' ')
      const carets = text.slice(from, end - offset).replace(/[^\t]/g, '^')
      rows.push(
        `${`${number}`.padStart(gutter.length)} | ${text}`,
        `${gutter} | ${lead}${carets.includes('^') ? carets : '^'}`,
      )
    }
    return rows.join('\n')
  }
}
