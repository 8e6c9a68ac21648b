// A Vite plugin that edits TSX before Vite compiles it. An error in the bundle is reported at its place in the .tsx file.

import assert from 'node:assert/strict'
import { spawnSync } from 'node:child_process'
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import { walk } from 'estree-walker'
import { Source } from 'mapwright'
import { print } from 'mapwright/estree'
import { parseSync } from 'oxc-parser'
import { build, createLogger } from 'vite'

const dropTestIds = {
  name: 'drop-test-ids',
  enforce: 'pre',
  transform(code, id) {
    if (!id.endsWith('.tsx')) return null
    const { program, comments } = parseSync(id, code)
    walk(program, {
      enter(node) {
        if (node.type === 'JSXAttribute' && node.name.name === 'data-testid') this.remove()
      },
    })
    // The code is TSX still, with its types and comments.
    return print(program, { source: new Source(id, code), comments })
  },
}

const input = 'out/basket.tsx'
const text = `/** @jsxRuntime classic */
/** @jsx h */
interface Item { name: string; price?: number }

const h = (tag: unknown, props: object, ...children: unknown[]) => ({ tag, props, children })

function euros<T extends Item>({ name, price }: T): string {
        if (price === undefined) { throw new RangeError(name + ' has no price') }
        return price.toFixed(2)
}
function Row(item: Item) { return <li data-testid="row" title={item.name}>{euros<Item>(item)} &euro;</li> }

console.log(<ul data-testid="basket">{Row({ name: 'tea' } satisfies Item)}</ul>)
`
mkdirSync('out', { recursive: true })
writeFileSync(input, text)

await build({
  configFile: false,
  customLogger: { ...createLogger('silent'), warn: assert.fail, warnOnce: assert.fail },
  plugins: [dropTestIds],
  build: {
    lib: { entry: input, formats: ['es'], fileName: () => 'basket.mjs' },
    outDir: 'out/basket',
    sourcemap: true,
    minify: false,
  },
})
assert.doesNotMatch(readFileSync('out/basket/basket.mjs', 'utf8'), /data-testid/)

const { stderr } = spawnSync(process.execPath, ['--enable-source-maps', 'out/basket/basket.mjs'], { encoding: 'utf8' })
const frames = [...stderr.matchAll(/^ +at .*(basket\.tsx:\d+:\d+)/gm)].map(([, place]) => place)
console.log(frames.join('\n'))

/** In a stack trace, lines and columns both count from 1. */
function placeOf(snippet) {
  const before = text.slice(0, text.indexOf(snippet)).split('\n')
  return `basket.tsx:${before.length}:${before.at(-1).length + 1}`
}
assert.deepEqual(frames, ['new RangeError', 'euros<Item>', 'Row({'].map(placeOf))
