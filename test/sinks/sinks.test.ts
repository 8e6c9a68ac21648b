import { SourceMap } from 'node:module'
import { decode as decodeMappings } from '@jridgewell/sourcemap-codec'
import fc from 'fast-check'
import { GeneratorSink, ListSink, print, readFragment, Source, SourceMapSink, TeeSink, Writer } from 'mapwright'
import * as sourceMap from 'source-map'
import { SourceMapGenerator } from 'source-map-js'
import { describe, expect, test } from 'vitest'
import { decode } from '../support/oracles.js'
import { node } from '../support/writers.js'

const flat = ({ generated, original, source, name }) => ({
  generatedLine: generated.line,
  generatedColumn: generated.column,
  originalLine: original?.line ?? null,
  originalColumn: original?.column ?? null,
  source,
  name: name ?? null,
})

describe('SourceMapSink', () => {
  const sources = ['a.js', 'b.js', 'c.js'].map((name) => new Source(name))

  test('source-map-js reads back what it was told, also when it is read along the way', () => {
    const number = fc.oneof(fc.nat(40), fc.nat(2 ** 29))
    const step = fc.record({
      lines: fc.constantFrom(0, 0, 0, 1, 3, 9000),
      columns: fc.integer({ min: 1, max: 5000 }),
      source: fc.constantFrom(...sources, undefined),
      original: fc.tuple(number, number),
      name: fc.constantFrom(undefined, 'a', '__proto__', 'é'),
      isRead: fc.nat(60),
    })
    fc.assert(
      fc.property(fc.array(step, { maxLength: 900, size: 'max' }), (steps) => {
        const [list, first, second] = [new ListSink(), new SourceMapSink(), new SourceMapSink()]
        const sink = new TeeSink(list, first, second)
        let [line, column] = [1, 0]
        for (const { lines, columns, source, original, name, isRead } of steps) {
          line += lines
          column = lines ? columns - 1 : column + columns
          if (source) sink.mapped(line, column, source, original[0] + 1, original[1], name)
          else sink.unmapped(line, column)
          if (isRead === 0) first.toJSON()
        }
        expect(decode(first.toJSON())).toMatchObject(list.mappings.map(flat))
        expect(second.toString()).toBe(first.toString())
      }),
      { seed: 4, numRuns: 20 },
    )
  })

  test('a map longer than the buffer is whole, and Node reads its last segment', () => {
    const sink = new SourceMapSink()
    for (let i = 0; i < 9000; i++) sink.mapped(1, i, sources[0], 1, i * 3, undefined)
    sink.unmapped(1, 9000)
    expect(decode(sink.toJSON()).map((m) => m.originalColumn)).toEqual(
      [...Array(9000).keys()].map((i) => i * 3).concat(null),
    )
    expect(new SourceMap(sink.toJSON()).findEntry(0, 9000).originalSource).toBeUndefined()
  })

  test('has the fields that it was given, and no others', () => {
    expect(new SourceMapSink({ sourceRoot: '' }).toJSON()).toStrictEqual({
      version: 3,
      sources: [],
      names: [],
      mappings: '',
    })
    const [full, bare] = [
      new SourceMapSink({ file: 'out.js', sourceRoot: 'src' }),
      new SourceMapSink({ sourcesContent: false }),
    ]
    const given = [
      new Source('a'),
      new Source('b', 'B', { ignore: true }),
      new Source('a', 'A'),
      new Source('a', 'other'),
      new Source('c'),
    ]
    for (const [column, source] of given.entries()) new TeeSink(full, bare).mapped(1, column, source, 1, 0, undefined)
    expect(full.toJSON()).toMatchObject({
      file: 'out.js',
      sourceRoot: 'src/',
      sources: ['a', 'b', 'a', 'c'],
      sourcesContent: ['A', 'B', 'other', null],
      ignoreList: [1],
    })
    expect(bare.toJSON()).not.toHaveProperty('sourcesContent')
  })

  test('makes URLs and comments that no name can break', () => {
    const sink = new SourceMapSink()
    sink.mapped(1, 0, new Source('é.js', '😀\ud800'.repeat(9000)), 1, 0, undefined)
    const [, base64] = sink.toUrl().match(/^data:application\/json;base64,(.*)$/)
    expect(JSON.parse(Buffer.from(base64, 'base64').toString('ascii'))).toEqual(sink.toJSON())
    expect(sink.toComment()).toBe(`//# sourceMappingURL=${sink.toUrl()}`)
    expect(sink.toComment({ url: "../a b%20c*/'é\n%.map", language: 'css' })).toBe(
      '/*# sourceMappingURL=../a%20b%20c%2A/%27%C3%A9%0A%25.map */',
    )
    expect(() => sink.toComment({ language: 'html' })).toThrow('language must be "js" or "css"')
  })

  test.each(['a\ud83d.map', '\ude00'])('refuses the url %j, which has half a surrogate pair', (url) => {
    expect(() => new SourceMapSink().toComment({ url })).toThrow(/^url must be free of half a surrogate pair/)
    expect(new SourceMapSink().toComment({ url: '😀' })).toBe('//# sourceMappingURL=%F0%9F%98%80')
  })

  test('refuses a second writer, whose lines would be wrong', () => {
    const sink = new SourceMapSink()
    new Writer({ sink, source: 'in' }).write('a\nb', node(1, 0))
    expect(() => new Writer({ sink, source: 'in' }).write('a', node(1, 0))).toThrow('a sink serves one writer')
  })
})

test.each([SourceMapGenerator, sourceMap.SourceMapGenerator])('GeneratorSink feeds generator %#', (Generator) => {
  const generator = new Generator()
  const list = new ListSink()
  const kept = []
  const sink = new TeeSink(
    list,
    new GeneratorSink(generator),
    new GeneratorSink({ addMapping: (each) => kept.push(each) }),
  )
  const writer = new Writer({ sink, source: new Source('in.js', 'text') })
  writer.write('a\nb', node(1, 2, { name: 'n' }))
  writer.write('c', {})
  expect(decode(generator.toJSON())).toMatchObject(list.mappings.map(flat))
  expect(generator.toJSON().sourcesContent).toEqual(['text'])
  expect(kept).toEqual([...list.mappings.slice(0, 2), { generated: { line: 2, column: 1 } }])
})

test.each([
  ['SourceMapSink', (options) => new SourceMapSink(options)],
  ["a sink's toComment", (options) => new SourceMapSink().toComment(options)],
  ["a printed map's toComment", (options) => print('a').map.toComment(options)],
  ['readFragment', (options) => readFragment('a', { mappings: '' }, options)],
])('%s refuses an unknown option', (_, call) => {
  expect(() => call({ includeContent: false })).toThrow('there is no option "includeContent" here')
})

test('a wrong generator or sink is refused', () => {
  expect(() => new GeneratorSink({})).toThrow('an addMapping method')
  expect(() => new TeeSink(new ListSink(), null)).toThrow('sink must be')
})

test.each([
  [new Source('a', 'x'), new Source('a', 'x', { ignore: true })],
  [new Source('a', 'x', { ignore: true }), new Source('a', 'x')],
  [new Source('a', undefined, { ignore: true }), new Source('a', 'x')],
])('an entry is ignored if any of its sources is, case %#', (...sources) => {
  const sink = new SourceMapSink()
  for (const [column, source] of sources.entries()) sink.mapped(1, column, source, 1, 0, undefined)
  expect(sink.toJSON()).toMatchObject({ sources: ['a'], sourcesContent: ['x'], ignoreList: [0] })
})

test('sources of one name share an entry exactly if their texts are equal', () => {
  const long = 'x'.repeat(8192)
  const texts = [undefined, '', 'a', 'b', long, `${long}a`, `${long}b`, long + long, `a${long}`]
  const sources = ['a', 'b'].flatMap((name) => [...texts, ...texts].map((text) => new Source(name, text)))
  const property = fc.property(fc.array(fc.constantFrom(...sources), { size: 'medium' }), (used) => {
    const sink = new SourceMapSink()
    const entries = []
    const expected = used.map((source, column) => {
      sink.mapped(1, column, source, 1, 0, undefined)
      const { name, text } = source
      const fits = (entry) =>
        entry.name === name && [entry.text === text, !('text' in entry), text === undefined].includes(true)
      if (!entries.some(fits)) entries.push({ name })
      if (text !== undefined) entries.find(fits).text = text
      return entries.findIndex(fits)
    })
    const map = sink.toJSON()
    expect(decodeMappings(map.mappings)[0].map(([, index]) => index)).toEqual(expected)
    expect(map.sources.map((name, index) => ({ name, text: map.sourcesContent?.[index] ?? undefined }))).toEqual(
      entries,
    )
  })
  fc.assert(property, { seed: 22, numRuns: 200 })
})
