// node bench/annotated-build.js default|false
//
// Prints each of three's modules from Rollup's tree, with that value of `comments`, and writes the milliseconds.

import { readdirSync, readFileSync } from 'node:fs'
import { Source } from 'mapwright'
import { print } from 'mapwright/estree'
import { parseAst } from 'rollup/parseAst'

const FOLDER = new URL('../node_modules/three/src/', import.meta.url)
const comments = process.argv[2] === 'false' ? false : undefined

let total = 0
for (const name of readdirSync(FOLDER, { recursive: true }).filter((name) => name.endsWith('.js'))) {
  const text = readFileSync(new URL(name, FOLDER), 'utf8')
  const tree = parseAst(text)
  const start = performance.now()
  print(tree, { source: new Source(name, text), comments })
  total += performance.now() - start
}
console.log(total)
