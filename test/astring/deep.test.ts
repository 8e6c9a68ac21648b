import * as astring from 'astring'
import { GENERATOR, generate, print } from 'mapwright/astring'
import { expect, test } from 'vitest'
import { SHAPES } from '../support/deep-trees.js'
import { DELEGATIONS } from '../support/generators.js'
import { inexactStarts, parse, reprint } from '../support/trees.js'

const withHandler = (base, type) => DELEGATIONS['with this'](base, [type], (_type, _node, _state, print) => print())

// Past the depth at which the printer stops using the call stack, and within astring's reach.
test.each(SHAPES)("%s, 300 levels deep, has astring's text", (form, { nest }) => {
  const tree = nest(300)
  const options = { source: 'in.js', indent: ' ' }
  // astring gets these wrong at any depth.
  const judge = /^x\?\.|x; else/.test(form) ? { generator: GENERATOR } : {}
  const expected = astring.generate(tree, { ...options, ...judge })
  expect(generate(tree, options)).toBe(expected)
  expect(print(tree, options).code).toBe(expected)
  expect(print(tree, { ...options, generator: withHandler(GENERATOR, tree.type) }).code).toBe(expected)
})

test.each(SHAPES)('a cycle through %s is named as one', (_, { cycle }) => {
  expect(() => generate(cycle(), { indent: '' })).toThrow(/^the tree is cyclic: a \w+ .*contains itself/)
})

test('a cycle through a handler is named as one, and a handler that calls itself is not', () => {
  const block = { type: 'BlockStatement', body: [] }
  block.body.push(block)
  const wrapped = withHandler(GENERATOR, 'BlockStatement')
  const endless = { ...GENERATOR, Identifier: (node, state) => endless.Identifier(node, state) }
  for (const detail of ['writes', 'nodes']) {
    expect(() => print(block, { detail, generator: wrapped, indent: '' })).toThrow('the tree is cyclic')
    expect(() => print(parse('a'), { detail, generator: endless, source: 'in.js' })).toThrow('call stack')
  }
})

test('a tree with too many handlers on the stack is named as too deep', () => {
  const tree = new Map(SHAPES).get('x + a').nest(20_000)
  expect(() => generate(tree, { generator: withHandler(GENERATOR, tree.type) })).toThrow('the tree is too deep')
})

test("a deep node's parent is known", () => {
  let tree = { type: 'Literal', value: -1 }
  for (let i = 0; i < 300; i++)
    tree = { type: 'UnaryExpression', operator: i ? '!' : '-', prefix: true, argument: tree }
  expect(generate(tree)).toBe(`${'!'.repeat(299)}-(-1)`)
})

test('a chain of 1,500 calls prints, and each of its nodes is mapped', () => {
  const text = `a${' .b ()'.repeat(1500)}`
  const result = reprint(text)
  expect(result.code).toBe(`a${'.b()'.repeat(1500)};\n`)
  expect(inexactStarts(parse(text), result)).toEqual([])
})
