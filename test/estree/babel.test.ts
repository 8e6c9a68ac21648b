// Babel's ESTree trees: what its plugins add is printed, or refused by name.

import { parse } from '@babel/parser'
import { Source, Writer } from 'mapwright'
import { print, writeNode } from 'mapwright/estree'
import { expect, test } from 'vitest'
import { parse as parseWithAcorn } from '../support/trees.js'
import {
  AWKWARD,
  babel,
  babelFile,
  difference,
  differenceForOxc,
  PARSERS,
  printFrom,
  tryParse,
} from '../support/typed-trees.js'

test.each([
  ['class A { m(): void; m() {} constructor(); constructor(a?) {} }', 'typescript'],
  ['abstract class A { abstract m<T>(): T; abstract get a(): B; abstract b: C; n?(): void }', 'typescript'],
  ['declare class A { m(): void; static #n(): void }', 'typescript'],
  ['x = {@c d: 1, @e f() {}, @g h}', 'decorators-legacy'],
  ['@a export class A { @b accessor c = 1 } export @d class B {}', 'decorators', 'decoratorAutoAccessors'],
  ["import typeof B from 'b'; import {typeof C, type D} from 'c'; import typeof {} from 'd'", 'flow'],
  ["import module a from 'a'", 'importReflection'],
  ["import source a from 'a'; import defer * as b from 'b'", 'sourcePhaseImports', 'deferredImportEvaluation'],
  ["export v from 'a'; export w, {x} from 'a'; export y, * as z from 'a'", 'exportDefaultFrom'],
  ["export default from 'a'", 'exportDefaultFrom'],
  ['x = a || throw b; y = () => throw c', 'throwExpressions'],
  ['function* f() { function.sent }', 'functionSent'],
  ['a?.b = c; a?.b.c += d', ['optionalChainingAssign', { version: '2023-07' }]],
  ['class A { #a; m() { const {#a: a} = this } }', 'destructuringPrivate'],
  [
    'a + b |> f |> g; a |> (f |> g); (a |> f) + b; (a |> f) || b; a ?? b |> f',
    ['pipelineOperator', { proposal: 'minimal' }],
  ],
  ['x = 1.5m', 'decimal'],
])('%s keeps its tree', (text, ...plugins) => {
  const { program } = babelFile(text, plugins)
  const code = printFrom(program, text)
  expect(difference(program, babelFile(code, plugins).program), code).toBeUndefined()
})

test.each([
  ['x = do {}', 'DoExpression', 'doExpressions'],
  ['a::b', 'BindExpression', 'functionBind'],
  ['x = module {}', 'ModuleExpression', 'moduleBlocks'],
  ['f(?)', 'ArgumentPlaceholder', 'partialApplication'],
  ['a.b(%%c%%)', 'Placeholder', 'placeholders'],
  ['%A()', 'V8IntrinsicIdentifier', 'v8intrinsic'],
  ['x = #[1]', 'TupleExpression', 'recordAndTuple'],
  ['const [void] = a', 'VoidPattern', ['discardBinding', { syntaxType: 'void' }]],
  ['a |> f(%)', 'TopicReference', ['pipelineOperator', { proposal: 'hack', topicToken: '%' }]],
  ['let a: B', 'TypeAnnotation', 'flow'],
  ['class A { +b }', 'Variance', 'flow'],
  ['function f(): %checks { return a }', 'InferredPredicate', 'flow'],
  ['f<T>(a)', 'TypeParameterInstantiation', ['flow', { all: true }]],
])('%s is refused as a %s', (text, type, plugin) => {
  expect(() => printFrom(babelFile(text, [plugin]), text)).toThrow(`unknown node type "${type}" at in.ts:1:`)
})

test.each(['importAssertions', 'deprecatedImportAssert'])('with %s, assert becomes with', (plugin) => {
  const text = ['import a from', 'export * from', 'export {b} from']
    .map((head) => `${head} 'a' assert { type: 'css' };\n`)
    .join('')
  expect(printFrom(babelFile(text, [plugin]), text)).toBe(text.replaceAll('assert', 'with'))
})

test('the awkward programs that it reads are the programs that oxc reads', () => {
  const statements = AWKWARD.flatMap(([whole, extension]) =>
    PARSERS.oxc(whole, extension).body.map(({ start, end }) => [whole.slice(start, end), extension]),
  )
  const read = statements.filter(
    ([text, extension]) => tryParse(babel, text, extension) && tryParse(PARSERS.oxc, text, extension),
  )
  expect(read.length).toBeGreaterThan(0.8 * statements.length)
  // Its tree for this is that of the class without the parentheses.
  for (const [text, extension] of read.filter(([text]) => text !== 'class A extends (b<T>) {}'))
    expect.soft(differenceForOxc(babel(text, extension), text, extension), text).toBeUndefined()
})

test('of a File, the program is printed, unless there is a handler for it', () => {
  const source = new Source('in.js', '#!/bin/run\n// first\na')
  const file = babelFile(source.text)
  expect(print(file, { source, comments: true }).code).toBe('#!/bin/run\n// first\na;\n')
  const writer = new Writer()
  writeNode(writer, file, { source })
  expect(writer.toString()).toBe('#!/bin/run\na;\n')
  expect(print(file, { source, handlers: { File: (_, writer) => void writer.write('mine') } }).code).toBe('mine')
})

test.each([
  ['class A { b }', ['estree']],
  ['class A { #b() {} }', ['estree']],
  ['f(1)', []],
  ['function f() { "use strict" }', []],
])('the error for %s with the plugins %j names the option', (text, plugins) => {
  expect(() => printFrom(parse(text, { plugins }), text)).toThrow("['estree', { classFeatures: true }]")
})

test("acorn-typescript's decorators on a property are kept too", () => {
  const text = 'x = {@c d: 1}'
  expect(printFrom(PARSERS['acorn-typescript'](text, 'ts'), text)).toBe('x = {\n  @c d: 1\n};\n')
})

test('an entity that acorn-jsx cuts to 16 bits is kept', () => {
  const text = '<a b="&#128512;">&#x1F600;</a>;\n'
  expect(printFrom(parseWithAcorn(text, { jsx: true }), text)).toBe(text)
})
