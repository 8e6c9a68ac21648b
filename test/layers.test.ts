// The imports of src run one way.

import { readdirSync, readFileSync } from 'node:fs'
import { join, posix } from 'node:path'
import { expect, test } from 'vitest'
import { ROOT } from './support/folders.js'

const FOLDER = join(ROOT, 'src')

/** Each folder may import from those before it. */
const LAYERS = [
  'source',
  'javascript',
  'writer',
  'maps',
  'sinks',
  'fragments',
  'realign',
  'editor',
  'inspect',
  'estree',
  'astring',
  'cli',
]

const FILES = readdirSync(FOLDER, { recursive: true })
  .filter((name) => name.endsWith('.ts'))
  .map((name) => name.replaceAll('\\', '/'))

function importsOf(file, withTypes) {
  const found = readFileSync(join(FOLDER, file), 'utf8').matchAll(
    /^(?:import|export) (type )?[^'=()]*from '(\..*)\.js'$/gm,
  )
  return [...found]
    .filter(([, type]) => withTypes || !type)
    .map(([, , path]) => posix.join(posix.dirname(file), `${path}.ts`))
}

const [ALL, VALUES] = [true, false].map((withTypes) => new Map(FILES.map((file) => [file, importsOf(file, withTypes)])))

function reachedFrom(file, imports = ALL) {
  const reached = new Set(imports.get(file))
  for (const each of reached) for (const next of imports.get(each)) reached.add(next)
  return reached
}

test('a folder imports only from the layers below it', () => {
  const layerOf = (file) => LAYERS.indexOf(file.split('/')[0])
  const inFolders = FILES.filter((file) => file.includes('/'))
  expect(inFolders.filter((file) => layerOf(file) < 0)).toEqual([])
  const upward = inFolders.flatMap((file) =>
    ALL.get(file)
      .filter((other) => layerOf(other) > layerOf(file))
      .map((other) => `${file} imports ${other}`),
  )
  expect(upward).toEqual([])
})

test('no file imports itself, however indirectly', () => {
  expect(reachedFrom('estree/index.ts', VALUES).size).toBeGreaterThan(70)
  expect(FILES.filter((file) => reachedFrom(file, VALUES).has(file))).toEqual([])
})

// A span names its source, and a fragment its writer, so in those folders some types refer to each other.
test('outside source, writer and fragments, neither do types', () => {
  expect(FILES.filter((file) => !/^(source|writer|fragments)\//.test(file) && reachedFrom(file).has(file))).toEqual([])
})

test("a node's function knows the verbs, and not the printer", () => {
  const topics = FILES.filter((file) => /^estree\/(syntax|typescript|changed|jsx|tree)\//.test(file))
  const reached = new Set(topics.flatMap((file) => [...reachedFrom(file)]))
  const others = [...reached].filter((file) => file.startsWith('estree/') && !topics.includes(file))
  expect(others).toEqual(['estree/printer/verbs.ts'])
})
