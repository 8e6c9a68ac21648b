// mapwright/astring on files too large for the quick tests.

import { describe, test } from 'vitest'
import { BENCHMARK_FILES, readDependency } from '../support/trees.js'
import { expectAstringsText, expectExactMap, expectOneMapFromAllParsers } from '../support/whole-files.js'

const [LODASH, THREE, TYPESCRIPT] = BENCHMARK_FILES

test.each([THREE, TYPESCRIPT])("the text of %s is astring's, under each option", (file) => {
  expectAstringsText(readDependency(file), file === TYPESCRIPT ? [] : undefined)
})

describe.each([...BENCHMARK_FILES, 'lodash/lodash.min.js', 'jquery/dist/jquery.min.js'])('%s', (file) => {
  // One pass over the largest file takes as long as all the other tests here.
  test.each(file === TYPESCRIPT ? ['\r\n'] : ['\n', '\r\n'])(
    'each node start resolves exactly, and each mapping to its own token, with %j',
    (lineEnd) => expectExactMap(readDependency(file), lineEnd),
  )
})

test.each([LODASH, THREE])('acorn, meriyah and Rollup give the same map of %s', (file) => {
  expectOneMapFromAllParsers(readDependency(file))
})
