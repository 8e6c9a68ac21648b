import { code, Editor, Source } from 'mapwright'
import { print, writeNode } from 'mapwright/estree'
import { describe, expect, test } from 'vitest'
import { READERS, SAMPLES } from '../support/comments.js'
import { find, originOf } from '../support/oracles.js'
import { filesIn } from '../support/real-files.js'
import { expectSlicesFit } from '../support/slices.js'
import { nodesOf, parse } from '../support/trees.js'
import { asBuilt, tryParse } from '../support/typed-trees.js'

const read = (text) => READERS.oxc(text, 'tsx')

/** The built tree of `template`, with `fragment` in the place of the name `$`, or of a statement or type that is only that. */
function filled(template, fragment) {
  const isHole = (node) =>
    node?.name === '$' ||
    (node?.type === 'ExpressionStatement' && node.expression.name === 'S') ||
    node?.typeName?.name === '$' ||
    (node?.type === 'JSXText' && node.value === '$')
  const fill = (value) => {
    if (isHole(value)) return fragment
    if (Array.isArray(value)) return value.map(fill)
    if (typeof value?.type !== 'string') return value
    return Object.fromEntries(Object.entries(value).map(([key, child]) => [key, fill(child)]))
  }
  return fill(asBuilt(read(template).tree))
}

/** Prints `template` with a slice of the outermost node that `text` has between « and ». */
function printed(template, marked, options = {}) {
  const text = marked.replace(/[«»]/g, '')
  const [start, end] = [marked.indexOf('«'), marked.indexOf('»') - 1]
  const found = nodesOf(read(text).tree, (node) => node.type !== 'Program' && node.start === start && node.end === end)
  const source = new Source('in.tsx', text)
  const tree = filled(template, new Editor(source).slice(found[0]))
  return print(tree, { source, ...options })
    .code.trimEnd()
    .replace(/\n */g, ' ')
}

test.each([
  ['a; "use strict"', 0],
  ['/* { */ "a"; "use strict"', 1],
  ['function f() { /* { */ "use strict" }', 1],
])(
  'with no field to say so, the last string of %j is a directive in a built body only if it was one',
  (text, count) => {
    const source = new Source('in.js', text)
    const [statement] = nodesOf(parse(text), ({ expression }) => expression?.value === 'use strict')
    delete statement.directive
    for (const first of [statement, new Editor(source).slice(statement)]) {
      const printed = print({ type: 'Program', body: [first] }, { source }).code
      expect(nodesOf(parse(printed), ({ directive }) => directive)).toHaveLength(count)
    }
  },
)

describe('a slice of a node', () => {
  test.each([
    ['S; b', 'a; «"use strict";»', 0],
    ['S; b', 'a; «"use strict"»', 0],
    ['function f() { S }', 'a; «"use strict";»', 0],
    ['S; b', 'a; «("use strict");»', 0],
    ['S; b', '«"use strict";» a', 1],
  ])('in %j, the statement of %j is a directive only if it was one', (template, marked, count) => {
    expect(nodesOf(parse(printed(template, marked)), ({ directive }) => directive)).toHaveLength(count)
  })

  test.each([
    ['!$', 'x = «a||b»', '!(a||b);'],
    ['$ * $', 'x = «a*b»', 'a*b * (a*b);'],
    ['$ ?? c', 'x = «a||b»', '(a||b) ?? c;'],
    ['$ ** 2', 'x = «-a»', '(-a) ** 2;'],
    ['-$', 'x = «-a»', '- -a;'],
    ['$ ? 1 : 2', 'x = «a=b»', '(a=b) ? 1 : 2;'],
    ['f($)', 'x = («a,b»)', 'f((a,b));'],
    ['f($)', 'x = «a+b»', 'f(a+b);'],
    ['$.c', 'x = «a?.b»', '(a?.b).c;'],
    ['$.c', 'x = «1»', '(1).c;'],
    ['$.c', 'x = «new A»', '(new A).c;'],
    ['$.c', 'x = «new A( )»', 'new A( ).c;'],
    ['new $()', 'x = «f().A»', 'new (f().A)();'],
    ['new $()', 'x = «f()»', 'new (f())();'],
    ['new $.A()', 'x = «f()»', 'new (f()).A();'],
    ['$', 'x = «{a}»', '({a});'],
    ['$ + 1', 'x = «{a}.a»', '({a}.a) + 1;'],
    ['$', 'x = «function(){}()»', '(function(){}());'],
    ['$', 'x = «{a}=b»', '({a}=b);'],
    ['$', 'x = «"use strict"»', '("use strict");'],
    ['$ = c', 'let «{a}» = b', '({a} = c);'],
    ['f(() => $)', 'x = «{a}.a»', 'f(() => ({a}.a));'],
    ['f(() => $)', 'x = «function(){}»', 'f(() => function(){});'],
    ['export default $', 'x = «class{}.name»', 'export default (class{}.name);'],
    ['for (let i = $; ; ) ;', 'x = «a&&b in c»', 'for (let i = (a&&b in c); ; ) ;'],
    ['class A extends $ {}', 'x = «a||b»', 'class A extends (a||b) {}'],
    ['$ = 1', 'x = «a as T»', '(a as T) = 1;'],
    ['$ as T', 'x = «a=b»', '(a=b) as T;'],
    ['f($, c > (d, e))', 'x = «a<b»', 'f((a<b), c > (d, e));'],
    ['$ as T', 'x = «type»', '(type) as T;'],
    ['$ - b', 'x = «-a<T>»', '(-a<T>) - b;'],
    ['c ? $ : (d) => e', 'x = «y=(b)»', 'c ? y=(b) : (d => e);'],
    ['$.b()', 'x = /*#__PURE__*/ «a()»', '(/*#__PURE__*/ a()).b();'],
    ['f(() => { return $ })', 'x = // @__PURE__\n«a()»', 'f(() => { return (// @__PURE__ a()); });'],
    ['type A = $[]', 'let a: «B|C»', 'type A = (B|C)[];'],
    ['type A = $ | D', 'let a: «()=>B»', 'type A = (()=>B) | D;'],
    ['<p>$</p>', 'x = «a+b»', '<p>{a+b}</p>;'],
    ['<p>$</p>', 'x = «<b/>»', '<p><b/></p>;'],
    ['<p>$</p>', '<i>«a &amp; b»</i>', '<p>a &amp; b</p>;'],
    ['({ a: $ })', 'x = «a»', '({ a: a });'],
  ])('in %s, from %j, gets the parentheses that it needs', (template, marked, expected) => {
    expect(printed(template, marked)).toBe(expected)
  })

  test.each([
    ['S; [b].c', '«let a=1»\nb', 'let a=1; [b].c;'],
    ['S', '«let a=1;»', 'let a=1;'],
    ['S', '«a=function(){}»', 'a=function(){};'],
    ['S', '«if(a){}»', 'if(a){}'],
    ['S', '«if(a)b={}»', 'if(a)b={};'],
    ['S', 'for(«let i=0»;;);', 'let i=0;'],
    ['if (x) S; else y', '«if(a)b»', 'if (x) { if(a)b; } else y;'],
    ['if (x) S', '«let a»', 'if (x) { let a; }'],
    ['if (x) S', 'x = «a+b»', 'if (x) a+b;'],
    ['export default $', '«function f(){}»', 'export default function f(){}'],
    ['export default $', '@a export «class A{}»', '@a export default class A{}'],
    ['import "a"; S', '«"use client"»', '"use client"; import "a";'],
  ])('in %s, from %j, is a whole statement', (template, marked, expected) => {
    expect(printed(template, marked)).toBe(expected)
  })

  test.each([
    ['for ($; ; ) ;', '«let i=0;»', 'where its ; cannot stand'],
    ['f($)', '<i>«text»</i>', "JSX's text"],
    ['f($)', '<i t=«"a &amp; b"»/>', "JSX's text"],
  ])('in %s, from %j, is refused', (template, marked, message) => {
    expect(() => printed(template, marked)).toThrow(message)
  })

  test('is refused after export if its parser has the export in it', () => {
    const source = new Source('in.ts', '@a export class A {}')
    const { tree } = READERS.acorn(source.text, 'ts')
    tree.body[0].declaration = new Editor(source).slice(tree.body[0].declaration)
    expect(() => print(tree, { source })).toThrow('slice the whole export')
  })

  test.each(['slice', 'cut'])('by %s, has its edits and its own mappings, in the value of an edit', (verb) => {
    const source = new Source('in.js', 'go()\nassert(\n  __DEV__ /* or */ || ready)\n')
    const comments = []
    const call = parse(source.text, { onComment: comments }).body[1].expression
    const editor = new Editor(source)
    editor.replace(call.arguments[0].left, 'true')
    const negated = { type: 'UnaryExpression', operator: '!', argument: editor[verb](call.arguments[0]) }
    editor.replace(call, (writer) => writeNode(writer, negated, { comments }))
    const result = editor.print()
    expect(result.code).toBe('go()\n!(true /* or */ || ready)\n')
    expect(originOf(result, 'true')).toMatchObject(find(source.text, '__DEV__'))
    expect(originOf(result, 'ready')).toMatchObject(find(source.text, 'ready'))
  })

  test.each([undefined, true, 'the array'])('with comments: %s, has each comment once', (option) => {
    const text =
      '/*! a */\n/* v8 ignore next */\nf(/*! b */ /*#__PURE__*/ g());\n/*#__PURE__*/ h(/*! c */);\n/*! d */\n'
    const { tree, comments } = read(text)
    const source = new Source('in.js', text)
    const editor = new Editor(source)
    tree.body = tree.body.map((statement) => editor.slice(statement))
    expect(print(tree, { source, comments: option === 'the array' ? comments : option }).code).toBe(text)
  })

  test('gives its place to a built node around it', () => {
    const source = new Source('in.js', 'first()\nx = a+b')
    const slice = new Editor(source).slice(parse(source.text).body[1].expression.right)
    expect(originOf(print(filled('trace($)', slice)), 'trace')).toMatchObject(find(source.text, 'a+b'))
  })

  test('may be the root, the child that a handler asks for, or deep in a tree', () => {
    const source = new Source('in.js', 'a+b')
    const slice = new Editor(source).slice(parse(source.text).body[0].expression)
    expect(print(slice).code).toBe('a+b')
    const handlers = { Box: (node, _, next) => next(node.content) }
    expect(print({ type: 'Box', content: slice }, { handlers }).code).toBe('a+b')
    const negated = (argument) => ({ type: 'UnaryExpression', operator: '!', argument })
    expect(print(Array.from({ length: 1000 }).reduce(negated, slice)).code).toBe(`${'!'.repeat(1000)}(a+b)`)
  })
})

describe('any other fragment', () => {
  test('gets no parentheses and no semicolon, and keeps its mappings', () => {
    const source = new Source('rule.txt', 'when\n  x')
    const result = print(filled('f(!$); S', code`a || ${source.span(7, 8)}`))
    expect(result.code).toBe('f(!a || x);\na || x\n')
    expect(originOf(result, 'x')).toMatchObject({ source: 'rule.txt', line: 2, column: 2 })
    expect(originOf(result, 'x‸)').source).toBe(null)
  })

  test.each([
    ['a.$', 'MemberExpression has a fragment as its property'],
    ['({ $: 1 })', 'Property has a fragment as its key'],
    ['({ $ })', 'Property has a fragment as its key'],
    ['function $() {}', 'FunctionDeclaration has a fragment as its id'],
    ['class $ {}', 'ClassDeclaration has a fragment as its id'],
    ['class A { $() {} }', 'MethodDefinition has a fragment as its key'],
    ['$: ;', 'LabeledStatement has a fragment as its label'],
    ['import $ from "a"', 'ImportDefaultSpecifier has a fragment as its local'],
    ['import { a as $ } from "a"', 'ImportSpecifier has a fragment as its local'],
    ['export { a as $ }', 'ExportSpecifier has a fragment as its exported'],
    ['export * as $ from "a"', 'ExportAllDeclaration has a fragment as its exported'],
    ['<$ />', 'JSXOpeningElement has a fragment as its name'],
    ['type $ = 1', 'TSTypeAliasDeclaration has a fragment as its id'],
    ['let a: A.$', 'TSQualifiedName has a fragment as its right'],
  ])('is refused in %s', (template, message) => {
    expect(() => print(filled(template, code`x`))).toThrow(`the ${message}, where only a name can stand`)
  })
})

describe('with slices in the places of random nodes, the output has the same tree', () => {
  test('in awkward code', () => {
    const samples = SAMPLES.filter(({ text, extension }) => tryParse(READERS.oxc, text, extension))
    let count = 0
    for (const sample of samples)
      for (let seed = 1; seed <= 4; seed++) count += expectSlicesFit(READERS.oxc, sample, seed, 2 + (seed % 5))
    expect(count).toBeGreaterThan(1000)
  })

  // The router's sources have no semicolons.
  test.each([
    ['three/src/math', /\.js$/, 'acorn'],
    ['rxjs/src/internal/observable', /\.ts$/, 'typescript-estree'],
    ['@tanstack/react-router/src', /\.tsx$/, 'oxc'],
  ])('in %s', (folder, pattern, parser) => {
    const files = filesIn(folder, pattern).slice(0, 20)
    const counts = files.map((file, index) => expectSlicesFit(READERS[parser], file, index + 1, 12))
    expect(counts.reduce((a, b) => a + b)).toBeGreaterThan(100)
  })
})
