// The first plugin that a user writes: it wraps each function's body in built nodes, adds an import, and passes no option.

import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { folderWith, ROOT, runNode } from '../support/folders.js'

const LIBRARY = `'use client'

export function total(items) {
  let sum = 0
  for (const item of items) {
    sum += priceOf(item)
  }
  return sum
}

function priceOf({ name, price }) {
  if (price === undefined) {
    throw new RangeError(name + ' has no price')
  }
  if (price < 0) {
    return 0
  }
  return price
}

export const next = async (x) => x + 1

export const unused = (x) =>
  x * 2

export class Basket {
  items = []
  pay(extra) { return total([...this.items, extra]) }
  clear() {
    this.items = []
  }
}
`

const PLUGIN = `
import { walk } from 'estree-walker'
import { Source } from 'mapwright'
import { print } from 'mapwright/estree'

const name = (name) => ({ type: 'Identifier', name })

export default {
  name: 'trace',
  transform(code, id) {
    if (!id.endsWith('library.js')) return null
    const tree = this.parse(code)
    walk(tree, {
      leave(node) {
        if (!node.type.includes('Function')) return
        const inner = { type: 'ArrowFunctionExpression', async: node.async, params: [], body: node.body }
        const call = { type: 'CallExpression', callee: name('trace'), arguments: [inner] }
        const isBlock = node.body.type === 'BlockStatement'
        node.body = isBlock ? { type: 'BlockStatement', body: [{ type: 'ReturnStatement', argument: call }] } : call
      },
    })
    const specifier = { type: 'ImportSpecifier', imported: name('trace'), local: name('trace') }
    tree.body.unshift({ type: 'ImportDeclaration', specifiers: [specifier], source: { type: 'Literal', value: './trace.js' } })
    return print(tree, { source: new Source(id, code) })
  },
}`

const configWith = (plugins) => `
import trace from './plugin.js'
export default {
  plugins: ${plugins},
  cacheDir: '.cache',
  test: { coverage: { enabled: true, reportOnFailure: true, include: ['library.js'], reporter: 'lcovonly' } },
  build: { lib: { entry: 'library.js', formats: ['es'], fileName: () => 'bundle.js' }, minify: false },
}`

const project = (plugins) =>
  folderWith(
    {
      'library.js': LIBRARY,
      'trace.js': 'export const trace = (run) => run(globalThis.tracer)',
      'plugin.js': PLUGIN,
      'vite.config.js': configWith(plugins),
      'library.test.js': `
        import { test } from 'vitest'
        import { Basket, next, total } from './library.js'
        test('works', () => next(total([{ price: 1 }])))
        test('throws', () => new Basket().pay({ name: 'tea' }))`,
    },
    // Here the package finds itself by its name, and its dev dependencies.
    join(ROOT, 'out'),
  )

function reportOf(cwd) {
  const env = { PATH: process.env.PATH, NO_COLOR: '1' }
  const { stderr } = runNode([join(ROOT, 'node_modules/vitest/vitest.mjs'), 'run', '--root', '.'], { cwd, env })
  const lines = readFileSync(join(cwd, 'coverage/lcov.info'), 'utf8').matchAll(/^DA:(\d+),(\d+)/gm)
  return {
    frames: stderr.match(/(?<=❯ .*library\.js:)\d+:\d+/g),
    isCovered: Object.fromEntries([...lines].map(([, line, count]) => [line, count > 0])),
  }
}

test("Vitest's frames and covered lines are those of the source", () => {
  const [plain, traced] = ['[]', '[trace]'].map((plugins) => reportOf(project(plugins)))
  expect(plain.frames).toEqual(['13:11', '6:12', '28:23'])
  // Each call of trace is a frame too, at the brace of the body that it runs.
  expect(traced.frames).toEqual(['13:11', '11:35', '6:12', '3:30', '28:23', '28:14'])
  expect(plain.isCovered).toMatchObject({ 13: true, 16: false, 21: true, 24: false, 30: false })
  // Each added return is a statement, on the line of that brace.
  expect(traced.isCovered).toEqual({ ...plain.isCovered, 3: true, 11: true, 29: false })
})

test("the bundle keeps 'use client'", () => {
  const cwd = project('[trace]')
  expect(runNode([join(ROOT, 'node_modules/vite/bin/vite.js'), 'build'], { cwd }).status).toBe(0)
  const bundle = readFileSync(join(cwd, 'dist/bundle.js'), 'utf8')
  expect(bundle).toMatch(/^["']use client["']/)
  expect(bundle).toContain('return trace(')
})
