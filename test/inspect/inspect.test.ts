import * as astring from 'astring'
import fc from 'fast-check'
import { ListSink, readFragment, Source, Writer } from 'mapwright'
import { print } from 'mapwright/astring'
import { check, renderHtml, renderText, validate } from 'mapwright/inspect'
import { SourceMapGenerator } from 'source-map-js'
import { describe, expect, test } from 'vitest'
import { at } from '../support/oracles.js'
import { parse, readFixture, reprint } from '../support/trees.js'

const mapOf = (mappings, more) => ({ version: 3, sources: ['in.js'], names: ['total'], mappings, ...more })
const section = (line, column, map = mapOf('AAAA,IAAA')) => ({ offset: { line, column }, map })
const summary = (problems) =>
  problems.map(({ severity, code, generated }) => `${severity} ${code}${generated ? ` ${at(generated)}` : ''}`)
const errorsIn = (code, map) => check(code, map).filter(({ severity }) => severity === 'error')

describe('validate', () => {
  const cyclic = { version: 3, sections: [] }
  cyclic.sections.push(section(0, 0, cyclic))

  test.each([
    [mapOf('AAAAA;;A,CAAA;'), []],
    [`\ufeff)]}'\n${JSON.stringify(mapOf('AAAA'))}`, []],
    [mapOf(`${'g'.repeat(400)}A`), []],
    [{ version: 3, sections: [section(0, 0), section(0, 5)] }, []],
    ['{', ['error invalid-json']],
    [cyclic, ['error invalid-json']],
    [undefined, ['error invalid-map']],
    [[], ['error invalid-map']],
    [mapOf('', { version: '3', file: 1 }), ['error version-as-text', 'error invalid-file']],
    [mapOf('AAAA', { sources: 'a' }), ['error invalid-sources']],
    [mapOf('', { names: [1], ignoreList: [1] }), ['error invalid-names', 'error invalid-ignore-list']],
    [mapOf('', { sourcesContent: [] }), ['warning content-count']],
    [mapOf(';E=AA'), ['error invalid-vlq 2:2']],
    [mapOf('AAAg'), ['error invalid-vlq 1:0']],
    [mapOf('ggggggE'), ['error invalid-vlq 1:0']],
    [mapOf('AA'), ['error invalid-segment 1:0']],
    [mapOf('AAAA,'), ['error invalid-segment 1:0']],
    [mapOf('AAAAAA'), ['error invalid-segment 1:0']],
    [mapOf('ACAA'), ['error out-of-range 1:0']],
    [mapOf('AADA'), ['error out-of-range 1:0']],
    [mapOf('AAAAC'), ['error out-of-range 1:0']],
    [{ version: 3, sections: [section(0, 0), section(0, 4)] }, ['error section-order 1:4']],
    [{ version: 3, sections: [section(-1, 0)] }, ['error invalid-sections']],
    [{ version: 3, sections: [section(2 ** 31, 0)] }, ['warning too-large']],
  ])('case %#', (map, expected) => {
    expect(summary(validate(map))).toEqual(expected)
  })
})

describe('check', () => {
  test.each([
    ['AAAAA,KAAK', []],
    ['AAAA;;AAAA', ['error generated-beyond-file 3:0']],
    ['UAAA', ['error generated-beyond-line 1:10']],
    ['AACA', ['error original-beyond-file 1:0']],
    ['AAAU', ['error original-beyond-line 1:0']],
    ['AAAQA', ['warning name-mismatch 1:0']],
    ['CAAC', ['warning generated-inside-word 1:1', 'warning original-inside-word 1:1']],
    ['AAAA,AAAA', ['warning duplicate 1:0']],
  ])('%s', (mappings, expected) => {
    expect(summary(check('total + 1\n', mapOf(mappings, { sourcesContent: ['total + 1'] })))).toEqual(expected)
  })

  test('lists only so many problems of a kind, and fails a map too large to read', () => {
    expect(check('', mapOf(';A'.repeat(5000)))).toHaveLength(101)
    expect(summary(check('', { version: 3, sections: [section(2 ** 31, 0)] }))).toEqual(['error too-large'])
  })

  test("finds an error in astring's map under mid-chunk line ends", () => {
    const sourceMap = new SourceMapGenerator({ file: 'in.js' })
    const generator = { ...astring.GENERATOR, EmptyStatement: (_, state) => state.write('\n;') }
    const code = astring.generate(parse('; first + second'), { sourceMap, generator })
    expect(summary(errorsIn(code, sourceMap.toJSON()))).toContain('error generated-beyond-line 2:8')
  })
})

describe('renderText', () => {
  test('draws each mapping under its code', () => {
    expect(renderText('\ttotal + 1\nnone\n', mapOf('CAAAA,MAAO,E,a;;;AAAA')).split('\n')).toEqual([
      '1 | \ttotal + 1',
      '  | \t^~~~~ in.js:1:0 total',
      '  | \t      ^ in.js:1:7',
      '  | \t        ^ unmapped',
      '  | \t         ^ unmapped (from column 22, beyond the line)',
      '2 | none',
      '  | in.js:1:7 (from 4:0, beyond the code)',
    ])
  })

  test('escapes what would command a terminal or reorder its text, and keeps the carets in place', () => {
    const map = mapOf('AAAA,KAAAA', { sources: ['\u001b[2J'], names: ['\u009b\n'] })
    expect(renderText('"\u202e"+ a', map).split('\n')).toEqual([
      String.raw`1 | "\u202e"+ a`,
      String.raw`  | ^~~~~~~~~ \u001b[2J:1:0`,
      String.raw`  |           ^ \u001b[2J:1:0 \u009b\u000a`,
    ])
  })

  test('keeps a long line narrow, and loses none of it', () => {
    const { code, map } = print(parse('a;'.repeat(500)), { source: new Source('in.js', 'a;'.repeat(500)), lineEnd: '' })
    const rows = renderText(code, map).split('\n')
    expect(Math.max(...rows.map((row) => row.length))).toBeLessThan(130)
    expect(rows.filter((row) => row.includes('^'))).toHaveLength(500)
    expect(
      rows
        .filter((row) => !row.includes('^'))
        .map((row) => row.slice(4))
        .join(''),
    ).toBe(code)
  })
})

test.each([renderText, renderHtml])('%o refuses an unknown option', (render) => {
  expect(() => render('', mapOf(''), { lineEnds: 'css' })).toThrow('there is no option "lineEnds"')
})

test('the reader survives mutations of valid maps, and reads all that validate', () => {
  const { code, map } = reprint(
    readFixture('syntax.js')
      .split('\n')
      .slice(0, 3)
      .join('\n')
      .replace(/^\/\/.*/, ''),
  )
  const originals = [map, { version: 3, sections: [section(0, 0, map), section(9, 2)] }].map((each) =>
    JSON.stringify(each),
  )
  const junk = fc.constantFrom(...'",;:{}[]gA/+9-', '', 'null', '1e99', 'ggggggg', '//////', '"sections":[],')
  const edits = fc.array(fc.tuple(fc.noBias(fc.nat(2000)), fc.nat(3), junk), { minLength: 1, maxLength: 3 })
  let readable = 0
  fc.assert(
    fc.property(fc.constantFrom(...originals), edits, (original, changes) => {
      const text = changes.reduce(
        (json, [index, cut, put]) => json.slice(0, index % json.length) + put + json.slice((index % json.length) + cut),
        original,
      )
      expect(renderHtml(code, text)).toContain('</html>')
      try {
        new Writer({ sink: new ListSink() }).append(readFragment(code, text))
        renderText(code, text)
        readable++
      } catch (error) {
        expect(error.message).toMatch(/^cannot read the source map/)
        expect(validate(text)).not.toEqual([])
      }
    }),
    { seed: 6, numRuns: 3000 },
  )
  expect(readable).toBeGreaterThan(300)
})
