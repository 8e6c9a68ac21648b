import { expect, test } from 'vitest'
import { ANNOTATED, expectAnnotationsKept } from '../support/annotations.js'

test.each(ANNOTATED)(
  'in random changes of %s, each annotation marks its own call, and no comment is lost',
  (...set) => {
    expect(expectAnnotationsKept(set, 100, 120)).toBeGreaterThan(200)
  },
)
