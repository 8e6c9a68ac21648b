import { expect, test } from 'vitest'
import { CASES, expectChangedRoundTrips } from '../support/changed-round-trips.js'
import { KINDS } from '../support/changes.js'

test.each(CASES)('$folder from $parser reparses as the tree that random changes made of it', (set) => {
  expect(expectChangedRoundTrips(set, 0, 6)).toEqual([...KINDS].sort())
})
