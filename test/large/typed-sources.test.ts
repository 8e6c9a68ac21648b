// mapwright/estree on the TypeScript that packages ship.

import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { ROOT } from '../support/folders.js'
import { readDependency } from '../support/trees.js'
import { ALL_PARSERS, differenceForOxc, faultsIn, tryParse } from '../support/typed-trees.js'

function filesIn(folder, pattern) {
  const names = readdirSync(join(ROOT, 'node_modules', folder), { recursive: true })
  return names.filter((name) => pattern.test(name)).map((name) => [name, readDependency(`${folder}/${name}`)])
}

/** This package has its TypeScript only inside its source maps. */
function materialSources() {
  const maps = filesIn('@material/web', /(?<!cssresult)\.js\.map$/).map(([, json]) => JSON.parse(json))
  return maps.map(({ sources, sourcesContent }) => [sources[0], sourcesContent[0]])
}

function ownSources() {
  const names = readdirSync(join(ROOT, 'src'), { recursive: true }).filter((name) => name.endsWith('.ts'))
  return names.map((name) => [name, readFileSync(join(ROOT, 'src', name), 'utf8')])
}

/** How to read each set, and something that is to be found in it. */
const SETS = {
  mapwright: [ownSources, /export class Writer/],
  rxjs: [() => filesIn('rxjs/src', /\.ts$/), /export class Observable</],
  zod: [() => filesIn('zod/src', /(?<!\.test)\.ts$/), / infer /],
  '@tanstack/react-router': [() => filesIn('@tanstack/react-router/src', /\.tsx?$/), /<\/\w+>/],
  '@material/web': [materialSources, /@property\(/],
  'lib.dom.d.ts': [() => filesIn('typescript5/lib', /^lib\.dom\.d\.ts$/), /declare var /],
}

describe.each(Object.entries(SETS))('%s', (_, [read, hallmark]) => {
  test.each(Object.keys(ALL_PARSERS))('from %s, each file keeps its tree, and each node start is exact', (parser) => {
    const files = read()
    expect(files.some(([, text]) => hallmark.test(text))).toBe(true)
    const refused = []
    for (const [name, text] of files) {
      const [, extension] = /\.(d\.ts|tsx?)$/.exec(name)
      const tree = tryParse(ALL_PARSERS[parser], text, extension)
      if (!tree) refused.push(name)
      else {
        expect(faultsIn(text, extension, ALL_PARSERS[parser], tree), name).toEqual([])
        if (parser !== 'oxc') expect(differenceForOxc(tree, text, extension), name).toBeUndefined()
      }
    }
    // acorn-typescript does not read all of TypeScript.
    expect(refused.length, refused.join()).toBeLessThanOrEqual(parser === 'acorn-typescript' ? files.length / 10 : 0)
  })
})
