// `print` from the main entry, `source.at`, and escaped line ends in templates.

import { code, ListSink, print, RangeSink, Source, Writer } from 'mapwright'
import { describe, expect, test } from 'vitest'
import { originOf } from '../support/oracles.js'

describe('print', () => {
  const source = new Source('in', 'a + b')

  test('writes each kind of value', () => {
    const fork = new Writer().fork()
    fork.write('f')
    const values = [
      's',
      0,
      source.span(0, 3),
      fork,
      code`c`,
      (writer) => writer.write('w'),
      ['x', [1]],
      null,
      false,
      undefined,
    ]
    expect(values.map((value) => print(value).code)).toEqual(['s', '0', 'a +', 'f', 'c', 'w', 'x1', '', '', ''])
  })

  test("takes a writer's options and a map's, also under strict", () => {
    const value = code.from({ from: 4 })`x${(writer) => writer.indented(() => writer.template`\ny`)}`
    const { code: text, map } = print(value, {
      source,
      locate: ({ from }) => [from, from, 'b'],
      strict: true,
      names: false,
      indent: '\t',
      lineEnd: '\r\n',
      file: 'out',
      sourceRoot: 'src',
      sourcesContent: false,
    })
    expect(text).toBe('x\r\n\ty')
    expect(map).toEqual({
      version: 3,
      file: 'out',
      sourceRoot: 'src/',
      sources: ['in'],
      names: [],
      mappings: 'AAAI;CAAA;',
    })
    expect(JSON.parse(`${map}`)).toEqual(map)
  })

  test('traces through the map of a source that only a value names', () => {
    const map = { version: 3, sources: ['first'], names: [], mappings: 'AAIE' }
    const result = print(new Source('in', 'a', { map }).span(0, 1))
    expect(originOf(result, 'a')).toMatchObject({ source: 'first', line: 5, column: 2 })
  })

  test.each([
    [() => print({ type: 'Program' }), /value must be a string.*but got an object \(type\)/],
    [() => print('a', null), 'options must be an object'],
    [() => print('a', { file: 1 }), 'file must be a string'],
    [() => print('a', { strict: true, indnet: '' }), 'there is no option "indnet"'],
    [() => print('a', { strict: true, sink: new ListSink() }), 'print takes no sink and no output'],
    [() => code`${1n}`, 'but got the bigint 1n'],
  ])('%s is an error', (call, message) => {
    expect(call).toThrow(message)
  })
})

describe('source.at', () => {
  test("is an origin in its own source, whatever the writer's source and locate", () => {
    const point = new Source('a', 'text', { ignore: true }).at(7, 3, 'name')
    const result = print(code.from(point)`x`, { source: 'other', locate: () => null, strict: true })
    expect(originOf(result, 'x')).toEqual({ source: 'a', line: 7, column: 3, name: 'name' })
    expect(result.map).toMatchObject({ sourcesContent: ['text'], ignoreList: [0] })
  })

  test('needs no text, and maps each line of a chunk', () => {
    const result = print((writer) => writer.write('x\ny', new Source('a').at(2, 1, null)))
    expect(originOf(result, 'y')).toEqual({ source: 'a', line: 2, column: 1, name: null })
  })

  test('gives an empty range where the text is known', () => {
    const sink = new RangeSink()
    new Writer({ sink }).write('x', new Source('a', '\nab').at(2, 1))
    expect(sink.ranges[0].span).toMatchObject({ start: 2, end: 2 })
  })

  test.each([
    [[0, 0], RangeError, /line must be a whole number from 1/],
    [[1, -1], RangeError, /column must be a whole number from 0/],
    [[1.5, 0], RangeError, /line must be/],
    [[null, null], TypeError, /line must be/],
    [[1, 0, 2], TypeError, /name must be a string/],
  ])('refuses %j', (given, Kind, message) => {
    expect(() => new Source('a').at(...given)).toThrow(Kind)
    expect(() => new Source('a').at(...given)).toThrow(message)
  })
})

describe.each([
  ['code', (...given) => print(code(...given), { lineEnd: '|' }).code],
  ['template', (...given) => print((writer) => writer.template(...given), { lineEnd: '|' }).code],
])('an escaped line end in %s', (_, tag) => {
  test('is never dropped, however it is spelled', () => {
    expect([tag`${'// why'}\n`, tag`\nb()`, tag`\n`, tag`a\n  `, tag`\x0Aa\u000a\u{00A}`]).toEqual([
      '// why|',
      '|b()',
      '|',
      'a|  ',
      '|a||',
    ])
  })

  test('takes no indentation away, and goes on at that of its typed line', () => {
    expect(tag`  a\n  b`).toBe('  a|  b')
    expect(tag`
      {
        a\nb\n  c
      }\n
    `).toBe('{|  a|  b|    c|}|')
  })

  test('is not an escaped backslash before an n, or a line continuation', () => {
    expect(tag`\\n\
a\u{a1}\\
`).toBe('\\na¡\\')
  })
})
