import * as astring from 'astring'
import { GENERATOR, generate } from 'mapwright/astring'
import * as meriyah from 'meriyah'
import { expect, test } from 'vitest'
import { essence, inexactStarts, parse, reprint } from '../support/trees.js'

const reads = (code) => {
  try {
    return essence(parse(code))
  } catch (error) {
    return error.message
  }
}

test.each([
  '(a?.b).c',
  '(a?.b)[c]',
  '(a?.b)()',
  'new (a?.b)()',
  "import('a', { with: { type: 'json' } })",
  "let a; export { a as 'b c' }",
  "export { 'a b', 'c d' as e } from 'a'",
  "import { 'a b' as c, d } from 'a'",
  "export * as 'a b' from 'a'",
  "import 'a' with { 'a-b': 'c' }",
  "new (import('a'))",
  "new (import('a').b.c)",
  "new (import('a')`b`)",
  'f = () => ({} = a)',
  "('use strict');",
  "function f() { 'a'; ('use strict'); 'b' }",
  'export default (function () {})',
  'export default (async function f() {})',
  'export default (class {})',
  'export default import.meta; (a, b)',
  "export default import('a'); [b]",
  '(let)[a] = b',
  '(let)[a].b(), c; (let)[a].b() ? 1 : 2',
  'for ((let)[a] in b);',
  'for ((let)[a];;);',
  'for ((async) of x);',
  'for ((let) of x);',
  'for ((let).a of x);',
])('%s keeps its meaning, which astring loses', (text) => {
  const tree = parse(text)
  expect(reads(astring.generate(tree))).not.toEqual(essence(tree))
  expect(reads(generate(tree))).toEqual(essence(tree))
  expect(reads(astring.generate(tree, { generator: GENERATOR }))).toEqual(essence(tree))
  expect(inexactStarts(tree, reprint(text))).toEqual([])
})

test.each([
  "a; ('b'); { ('c') } if (a) ('d')",
  "'use strict'; 'b'",
  'x = let[a]; (let[a] + b) * c; let.a; let?.[a]; for (x of let[a]);',
  'async function f() { for await (async of x); } for (async.a of x); for (async in x);',
  'export default import.meta; a',
  'a?.b.c(); (a?.b)`c`',
])("%s has astring's text, which is right", (text) => {
  expect(generate(parse(text))).toBe(astring.generate(parse(text)))
})

const statement = (expression) => ({ type: 'ExpressionStatement', expression })
const literal = (value) => ({ type: 'Literal', value })

test('an else stays with its own if', () => {
  for (const inner of ['if (b) c', 'if (b) c; else if (d) e', 'while (x) l: for (;;) if (b) c']) {
    const tree = parse(`if (a) { ${inner} } else z`)
    const expected = essence(tree)
    tree.body[0].consequent = tree.body[0].consequent.body[0]
    expect(reads(generate(tree))).toEqual(expected)
  }
})

test.each([Infinity, -Infinity, Number.NaN, -0, -1, 1e21, 10n, -2n, /a\/b/g])(
  'the built literal %s keeps its value',
  (value) => {
    const evaluate = (node) => new Function(`return ${generate(node)}`)()
    expect(evaluate(literal(value))).toEqual(value)
    if (value instanceof RegExp) return
    expect(evaluate({ type: 'UnaryExpression', operator: '-', prefix: true, argument: literal(value) })).toBe(-value)
    const two = typeof value === 'bigint' ? 2n : 2
    expect(evaluate({ type: 'BinaryExpression', operator: '**', left: literal(value), right: literal(two) })).toBe(
      value ** two,
    )
  },
)

test('a shorthand property shows both names once they differ', () => {
  const { code } = reprint('({ a, b = 1, c } = d)', (_, all) => {
    const [a, b] = all('Property')
    a.value = { ...a.value, name: 'x' }
    b.value.left = { ...b.value.left, name: 'y' }
  })
  expect(code).toBe('({a: x, b: y = 1, c} = d);\n')
  const renamed = reprint('x = { __proto__ }', (_, all) => {
    all('Property')[0].value = { type: 'Identifier', name: 'p' }
  })
  expect(renamed.code).toContain('["__proto__"]: p')
})

test('directives stay directives in trees that do not mark them, or have no raw text', () => {
  const program = (...body) => generate({ type: 'Program', body })
  expect(program(statement(literal('use strict')), statement(literal('text')))).toBe('"use strict";\n("text");\n')
  const unmarked = parse("'a'; ('use strict')")
  delete unmarked.body[0].directive
  expect(generate(unmarked)).toBe("'a';\n('use strict');\n")
  expect(program({ ...statement(literal('use strict')), directive: 'use\\x20strict' })).toBe('"use\\x20strict";\n')
})

test('the phase of an import is kept', () => {
  const text = "import defer * as a from 'a';\nimport source b from 'b';\nimport.source('c');\n"
  expect(generate(meriyah.parse(text, { sourceType: 'module', next: true, raw: true }))).toBe(text)
})

test('an import specifier may lack its local name, as that of ast-types does', () => {
  const tree = parse("import { a } from 'a'")
  tree.body[0].specifiers[0].local = null
  expect(generate(tree)).toBe("import {a} from 'a';\n")
})
