// The trees of Rollup's own parser, on real sources. acorn says what the source and the printed code mean.

import { Source } from 'mapwright'
import { print } from 'mapwright/estree'
import { parseAst } from 'rollup/parseAst'
import { expect, test } from 'vitest'
import { filesIn } from '../support/real-files.js'
import { inexactStarts, nodesOf, parse } from '../support/trees.js'
import { difference } from '../support/typed-trees.js'
import { mismatches } from '../support/whole-files.js'

/** The index of each node that Rollup takes to be marked, with what marks it. */
const annotationsIn = (tree) =>
  nodesOf(tree, ({ type }) => type !== 'pure' && type !== 'noSideEffects').flatMap(
    (node, index) => (node.annotations ?? node._rollupAnnotations)?.map(({ type }) => `${index} ${type}`) ?? [],
  )

test.each([
  ['vite/dist/client', /\.mjs$/, 10],
  ['three/src', /\.js$/, 500],
  ['zod/v4/core', /\.js$/, 100],
  ['lodash-es', /\.js$/, 0],
])('%s keeps its meaning and its annotations, with an exact map', (folder, pattern, leastAnnotations) => {
  let count = 0
  for (const { name, text: whole } of filesIn(folder, pattern)) {
    // Rollup's offsets do not count a byte order mark.
    const text = whole.replace(/^\ufeff/, '')
    const tree = parseAst(text)
    const result = print(tree, { source: new Source(name, text) })
    const original = parse(text)
    expect(difference(original, parse(result.code)), name).toBeUndefined()
    expect([...inexactStarts(original, result), ...mismatches(text, result)], name).toEqual([])
    expect(annotationsIn(parseAst(result.code)), name).toEqual(annotationsIn(tree))
    count += annotationsIn(tree).length
  }
  expect(count).toBeGreaterThanOrEqual(leastAnnotations)
})
