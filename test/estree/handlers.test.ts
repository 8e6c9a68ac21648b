// What a handler gets with no care of its own: the parentheses of a child, and an error for a misspelled type.

import { Source } from 'mapwright'
import { print } from 'mapwright/estree'
import { expect, test } from 'vitest'
import { PARSERS } from '../support/typed-trees.js'

const printed = (text, handlers) => print(PARSERS.oxc(text, 'ts'), { source: new Source('in.ts', text), handlers }).code

test.each([
  ['(a || b).x', 'MemberExpression', 'object', '', '.x'],
  ['(a?.()).x', 'MemberExpression', 'object', '', '.x'],
  ['(a as T).x', 'MemberExpression', 'object', '', '.x'],
  ['f().x', 'MemberExpression', 'object', '', '.x'],
  ['a[b || c]', 'MemberExpression', 'property', 'a[', ']'],
  ['(await a)()', 'CallExpression', 'callee', '', '()'],
  ['(a || b).x()', 'CallExpression', 'callee.object', '', '.x()'],
  ['new (a())()', 'NewExpression', 'callee', 'new ', '()'],
  ['a * (b - 1)', 'ExpressionStatement', 'expression', '', ';'],
  ['a && (b = c)', 'LogicalExpression', 'right', 'a && ', ''],
  ['!(a && b)', 'UnaryExpression', 'argument', '!', ''],
  ['(a = b) ? c : d', 'ConditionalExpression', 'test', '', ' ? c : d'],
  ['x = () => ({})', 'ArrowFunctionExpression', 'body', '() => ', ''],
  ['type T = (A | B)[]', 'TSArrayType', 'elementType', '', '[]'],
])('next gives a child its parentheses in %s', (text, type, path, before, after) => {
  const handler = (node, writer, next) => {
    writer.write(before)
    next(path.split('.').reduce((parent, field) => parent[field], node))
    writer.write(after)
  }
  expect(printed(text, { [type]: handler })).toBe(`${text};\n`)
})

test.each([
  ['CallExpresion', 'CallExpression'],
  ['callExpression', 'CallExpression'],
  ['Identifer', 'Identifier'],
  ['Literla', 'Literal'],
  ['JsxElement', 'JSXElement'],
  ['IfStatements', 'IfStatement'],
])('a handler named %s is an error that names %s', (name, type) => {
  expect(() => printed('a', { [name]: () => {} })).toThrow(`there is no node type "${name}": name the handler ${type}`)
})

test.each(['DoExpression', 'ExportDefaultSpecifier', 'TypeAnnotation', 'VLiteral', 'helper'])(
  'a handler may be named %s',
  (name) => {
    expect(printed('a', { [name]: () => {} })).toBe('a;\n')
  },
)
