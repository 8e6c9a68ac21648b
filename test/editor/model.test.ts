import { expect, test } from 'vitest'
import { checkRandomEdits, TEXTS } from '../support/editor-model.js'

test.each(Object.keys(TEXTS))('random edits of a text with %s agree with the model, in any order', (name) => {
  expect(checkRandomEdits(TEXTS[name], 1, 250)).toBeGreaterThan(100)
})

test.each(Object.keys(TEXTS))('random moves in a text with %s agree with the model, or fail as it does', (name) => {
  expect(checkRandomEdits(TEXTS[name], 3, 300, { moves: true })).toBeGreaterThan(75)
})
