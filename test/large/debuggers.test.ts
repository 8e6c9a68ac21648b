// PostCSS's modules in V8's inspector, as they are and transformed, by the rules of Chrome's debugger.

import { expect, test } from 'vitest'
import {
  breakpointPlaces,
  EDITORS,
  frameNames,
  lineBreakpoints,
  PRINTERS,
  rightShare,
  variableNames,
} from '../../bench/debuggers.js'
import { SCRIPTS } from '../../bench/inputs.js'

const texts = SCRIPTS.postcss()

test.each([
  ['places for a breakpoint', breakpointPlaces, 0.998],
  ['names of variables', variableNames, 1],
  ['names of frames', frameNames, 1],
])("through print, the %s are the source's", (_, measure, least) => {
  const { count, share } = rightShare(measure, PRINTERS.print, texts)
  expect(count).toBeGreaterThan(300)
  expect(share).toBeGreaterThanOrEqual(least)
})

test.each(['count++;', 'count++;\n'])(
  'with %j at each statement, line breakpoints stop as in the source',
  (counter) => {
    // Setting a breakpoint is slow in a process that has run other tests, so this takes only some of the modules.
    const some = texts.filter((_, index) => index % 6 === 0)
    const { count, share } = rightShare((text, editor) => lineBreakpoints(text, editor, counter), EDITORS.Editor, some)
    expect(count).toBeGreaterThan(200)
    expect(share).toBeGreaterThanOrEqual(0.99)
  },
)

test('each measure can fail', () => {
  const text = 'const pay = total => {\n  return total\n}'
  const astring = PRINTERS['astring + source-map-js']
  const missed = ({ misses }) => misses.map((offset) => text.slice(offset, offset + 6))
  expect(missed(breakpointPlaces(text, astring))).toContain('return')
  expect(missed(variableNames(text, astring))).toEqual(['pay = ', 'total '])
  expect(missed(frameNames(text, astring))).toEqual(['total '])
  expect(missed(lineBreakpoints(text, EDITORS["magic-string, 'boundary'"]))).toContain('return')
})
