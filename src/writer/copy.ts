// Writes source text as it is, with a mapping for each line, and by token also for each word and punctuation character.

import { expectOneOf } from '../source/errors.js'
import { lineStarts } from '../source/lines.js'
import type { Span } from '../source/span.js'
import { nextToken } from '../source/tokens.js'
import type { Mapper } from './mapper.js'

export type CopyDetail = 'tokens' | 'lines'

const DETAILS: CopyDetail[] = ['tokens', 'lines']

export function expectDetail(detail: CopyDetail): CopyDetail {
  return expectOneOf('detail', DETAILS, detail)
}

export function copy(mapper: Mapper, span: Span, detail: CopyDetail): void {
  const start = mapper.hasRanges && mapper.startRange()
  const isByToken = detail === 'tokens'
  if (!mapper.copyWhole(span.source, span.start, span.end, isByToken, span.name)) copyByMarks(mapper, span, isByToken)
  if (start) mapper.sendRange(start.offset, mapper.text.offset, span, span)
}

/** The general way, on which the sink hears each mapping. */
function copyByMarks(mapper: Mapper, { source, start, text, name }: Span, isByToken: boolean): void {
  // The source and the output may disagree on what ends a line, and a line of either needs a mapping.
  const starts = lineStarts(text, source.terminators + mapper.text.terminators)
  for (let index = 0, at = 0; index < starts.length; index++) {
    const lineEnd = index + 1 < starts.length ? starts[index + 1] : text.length
    while (at < lineEnd) {
      const next = isByToken
        ? tokenAfter(mapper, text, at, lineEnd)
        : mapper.nextCutOfLine(source, start + at, start + lineEnd) - start
      const line = source.lineAt(start + at)
      mapper.mark(source, line, start + at - source.starts()[line - 1], at === 0 ? name : undefined)
      mapper.write(text.slice(at, next))
      at = next
    }
  }
  mapper.release()
}

/**
 * Node counts a script's byte order mark, and so looks one column past the start of a word on the first line. A word of
 * one letter therefore shares its mapping with the punctuation after it.
 */
function tokenAfter(mapper: Mapper, text: string, at: number, lineEnd: number): number {
  const next = nextToken(text, at, lineEnd)
  const isShared = mapper.isAfterByteOrderMark && next === at + 1 && /[\w$]/.test(text[at])
  return isShared && next < lineEnd ? nextToken(text, next, lineEnd) : next
}
