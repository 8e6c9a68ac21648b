// Holds the printer against the node types and fields that the parsers declare.

import { AST_NODE_TYPES } from '@typescript-eslint/typescript-estree'
import { Source } from 'mapwright'
import { print } from 'mapwright/estree'
import { expect, test } from 'vitest'
import { nodesOf, readDependency } from '../support/trees.js'
import { AWKWARD, difference, PARSERS, printFrom } from '../support/typed-trees.js'

const DECLARATIONS = new Map(
  PARSERS.oxc(readDependency('@oxc-project/types/types.d.ts'), 'd.ts')
    .body.flatMap(({ declaration }) => declaration ?? [])
    .map((declaration) => [declaration.id.name, declaration]),
)

function stringsIn(type) {
  if (type.type === 'TSUnionType') return type.types.flatMap(stringsIn)
  return type.literal ? [type.literal.value] : stringsIn(DECLARATIONS.get(type.typeName.name).typeAnnotation)
}

const isAlwaysEmpty = (type) =>
  type.type === 'TSNullKeyword' || type.literal?.value === false || type.elementTypes?.length === 0

/** One declaration may stand for several types, as that of functions does. */
const NODES = [...DECLARATIONS.values()].flatMap(({ body }) => {
  const fields = new Map(body?.body.map(({ key, typeAnnotation }) => [key.name, typeAnnotation.typeAnnotation]))
  if (!fields.has('type')) return []
  const names = [...fields.keys()].filter(
    (name) => name !== 'type' && name !== 'parent' && !isAlwaysEmpty(fields.get(name)),
  )
  return { types: stringsIn(fields.get('type')), fields: names }
})

function errorOf(node) {
  try {
    print(node)
  } catch (error) {
    return error.message
  }
}

test.each([
  ['oxc', NODES.flatMap(({ types }) => types)],
  ['typescript-estree', Object.values(AST_NODE_TYPES)],
])('each node type that %s declares has a function', (_, types) => {
  expect(new Set(types).size).toBeGreaterThan(160)
  expect(types.filter((type) => errorOf({ type })?.startsWith('unknown node type'))).toEqual([])
})

test('each field that oxc declares comes back from the code', () => {
  const parse = PARSERS['oxc with parentheses']
  const kept = new Set()
  for (const [text, extension] of AWKWARD) {
    const tree = parse(text, extension)
    const reparsed = parse(printFrom(tree, text), extension, tree.sourceType)
    expect(difference(tree, reparsed), text).toBeUndefined()
    for (const node of nodesOf(reparsed)) {
      for (const [name, value] of Object.entries(node)) {
        if (value && value.length !== 0 && value !== 'value') kept.add(`${node.type}.${name}`)
      }
    }
  }
  const unseen = NODES.flatMap(({ types, fields }) =>
    fields.filter((name) => !types.some((type) => kept.has(`${type}.${name}`))).map((name) => `${types[0]}.${name}`),
  )
  expect(unseen.sort()).toEqual([
    // It is always 'value'.
    'ExportDefaultDeclaration.exportKind',
    // The next test has these, which oxc does not give for TypeScript.
    'Hashbang.value',
    'Program.hashbang',
    'RestElement.optional',
    'TSParameterProperty.static',
    'V8IntrinsicExpression.arguments',
    'V8IntrinsicExpression.name',
  ])
})

test('so does each field that no valid TypeScript has', () => {
  const a = { type: 'Identifier', name: 'a' }
  const hashbang = { type: 'Hashbang', value: '/bin/run' }
  expect(print(hashbang).code).toBe('#!/bin/run')
  expect(print({ type: 'Program', hashbang, body: [] }).code).toBe('#!/bin/run\n')
  expect(print({ type: 'RestElement', argument: a, optional: true }).code).toBe('...a?')
  expect(print({ type: 'TSParameterProperty', parameter: a, static: true }).code).toBe('static a')
  expect(print({ type: 'V8IntrinsicExpression', name: a, arguments: [a, a] }).code).toBe('%a(a, a)')
})

test.each(Object.keys(PARSERS))('in a tree from %s, an unknown type is an error with its position', (parser) => {
  const text = 'let a:\n  B<C>'
  const tree = PARSERS[parser](text, 'ts')
  nodesOf(tree, ({ typeName }) => typeName?.name === 'C')[0].type = 'TSMadeUpType'
  expect(() => print(tree, { source: new Source('in.ts', text) })).toThrow(
    new TypeError('unknown node type "TSMadeUpType" at in.ts:2:4: pass a handler for it in the handlers option'),
  )
})

test.each([
  ['type A = B[]', 'TSArrayType', 'elementType', '1:9'],
  ['a as B', 'TSAsExpression', 'typeAnnotation', '1:0'],
  ['type A = () => B', 'TSFunctionType', 'returnType', '1:9'],
  ['x = <a b={c} />', 'JSXAttribute', 'name', '1:7'],
])('%s with a field missing is an error that names it', (text, type, field, position) => {
  const tree = PARSERS.oxc(text, 'tsx')
  delete nodesOf(tree, (node) => node.type === type)[0][field]
  expect(() => printFrom(tree, text)).toThrow(`the ${type} at in.ts:${position} has no ${field}`)
})
