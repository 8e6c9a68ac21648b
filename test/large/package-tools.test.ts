// The installed package in Jest, and as an alias of astring in a real dependency, MDX.

import { cpSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { promisify } from 'node:util'
import { compileSync } from '@mdx-js/mdx'
import * as esbuild from 'esbuild'
import { rollup } from 'rollup'
import { SourceMapGenerator } from 'source-map'
import * as vite from 'vite'
import { expect, test } from 'vitest'
import webpack from 'webpack'
import { ROOT, runNode } from '../support/folders.js'
import { install } from '../support/install.js'
import { originOf } from '../support/oracles.js'

const PAGE = {
  path: 'page.mdx',
  value: 'export const made = (a?.b).c\n\n# Hello\n\n<Box size={count /* all */ + 1}>*text*</Box>\n',
}

/** astring drops these parentheses, which shows whose printer ran. */
const expectedCode = () =>
  String(compileSync({ ...PAGE }, { jsx: true, SourceMapGenerator })).replace('a?.b.c', '(a?.b).c')

const COMPILE = `import { compileSync } from '@mdx-js/mdx'
import { SourceMapGenerator } from 'source-map-js'
const { value, map } = compileSync(${JSON.stringify(PAGE)}, { jsx: true, SourceMapGenerator })
export const result = { code: value, map }`

/** Inside the project, where the rest of MDX is found. What leads to astring is copied, to find the package beside it. */
function projectWithMdx() {
  const files = {
    'compile.mjs': COMPILE,
    'main.mjs': "import { result } from './compile.mjs'\nconsole.log(JSON.stringify(result))",
  }
  const cwd = install(files, [], join(ROOT, 'out'))
  for (const name of ['@mdx-js/mdx', 'recma-jsx', 'recma-stringify', 'estree-util-to-js'])
    cpSync(join(ROOT, 'node_modules', name), join(cwd, 'node_modules', name), { recursive: true })
  return cwd
}

const alias = { astring: 'mapwright/astring' }

const withEsbuild = (options) => async (cwd) => {
  const common = { absWorkingDir: cwd, entryPoints: ['main.mjs'], outfile: 'out.cjs', bundle: true, platform: 'node' }
  await esbuild.build({ ...common, alias, ...options })
}

const withWebpack = (mode) => async (context) => {
  const output = { path: context, filename: 'out.cjs' }
  const options = { mode, context, entry: './main.mjs', target: 'node', devtool: false, output, resolve: { alias } }
  const stats = await promisify(webpack)({ ...options, optimization: { minimize: false } })
  expect(stats.toJson({ all: false, errors: true, warnings: true })).toMatchObject({ errors: [], warnings: [] })
}

async function withVite(root) {
  const build = {
    ssr: 'main.mjs',
    outDir: '.',
    rollupOptions: { output: { format: 'cjs', entryFileNames: 'out.cjs' } },
  }
  await vite.build({ root, configFile: false, logLevel: 'error', resolve: { alias }, ssr: { noExternal: true }, build })
}

/** Rollup finds no packages by itself, so esbuild first joins all but ours. */
async function withRollup(cwd) {
  const banner = { js: "import { createRequire } from 'node:module'; const require = createRequire(import.meta.url);" }
  await withEsbuild({ alias: {}, external: ['astring'], format: 'esm', outfile: 'mdx.mjs', banner })(cwd)
  const resolveId = (id) => (id === 'astring' ? join(cwd, 'node_modules/mapwright/dist/astring/index.js') : null)
  const bundle = await rollup({
    input: join(cwd, 'mdx.mjs'),
    plugins: [{ name: 'alias', resolveId }],
    logLevel: 'silent',
  })
  await bundle.write({ file: join(cwd, 'out.cjs'), format: 'cjs' })
}

test.each([
  ['esbuild', withEsbuild()],
  ['esbuild, minified', withEsbuild({ minify: true })],
  ['Rollup', withRollup],
  ['Vite', withVite],
  ['webpack', withWebpack('development')],
  ['webpack for production', withWebpack('production')],
])('MDX runs on mapwright/astring by an alias in %s', async (_, bundle) => {
  const cwd = projectWithMdx()
  await bundle(cwd)
  const { stdout, stderr } = runNode(['out.cjs'], { cwd })
  expect(stderr).toBe('')
  const result = JSON.parse(stdout)
  expect(result.code).toContain('(a?.b).c')
  expect(result.code).toBe(expectedCode())
  expect(originOf(result, 'count')).toEqual({ source: 'page.mdx', line: 5, column: 11, name: 'count' })
})

function passesInJest(cwd) {
  const jest = join(ROOT, 'node_modules/jest/bin/jest.js')
  const flags = ['--runInBand', '--no-watchman', '--json', '--cacheDirectory', join(cwd, 'cache')]
  const { status, stdout, stderr } = runNode([jest, ...flags], { cwd })
  expect(status, stderr).toBe(0)
  return JSON.parse(stdout).numPassedTests
}

test('each entry loads in Jest with no configuration, with a TextDecoder or without', () => {
  const sample = `
    const { Source, Writer } = require('mapwright')
    const { print, State } = require('mapwright/astring')
    test('prints', () => {
      const source = new Source('in.js', 'first(second)\\n'.repeat(3000))
      const tree = require('acorn').parse(source.text, { ecmaVersion: 'latest' })
      const { code, map } = print(tree, { source })
      expect(code).toBe(require('astring').generate(tree))
      const reader = new (require('source-map-js').SourceMapConsumer)(map)
      expect(reader.originalPositionFor({ line: 3000, column: 6 })).toMatchObject({ line: 3000, column: 6 })
      expect(require('mapwright/estree').print(tree, { source })).toEqual({ code, map })
      expect(require('mapwright/inspect').check(code, map)).toEqual([])
      expect(new State()).toBeInstanceOf(Writer)
    })`
  const bare = `delete globalThis.TextDecoder; expect(typeof TextDecoder).toBe('undefined'); ${sample}`
  expect(passesInJest(install({ 'plain.test.js': sample, 'bare.test.js': bare }, ['source-map-js']))).toBe(2)
})

test("MDX runs on mapwright/astring by Jest's moduleNameMapper", async () => {
  const cwd = projectWithMdx()
  // Jest cannot require MDX as it is shipped.
  const outfile = 'node_modules/compiled.js'
  await withEsbuild({ entryPoints: ['compile.mjs'], alias: {}, external: ['astring'], outfile })(cwd)
  expect(readFileSync(join(cwd, outfile), 'utf8')).toContain('require("astring")')
  const jest = { moduleNameMapper: { '^astring$': 'mapwright/astring' } }
  writeFileSync(join(cwd, 'package.json'), JSON.stringify({ jest }))
  const sample = `test('compiles', () => expect(require('compiled').result.code).toBe(${JSON.stringify(expectedCode())}))`
  writeFileSync(join(cwd, 'mdx.test.js'), sample)
  expect(passesInJest(cwd)).toBe(1)
})
