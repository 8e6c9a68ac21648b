// Maps as bundlers' plugins pass them, through both of our readers.

import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { encode } from '@jridgewell/sourcemap-codec'
import fc from 'fast-check'
import MagicString from 'magic-string'
import { Editor, ListSink, RemapSink, readFragment, Source, SourceMapSink, Writer } from 'mapwright'
import { check, validate } from 'mapwright/inspect'
import { minifySync } from 'vite'
import { describe, expect, test } from 'vitest'
import { ROOT } from '../support/folders.js'
import { decode, find, originOf } from '../support/oracles.js'
import { brief } from '../support/writers.js'

const READERS = {
  Source: (writer, code, map) => writer.copy(new Source('mid', code, { map }).span(0, code.length)),
  readFragment: (writer, code, map) => writer.append(readFragment(code, map)),
}

function deepFreeze(value) {
  if (typeof value === 'object' && value !== null) Object.values(Object.freeze(value)).forEach(deepFreeze)
  return value
}

describe.each(Object.keys(READERS))('%s', (reader) => {
  function told(code, map) {
    const sink = new ListSink()
    READERS[reader](new Writer({ sink: new RemapSink(sink) }), code, map)
    return brief(sink)
  }

  test.each([
    { mappings: '' },
    '{"mappings":""}',
    { mappings: ';;' },
    { mappings: [] },
    { mappings: [[], []] },
    { sections: [0, 1].map((line) => ({ offset: { line, column: 0 }, map: { mappings: [] } })) },
  ])('leaves everything unmapped by %j', (map) => {
    const sink = new ListSink()
    const writer = new Writer({ sink: new RemapSink(sink) })
    writer.write('x', new Source('before', 'x').span(0, 1))
    READERS[reader](writer, 'a b\nc', map)
    expect(brief(sink)).toEqual(['1:0 > before 1:0', '1:1 > none'])
  })

  test.each([false, true, 'boundary', 'experimental-range'])("reads magic-string's decoded map, at %s", (hires) => {
    const magic = new MagicString('let a = 1\nfoo(b, c)\n\nd')
      .appendLeft(4, 'x, ')
      .update(14, 15, 'y', { storeName: true })
    const expected = told(`${magic}`, magic.generateMap({ source: 'in', hires }))
    expect(expected).toContain('2:4 > 2:4 b')
    const decoded = deepFreeze(magic.generateDecodedMap({ source: 'in', hires }))
    expect(told(`${magic}`, decoded)).toEqual(expected)
    expect(told(`${magic}`, JSON.stringify(decoded))).toEqual(expected)
  })

  test('reads any decoded lines as it reads their string, also out of order, and changes none', () => {
    const [column, index] = [fc.nat(6), fc.nat(1)]
    const fields = [column, index, column, column, index]
    const segment = fc.oneof(...[1, 4, 5].map((length) => fc.tuple(...fields.slice(0, length))))
    const property = fc.property(fc.array(fc.array(segment), { maxLength: 4 }), (lines) => {
      const [code, rest] = ['a+b+c\n\nd+e+f', { sources: ['p', 'q'], names: ['m', 'n'] }]
      expect(told(code, deepFreeze({ ...rest, mappings: lines }))).toEqual(
        told(code, { ...rest, mappings: encode(lines) }),
      )
    })
    fc.assert(property, { seed: 21, numRuns: 300 })
  })

  const sparse = (length) => new Array(length)
  test.each([
    [5, 'mappings must be a string, or an array of decoded lines, but is 5'],
    [['AAAA'], 'mappings[0] must be an array of segments, but is "AAAA"'],
    [sparse(1), 'mappings[0] must be an array of segments, but is undefined'],
    [[[], [0, 0, 0, 0]], 'mappings[1][0] must be an array of 1, 4 or 5 numbers, but is 0'],
    [[[[0], [1, 0]]], 'mappings[0][1] must be an array of 1, 4 or 5 numbers, but is [1,0]'],
    [[sparse(1)], 'mappings[0][0] must be an array of 1, 4 or 5 numbers'],
    [[[sparse(4)]], 'mappings[0][0] has the generated column undefined'],
    [[[[0, 0, '1', 0]]], 'the original line "1", which is no whole number'],
    ...[0.5, Number.NaN, null].map((value) => [[[[0, 0, 0, value]]], `the original column ${value},`]),
  ])('refuses the mappings %j', (mappings, message) => {
    expect(() => told('a', { sources: ['in'], mappings })).toThrow(message)
  })

  test('holds decoded mappings to the limits', () => {
    const long = Array(5000).fill([0])
    expect(() => told('a', { sources: [], mappings: Array(4001).fill(long) })).toThrow('limit is 20000000 segments')
    expect(() => told('a', { mappings: sparse(2 ** 32 - 1), sources: [] })).toThrow('limit is 10000000 lines')
    const sections = [{ offset: { line: 9_999_998, column: 0 }, map: { mappings: [[], [], []] } }]
    expect(() => told('a', { sections })).toThrow('limit is 10000000 lines')
  })

  test('still refuses what cannot be meant', () => {
    expect(() => told('a', { mappings: 'AAAA' })).toThrow('sources must be an array')
    expect(() => told('a', { version: 2, mappings: '' })).toThrow('version must be the number 3')
    expect(() => told('a', { sources: [] })).toThrow('mappings must be a string')
  })

  test('passes over faulty decoded ranges', () => {
    for (const rangeMappings of [[[1]], [[0, 0]], [[-1]], [0], sparse(1)]) {
      expect(told('a b', { sources: ['in'], mappings: [[[0, 0, 0, 0]]], rangeMappings }).at(-1)).toMatch('> 1:0')
    }
  })

  test('keeps a name that stands on the blank before its identifier', () => {
    const map = { sources: ['in'], names: ['total'], mappings: [[[3, 0, 0, 4, 0]]] }
    expect(told('let t', map)).toEqual([`1:${reader === 'Source' ? 4 : 3} > 1:4 total`])
  })
})

test('validate and check stay strict', () => {
  const codesOf = (problems) => problems.map(({ code }) => code)
  expect(codesOf(validate({ mappings: '' }))).toEqual(['invalid-version', 'invalid-sources'])
  const decoded = { version: 3, sources: ['in'], mappings: [[[0, 0, 0, 0]]] }
  expect(codesOf([...validate(decoded), ...check('a', decoded)])).toEqual(['invalid-mappings', 'invalid-mappings'])
})

test('a fragment keeps the map as it was when it was read', () => {
  const map = { sources: ['in'], names: ['first'], mappings: [[[0, 0, 0, 0, 0]]] }
  const fragment = readFragment('a', map)
  map.mappings[0][0][2] = 7
  map.names[0] = 'second'
  const sink = new ListSink()
  new Writer({ sink }).append(fragment)
  expect(brief(sink)).toEqual(['1:0 > 1:0 first'])
})

test('one array may be the segment of several lines', () => {
  const line = [[0, 0, 0, 0]]
  const map = { sources: ['in'], sourcesContent: ['a b'], mappings: [line, line] }
  const sink = new ListSink()
  READERS.Source(new Writer({ sink: new RemapSink(sink) }), 'a b\na c', map)
  expect(brief(sink).slice(1)).toEqual(['1:2 > 1:2', '2:0 > 1:0', '2:2 > 1:0'])
})

describe('the names of sources', () => {
  function sourcesOf(...maps) {
    const sink = new SourceMapSink()
    const writer = new Writer({ sink: new RemapSink(sink) })
    for (const [index, map] of maps.entries()) writer.copy(new Source(`src/${index}.js`, 'a b', { map }).span(0, 3))
    return sink.toJSON().sources
  }

  test("a map's one source with no name is the file that has the map", () => {
    const maps = [{}, { includeContent: true }].map((options) => new MagicString('a b').generateMap(options))
    maps.push({ sources: [null], sourceRoot: 'root', mappings: 'AAAA' })
    expect(sourcesOf(...maps)).toEqual(['src/0.js', 'src/1.js', 'src/2.js'])
  })

  test('one of several is not, and neither is a text whose name is null', () => {
    expect(sourcesOf({ sources: ['', 'b.js'], mappings: 'AAAA,ECAA' })).toEqual(['', 'src/b.js'])
    expect(sourcesOf({ sources: [null], sourcesContent: ['a'], mappings: 'AAAA' })).toEqual([''])
  })

  test.each(['src/a.js', './src/a.js', '../a.js', 'src\\a.js', '/src/a.js'])(
    '%s keeps its name through passes',
    (name) => {
      let step = { code: 'run()', map: undefined }
      for (let pass = 0; pass < 3; pass++) {
        const editor = new Editor(new Source(name, step.code, { map: step.map }))
        editor.prepend('more();')
        step = editor.print()
        expect(step.map).toMatchObject({ sources: [name], sourcesContent: ['run()'] })
      }
    },
  )
})

describe('a name on a blank', () => {
  test("in the map of oxc's minifier goes to the identifier after it", () => {
    const text = readFileSync(join(ROOT, 'node_modules/acorn/dist/acorn.mjs'), 'utf8')
    const { code, map } = minifySync('in.js', text, { sourcemap: true })
    const lines = code.split('\n')
    const onBlanks = decode(map).filter(
      (each) => each.name && lines[each.generatedLine - 1][each.generatedColumn] === ' ',
    )
    expect(onBlanks.length).toBeGreaterThan(10)
    const copied = decode(new Editor(new Source('min.js', code, { map })).print().map)
    const names = new Map(copied.map((each) => [`${each.generatedLine}:${each.generatedColumn - 1}`, each.name]))
    expect(onBlanks.map((each) => names.get(`${each.generatedLine}:${each.generatedColumn}`))).toEqual(
      onBlanks.map(({ name }) => name),
    )
  })

  test('reaches the identifier where the source has the blank too, and no later token', () => {
    const map = { sources: ['in'], sourcesContent: ['let \tab = 1'], names: ['first'], mappings: 'GAAGA' }
    const sink = new ListSink()
    READERS.Source(new Writer({ sink: new RemapSink(sink) }), 'let \tab = 1', map)
    expect(brief(sink)).toEqual(['1:5 > 1:5 first', '1:8 > 1:8', '1:10 > 1:10'])
  })
})

describe('readFragment into a span', () => {
  function appended(code, map, source) {
    const sink = new SourceMapSink()
    const writer = new Writer({ sink: new RemapSink(sink) })
    writer.append(readFragment(code, map, { source }))
    return { code: writer.toString(), map: sink.toJSON() }
  }

  test('gives each token its place in the file, whatever stands before the span', () => {
    const text = fc.string({ unit: fc.constantFrom(' ', '😀', '\n', '\r\n') })
    const hires = fc.constantFrom(true, 'experimental-range')
    const property = fc.property(text, text, text, hires, (before, first, second, hires) => {
      const block = `${first}one+${second}two`
      const file = new Source('a.vue', `${before}<script>${block}</script>`)
      const start = file.text.indexOf('>') + 1
      const magic = new MagicString(block).prepend('top;\n')
      const result = appended(`${magic}`, magic.generateMap({ hires }), file.span(start, start + block.length))
      expect(result.map).toMatchObject({ sources: ['a.vue'], sourcesContent: [file.text] })
      for (const word of ['one', 'two']) expect(originOf(result, word)).toMatchObject(find(file.text, word))
      expect(originOf(result, 'top').source).toBe(null)
    })
    fc.assert(property, { seed: 21, numRuns: 100 })
  })

  const file = new Source('a.vue', 'x\n<s>ab\ncd</s>\ny')
  const span = file.span(5, 10)

  test("keeps names, and leaves unmapped what points past the span's text", () => {
    const mappings = [[[0, 0, 0, 1, 0], [1, 0, 1, 3], [2, 0, 1, 2], [3, 0, 2, 0], [4, 0, 1, 0], [5]]]
    const sink = new ListSink()
    new Writer({ sink }).append(
      readFragment('012345', { sources: ['block'], names: ['n'], mappings }, { source: span }),
    )
    expect(brief(sink).join()).toBe(
      '1:0 > a.vue 2:4 n,1:1 > none,1:2 > a.vue 3:2,1:3 > none,1:4 > a.vue 3:0,1:5 > none',
    )
  })

  test("is traced on through the file's own map", () => {
    const mapped = new Source('a.vue', file.text, { map: { sources: ['a.pug'], mappings: ';GAMA' } })
    const result = appended('z', { sources: [''], mappings: 'AAAA' }, mapped.span(5, 10))
    expect(originOf(result, 'z')).toMatchObject({ source: 'a.pug', line: 7, column: 0 })
  })

  const indexOf = (...maps) => ({ sections: maps.map((map, column) => ({ offset: { line: 0, column }, map })) })

  test('takes a map with no source, and sections that share one', () => {
    expect(appended('z', { mappings: '' }, span).map.sources).toEqual([])
    const map = indexOf({ sources: ['b'], mappings: 'AAAA' }, { sources: ['b'], mappings: 'AACA' })
    expect(originOf(appended('yz', map, span), 'z')).toMatchObject({ line: 3, column: 0 })
  })

  test.each([
    { sources: ['a', 'b'], mappings: 'AAAA' },
    { sources: ['', ''], sourcesContent: ['a', 'b'], mappings: 'AAAA' },
    indexOf({ sources: ['a'], mappings: 'AAAA' }, { sources: ['b'], mappings: 'AAAA' }),
  ])('refuses the several sources of %j', (map) => {
    expect(() => readFragment('yz', map, { source: span })).toThrow('must have one source, but has several')
  })

  test('refuses what is no span', () => {
    expect(() => readFragment('', { mappings: '' }, { source: file })).toThrow('source must be a Span')
    expect(() => readFragment('', { mappings: '' }, 'a.vue')).toThrow('options must be an object')
  })
})
