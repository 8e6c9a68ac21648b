// Writes source text as it is, with a mapping for each line, and by token also for each word and punctuation character.

import { expectOneOf } from '../source/errors.js'
import { lineStarts } from '../source/lines.js'
import type { Source } from '../source/source.js'
import type { Span } from '../source/span.js'
import { nextToken } from '../source/tokens.js'
import type { Mapper } from './mapper.js'
import { type CopyEncoder, nextCut, type OwnSink } from './sink.js'

export type CopyDetail = 'tokens' | 'lines'

const DETAILS: CopyDetail[] = ['tokens', 'lines']

export function expectDetail(detail: CopyDetail): CopyDetail {
  return expectOneOf('detail', DETAILS, detail)
}

export function copy(mapper: Mapper, span: Span, detail: CopyDetail): void {
  const start = mapper.hasRanges && mapper.startRange()
  const encoder = encoderOf(mapper, span.source)
  if (encoder) copyWhole(mapper, encoder, span, detail === 'tokens')
  else copyByMarks(mapper, span, detail === 'tokens')
  mapper.release()
  if (start) mapper.sendRange(start.offset, mapper.text.offset, span, span)
}

const NO_MAP: CopyEncoder = { line: 0, column: 0, addCopy() {} }

/**
 * @internal The encoder that a copy may give its mappings to directly. There is none if a sink must hear each mapping,
 * or if the source's table of lines does not hold for the output.
 */
export function encoderOf(mapper: Mapper, source: Source): CopyEncoder | undefined {
  const sink: OwnSink | undefined = mapper.sink
  const { text } = mapper
  // After astring's `state.output` was set, the position may lie before a mapping that was already sent.
  if (text.wasReplaced) return undefined
  if (mapper.hasByteOrderMark && text.line === 1) return undefined
  // The option `indent` may hold a line end, and then the next position is not known in advance.
  if (mapper.owesIndentation && /[^ \t]/.test(mapper.owed)) return undefined
  // In an array, a line terminator may be a token too.
  if (source.terminators !== text.terminators || Array.isArray(source.lineTerminators)) return undefined
  return sink ? sink.copyEncoderFor?.(source) : NO_MAP
}

/** The slow way, on which the sink hears each mapping. */
function copyByMarks(mapper: Mapper, { source, start, text, name }: Span, isByToken: boolean): void {
  // The source and the output may disagree on what ends a line, and a line of either needs a mapping.
  const starts = lineStarts(text, source.terminators + mapper.text.terminators)
  for (let index = 0, at = 0; index < starts.length; index++) {
    const lineEnd = index + 1 < starts.length ? starts[index + 1] : text.length
    while (at < lineEnd) {
      const next = isByToken
        ? tokenAfter(mapper, text, at, lineEnd)
        : nextCut(mapper.sink, source, start + at, start + lineEnd) - start
      const line = source.lineAt(start + at)
      mapper.mark(source, line, start + at - source.starts()[line - 1], at === 0 ? name : undefined)
      mapper.write(text.slice(at, next))
      at = next
    }
  }
}

/**
 * Node counts a script's byte order mark, and so looks one column past the start of a word on the first line. A word of
 * one letter therefore shares its mapping with the punctuation after it.
 */
function tokenAfter(mapper: Mapper, text: string, at: number, lineEnd: number): number {
  const next = nextToken(text, at, lineEnd)
  const isShared = mapper.hasByteOrderMark && mapper.text.line === 1 && next === at + 1 && /[\w$]/.test(text[at])
  return isShared && next < lineEnd ? nextToken(text, next, lineEnd) : next
}

/** The same text and mappings, but no mapping passes the mapper, and the text is not read again. */
function copyWhole(mapper: Mapper, encoder: CopyEncoder, { source, start, end, name }: Span, isByToken: boolean): void {
  const text = source.text as string
  const first = pastLineEnds(mapper, text, start, end)
  if (first > start) mapper.write(text.slice(start, first))
  if (first === end) return
  const line = source.lineAt(first)
  const column = first - source.starts()[line - 1]
  if (first > start || !mapper.hasNames) name = undefined
  mapper.closeBareLine(mapper.text.line)
  mapper.sink?.mapped(mapper.text.line, mapper.text.column + mapper.owed.length, source, line, column, name)
  encoder.addCopy(source, first, end, isByToken)
  const lastLine = source.lineAt(end)
  mapper.writeEncoded(encoder, text.slice(first, end), lastLine - line, source.starts()[lastLine - 1] - first)
}

/** The first offset from `start` on that can take a mapping, or else `end`. */
export function pastLineEnds(mapper: Mapper, text: string, start: number, end: number): number {
  let first = start
  while (first < end && mapper.text.endsLine(text.charCodeAt(first))) first++
  return first
}
