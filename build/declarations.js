// Picks the declarations that the entries reach.
//
// They stand once, under cjs/, which both kinds of module can import. With two copies, TypeScript would refuse a
// `Source` from a .cts file in a .mts file, though Node gives both the same class.

import { readFileSync } from 'node:fs'
import { join, posix } from 'node:path'

const RELATIVE_IMPORT = /(?:from |import ?\(?)['"](\.[^'"]*)\.js['"]/g

/** Returns the name and text of each file. */
export function declarations(folder, entries) {
  const files = entries.map((name) => {
    const up = '../'.repeat(name.split('/').length - 1) || './'
    return [`${name}.d.ts`, `export * from '${up}cjs/${name}.js';\n`]
  })
  const reached = new Set(entries)
  for (const name of reached) {
    const text = readFileSync(join(folder, `${name}.d.ts`), 'utf8')
    for (const [, path] of text.matchAll(RELATIVE_IMPORT)) reached.add(posix.join(posix.dirname(name), path))
    files.push([`cjs/${name}.d.ts`, text])
  }
  return files
}
