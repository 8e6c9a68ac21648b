// Compiles a template with JavaScript expressions in it. Node reports a runtime error at the template's own line and
// column.

import assert from 'node:assert/strict'
import { spawnSync } from 'node:child_process'
import { mkdirSync, writeFileSync } from 'node:fs'
import { parseExpressionAt } from 'acorn'
import { Source, SourceMapSink, Writer } from 'mapwright'
import { writeNode } from 'mapwright/estree'

// In this language `value | filter` calls the filter.
const handlers = {
  BinaryExpression(node, writer, next) {
    if (node.operator !== '|') return next(node)
    writer.template`filters.${() => next(node.right)}(${() => next(node.left)})`
  },
}

/** The expression is parsed alone, so its positions count from the start of `span`. */
function writeExpression(writer, span) {
  const comments = []
  const tree = parseExpressionAt(span.text, 0, { ecmaVersion: 'latest', onComment: comments })
  writeNode(writer, tree, { source: span, comments, handlers })
}

function compile(source) {
  const sink = new SourceMapSink()
  const writer = new Writer({ sink })

  const pieces = () => {
    for (const { 0: text, 1: expression, index } of source.text.matchAll(/\{\{(.*?)\}\}|(?:(?!\{\{).)+/gs)) {
      const span = source.span(index, index + text.length)
      writer.newline()
      writer.within(span, () => {
        if (expression === undefined) writer.write(`text += ${JSON.stringify(text)};`)
        else writer.template`text += ${() => writeExpression(writer, span.slice(2, -2))};`
      })
    }
  }

  writer.template`
    const filters = { upper: (value) => value.toUpperCase() };
    export default function render({ user }) {
      let text = '';${pieces}
      return text;
    }
    ${() => writer.write(sink.toComment())}
  `
  return writer.toString()
}

const TEMPLATE = `Hello, {{ (user.nickname??user.name) | upper }}!
You live in {{ /* may be missing */ user . address . city | upper }}.
`

mkdirSync('out', { recursive: true })
writeFileSync('out/greeting.mjs', compile(new Source('greeting.txt', TEMPLATE)))

function render(user) {
  const script = `import render from './out/greeting.mjs'; console.log(render({ user: ${JSON.stringify(user)} }))`
  return spawnSync(process.execPath, ['--enable-source-maps', '--input-type=module', '-e', script], {
    encoding: 'utf8',
  })
}

assert.equal(render({ name: 'Ada', address: { city: 'London' } }).stdout.trim(), 'Hello, ADA!\nYou live in LONDON.')

const { stderr } = render({ name: 'Ada' })
const column = TEMPLATE.split('\n')[1].indexOf('city') + 1
assert.match(stderr, new RegExp(`at render \\(.*greeting\\.txt:2:${column}\\)`))
console.log(stderr.match(/TypeError.*\n.*/)[0])
