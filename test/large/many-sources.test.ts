// Each of these would take far longer than a test may if it took quadratic time.

import { Source, SourceMapSink } from 'mapwright'
import { expect, test } from 'vitest'

function mapOf(sources) {
  const sink = new SourceMapSink()
  for (const [column, source] of sources.entries()) sink.mapped(1, column, source, 1, 0, undefined)
  return sink.toJSON()
}

test.each([
  [300_000, 0],
  [30_000, 17_000],
])('%i sources of one name and length, with a common start of %i characters', (count, length) => {
  const start = 'x'.repeat(length)
  const sources = Array.from({ length: count }, (_, index) => new Source('a', start + `${index}`.padStart(6)))
  const { sourcesContent } = mapOf([...sources, new Source('a', sources[7].text)])
  expect(sourcesContent.length).toBe(count)
  expect(sourcesContent.every((text, index) => text === sources[index].text)).toBe(true)
})

test('a million turns between large sources of one name', () => {
  const sources = ['a', 'b', 'a'].map((end) => new Source('a', 'x'.repeat(10_000_000) + end))
  const { mappings } = mapOf(Array.from({ length: 999_999 }, (_, index) => sources[index % 3]))
  expect(mappings === `AAAA,CCAA,CDAA${',CAAA,CCAA,CDAA'.repeat(333_332)};`).toBe(true)
})
