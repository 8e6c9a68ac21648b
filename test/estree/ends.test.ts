// The ranges that coverage tools find through our maps are those that they find in the source itself.

import { createCoverageMap } from 'istanbul-lib-coverage'
import { createSourceMapStore } from 'istanbul-lib-source-maps'
import { Source, SourceMapSink, Writer } from 'mapwright'
import { GENERATOR, print as printAsAstring } from 'mapwright/astring'
import { print, writeNode } from 'mapwright/estree'
import { parseSync } from 'oxc-parser'
import { describe, expect, test } from 'vitest'
import { countsOf, linesOf, rangesOf } from '../../bench/coverage-readers.js'
import { decode, find, originOf } from '../support/oracles.js'
import { nodesOf, parse } from '../support/trees.js'

function printed(name, text, hasComments = false) {
  const { program, comments } = parseSync(name, text, { preserveParens: false })
  return print(program, { source: new Source(name, text), comments: hasComments && comments })
}

async function rangeTexts(name, text, result) {
  return (await rangesOf(name, text, result)).map(({ kind, start, end }) => `${kind}: ${text.slice(start, end)}`)
}

const SAMPLES = [
  ['in.js', 'var b = f(a ? x : y);'],
  ['in.js', 'x[a || b]; [a ? b : c, [d && e,],]; ({ [a || b]: 1 })'],
  ['in.js', 'foo(\n1,\n2\n);\nvar a = [\n1,\n], b = c[\nd\n];\nnew A(\n);\nimport(\na\n);'],
  ['in.js', 'if (a && b) c(); else d();\nwhile (a || b);\ndo a(); while (\nb\n);\nswitch (a ?? b) { case 1: f(\n); }'],
  ['in.js', 'for (let i = 0;;) a(); for (;a || b;) c(); for (;;a && b()) c();'],
  ['in.js', 'f(function () {}, () => {}, () => a, g(b => b.c)); function g(a = 1, [b = 2], c = f()) {}'],
  ['in.js', 'class A { a = (b); c = f(\n); d(e = 1) {} }'],
  ['in.js', 'function f() {\nif (a) return (\nb\n);\nthrow (\nc &&\nd\n);\n}'],
  [
    'in.js',
    'var a = (b || c), d = (e ? f : g);\nx = (a && b);\nf((a || b), (c ? d : e));\ny = a && (b > c) && (d > e) && f;',
  ],
  ['in.js', 'x = a ? (b + c) : d; y = (\na &&\nb\n) ? c : d;'],
  ['in.js', 'var a = b && (c = d), e = !(\nf\n.g + h\n), i = j && (k, l || m);\nf(a && (b in c));'],
  ['in.js', 'f(a || function () {}); f(a && b in c); var d = new D; f(a ? new B : new C);'],
  ['in.js', 'f(a /* a */ || b /* b */); g( // c\nd || e // e\n); var h = [ // h\n];'],
  ['in.jsx', 'function A() {\nreturn (\n<a b={c ? d : e}>{f && <g />}{h.map(i => (\n<j />\n))}</a>\n);\n}'],
  ['in.ts', 'f(a ? b as C[] : d!); const e = g as [\nH,\n], i = <J>(k = l<M>()): N => o as P[\nQ\n];'],
]

describe.each([
  ['with semicolons', (text) => text, false],
  ['with no semicolons', (text) => text.replace(/;(?=\n|$)(?<!\);)|(?<!while.*);(?=\n|$)/g, ''), false],
  ['with comments', (text) => text, true],
])("%s, Vitest's ranges are those of the source", (_, prepare, hasComments) => {
  test.each(SAMPLES)('%s: %j', async (name, sample) => {
    const text = prepare(sample)
    const wanted = await rangeTexts(name, text, { code: text })
    expect(wanted.length).toBeGreaterThan(0)
    expect(await rangeTexts(name, text, printed(name, text, hasComments))).toEqual(wanted)
  })
})

test("nyc's reader ends a branch before the call's parenthesis", async () => {
  const text = 'var b = f(a ? x : y);'
  const { code, map } = printed('in.js', text)
  const loc = { start: find(code, 'y'), end: find(code, ')') }
  const store = createSourceMapStore()
  store.registerMap('/out.js', map)
  const file = { path: '/out.js', statementMap: { 0: loc }, s: { 0: 1 }, fnMap: {}, f: {}, branchMap: {}, b: {} }
  const remapped = await store.transformCoverage(createCoverageMap({ '/out.js': file }))
  const { start, end } = remapped.fileCoverageFor('/in.js').statementMap[0]
  expect(text.slice(start.column, end.column)).toBe('y')
})

test("c8 does not count a function's last line as dead with the code above it", async () => {
  const text = '{\n  exports.f = function (a) {\n    if (a) return 1\n    return g(\n      2\n    )\n  };\n}\n'
  const result = printed('in.js', text)
  const lines = (each) =>
    linesOf(
      'in.js',
      text,
      each,
      countsOf(each.code, ({ f }) => f(1)),
    )
  expect(await lines({ code: text })).toContain(false)
  expect(await lines(result)).toEqual(await lines({ code: text }))
})

test('writeNode, and handlers of astring that write their own tokens, map the ends too', async () => {
  const text = 'function f() {\n  return (\n    g(a ? b : c)\n  )\n}'
  const source = new Source('in.js', text)
  const wanted = await rangeTexts('in.js', text, { code: text })
  const sink = new SourceMapSink()
  const writer = new Writer({ sink, source })
  writeNode(writer, parse(text).body[0])
  expect(await rangeTexts('in.js', text, { code: writer.toString(), map: sink.toJSON() })).toEqual(wanted)

  const generator = {
    ...GENERATOR,
    ReturnStatement({ argument }, state) {
      state.write('return ')
      this[argument.type](argument, state)
      state.write(';')
    },
  }
  expect(await rangeTexts('in.js', text, printAsAstring(parse(text), { source, generator }))).toEqual(wanted)
})

test('punctuation that no reader needs takes no mapping', () => {
  const { code, map } = printed('in.js', 'f(a, [b], c[d]);')
  expect(decode(map).map(({ generatedColumn }) => code[generatedColumn])).toEqual([...'f(a[bc[d'])
})

describe('in a changed tree, a statement keeps its end', () => {
  const name = (text) => ({ type: 'Identifier', name: text })
  const track = (node) => ({ type: 'CallExpression', callee: name('track'), arguments: [node] })

  test.each([
    ['a wrapped expression', 'throw f(\na\n)', ([node]) => Object.assign(node, { argument: track(node.argument) })],
    ['a replaced expression', 'throw a +\nb', ([node]) => Object.assign(node, { argument: name('c') })],
    ['a replaced argument', 'f(\na\n);', ([, call]) => Object.assign(call, { arguments: [name('c')] })],
    ['a removed argument', 'f(a,\nb\n)', ([, call]) => call.arguments.pop()],
    ['swapped arguments', 'f(a, b)', ([, call]) => call.arguments.reverse()],
    ['a wrapped branch', 'a ? b :\nc', ([, node]) => Object.assign(node, { alternate: track(node.alternate) })],
  ])('after %s', async (_, text, change) => {
    const tree = parse(text)
    change(nodesOf(tree.body[0]))
    const result = print(tree, { source: new Source('in.js', text) })
    expect(await rangeTexts('in.js', text, result)).toContain(`statement: ${text.replace(/;$/, '')}`)
  })

  test('and so does the value of a variable that was wrapped', () => {
    const text = 'let a = f(\nb\n)'
    const tree = parse(text)
    const [declarator] = tree.body[0].declarations
    declarator.init = track(declarator.init)
    const result = print(tree, { source: new Source('in.js', text) })
    expect(originOf(result, ')‸)')).toMatchObject(find(text, ')'))
  })
})
