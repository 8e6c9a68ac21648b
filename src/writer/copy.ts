// Writes source text as it is, with a mapping for each line, and by token also for each word and punctuation character.

import { expectOneOf } from '../source/errors.js'
import { lineStarts } from '../source/lines.js'
import type { Source } from '../source/source.js'
import type { Span } from '../source/span.js'
import { findTokens } from '../source/tokens.js'
import type { Mapper } from './mapper.js'
import { type CopyEncoder, ENCODER, type OwnSink } from './sink.js'

export type CopyDetail = 'tokens' | 'lines'

const DETAILS: CopyDetail[] = ['tokens', 'lines']

export function expectDetail(detail: CopyDetail): CopyDetail {
  return expectOneOf('detail', DETAILS, detail)
}

export function copy(mapper: Mapper, span: Span, detail: CopyDetail): void {
  const start = mapper.hasRanges && mapper.startRange()
  new Copier(mapper, span.source, detail).copy(span.start, span.end, span.name)
  if (start) mapper.sendRange(start.offset, mapper.text.offset, span, span)
}

const NEXT_TOKEN = /* @__PURE__ */ new Int32Array(1)

/** Copies any number of stretches of one source, and tells no ranges. */
export class Copier {
  readonly #mapper: Mapper
  readonly #source: Source
  readonly #isByToken: boolean
  readonly #encoder: CopyEncoder | undefined
  /** No sink has to hear each mapping, and the source's table of lines holds for the output too. */
  readonly #takesWhole: boolean

  constructor(mapper: Mapper, source: Source, detail: CopyDetail) {
    const sink: OwnSink | undefined = mapper.sink
    this.#mapper = mapper
    this.#source = source
    this.#isByToken = detail === 'tokens'
    this.#encoder = sink?.[ENCODER]?.(sink.mapped, source)
    this.#takesWhole = (!sink || this.#encoder !== undefined) && source.terminators === mapper.text.terminators
  }

  copy(start: number, end: number, name?: string): void {
    if (this.#takesWhole) this.#copyWhole(start, end, name)
    else this.#copyPieces(start, end, name)
    this.#mapper.release()
  }

  #copyPieces(start: number, end: number, name: string | undefined): void {
    const mapper = this.#mapper
    const source = this.#source
    const text = (source.text as string).slice(start, end)
    // The source and the output may disagree on what ends a line, and a line of either needs a mapping.
    const starts = lineStarts(text, source.terminators + mapper.text.terminators)
    for (let index = 0, at = 0; index < starts.length; index++) {
      const lineEnd = index + 1 < starts.length ? starts[index + 1] : text.length
      while (at < lineEnd) {
        const next = this.#isByToken && findTokens(text, at, lineEnd, NEXT_TOKEN) > 0 ? NEXT_TOKEN[0] : lineEnd
        const line = source.lineAt(start + at)
        mapper.mark(source, line, start + at - source.starts[line - 1], at === 0 ? name : undefined)
        mapper.write(text.slice(at, next))
        at = next
      }
    }
  }

  /** The same text and mappings, but only the first mapping passes the mapper, and the text is not read again. */
  #copyWhole(start: number, end: number, name: string | undefined): void {
    const mapper = this.#mapper
    const source = this.#source
    const encoder = this.#encoder
    const { starts } = source
    const text = source.text as string
    let first = start
    while (first < end && mapper.text.endsLine(text.charCodeAt(first))) first++
    if (first > start) mapper.write(text.slice(start, first))
    if (first === end) return
    const line = source.lineAt(first)
    if (first > start) name = undefined
    if (!mapper.sendAhead(source, line, first - starts[line - 1], name)) {
      this.#copyPieces(first, end, name)
      return
    }
    if (encoder) {
      encoder.addCopy(source, first, end, this.#isByToken)
      mapper.noteSent(encoder.line, encoder.column)
    }
    const lastLine = source.lineAt(end)
    mapper.text.appendCounted(text.slice(first, end), lastLine - line, starts[lastLine - 1] - first)
  }
}
