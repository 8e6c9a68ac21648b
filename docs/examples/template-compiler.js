// Compiles a template to JavaScript. Node reports a runtime error at the template's own line and column.

import assert from 'node:assert/strict'
import { spawnSync } from 'node:child_process'
import { mkdirSync, writeFileSync } from 'node:fs'
import { Source, SourceMapSink, Writer } from 'mapwright'

function compile(source) {
  const sink = new SourceMapSink()
  const writer = new Writer({ sink })

  const pieces = () => {
    for (const { 0: text, 1: expression, index } of source.text.matchAll(/\{\{(.*?)\}\}|(?:(?!\{\{).)+/gs)) {
      const span = source.span(index, index + text.length)
      writer.newline()
      writer.within(span, () => {
        if (expression === undefined) writer.write(`text += ${JSON.stringify(text)}`)
        else writer.template`text += ${span.slice(2, -2).trim()}`
      })
    }
  }

  writer.template`
    export default function render({ user }) {
      let text = ''${pieces}
      return text
    }
    ${() => writer.write(sink.toComment())}
  `
  return writer.toString()
}

mkdirSync('out', { recursive: true })
writeFileSync(
  'out/greeting.mjs',
  compile(new Source('greeting.txt', 'Hello, {{ user.name }}!\nYou live in {{ user.address.city }}.\n')),
)

const script = "import render from './out/greeting.mjs'; render({ user: { name: 'World' } })"
const { stderr } = spawnSync(process.execPath, ['--enable-source-maps', '--input-type=module', '-e', script], {
  encoding: 'utf8',
})
assert.match(stderr, /at render \(.*greeting\.txt:2:29\)/)
console.log(stderr.match(/TypeError.*\n.*/)[0])
