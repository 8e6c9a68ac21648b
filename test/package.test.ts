// The package as Node and a bundler see it. test/large has the slower tools: Jest, TypeScript and aliases.

import { readdirSync, readFileSync } from 'node:fs'
import { join, relative } from 'node:path'
import { runInNewContext } from 'node:vm'
import { parse } from 'acorn'
import * as astring from 'astring'
import { buildSync } from 'esbuild'
import { publint } from 'publint'
import { SourceMapConsumer } from 'source-map-js'
import { expect, test } from 'vitest'
import { bundleOf } from '../bench/size.js'
import { ROOT, runNode } from './support/folders.js'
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
  expect(names.length).toBeGreaterThan(10)
  for (const name of names) {
    const text = readFileSync(join(ROOT, 'dist', name), 'utf8').replace(/\/\*[\s\S]*?\*\//g, '')
    expect(text, name).not.toMatch(/\bany\b/)
    for (const [, imported] of text.matchAll(/(?:from |import\(|types=)['"]([^.][^'"]*)/g))
      expect(manifest.dependencies, name).toHaveProperty([`@types/${imported}`])
  }
})

/** The files of ours that an entry loads, used or not. */
function filesOf(entry) {
  const options = { bundle: true, packages: 'external', format: 'esm', metafile: true, write: false }
  const { metafile } = buildSync({ ...options, entryPoints: [entry], absWorkingDir: ROOT })
  return Object.keys(metafile.inputs).sort()
}

test('mapwright/astring is three files, with no code for TypeScript, JSX or attaching comments', () => {
  const files = filesOf('dist/astring/index.js')
  expect(files.map((file) => relative('dist', file))).toEqual(
    ['astring/index.js', 'estree/shared.js', 'writer/shared.js'].map((file) => join(file)),
  )
  const isExtra = (file) => /^src\/estree\/(language\.ts|jsx\/|typescript\/|comments\/)/.test(file)
  expect(filesOf('src/astring/index.ts').filter(isExtra)).toEqual([])

  const extras = filesOf('src/estree/index.ts').filter(isExtra)
  expect(extras).toContain('src/estree/language.ts')
  const declaredIn = (paths) =>
    paths.flatMap(
      (path) => readFileSync(join(ROOT, path), 'utf8').match(/(?<=^(export )?(function|class|const) )[\w$]+/gm) ?? [],
    )
  const own = new Set(declaredIn(filesOf('src/astring/index.ts')))
  const loaded = new Set(declaredIn(files))
  expect(declaredIn(extras).filter((name) => loaded.has(name) && !own.has(name))).toEqual([])
})

test('of the main entry, only realign brings a dependency into a bundle', async () => {
  expect((await bundleOf(EXPORTS.mapwright.replace('realign,', ''))).dependencies).toEqual([])
  expect((await bundleOf('realign')).dependencies).toEqual(['diff'])
})

test.each([
  ['Editor', /class Plan|Plan = class|Editor = class/],
  ['reindent', /LineShifter|KeptRanges/],
  ['print', /function print\(/],
  ['findMapComment', /function findMapComment\(/],
])('only a bundle that imports %s holds it', (name, pattern) => {
  const holdsIt = (names) => {
    const stdin = { contents: `export { ${names} } from 'mapwright'`, resolveDir: ROOT }
    return pattern.test(buildSync({ stdin, bundle: true, format: 'esm', write: false }).outputFiles[0].text)
  }
  expect(holdsIt([name])).toBe(true)
  expect(holdsIt(EXPORTS.mapwright.split(',').filter((other) => other !== name))).toBe(false)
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
