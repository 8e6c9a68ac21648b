// Columns through other steps' maps: coarse ones, and those with ranges. magic-string's finest map is the oracle.

import { encode, encodeRangeMappings } from '@jridgewell/sourcemap-codec'
import fc from 'fast-check'
import MagicString from 'magic-string'
import { Editor, ListSink, RemapSink, readFragment, Source, SourceMapSink, TeeSink, Writer } from 'mapwright'
import { print } from 'mapwright/estree'
import { check, renderHtml, renderText, validate } from 'mapwright/inspect'
import { SourceMapConsumer } from 'source-map-js'
import { describe, expect, test } from 'vitest'
import { at, find, originOf, recount } from '../support/oracles.js'
import { parse } from '../support/trees.js'
import { brief } from '../support/writers.js'

const RANGE = 'experimental-range'
const mapOf = (magic, hires, includeContent = true) => magic.generateMap({ source: 'in', includeContent, hires })
const plainMap = (lines, more) => ({ version: 3, sources: ['in'], names: [], mappings: encode(lines), ...more })

/** Where a RemapSink says that each of the offsets comes from. */
function traced(code, map, offsets) {
  const source = new Source('mid', code, { map })
  return offsets.map((offset) => {
    const sink = new ListSink()
    const { line, column } = recount(code.slice(0, offset))
    new RemapSink(sink).mapped(1, 0, source, line, column, undefined)
    return sink.mappings[0] ? at(sink.mappings[0].original) : 'none'
  })
}

/** The same, as source-map-js reads a map. */
function read(code, map, offsets) {
  const reader = new SourceMapConsumer(map)
  const origins = offsets.map((offset) => reader.originalPositionFor(recount(code.slice(0, offset))))
  return origins.map((origin) => (origin.source === null ? 'none' : at(origin)))
}

const offsetsOf = (code, pattern) => [...code.matchAll(pattern)].map(({ index }) => index)
const TOKEN = /[\p{IDC}$]+|\S/gu

function written(write, wrap = (sink) => sink) {
  const sink = new SourceMapSink()
  write(new Writer({ sink: wrap(sink) }))
  return sink.toJSON()
}

/** Whole tokens are edited, so that a word of the result has one origin. */
const edits = fc
  .array(
    fc.tuple(
      fc.constantFrom('a ', 'total ', '  ', '(', '😀', '\n', '\n\n', '\r\n'),
      fc.constantFrom(...Array(6).fill('keep'), 'remove', 'replace', 'insert'),
      fc.constantFrom('#', ' X ', '@\n', '\n%', '\n'),
    ),
    { maxLength: 25, size: 'max' },
  )
  .map((pieces) => {
    const magic = new MagicString(pieces.map(([text]) => text).join(''))
    let offset = 0
    for (const [{ length }, action, value] of pieces) {
      if (action === 'remove') magic.remove(offset, offset + length)
      else if (action === 'replace') magic.update(offset, offset + length, value)
      else if (action === 'insert') magic.appendRight(offset, value)
      offset += length
    }
    return magic
  })

describe('a coarse map', () => {
  test('gives each token of a printed tree its own column and name', () => {
    const magic = new MagicString('let total = add(1, 2)').prepend('setUp();\n')
    const source = new Source('mid', magic.toString(), { map: mapOf(magic, false) })
    const result = print(parse(source.text), { source, names: true })
    for (const token of ['total', 'add', '1', '2']) {
      expect(originOf(result, token)).toMatchObject({
        ...find(magic.original, token),
        name: token < 'a' ? null : token,
      })
    }
  })

  test('gives kept tokens the answers of the finest map', () => {
    const property = (magic) => {
      const code = magic.toString()
      const kept = offsetsOf(code, /[a(😀]|total/gu).filter((offset) => code[offset - 1] !== 't')
      expect(traced(code, mapOf(magic, false), kept)).toEqual(read(code, mapOf(magic, true), kept))
    }
    fc.assert(fc.property(edits, property), { seed: 1, numRuns: 300 })
  })

  test.each([
    ['a + bc + d', 'a + bx + d', '1:0 1:2 1:0 1:0 1:0'],
    ['a + bc', 'a + b', '1:0 1:2 1:0'],
    ['a + b c', 'a + b\nc', '1:0 1:2 1:4 1:0'],
    ['a 😀', 'a 😁', '1:0 1:0'],
    ['a b𠮷', 'a b𠮸', '1:0 1:0'],
    ['a + b', '', '1:0 1:0 1:0'],
    ['a + b', null, '1:0 1:0 1:0'],
  ])('%j moves only through the tokens that %j has too', (code, original, expected) => {
    const map = plainMap([[[0, 0, 0, 0]]], { sourcesContent: [original] })
    const offsets = offsetsOf(code, TOKEN)
    expect(traced(code, map, offsets).join(' ')).toBe(expected)
    expect(traced(code, map, offsets.toReversed()).reverse().join(' ')).toBe(expected)
  })
})

describe('a map with ranges', () => {
  test('gives the answers of the finest map, to every reader', () => {
    const property = (magic, hasContent) => {
      const code = magic.toString()
      const [ranged, finest] = [RANGE, true].map((hires) => mapOf(magic, hires, hasContent))
      const [characters, tokens] = [/./g, TOKEN].map((pattern) => offsetsOf(code, pattern))
      const expected = read(code, finest, tokens)
      expect(traced(code, ranged, characters)).toEqual(traced(code, finest, characters))
      expect(
        read(
          code,
          written((writer) => writer.append(readFragment(code, ranged))),
          tokens,
        ),
      ).toEqual(expected)
      const kept = tokens.filter((offset) => !'#X@%'.includes(code[offset]))
      const { map } = new Editor(new Source('mid', code, { map: ranged })).print({ detail: 'lines' })
      expect(read(code, map, kept)).toEqual(read(code, finest, kept))
      const codesOf = (each) => new Set(check(code, each).map((problem) => problem.code))
      expect([...codesOf(ranged)].filter((problem) => !codesOf(finest).has(problem))).toEqual([])
    }
    fc.assert(fc.property(edits, fc.boolean(), property), { seed: 2, numRuns: 300 })
  })

  const code = 'x ab c\n\n d e'
  const map = plainMap([[[2, 0, 4, 10, 0]]], { names: ['first'], rangeMappings: 'A' })

  test('a last range runs to the end of the code, and has its name only at its start', () => {
    const expected = ['1:2 > 5:10 first', '1:5 > 5:13', '3:0 > 7:0', '3:1 > 7:1', '3:3 > 7:3']
    const span = new Source('mid', code, { map }).span(0, code.length)
    const [appended, copied] = [new ListSink(), new ListSink()]
    new Writer({ sink: appended }).append(readFragment(code, map))
    new Writer({ sink: new RemapSink(copied) }).copy(span)
    expect([brief(appended), brief(copied)]).toEqual([expected, expected])
    expect(renderText(code, map)).toContain('3 |  d e\n  | ^ in:7:0\n  |  ^ in:7:1\n  |    ^ in:7:3')
    const plain = written((writer) => writer.append(readFragment(code, map)))
    const segmentsOf = (page) => page.match(/"segments":\[.+?\]/)[0]
    expect(segmentsOf(renderHtml(code, map))).toBe(segmentsOf(renderHtml(code, plain)))
  })

  test('a range ends with its section', () => {
    const sections = [
      { offset: { line: 0, column: 1 }, map: plainMap([[[1, 0, 0, 0]]], { rangeMappings: 'A' }) },
      { offset: { line: 2, column: 2 }, map: plainMap([[]]) },
    ]
    const [offsets, expected] = [offsetsOf(code, TOKEN), ['none', '1:0', '1:3', '3:1', 'none']]
    expect(traced(code, { version: 3, sections }, offsets)).toEqual(expected)
    const appended = written((writer) => writer.append(readFragment(code, { version: 3, sections })))
    expect(read(code, appended, offsets)).toEqual(expected)
  })

  test('an index counts segments as they are written, also out of order and past 31', () => {
    const line = Array.from({ length: 40 }, (_, index) => [78 - 2 * index, 0, index, 0])
    const unsorted = plainMap([line], { rangeMappings: encodeRangeMappings([[1, 35]]) })
    expect(traced('x'.repeat(80), unsorted, [3, 9, 77, 79])).toEqual(['39:0', '36:1', '2:1', '1:0'])
  })

  test('check holds all of a range against its source', () => {
    const short = plainMap([[[0, 0, 0, 0]]], { sourcesContent: ['x ab c'], rangeMappings: 'A' })
    expect(check(code, short)[0]).toMatchObject({ code: 'original-beyond-file', generated: { line: 3, column: 0 } })
    expect(check(code, { ...short, sourcesContent: [code] })).toEqual([])
  })

  test.each([undefined, null, '', 'AB', ';;;;', 'gA'])('rangeMappings %j is valid', (rangeMappings) => {
    expect(validate({ ...map, mappings: 'AAAA,C', rangeMappings })).toEqual([])
  })

  test.each([
    ['%%', '"%", which is no base64 VLQ digit, at character 1'],
    ['A,B', '",", which is no base64 VLQ digit'],
    ['C', 'the index 2 for a line with 2 segments'],
    ['A;;A', 'the index 0 for a line with 0 segments, at character 4'],
    ['BA', 'the index 1 twice'],
    ['g', 'cut short'],
    ['g;', 'cut short'],
    ['////////A', 'beyond 32 bits'],
    [['A'], 'must be a string'],
  ])('rangeMappings %j is an error, and the map is read without it', (rangeMappings, message) => {
    const faulty = { ...map, mappings: 'AAAA,IAAI', rangeMappings }
    expect(validate(faulty)).toEqual([
      { severity: 'error', code: 'invalid-range-mappings', message: expect.stringContaining(message) },
    ])
    expect(traced(code, faulty, [2, 5])).toEqual(['1:0', '1:4'])
  })

  test('a fault in mappings is not blamed on it', () => {
    expect(validate({ ...map, mappings: '!;A', rangeMappings: ';A' }).map(({ code }) => code)).toEqual(['invalid-vlq'])
  })
})

describe('a copy by lines keeps all that the input map knows', () => {
  const code = '  one(two)\n\t three'
  const map = plainMap([[[2, 0, 3, 0, 0], [5], [6, 0, 4, 4]], [[2, 0, 8, 1]]], { names: ['first'] })
  const source = new Source('mid', code, { map })
  const span = source.span(0, code.length)
  const expected = ['1:2 > 4:0 first', '1:5 > none', '1:6 > 5:4', '2:0 > none', '2:2 > 9:1']

  test.each([
    ['directly', (sink) => new Writer({ sink }).copy(span, 'lines')],
    ['behind a TeeSink', (sink) => new Writer({ sink: new TeeSink(new ListSink(), sink) }).copy(span, 'lines')],
    [
      'in a fork of a fork',
      (sink) => {
        const writer = new Writer({ sink })
        const fork = writer.fork().fork()
        fork.copy(span, 'lines')
        writer.append(fork)
      },
    ],
  ])('%s', (_, write) => {
    const sink = new ListSink()
    write(new RemapSink(sink))
    expect(brief(sink)).toEqual(expected)
  })

  test('from an editor, around its edits', () => {
    const editor = new Editor(source)
    editor.insert(4, '__')
    const result = editor.print({ detail: 'lines' })
    expect(read(result.code, result.map, [2, 4, 6, 7, 8, 15])).toEqual(['4:0', 'none', '4:0', 'none', '5:4', '9:1'])
  })

  test('but a sink that does not trace hears only lines', () => {
    const sink = new ListSink()
    new Writer({ sink }).copy(span, 'lines')
    expect(sink.mappings.map(({ original }) => at(original))).toEqual(['1:0', '2:0'])
  })
})
