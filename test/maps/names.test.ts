import { posix, win32 } from 'node:path'
import fc from 'fast-check'
import { ListSink, RemapSink, Source } from 'mapwright'
import { expect, test } from 'vitest'

/** The name that the source `name` gets when it is traced to from a Source named `base`. */
function traced(base, name, sourceRoot = '') {
  const sink = new ListSink()
  const map = { version: 3, sourceRoot, sources: [name], mappings: 'AAAA' }
  new RemapSink(sink).mapped(1, 0, new Source(base, undefined, { map }), 1, 0, undefined)
  return sink.mappings[0].source
}

test.each([
  ['C:/p/lib/a.js', 'C:/p/src/a.ts', 'C:/p/src/a.ts'],
  ['C:\\p\\lib\\a.js', 'C:\\p\\src\\a.ts', 'C:/p/src/a.ts'],
  ['\\\\?\\C:\\p\\lib\\a.js', '..\\src\\a.ts', '//?/C:/p/src/a.ts'],
  ['https://host/lib/a.js', 'd:\\a.ts', 'd:/a.ts'],
  ['lib/a.js', '..\\src\\a.ts', 'src/a.ts'],
  ['./lib/a.js', 'a.ts', './lib/a.ts'],
  ['lib/a.js', 'virtual:env', 'virtual:env'],
  ['lib/a.js', 'my_plugin:a/../b\\c', 'my_plugin:a/../b\\c'],
  ['lib/a.js', '(disabled):fs', '(disabled):fs'],
  ['lib/a.js', '\0helpers.js', '\0helpers.js'],
  ['lib/a.js', '<stdin>', '<stdin>'],
  ['lib/a.js', 'data:,a//b', 'data:,a//b'],
  ['lib/a.js', 'src/a:b.ts', 'lib/src/a:b.ts'],
  ['lib/a.js', 'webpack:///./src/a.ts', 'webpack:///src/a.ts'],
  ['lib/a.js', 'webpack://app/./util.js', 'webpack://app/util.js'],
  ['lib/a.js', 'webpack://app/../util.js', 'webpack://app/../util.js'],
  ['lib/a.js', 'webpack:///./src/../../../util.js', 'webpack:///../../util.js'],
  ['webpack://app/lib/a.js', '../../util.js', 'webpack://app/../util.js'],
  ['lib/a.js', 'webpack://a.js', 'webpack://a.js'],
  ['https://host', 'a.ts', 'https://host/a.ts'],
  ['https://host', '/a.ts', 'https://host/a.ts'],
  ['lib/a.js', 'file:/p/a.scala', 'file:///p/a.scala'],
  ['lib/a.js', 'a%20b c.ts', 'lib/a%20b c.ts'],
  ['lib/a.js', '', 'lib/a.js'],
  ['lib/a.js', 'lib/a.js', 'lib/a.js'],
  ['../lib\\a.js?x', '../lib\\a.js?x', '../lib\\a.js?x'],
  ['lib/a.js', 'lib/b.js', 'lib/lib/b.js'],
  ['virtual:env', 'a.ts', 'a.ts'],
  ['plugin:/p/lib/a.js', '../a.ts', 'plugin:/p/a.ts'],
  ['/u/c#/lib/a.js', '../src/a.ts', '/u/c#/src/a.ts'],
  ['/u/why?/bin/run', '../src/a.ts', '/u/why?/src/a.ts'],
  ['/u/lib/a.js', '../c#/x/../a.ts', '/u/c#/a.ts'],
  ['/u/a.vue?x=1/2', 'a.ts', '/u/a.ts'],
  ['/u/c#/a.vue?from=/x/y.js', 'a.ts', '/u/c#/a.ts'],
  ['/u/c#x/entry?x=1/2', 'a.ts', '/u/c#x/a.ts'],
  ['/u/c#x.vue', 'a.ts', '/u/a.ts'],
  ['/u/lib/a.js', '../a.vue?x=1/../2', '/u/a.vue?x=1/../2'],
])('%j ← %j is %j', (base, name, expected) => {
  expect(traced(base, name)).toBe(expected)
})

test.each([
  ['C:/p/src', 'a.ts', 'C:/p/src/a.ts'],
  ['C:\\p\\src\\', 'x\\a.ts', 'C:/p/src/x/a.ts'],
  ['..\\src', 'a.ts', 'C:/p/src/a.ts'],
  ['src', 'D:\\a.ts', 'D:/a.ts'],
  ['src', '\\\\host\\share\\a.ts', '//host/share/a.ts'],
  ['webpack://', 'a.js', 'webpack://a.js'],
  ['src', 'virtual:env', 'virtual:env'],
  ['https://host/src/', '/a.ts', 'https://host/src/a.ts'],
])('under the root %j, %j is %j', (root, name, expected) => {
  expect(traced('C:/p/lib/a.js', name, root)).toBe(expected)
})

const PLAIN = ['a', 'src', 'v1.2', '.', '..', '..', 'x%20y']
const ODD = [...PLAIN, '.hidden', 'c#', 'why?', 'a#b', 'a?b', 'é b', '100%']

/** A file below some folders, after one of `starts`. */
function names(starts, folders, slash = '/', ends = ['']) {
  return fc
    .tuple(
      fc.constantFrom(...starts),
      fc.array(fc.constantFrom(...folders), { maxLength: 4 }),
      fc.constantFrom(...ends),
    )
    .map(([start, parts, end]) => start + [...parts, 'file.js'].join(slash) + end)
}

function expectSame(bases, sources, ours, oracle) {
  const property = fc.property(bases, sources, (base, name) => {
    expect(ours(base, name)).toBe(oracle(base, name))
  })
  fc.assert(property, { seed: 12, numRuns: 1500 })
}

test('a URL resolves as URL has it', () => {
  const ends = ['', '', '?x=1/../2', '#a/b', '?/']
  const roots = ['https://host/', 'http://me@host:81/a//', 'file:///', 'file:///C:/']
  expectSame(
    names(roots, PLAIN, '/', ends),
    names(['', '', '', '/', '//other/', 'a//', ...roots], PLAIN, '/', ends),
    traced,
    (base, name) => new URL(name, base).href,
  )
})

test('a POSIX path resolves as path.posix has it', () => {
  const paths = names(['', '/', 'a//'], ODD)
  expectSame(
    paths,
    paths,
    (base, name) => traced(base, name).replace(/^\.\//, ''),
    (base, name) => {
      if (posix.isAbsolute(name)) return posix.normalize(name)
      return name === base ? name.replace(/^\.\//, '') : posix.join(posix.dirname(base), name)
    },
  )
})

test.each(['\\', '/'])('a Windows path with %s resolves as path.win32 has it', (slash) => {
  const roots = [`C:${slash}`, `d:${slash}`, '\\\\host\\share\\']
  expectSame(names(roots, ODD, slash), names(['', '', slash, ...roots], ODD, slash), traced, (base, name) =>
    win32.resolve(win32.dirname(base), name).replaceAll('\\', '/'),
  )
})
