// The packed package, installed by hand beside only what it declares, so that no network is needed.

import { execFileSync } from 'node:child_process'
import { cpSync, mkdirSync, readFileSync, renameSync, symlinkSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { runInNewContext } from 'node:vm'
import { parse } from 'acorn'
import * as astring from 'astring'
import { buildSync } from 'esbuild'
import { publint } from 'publint'
import { SourceMapConsumer } from 'source-map-js'
import { expect, test } from 'vitest'
import { bundleOf } from '../bench/size.js'
import { folderWith, ROOT, runNode } from './support/folders.js'
import { readFixture } from './support/trees.js'

const manifest = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'))

function install(files, more = []) {
  const cwd = folderWith(files)
  const tarball = join(cwd, `mapwright-${manifest.version}.tgz`)
  // Packed from a copy with no scripts, as some versions of npm would rebuild dist under the other tests.
  const copy = folderWith({ 'package.json': JSON.stringify({ ...manifest, scripts: {} }) })
  for (const name of [...manifest.files, 'README.md', 'LICENSE'])
    cpSync(join(ROOT, name), join(copy, name), { recursive: true })
  execFileSync('npm', ['pack', '--silent', '--pack-destination', cwd], { cwd: copy })
  execFileSync('tar', ['-xzf', tarball], { cwd })
  for (const name of [...Object.keys(manifest.dependencies), ...more]) {
    mkdirSync(dirname(join(cwd, 'node_modules', name)), { recursive: true })
    symlinkSync(join(ROOT, 'node_modules', name), join(cwd, 'node_modules', name))
  }
  renameSync(join(cwd, 'package'), join(cwd, 'node_modules/mapwright'))
  return { cwd, tarball }
}

test('import, require and the command work, with these exports and no others, and publint is clean', async () => {
  const { cwd, tarball } = install()
  const expected = {
    mapwright: 'GeneratorSink,ListSink,RemapSink,Source,SourceMapSink,Span,TeeSink,Writer,readFragment',
    'mapwright/astring': 'EXPRESSIONS_PRECEDENCE,GENERATOR,NEEDS_PARENTHESES,State,baseGenerator,generate,print',
    'mapwright/inspect': 'check,renderHtml,renderText,validate',
  }
  for (const [entry, names] of Object.entries(expected)) {
    const script = `import('${entry}').then((m) => console.log(m === require('${entry}'), Object.keys(m).join()))`
    expect(runNode(['-e', script], { cwd, env: {} }).stdout).toBe(`true ${names}\n`)
  }
  expect(runNode([join('node_modules/mapwright', manifest.bin.mapwright), 'print'], { cwd, input: 'a' }).stdout).toBe(
    'a;\n',
  )
  const { messages } = await publint({ pack: { tarball: new Uint8Array(readFileSync(tarball)).buffer }, strict: true })
  expect(messages).toEqual([])
})

test("the types are whole, have no any, and stand in for astring's", () => {
  const typed = readFixture('typed-use.ts')
  const compilerOptions = { strict: true, module: 'nodenext', target: 'es2022', noEmit: true, types: ['node'] }
  const { cwd } = install(
    { 'ours.mts': typed, 'theirs.mts': typed.split('// mapwright alone')[0].replace('mapwright/astring', 'astring') },
    ['@types/node', 'rollup', 'source-map', 'source-map-js'],
  )
  writeFileSync(join(cwd, 'tsconfig.json'), JSON.stringify({ compilerOptions }))
  for (const compiler of ['typescript7', 'typescript5']) {
    const { stdout, status } = runNode([join(ROOT, 'node_modules', compiler, 'bin/tsc'), '--listFiles'], { cwd })
    expect(status, stdout).toBe(0)
    const declarations = stdout.split('\n').filter((path) => path.includes('node_modules/mapwright/'))
    expect(declarations.length).toBeGreaterThan(10)
    for (const path of declarations) expect(readFileSync(path, 'utf8'), path).not.toMatch(/[:<|] ?any\b/)
  }
})

test('Writer with SourceMapSink bundles to at most 5 KB, with no dependency', async () => {
  const { bytes, dependencies } = await bundleOf('Writer, SourceMapSink')
  expect(bytes).toBeLessThanOrEqual(5 * 1024)
  expect(dependencies).toEqual([])
  expect((await bundleOf('RemapSink')).dependencies).toContain('@jridgewell/trace-mapping')
})

test('print works in a sandbox that has only the language, and so no TextDecoder', () => {
  const contents = "export { print } from 'mapwright/astring'"
  const options = { stdin: { contents, resolveDir: ROOT }, bundle: true, globalName: 'entry', write: false }
  const { print } = runInNewContext(`${buildSync(options).outputFiles[0].text}; entry`)
  const tree = parse(`${'first(second)\n'.repeat(3000)}'é😀',  last`, { ecmaVersion: 'latest', locations: true })
  const { code, map } = print(tree, { source: 'in.js' })
  expect(code).toBe(astring.generate(tree))
  const found = new SourceMapConsumer(map).originalPositionFor({ line: 3001, column: 8 })
  expect(found).toEqual({ source: 'in.js', line: 3001, column: 8, name: 'last' })
})
