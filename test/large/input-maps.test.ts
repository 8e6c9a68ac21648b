import { walk } from 'estree-walker'
import MagicString from 'magic-string'
import {
  code,
  Editor,
  findMapComment,
  ListSink,
  RemapSink,
  readFragment,
  Source,
  SourceMapSink,
  Writer,
} from 'mapwright'
import { print } from 'mapwright/estree'
import { check } from 'mapwright/inspect'
import ts from 'typescript'
import { describe, expect, test } from 'vitest'
import { filesOf, manyEdits, withMagicString } from '../../bench/edits.js'
import { folderWith, runNode } from '../support/folders.js'
import { find } from '../support/oracles.js'
import { nodesOf, parse } from '../support/trees.js'
import { brief } from '../support/writers.js'

const TYPESCRIPT = `interface Item { name: string; price?: number }
enum Unit { Euro }

function price<T extends Item>(item: T, unit: Unit): number {
        if (DEBUG && item.price === undefined) { const text = item.name + '😀'; throw new RangeError(text) }
        return item.price! + unit
}
const total = (items: Item[]): number => 1 + items.reduce((sum: number, item) => sum + price<Item>(item, Unit.Euro), 0)
  console.log(DEBUG as boolean,   total([{ name: 'tea' }]))
`

/** A sink that traces its mappings, all of which point into `source`, on through that source's map. */
function tracingThrough(source, sink) {
  const remap = new RemapSink(sink)
  return {
    mapped: (line, column, _, ...original) => remap.mapped(line, column, source, ...original),
    unmapped: (line, column) => remap.unmapped(line, column),
  }
}

test.each(['tokens', 'lines'])(
  'TypeScript, magic-string, Editor by %s and print keep a stack trace exact',
  (detail) => {
    const compilerOptions = { target: 'es2022', sourceMap: true, inlineSources: true }
    const compiled = ts.transpileModule(TYPESCRIPT, { fileName: 'first.ts', compilerOptions })
    const first = new Source('first.js', compiled.outputText.replace(/\/\/# source.*/, ''), {
      map: compiled.sourceMapText,
    })

    const magic = new MagicString(first.text).replaceAll('DEBUG', '!!process.pid').prepend('"use strict"; ')
    const second = new Source('second.js', `${magic}`, {
      map: magic.generateMap({ source: first.name, includeContent: true }),
    })

    const editor = new Editor(second)
    walk(parse(second.text), {
      enter(node) {
        if (node.type === 'ThrowStatement') editor.replace(node, code`if (true) {\n${editor.slice(node)}\n}`)
        else if (node.type === 'Literal' && node.value === 1) editor.wrap(node, 'Number(', ')')
      },
    })
    editor.prepend('// edited\n')
    const edited = editor.print({ detail })

    const printed = print(parse(edited.code), { source: new Source('third.js', edited.code, { map: edited.map }) })
    const sink = new SourceMapSink()
    new Writer({ sink: tracingThrough(first, sink) }).append(readFragment(printed.code, printed.map))

    const cwd = folderWith({ 'last.cjs': `${printed.code}${sink.toComment()}` })
    const { stderr } = runNode(['--enable-source-maps', 'last.cjs'], { cwd })
    const frames = [...stderr.matchAll(/^ +at .*first\.ts:(\d+:\d+)/gm)].map(([, place]) => place)
    const places = ['new RangeError', 'price<Item>', 'reduce', 'total(['].map((snippet) => find(TYPESCRIPT, snippet))
    expect(frames).toEqual(places.map(({ line, column }) => `${line}:${column + 1}`))
  },
)

const COMPONENT = `<!-- é😀 -->\r
<template><p>{{ total }}</p></template>\r
<script lang="ts">const first = (): number => total([{ name: 'tea' }]); const DEBUG = true\r
${TYPESCRIPT.replace(/ +console.*/, '\tfirst()')}</script>
<style>p { color: red }</style>
`

/** The text between the script's tags. */
function scriptOf(source) {
  return source.span(source.text.indexOf('>', source.text.indexOf('<script')) + 1, source.text.indexOf('</script>'))
}

test.each(['tokens', 'lines'])('a compiled block and two passes by %s keep a stack trace exact', (detail) => {
  const name = 'src/parts/Cart.vue'
  const component = new Source(name, COMPONENT)
  const block = scriptOf(component)
  const compiled = ts.transpileModule(block.text, { compilerOptions: { target: 'es2022', sourceMap: true } })
  const javaScript = compiled.outputText.slice(0, findMapComment(compiled.outputText).start)
  const preprocessor = new Editor(component)
  preprocessor.replace(block, readFragment(javaScript, compiled.sourceMapText, { source: block }))
  const preprocessed = preprocessor.print({ detail })

  // The first pass takes the script out of the file, and leaves its map inline.
  const first = new Editor(new Source(name, preprocessed.code, { map: preprocessed.map }))
  const script = scriptOf(new Source(name, preprocessed.code))
  first.replace([0, script.start], '"use strict"; ')
  first.remove([script.end, preprocessed.code.length])
  const extracted = first.print({ detail })
  const text = `${extracted.code}\n//# sourceMappingURL=${extracted.map.toUrl()}\n`

  const comment = findMapComment(text)
  const second = new Editor(new Source(name, text, { map: comment.map }))
  second.remove([comment.start, comment.end])
  for (const node of nodesOf(parse(text), ({ type }) => type === 'ThrowStatement')) second.wrap(node, '{\n', '\n}')
  second.prepend('// edited\n')
  const last = second.print({ detail })
  expect(last.map).toMatchObject({ sources: [name], sourcesContent: [COMPONENT] })

  const cwd = folderWith({ 'last.cjs': `${last.code}//# sourceMappingURL=${last.map.toUrl()}` })
  const { stderr } = runNode(['--enable-source-maps', 'last.cjs'], { cwd })
  const frames = [...stderr.matchAll(/^ +at .*?(\/.*\.vue:\d+:\d+)/gm)].map(([, place]) => place)
  const places = ['new RangeError', 'price<Item>', 'reduce', 'total([', 'first()'].map((each) => find(COMPONENT, each))
  expect(frames).toEqual(places.map(({ line, column }) => `${cwd}/${name}:${line}:${column + 1}`))
})

test("on real modules, magic-string's ranges are valid, and all its maps give kept tokens the same origins", () => {
  for (const file of filesOf("three's modules", manyEdits).filter((_, index) => index % 4 === 0)) {
    const magic = withMagicString(file)
    const [finest, ranged, coarse] = [true, 'experimental-range', false].map((hires) => {
      const map = magic.generateMap({ source: 'in.js', includeContent: true, hires })
      const sink = new ListSink()
      const source = new Source('mid.js', `${magic}`, { map })
      const writer = new Writer({ sink: new RemapSink(sink) })
      const names = nodesOf(parse(source.text), ({ type, name }) => type === 'Identifier' && name !== 'track')
      for (const { start, end } of names) writer.write('x', source.span(start, end))
      return { origins: brief(sink).join(), problems: hires === true ? [] : check(source.text, map) }
    })
    expect(ranged).toEqual(finest)
    expect(coarse).toEqual(finest)
  }
})

// Were each look-up to compare from its segment's start, these would take hours.
describe.each([
  ['rising', (index) => index],
  ['falling', (index, count) => count - 1 - index],
  ['no', (index, count) => (index * 7919) % count],
])('a million look-ups on a 5 MB line, in %s order', (_, order) => {
  const count = 1_000_000
  const word = 'w'.repeat(5 * count)

  test.each([
    ['that is kept', 'ab + '.repeat(count), 'ab + '.repeat(count), (column) => column],
    [
      'whose second half is changed',
      'ab + '.repeat(count),
      'ab + '.repeat(count / 2),
      (column) => (column < 2.5 * count ? column : 0),
    ],
    ['of one changed word', `${word}a`, `${word}b`, () => 0],
  ])('%s', (_, text, original, expected) => {
    const source = new Source('mid', text, {
      map: { version: 3, sources: ['in'], sourcesContent: [original], mappings: 'AAAA' },
    })
    let right = 0
    const mapped = (_line, column, _source, _originalLine, originalColumn) => {
      if (originalColumn === expected(5 * order(column, count))) right++
    }
    const sink = new RemapSink({ mapped, unmapped() {} })
    for (let index = 0; index < count; index++) sink.mapped(1, index, source, 1, 5 * order(index, count), undefined)
    expect(right).toBe(count)
  })
})
