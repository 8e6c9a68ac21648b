// The library on large maps and many sources, under a heap of 256 MB.

import { expect, test } from 'vitest'
import { MOST_LINES, MOST_SEGMENTS } from '../../src/maps/read-sections.js'
import { runNode } from '../support/folders.js'

/** What the script prints. */
function inSmallHeap(script) {
  const flags = ['--max-old-space-size=256', '--expose-gc', '--input-type=module']
  const imports = "import { Editor, Source, SourceMapSink, Writer } from 'mapwright'"
  const { status, stdout, stderr } = runNode([...flags, '-e', `${imports}\n${script}`])
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' })
  return stdout.trim()
}

test.each([
  ['on one line', `'a+'.repeat(${MOST_SEGMENTS / 2})`, `'AAAA' + ',CAAC'.repeat(${MOST_SEGMENTS - 1})`, 'CAAC,CAAC;'],
  [
    'on the most lines',
    `'a+\\n'.repeat(${MOST_LINES})`,
    `'AAAA,CAAC' + ';AACD,CAAC'.repeat(${MOST_LINES - 1})`,
    'AACD,CAAC;',
  ],
])('a map with the most segments %s is traced', (_, text, mappings, end) => {
  const printed = inSmallHeap(`
    const map = { version: 3, sources: ['in.js'], mappings: ${mappings} }
    const traced = new Editor(new Source('a.js', ${text}, { map })).print().map
    console.log(traced.sources[0], traced.mappings.length, traced.mappings.slice(-10))`)
  expect(printed).toBe(`in.js ${5 * MOST_SEGMENTS} ${end}`)
})

test.each([
  [`${MOST_SEGMENTS} segments`, `'AAAA' + ',CAAC'.repeat(${MOST_SEGMENTS})`],
  [`${MOST_LINES} lines`, `'AAAA' + ';AACA'.repeat(${MOST_LINES})`],
])('a map past %s is refused before it is read into a table', (limit, mappings) => {
  const printed = inSmallHeap(`
    try {
      new Editor(new Source('a.js', 'a', { map: { version: 3, sources: ['in.js'], mappings: ${mappings} } })).print()
    } catch (error) {
      console.log(error.message, process.memoryUsage().arrayBuffers < 1e7)
    }`)
  expect(printed).toBe(`cannot read the source map of a.js: the map is too large: the limit is ${limit} true`)
})

test.each([
  ['as they are', '{}'],
  ['through their maps', "{ map: JSON.stringify({ sources: [i + '.ts'], sourcesContent: [text], mappings: 'AAAA' }) }"],
])('memory stays flat while 300 sources of 1 MB are streamed %s, with no sourcesContent', (_, options) => {
  const printed = inSmallHeap(`
    const sink = new SourceMapSink({ sourcesContent: false })
    const writer = new Writer({ sink, output: { write() {} } })
    const used = []
    for (let i = 0; i < 300; i++) {
      const text = Buffer.alloc(1e6, 'a_name_that_is_a_slice_' + i + ' '.repeat(10_000) + '\\n').toString()
      writer.copy(new Source(i + '.js', text, ${options}).span(0, text.length, text.slice(0, 26)))
      if (i % 100 === 99) {
        gc()
        used.push(process.memoryUsage().heapUsed / 1e6)
      }
    }
    console.log(JSON.stringify([sink.toJSON().sources.length, used[2] - used[0]]))`)
  const [count, growth] = JSON.parse(printed)
  expect(count).toBe(300)
  expect(growth).toBeLessThan(5)
})
