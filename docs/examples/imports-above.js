// An astring generator that learns which helpers it needs while printing, and then imports them at the top.

import assert from 'node:assert/strict'
import { parse } from 'acorn'
import { Source } from 'mapwright'
import { GENERATOR, print } from 'mapwright/astring'
import { SourceMapConsumer } from 'source-map-js'

const HELPERS = { '**': 'power', '%': 'modulo' }

const generator = {
  ...GENERATOR,

  Program(node, state) {
    const body = state.fork()
    body.helpers = new Set()
    GENERATOR.Program.call(this, node, body)
    for (const helper of body.helpers) state.write(`import ${helper} from './${helper}.js';\n`)
    state.append(body)
  },

  BinaryExpression(node, state) {
    const helper = HELPERS[node.operator]
    if (!helper) {
      GENERATOR.BinaryExpression.call(this, node, state)
      return
    }
    state.helpers.add(helper)
    state.write(`${helper}(`)
    this[node.left.type](node.left, state)
    state.write(', ')
    this[node.right.type](node.right, state)
    state.write(')')
  },
}

const source = new Source('hash.js', 'const hash = base ** exponent % size')
const { code, map } = print(parse(source.text, { ecmaVersion: 'latest' }), { source, generator })
console.log(code)

const reader = new SourceMapConsumer(map)
const column = code.split('\n')[2].indexOf('exponent')
assert.deepEqual(reader.originalPositionFor({ line: 3, column }), {
  source: 'hash.js',
  line: 1,
  column: 21,
  name: null,
})
assert.equal(reader.originalPositionFor({ line: 1, column: 0 }).source, null)
