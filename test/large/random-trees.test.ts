import { expect, test } from 'vitest'
import { checkRandomPrograms } from '../support/random-checks.js'

test("many more random trees reparse as themselves, with astring's text wherever that does too", () => {
  const { valid, corrected } = checkRandomPrograms(6, 20_000)
  expect(valid).toBeGreaterThan(8000)
  expect(corrected).toBeGreaterThan(700)
})
