// The lines of a chunk follow those of its origin only if the chunk is the origin's own text.

import { Source } from 'mapwright'
import { expect, test } from 'vitest'
import { node, setup } from '../support/writers.js'

const PAIRED = ['1:0 > 1:2', '2:0 > 2:0', '3:0 > 3:0']
const AT_START = ['1:0 > 1:2', '2:0 > 1:2', '3:0 > 1:2']

function mappingsOf(chunk, origin, source) {
  const { w, told } = setup({ source })
  w(chunk, origin)
  return told()
}

test.each([
  ['the same text', '<a>\n  b\n</a>', PAIRED],
  ['other line ends and indentation', '<a>\r\n\t\tb\r\n\t</a>', PAIRED],
  ['as many other lines', '(() => {\n  make();\n})()', AT_START],
  ['one other character', '<a>\n  c\n</a>', AT_START],
])('a chunk with %s', (_, chunk, expected) => {
  const source = new Source('in', 'x <a>\n  b\n</a>;')
  const span = source.span(2, 14)
  for (const origin of [span, { start: 2, end: 14 }, { loc: span.loc }]) {
    expect(mappingsOf(chunk, origin, source)).toEqual(expected)
  }
})

test.each([
  [{ raw: 'a\nb\nc' }, PAIRED],
  [{ value: 'a\r\nb\r\nc' }, PAIRED],
  [{ value: { raw: 'a\nb\nc' } }, PAIRED],
  [{ extra: { raw: 'a\nb\nc' } }, PAIRED],
  [{ raw: 'a\nb\nd' }, AT_START],
  [{}, AT_START],
])('with no source text, a node with %j', (fields, expected) => {
  expect(mappingsOf('a\nb\nc', node(1, 2, fields, 3), 'in')).toEqual(expected)
})

test('a value whose line ends were escapes is not the text', () => {
  expect(mappingsOf('a\nb\nc', node(1, 2, { value: 'a\nb\nc' }), 'in')).toEqual(AT_START)
})

test('a range may hold delimiters that raw lacks, but a changed raw is not the text', () => {
  const source = new Source('in', 'x `a\nb\nc`')
  const piece = (raw) => mappingsOf(raw, { start: 2, end: 9, value: { raw } }, source)
  expect([piece('a\nb\nc'), piece('d\ne\nf')]).toEqual([PAIRED, AT_START])
})
