// A SourceMapSink traces a copy by a shortcut. Behind a TeeSink it hears each mapping, and must make the same map.

import { transformSync } from 'esbuild'
import fc from 'fast-check'
import { Editor, Source, SourceMapSink, TeeSink, Writer } from 'mapwright'
import { expect, test } from 'vitest'
import { readDependency } from '../support/trees.js'

function expectSameBothWays(makeSource, write) {
  const [short, general] = [(sink) => sink, (sink) => new TeeSink(sink)].map((wrap) => {
    const sink = new SourceMapSink()
    const writer = new Writer({ sink: wrap(sink) })
    write(writer, makeSource())
    return { code: writer.toString(), map: sink.toJSON() }
  })
  expect(short).toEqual(general)
}

const PIECES = [
  'a',
  'name',
  ' ',
  '  ',
  ';',
  '+',
  '(',
  '😀',
  '\n',
  '\n',
  '\r\n',
  '\u2028',
  'w'.repeat(70),
  'a+'.repeat(70),
]
const texts = fc.array(fc.constantFrom(...PIECES), { maxLength: 20, size: 'max' }).map((pieces) => pieces.join(''))
const details = fc.constantFrom('tokens', 'lines')

/** Most point at the same place of the original, so that text which was kept is found. One source and name are faulty. */
const segments = fc.tuple(fc.nat(9), fc.constantFrom(0, 0, 0, 1, 2), fc.constantFrom(0, 0, 0, 1), fc.nat(5), fc.nat(7))

function mapOf(lines, originals) {
  const mappings = lines.map((list, line) =>
    list.map(([column, source, shift, name]) =>
      name === 5 ? [column] : [column, source, line, column + shift, ...(name < 3 ? [name] : [])],
    ),
  )
  const rangeMappings = lines.map((list) => list.flatMap((segment, index) => (segment[4] === 7 ? [index] : [])))
  return { sources: ['a', 'b'], sourcesContent: originals, names: ['name', 'other'], mappings, rangeMappings }
}

const sources = fc
  .tuple(fc.constantFrom('', '', '\ufeff'), texts, fc.option(texts), fc.array(fc.array(segments, { maxLength: 4 })))
  .map(([mark, text, other, lines]) => [mark + text, mapOf(lines, [text, other])])

const rangeIn = ({ text }, ends) => ends.map((end) => end % (text.length + 1)).sort((a, b) => a - b)
const ends = fc.tuple(fc.nat(), fc.nat())
const strings = fc.constantFrom('x', '\n', 'x\ny')

test('copies between other text', () => {
  const property = ([text, map], steps) =>
    expectSameBothWays(
      () => new Source('mid', text, { map }),
      (writer, source) => {
        for (const step of steps) {
          if (typeof step === 'string') writer.write(step)
          else writer.copy(source.span(...rangeIn(source, step[0]), step[2]), step[1])
        }
      },
    )
  const copies = fc.tuple(ends, details, fc.constantFrom(undefined, 'name'))
  fc.assert(fc.property(sources, fc.array(fc.oneof(copies, strings)), property), { seed: 3, numRuns: 1500 })
})

test("an editor's text between its edits", () => {
  const property = ([text, map], edits) =>
    expectSameBothWays(
      () => new Source('mid', text, { map }),
      (writer, source) => {
        const editor = new Editor(source)
        const offsets = [...text.matchAll(/[a+;]/g)].map(({ index }) => index)
        for (const [index, value] of edits.filter(([index]) => index < offsets.length)) {
          if (index % 2) editor.insert(offsets[index], value)
          else editor.replace([offsets[index], offsets[index] + 1], value)
        }
        writer.append(editor.slice())
      },
    )
  const edits = fc.uniqueArray(fc.tuple(fc.nat(9), strings), { selector: ([index]) => index })
  fc.assert(fc.property(sources, edits, property), { seed: 4, numRuns: 1000 })
})

test.each([false, true])("a real file through esbuild's map, with minify %s", (minify) => {
  const { code, map } = transformSync(readDependency('astring/dist/astring.js'), { sourcemap: true, minify })
  expectSameBothWays(
    () => new Source('mid', code, { map }),
    (writer, source) => writer.copy(source.span(0, code.length)),
  )
})
