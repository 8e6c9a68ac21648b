// mapwright/estree on the TypeScript that packages ship.

import { readdirSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { ROOT } from '../support/folders.js'
import { readDependency } from '../support/trees.js'
import { differenceForOxc, faultsIn, PARSERS, tryParse } from '../support/typed-trees.js'

function filesIn(folder, pattern) {
  const names = readdirSync(join(ROOT, 'node_modules', folder), { recursive: true })
  return names.filter((name) => pattern.test(name)).map((name) => [name, readDependency(`${folder}/${name}`)])
}

/** This package has its TypeScript only inside its source maps. */
function materialSources() {
  const maps = filesIn('@material/web', /(?<!cssresult)\.js\.map$/).map(([, json]) => JSON.parse(json))
  return maps.map(({ sources, sourcesContent }) => [sources[0], sourcesContent[0]])
}

/** How to read each set, and something that is to be found in it. */
const SETS = {
  rxjs: [() => filesIn('rxjs/src', /\.ts$/), /export class Observable</],
  zod: [() => filesIn('zod/src', /(?<!\.test)\.ts$/), / infer /],
  '@tanstack/react-router': [() => filesIn('@tanstack/react-router/src', /\.tsx?$/), /<\/\w+>/],
  '@material/web': [materialSources, /@property\(/],
  'lib.dom.d.ts': [() => filesIn('typescript5/lib', /^lib\.dom\.d\.ts$/), /declare var /],
}

describe.each(Object.entries(SETS))('%s', (_, [read, hallmark]) => {
  test.each(Object.keys(PARSERS))('from %s, each file keeps its tree, and each node start is exact', (parser) => {
    const files = read()
    expect(files.some(([, text]) => hallmark.test(text))).toBe(true)
    const refused = []
    for (const [name, text] of files) {
      const [, extension] = /\.(d\.ts|tsx?)$/.exec(name)
      const tree = tryParse(PARSERS[parser], text, extension)
      if (!tree) refused.push(name)
      else {
        expect(faultsIn(text, extension, PARSERS[parser], tree), name).toEqual([])
        if (parser !== 'oxc') expect(differenceForOxc(tree, text, extension), name).toBeUndefined()
      }
    }
    // acorn-typescript does not read all of TypeScript.
    expect(refused.length, refused.join()).toBeLessThanOrEqual(parser === 'acorn-typescript' ? files.length / 10 : 0)
  })
})
