// What must hold for any program. The quick tests try it on some random ones, and test/large on many.

import { isDeepStrictEqual } from 'node:util'
import * as astring from 'astring'
import fc from 'fast-check'
import { Source } from 'mapwright'
import { GENERATOR, generate, print } from 'mapwright/astring'
import { expect } from 'vitest'
import { FOREIGN } from './generators.js'
import { programs, strip } from './random-programs.js'
import { essence, inexactStarts, nodesOf, parse } from './trees.js'

function tryParse(text) {
  try {
    return parse(text)
  } catch {}
}

const isAnonymous = ({ type, id }) => /^(Arrow|Function|Class)/.test(type) && !id

/** For each function that is assigned to a name, whether it gets that name. It does not if the name is in parentheses. */
function namings(tree) {
  const mayName = ({ type, operator = '=', left, right }) =>
    type.startsWith('Assignment') && /^(&&|\|\||\?\?)?=$/.test(operator) && left.name && isAnonymous(right)
  return nodesOf(tree, mayName).map((node) => node.start === node.left.start)
}

const meaning = (tree) => tree && [essence(tree), namings(tree)]

export function checkRandomPrograms(seed, numRuns) {
  const counts = { valid: 0, corrected: 0 }
  const lexed = { ...FOREIGN }
  const routed = { ...GENERATOR }
  for (const text of fc.sample(programs, { seed, numRuns })) {
    const tree = tryParse(text)
    if (!tree) continue
    counts.valid++
    const source = new Source('in.js', text)
    const result = print(tree, { source })
    const label = `${text}\n${result.code}`
    const expected = meaning(tree)
    expect(meaning(tryParse(result.code)), label).toEqual(expected)
    expect(inexactStarts(tree, result), label).toEqual([])
    expect(print(tree, { source, generator: routed }), label).toEqual(result)

    const theirs = astring.generate(tree)
    if (theirs === result.code)
      expect(inexactStarts(tree, print(tree, { source, generator: lexed })), label).toEqual([])
    else {
      counts.corrected++
      expect(isDeepStrictEqual(meaning(tryParse(theirs)), expected), label).toBe(false)
    }

    // Only the source text shows the parentheses around a name.
    const withNoText = namings(tree).includes(false) ? generate(tree) : result.code
    for (const node of nodesOf(tree)) strip(node)
    expect(generate(tree), label).toBe(withNoText)
  }
  return counts
}
