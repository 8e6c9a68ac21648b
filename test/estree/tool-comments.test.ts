// The comments that tools act on, with no option and from the parser's array.

import { Editor, Source, Writer } from 'mapwright'
import { print, writeNode } from 'mapwright/estree'
import { parseAst } from 'rollup/parseAst'
import { describe, expect, test } from 'vitest'
import { READERS, readWithBabel } from '../support/comments.js'
import { expectSameShaking, expectStatementsKeepComments } from '../support/tool-comments.js'
import { nodesOf, parse } from '../support/trees.js'

const P = '/*#__PURE__*/'
const id = (name) => ({ type: 'Identifier', name })
const statement = (expression) => ({ type: 'ExpressionStatement', expression })

const WAYS = {
  'acorn, with no option': (text) => ({ tree: parse(text) }),
  'Rollup, with no option': (text) => ({ tree: parseAst(text) }),
  'Babel, with no option': (text) => ({ tree: readWithBabel(text).tree }),
  "acorn's array": (text) => READERS.acorn(text),
  "oxc's array": (text) => READERS.oxc(text, 'js'),
}

function changed(read, text, change = (_body) => {}, options = {}) {
  const { tree, comments } = read(text)
  change(tree.body)
  return print(tree, { source: new Source('in.js', text), comments, ...options }).code.trimEnd()
}

describe.each(Object.entries(WAYS))('from %s', (_, read) => {
  const removeFirst = (body) => body.shift()

  test.each([
    `/*! MIT */\nconst a = ${P} f();\n/* v8 ignore next */\ng();`,
    '/**\n * @license\n */\n/** @jsxImportSource preact */\n// @ts-nocheck\n/// <reference types="a" />\na();',
    '/* c8 ignore start */\na();\n/* c8 ignore stop */\nb();',
    '/*#__NO_SIDE_EFFECTS__*/\nexport function f() {}',
    "import(/* webpackChunkName: 'a' */ './a.js');\nimport(/* @vite-ignore */ path);",
    "a[/*@__KEY__*/ 'b'];",
    'if (a) {\n  /* istanbul ignore next */\n  b();\n}',
    'a();\n/*! last */',
  ])('%j is kept', (text) => {
    expect(changed(read, text)).toBe(text)
  })

  test.each([
    '/* istanbul ignore next */ a',
    '// v8 ignore next\na',
    `${P} a`,
    `${P} get`,
    `${P} require`,
    `${P} type`,
    `${P} from`,
  ])('%j goes with its statement', (start) => {
    const text = `${start}();\nconst y = save();`
    expect(changed(read, text, removeFirst)).toBe('const y = save();')
    expect(changed(read, text, (body) => body.reverse())).toBe(`const y = save();\n${start}();`)
    expect(changed(read, text, (body) => body.pop())).toBe(`${start}();`)
  })

  test('a licence and the ends of a stretch stay', () => {
    const text = '/*! MIT */\na();\n/* c8 ignore start */\nb();\nc();\n/* c8 ignore stop */\nd();'
    expect(changed(read, text, (body) => body.splice(0, 4, statement(id('first')), body[2]))).toBe(
      '/*! MIT */\nfirst;\n/* c8 ignore start */\nc();\n/* c8 ignore stop */',
    )
  })

  test.each([`f('${P}')`, `f(\`\n/*! a */ ${P}\`)`, 'f(/[/*!]/, "*/")', 'f("// v8 ignore next")'])(
    'removing %j invents no comment',
    (text) => {
      expect(changed(read, `${text}\ng()`, removeFirst)).toBe('g();')
    },
  )

  test.each(['[a].join()', "' '.repeat(a)", '`a`.trim()', 'function () {}()', '(g())'])(
    'the annotation of %s goes when that is replaced',
    (call) => {
      const change = ([{ expression }]) => expression.arguments.splice(0, 1, id('b'))
      expect(changed(read, `f(${P} ${call})`, change)).toBe('f(b);')
    },
  )

  test.each([`a % ${P} (f())`, `async function g() { for await (a of b) ${P} (f()) }`])(
    'in %j, the annotation is before no arguments',
    (text) => {
      expect(changed(read, text)).toContain(`${P} f()`)
    },
  )

  test('an annotation before a sequence marks its first call', () => {
    expect(changed(read, `${P} a(), b()`)).toBe(`(${P} a(), b());`)
  })

  test('a statement with the offsets of a marked one gets no annotation', () => {
    const change = ([{ body }]) => {
      const [{ start, end, loc, expression }] = body.body
      body.body[0] = { type: 'ReturnStatement', start, end, loc, argument: expression.arguments[0] }
    }
    expect(changed(read, `function f() { ${P} wrap(g()); }`, change)).toBe('function f() {\n  return g();\n}')
  })

  test('comments: false drops them all', () => {
    expect(changed(read, `/*! MIT */\n${P} a()`, undefined, { comments: false })).toBe('a();')
  })

  test("the comments that name the source's map are left out", () => {
    expect(changed(read, 'a()\n//# debugId=1\n//# sourceMappingURL=license.js.map')).toBe('a();')
  })

  test('the value of an edit repeats no comment of the kept text', () => {
    const text = `/*! MIT */\n// above\n/* v8 ignore next */\n${P} a(/*! in */ b); // after\n/*! end */\n`
    const { tree, comments } = read(text)
    for (const node of [tree.body[0], tree.body[0].expression, tree.body[0].expression.arguments[0]]) {
      const editor = new Editor(new Source('in.js', text))
      editor.replace(node, (writer) => writeNode(writer, node, { comments }))
      expect(editor.print().code).toBe(text)
    }
  })
})

// biome-ignore format: a list of words
test.each([
  '//! a', '/**! a */', '/* @preserve */', '/* @licence */', '// Copyright A', '// COPYRIGHT A', '// (c) 2020', '// © 2020',
  '// SPDX-License-Identifier: MIT', '/** @fileoverview */', '/// <amd-module />', '// @flow', '// @ts-check',
  '// @vitest-environment node', '//# allFunctionsCalledOnLoad', '/* eslint-disable */', '/* global a */', '// oxlint-disable',
  '// deno-lint-ignore-file', '// biome-ignore-all lint: a', '/* node:coverage disable */', '/* istanbul ignore file */',
  '/*\n * c8 ignore next */', '// @ts-expect-error', '// @deno-types="a"', '/* turbopackIgnore: true */', '/*#__NOINLINE__*/',
])('%j is found in the text', (comment) => {
  const text = `${comment}\na();`
  expect(changed(WAYS['Rollup, with no option'], text)).toBe(text)
})

test('other comments need the option, and an array decides alone', () => {
  const text = `/*! MIT */\n// why\n${P} a()`
  expect(changed(WAYS['acorn, with no option'], text)).toBe(`/*! MIT */\n${P} a();`)
  const { tree, comments } = READERS.acorn(text)
  expect(changed(() => ({ tree, comments: [comments[1]] }), text)).toBe('// why\na();')
  expect(changed(() => ({ tree, comments: [] }), text)).toBe('a();')
})

test("TypeScript's cast is no tag that hides them from the printer or the editor", () => {
  const source = new Source('in.ts', `a = <T>b;\n/*! MIT */\n${P}\nf();\ng('</T>');\n`)
  const { tree } = READERS.oxc(source.text, 'ts')
  expect(print(tree, { source }).code).toBe(source.text)
  const editor = new Editor(source)
  editor.remove(tree.body[1])
  expect(editor.print().code).not.toContain(P)
})

test.each(['acorn', 'oxc'])('a hint before the decorators of an export stands once, by %s', (parser) => {
  const source = new Source('in.ts', '/* v8 ignore next */ @a export class A {}\n')
  const { tree, comments } = READERS[parser](source.text, 'ts')
  for (const options of [{}, { comments }]) expect(print(tree, { source, ...options }).code).toBe(source.text)
})

test('a part of a marked callee gets no annotation when it stands alone', () => {
  const change = ([first]) => Object.assign(first, statement(first.expression.arguments[0].callee.expression))
  expect(changed((text) => READERS.oxc(text, 'ts'), `g(${P} (f as F)())`, change)).toBe('f;')
})

describe('a source whose text has none', () => {
  const text = 'function f(a) {\n  if (a < b) return g(a.b, [c]) > d;\n  throw new E();\n}\nf(`${x}`);'
  const source = new Source('in.js', text)

  test.each([
    ['leadingComments', 'Block', '#__PURE__'],
    ['leadingComments', 'Line', ' v8 ignore next'],
    ['leadingComments', 'Line', '! MIT'],
    ['trailingComments', 'Line', '! MIT'],
  ])('prints the %s %s %j of any node as if all comments were wanted', (field, type, value) => {
    const tree = parse(text)
    let count = 0
    for (const node of nodesOf(tree, (each) => each.type !== 'Program')) {
      node[field] = [{ type, value }]
      const { code, map } = print(tree, { source })
      const all = print(tree, { source, comments: true })
      expect([code, map.mappings], node.type).toEqual([all.code, all.map.mappings])
      if (code.includes(value)) count++
      delete node[field]
    }
    expect(count).toBeGreaterThan(20)
  })

  test('prints those of another source deep in its tree', () => {
    const helper = new Source('helper.js', `${P} help(/*! MIT */ a)`)
    const tree = parse(text)
    tree.body[0].body.body[1].argument = parse(helper.text, { sourceFile: helper.name }).body[0].expression
    expect(print(tree, { source, sources: [helper] }).code).toContain(`throw ${helper.text};`)
  })
})

test('with no text, they are found on the nodes', () => {
  const text = `/*! MIT */\n// why\nx = ${P} a()`
  expect(print(readWithBabel(text).tree, { source: 'in.js' }).code).toBe(`/*! MIT */\nx = ${P} a();\n`)
  expect(print(parseAst(text)).code).toMatch(/^x = \/\* ?[#@]__PURE__ ?\*\/ a\(\);\n$/)
})

describe("with the parser's array", () => {
  test('each member of a tuple that has a doc comment starts a line', () => {
    const code = changed((text) => READERS.oxc(text, 'ts'), 'type P = [\n/** across */ x: 1,\n/** down */ y: 2]')
    expect(code).toBe('type P = [\n  /** across */ x: 1,\n  /** down */ y: 2];')
  })

  test.each(['x = /** @type {T} */ (a);', '/** @type {T} */ (a).b();', 'f(/** @type {T} */ (/** @type {U} */ (a)));'])(
    'the cast in %j keeps its parentheses',
    (text) => {
      expect(changed(READERS.acorn, text)).toBe(text)
    },
  )

  test('a part of a statement gets no comment from after that statement', () => {
    const source = new Source('in.js', 'test(a, () => {});\n// old code')
    const { tree, comments } = READERS.acorn(source.text)
    const [block] = nodesOf(tree, ({ type }) => type === 'BlockStatement')
    expect(print(block, { source, comments }).code).toBe('{}')
  })

  test.each([200, 3000])('a comment that overwrites another of %i between two calls is printed', (count) => {
    const source = new Source('in.js', `f(/* mine */ a);\n${'/* other */ g();\n'.repeat(count)}`)
    const { tree, comments } = READERS.acorn(source.text)
    const mine = comments.shift()
    expect(print(tree.body[0], { source, comments }).code).toBe('f(a);')
    comments[count / 2] = mine
    expect(print(tree.body[0], { source, comments }).code).toBe('f(/* mine */ a);')
  })
})

test('the printed source is the first of the map', () => {
  const [helper, source] = [new Source('helper.js', 'help()'), new Source('in.js', 'run()')]
  const tree = parse(source.text)
  tree.body.unshift(...parse(helper.text, { sourceFile: helper.name }).body)
  expect(print(tree, { source, sources: [helper] }).map.sources).toEqual(['in.js', 'helper.js'])
})

test('an unknown option is an error', () => {
  expect(() => print(id('a'), { includeContent: false })).toThrow('includeContent')
  expect(() => writeNode(new Writer(), id('a'), { indent: '\t' })).toThrow('indent')
})

test("Rollup and esbuild shake out of three's printed modules what they do of its sources", async () => {
  await expectSameShaking('math/ColorManagement.js', 'SRGBToLinear')
})

test('with random statements removed, each comment is gone or stands before its own code', () => {
  expect(expectStatementsKeepComments('three/src/math', /\.js$/, 1)).toBeGreaterThan(100)
})
