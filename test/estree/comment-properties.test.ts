import { expect, test } from 'vitest'
import {
  COMMENTED,
  expectItemsKeepComments,
  expectOthersUnmoved,
  expectSameSurroundings,
  forEachSeed,
} from '../support/comment-properties.js'

test.each(COMMENTED)('in %s, a change to one statement moves no comment of another', (...set) => {
  expect(forEachSeed(set, 1, 4, expectOthersUnmoved)).toBeGreaterThan(0)
})

test.each(COMMENTED)("in %s, a comment that ends an item's line stays with that item", (...set) => {
  expect(forEachSeed(set, 1, 6, expectItemsKeepComments)).toBeGreaterThan(0)
})

test.each(COMMENTED)('in %s, comments stay between the same tokens, and on their own lines', (...set) => {
  expect(forEachSeed(set, 1, 2, expectSameSurroundings)).toBeGreaterThan(50)
})
