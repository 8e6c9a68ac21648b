// Joins two files, each with its own map, under a banner.

import assert from 'node:assert/strict'
import { transformSync } from 'esbuild'
import { readFragment, SourceMapSink, Writer } from 'mapwright'
import { SourceMapConsumer } from 'source-map-js'

const compile = (sourcefile, text) => transformSync(text, { loader: 'ts', minify: true, sourcemap: true, sourcefile })
const files = [compile('one.ts', 'const one: number = 1'), compile('two.ts', '\n\nconst two: number = one + one')]

const sink = new SourceMapSink({ file: 'all.js' })
const writer = new Writer({ sink })
writer.write('/*!\n * A banner\n */ ')
for (const { code, map } of files) writer.append(readFragment(code, map))
console.log(writer.toString())

const reader = new SourceMapConsumer(sink.toJSON())
const find = (line, column) => Object.values(reader.originalPositionFor({ line, column })).slice(0, 3)
assert.deepEqual(find(2, 3), [null, null, null])
assert.deepEqual(find(3, 10), ['one.ts', 1, 6])
assert.deepEqual(find(4, 6), ['two.ts', 3, 6])
