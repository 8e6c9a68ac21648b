// One plugin in a Rollup build and a Vite build, after a TypeScript step. Both bundles map back to the .ts file.

import assert from 'node:assert/strict'
import { mkdirSync, writeFileSync } from 'node:fs'
import { transform } from 'esbuild'
import { Source } from 'mapwright'
import { print } from 'mapwright/estree'
import { rollup } from 'rollup'
import { SourceMapConsumer } from 'source-map-js'
import { build, createLogger } from 'vite'

const dropDebugging = {
  name: 'drop-debugging',
  transform(code, id) {
    if (!id.endsWith('.ts')) return null
    const tree = this.parse(code)
    tree.body = tree.body.filter(({ expression }) => expression?.callee?.property?.name !== 'debug')
    // The bundler chains this map to those of the earlier steps.
    return print(tree, { source: new Source(id, code) })
  },
}

const input = 'out/area.ts'
mkdirSync('out', { recursive: true })
writeFileSync(
  input,
  `interface Circle { radius: number }
console.debug('loaded')
export function area(circle: Circle): number {
  return Math.PI * circle.radius ** 2
}`,
)

async function withRollup() {
  const typescript = {
    name: 'typescript',
    async transform(text, id) {
      const { code, map } = await transform(text, { loader: 'ts', sourcemap: true, sourcefile: id })
      return { code, map }
    },
  }
  const bundle = await rollup({
    input,
    plugins: [typescript, dropDebugging],
    onwarn: ({ message }) => assert.fail(message),
  })
  return (await bundle.generate({ sourcemap: true })).output[0]
}

async function withVite() {
  const [{ output }] = await build({
    configFile: false,
    customLogger: { ...createLogger('silent'), warn: assert.fail, warnOnce: assert.fail },
    plugins: [dropDebugging],
    build: { lib: { entry: input, formats: ['es'], fileName: 'area' }, sourcemap: true, minify: false, write: false },
  })
  return output[0]
}

for (const { code, map } of [await withRollup(), await withVite()]) {
  assert.doesNotMatch(code, /loaded/)
  const before = code.slice(0, code.indexOf('radius')).split('\n')
  const found = new SourceMapConsumer(map.toString()).originalPositionFor({
    line: before.length,
    column: before.at(-1).length,
  })
  console.log(`radius comes from ${found.source}:${found.line}:${found.column}`)
  assert.match(`${found.source}:${found.line}:${found.column}`, /area\.ts:4:26$/)
}
