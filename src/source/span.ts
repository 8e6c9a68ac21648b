// A stretch of a source's text.

import { expectInRange, expectType, fail } from './errors.js'
import type { Location } from './node.js'
import type { Source } from './source.js'
import { unicodePattern } from './unicode.js'

export class Span {
  // Declared only, since initializers are a further call.
  declare readonly source: Source
  /** UTF-16 offsets in the source's text; `end` is past the last character. */
  declare readonly start: number
  declare readonly end: number
  declare readonly name: string | undefined

  /** The same as `source.span(start, end, name)`. */
  constructor(source: Source, start: number, end: number = start, name?: string) {
    const text = source?.text
    const { length } = typeof text === 'string' ? text : fail(`the text of ${source?.name}`, 'a string', text)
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

  /** The span's lines, numbered, with `^` under it. */
  frame(): string {
    const { source, start, end } = this
    const last = source.lineAt(Math.max(start, end - 1))
    const gutter = ' '.repeat(`${last}`.length)
    const rows: string[] = []
    for (let number = source.lineAt(start); number <= last; number++) {
      const { offset, text } = source.line(number)
      const from = Math.max(start - offset, 0)
      const lead = cover(text.slice(0, from), ' ')
      const carets = cover(text.slice(from, end - offset), '^')
      rows.push(
        `${`${number}`.padStart(gutter.length)} | ${text}`,
        `${gutter} | ${lead}${carets.includes('^') ? carets : '^'}`,
      )
    }
    return rows.join('\n')
  }
}

const NO_CELL = /* @__PURE__ */ unicodePattern('[\\p{Mn}\\p{Me}\\p{Cf}]', 'g')
const TWO_CELLS = /* @__PURE__ */ unicodePattern(
  '[\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\ufe30-\ufe6f\uff01-\uff60\uffe0-\uffe6\u{20000}-\u{3fffd}\\p{EPres}]',
  'g',
)

/** As many of `filler` as `text` takes cells of a terminal. Tabs stay tabs, so that it fits at any tab width. */
function cover(text: string, filler: string): string {
  return text.replace(NO_CELL(), '').replace(TWO_CELLS(), '  ').replace(/[^\t]/gu, filler)
}
