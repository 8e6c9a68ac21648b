// Changes real modules at random, prints them, and parses the code again.

import { readdirSync } from 'node:fs'
import { join } from 'node:path'
import { parseAst } from 'rollup/parseAst'
import { expect } from 'vitest'
import { changeAtRandom } from './changes.js'
import { ROOT } from './folders.js'
import { parse as parseWithAcorn, readDependency } from './trees.js'
import { ALL_PARSERS, difference, printFrom, tryParse } from './typed-trees.js'

const { oxc, babel, 'typescript-estree': typescript } = ALL_PARSERS

/** A folder, its files, and the parsers for them. The router's sources have no semicolons. */
const SETS = [
  ['three/src/math', /\.js$/, { acorn: (text) => parseWithAcorn(text), babel, rollup: (text) => parseAst(text) }],
  ['rxjs/src/internal', /\.ts$/, { oxc, babel, typescript }],
  ['zod/src/v4/core', /(?<!\.test)\.ts$/, { oxc, 'oxc with parentheses': ALL_PARSERS['oxc with parentheses'] }],
  ['@tanstack/react-router/src', /\.tsx$/, { oxc, babel, typescript }],
]

export const CASES = SETS.flatMap(([folder, pattern, parsers]) =>
  Object.entries(parsers).map(([parser, parse]) => ({ folder, pattern, parser, parse })),
)

/** Each seed takes another file. Returns the kinds of change that were made. */
export function expectChangedRoundTrips({ folder, pattern, parse }, firstSeed, runs) {
  const names = readdirSync(join(ROOT, 'node_modules', folder), { recursive: true }).filter((name) =>
    pattern.test(name),
  )
  const files = names.sort().map((name) => [name, readDependency(`${folder}/${name}`)])
  const fitting = files.filter(([, text]) => text.length > 1500 && text.length < 20_000)
  const kinds = new Set()
  for (let seed = firstSeed; seed < firstSeed + runs; seed++) {
    const [name, text] = fitting[seed % fitting.length]
    const extension = name.endsWith('x') ? 'tsx' : 'ts'
    const tree = parse(text, extension)
    for (const { kind } of changeAtRandom(tree, seed, { count: 20 })) kinds.add(kind)
    const code = printFrom(tree, text)
    const reparsed = tryParse(parse, code, extension, 'module')
    expect(reparsed ? difference(tree, reparsed) : code, `${name}, seed ${seed}`).toBeUndefined()
  }
  return [...kinds].sort()
}
