// Nodes that are spelled for one place and printed in another, and the trees of parsers that differ from the rest.

import { transformSync } from 'esbuild'
import { Source } from 'mapwright'
import { generate, print as printAsAstring } from 'mapwright/astring'
import { print } from 'mapwright/estree'
import { parseAst } from 'rollup/parseAst'
import { SourceMapGenerator } from 'source-map-js'
import typescript from 'typescript5'
import { describe, expect, test } from 'vitest'
import { at, find, originOf } from '../support/oracles.js'
import { nodesOf, parse } from '../support/trees.js'
import { ALL_PARSERS, asBuilt, PARSERS } from '../support/typed-trees.js'

const first = (tree, type) => nodesOf(tree, (node) => node.type === type)[0]
const printed = (tree, text) => print(tree, { source: new Source('in.js', text) })
const name = (name) => ({ type: 'Identifier', name })

/** The value of `x`, where an element is its attributes and children. The code is saved as UTF-8 first. */
function run(code) {
  const compiled = transformSync(Buffer.from(code).toString(), { loader: 'jsx', jsxFactory: 'h' }).code
  return new Function('h', `let x; ${compiled}; return x`)((_, props, ...children) => ({ ...props, children }))
}

const JSX_PARSERS = {
  acorn: (text) => parse(text, { jsx: true }),
  Rollup: (text) => parseAst(text, { jsx: true }),
  oxc: (text) => PARSERS.oxc(text, 'tsx'),
  'typescript-estree': (text) => PARSERS['typescript-estree'](text, 'tsx'),
  Babel: (text) => ALL_PARSERS.babel(text, 'tsx'),
}

describe.each(Object.entries(JSX_PARSERS))('from %s', (_, read) => {
  const changed = (text, change) => {
    const tree = read(text)
    change(tree, tree.body[0].expression)
    return printed(tree, text).code
  }

  test.each([
    ['"one\ntwo"', 'one\ntwo'],
    ['"a &amp; b"', 'a & b'],
    ['"a\\nb"', 'a\\nb'],
    ['"a\\"', 'a\\'],
  ])('the attribute %j has its value in an expression', (string, value) => {
    const code = changed(`x = <i t=${string} u />`, (tree, assignment) => {
      assignment.right = first(tree, 'JSXAttribute').value
    })
    expect(run(code)).toBe(value)
  })

  test.each(['"a\\n  b"', '"a &amp; b"', '" {<a>} "', '"\\t"', '"a\\\\b"'])(
    'the string %s has its value as a child and as an attribute',
    (string) => {
      const text = `x = <pre t={${string}}>{${string}}</pre>`
      const code = changed(text, (tree, { right: element }) => {
        element.children[0] = element.children[0].expression
        const attribute = first(tree, 'JSXAttribute')
        attribute.value = attribute.value.expression
      })
      expect(run(code)).toEqual(run(text))
    },
  )

  test.each([
    ['007', '007'],
    ['a &amp; b', 'a & b'],
  ])('the text %j is a string in an array', (text, value) => {
    const code = changed(`x = [<i>${text}</i>]`, (tree, { right }) => {
      right.elements[0] = first(tree, 'JSXText')
    })
    expect(run(code)).toEqual([value])
  })

  test('an attribute keeps its CR LF', () => {
    expect(changed('x = <i t="a\r\nb" />', () => {})).toBe('x = <i t="a\r\nb" />;\n')
  })

  test('a tagged template keeps an escape that has no value', () => {
    for (const text of ['x = raw`(\\w)\\1`;\n', 'x = raw`\\u${a}\\xg\\n`;\n'])
      expect(changed(text, () => {})).toBe(text)
  })

  test('each line of a template maps to its own', () => {
    for (const lineEnd of ['\n', '\r\n']) {
      const text = 'f(`a\nb${c}\nd`)'.replaceAll('\n', lineEnd)
      const result = printed(read(text), text)
      expect(['b', 'd'].map((line) => at(originOf(result, line)))).toEqual(['2:0', '3:0'])
    }
  })
})

describe('half a surrogate pair is saved', () => {
  const HALF = 'a\ud83d'
  const assigned = (right) => ({ type: 'AssignmentExpression', operator: '=', left: name('x'), right })

  test.each([{ cooked: HALF }, { cooked: HALF, raw: HALF }])('in the template piece %j, by both entries', (value) => {
    const template = { type: 'TemplateLiteral', expressions: [], quasis: [{ type: 'TemplateElement', value }] }
    for (const code of [print(assigned(template)).code, generate(assigned(template))]) expect(run(code)).toBe(HALF)
  })

  test.each([{ regex: { pattern: HALF, flags: '' } }, { value: new RegExp(HALF) }])('in the pattern %o', (fields) => {
    expect(run(print(assigned({ type: 'Literal', ...fields })).code).test(HALF)).toBe(true)
  })

  test('in an attribute and in text', () => {
    const tree = asBuilt(parse('x = <i t="a">b</i>', { jsx: true }))
    first(tree, 'Literal').value = first(tree, 'JSXText').value = HALF
    expect(run(print(tree).code)).toEqual({ t: HALF, children: [HALF] })
  })
})

describe.each(['"\\033"', '"\\8"', '0755', '089', '09.5', '({ 010: 1 })'])('%s of sloppy code', (literal) => {
  const text = `x = ${literal}`
  const value = new Function(`return ${literal}`)()

  test.each([
    ['under a new directive', (tree) => tree.body.unshift(asBuilt(parse('"use strict"').body[0]))],
    ['in a module', (tree) => Object.assign(tree, { sourceType: 'module' })],
  ])('has its value %s', (_, change) => {
    const tree = parse(text)
    change(tree)
    expect(new Function(`'use strict'; let x; ${printed(tree, text).code}; return x`)()).toEqual(value)
  })

  test('keeps its spelling there', () => {
    expect(printed(parse(text), text).code).toContain(literal.match(/[\d\\.]+/)[0])
  })
})

test('a built key that is an array of one element has one pair of brackets', () => {
  const tree = asBuilt(parse('x = { a: 1 }'))
  first(tree, 'Property').key = { type: 'ArrayExpression', elements: [name('$.STYLE')] }
  expect(print(tree).code).toBe('x = {\n  [$.STYLE]: 1\n};\n')
})

test.each([
  'define((function () {}));',
  'x = [(() => {}), () => {}];',
  'const run = (function () {});',
  'define(function () {});',
  '(function () {})();',
  'if (function () {}) ;',
])('the parentheses that have an engine compile a function at once stay as they are: %s', (text) => {
  for (const read of [parse, parseAst]) expect(printed(read(text), text).code).toBe(`${text}\n`)
})

test.each(['\u2028', '\u2029'])("code after a string that goes on past %j maps by Babel's offsets", (separator) => {
  const text = `a = "b\\${separator}c"; same()\nlater()`
  const result = printed(ALL_PARSERS.babel(text, 'ts'), text)
  for (const call of ['same', 'later']) expect(at(originOf(result, call))).toBe(at(find(text, call)))
})

test.each([
  ['import("a")', 'ImportExpression', { sync: true }, 'import.sync("a")'],
  ['export * as a from "a"', 'ExportAllDeclaration', { phase: 'defer' }, 'export defer * as a from "a"'],
  ['export {a} from "a"', 'ExportNamedDeclaration', { phase: 'defer' }, 'export defer {a} from "a"'],
  ['import * as ns from "a"', 'ImportNamespaceSpecifier', { exportsFilter: [name('a')] }, 'import {a} as ns from "a"'],
])("in %s, the %s with Babel 8's %j is printed", (text, type, fields, code) => {
  const tree = parse(text)
  Object.assign(first(tree, type), fields)
  expect(print(tree, { source: 'in.js' }).code).toBe(`${code};\n`)
})

test.each([
  '(a, b): (d) => e',
  '(a, b): (d) => {}',
  'x = (a, b): (d) => e',
  '(a, b): (d, e)',
  '(a, b): {} {}',
  '(a, b): do {} while (c)',
])('TypeScript reads the output of case %s', (clause) => {
  const text = `switch (x) { case ${clause} }`
  const { code } = printed(parse(text), text)
  expect(typescript.createSourceFile('in.ts', code, 99).parseDiagnostics, code).toEqual([])
  expect(asBuilt(parse(code))).toEqual(asBuilt(parse(text)))
})

test.each(['i++', '--i', '-i', 'a + b', 'a = b', 'a || b'])(
  '%s with no operator is an error, with a map or none',
  (text) => {
    const { expression } = parse(text).body[0]
    delete expression.operator
    const message = new RegExp(`^the ${expression.type} at .*1:0 has no operator`)
    expect(() => generate(expression)).toThrow(message)
    expect(() => generate(expression, { sourceMap: new SourceMapGenerator({ file: 'in.js' }) })).toThrow(message)
  },
)

test.each([print, printAsAstring])(
  'a tree with only offsets needs the text of its source, if it has one',
  (printer) => {
    const tree = parseAst('run()')
    expect(printer(tree).code).toBe('run();\n')
    for (const root of [tree, { type: 'Program', body: tree.body }])
      expect(() => printer(root, { source: 'in.js' })).toThrow('give new Source(name, text) as the option source')
  },
)
