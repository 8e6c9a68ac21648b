// check on what real tools write: it must be silent on their maps, and not on the same maps when they are spoilt.

import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { promisify } from 'node:util'
import { transformSync as babel } from '@babel/core'
import { transformSync as esbuild } from 'esbuild'
import { check } from 'mapwright/inspect'
import { rollup } from 'rollup'
import { compileString } from 'sass'
import { minify } from 'terser'
import typescript from 'typescript5'
import { expect, test } from 'vitest'
import webpack from 'webpack'
import { folderWith } from '../support/folders.js'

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
