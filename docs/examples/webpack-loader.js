// A webpack loader, run after a TypeScript step. The bundle maps back to the .ts file.
// The default export is the loader. Run by Node, this file builds a small project with it.

import assert from 'node:assert/strict'
import { mkdirSync, readFileSync, realpathSync, writeFileSync } from 'node:fs'
import { resolve } from 'node:path'
import { fileURLToPath } from 'node:url'
import { parse } from 'acorn'
import { Source } from 'mapwright'
import { print } from 'mapwright/estree'
import { SourceMapConsumer } from 'source-map-js'
import webpack from 'webpack'

export default function dropDebugging(text, inputMap) {
  const tree = parse(text, { ecmaVersion: 'latest', sourceType: 'module' })
  tree.body = tree.body.filter(({ expression }) => expression?.callee?.property?.name !== 'debug')
  // webpack does not chain the maps of its loaders, so each traces through the one that it is given.
  const source = new Source(this.resourcePath, text, { map: inputMap })
  const { code, map } = print(tree, { source })
  this.callback(null, code, map)
}

const PROJECT = {
  'area.ts': `interface Circle { radius: number }
console.debug('loaded')
export function area(circle: Circle): number {
  return Math.PI * circle.radius ** 2
}`,
  'typescript-loader.cjs': `module.exports = function (text) {
  const options = { loader: 'ts', sourcemap: true, sourcefile: this.resourcePath }
  const { code, map } = require(this.query.esbuild).transformSync(text, options)
  this.callback(null, code, map)
}`,
}

function build(loader) {
  const context = resolve('out/webpack')
  mkdirSync(context, { recursive: true })
  for (const [name, text] of Object.entries(PROJECT)) writeFileSync(resolve(context, name), text)
  const esbuild = fileURLToPath(import.meta.resolve('esbuild'))
  const config = {
    mode: 'none',
    context,
    entry: './area.ts',
    devtool: 'source-map',
    output: { path: context, filename: 'bundle.js' },
    module: { rules: [{ test: /\.ts$/, use: [loader, { loader: './typescript-loader.cjs', options: { esbuild } }] }] },
  }
  webpack(config, (error, stats) => {
    assert.ifError(error)
    assert.ok(!stats.hasErrors() && !stats.hasWarnings(), stats.toString())
    verify(resolve(context, 'bundle.js'))
  })
}

function verify(bundle) {
  const code = readFileSync(bundle, 'utf8')
  assert.doesNotMatch(code, /'loaded'|"loaded"/)
  const before = code.slice(0, code.indexOf('radius')).split('\n')
  const found = new SourceMapConsumer(readFileSync(`${bundle}.map`, 'utf8')).originalPositionFor({
    line: before.length,
    column: before.at(-1).length,
  })
  console.log(`radius comes from ${found.source}:${found.line}:${found.column}`)
  assert.match(`${found.source}:${found.line}:${found.column}`, /^webpack:\/\/\w*\/(\.\/)?area\.ts:4:26$/)
}

const self = fileURLToPath(import.meta.url)
if (realpathSync(process.argv[1] ?? '.') === self) build(self)
