// A Vite plugin that edits TSX before Vite compiles it. An error in the bundle is reported at its place in the .tsx file.

import assert from 'node:assert/strict'
import { spawnSync } from 'node:child_process'
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import { walk } from 'estree-walker'
import { Editor, Source } from 'mapwright'
import { parseSync } from 'oxc-parser'
import { build, createLogger } from 'vite'

/** Drops test ids, and counts the calls of each function. */
const instrument = {
  name: 'instrument',
  enforce: 'pre',
  transform(code, id) {
    if (!id.endsWith('.tsx')) return null
    const editor = new Editor(new Source(id, code))
    walk(parseSync(id, code).program, {
      enter(node) {
        if (node.type === 'JSXAttribute' && node.name.name === 'data-testid') editor.remove(node)
        if (node.type === 'FunctionDeclaration')
          editor.insert(node.body.start + 1, ` console.count('${node.id.name}');`)
      },
    })
    // The code is TSX still, with its types, comments and layout.
    return editor.hasChanged ? editor.print() : null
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

const edited = instrument.transform(text, input).code
assert.equal(edited.replace(/ console\.count\('\w+'\);/g, ''), text.replace(/data-testid="\w+"/g, ''))

await build({
  configFile: false,
  customLogger: { ...createLogger('silent'), warn: assert.fail, warnOnce: assert.fail },
  plugins: [instrument],
  build: {
    lib: { entry: input, formats: ['es'], fileName: () => 'basket.mjs' },
    outDir: 'out/basket',
    sourcemap: true,
    minify: false,
  },
})
assert.doesNotMatch(readFileSync('out/basket/basket.mjs', 'utf8'), /data-testid/)

const { stdout, stderr } = spawnSync(process.execPath, ['--enable-source-maps', 'out/basket/basket.mjs'], {
  encoding: 'utf8',
})
assert.equal(stdout, 'Row: 1\neuros: 1\n')
const frames = [...stderr.matchAll(/^ +at .*(basket\.tsx:\d+:\d+)/gm)].map(([, place]) => place)
console.log(frames.join('\n'))

/** In a stack trace, lines and columns both count from 1. */
function placeOf(snippet) {
  const before = text.slice(0, text.indexOf(snippet)).split('\n')
  return `basket.tsx:${before.length}:${before.at(-1).length + 1}`
}
assert.deepEqual(frames, ['new RangeError', 'euros<Item>', 'Row({'].map(placeOf))
