// What check takes for suspect, and what it lets pass because real tools write it.

import { check } from 'mapwright/inspect'
import { SourceMapGenerator } from 'source-map-js'
import { describe, expect, test } from 'vitest'
import { find } from '../support/oracles.js'

/** The kinds of problem in a map of `[generated, original, name?]` snippets. */
function kindsIn(code, text, mappings, source = 'in.js') {
  const generator = new SourceMapGenerator()
  generator.setSourceContent(source, text)
  for (const [generated, original, name] of mappings) {
    generator.addMapping({ generated: find(code, generated), original: find(text, original), source, name })
  }
  return check(code, generator.toJSON()).map((problem) => problem.code)
}

describe('a name', () => {
  test.each([
    ['function f‸(a) {}', 'function first‸(a) {}', 'first'],
    ['x = ‸(a = ")") => a', 'x = ‸a => a', 'x'],
    ['x = a ‸=> a', 'x = ‸a => a', 'x'],
    ['‸a', '‸\\u0061b', 'ab'],
    ['var ‸_path = 1', '‸load path', '_path'],
    ['var ‸data', '‸import a from "a"', 'data'],
    ['{ ‸get: a }', '‸{ get }', 'get'],
    ['a = ‸Object.assign()', 'a = ‸{ ...b }', 'Object'],
  ])('at %s, from %s, may be %s', (code, text, name) => {
    expect(kindsIn(code.replace('‸', ''), text.replace('‸', ''), [[code, text, name]])).toEqual([])
  })

  test.each([
    ['‸a + 1', '‸total + 1', 'a'],
    ['‸a + 1', '‸total + 1', 'other'],
    ['‸a + 1', 'a‸ + 1', 'a'],
    ['f(‸total)', 'f‸(total)', 'total'],
    ['f‸(a)', 'f‸(a)', 'other'],
    ['if ‸(a) {}', 'if ‸(a) {}', 'other'],
  ])('at %s, from %s, may not be %s', (code, text, name) => {
    expect(kindsIn(code.replace('‸', ''), text.replace('‸', ''), [[code, text, name]])).toEqual(['name-mismatch'])
  })
})

test('a word may be split in a string or comment, or at each of its characters', () => {
  const code = '"one" /* two */ url(//x) ten'
  const kindsAt = (...places) =>
    kindsIn(
      code,
      code,
      places.map((place) => [place, place]),
    )
  expect(kindsAt('o‸ne', 't‸wo')).toEqual([])
  expect(kindsAt('‸ten', 't‸en', 'te‸n')).toEqual([])
  expect(kindsAt('‸ten', 't‸en')).toEqual(['generated-inside-word', 'original-inside-word'])
})

test.each([
  ['in.js', ['original-beyond-line']],
  ['in.scss', []],
  ['in.vue?type=style&lang.css', []],
])('U+2028 that the map does not count, in %s, gives %j', (name, kinds) => {
  const map = { version: 3, sources: [name], sourcesContent: ['"\u2028" + a'], names: [], mappings: 'AAAM' }
  expect(check('a', map).map(({ code }) => code)).toEqual(kinds)
})

test.each(['AAAAA,MAAMC', 'CAACA,MAAMC'])('a byte order mark may be counted or not: %s', (mappings) => {
  const text = '\ufefffirst+second'
  const map = { version: 3, sources: ['in.js'], sourcesContent: [text], names: ['first', 'second'], mappings }
  expect(check(text, map)).toEqual([])
})
