import { transformSync } from 'esbuild'
import { ListSink, RemapSink, Source, SourceMapSink, TeeSink, Writer } from 'mapwright'
import { print } from 'mapwright/astring'
import { expect, test } from 'vitest'
import { find, originOf } from '../support/oracles.js'
import { parse } from '../support/trees.js'
import { brief, node } from '../support/writers.js'

function remap(map, origins, name = 'mid.js') {
  const [list, encoded] = [new ListSink(), new SourceMapSink()]
  const writer = new Writer({
    sink: new RemapSink(new TeeSink(list, encoded)),
    source: new Source(name, undefined, { map }),
  })
  for (const origin of origins) writer.write('x', origin)
  return { told: brief(list), map: encoded.toJSON() }
}

test('traces to the first sources, with their names, content and ignore flags', () => {
  const map = {
    version: 3,
    sources: ['a.ts', null],
    sourcesContent: ['', 'B'],
    names: ['first'],
    ignoreList: [1],
    mappings: 'CAAAA,E,ECCC',
  }
  const result = remap(map, [node(1, 0), node(1, 1), node(1, 2), node(1, 3), node(2, 0), node(1, 5)])
  expect(result.told).toEqual(['1:1 > a.ts 1:0 first', '1:2 > a.ts 1:0', '1:3 > none', '1:5 >  2:1'])
  expect(result.map).toMatchObject({ sources: ['a.ts', ''], sourcesContent: ['', 'B'], ignoreList: [1] })
})

test.each([
  ['mid.js', 'root', 'root/a.ts'],
  ['mid.js', '/', '/a.ts'],
  ['dist/mid.js', '../src/', 'src/a.ts'],
  ['/app/dist/mid.js', '', '/app/dist/a.ts'],
  ['dist/mid.js', 'webpack://app', 'webpack://app/a.ts'],
])('the sources of %s, under the root %j, are relative to it', (name, sourceRoot, expected) => {
  const map = { version: 3, sourceRoot, sources: ['a.ts'], mappings: 'AAAA' }
  expect(remap(map, [node(1, 0)], name).map.sources).toEqual([expected])
})

test('reads index maps, as JSON with a prefix', () => {
  const section = (line, column, name) => ({
    offset: { line, column },
    map: { version: 3, sources: [name], mappings: 'CAAA;AACA' },
  })
  const map = `\ufeff)]}'\n${JSON.stringify({ version: 3, sections: [section(0, 0, 'a'), section(1, 5, 'b'), section(5_000_000, 0, 'c')] })}`
  expect(remap(map, [node(2, 4), node(2, 5), node(2, 6), node(3, 0), node(5_000_001, 1)]).told).toEqual([
    '1:0 > a 2:0',
    '1:1 > none',
    '1:2 > b 1:0',
    '1:3 > b 2:0',
    '1:4 > c 1:0',
  ])
})

test.each([
  ['{', 'not valid JSON'],
  [{ version: 2, sources: [], mappings: '' }, 'version must be the number 3'],
  [{ version: 3, sources: [] }, 'mappings must be a string'],
  [{ version: 3, sources: ['a'], mappings: 'AA!A' }, 'no base64 VLQ digit'],
  [
    { version: 3, sections: [{ offset: { line: 2e9, column: 0 }, map: { version: 3, sources: [], mappings: '' } }] },
    'too large',
  ],
])('the unreadable map %j is an error that names its source', (map, cause) => {
  expect(() => remap(map, [node(1, 0)])).toThrow(new RegExp(`source map of mid.js: .*${cause}`))
})

test("print traces through a Source's map", () => {
  const original =
    'interface A {}\n\nexport function add(first: number, second: number): number {\n  return first + Math.abs(second)\n}'
  const step = transformSync(original, { loader: 'ts', minify: true, sourcemap: true, sourcefile: 'add.ts' })
  const result = print(parse(step.code), { source: new Source('add.js', step.code, { map: step.map }) })
  expect(result.map).toMatchObject({ sources: ['add.ts'], sourcesContent: [original] })
  expect(originOf(result, 'abs')).toMatchObject({ ...find(original, 'abs'), name: null })
  expect(originOf(result, 'return ‸')).toMatchObject({ ...find(original, 'first +'), name: 'first' })
})

test('a name of the middle step is kept only where the first source spells it', () => {
  const map = { version: 3, sources: ['a'], sourcesContent: ['total'], mappings: 'AAAA' }
  expect(remap(map, [node(1, 0, { name: 't' }), node(1, 0, { name: 'total' })]).told).toEqual([
    '1:0 > a 1:0',
    '1:1 > a 1:0 total',
  ])
})
