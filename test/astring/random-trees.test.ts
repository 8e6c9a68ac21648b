import { isDeepStrictEqual } from 'node:util'
import * as astring from 'astring'
import fc from 'fast-check'
import { Source } from 'mapwright'
import { generate, print } from 'mapwright/astring'
import { expect, test } from 'vitest'
import { programs } from '../support/random-programs.js'
import { essence, inexactStarts, nodesOf, parse } from '../support/trees.js'

function tryParse(text) {
  try {
    return parse(text)
  } catch {}
}

test("random trees reparse as themselves, with astring's text wherever that does too", () => {
  let valid = 0
  let corrected = 0
  for (const text of fc.sample(programs, { seed: 5, numRuns: 8000 })) {
    const tree = tryParse(text)
    if (!tree) continue
    valid++
    const result = print(tree, { source: new Source('in.js', text) })
    expect(essence(tryParse(result.code)), `${text}\n${result.code}`).toEqual(essence(tree))
    expect(inexactStarts(tree, result), `${text}\n${result.code}`).toEqual([])

    const theirs = astring.generate(tree)
    if (isDeepStrictEqual(essence(tryParse(theirs)), essence(tree))) expect(result.code, text).toBe(theirs)
    else corrected++

    for (const node of nodesOf(tree)) for (const field of ['loc', 'start', 'end']) delete node[field]
    expect(generate(tree)).toBe(result.code)
  }
  expect(valid).toBeGreaterThan(3000)
  expect(corrected).toBeGreaterThan(300)
})
