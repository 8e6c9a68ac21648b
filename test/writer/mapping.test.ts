import { join, ListSink, Source, SourceMapSink, Writer } from 'mapwright'
import { describe, expect, test } from 'vitest'
import { brief, node, setup } from '../support/writers.js'

const A = node(5, 4)
const B = node(9, 1)
const UNLOCATED = { type: 'Node' }

describe('what the sink is told', () => {
  test.each([
    [
      'no mapping stands past a chunk',
      [
        ['a\n', A],
        ['b', B],
      ],
      ['1:0 > 5:4', '2:0 > 9:1'],
    ],
    [
      'lines follow an origin with that text',
      [['`a\nb`', node(5, 4, { raw: '`a\nb`' }, 6)]],
      ['1:0 > 5:4', '2:0 > 6:0'],
    ],
    ['other lines repeat the start, unnamed', [['a\n\nb', node(5, 4, { name: 'n' })]], ['1:0 > 5:4 n', '3:0 > 5:4']],
    ['a leading line end takes no mapping', [['\nb', node(5, 4, { name: 'n' })]], ['2:0 > 5:4 n']],
    [
      'nor does the LF of a split CR LF',
      [
        ['a\r', A],
        ['\nb', B],
      ],
      ['1:0 > 5:4', '2:0 > 9:1'],
    ],
    ['a lone line end maps nothing', [['\n', A], ['b']], []],
    [
      'the later origin wins',
      [
        ['', A],
        ['b', B],
      ],
      ['1:0 > 9:1'],
    ],
    ['an empty chunk is a mark, which waits for text', [['', A], ['\n'], [''], ['\r\nb\nc']], ['3:0 > 5:4']],
    [
      'a mark at the end is never sent',
      [
        ['a', A],
        ['', B],
      ],
      ['1:0 > 5:4'],
    ],
    ['no origin continues', [['a', A], ['b', null], ['\nc']], ['1:0 > 5:4']],
    [
      'no location ends a mapping, once',
      [
        ['a;', A],
        ['h()', UNLOCATED],
        ['i', UNLOCATED],
      ],
      ['1:0 > 5:4', '1:2 > none'],
    ],
    [
      'also on a later line',
      [
        ['a\n', A],
        ['h()', UNLOCATED],
      ],
      ['1:0 > 5:4', '2:0 > none'],
    ],
    ['with nothing to end, nothing is sent', [['h()', UNLOCATED]], []],
  ])('%s', (_, writes, expected) => {
    const { w, told } = setup()
    for (const [code, origin] of writes) w(code, origin)
    expect(told()).toEqual(expected)
  })

  test('mark(null) starts unmapped text', () => {
    const { writer, w, told } = setup()
    writer.mark(A)
    w('a')
    writer.mark(null)
    w('b')
    expect(told()).toEqual(['1:0 > 5:4', '1:1 > none'])
  })
})

describe('origins', () => {
  const source = new Source('in', 'a\nb\nc')
  const other = new Source('other', '\n\n x')

  test.each([
    ['offsets', { start: 2, end: 3 }, '2:0'],
    ['a range', { range: [2, 3] }, '2:0'],
    ['loc before offsets', { ...A, start: 2 }, '5:4'],
    ['a span', other.span(3, 4, 'x'), 'other 3:1 x'],
    ["a span's loc", { loc: other.span(3, 4, 'x').loc }, 'other 3:1 x'],
    ['offsets in a named source', { loc: { source: 'other' }, start: 3 }, 'other 3:1'],
    ['loc.filename', { loc: { ...A.loc, filename: 'unlisted' } }, 'unlisted 5:4'],
    ["ESTree's own source", { ...A, source: { type: 'Literal', value: 'x' } }, '5:4'],
    ['a name', { ...A, name: 'total' }, '5:4 total'],
    ['identifierName before name', { loc: { ...A.loc, identifierName: 'total' }, name: 't' }, '5:4 total'],
    ['a name that is an object', { ...A, name: { name: 'x' } }, '5:4'],
    ['column -1', node(1, -1), 'none'],
    ['line 0', node(0, 0), 'none'],
    ['a fractional column', node(1, 0.5), 'none'],
    ['NaN', node(Number.NaN, 0), 'none'],
    ['offset -1', { start: -1 }, 'none'],
  ])('%s', (_, origin, expected) => {
    const { w, told } = setup({ source, sources: [other] })
    w('a', B)
    w('x', origin)
    expect(told()[1]).toBe(`1:1 > ${expected}`)
  })

  test('lines are counted from offsets too', () => {
    const { w, told } = setup({ source })
    w(source.text.slice(2, 5), { start: 2, end: 5 })
    expect(told()).toEqual(['1:0 > 2:0', '2:0 > 3:0'])
  })

  test('a source named twice is one Source', () => {
    const seen = []
    const sink = { mapped: (_line, _column, each) => seen.push(each), unmapped() {} }
    const writer = new Writer({ sink, source: 'other', sources: [other] })
    for (const name of [undefined, 'other', 'new', 'new']) writer.write('x', { loc: { ...A.loc, source: name } })
    expect(seen.map((each) => seen.indexOf(each))).toEqual([0, 0, 2, 2])
    expect(seen[0]).toBe(other)
    expect(seen[2]).toBeInstanceOf(Source)
  })

  test('names: false leaves names out', () => {
    const { w, told } = setup({ names: false })
    w('x', { ...A, name: 'x' })
    expect(told()).toEqual(['1:0 > 5:4'])
  })
})

describe('errors', () => {
  test.each([
    [{ indent: 2 }, 'indent must be a string, but got 2'],
    [{ lineEnd: false }, 'lineEnd must be a string, but got false'],
    [{ indentLevel: -1 }, 'indentLevel must be a whole number from 0, but got -1'],
    [{ names: 'yes' }, 'names must be a boolean, but got "yes"'],
    [{ lineTerminators: 'unix' }, /lineTerminators must be "ecmascript".*but got "unix"/],
    [{ lineTerminators: ['\r\n'] }, /single characters, but got.*\\r\\n/],
    [{ sink: { mapped() {} } }, /sink must be .*mapped and unmapped, but got an object \(mapped\)/],
    [{ output: 'out.js' }, /output must be an object with a write method, but got "out.js"/],
    [{ source: 1 }, 'source must be a Source or a name, but got 1'],
    [{ sources: ['a.js'] }, 'each of sources must be a Source, but got "a.js"'],
    [null, 'options must be an object, but got null'],
  ])('the options %j', (options, message) => {
    expect(() => new Writer(options)).toThrow(message)
  })

  test('a node may not name a source that sources has twice, with different texts', () => {
    const node = { loc: { source: 'a.js', start: { line: 1, column: 0 } } }
    const contentOf = (...texts) => {
      const sink = new SourceMapSink()
      new Writer({ sink, sources: texts.map((each) => new Source('a.js', each)) }).write('x', node)
      return sink.toJSON().sourcesContent
    }
    const message = 'sources has a.js twice, with different texts'
    expect(() => contentOf('one', 'two')).toThrow(message)
    expect(() => contentOf('one', 'two', 'one')).toThrow(message)
    expect(() => contentOf('one', undefined, '')).toThrow(message)
    expect([contentOf('one', 'one'), contentOf('one', undefined), contentOf(undefined, 'one')]).toEqual([
      ['one'],
      ['one'],
      ['one'],
    ])

    const sources = [new Source('a.js', 'one'), new Source('a.js', 'two')]
    const sink = new SourceMapSink()
    const writer = new Writer({ sink, sources })
    expect(() => writer.write('x', node)).toThrow(message)
    for (const source of sources) writer.copy(source.span(0, 3))
    expect([writer.toString(), sink.toJSON().sourcesContent]).toEqual(['onetwo', ['one', 'two']])
  })

  const text = new Source('text', 'abc')
  test.each([
    ['a chunk that is no string', (writer) => writer.write(1), 'code must be a string, but got 1'],
    ['an origin that is no object', (writer) => writer.write('x', 3), 'origin must be a Span or a node, but got 3'],
    ['an origin with no source', (writer) => writer.write('x', A), /the source option must be/],
    ['a mark with no source', (writer) => writer.mark(A), TypeError],
    ['an offset past the text', (writer) => writer.write('x', { loc: { source: 'text' }, start: 4 }), RangeError],
    ['within with no body', (writer) => writer.within(text.span(1)), 'body must be a function'],
    ['indented with no body', (writer) => writer.indented('x'), 'body must be a function'],
    ['a copy of a string', (writer) => writer.copy('x'), 'span must be a Span, but got "x"'],
    ['a wrong detail', (writer) => writer.copy(text.span(0, 1), 'words'), '"tokens" or "lines", but got "words"'],
    ['a writer that is no fork', (writer) => writer.append(new Writer()), 'a fork or the result of readFragment'],
    ['a wrong template value', (writer) => writer.template`a${'b'}${[true]}`, /template value must be.*got true/],
    ['a fragment as code', (writer) => writer.write(join([])), /got a fragment: use append/],
    ['a template with a bad escape', (writer) => writer.template`\u`, /valid escapes/],
  ])('%s leaves the writer as it was', (_, call, error) => {
    const sink = new ListSink()
    const writer = new Writer({ sink, sources: [text], indentLevel: 1 })
    writer.newline()
    writer.mark(text.span(2))
    expect(() => call(writer)).toThrow(error)
    expect([writer.toString(), sink.mappings]).toEqual(['\n', []])
    writer.write('z')
    expect([writer.toString(), brief(sink)]).toEqual(['\n  z', ['2:2 > text 1:2']])
  })
})
