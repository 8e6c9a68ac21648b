import { expect, test } from 'vitest'
import { checkRandomPrograms } from '../support/random-checks.js'

test("random trees reparse as themselves, with astring's text wherever that does too", () => {
  const { valid, corrected } = checkRandomPrograms(5, 1200)
  expect(valid).toBeGreaterThan(500)
  expect(corrected).toBeGreaterThan(40)
})
