// What check takes for suspect, and what it lets pass because real tools write it.

import { print, Source } from 'mapwright'
import { check, validate } from 'mapwright/inspect'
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
    ['function ‸e(a) {}', 'class List { ‸constructor(a) {} }', 'List'],
    ['return ‸e', 'class List { f() {}‸ }', 'List'],
    ['e.probe = function ‸probe$1() {}', 'class A { ‸static probe() {} }', 'probe'],
    ['end: function ‸end() {}', '({ end‸() {} })', 'end'],
    ['f.‸call(this)', 'super.f‸()', 'call'],
    ['a‸.size', '‸list.size', 'size'],
    ['(a||b)[0]‸.size', '‸(list || get(")"))[0] // all\n  ?.size', 'size'],
    ['/ (/‸.test(a)', '‸/ (/.test(a)', 'test'],
    ['f(‸2)', 'var DONE = ‸2', 'DONE'],
    ['‸a + 1', '‸function inlined() {}', 'inlined'],
  ])('at %s, from %s, may be %s', (code, text, name) => {
    expect(kindsIn(code.replace('‸', ''), text.replace('‸', ''), [[code, text, name]])).toEqual([])
  })

  test.each([
    ['‸a + 1', '‸total + 1', 'a'],
    ['‸a + 1', '‸total + 1', 'other'],
    ['‸a + 1', 'a‸ + 1', 'a'],
    ['f(‸total)', 'f‸(total)', 'total'],
    ['f‸(a)', 'f‸(a)', 'other'],
    ['function ‸e() {}', 'function ‸first() {}', 'other'],
    ['‸a', 'class List {}; ‸total', 'List'],
    ['‸a', '‸total + list.size', 'size'],
    ['‸a', '‸total(list.size)', 'size'],
    ['‸a', 'f(‸total).size', 'size'],
    ['‸a', 'undone = ‸total', 'done'],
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

describe('a map with no mapping', () => {
  const kindsOf = (code, mappings) =>
    check(code, { version: 3, sources: [], names: [], mappings }).map(({ code }) => code)

  test.each(['', ';;', 'A'])('is suspect: %j', (mappings) => {
    expect(kindsOf('// c\nrun()\n', mappings)).toEqual(['no-mappings'])
  })

  test.each([
    '',
    '/* types */\nexport {};\n//# sourceMappingURL=a.js.map',
    '"use strict";\nObject.defineProperty(exports, "__esModule", { value: true });\n',
  ])('is right for the empty module %j', (code) => expect(kindsOf(code, '')).toEqual([]))
})

describe('the map of a declaration file', () => {
  const { code, map } = print(new Source('in.ts', 'declare const a: 1').span(0, 18), { file: 'a.d.ts' })
  const messagesOf = (url, fields) =>
    check(`${code}\n//# sourceMappingURL=${url}`, { ...map, sourcesContent: undefined, ...fields }).map(
      ({ message }) => message,
    )

  test.each([
    ['is inline', map.toUrl(), {}],
    ['has sourcesContent', 'a.map', { sourcesContent: map.sourcesContent, file: 'a.d.mts' }],
    ['has no file', 'a.d.ts.map', { file: undefined }],
  ])('is suspect if it %s', (fault, url, fields) => {
    expect(messagesOf(url, fields)).toEqual([expect.stringMatching(`^TypeScript ignores .* that ${fault}: `)])
  })

  test('passes otherwise, and so does such a map of any other file', () => {
    expect(messagesOf('a.d.ts.map', { sourcesContent: [null] })).toEqual([])
    expect(messagesOf(map.toUrl(), { file: 'a.ts', sourcesContent: map.sourcesContent })).toEqual([])
  })
})

test('an unknown option is an error', () => {
  const { code, map } = print('')
  expect(() => check(code, map, { lineEnds: 'css' })).toThrow(/no option "lineEnds"/)
  expect(() => validate(map, { lineTerminators: 'css' })).toThrow(/validate takes no options/)
  expect([map].map(validate)).toEqual([[]])
})
