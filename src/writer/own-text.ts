// Whether the lines of a chunk are those of its origin. Having as many lines says nothing: a generator's three lines
// for an element are not the element's three lines.

import { isCount, isObject } from '../source/errors.js'
import { type Located, statedEndOf } from '../source/node.js'
import type { Source } from '../source/source.js'
import type { Place } from './origins.js'

const LINE_START = /(?:\r\n|[\n\r\f\u2028\u2029])[ \t]*/g

function withoutLayout(text: string): string {
  return `\n${text}`.replace(LINE_START, '\n')
}

/** Whether a chunk with `lineEnds` line ends is the text of the origin at `place`, but for line ends and indentation. */
export function isOwnText(chunk: string, lineEnds: number, origin: Located, place: Place): boolean {
  const source = place.source as Source
  const start = source.offsetOf(place.line, place.column)
  const end = start < 0 ? undefined : statedEndOf(origin, source, start)
  const text = isCount(end) ? source.text?.slice(start, end) : undefined
  const lastLine = isCount(end) ? source.lineAt(end) : origin.loc?.end?.line
  if (lastLine !== place.line + lineEnds) return false
  if (chunk === text) return true
  const plain = withoutLayout(chunk)
  if (text !== undefined && withoutLayout(text) === plain) return true
  // The node's range may also hold delimiters that its `raw` lacks, as for a piece of a template in TypeScript.
  const isInText = text === undefined || withoutLayout(text).includes(plain.slice(1))
  return isInText && spellingsOf(origin).some((each) => typeof each === 'string' && withoutLayout(each) === plain)
}

function spellingsOf({ raw, value, extra }: Located & { raw?: unknown; value?: unknown; extra?: unknown }): unknown[] {
  return [raw, isObject(value) ? value.raw : value, isObject(extra) && extra.raw]
}
