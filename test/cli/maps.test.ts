// How the command finds, names and reports on the maps of other tools.

import MagicString from 'magic-string'
import { findMapComment } from 'mapwright'
import { compileString } from 'sass'
import { describe, expect, test } from 'vitest'
import { workspace } from '../support/command.js'
import { decode } from '../support/oracles.js'

const LINK = '//# sourceMappingURL='
const mapOf = (sources, mappings, more) => JSON.stringify({ version: 3, sources, names: [], mappings, ...more })

test('print and locate keep queries and ids, and read paths of every system', () => {
  const names = [
    ['../src/W.vue', '../src/W.vue', 'src/W.vue'],
    ['../src/W.vue?type=template&x=1/../2', '../src/W.vue?type=template&x=1/../2', 'src/W.vue?type=template&x=1/../2'],
    ['../src/gone.vue#part', '../src/gone.vue#part'],
    ['..\\src\\a.ts', '../src/a.ts'],
    ['../c#/a.ts', '../c%23/a.ts', 'c#/a.ts'],
    ['../src/a#1.ts', '../src/a%231.ts'],
    ['../src/b%20c.ts', '../src/b c.ts'],
    ['../src/d%20e.ts', '../src/d%2520e.ts'],
    ['C:\\p\\a.ts', 'C:\\p\\a.ts'],
    ['\\\\host\\share\\a.ts', '\\\\host\\share\\a.ts'],
    ['../src/100%.ts', '../src/100%25.ts', 'src/100%.ts'],
    ['../src/f%20g.ts', '../src/f g.ts', 'src/f g.ts'],
    ['<stdin>', '<stdin>', '<stdin>'],
    ['virtual:env', 'virtual:env', 'virtual:env'],
  ]
  const { ok, read } = workspace({
    'lib/a.js': `${'a;\n'.repeat(names.length)}${LINK}a.js.map`,
    'lib/a.js.map': mapOf(
      names.map(([name]) => name),
      `AAAA${';ACAA'.repeat(names.length - 1)}`,
    ),
    ...Object.fromEntries(
      ['src/W.vue', 'src/a.ts', 'c#/a.ts', 'c', 'src/a#1.ts', 'src/d%20e.ts', 'src/f g.ts', 'src/f%20g.ts'].map(
        (name) => [name, name],
      ),
    ),
  })
  ok('print lib/a.js -o out/a.js')
  const { sources } = JSON.parse(read('out/a.js.map'))
  expect(sources).toEqual(names.map(([, printed]) => printed))
  for (const [index, [, , located]] of names.entries()) {
    if (located) expect(ok(`locate lib/a.js:${index + 1}:1`).split('\n')[0]).toBe(`${located}:1:1`)
  }
})

test.each([
  [`code += "\\n${LINK}" + url;`, undefined],
  [`code+="\\n${LINK}"+url`, undefined],
  [`a = \`\n${LINK}a.map\n//\``, undefined],
  [`a = /[${LINK}]/`, undefined],
  [`// see ${LINK}a.map`, undefined],
  [`/*\n${LINK}a.map */`, undefined],
  [`${LINK}a.map\nrun()`, undefined],
  [`@decorated class A {}; code += '${LINK}' + url`, undefined],
  [`${LINK}old.map\n${LINK}a.map\n\n`, 'a.map'],
  [`${LINK}a.map\r\n// sourceMappingURL= is above\r\n/* end\n*/`, 'a.map'],
  [`a = "http://host", b = /"/;${LINK}a.map`, 'a.map'],
  ["a //@ sourceMappingURL=it's.map", "it's.map"],
  ["@decorated class A { b = <p>it's</p> }\n/*# sourceMappingURL=a.map */", 'a.map'],
])('the link of %j is %j', (code, url) => {
  expect(findMapComment(code)?.url).toBe(url)
})

test('the link of CSS is found after a URL, and not in a string', () => {
  expect(findMapComment('a{top:url(//host/a)}/*# sourceMappingURL=a.map*/')?.url).toBe('a.map')
  expect(findMapComment('a{content:"/*# sourceMappingURL=a.map*/"}')).toBeUndefined()
})

test('code that builds a link prints, and a link with spaces counts only if it leads to a file', () => {
  const { ok, read } = workspace({
    'a.js': `code += "\\n${LINK}" + url;`,
    'b.js': `b\n${LINK}is how a link starts`,
    'c.js': `c\n${LINK}c d.map`,
    'c d.map': mapOf(['c.ts'], 'AAAA'),
  })
  ok('print a.js b.js c.js -o out')
  const sources = ['a', 'b', 'c'].flatMap((name) => JSON.parse(read(`out/${name}.js.map`)).sources)
  expect(sources).toEqual(['../a.js', '../b.js', '../c.ts'])
})

test("Sass's byte order mark and line ends are counted as its map counts them", () => {
  const text = 'a { content: "é\u2028" }\nbody { color: red }\n'
  const { css, sourceMap } = compileString(text, { style: 'compressed', sourceMap: true })
  const map = JSON.stringify({ ...sourceMap, sources: ['a.scss'] })
  const { ok } = workspace({ 'a.scss': text, 'a.css': css, 'a.css.map': map })
  expect(css[0]).toBe('\ufeff')
  expect(ok('check a.css')).toBe('a.css: 0 errors, 0 warnings\n')
  expect(ok(`locate a.css:1:${css.indexOf('body') + 1}`)).toBe('a.scss:2:1\n2 | body { color: red }\n  | ^\n')
})

test.each(['AAAA,MACA', 'CAAA,MACA'])('print traces code with a byte order mark through %s', (mappings) => {
  const { ok, read } = workspace({ 'a.js': `\ufefffirst+second\n${LINK}a.map`, 'a.map': mapOf(['a.ts'], mappings) })
  ok('print a.js -o b.js --detail writes')
  expect(decode(JSON.parse(read('b.js.map')))).toMatchObject([
    { generatedColumn: 0, originalLine: 1 },
    { generatedColumn: 8, originalLine: 2 },
  ])
})

test('the report is short, has errors first, and counts them all', () => {
  // Each line has every fault that a line can have.
  const line = 'AAAAA,AAAAA,CAAC,EAAgB,AAAjB,CACA,CADA,gBAAA'
  const more = { names: ['other'], sourcesContent: ['total', ''], file: 1, ignoreList: [9], version: '3' }
  const map = mapOf(['in\n.js'], Array(500).fill(line).join(';'), more)
  const { run } = workspace({ 'a.js': 'total\n'.repeat(299).concat('total'), 'a.js.map': map })
  const { status, stdout } = run('check a.js')
  expect(status).toBe(1)
  expect(stdout.split('\n').length).toBeLessThanOrEqual(60)
  expect(stdout.lastIndexOf(': error: ')).toBeLessThan(stdout.indexOf(': warning: '))
  expect(stdout).toContain('generated-beyond-file: 1600 errors, 1 shown')
  expect(stdout).toContain('name-mismatch: 600 warnings, 1 shown')
  const listed = JSON.parse(run('check a.js --json').stdout)
  for (const { code } of listed) expect(stdout).toContain(`(${code})`)
  expect(listed.filter(({ code }) => code === 'name-mismatch')).toHaveLength(101)
  expect(stdout).toMatch(/\na\.js: 2503 errors, 2701 warnings\n$/)
})

describe.each([false, 'experimental-range'])("through magic-string's map with hires: %s", (hires) => {
  function files(more = {}, mark = '') {
    const magic = new MagicString(`${mark}let first\nlet total = add(1, 2)\n`).appendLeft(mark.length + 4, 'zero, ')
    const map = { ...magic.generateMap({ source: 'in.js', includeContent: true, hires }), ...more }
    return { 'a.js': `${magic}//# sourceMappingURL=a.js.map`, 'a.js.map': JSON.stringify(map) }
  }

  test.each(['', '\ufeff'])('locate and print find each token, with the mark %j', (mark) => {
    const { ok } = workspace(files({}, mark))
    expect(ok('check a.js')).toMatch('0 errors, 0 warnings')
    expect(ok('locate a.js:2:13')).toMatch(/^in.js:2:13\n/)
    ok('print a.js -o b.js')
    expect(ok('locate b.js:2:20')).toMatch(/^in.js:2:20\n/)
  })

  test('check refuses bad ranges, and view shows good ones', () => {
    const { run } = workspace(files({ rangeMappings: '%%' }))
    expect(run('check a.js')).toMatchObject({ status: 1, stdout: expect.stringContaining('rangeMappings has "%"') })
    const { segments } = JSON.parse(/id="data">(.*?)<\/script>/s.exec(workspace(files()).ok('view a.js'))[1])
    // The page has six numbers for a segment, and the coarse map has four segments.
    expect(segments.length / 6 > 10).toBe(hires !== false)
  })
})

test('an inline map has the prefix that Deno asks for, and needs no charset', () => {
  const text = 'f("é😀\u2028")'
  const [, base64] = workspace({ 'é.js': text }).ok('print é.js --map inline').split('=data:application/json;base64,')
  expect(JSON.parse(atob(base64))).toMatchObject({ sources: ['é.js'], sourcesContent: [text] })
})
