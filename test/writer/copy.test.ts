// A SourceMapSink takes a copy by a short way. It must give what any other sink hears, and what the rules say.

import fc from 'fast-check'
import { ListSink, Source, SourceMapSink, TeeSink, Writer } from 'mapwright'
import { State } from 'mapwright/astring'
import { expect, test, vi } from 'vitest'
import { at, decode, recount } from '../support/oracles.js'
import { brief } from '../support/writers.js'

const PIECES = [
  ...['a', 'name', '$_1', ' ', '\t', '  ', '+', ';', '\n', '\n', '\r', '\r\n', '\u2028', '\f', '\ufeff', '\u00a0'],
  ...['é', '日本', '\u200c', '😀', '𠮷', '\ud842', '\udfb7', '\x85', '\0', 'w'.repeat(40), ' '.repeat(600)],
]
const texts = fc.array(fc.constantFrom(...PIECES), { maxLength: 30, size: 'max' }).map((pieces) => pieces.join(''))
const terminators = fc.constantFrom('ecmascript', 'lsp', 'css', ['\r'], ['\n'], [';', '\x85'], [])
const details = fc.constantFrom('tokens', 'lines')

function spanIn(source, from, to, name) {
  const [start, end] = [from, to].map((offset) => offset % (source.text.length + 1)).sort((a, b) => a - b)
  return source.span(start, end, name)
}

const steps = fc.oneof(
  { weight: 4, arbitrary: fc.tuple(fc.nat(), fc.nat(), details, fc.constantFrom(undefined, 'n'), fc.boolean()) },
  fc.constantFrom('x', '\n', '\r', '  ', 'y'.repeat(3000), null),
)

function run(writer, source, step) {
  if (step === null) writer.newline()
  else if (typeof step === 'string') writer.write(step)
  else {
    const [from, to, detail, name, isWithin] = step
    const copy = () => writer.copy(spanIn(source, from, to, name), detail)
    if (isWithin) writer.within(source.span(0), copy)
    else copy()
  }
  return [writer.line, writer.column, writer.offset]
}

test('a SourceMapSink alone gives the text, positions and map that it gives behind another sink', () => {
  const property = (text, lineTerminators, ofOutput, list) => {
    const source = new Source('in', text, { lineTerminators })
    const [short, long] = [(sink) => sink, (sink) => new TeeSink(sink)].map((wrap) => {
      const sink = new SourceMapSink()
      const writer = new Writer({ sink: wrap(sink), lineTerminators: ofOutput ?? lineTerminators, indentLevel: 1 })
      const positions = list.map((step) => run(writer, source, step))
      return { positions, code: writer.toString(), map: sink.toJSON() }
    })
    expect(short).toEqual(long)
  }
  const inputs = [texts, terminators, fc.option(terminators, { freq: 2 }), fc.array(steps)]
  fc.assert(fc.property(...inputs, property), { seed: 1, numRuns: 2000 })
})

test('each line with text, each word and each punctuation character maps to itself', () => {
  const property = (text, detail) => {
    const sink = new SourceMapSink()
    new Writer({ sink }).copy(new Source('in', text).span(0, text.length), detail)
    const lines = [...text.matchAll(/^./gm)]
    const tokens = detail === 'tokens' ? [...text.matchAll(/[\p{IDC}$\u200c\u200d]+|\S/gu)] : []
    const offsets = [...new Set([...lines, ...tokens].map(({ index }) => index))].sort((a, b) => a - b)
    const found = decode(sink.toJSON()).map(
      (each) => `${each.generatedLine}:${each.generatedColumn} ${each.originalLine}:${each.originalColumn}`,
    )
    expect(found).toEqual(offsets.map((offset) => at(recount(text.slice(0, offset)))).map((to) => `${to} ${to}`))
  }
  fc.assert(fc.property(texts, details, property), { seed: 2, numRuns: 500 })
})

test.each([
  ['one line of many tokens', 'a+bc '.repeat(30_000)],
  ['one word', `${'w'.repeat(100_000)} x`],
  ['astral words', `+${'𠮷𠮷 😀'.repeat(9000)}`],
  ['many empty lines', `a${'\n'.repeat(20_000)}b${'\r\n'.repeat(9000)}c`],
])('a copy of %s outgrows every buffer, and is streamed', (_, text) => {
  const span = new Source('in', text).span(0, text.length)
  const [short, long] = [new SourceMapSink(), new SourceMapSink()]
  const batches = []
  const writer = new Writer({ sink: short, output: { write: (batch) => batches.push(batch) } })
  writer.copy(span)
  new Writer({ sink: new TeeSink(long) }).copy(span)
  expect(batches.join('') === text).toBe(true)
  expect(short.toString() === long.toString()).toBe(true)
})

test('whoever overrides or replaces mapped hears every mapping', () => {
  const span = new Source('in', 'a + b\nc').span(0, 7)
  const heard = vi.fn()
  class Counting extends SourceMapSink {
    mapped(...mapping) {
      heard()
      super.mapped(...mapping)
    }
  }
  new Writer({ sink: new Counting() }).copy(span)
  expect(heard).toHaveBeenCalledTimes(4)

  const sink = new SourceMapSink()
  for (const holder of [SourceMapSink.prototype, sink]) {
    const spy = vi.spyOn(holder, 'mapped')
    new Writer({ sink: holder === sink ? sink : new SourceMapSink() }).copy(span)
    const count = spy.mock.calls.length
    spy.mockRestore()
    expect(count).toBe(4)
  }
})

test("a sink of your own is told each mapping while the writer stands at the mapping's place", () => {
  const offsets = []
  const writer = new Writer({ sink: { mapped: () => offsets.push(writer.offset), unmapped() {} } })
  writer.copy(new Source('in', 'ab + c\nd').span(0, 8))
  expect(offsets).toEqual([0, 3, 5, 7])
})

test("positions still rise after astring's output is cut back into a copy", () => {
  const span = new Source('in', 'a b c d').span(0, 7)
  const [list, encoded] = [new ListSink(), new SourceMapSink()]
  for (const sink of [list, encoded]) {
    const state = new State({ sink })
    state.copy(span)
    state.output = 'a b '
    state.copy(span)
  }
  expect(brief(list)).toEqual(['1:0 > 1:0', '1:2 > 1:2', '1:4 > 1:4', '1:6 > 1:6', '1:8 > 1:4', '1:10 > 1:6'])
  expect(decode(encoded.toJSON()).map((each) => each.generatedColumn)).toEqual([0, 2, 4, 6, 8, 10])
})

test('a copy after indentation that holds a line end is mapped where it lands', () => {
  const sink = new SourceMapSink()
  const writer = new Writer({ sink, indent: '\n ', indentLevel: 1 })
  writer.newline()
  writer.copy(new Source('in', 'a').span(0, 1))
  expect([writer.toString(), sink.toJSON().mappings]).toEqual(['\n\n a', ';;CAAA;'])
})
