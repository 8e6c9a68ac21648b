// Real libraries run under V8's precise coverage, as they are and transformed.

import { Source } from 'mapwright'
import { print } from 'mapwright/estree'
import { expect, test } from 'vitest'
import { rightShares, TRANSFORMS } from '../../bench/coverage.js'
import { missedRanges, rangesOf } from '../../bench/coverage-readers.js'
import { READERS } from '../support/comments.js'
import { filesIn } from '../support/real-files.js'

test.each([
  ['print', 0.996, 0.9995],
  ['print, comments', 0.996, 0.9995],
  ['Editor', 0.999, 0.999],
])("through %s, Vitest's ranges and c8's lines are those of the source", async (name, leastRanges, leastLines) => {
  const { ranges, ofRanges, ofLines } = await rightShares(TRANSFORMS[name])
  expect(ranges).toBeGreaterThan(10_000)
  expect(ofRanges).toBeGreaterThanOrEqual(leastRanges)
  expect(ofLines).toBeGreaterThanOrEqual(leastLines)
})

test('the comparison can fail: astring maps too little for either reader', async () => {
  const { ofRanges, ofLines } = await rightShares(TRANSFORMS['astring + source-map-js'])
  expect(Math.max(ofRanges, ofLines)).toBeLessThan(0.9)
})

test.each([
  ['rxjs/src', /\.ts$/],
  ['@tanstack/react-router/src', /\.tsx?$/],
  ['postcss/lib', /\.js$/],
])('in %s, a range is wrong only next to a parenthesis that is dropped', async (folder, pattern) => {
  const wrong = []
  let count = 0
  for (const { name, text, extension } of filesIn(folder, pattern)) {
    const { tree, comments } = READERS.oxc(text, extension)
    const wanted = await rangesOf(name, text, { code: text })
    const found = await rangesOf(name, text, print(tree, { source: new Source(name, text), comments }))
    const isNextToParenthesis = ({ start, end }) => text[start] === '(' || /^\s*\)/.test(text.slice(end, end + 80))
    count += wanted.length
    wrong.push(...missedRanges(wanted, found).filter((range) => !isNextToParenthesis(range)))
  }
  expect(wrong).toEqual([])
  expect(count).toBeGreaterThan(1500)
})
