// The names in real stack traces. Node, run on the source's own text, says what is right.

import { generate as generateWithBabel } from '@babel/generator'
import { parse as parseWithBabel } from '@babel/parser'
import MagicString from 'magic-string'
import { ListSink, Source, Writer } from 'mapwright'
import { GENERATOR, print as printAsAstring } from 'mapwright/astring'
import { print, writeNode } from 'mapwright/estree'
import { check } from 'mapwright/inspect'
import { describe, expect, test } from 'vitest'
import { folderWith, runNode } from '../support/folders.js'
import { decode, originOf } from '../support/oracles.js'
import { nodesOf, parse } from '../support/trees.js'
import { PARSERS } from '../support/typed-trees.js'

/** Each line throws through other kinds of function. */
const PROGRAM = `first()
function first() { attempt(() => fail()) }
function fail() { throw Error() }
function attempt(action) { try { action() } catch ({ stack }) { console.log(stack) } }
const pay = (total) => { throw Error(total) }; attempt(() => pay(1))
class Cart { constructor() { fail() } }; attempt(() => new Cart())
class Basket extends Cart {}; attempt(() => new Basket())
function load() { fail() } function run(cb) { cb() } attempt(() => run(load))
function checkStock() { fail() } attempt(() => [1].forEach(checkStock))
attempt(() => [1].map(item => fail(item)))
const shop = { open() { fail() }, get size() { return fail() }, close: function () { fail() } }
attempt(() => shop.open()); attempt(() => shop.size); attempt(() => shop.close())
class Till { static count() { fail() } ring() { this.#beep() } #beep() { fail() } }
attempt(() => Till.count()); attempt(() => new Till().ring())
let later; later = function () { fail() }; attempt(() => [1].forEach(later))
const ship = async function* (crate = fail()) {}; attempt(() => [undefined].forEach(ship))
const Box = class { constructor() { fail() } }; attempt(() => Reflect.construct(Box, []))
const pack = (a, b) => fail(); attempt(() => [1].forEach(pack))
const { wrap = paper => fail() } = {}; attempt(() => [1].forEach(wrap))
try { fail() } catch ({ stack }) { console.log(stack) }
`

/** The name and place of each frame. Node words a mapped frame in its own way, so the source gets a map too. */
function framesOf(text, result = undefined) {
  const { code, map } = result ?? {
    code: text,
    map: new MagicString(text).generateMap({ source: 'in.js', hires: true }),
  }
  const folder = folderWith({ 'in.js': text, 'out.js': `${code}\n//# sourceMappingURL=${map.toUrl()}` })
  const { stdout, stderr } = runNode(['--enable-source-maps', 'out.js'], { cwd: folder })
  expect(stderr).toBe('')
  const frames = stdout.matchAll(/at (?:(.*) \()?.*in\.js:(\d+:\d+)/g)
  return Array.from(frames, ([, name, place]) => `${name ?? '<anonymous>'} ${place}`)
}

function renamed(text, names) {
  const tree = parse(text)
  for (const node of nodesOf(tree, ({ type }) => type === 'Identifier')) {
    if (names.includes(node.name)) node.name = `v${names.indexOf(node.name)}`
  }
  return tree
}

const source = new Source('in.js', PROGRAM)
const FUNCTIONS = 'fail pay Cart Basket load checkStock later ship Box pack'.split(' ')

describe.each([
  ['mapwright/estree', print],
  ['mapwright/astring', printAsAstring],
])('through %s', (_, printer) => {
  test("with names: 'renamed', each frame of an unchanged program has its name", () => {
    const result = printer(parse(PROGRAM), { source, names: 'renamed' })
    expect(result.map.names).toEqual([])
    expect(framesOf(PROGRAM).length).toBeGreaterThan(70)
    expect(framesOf(PROGRAM, result)).toEqual(framesOf(PROGRAM))
  })

  test('and so has each frame of a program whose functions and parameters were renamed', () => {
    const result = printer(renamed(PROGRAM, [...FUNCTIONS, 'total', 'item', 'paper']), { source, names: 'renamed' })
    expect(result.code).not.toMatch(/checkStock|Cart|total/)
    expect(framesOf(PROGRAM, result)).toEqual(framesOf(PROGRAM))
    expect(check(result.code, result.map)).toEqual([])
  })

  test.each(['caf\u00e9', '\u00e9t\u00e9', 'a\u{1d4b3}b', 'a\\u0062c', '$_1'])(
    'the old name %s is read whole',
    (name) => {
      const text = `${name}\u00a0= 1`
      const tree = parse(text)
      tree.body[0].expression.left.name = 'v'
      expect(printer(tree, { source: new Source('in.js', text), names: 'renamed' }).map.names).toEqual([name])
    },
  )

  test.each([
    ['const pay = (total) => { throw Error() }; pay(1)', [], 'pay'],
    ['0; class Cart { constructor() { throw Error() } }; new Cart()', [], 'new Cart'],
    ['0; function checkStock() { throw Error() } [1].forEach(checkStock)', ['checkStock'], 'checkStock'],
    ['const pay = total => { throw Error() }; [1].forEach(pay)', ['pay', 'total'], 'pay'],
  ])('with all names too, %s has the frame that it has in the source', (body, names, frame) => {
    const text = `try { ${body} } catch ({ stack }) { console.log(stack) }`
    const result = printer(renamed(text, names), { source: new Source('in.js', text) })
    expect(framesOf(text, result)[0]).toMatch(new RegExp(`^${frame} \\d`))
    expect(check(result.code, result.map)).toEqual([])
  })

  test.each(['nodes', 'writes'])("at %s, 'renamed' names just what is spelled in another way", (detail) => {
    const text = 'let kept = total + this.size; class A { #kept; #size }'
    const tree = renamed(text, ['total'])
    nodesOf(tree, ({ name, type }) => name === 'size' && type === 'PrivateIdentifier')[0].name = 's'
    const { map } = printer(tree, { source: new Source('in.js', text), names: 'renamed', detail })
    expect(decode(map).flatMap(({ name }) => name ?? [])).toEqual(['total', 'size'])
  })

  test('a wrong value is refused', () => {
    for (const names of ['all', 0, 'true']) {
      expect(() => printer(parse('a'), { source: 'in.js', names })).toThrow('names must be true or false or "renamed"')
    }
  })
})

describe("a renamed function's first character", () => {
  const nameAt = (text, change, snippet, read = parse) => {
    const tree = read(text)
    change(nodesOf(tree))
    const result = print(tree, { source: new Source('in.ts', text), names: 'renamed' })
    expect(check(result.code, result.map)).toEqual([])
    return originOf(result, snippet).name
  }
  const rename = (nodes) => {
    for (const node of nodes) if (node.name === 'old') node.name = 'n'
  }
  const replace = (nodes) => {
    for (const node of nodes) if (node.id?.name === 'old') node.id = { type: 'Identifier', name: 'n' }
  }

  test.each([
    ['0; async function* old() {}', 'async'],
    ['export default function old() {}', 'function'],
    ['x = class old {}', 'class'],
    ['0; class old { a; constructor() {} }', 'constructor'],
    ['var old = async a => 1', 'async'],
    ['var old = (function () {})', 'function'],
  ])('has the old name in %s, also if its id is a new node', (text, snippet) => {
    expect([nameAt(text, rename, snippet), nameAt(text, replace, snippet)]).toEqual(['old', 'old'])
  })

  test.each([
    ['0; old ??= () => 1', '()'],
    ['class A { static async old() {} }', 'async'],
    ['x = { get old() {} }', 'get'],
    ['x = { old: () => 1 }', '()'],
    ['class A { old = a => 1 }', '(a)'],
  ])('has it in %s', (text, snippet) => {
    expect(nameAt(text, rename, snippet)).toBe('old')
  })

  test('has it through types', () => {
    const read = (text) => PARSERS.oxc(text, 'ts')
    expect(nameAt('const old: T = (<U,>(a: U): U => a) as T', rename, '<U', read)).toBe('old')
  })

  test.each([
    ['var old = function own() {}', 'function'],
    ['0; old += function () {}', 'function'],
    ['x = { [old]: () => 1 }', '()'],
    ['f(old => 1)', '(n)'],
    ['0; class old { constructor() {} }', 'class'],
  ])('has none in %s', (text, snippet) => {
    expect(nameAt(text, rename, snippet)).toBe(null)
  })
})

test("Babel's map, which names every identifier, does not bring the wrong names back", () => {
  const first = generateWithBabel(parseWithBabel(PROGRAM), { sourceMaps: true, sourceFileName: 'in.js' }, PROGRAM)
  const second = new Source('mid.js', first.code, { map: first.map })
  const names = (result) => framesOf(PROGRAM, result).map((frame) => frame.replace(/ \S+$/, ''))
  expect(names(print(renamed(first.code, FUNCTIONS), { source: second, names: 'renamed' }))).toEqual(names(undefined))
})

test('writeNode takes the option, and leaves the writer as it was', () => {
  const text = 'f(total)'
  const sink = new ListSink()
  const writer = new Writer({ sink, source: new Source('in.js', text) })
  expect(() => writeNode(writer, parse(text), { names: 'some' })).toThrow('names must be')
  expect([writer.toString(), sink.mappings]).toEqual(['', []])
  for (const names of [undefined, false, true]) writeNode(writer, renamed(text, ['total']), { names })
  expect(sink.mappings.flatMap(({ name }) => name ?? [])).toEqual(['total', 'f', 'total'])
})

test.each(['nodes', 'writes'])("at %s, 'renamed' holds for what handlers write", (detail) => {
  const text = 'f(total, a)'
  const options = { source: new Source('in.js', text), names: 'renamed', detail }
  const generator = {
    ...GENERATOR,
    Identifier: (node, state) => state.write(node.name === 'a' ? '_a' : node.name, node),
  }
  expect(printAsAstring(renamed(text, ['total']), { ...options, generator }).map.names).toEqual(['total', 'a'])
  const handlers = { Identifier: (node, writer) => writer.write(node.name) }
  expect(print(renamed(text, ['total']), { ...options, handlers }).map.names).toEqual(['total'])
})

test('a function that a handler asks for costs no search of the tree for its parent', () => {
  const text = 'function f() { return () => 1 }'
  const tree = parse(text)
  let reads = 0
  Object.defineProperty(tree, 'unrelated', { enumerable: true, get: () => ++reads })
  const ReturnStatement = function ({ argument }, state) {
    state.write('return ')
    this[argument.type](argument, state)
  }
  const generator = { ...GENERATOR, ReturnStatement }
  expect(printAsAstring(tree, { source: new Source('in.js', text), generator }).code).toContain('return () => 1')
  expect(reads).toBe(0)
})
