// What would lose code or mappings in silence is an error with no options.

import { cpSync } from 'node:fs'
import { join as joinPath } from 'node:path'
import { code, Editor, join, print, Source, Writer } from 'mapwright'
import { describe, expect, test } from 'vitest'
import { folderWith, ROOT, runNode } from '../support/folders.js'
import { node, setup } from '../support/writers.js'

const source = new Source('in', 'foo + bar')
const PROMISE = /must be synchronous.*await first/
const RETURNED = /must be no code.*write the code, or give it as the value/
const NO_TEXT = /no text: give new Source\(name, text\)/
const peggy = { start: { offset: 6, line: 1, column: 7 }, end: { offset: 9, line: 1, column: 10 } }

test.each([
  ['an async within', (writer) => writer.within(null, async () => writer.write('x')), PROMISE],
  ['an async indented', (writer) => writer.indented(async () => writer.write('x')), PROMISE],
  ['a body that returns a promise', (writer) => writer.within(null, () => Promise.resolve()), PROMISE],
  ['an async value', (writer) => writer.template`a${async () => {}}`, PROMISE],
  ['an async value in a fragment', (writer) => writer.append(code`a${async () => {}}`), PROMISE],
  ['a list of promises', (writer) => writer.template`${() => [1].map(async () => {})}`, PROMISE],
  ['a within that returns a fragment', (writer) => writer.within(null, () => code`x`), /writer.append/],
  ['an indented that returns fragments', (writer) => writer.indented(() => [code`x`]), /writer.append/],
  ['a value that returns text', (writer) => writer.template`${() => 'x'}`, RETURNED],
  ['a value that returns a span', (writer) => writer.template`${() => source.span(0, 1)}`, RETURNED],
  ['a value that returns a fork', (writer) => writer.template`${() => writer.fork()}`, RETURNED],
  ['a value that returns fragments', (writer) => writer.template`${() => [[code`x`]]}`, RETURNED],
  ['offsets with no text', (writer) => writer.write('x', { start: 0, end: 1 }), NO_TEXT],
  ['a range with no text', (writer) => writer.mark({ range: [0, 1] }), NO_TEXT],
  ["Peggy's loc with no text", (writer) => writer.write('x', { loc: peggy }), NO_TEXT],
  ["an mdast list's number", (writer) => writer.write('x', { start: 1, position: peggy }), /"position".*locate/],
  ["Peggy's location itself", (writer) => writer.write('x', peggy), /"start".*locate/],
  ["GraphQL's loc", (writer) => writer.write('x', { loc: { start: 0, end: 1 } }), /"loc".*locate/],
  ["swc's span", (writer) => writer.within({ span: { start: 1, end: 2 } }, () => {}), /"span".*locate/],
])('%s is refused, and the writer stays as it was', (_, call, message) => {
  const { writer, told } = setup()
  writer.mark(source.span(6))
  expect(() => call(writer)).toThrow(TypeError)
  expect(() => call(writer)).toThrow(message)
  writer.write('bar')
  expect([writer.toString(), told(), writer.indentLevel]).toEqual(['bar', ['1:0 > 1:6'], 0])
})

describe.each([false, true])('with strict: %s', (strict) => {
  test('a function may write and also return code, and a body may return a fork or a string', () => {
    const writer = new Writer({ strict })
    const written = (text) => () => [writer.write(text), code`ignored`]
    writer.append(code`${written('a')}${() => ''}${() => 1}`)
    writer.within(null, written('b'))
    expect(writer.indented(() => writer.fork()).indentLevel).toBe(1)
    expect(writer.within(null, () => writer.toString())).toBe('ab')
  })

  test('a subclass may pass on its own options', () => {
    class Js extends Writer {}
    expect(new Js({ strict, indent: '\t', quotes: 'single' }).fork().indent).toBe('\t')
  })
})

test.each([{}, { type: 'Import', from: 'os' }, { pos: -1 }, { source: { type: 'Literal', start: 1 } }, { loc: null }])(
  '%j has no place at all, and is unmapped',
  (origin) => {
    const { w, told } = setup({ source })
    w('x', origin)
    expect(told()).toEqual([])
  },
)

test('origins are not read with no sink, and offsets need no source', () => {
  new Writer({ source: 'in' }).write('x', { from: 0, start: 0 })
  expect(print(code.from({ start: 0, end: 1 })`x`)).toMatchObject({ code: 'x', map: { mappings: '' } })
})

test.each([
  () => new Writer({ sourceMap: {} }),
  () => new Source('in', 'a', { sourceMap: {} }),
  () => Source.decode('in', new Uint8Array(), { sourceMap: {} }),
  () => print('a', { sourceMap: {} }),
  () => new Editor(source).print({ sourceMap: {} }),
])('an unknown option is refused: %s', (call) => {
  expect(call).toThrow(/there is no option "sourceMap" here: the options are \w+, /)
})

test.each([{ version: 3, mappings: '' }, '{"version":3}'])(
  'the map %j in the place of the options is refused',
  (map) => {
    expect(() => new Source('in', 'a', map)).toThrow('{ map }')
  },
)

test.each(['a\nb', 'run();', 'run()', 'x = a.b', 'export default a', 'if (a) {}'])('the code %j is no name', (text) => {
  expect(() => new Writer({ source: text })).toThrow('new Source(name, text)')
})

test.each(['app/(shop)/[id].tsx', 'my file (1).js', 'a.vue?type=script', '<stdin>', '(stdin)', 'export data.js'])(
  '%j is a name',
  (name) => expect(print(code.from(node(1, 0))`x`, { source: name }).map.sources).toEqual([name]),
)

test("Vue's loc.source is the node's text, and no name", () => {
  const { w, told } = setup({ source })
  const node = { loc: { ...peggy, source: 'bar' } }
  w('x', node)
  expect(told()).toEqual(['1:0 > 1:6'])
  const editor = new Editor(source)
  editor.replace(node, 'x')
  expect(editor.toString()).toBe('foo + x')
})

test('a set can be filled after join, and an iterator can be written twice', () => {
  const set = new Set(['fs'])
  const fragment = code`${join(set, ',')} ${join(set.values())}`
  set.add('os')
  expect(print([fragment, ';', fragment]).code).toBe('fs,os fs;fs,os fs')
  set.add(fragment)
  expect(() => print(fragment)).toThrow('cyclic')
})

test('a list of sources is read anew if it has changed', () => {
  const sources = [new Source('a', 'one'), new Source('b', 'two')]
  const textOf = (name) =>
    print(code.from({ loc: { source: name }, start: 0, end: 1 })`x`, { sources }).map.sourcesContent[0]
  expect(textOf('b')).toBe('two')
  sources.splice(0, 2, new Source('b', 'three'), new Source('c', 'four'))
  expect([textOf('b'), textOf('c')]).toEqual(['three', 'four'])
})

test('an object from a second copy of the package is named as such', () => {
  const script = `
    import * as one from 'mapwright'
    import * as two from './copy/index.js'
    const source = new two.Source('in', 'a')
    const writer = new one.Writer({ sink: new one.ListSink() })
    for (const call of [
      () => new one.Editor(source),
      () => new one.Writer({ source }),
      () => writer.write('a', source.span(0)),
      () => writer.write('a', source.at(1, 0)),
      () => writer.copy(source.span(0)),
      () => writer.append(new two.Writer().fork()),
      () => one.print(two.code\`a\`),
    ]) try { call() } catch ({ message }) { console.log(message) }`
  const cwd = folderWith({ 'main.js': script }, joinPath(ROOT, 'out'))
  cpSync(joinPath(ROOT, 'dist'), joinPath(cwd, 'copy'), { recursive: true })
  expect(runNode(['main.js'], { cwd }).stdout.match(/second copy of mapwright/g)).toHaveLength(7)
})
