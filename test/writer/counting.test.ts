import { constants } from 'node:buffer'
import fc from 'fast-check'
import { code, Writer } from 'mapwright'
import { describe, expect, test } from 'vitest'
import { BATCH, LONGEST_ROPE } from '../../src/writer/text-buffer.js'
import { at, ECMASCRIPT, recount } from '../support/oracles.js'
import { node, setup } from '../support/writers.js'

test.each([
  [['{\n   '], '2:3'],
  [['ab', 'c\n\nde', 'f'], '3:3'],
  [['\r\n\r\n  '], '3:2'],
  [["'\\n'"], '1:4'],
  [['a\r', '\nb'], '2:1'],
  [['a\r', '', '\nb'], '2:1'],
  [['\n\r'], '3:0'],
  [["'a\u2028b'"], '2:2'],
  [["'a\u2028b'"], '1:5', { lineTerminators: 'lsp' }],
  [["'😀'"], '1:4'],
  [['a\fb\u2029'], '2:2', { lineTerminators: 'css' }],
  [['a\vb\u0085c\r;'], '3:3', { lineTerminators: ['\n', '\v', '\u0085'] }],
  [['a\nb'], '1:3', { lineTerminators: [] }],
  [['a\nb'], '2:1', { lineEnd: '\r\n' }],
])('%j ends at %s', (chunks, position, options) => {
  const writer = new Writer(options)
  for (const chunk of chunks) writer.write(chunk)
  expect(at(writer)).toBe(position)
})

test('only the text counts, whatever its origin is', () => {
  for (const origin of [node(1, 0, { type: 'Line' }), node(1, 0, {}, 3)]) {
    const { writer } = setup()
    writer.write('x', origin)
    expect(at(writer)).toBe('1:1')
  }
})

const SETS = [
  ['ecmascript', ECMASCRIPT],
  ['lsp', ['\n', '\r']],
  ['css', ['\n', '\r', '\f']],
  [
    ['\n', '\u0085', ';'],
    ['\n', '\u0085', ';'],
  ],
  [['\r'], ['\r']],
]
const PIECES = [...'a ;é\0\n\r\f\u0085\u2028\u2029\ufeff', '\r\n', '😀', '\ud83d', '\ude00']
const isAfter = (a, b) => a.line > b.line || (a.line === b.line && a.column > b.column)

describe.each(SETS)('with the line terminators %j', (lineTerminators, terminators) => {
  test('any text in any chunking is counted as a recount does, is unchanged, and has rising mappings', () => {
    const chunk = fc.tuple(fc.string({ unit: fc.constantFrom(...PIECES), maxLength: 6 }), fc.boolean())
    // The first chunks put the rest near where the buffer is made, and near where it is full.
    const lead = fc.constantFrom([], [LONGEST_ROPE - 8], [LONGEST_ROPE + 1], [LONGEST_ROPE + 1, BATCH - 12])
    fc.assert(
      fc.property(lead, fc.array(chunk, { maxLength: 14 }), (sizes, chunks) => {
        const { writer, sink } = setup({ lineTerminators })
        let text = ''
        for (const [code, isMapped] of [...sizes.map((size) => ['x'.repeat(size)]), ...chunks]) {
          writer.write(code, isMapped ? node(1, text.length) : undefined)
          text += code
          expect(`${at(writer)} ${writer.offset}`).toBe(`${at(recount(text, terminators))} ${text.length}`)
        }
        expect(writer.toString()).toBe(text)
        const positions = sink.mappings.map((mapping) => mapping.generated)
        expect(positions.slice(1).every((position, index) => isAfter(position, positions[index]))).toBe(true)
      }),
      { seed: 1, numRuns: 250 },
    )
  })
})

test.each(['\n', '\r\n', '\u2028', '😀', '\ud83d', '\ufeff'])('%j holds at each boundary of the buffer', (piece) => {
  for (let size = BATCH - 4; size <= BATCH + 2; size++) {
    const batches = []
    const writers = [new Writer(), new Writer({ output: { write: (batch) => batches.push(batch) } })]
    const chunks = ['x'.repeat(LONGEST_ROPE + 1), 'y'.repeat(size), ...piece.split(''), 'z', ...piece.split('')]
    for (const writer of writers) {
      for (const chunk of chunks) writer.write(chunk)
      writer.flush()
      expect(at(writer)).toBe(at(recount(chunks.join(''))))
    }
    expect(writers[0].toString()).toBe(chunks.join(''))
    expect(batches.join('')).toBe(chunks.join(''))
    if (piece.isWellFormed()) expect(batches.every((batch) => batch.isWellFormed())).toBe(true)
  }
})

test("a line's indentation is known wherever a batch ends", () => {
  for (const batch of [LONGEST_ROPE, LONGEST_ROPE + BATCH]) {
    for (let size = batch - 8; size <= batch; size++) {
      const writer = new Writer()
      const chunks = [...Array(size >> 3).fill('yyyyyyyy'), 'y'.repeat(size & 7), ...'\n \t é = ']
      for (const chunk of chunks) writer.write(chunk)
      writer.append(code`[\n]`)
      expect(writer.toString().slice(size)).toBe('\n \t é = [\n \t ]')
    }
  }
})

test('with output, text goes in batches and is not kept', () => {
  const batches = []
  const writer = new Writer({ output: { write: (batch) => batches.push(batch) } })
  for (let i = 0; i < 20_000; i++) writer.write('abc\n')
  expect(batches.length).toBeGreaterThan(2)
  expect(batches.length).toBeLessThan(20)
  writer.flush()
  writer.flush()
  expect(batches).not.toContain('')
  expect([batches.join(''), writer.toString(), writer.line]).toEqual(['abc\n'.repeat(20_000), '', 20_001])
})

test('text that output refused is offered again', () => {
  const batches = []
  const output = { write: () => JSON.parse('full') }
  const writer = new Writer({ output })
  writer.write('abc')
  expect(() => writer.flush()).toThrow()
  output.write = (batch) => batches.push(batch)
  writer.flush()
  expect(batches).toEqual(['abc'])
})

test("text past the engine's longest string gets an error that points to output", () => {
  const writer = new Writer()
  writer.write('a'.repeat(20_000))
  expect(() => writer.write('b'.repeat(constants.MAX_STRING_LENGTH - 10))).toThrow(/too long.*output option/)
  expect([writer.offset, writer.toString()]).toEqual([20_000, 'a'.repeat(20_000)])
})
