// Turns range segments into plain ones, for callers that list a map's mappings in place of looking them up.

import type { Position } from '../source/node.js'
import type { Source } from '../source/source.js'
import { nextToken } from '../source/tokens.js'
import type { InputMap } from './input-map.js'
import { moveTo, type Segment } from './segment.js'

/** As `map.forEach`, but a range is followed by a segment for each later line and token of `code` that it covers. */
export function spellOut(map: InputMap, code: Source, visit: (segment: Segment) => void, withEnds = false): void {
  let range: Segment | undefined
  map.forEach((segment) => {
    if (range) visitTokens(code, range, segment, visit)
    visit(segment)
    range = segment.isRange ? segment : undefined
  }, withEnds || map.hasRanges)
  if (range) visitTokens(code, range, { line: Infinity, column: 0 }, visit)
}

function visitTokens(code: Source, range: Segment, end: Position, visit: (segment: Segment) => void): void {
  for (let line = range.line; line <= Math.min(end.line, code.lineCount); line++) {
    const { text } = code.line(line)
    const to = line === end.line ? Math.min(end.column, text.length) : text.length
    const from = line === range.line ? nextToken(text, range.column, to) : 0
    for (let column = from; column < to; column = nextToken(text, column, to)) visit(moveTo({ ...range }, line, column))
  }
}
