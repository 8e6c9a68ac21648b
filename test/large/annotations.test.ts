import { expect, test } from 'vitest'
import { ANNOTATED, expectAnnotationsKept } from '../support/annotations.js'
import { expectSameShaking, expectStatementsKeepComments } from '../support/tool-comments.js'

test.each(ANNOTATED)(
  'in random changes of %s, each annotation marks its own call, and no comment is lost',
  (...set) => {
    expect(expectAnnotationsKept(set, 100, 120)).toBeGreaterThan(200)
  },
)

test("a bundle of three's printed modules has the code and the licences of one from its sources", async () => {
  await expectSameShaking('Three.Core.js', 'Mesh')
})

test.each([
  ['three/src', /\.js$/],
  ['zod/v4/core', /\.js$/],
])('with random statements of %s removed, no comment is invented or moves', (folder, pattern) => {
  expect(expectStatementsKeepComments(folder, pattern, 2)).toBeGreaterThan(500)
})
