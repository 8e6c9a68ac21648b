// A step that is given the map of the step before, with no options.

import { readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { join } from 'node:path'
import { encode } from '@jridgewell/sourcemap-codec'
import { transformSync } from 'esbuild'
import { code, Editor, GeneratorSink, print, readFragment, Source, SourceMapSink, TeeSink, Writer } from 'mapwright'
import { generate, print as printByAstring } from 'mapwright/astring'
import { print as printTree } from 'mapwright/estree'
import { check, validate } from 'mapwright/inspect'
import { compileString } from 'sass'
import { SourceMapGenerator } from 'source-map-js'
import { describe, expect, test } from 'vitest'
import { folderWith, runNode } from '../support/folders.js'
import { at, decode, find, originOf } from '../support/oracles.js'
import { parse } from '../support/trees.js'

const require = createRequire(import.meta.url)

const mapOf = (lines, more) => ({ version: 3, sources: ['in.js'], names: [], mappings: encode(lines), ...more })
const edited = (source) => new Editor(source).print()
const printed = (source) => printTree(parse(source.text), { source })
const whole = (source) => source.span(0, source.text.length)

/** Each mapping as `column > line:column name`. */
const listed = ({ map }) =>
  decode(map).map(({ generatedColumn, source, originalLine, originalColumn, name }) =>
    `${generatedColumn} > ${source === null ? 'none' : `${originalLine}:${originalColumn}`} ${name ?? ''}`.trim(),
  )

describe("a Source's map is traced", () => {
  const original = 'interface A {}\n\nconst total: number = add(1, 2)'
  const step = transformSync(original, { loader: 'ts', sourcemap: true, sourcefile: 'app.ts' })

  function copied(source, sink, made) {
    const writer = new Writer({ sink })
    writer.copy(whole(source))
    return { code: writer.toString(), map: made.toJSON() }
  }

  test.each([
    ['SourceMapSink', (source, sink = new SourceMapSink()) => copied(source, sink, sink)],
    ['a sink in a TeeSink', (source, sink = new SourceMapSink()) => copied(source, new TeeSink(sink), sink)],
    ['GeneratorSink', (source, made = new SourceMapGenerator()) => copied(source, new GeneratorSink(made), made)],
    ['print', (source) => print(code`${whole(source)}`)],
    ['Editor', edited],
    ["estree's print", printed],
    ["astring's print", (source) => printByAstring(parse(source.text), { source })],
    [
      'generate with a sink',
      (source, sink = new SourceMapSink()) => ({
        code: generate(parse(source.text), { source, sink }),
        map: sink.toJSON(),
      }),
    ],
    [
      'generate with a generator',
      (source, sourceMap = new SourceMapGenerator()) => ({
        code: generate(parse(source.text), { source, sourceMap }),
        map: sourceMap.toJSON(),
      }),
    ],
  ])('by %s', (_, run) => {
    const result = run(new Source('app.js', step.code, { map: step.map }))
    expect(result.map).toMatchObject({ sources: ['app.ts'], sourcesContent: [original] })
    expect(originOf(result, 'add')).toMatchObject(find(original, 'add'))
  })
})

describe('a fault costs only its own segment', () => {
  const withMiddle = (segment, more) => mapOf([[[0, 0, 4, 0], segment, [4, 0, 6, 0]]], { names: ['b'], ...more })

  test.each([
    ['an original column of -1', withMiddle([2, 0, 5, -1]), ['2 > none']],
    ['an original line of -1', withMiddle([2, 0, -1, 0]), ['2 > none']],
    ['a source that is not there', withMiddle([2, 1, 5, 0]), ['2 > none']],
    ['a name that is not there', withMiddle([2, 0, 5, 0, 1]), ['2 > 6:0']],
    ['a name that is no string', withMiddle([2, 0, 5, 0, 0], { names: [7] }), ['2 > 6:0']],
    ['a text that is no string', withMiddle([2, 0, 5, 0, 0], { sourcesContent: [7] }), ['2 > 6:0 b']],
    ['a root that is no string', withMiddle([2, 0, 5, 0, 0], { sourceRoot: 7 }), ['2 > 6:0 b']],
    ['a generated column of -1', withMiddle([-1, 0, 5, 0]), ['2 > 5:0']],
    ['an empty segment', mapOf([], { mappings: 'AAIA,,IAEA' }), ['2 > 5:0']],
  ])('%s', (_, map, middle) => {
    const result = edited(new Source('mid.js', 'a b c', { map }))
    expect(listed(result)).toEqual(['0 > 5:0', ...middle, '4 > 7:0'])
    expect(result.map.sources).toEqual(['in.js'])
    expect(result.map).not.toHaveProperty('sourcesContent')
    for (const problems of [validate(map), check('a b c', map)]) {
      expect(problems.map(({ severity }) => severity)).toContain('error')
    }
  })
})

test("the map '' is no map", () => {
  const step = transformSync('run()')
  expect(step.map).toBe('')
  expect(edited(new Source('a.js', step.code, { map: step.map })).map.sources).toEqual(['a.js'])
  expect(print(readFragment(step.code, step.map))).toMatchObject({ code: step.code, map: { mappings: '' } })
})

describe('the name of a source', () => {
  const map = mapOf([[[0, 0, 0, 0]]], { sources: ['../src/app.ts'] })

  test.each([
    ['as it is', (last) => last],
    ['spread', (last) => ({ ...last, file: 'app.js' })],
  ])("stays through passes that are each given the last one's map, %s", (_, pass) => {
    let result = { code: 'run()', map }
    for (const step of [edited, printed, edited]) {
      result = step(new Source('lib/app.js', result.code, { map: pass(result.map) }))
      expect(result.map.sources).toEqual(['src/app.ts'])
    }
  })

  test.each([
    ['maps/app.js.map', '../../src/app.ts'],
    ['my%20maps/app.js.map?v=1/2', '../../src/app.ts'],
    ['../app.js.map', 'src/app.ts'],
    ['data:application/json;base64,e30=', '../src/app.ts'],
  ])('is relative to the map that the text links to, %s', (link, name) => {
    const source = new Source('lib/app.js', `run()\n//# sourceMappingURL=${link}\n`, {
      map: { ...map, sources: [name] },
    })
    expect(edited(source).map.sources).toEqual(['src/app.ts'])
  })

  test("tells webpack's files inside and above the project apart", () => {
    const sources = ['webpack://app/./util.js', 'webpack://app/../util.js']
    const source = new Source('out.js', 'a b', { map: mapOf([], { sources, mappings: 'AAAA,ECAA' }) })
    expect(edited(source).map.sources).toEqual(['webpack://app/util.js', 'webpack://app/../util.js'])
  })
})

describe.each([
  ['kept', (name, text, map) => new Source(name, text, { map })],
  ['dropped by decode', (name, text, map) => Source.decode(name, Buffer.from(text), { map })],
])('a byte order mark that is %s', (_, sourceOf) => {
  /** As a browser reads the code. */
  const withoutMark = ({ code, map }) => ({ code: code.replace('\ufeff', ''), map })

  test.each([true, false])("is not counted in tsc's map, with inlineSources %s", (inlineSources) => {
    const original = 'const total: number = first + second(third)'
    const cwd = folderWith({ 'a.ts': original })
    const flags = `--emitBOM --sourceMap --inlineSources ${inlineSources} --noCheck --noLib --target es2020 a.ts`
    runNode([require.resolve('typescript5/bin/tsc'), ...flags.split(' ')], { cwd })
    const [text, map] = ['a.js', 'a.js.map'].map((name) => readFileSync(join(cwd, name), 'utf8'))
    expect(text).toMatch(/^\ufeffconst/)
    const result = withoutMark(edited(sourceOf('a.js', text, map)))
    for (const word of ['total', 'first', 'second', 'third']) {
      expect(at(originOf(result, word))).toBe(at(find(original, word)))
    }
  })

  test.each([true, false])("is counted in Sass's map, with sourceMapIncludeSources %s", (sourceMapIncludeSources) => {
    const original = 'main {\n  content: "é";\n  color: red;\n}\nnav {\n  top: 0;\n}'
    const { css, sourceMap } = compileString(original, {
      style: 'compressed',
      sourceMap: true,
      sourceMapIncludeSources,
    })
    expect(css[0]).toBe('\ufeff')
    const result = withoutMark(edited(sourceOf('a.css', css, sourceMap)))
    for (const word of ['main', 'content', 'color', 'nav', 'top']) {
      expect(at(originOf(result, word))).toBe(at(find(original, word)))
    }
  })
})

test.each([edited, printed])("a function keeps the name that Closure puts on the ';' before it, %#", (step) => {
  const text = 'var a=1;function t(){}'
  const original = 'var count = 1\nfunction thrower() {}'
  const segments = [
    [0, 0, 0, 0],
    [4, 0, 0, 4, 0],
    [7, 0, 1, 0, 1],
    [17, 0, 1, 9, 1],
    [18, 0, 1, 16],
  ]
  const map = mapOf([segments], { names: ['count', 'thrower'], sourcesContent: [original] })
  const result = step(new Source('min.js', text, { map }))
  // Node names a frame by the mapping at the start of its function.
  expect(originOf(result, 'function')).toMatchObject({ line: 2, column: 0, name: 'thrower' })
})
