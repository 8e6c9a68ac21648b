import fc from 'fast-check'
import { Source } from 'mapwright'
import { describe, expect, test } from 'vitest'
import { recount, splitLines } from '../support/oracles.js'

const graphemes = (text) => [...new Intl.Segmenter().segment(text)].map(({ segment }) => segment)
const MEASURES = {
  utf16: (text) => text.length,
  utf8: (text) => Buffer.byteLength(text),
  codepoint: (text) => [...text].length,
  grapheme: (text) => graphemes(text).length,
}

describe.each(Object.entries(MEASURES))('columns in %s', (unit, measure) => {
  const check = (text, order = (offsets) => offsets) => {
    const source = new Source('in', text)
    let end = 0
    const offsets = [0, ...graphemes(text).map(({ length }) => (end += length))]
    for (const offset of order(offsets)) {
      const before = text.slice(0, offset)
      const position = { line: recount(before).line, column: measure(splitLines(before).at(-1)) }
      expect(source.positionAt(offset, unit)).toEqual(position)
      expect(source.offsetAt(position, unit)).toBe(offset)
    }
  }

  test('go to offsets and back, in any order', () => {
    const text = fc.string({ unit: fc.constantFrom(...'aé€😀\n\r\u2028\u0301\ud800', '👨‍👩‍👧', '🇳🇴'), maxLength: 20 })
    const shuffled = (offsets) => offsets.toSorted((a, b) => ((a * 7) % 11) - ((b * 7) % 11))
    fc.assert(
      fc.property(text, (each) => check(each, shuffled)),
      { seed: 3 },
    )
  })

  test('hold along a long line', () => {
    for (const lead of ['', 'a', 'ab', 'abc']) {
      check(`${lead}${'👨‍👩‍👧🇳🇴👍🏽'.repeat(40)}e${'\u0301'.repeat(600)}z`, (offsets) => offsets.slice(-3))
    }
  })
})

test('an offset inside a character has the column of its start', () => {
  expect(new Source('in', 'a😀').positionAt(2, 'codepoint')).toEqual({ line: 1, column: 1 })
})

test.each(['\n', 'a\r\n', 'a\u2029b\rc\r\n\n\u2028', 'no line end'])('a long text of %j has all its lines', (piece) => {
  const text = piece.repeat(5000)
  const source = new Source('in', text)
  const lines = Array.from({ length: source.lineCount }, (_, index) => source.line(index + 1).text)
  expect(lines).toEqual(splitLines(text))
  expect(source.positionAt(text.length)).toEqual({ line: lines.length, column: lines.at(-1).length })
})

test('lines have their endings', () => {
  const source = new Source('in', 'a\r\nb\r\u2028\f')
  expect(Array.from({ length: source.lineCount }, (_, index) => source.line(index + 1))).toEqual([
    { number: 1, offset: 0, text: 'a', ending: '\r\n' },
    { number: 2, offset: 3, text: 'b', ending: '\r' },
    { number: 3, offset: 5, text: '', ending: '\u2028' },
    { number: 4, offset: 6, text: '\f', ending: '' },
  ])
  expect(new Source('in', 'a\fb', { lineTerminators: 'css' }).lineCount).toBe(2)
  expect(new Source('in', '').line(1)).toEqual({ number: 1, offset: 0, text: '', ending: '' })
})

test.each([
  (source) => source.positionAt(5),
  (source) => source.positionAt(-1),
  (source) => source.positionAt(0.5),
  (source) => source.offsetAt({ line: 0, column: 0 }),
  (source) => source.offsetAt({ line: 3, column: 0 }),
  (source) => source.offsetAt({ line: 1, column: 3 }),
  (source) => source.offsetAt({ line: 2, column: 2 }, 'utf8'),
  (source) => source.line(3),
  (source) => source.span(2, 1),
  (source) => source.span(0, 5),
  (source) => source.span(1, 2).slice(2),
])('%s is a RangeError', (call) => {
  expect(() => call(new Source('in', 'ab\nc'))).toThrow(RangeError)
})

test('other wrong arguments are named', () => {
  expect(() => new Source('in').positionAt(0)).toThrow('the text of in')
  expect(() => new Source('in').span(0)).toThrow('the text of in')
  expect(() => new Source('in', Buffer.from('a'))).toThrow('text must be a string')
  expect(() => new Source('in', 'a').positionAt(0, 'bytes')).toThrow(/unit must be "utf16".*but got "bytes"/)
})

describe('decode', () => {
  const text = 'é\r\n😀\ufffd'
  const utf16 = () => Buffer.from(`\ufeff${text}`, 'utf16le')

  test.each([Buffer.from(text), Buffer.from(`\ufeff${text}`), utf16(), utf16().swap16()])('reads form %#', (bytes) => {
    expect(Source.decode('in', bytes, { ignore: true })).toMatchObject({ name: 'in', text, ignore: true })
  })

  test.each([
    [Buffer.from('a\nb\xe9 c', 'latin1'), 'in is not valid UTF-8'],
    [Buffer.from('😀').subarray(0, 3), 'in is not valid UTF-8'],
    [Buffer.from('\ufeff\ud800a', 'utf16le'), 'in is not valid UTF-16LE'],
    [utf16().subarray(0, 3), 'in is not valid UTF-16LE'],
    [Buffer.from([255, 254, 0, 0, 97, 0, 0, 0]), 'in is UTF-32'],
    ['text', 'bytes must be a Uint8Array'],
  ])('refuses form %#', (bytes, message) => {
    expect(() => Source.decode('in', bytes)).toThrow(message)
  })
})

describe('Span', () => {
  const source = new Source('in', `${'\n'.repeat(8)}\tif (a)\r\n\t\tb  \nc`)
  const spanAt = (text) => source.span(source.text.indexOf(text), source.text.indexOf(text) + text.length)

  test('slices and trims across line ends', () => {
    const span = spanAt(')\r\n\t\tb  \n').slice(1).trim()
    expect(span.text).toBe('b')
    expect(span.loc).toEqual({ source: 'in', start: { line: 10, column: 2 }, end: { line: 10, column: 3 } })
    expect(spanAt('if (a)').slice(-3, -1).text).toBe('(a')
    expect(spanAt('  \n').trim().text).toBe('')
  })

  test('spanOf surrounds nodes of any shape', () => {
    const nodes = [{ loc: spanAt('b').loc }, null, {}, { range: [12, 13] }, { start: 9, end: 11 }, spanAt('a')]
    expect(source.spanOf(...nodes).text).toBe('if (a)\r\n\t\tb')
    expect(() => source.spanOf({})).toThrow('a node must be located')
    expect(() => source.spanOf(new Source('other', 'a').span(0))).toThrow('must be from in')
  })

  test('a frame lines up under tabs', () => {
    expect(spanAt('(a)\r\n\t\tb').frame()).toBe(' 9 | \tif (a)\n   | \t   ^^^\n10 | \t\tb  \n   | \t\t^')
    expect(source.span(source.text.length).frame()).toBe('11 | c\n   |  ^')
    expect(spanAt('  \n').frame()).toBe('10 | \t\tb  \n   | \t\t ^^')
  })
})
