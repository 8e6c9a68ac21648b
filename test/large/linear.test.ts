// Each of these would take far longer than a test may if it took quadratic time.

import { Source, Writer } from 'mapwright'
import { generate } from 'mapwright/astring'
import { print, writeNode } from 'mapwright/estree'
import { expect, test } from 'vitest'
import { parse } from '../support/trees.js'
import { asBuilt, PARSERS } from '../support/typed-trees.js'

const statementOf = (text) => asBuilt(PARSERS.oxc(text, 'ts').body[0])
const expressionOf = (text) => statementOf(`(${text})`).expression
const many = (count, node) => Array.from({ length: count }, () => ({ ...node }))
const nested = (levels, inner, wrap) => Array.from({ length: levels }).reduce(wrap, inner)

test.each(['1 << 3', 'a < i', 'a = b < c'])('a list of 300,000 times %s', (item) => {
  const elements = many(300_000, expressionOf(item))
  expect(print({ type: 'ArrayExpression', elements }).code).toBe(`[${elements.map(() => item).join(', ')}]`)
})

test('each item of a long list gets parentheses for a closer at its end', () => {
  const elements = [...many(300_000, expressionOf('a < b')), expressionOf('c > (d, e)')]
  expect(print({ type: 'ArrayExpression', elements }).code).toBe(`[${'(a < b), '.repeat(300_000)}c > (d, e)]`)
})

test('200,000 directives before as many strings', () => {
  const string = { type: 'ExpressionStatement', expression: { type: 'Literal', value: 'a' } }
  const body = [...many(200_000, { ...string, directive: 'a' }), ...many(200_000, string)]
  expect(print({ type: 'Program', body }).code).toBe(`${'"a";\n'.repeat(200_000)}("a");\n${'"a";\n'.repeat(199_999)}`)
})

test('2,000,000 exports that look at the statement after them', () => {
  const body = many(2_000_000, statementOf('export default import.meta'))
  expect(generate({ type: 'Program', body })).toHaveLength(2_000_000 * 'export default import.meta\n'.length)
})

test('a chain of 1,000,000 operators that starts with let[', () => {
  const right = expressionOf('b')
  const first = { ...expressionOf('a[0]'), object: { type: 'Identifier', name: 'let' } }
  const expression = nested(1_000_000, first, (left) => ({ type: 'BinaryExpression', left, operator: '+', right }))
  expect(print({ type: 'ExpressionStatement', expression }).code).toBe(`(let)[0]${' + b'.repeat(1_000_000)};`)
})

test('a chain of 200,000 awaits, each of which looks for its function', () => {
  const right = { type: 'AwaitExpression', argument: expressionOf('a') }
  const body = nested(200_000, right, (left) => ({ type: 'BinaryExpression', left, operator: '+', right }))
  expect(print({ ...expressionOf('async () => a'), body }).code).toBe(
    `async () => await a${' + await a'.repeat(200_000)}`,
  )
})

test('conditionals whose consequents are 60,000 arrow functions deep', () => {
  const arrow = expressionOf('a => b')
  const consequent = nested(60_000, arrow.body, (body) => ({ ...arrow, body }))
  const elements = many(8, { ...expressionOf('c ? d : e => f'), consequent })
  const item = `c ? ${'a => '.repeat(60_000)}b : e => f`
  expect(print({ type: 'ArrayExpression', elements }).code).toBe(`[${elements.map(() => item).join(', ')}]`)
})

test('4,000 files with comments, joined in one program', () => {
  const text = `${'// a\nf(a) // b\n'.repeat(20)}// end`
  const sources = Array.from({ length: 4000 }, (_, index) => new Source(`${index}.js`, text))
  const comments = []
  // The first statement of each is removed, so each file needs to know which of its nodes are left.
  const body = sources.flatMap(({ name }) => parse(text, { sourceFile: name, onComment: comments }).body.slice(1))
  const { code } = print({ type: 'Program', body }, { sources, comments })
  expect(code).toBe(`// a\n// b\n${'// a\nf(a); // b\n'.repeat(19)}// end\n`.repeat(4000))
})

test("50,000 statements, each written alone with the file's comments", () => {
  const source = new Source('in.js', '// a\nf(/* b */)\n'.repeat(50_000))
  const comments = []
  const writer = new Writer({ source })
  for (const statement of parse(source.text, { onComment: comments }).body) {
    writeNode(writer, statement, { comments })
    writer.newline()
  }
  expect(writer.toString()).toBe('// a\nf(/* b */);\n'.repeat(50_000))
})

test('20,000 joined files, each statement written alone with the comments of all', () => {
  const sources = Array.from(
    { length: 20_000 },
    (_, index) => new Source(`${index}.js`, '// a\nf(/* b */)\n'.repeat(3)),
  )
  const comments = []
  const writer = new Writer({ sources })
  for (const statement of sources.flatMap(
    ({ name, text }) => parse(text, { sourceFile: name, onComment: comments }).body,
  )) {
    writeNode(writer, statement, { comments })
    writer.newline()
  }
  expect(writer.toString()).toBe('// a\nf(/* b */);\n'.repeat(60_000))
})

test.each(['/* a */', '/*! a */', '/* v8 ignore next */'])(
  'a statement and 100,000 times %s on its line',
  (comment) => {
    const source = new Source('in.js', `b;${` ${comment}`.repeat(100_000)}`)
    const comments = []
    const tree = parse(source.text, { onComment: comments })
    expect(print(tree, { source, comments }).code.split(comment)).toHaveLength(100_001)
    expect(print(tree, { source }).code.split(comment)).toHaveLength(comment === '/* a */' ? 1 : 100_001)
  },
)

test('one array of 60,000 sources, given to the print of each', () => {
  const sources = Array.from({ length: 60_000 }, (_, index) => new Source(`${index}.js`, 'a'))
  const names = sources.map(({ name, text }) => print(parse(text, { sourceFile: name }), { sources }).map.sources[0])
  expect(names).toEqual(sources.map(({ name }) => name))
})

test('a first comment of 1,000,000 lines that are only a star', () => {
  const text = `/*${'\n *'.repeat(1_000_000)}/\na;\n`
  const comments = []
  const tree = parse(text, { onComment: comments })
  expect(print(tree, { source: new Source('in.js', text), comments }).code).toBe(text)
})
