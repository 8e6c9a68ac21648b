import { code, ListSink, RangeSink, RemapSink, Source, TeeSink, Writer } from 'mapwright'
import { expect, test } from 'vitest'
import { node } from '../support/writers.js'

const source = new Source('in', '<my-button>\r\n😀 a')
const [element, name] = [source.span(0, 11), source.span(1, 10)]

/** Each range as its output and its source text. */
function rangesOf(body, options = {}) {
  const sink = new RangeSink()
  const writer = new Writer({ sink, source, ...options })
  body(writer)
  return sink.ranges.map(({ start, end, span }) => [writer.toString().slice(start, end), span.text])
}

test('a name that changes length has both ends on both sides, and inner ranges come first', () => {
  expect(rangesOf((writer) => writer.append(code.from(element)`new ${code.from(name)`MyButton`}()`))).toEqual([
    ['MyButton', 'my-button'],
    ['new MyButton()', '<my-button>'],
  ])
})

test('offsets are those of the final output, through forks and past indentation', () => {
  const ranges = rangesOf((writer) => {
    const [outer, inner] = [writer.fork(), writer.fork()]
    inner.copy(name)
    outer.write('😀\r\n')
    outer.append(inner)
    writer.indented(() => {
      writer.newline()
      writer.within(element, () => writer.template`${outer}${inner}`)
    })
  })
  expect(ranges).toEqual([
    ['my-button', 'my-button'],
    ['my-button', 'my-button'],
    ['😀\r\nmy-buttonmy-button', '<my-button>'],
  ])
})

test('offsets count what was handed to output', () => {
  const sink = new RangeSink()
  const writer = new Writer({ sink, output: { write() {} } })
  writer.write('x'.repeat(20_000))
  writer.write('ab', name)
  expect(sink.ranges).toMatchObject([{ start: 20_000, end: 20_002 }])
})

test.each([
  ['loc', { loc: { start: { line: 1, column: 10 }, end: { line: 2, column: 2 } } }, '>\r\n😀'],
  ['offsets', { start: 1, end: 3 }, 'my'],
  ['a range', { range: [4, 10] }, 'button'],
  ['only a start', { start: 4 }, ''],
])("a node's span comes from %s, and the origin is the node itself", (_, origin, text) => {
  const sink = new RangeSink()
  new Writer({ sink, source }).write('x', origin)
  expect(sink.ranges.map(({ span }) => span.text)).toEqual([text])
  expect(sink.ranges[0].origin).toBe(origin)
})

test('a mark, an origin with no known text, and a body that throws give no range', () => {
  const ranges = rangesOf((writer) => {
    writer.mark(name)
    writer.write('a', {})
    writer.write('b', { loc: { ...node(1, 0).loc, source: 'unlisted' } })
    writer.within(null, () => writer.write('c'))
    expect(() => writer.within(name, () => writer.write(1))).toThrow()
  })
  expect(ranges).toEqual([])
})

test('TeeSink and RemapSink pass ranges on unchanged', () => {
  const mapped = new Source('mid', 'ab', { map: { version: 3, sources: ['first'], mappings: 'AAEA' } })
  const [sink, span] = [new RangeSink(), mapped.span(1, 2)]
  new Writer({ sink: new RemapSink(new TeeSink(new ListSink(), new RemapSink(sink))) }).write('xyz', span)
  expect(sink.ranges).toEqual([{ start: 0, end: 3, span, origin: span }])
  expect(sink.ranges[0].span).toBe(span)
})

test('they have no range where no sink behind them has, so a writer works none out', () => {
  expect(new RemapSink(new TeeSink(new ListSink())).range).toBeUndefined()
})

test("a sink's own field named range is not called", () => {
  const sink = Object.assign(new ListSink(), { range: [0, 9] })
  for (const each of [sink, new TeeSink(sink), new RemapSink(sink)]) new Writer({ sink: each }).copy(name, 'lines')
  expect(sink.mappings).toHaveLength(3)
})
