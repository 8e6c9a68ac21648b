// Writes source text as it is, with a mapping for each line or each token.

import { lineStarts } from '../source/lines.js'
import type { Span } from '../source/span.js'
import { type Mapper, Next } from './mapper.js'

export function copy(mapper: Mapper, { source, start, text, name }: Span, tokens: boolean): void {
  let cuts = [0]
  if (mapper.sink) {
    // The source and the output may disagree on what ends a line, and a line of either needs a mapping.
    cuts = lineStarts(text, source.terminators + mapper.text.terminators)
    if (tokens) {
      for (const match of text.matchAll(/[\p{IDC}$\u200c\u200d]+|\S/gu)) cuts.push(match.index)
      cuts.sort((a, b) => a - b)
    }
  }
  cuts.forEach((cut, index) => {
    const { line, column } = source.positionAt(start + cut)
    mapper.mark(source, line, column, cut === 0 ? name : undefined)
    mapper.write(text.slice(cut, cuts[index + 1]))
  })
  mapper.next = Next.Enclosing
}
