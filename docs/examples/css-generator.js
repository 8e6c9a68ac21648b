// Generates CSS from design tokens, with a sink of its own beside the source map's.

import assert from 'node:assert/strict'
import { Source, SourceMapSink, TeeSink, Writer } from 'mapwright'
import { SourceMapConsumer } from 'source-map-js'

/** Notes the output lines on which each name is used. */
class UsageSink {
  lines = {}

  mapped(line, _column, _source, _originalLine, _originalColumn, name) {
    if (name !== undefined) this.lines[name] = [...(this.lines[name] ?? []), line]
  }

  unmapped() {}
}

const source = new Source('colours.txt', 'brand = #0a66c2\nalert = #b3261e\n')
const [map, usage] = [new SourceMapSink({ file: 'colours.css' }), new UsageSink()]
const writer = new Writer({ sink: new TeeSink(map, usage), lineTerminators: 'css' })

for (const { 1: name, indices } of source.text.matchAll(/(\w+) = (.+)/dg)) {
  const [key, value] = [source.span(...indices[1], name), source.span(...indices[2])]
  for (const [prefix, property] of [
    ['text', 'color'],
    ['fill', 'background'],
  ]) {
    writer.within(
      key,
      () => writer.template`
      .${prefix}-${name} {
        ${property}: ${value};
      }`,
    )
    writer.newline()
  }
}
console.log(`${writer}${map.toComment({ url: 'colours.css.map', language: 'css' })}`)

assert.deepEqual(usage.lines, { brand: [1, 4], alert: [7, 10] })
const column = writer.toString().split('\n')[7].indexOf('#b3261e')
assert.deepEqual(new SourceMapConsumer(map.toJSON()).originalPositionFor({ line: 8, column }), {
  source: 'colours.txt',
  line: 2,
  column: 8,
  name: null,
})
