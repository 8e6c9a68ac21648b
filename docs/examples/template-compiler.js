// Compiles a template with JavaScript expressions in it. Node reports a runtime error at the template's own line and
// column, and a coverage tool reports the template's lines that did not run.

import assert from 'node:assert/strict'
import { spawnSync } from 'node:child_process'
import { mkdirSync, writeFileSync } from 'node:fs'
import { parseExpressionAt } from 'acorn'
import { code, join, print, Source } from 'mapwright'
import { writeNode } from 'mapwright/estree'

// In this language `value | filter` calls the filter.
const handlers = {
  BinaryExpression(node, writer, next) {
    if (node.operator !== '|') return next(node)
    writer.template`filters.${() => next(node.right)}(${() => next(node.left)})`
  },
}

/** The expression is parsed alone, so its positions count from the start of `span`. */
function expression(span) {
  const comments = []
  const tree = parseExpressionAt(span.text, 0, { ecmaVersion: 'latest', onComment: comments })
  return (writer) => writeNode(writer, tree, { source: span, comments, handlers })
}

/** Takes pieces up to the next `{{/if}}`. Returns their code, and the offset past that tag. */
function statements(source, pieces) {
  const list = []
  while (pieces.length > 0) {
    const piece = pieces.shift()
    if (piece.text === '{{/if}}') return { body: join(list, '\n'), end: piece.end }
    if (piece.text.startsWith('{{#if ')) list.push(conditional(source, piece, pieces))
    else if (piece.text.startsWith('{{')) list.push(code.block(piece)`text += ${expression(piece.slice(2, -2))};`)
    else list.push(code.block(piece)`text += ${JSON.stringify(piece.text)};`)
  }
  return { body: join(list, '\n'), end: source.text.length }
}

// The braces stand for the part of the template that may not run: from the end of `{{#if …}}` to the end of `{{/if}}`.
// `code.block` maps the `}` to that end, which is where a coverage tool looks.
function conditional(source, tag, pieces) {
  const { body, end } = statements(source, pieces)
  const block = code.block(source.span(tag.end, end))`
    {
      ${body}
    }`
  return code.from(tag)`if (${expression(tag.slice(6, -2))}) ${block}`
}

function compile(source) {
  const matches = source.text.matchAll(/\{\{.*?\}\}|(?:(?!\{\{).)+/gs)
  const pieces = Array.from(matches, ({ 0: text, index }) => source.span(index, index + text.length))
  const result = print(code`
    const filters = { upper: (value) => value.toUpperCase() };
    export default function render({ user }) {
      let text = '';
      ${statements(source, pieces).body}
      return text;
    }`)
  return `${result.code}\n//# sourceMappingURL=${result.map.toUrl()}\n`
}

const TEMPLATE = `Hello, {{ (user.nickname??user.name) | upper }}!
You live in {{ /* may be missing */ user . address . city | upper }}.
{{#if user.orders}}
You have {{ user.orders.length }} orders.
Thank you!
{{/if}}
Goodbye.
`

mkdirSync('out', { recursive: true })
writeFileSync('out/greeting.txt', TEMPLATE)
writeFileSync('out/greeting.mjs', compile(new Source('greeting.txt', TEMPLATE)))

function render(user) {
  const script = `import render from './out/greeting.mjs'; console.log(render({ user: ${JSON.stringify(user)} }))`
  return spawnSync(process.execPath, ['--enable-source-maps', '--input-type=module', '-e', script], {
    encoding: 'utf8',
  })
}

const { stdout } = render({ name: 'Ada', address: { city: 'London' } })
assert.equal(stdout.trim(), 'Hello, ADA!\nYou live in LONDON.\n\nGoodbye.')

const { stderr } = render({ name: 'Ada' })
const column = TEMPLATE.split('\n')[1].indexOf('city') + 1
assert.match(stderr, new RegExp(`at render \\(.*greeting\\.txt:2:${column}\\)`))
console.log(stderr.match(/TypeError.*\n.*/)[0])
