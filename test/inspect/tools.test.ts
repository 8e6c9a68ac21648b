// check on what real tools write: it must be silent on their maps, and not on the same maps when they are spoilt.

import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { promisify } from 'node:util'
import { transformSync as babel } from '@babel/core'
import { transformSync as esbuild } from 'esbuild'
import { check } from 'mapwright/inspect'
import { rollup } from 'rollup'
import { compileString } from 'sass'
import { SourceMapGenerator } from 'source-map-js'
import { minify } from 'terser'
import typescript from 'typescript5'
import { describe, expect, test } from 'vitest'
import webpack from 'webpack'
import { folderWith } from '../support/folders.js'
import { find } from '../support/oracles.js'

const LIBRARY = 'export const scale = 2\nexport default function twice(value) {\n  return value * scale\n}\n'
const PROGRAM = `import twice, { scale } from './library.js'
export class Shape {
  static count = 0
  #größe = 1
  #reset() { this.#größe = 0 }
  constructor({ width, height = scale }, ...more) {
    this.area = { ...more, 'width': width, total: twice(width * height) }
  }
  get size() { return this.#größe ?? this.area?.total }
  async *parts(separator = ')') { for (const part of [this.area]) yield \`é\${part}\${separator}\` }
}
export const square = (side) => new Shape({ width: side })
export const safe = (run) => { try { run() } catch { return Shape.count } }
export const half = value => value / scale
export default function (shape) { const { area, size } = shape; return [area, size, square, half] }
`
const STYLE =
  '$gap: 4px;\n.card { content: "é\u2028x"; margin: -$gap;\n\f &-title:hover { top: $gap * 2 } }\nb { left: 0 }\n'
const FILES = { 'main.js': PROGRAM, 'library.js': LIBRARY }

function tsc(target, module) {
  const compilerOptions = { target, module, sourceMap: true, inlineSources: true }
  const { outputText, sourceMapText } = typescript.transpileModule(PROGRAM, { compilerOptions })
  return { code: outputText, map: sourceMapText }
}

const terser = (code, content) =>
  minify({ 'main.js': code }, { module: true, sourceMap: { content, includeSources: true } })

async function withWebpack(mode) {
  const context = folderWith(FILES)
  const output = { path: context, filename: 'out.js', library: { type: 'commonjs2' } }
  const stats = await promisify(webpack)({ mode, context, entry: './main.js', devtool: 'source-map', output })
  expect(stats.hasErrors()).toBe(false)
  const [code, map] = ['out.js', 'out.js.map'].map((name) => readFileSync(join(context, name), 'utf8'))
  return { code, map }
}

async function withRollup(format) {
  const bundle = await rollup({ input: join(folderWith(FILES), 'main.js') })
  return (await bundle.generate({ format, exports: 'named', sourcemap: true })).output[0]
}

function sass(style, url) {
  const { css, sourceMap } = compileString(STYLE, { style, url, sourceMap: true, sourceMapIncludeSources: true })
  return { code: css, map: sourceMap }
}

const BABEL = { sourceMaps: true, configFile: false, babelrc: false }

test.each(
  Object.entries({
    tsc: () => tsc('esnext', 'esnext'),
    'tsc for ES5': () => tsc('es5', 'commonjs'),
    Babel: () => babel(PROGRAM, BABEL),
    'Babel, compact': () => babel(PROGRAM, { ...BABEL, compact: true }),
    esbuild: () => esbuild(PROGRAM, { sourcemap: true, target: 'es2017', format: 'cjs' }),
    'esbuild, minified': () => esbuild(PROGRAM, { sourcemap: true, minify: true, format: 'esm' }),
    'esbuild on CSS': () => esbuild('a{content:"\u2028";top:0}\nb{top:0}', { loader: 'css', sourcemap: true }),
    Rollup: () => withRollup('es'),
    'Rollup for CommonJS': () => withRollup('cjs'),
    terser: () => terser(PROGRAM),
    'terser after tsc': () => terser(...Object.values(tsc('es2020', 'commonjs'))),
    webpack: () => withWebpack('development'),
    'webpack for production': () => withWebpack('production'),
    Sass: () => sass('expanded', new URL('file:///card.scss')),
    'Sass, compressed': () => sass('compressed'),
  }),
)('%s', async (_, run) => {
  const { code, map } = await run()
  expect(check(code, map)).toEqual([])
  const spoilt = typeof map === 'string' ? JSON.parse(map) : { ...map }
  spoilt.sourcesContent = spoilt.sourcesContent.map((text) => `// a new first line\n${text}`)
  expect(check(code, spoilt)).not.toEqual([])
})

/** The kinds of problem in a map of `[generated, original, name?]` snippets. */
function kindsIn(code, text, mappings, source = 'in.js') {
  const generator = new SourceMapGenerator()
  generator.setSourceContent(source, text)
  for (const [generated, original, name] of mappings) {
    generator.addMapping({ generated: find(code, generated), original: find(text, original), source, name })
  }
  return check(code, generator.toJSON()).map((problem) => problem.code)
}

describe('a name', () => {
  test.each([
    ['function f‸(a) {}', 'function first‸(a) {}', 'first'],
    ['x = ‸(a = ")") => a', 'x = ‸a => a', 'x'],
    ['x = a ‸=> a', 'x = ‸a => a', 'x'],
    ['‸a', '‸\\u0061b', 'ab'],
    ['var ‸_path = 1', '‸load path', '_path'],
    ['var ‸data', '‸import a from "a"', 'data'],
    ['{ ‸get: a }', '‸{ get }', 'get'],
    ['a = ‸Object.assign()', 'a = ‸{ ...b }', 'Object'],
  ])('at %s, from %s, may be %s', (code, text, name) => {
    expect(kindsIn(code.replace('‸', ''), text.replace('‸', ''), [[code, text, name]])).toEqual([])
  })

  test.each([
    ['‸a + 1', '‸total + 1', 'a'],
    ['‸a + 1', '‸total + 1', 'other'],
    ['‸a + 1', 'a‸ + 1', 'a'],
    ['f(‸total)', 'f‸(total)', 'total'],
    ['f‸(a)', 'f‸(a)', 'other'],
    ['if ‸(a) {}', 'if ‸(a) {}', 'other'],
  ])('at %s, from %s, may not be %s', (code, text, name) => {
    expect(kindsIn(code.replace('‸', ''), text.replace('‸', ''), [[code, text, name]])).toEqual(['name-mismatch'])
  })
})

test('a word may be split in a string or comment, or at each of its characters', () => {
  const code = '"one" /* two */ url(//x) ten'
  const kindsAt = (...places) =>
    kindsIn(
      code,
      code,
      places.map((place) => [place, place]),
    )
  expect(kindsAt('o‸ne', 't‸wo')).toEqual([])
  expect(kindsAt('‸ten', 't‸en', 'te‸n')).toEqual([])
  expect(kindsAt('‸ten', 't‸en')).toEqual(['generated-inside-word', 'original-inside-word'])
})

test.each([
  ['in.js', ['original-beyond-line']],
  ['in.scss', []],
  ['in.vue?type=style&lang.css', []],
])('U+2028 that the map does not count, in %s, gives %j', (name, kinds) => {
  const map = { version: 3, sources: [name], sourcesContent: ['"\u2028" + a'], names: [], mappings: 'AAAM' }
  expect(check('a', map).map(({ code }) => code)).toEqual(kinds)
})

test.each(['AAAAA,MAAMC', 'CAACA,MAAMC'])('a byte order mark may be counted or not: %s', (mappings) => {
  const text = '\ufefffirst+second'
  const map = { version: 3, sources: ['in.js'], sourcesContent: [text], names: ['first', 'second'], mappings }
  expect(check(text, map)).toEqual([])
})
