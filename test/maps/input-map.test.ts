import { SourceMap } from 'node:module'
import { ListSink, RemapSink, readFragment, Source, Writer } from 'mapwright'
import { validate } from 'mapwright/inspect'
import { expect, test } from 'vitest'

const mapOf = (mappings) => ({ version: 3, sources: ['a.ts'], names: [], mappings })
const section = (column, map) => ({ offset: { line: 0, column }, map })
const indexOf = (...sections) => ({ version: 3, sections })

/** The original line at each of the first columns, by each of our two readers. */
function linesBy(map) {
  const [remapped, appended] = [new ListSink(), new ListSink()]
  const source = new Source('a.js', undefined, { map })
  new Writer({ sink: appended }).append(readFragment('abcd', map))
  return [0, 1, 2, 3].map((column) => {
    remapped.mappings.length = 0
    new RemapSink(remapped).mapped(1, 0, source, 1, column, undefined)
    const inFragment = appended.mappings.findLast(({ generated }) => generated.column <= column)
    return [remapped.mappings[0]?.original?.line, inFragment?.original?.line]
  })
}

test.each(['AAAA,AACA;', 'AAAA,AACA,AACA,EACA,AACA;', 'EAAA,FACA,EACA,FACA;'])(
  'of the mappings in one place in %s, the later holds, as in Node',
  (mappings) => {
    const node = new SourceMap(mapOf(mappings))
    const expected = [0, 1, 2, 3].map((column) => node.findEntry(0, column).originalLine + 1)
    expect(linesBy(mapOf(mappings))).toEqual(expected.map((line) => [line, line]))
  },
)

test.each([mapOf(''), mapOf(';;'), indexOf()])('a section may start where the empty %j does', (empty) => {
  const map = indexOf(section(0, mapOf('AAAA')), section(2, empty), section(2, mapOf('AACA')))
  expect(validate(map)).toEqual([])
  expect(linesBy(map).flat()).toEqual([1, 1, 1, 1, 2, 2, 2, 2])
})

test.each([mapOf(''), indexOf()])('but not before %j', (empty) => {
  expect(validate(indexOf(section(2, empty), section(1, mapOf('AAAA'))))).toMatchObject([{ code: 'section-order' }])
})
