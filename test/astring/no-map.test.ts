// With no map and no stream, `generate` only joins strings. Its text and its errors must not show that.

import * as astring from 'astring'
import { generate } from 'mapwright/astring'
import { expect, test } from 'vitest'
import { parse } from '../support/trees.js'

const STATEMENT = 'if (größe) { f(`a\r\n${b}`, "\u{1f600}", /x/) }\n'

test.each([0, 1, 1500, 6000])("%i statements have astring's text", (count) => {
  const tree = parse(STATEMENT.repeat(count))
  for (const options of [
    undefined,
    { indent: '\t', lineEnd: '\r\n', startingIndentLevel: 2 },
    { indent: '', lineEnd: '' },
  ])
    expect(generate(tree, options)).toBe(astring.generate(tree, options))
})

test.each([
  [{ indent: 2 }, 'indent must be a string, but got 2'],
  [{ lineEnd: 0 }, 'lineEnd must be a string, but got 0'],
  [{ startingIndentLevel: -1 }, 'startingIndentLevel must be a whole number from 0, but got -1'],
  [{ expressionsPrecedence: 1 }, 'expressionsPrecedence must be an object, but got 1'],
  [{ names: 'all' }, 'names must be true or false or "renamed", but got "all"'],
  [{ detail: 'tokens' }, 'detail must be "writes" or "nodes", but got "tokens"'],
])('the options %j are refused', (options, message) => {
  expect(() => generate(parse('a'), options)).toThrow(message)
})

test('a broken node is named with its place', () => {
  const tree = parse('a;\n  f(b)')
  delete tree.body[1].expression.arguments[0].name
  expect(() => generate(tree)).toThrow('the Identifier at 2:4 has no name')
})
