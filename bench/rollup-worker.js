// One Rollup build, in a process of its own. It starts at a message, or at once if there is no parent, as under a
// profiler.

import { rollup } from 'rollup'
import { ENTRIES, PARSERS, PRINTERS } from './rollup-plugins.js'

const [printer, input] = process.argv.slice(2)
const { parser, load } = PRINTERS[printer]
const parse = await PARSERS[parser]()

/** Times are in milliseconds. `segments` counts those that the plugin hands to Rollup. */
async function build() {
  const start = performance.now()
  const print = await load()
  const importing = performance.now() - start
  let printing = 0
  const mappings = []
  function transform(text, id) {
    const tree = parse(text)
    const before = performance.now()
    const { code, map } = print(tree, text, id)
    printing += performance.now() - before
    mappings.push(map.mappings)
    return { code, map }
  }
  const bundle = await rollup({ input: ENTRIES[input], plugins: [{ name: 'print', transform }], logLevel: 'silent' })
  const [chunk] = (await bundle.generate({ sourcemap: true })).output
  const whole = performance.now() - start
  const segments = mappings.join(';').match(/[^,;]+/g).length
  return { whole, importing, printing, segments, exports: chunk.exports.join() }
}

if (process.send) {
  process.on('message', async () => process.send(await build()))
  process.send('ready')
} else {
  const { exports, ...figures } = await build()
  console.log(figures)
}
