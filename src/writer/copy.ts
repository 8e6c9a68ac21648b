// Writes source text as it is, with a mapping for each line, and by token also for each word and punctuation character.

import { expectOneOf } from '../source/errors.js'
import { lineStarts } from '../source/lines.js'
import type { Source } from '../source/source.js'
import type { Span } from '../source/span.js'
import { nextToken } from '../source/tokens.js'
import type { Mapper } from './mapper.js'
import { type CopyEncoder, ENCODER, type OwnSink } from './sink.js'

export type CopyDetail = 'tokens' | 'lines'

const DETAILS: CopyDetail[] = ['tokens', 'lines']

export function expectDetail(detail: CopyDetail): CopyDetail {
  return expectOneOf('detail', DETAILS, detail)
}

export function copy(mapper: Mapper, span: Span, detail: CopyDetail): void {
  const sink: OwnSink | undefined = mapper.sink
  const encoder = sink?.[ENCODER]?.(sink.mapped, span.source)
  const start = mapper.hasRanges && mapper.startRange()
  if ((encoder || !sink) && span.source.terminators === mapper.text.terminators && mapper.isAhead) {
    copyWhole(mapper, encoder, span, detail === 'tokens')
  } else copyPieces(mapper, span, detail === 'tokens')
  mapper.release()
  if (start) mapper.sendRange(start.offset, mapper.text.offset, span, span)
}

function copyPieces(mapper: Mapper, { source, start, text, name }: Span, isByToken: boolean): void {
  // The source and the output may disagree on what ends a line, and a line of either needs a mapping.
  const starts = lineStarts(text, source.terminators + mapper.text.terminators)
  for (let index = 0, at = 0; index < starts.length; index++) {
    const lineEnd = index + 1 < starts.length ? starts[index + 1] : text.length
    while (at < lineEnd) {
      const next = isByToken ? nextToken(text, at, lineEnd) : lineEnd
      markOffset(mapper, source, start + at, at === 0 ? name : undefined)
      mapper.write(text.slice(at, next))
      at = next
    }
  }
}

/** The same text and mappings, but only the first mapping passes the mapper, and the text is not read again. */
function copyWhole(mapper: Mapper, encoder: CopyEncoder | undefined, span: Span, isByToken: boolean): void {
  const { source, start, end, name } = span
  const text = source.text as string
  let first = start
  while (first < end && mapper.text.endsLine(text.charCodeAt(first))) first++
  if (first > start) mapper.write(text.slice(start, first))
  if (first === end) return
  const chunk = text.slice(first, end)
  const firstLine = markOffset(mapper, source, first, first === start ? name : undefined)
  mapper.sendMark(chunk)
  if (encoder) {
    encoder.addCopy(source, first, end, isByToken)
    mapper.noteSent(encoder.line, encoder.column)
  }
  const lastLine = source.lineAt(end)
  mapper.text.appendCounted(chunk, lastLine - firstLine, source.starts[lastLine - 1] - first)
}

/** Returns the offset's line. */
function markOffset(mapper: Mapper, source: Source, offset: number, name: string | undefined): number {
  const line = source.lineAt(offset)
  mapper.mark(source, line, offset - source.starts[line - 1], name)
  return line
}
