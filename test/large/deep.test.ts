import * as astring from 'astring'
import { GENERATOR, generate, print } from 'mapwright/astring'
import { expect, test } from 'vitest'
import { SHAPES } from '../support/deep-trees.js'
import { runNode } from '../support/folders.js'

const LEVELS = 16_000
const options = { source: 'in.js', indent: '' }
const generator = { ...GENERATOR, Identifier: (node, state) => state.write(node.name, node) }

test.each(SHAPES)('%s prints at a depth that is too much for astring', (_, { nest }) => {
  const tree = nest(LEVELS)
  expect(() => astring.generate(tree, options)).toThrow('call stack')
  const lengthAt = (levels) => generate(nest(levels), options).length
  const code = generate(tree, options)
  expect(code.length).toBe(lengthAt(2) + (LEVELS - 2) * (lengthAt(3) - lengthAt(2)))
  expect(print(tree, options).code === code).toBe(true)
  expect(print(tree, { ...options, generator }).code === code).toBe(true)
})

test.each(['x + a', 'a ** x', 'x || a'])('%s prints 100,000 levels deep, at each detail and with a handler', (form) => {
  const tree = new Map(SHAPES).get(form).nest(100_000)
  const [before, after] = form.split('x')
  const expected = `${before.repeat(100_000)}z${after.repeat(100_000)}`
  for (const each of [{ detail: 'writes' }, { detail: 'nodes' }, { generator }])
    expect(print(tree, { ...options, ...each }).code === expected).toBe(true)
})

test.each([
  ['300,000 operators', 300_000, "{ type: 'BinaryExpression', operator: '+', left: tree, right: name() }", '1200001'],
  ['70,000 blocks', 70_000, "{ type: 'BlockStatement', body: [tree] }", 'more than 5000 that are indented'],
  ['4,999 blocks', 4999, "{ type: 'BlockStatement', body: [tree] }", '49999999'],
  ['60,000 calls', 60_000, "{ type: 'CallExpression', callee: name(), arguments: [tree] }", '180001'],
])('%s print or are refused under a heap of 256 MB', (_, levels, level, expected) => {
  for (const place of ['{}', '{ start: 0, end: 1 }']) {
    const script = `
      import { Source } from 'mapwright'
      import * as astring from 'mapwright/astring'
      import { print } from 'mapwright/estree'
      const name = () => Object.assign({ type: 'Identifier', name: 'a' }, ${place})
      let tree = name()
      for (let count = 0; count < ${levels}; count++) tree = Object.assign(${level}, ${place})
      const source = new Source('in.js', 'a')
      for (const run of [() => print(tree, { source }).code, () => astring.print(tree, { source }).code, () => astring.generate(tree)])
        try { console.log(run().length) } catch ({ message }) { console.log(message) }`
    const { stdout } = runNode(['--max-old-space-size=256', '--input-type=module', '-e', script])
    expect(stdout.trim().split('\n')).toEqual(Array(3).fill(expect.stringMatching(expected)))
  }
})
