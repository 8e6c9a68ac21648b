import { describe, expect, test } from 'vitest'
import { expectRoundTrips } from '../support/random-round-trips.js'
import { PARSERS } from '../support/typed-trees.js'

describe.each(Object.keys(PARSERS))('from %s', (parser) => {
  test.each(['ts', 'tsx'])(
    'random %s trees reparse as themselves, also with no location or empty field',
    (extension) => {
      expect(expectRoundTrips(parser, extension, { seed: 100 + parser.length, numRuns: 4000 })).toBeGreaterThan(2400)
    },
  )
})
