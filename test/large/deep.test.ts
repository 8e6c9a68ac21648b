import * as astring from 'astring'
import { GENERATOR, generate, print } from 'mapwright/astring'
import { expect, test } from 'vitest'
import { SHAPES } from '../support/deep-trees.js'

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
