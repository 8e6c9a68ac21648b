import { Source } from 'mapwright'
import { GENERATOR, generate, print as printAsAstring } from 'mapwright/astring'
import { print } from 'mapwright/estree'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { nodesOf } from '../support/trees.js'
import {
  AWKWARD,
  asBuilt,
  difference,
  differenceForOxc,
  faultsIn,
  PARSERS,
  printFrom,
  tryParse,
} from '../support/typed-trees.js'

const reprint = (text, parser = 'oxc', extension = 'ts') => printFrom(PARSERS[parser](text, extension), text).trimEnd()

/** acorn-typescript's trees for these are those of other programs. */
const MISREAD = ['<T>(() => {})', 'new (a<T>)(); new (a()<T>)()', 'export default @a class A {}; A']

/** Of a program that a parser refuses, it gets the statements one by one. */
function awkwardTrees(parse) {
  return AWKWARD.flatMap(([whole, extension]) => {
    const tree = tryParse(parse, whole, extension)
    if (tree) return { text: whole, extension, tree }
    return PARSERS.oxc(whole, extension)
      .body.map(({ start, end }) => whole.slice(start, end))
      .map((text) => ({ text, extension, tree: tryParse(parse, text, extension) }))
      .filter(({ tree }) => tree)
  })
}

describe.each(Object.entries(PARSERS))('awkward programs from %s', (parser, parse) => {
  const cases = awkwardTrees(parse)

  test('keep their trees, with each node start exact', () => {
    expect(cases.length).toBeGreaterThan(0.9 * AWKWARD.length)
    for (const { text, extension, tree } of cases) expect(faultsIn(text, extension, parse, tree), text).toEqual([])
  })

  test('are the programs that oxc reads in their texts', () => {
    for (const { text, extension, tree } of cases) {
      if (parser === 'acorn-typescript' && MISREAD.includes(text)) continue
      expect(differenceForOxc(tree, text, extension), text).toBeUndefined()
    }
  })

  test('keep their trees with no locations, and with no field that says nothing', () => {
    for (const { text, extension, tree } of cases) {
      // These need the source text or the locations, as tests below show.
      if (/\(intrinsic\)|\?\.<|\('use strict'\)|="\n/.test(text)) continue
      const { code, map } = print(asBuilt(tree, () => parser.startsWith('oxc') && text.includes('&')))
      expect(difference(tree, tryParse(parse, code, extension, tree.sourceType)), code).toBeUndefined()
      expect(map.sources).toEqual([])
    }
  })
})

test('no field is read that typescript-estree warns about', () => {
  const emitWarning = vi.spyOn(process, 'emitWarning')
  onTestFinished(() => emitWarning.mockRestore())
  for (const { tree } of awkwardTrees(PARSERS['typescript-estree'])) print(tree, { source: 'in.ts' })
  expect(emitWarning).not.toHaveBeenCalled()
})

describe('parentheses follow from the tree', () => {
  // Each is printed as it is written, from a tree that has no node for its parentheses.
  test.each([
    'type A = (() => B) | (new () => C) | (D extends E ? F : G);',
    'type A = (() => B)[] | (C extends D ? E : F)[] | (G | H)[] | (keyof I)[J];',
    'type A = (B | C) & D | E & F;',
    'type A = (() => B) extends (C extends D ? E : F) ? G extends H ? I : J : () => K;',
    'type A = B extends () => infer C ? C : D;',
    'type A = B extends ((c: C extends D ? E : F) => G) ? H : I;',
    'type A = B extends infer C extends D ? C : E;',
    'type A = B extends (infer C extends D)[] ? C : E;',
    'type A = B extends (() => infer C extends D) ? C : E;',
    'type A = [(() => B)?, ...C | D];',
    'type A = (intrinsic);',
    '({}) as T;',
    '(function () {}) satisfies T;',
    '(class {})!;',
    '(type) as T;',
    'x = type as T;',
    'x = () => ({}) as T;',
    '(a as T) = b;',
    '(<T>a)++;',
    'for ((a satisfies T) of b) ;',
    'a! = b;',
    'new (a as T)();',
    'new (a()!)();',
    'new a!();',
    'a?.b!.c;',
    '(a?.b)!.c;',
    '(a?.b as T).c;',
    '(a + b) as T;',
    '(a as T) < b;',
    '(a<T>).b;',
    '(a<T>)<U>();',
    'new (a<T>)();',
    '(a<T>) + b;',
    'x = a<T>;',
    '(a < b) > (c || d);',
    '(a << b) >> (c | d);',
    'a << b | a >>> 32 - b;',
    'a ? (b, c) : (d => e);',
    '@a.b() @(c[0]) @(d().e) class A {}',
  ])('%s', (text) => {
    expect(reprint(text)).toBe(text)
    expect(reprint(text, 'typescript-estree')).toBe(text)
  })

  test.each([
    ['<T>() => {}', '<T,>() => {}'],
    ['async <const T = U>(a) => a', 'async <const T = U,>(a) => a'],
    ['<T extends U>() => {}', '<T extends U,>() => {}'],
    ['<T, U>() => {}', '<T, U>() => {}'],
  ])('%s is valid in TSX too', (text, expected) => {
    const code = reprint(`x = ${text}`)
    expect(code).toBe(`x = ${expected};`)
    for (const parse of Object.values(PARSERS))
      expect(difference(parse(code, 'ts'), parse(code, 'tsx'))).toBeUndefined()
  })

  test.each([
    '(a);',
    '((a));',
    '(a, b);',
    '(a in b);',
    '(a + b) * c;',
    '(function () {})();',
    '({}).a;',
    '({a} = b);',
    'x = () => ({});',
    '(a as T) = b;',
    'new (a())();',
    '(a?.b).c;',
    "('use strict');",
    'export default (class {});',
    '@(a[0]) class A {}',
    'type A = (B | C)[] | ((D));',
  ])('each ParenthesizedExpression in %s is one pair', (text) => {
    expect(reprint(text, 'oxc with parentheses')).toBe(text)
  })
})

describe.each(Object.keys(PARSERS))('what a tree from %s does not show is read from the source', (parser) => {
  test.each([
    '@a export class A {}',
    'export @a class A {}',
    '@a export default class {}',
    'export default @a class {}',
    "import {} from 'a';",
    "import 'a';",
    'declare module A {}',
    'type A = intrinsic;',
    'a.b?.<T>();',
    'a?.b?.<T>();',
  ])('%s', (text) => expect(reprint(text, parser)).toBe(text))
})

test('a built tree may have empty lists, and types with no annotation around them', () => {
  const name = (name) => ({ type: 'Identifier', name })
  const none = { type: 'TSTypeParameterInstantiation', params: [] }
  const never = { type: 'TSUnionType', types: [] }
  expect(print({ type: 'CallExpression', callee: name('f'), typeArguments: none }).code).toBe('f()')
  expect(print({ ...name('a'), typeAnnotation: never }).code).toBe('a: never')
  expect(print({ type: 'TSFunctionType', returnType: { type: 'TSIntersectionType', types: [] } }).code).toBe(
    '() => unknown',
  )
})

test('a method named new does not become a construct signature', () => {
  const tree = PARSERS.oxc('interface A { b(): T }', 'ts')
  nodesOf(tree, ({ name }) => name === 'b')[0].name = 'new'
  const [member] = PARSERS.oxc(print(tree).code, 'ts').body[0].body.body
  expect(member).toMatchObject({ type: 'TSMethodSignature', key: { value: 'new' } })
})

test('a type of 5,000 levels prints', () => {
  let type = { type: 'TSStringKeyword' }
  for (let i = 0; i < 2500; i++)
    type = { type: 'TSArrayType', elementType: { type: 'TSFunctionType', returnType: type } }
  expect(print(type).code).toBe(`${'(() => '.repeat(2500)}string${')[]'.repeat(2500)}`)
})

test.each(Object.entries(PARSERS))('generate leaves types and decorators out of a tree from %s', (_, parse) => {
  const text = `@a class A<T> extends B<T> implements C { @d private e?: T = f<T>(); g<U>(@h i?: U): U {} }
    const j: T = <U,>(k: U): U => new L<U>()`
  expect(generate(parse(text, 'ts'))).toBe('class A extends B {\n  e = f();\n  g(i) {}\n}\nconst j = k => new L();\n')
})

test.each([
  ['@a class A {}', 'a decorator'],
  ['x = @a class {}', 'a decorator'],
  ['class A { @a b() {} }', 'a decorator'],
  ['class A { @a b = 1 }', 'a decorator'],
  ['class A { b(@c d) {} }', 'a decorator on a parameter'],
  ['declare const a: T', 'declare'],
  ['declare class A {}', 'declare'],
  ['class A { declare b: T }', 'declare'],
  ['export declare let a: T', 'export type|declare'],
  ['function f(this: T, a) {}', 'a parameter named this'],
  ['x = function (this: T, a) {}', 'a parameter named this'],
  ['import type { A } from "a"', 'import type'],
  ['import { type A } from "a"', 'import type'],
  ['export type { A }', 'export type'],
  ['export type * from "a"', 'export type'],
])('the print of mapwright/astring refuses %s', (text, part) => {
  const source = new Source('in.ts', text)
  for (const generator of [undefined, { ...GENERATOR }]) {
    expect(() => printAsAstring(PARSERS.oxc(text, 'ts'), { source, generator })).toThrow(
      new RegExp(`at in\\.ts:1:\\d+ has (${part}), .*mapwright/estree`),
    )
  }
})
