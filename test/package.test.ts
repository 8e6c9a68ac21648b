// The package as Node and a bundler see it. test/large has the slower tools: Jest, TypeScript and aliases.

import { spawnSync } from 'node:child_process'
import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { runInNewContext } from 'node:vm'
import { parse } from 'acorn'
import * as astring from 'astring'
import { buildSync } from 'esbuild'
import { publint } from 'publint'
import { rollup } from 'rollup'
import { SourceMapConsumer } from 'source-map-js'
import { expect, test } from 'vitest'
import { folderWith, ROOT, runNode } from './support/folders.js'
import { install, manifest, pack } from './support/install.js'

const EXPORTS = {
  mapwright:
    'Editor,GeneratorSink,ListSink,RangeSink,RemapSink,Source,SourceMapSink,Span,TeeSink,Writer,code,findMapComment,join,originAt,print,readFragment,realign,reindent',
  'mapwright/astring': 'EXPRESSIONS_PRECEDENCE,GENERATOR,NEEDS_PARENTHESES,State,baseGenerator,generate,print',
  'mapwright/estree': 'print,writeNode',
  'mapwright/inspect': 'check,renderHtml,renderText,validate',
}

function outputOf(args, options) {
  const { stdout, stderr } = runNode(args, { env: {}, ...options })
  expect(stderr).toBe('')
  return stdout
}

test('import and require give one copy, with these exports and no others', () => {
  const script = `for (const entry of ${JSON.stringify(Object.keys(EXPORTS))}) {
    const loaded = await import(entry)
    console.log(loaded === require(entry), Object.keys(loaded).join())
  }`
  const expected = Object.values(EXPORTS).map((names) => `true ${names}\n`)
  expect(outputOf(['-e', `(async () => { ${script} })()`], { cwd: install() })).toBe(expected.join(''))
})

test.each([
  ['ES modules', [], 'dist/index.js'],
  ['CommonJS', ['--no-experimental-require-module'], 'dist/cjs/index.js'],
])('as %s, the entries share their classes', (_, flags, file) => {
  const script = `
    const entries = ${JSON.stringify(Object.keys(EXPORTS))}.map((entry) => require(entry))
    const [{ Source, SourceMapSink, Writer }, astring, estree, inspect] = entries
    const source = new Source('in.js', 'a  +  b')
    const tree = require('acorn').parse(source.text, { ecmaVersion: 'latest' })
    const sink = new SourceMapSink()
    const state = new astring.State({ sink, source })
    estree.writeNode(state, tree)
    console.log(JSON.stringify({
      file: require.resolve('mapwright'),
      names: entries.map((entry) => Object.keys(entry).sort().join()),
      isWriter: state instanceof Writer,
      mappings: [sink.toJSON(), astring.print(tree, { source }).map, estree.print(tree, { source }).map].map((map) => map.mappings),
      problems: inspect.check(state.output, sink.toJSON()),
    }))`
  const cwd = install()
  expect(JSON.parse(outputOf([...flags, '-e', script], { cwd }))).toEqual({
    file: join(cwd, 'node_modules/mapwright', file),
    names: Object.values(EXPORTS),
    isWriter: true,
    mappings: Array(3).fill('AAAA,EAAG,EAAG;'),
    problems: [],
  })
})

test('the command works once installed', () => {
  const main = join('node_modules/mapwright', manifest.bin.mapwright)
  const cwd = install()
  expect(outputOf([main, 'print'], { cwd, input: 'a' })).toBe('a;\n')
  expect(outputOf([main, '--version'], { cwd })).toBe(`${manifest.version}\n`)
  expect(readFileSync(join(cwd, main), 'utf8')).toMatch(/^#!\/usr\/bin\/env node\n/)
})

test('publint is clean', async () => {
  const { messages } = await publint({ pack: { tarball: new Uint8Array(pack()).buffer }, strict: true })
  expect(messages).toEqual([])
})

test('the declarations have no any, and import only what the package depends on', () => {
  const names = readdirSync(join(ROOT, 'dist'), { recursive: true }).filter((name) => name.endsWith('.d.ts'))
  expect(names).toContain('index.d.ts')
  for (const name of names) {
    const text = readFileSync(join(ROOT, 'dist', name), 'utf8').replace(/\/\*[\s\S]*?\*\//g, '')
    expect(text, name).not.toMatch(/\bany\b/)
    for (const [, imported] of text.matchAll(/(?:from |import\(|types=)['"]([^.][^'"]*)/g))
      expect(manifest.dependencies, name).toHaveProperty([`@types/${imported}`])
  }
})

/** The files that an entry loads, used or not. */
function filesOf(entry) {
  const options = { bundle: true, format: 'esm', metafile: true, write: false }
  return Object.keys(buildSync({ ...options, entryPoints: [entry], absWorkingDir: ROOT }).metafile.inputs)
}

test.each([
  ['dist/index.js', 2],
  ['dist/estree/index.js', 2],
])('%s loads no other package and at most %i files, as each costs time', (entry, most) => {
  const files = filesOf(entry)
  expect(files.filter((file) => !file.startsWith('dist/'))).toEqual([])
  expect(files.length).toBeLessThanOrEqual(most)
})

test('mapwright/astring does not load the printing of TypeScript or JSX', () => {
  const isExtra = (file) => /\/(typescript|jsx)\//.test(file)
  expect(filesOf('src/estree/index.ts').some(isExtra)).toBe(true)
  expect(filesOf('src/astring/index.ts').filter(isExtra)).toEqual([])
  expect(filesOf('dist/astring/index.js')).not.toContain('dist/estree/index.js')
})

test('dist has the licences of the packages that it holds a copy of', () => {
  const licences = readFileSync(join(ROOT, 'dist/LICENSES.txt'), 'utf8')
  for (const path of ['diff/LICENSE', 'character-entities-html4/license'])
    expect(licences).toContain(readFileSync(join(ROOT, 'node_modules', path), 'utf8'))
})

// From src, a bundler leaves out each file that is not used. From dist's joined files, it must find the same by itself.
test.each(['Writer', 'SourceMapSink', 'code, join', 'print', 'Editor', 'reindent', 'realign', 'originAt'])(
  'a bundle of %s is hardly larger from dist than from src',
  (names) => {
    const sizeFrom = (entry) => {
      const stdin = { contents: `export { Writer as Core, ${names} } from './${entry}'`, resolveDir: ROOT }
      return buildSync({ stdin, bundle: true, minify: true, format: 'esm', write: false }).outputFiles[0].text.length
    }
    expect(sizeFrom('dist/index.js') / sizeFrom('src/index.ts')).toBeLessThan(1.1)
  },
)

test.each(['Source', 'findMapComment', 'originAt', 'realign'])('a bundle of %s has no writer', (name) => {
  const hasWriter = (names) => {
    const stdin = { contents: `export { ${names} } from './dist/index.js'`, resolveDir: ROOT }
    return buildSync({ stdin, bundle: true, format: 'esm', write: false }).outputFiles[0].text.includes('markEnd(')
  }
  expect([hasWriter(name), hasWriter(`${name}, Writer`)]).toEqual([false, true])
})

test("a stack trace has the names of the library's functions, and a short line for Node to show", () => {
  const script = "import { Editor, Source } from 'mapwright'; new Editor(new Source('a', 'b')).remove([0, 9])"
  const { stderr } = spawnSync(process.execPath, ['--input-type=module', '-e', script], { cwd: ROOT, encoding: 'utf8' })
  expect(stderr).toMatch(/at expectInRange .*at Editor\.remove /s)
  expect(stderr.split('\n')[1].length).toBeLessThan(120)
})

test.each([
  ['Editor', /class Editor\b/],
  ['reindent', /function reindent\(/],
  ['findMapComment', /function findMapComment\(/],
  // An option of the diff library.
  ['realign', /maxEditLength/],
])('Rollup keeps %s only if it is imported', async (name, pattern) => {
  const holdsIt = async (names) => {
    const code = `export { ${names} } from ${JSON.stringify(join(ROOT, 'dist/index.js'))}`
    const build = await rollup({ input: join(folderWith({ 'main.js': code }), 'main.js') })
    return pattern.test((await build.generate({})).output[0].code)
  }
  expect(await holdsIt([name])).toBe(true)
  expect(await holdsIt(EXPORTS.mapwright.split(',').filter((other) => other !== name))).toBe(false)
})

test('print works in a sandbox that has only the language, and so no TextDecoder', () => {
  const contents = "export { print } from 'mapwright/astring'"
  const options = { stdin: { contents, resolveDir: ROOT }, bundle: true, globalName: 'entry', write: false }
  const { print } = runInNewContext(`${buildSync(options).outputFiles[0].text}; entry`)
  const tree = parse(`${'first(second)\n'.repeat(3000)}'é😀',  last`, { ecmaVersion: 'latest', locations: true })
  const { code, map } = print(tree, { source: 'in.js' })
  expect(code).toBe(astring.generate(tree))
  const found = new SourceMapConsumer(map).originalPositionFor({ line: 3001, column: 8 })
  expect(found).toEqual({ source: 'in.js', line: 3001, column: 8, name: null })
})
