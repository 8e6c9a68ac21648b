// The imports of src/estree, types included.

import { readdirSync, readFileSync } from 'node:fs'
import { join, posix } from 'node:path'
import { expect, test } from 'vitest'
import { ROOT } from './support/folders.js'

const FOLDER = join(ROOT, 'src/estree')

const IMPORTS = new Map(
  readdirSync(FOLDER, { recursive: true })
    .filter((name) => name.endsWith('.ts'))
    .map((name) => {
      const file = name.replaceAll('\\', '/')
      const paths = readFileSync(join(FOLDER, name), 'utf8').matchAll(/^(?:import|export|\}).* from '(\..*)\.js'$/gm)
      return [file, Array.from(paths, ([, path]) => posix.join(posix.dirname(file), `${path}.ts`))]
    }),
)

function reachedFrom(file) {
  const reached = new Set(IMPORTS.get(file))
  for (const each of reached) for (const next of IMPORTS.get(each) ?? []) reached.add(next)
  return reached
}

test('no file of the printer imports itself, however indirectly', () => {
  expect(reachedFrom('index.ts').size).toBeGreaterThan(50)
  expect([...IMPORTS.keys()].filter((file) => reachedFrom(file).has(file))).toEqual([])
})

test("a node's function knows the verbs, and not the printer", () => {
  const topics = [...IMPORTS.keys()].filter((file) => /^(syntax\/|typescript\/|changed\/|jsx)/.test(file))
  const reached = new Set(topics.flatMap((file) => [...reachedFrom(file)]))
  const others = [...reached].filter((file) => !topics.includes(file) && !file.startsWith('..'))
  expect(others.sort()).toEqual(['tokens.ts', 'tree-errors.ts', 'tree.ts', 'verbs.ts'])
})
