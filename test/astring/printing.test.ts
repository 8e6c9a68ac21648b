// Trees that parsers seldom make, and that printers get wrong.

import * as astring from 'astring'
import { Source } from 'mapwright'
import { GENERATOR, generate, print } from 'mapwright/astring'
import { describe, expect, test } from 'vitest'
import { FOREIGN, SAMPLE } from '../support/generators.js'
import { at, recount } from '../support/oracles.js'
import { essence, inexactStarts, nodesOf, parse, reprint } from '../support/trees.js'

const id = (name) => ({ type: 'Identifier', name })
const literal = (value, fields) => ({ type: 'Literal', value, ...fields })
const statement = (expression) => ({ type: 'ExpressionStatement', expression })
const evaluate = (code) => new Function(`return ${code}`)()

test.each(['', 'switch (a) {}', 'switch (a) { default: }'])('%j prints and maps', (text) => {
  const result = reprint(text)
  expect(result.code).toBe(astring.generate(parse(text)))
  expect(inexactStarts(parse(text), result)).toEqual([])
})

test("generate serves as the callback of an array's map", () => {
  const { body } = parse('a; { b }')
  expect(body.map(generate)).toEqual(body.map(astring.generate))
  expect(() => generate(body[0], 'options')).toThrow('options must be')
})

test.each([
  ['itself', astring.GENERATOR],
  ['a copy', { ...astring.GENERATOR }],
])("astring's GENERATOR, as %s, is corrected like ours", (_, generator) => {
  expect(generate(parse('(a?.b).c'), { generator })).toBe('(a?.b).c;\n')
  expect(reprint('(a?.b).c', undefined, { generator })).toEqual(reprint('(a?.b).c'))
})

describe('a function that is assigned to a name', () => {
  function withOnlyRanges(text) {
    const tree = parse(text, { locations: false, ranges: true })
    for (const node of nodesOf(tree)) node.start = node.end = undefined
    return tree
  }
  const nameAfter = (code) => new Function(`var h; ${code}; return h.name`)()

  test.each([
    '(h) = function () {}',
    '( /* ) */ (h) ) = (() => {})',
    '(h) ??= class {}',
    '(h) ||= function* () {}',
    'h = 1; (h) &&= async () => {}',
    '[(h) = function () {}] = []',
    '({ p: (h) = () => {} } = {})',
    'h = function () {}',
    '(h = function () {})',
  ])('is named as before in %s', (text) => {
    for (const tree of [parse(text), parse(text, { locations: false }), withOnlyRanges(text)]) {
      const source = new Source('in.js', text)
      for (const code of [print(tree, { source }).code, generate(tree, { source, generator: { ...GENERATOR } })])
        expect(nameAfter(code)).toBe(nameAfter(text))
    }
  })

  test.each(['(h) = function f() {}', '(h) += function () {}', '(h) = 1', '(h.p) = () => {}'])(
    'loses parentheses that mean nothing in %s',
    (text) => expect(reprint(text).code).toBe(astring.generate(parse(text))),
  )

  test('gets no parentheses from a target that it has replaced', () => {
    const { code } = reprint('(a).b = () => {}', (tree) => Object.assign(tree.body[0].expression, { left: id('h') }))
    expect(code).toBe('h = () => {};\n')
  })
})

test.each([
  'for ((let)`a`.b of c);',
  'for ((let)().b of c);',
  'for ((let)[a]`b`.c in d);',
  '(let)[a]++',
  '(let)[a]?.b',
  '(let)[a] || b',
  'export default import.meta; `a`',
  'export default import.meta; -a',
  'export default import.meta; /a/',
  'export default import.meta; ;',
  'export default import.meta; (function () {})',
  'export default import.meta; ({} = a)',
  'export default import.meta',
])('%s reparses as itself', (text) => {
  expect(essence(parse(generate(parse(text))))).toEqual(essence(parse(text)))
})

test.each(['', 'a/b', 'a\\/b', '[/]/', '[\\]/]', '\\\\/', 'a\nb\r\u2028\u2029', '\\\n'])(
  'the pattern %j prints as the RegExp that it makes',
  (pattern) => {
    const expected = new RegExp(pattern, 'g')
    expect(generate(literal(null, { regex: { pattern, flags: 'g' } }))).toBe(`${expected}`)
    expect(generate(literal(null, { regex: { pattern } }))).toBe(`/${expected.source}/`)
  },
)

test.each([-2, 2])('a literal whose raw text has the sign of %d keeps its value as an operand', (value) => {
  const signed = literal(value, { raw: value < 0 ? `${value}` : `+${value}` })
  const unary = (operator) => generate({ type: 'UnaryExpression', operator, prefix: true, argument: signed })
  expect([unary('-'), unary('+')]).toEqual(value < 0 ? ['-(-2)', '+-2'] : ['-+2', '+(+2)'])
  expect(evaluate(generate({ type: 'BinaryExpression', operator: '**', left: signed, right: literal(2) }))).toBe(4)
})

test("no literal of a parser has a sign, so each has astring's text under each unary operator", () => {
  for (const operator of ['-', '+', '!', '~', 'typeof', 'void', 'delete']) {
    const tree = parse(['true', 'false', 'null', '1', "''", '/a/'].map((value) => `${operator} ${value}`).join(';'))
    expect(generate(tree)).toBe(astring.generate(tree))
  }
})

test.each([literal(-1), literal(-1, { raw: '-1' })])('a class that extends %j is valid', (superClass) => {
  const code = generate({ type: 'ClassDeclaration', id: id('A'), superClass, body: { type: 'ClassBody' } })
  expect(code).toBe('class A extends (-1) {}')
})

describe('a piece of a template', () => {
  const templateOf = (value) => ({
    type: 'TemplateLiteral',
    quasis: [
      { type: 'TemplateElement', value },
      { type: 'TemplateElement', value },
    ],
    expressions: [literal(1)],
  })

  test.each(['', 'a', '`', '${a}', '\\n', '$', '\\', 'a\r\nb\n\u2028'])(
    'with only the cooked text %j has that value',
    (cooked) => {
      expect(evaluate(generate(templateOf({ cooked })))).toBe(`${cooked}1${cooked}`)
    },
  )

  test('with no text is named', () => {
    expect(() => generate(templateOf({}))).toThrow('the TemplateElement has no raw or cooked value')
  })
})

test.each(['//! MIT', '//# sourceURL=a.js', '/// <reference path="a" />', '//@ sourceURL=a.js'])(
  '%s is unchanged',
  (comment) => {
    const tree = { ...parse('a'), comments: [{ type: 'Line', value: comment.slice(2) }] }
    expect(generate(tree, { comments: true })).toBe(`${comment}\na;\n`)
  },
)

test("comments on each kind of list, empty or not, are laid out as astring's", () => {
  const comments = [
    { type: 'Line', value: ' a ' },
    { type: 'Block', value: ' b\n c\n d ' },
  ]
  for (const text of ['{}', '{ a }', 'x = {}', 'x = { a }', 'class A {}', 'switch (a) { case b: c }', '']) {
    for (const fields of [{ comments }, { trailingComments: comments }, { comments, trailingComments: comments }]) {
      const tree = JSON.parse(JSON.stringify(parse(text)), (_, node) => (node?.type ? { ...node, ...fields } : node))
      const options = { comments: true, lineEnd: '\r\n', startingIndentLevel: 1 }
      expect(generate(tree, options), text).toBe(astring.generate(tree, options))
    }
  }
})

test.each([
  [{ type: 'UnaryExpression', operator: '!', prefix: false, argument: id('a') }],
  [{ type: 'PropertyDefinition', computed: true, key: parse('(function () {})').body[0].expression }],
  [{ type: 'ArrowFunctionExpression', params: [], body: { type: 'ObjectPattern', properties: [] } }],
  [{ type: 'ExportDefaultDeclaration', declaration: parse('import.meta').body[0].expression }],
  [{ type: 'Identifier', name: 1 }],
  [statement(literal('a', { raw: "'a'" }))],
  [literal(null, { bigint: '1' })],
  [literal(null)],
])("built node %# has astring's text", (node) => {
  expect(generate(node)).toBe(astring.generate(node))
  expect(print(node, { source: 'in.js' }).code).toBe(astring.generate(node))
})

test.each([
  [literal(-1), ';'],
  [literal(null, { regex: { pattern: 'a', flags: '' } }), ';'],
  [literal(1), ''],
])('a default export of import.meta before the built %j ends in %j', (next, end) => {
  const tree = parse('export default import.meta')
  tree.body.push(statement(next))
  expect(generate(tree).split('\n')[0]).toBe(`export default import.meta${end}`)
})

test('a member of let that stands alone needs no parentheses', () => {
  expect(generate(parse('(let)[a]').body[0].expression)).toBe('let[a]')
})

test('a built string serves as the name of an export', () => {
  const specifiers = [{ type: 'ExportSpecifier', local: id('a'), exported: literal('b c') }]
  expect(generate({ type: 'ExportNamedDeclaration', specifiers })).toBe('export {a as "b c"};')
})

test.each([
  ['class A {}', 'ClassDeclaration', 'body'],
  ['import.meta', 'MetaProperty', 'property'],
  ['if (a) b; else c', 'IfStatement', 'consequent'],
])('%s with a child missing is named', (text, type, field) => {
  const [node] = nodesOf(parse(text), (node) => node.type === type)
  expect(() => generate({ ...node, [field]: null })).toThrow(`the ${type} at 1:0 has no ${field}`)
})

test('a fault in a tree with only offsets is placed by the source text, or else by its offset', () => {
  const text = 'a;\n  <b/>'
  const tree = parse(text, { jsx: true, locations: false })
  expect(() => print(tree, { source: new Source('in.js', text) })).toThrow('at in.js:2:2')
  expect(() => generate(tree)).toThrow('at offset 5')
})

test.each([
  [literal(undefined), 'the Literal has no value'],
  [{ ...parse('class A {}').body[0], id: id() }, 'the Identifier has no name'],
])('a leaf with no text is named, case %#', (node, message) => {
  expect(() => generate(node)).toThrow(message)
})

test('an export specifier may lack its exported name', () => {
  const specifiers = [{ type: 'ExportSpecifier', local: id('a') }]
  expect(generate({ type: 'ExportNamedDeclaration', specifiers })).toBe('export {a};')
})

test('a directive with no raw text takes the quotes that it does not hold', () => {
  expect(generate({ ...statement(literal('"A')), directive: '"\\x41' })).toBe(`'"\\x41';`)
})

describe.each(['writes', 'nodes'])('under odd lineTerminators, at %s', (detail) => {
  const ODD = [[], ['\r'], [';'], [' '], ['\n', '('], ['e', '{', '.'], ['\t', '=', ',']]
  const text = SAMPLE.replace('b\n$', 'b$')
  const tree = parse(text)

  /** The offset of each mapping in the code, by a count of our own, and where it leads. */
  function offsetsUnder(lineTerminators, generator) {
    const found = []
    const sink = {
      mapped: (line, column, _, ...origin) => found.push([`${line}:${column}`, `${origin}`]),
      unmapped() {},
    }
    const code = generate(tree, { sink, source: 'in.js', detail, lineTerminators, generator, indent: '\t' })
    const offsets = new Map()
    for (let offset = 0, line = 1, column = 0; offset < code.length; offset++) {
      if (lineTerminators.includes(code[offset])) [line, column] = [line + 1, 0]
      else offsets.set(`${line}:${column++}`, offset)
    }
    return { code, origins: new Map(found.map(([position, origin]) => [offsets.get(position), origin])) }
  }

  test.each([
    ['our tokens', undefined],
    ["a handler's tokens", FOREIGN],
  ])('%s are counted, and each mapping stays on its character', (_, generator) => {
    const usual = offsetsUnder(['\n'], generator)
    for (const terminators of ODD) {
      const { code, origins } = offsetsUnder(terminators, generator)
      expect(code).toBe(usual.code)
      expect(origins.has(undefined)).toBe(false)
      const moved = [...usual.origins].filter(
        ([at, origin]) => !terminators.includes(code[at]) && origins.get(at) !== origin,
      )
      expect(moved, `${terminators}`).toEqual([])
    }
  })

  test('a handler reads the position that the text has', () => {
    for (const lineTerminators of ODD) {
      const wrong = []
      const Identifier = (node, state) => {
        if (at(state) !== at(recount(state.output, lineTerminators))) wrong.push(node.start)
        state.write(node.name, node)
      }
      print(tree, { source: 'in.js', detail, lineTerminators, generator: { ...GENERATOR, Identifier } })
      expect(wrong).toEqual([])
    }
  })
})
