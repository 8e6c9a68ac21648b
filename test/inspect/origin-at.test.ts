import MagicString from 'magic-string'
import { code, originAt, print, Source } from 'mapwright'
import { describe, expect, test } from 'vitest'
import { find } from '../support/oracles.js'

const schema = new Source('schema.txt', 'größe: Int\n名前: Text\n')
const spanOf = (word) => schema.span(schema.text.indexOf(word), schema.text.indexOf(word) + word.length, word)
const printed = print(code`package a\n/* é😀 */ var ${spanOf('größe')} ${spanOf('Int')}; var b ${spanOf('Text')}`)
const output = new Source('out.go', printed.code, { map: printed.map })
const placeOf = (point) => point && `${point.source.name}:${point.line}:${point.column}`

describe('originAt', () => {
  test('gives the place, the name and the text of the origin, anywhere in a token', () => {
    for (const place of ['‸Int', 'In‸t']) {
      const point = originAt(output, find(output.text, place))
      expect(point).toMatchObject({
        line: 1,
        column: 7,
        name: 'Int',
        source: { name: 'schema.txt', text: schema.text },
      })
    }
  })

  test('gives nothing for unmapped text', () => {
    for (const place of ['package', 'é', 'var b']) expect(originAt(output, find(output.text, place))).toBeUndefined()
  })

  test.each([
    ['utf8', (text) => Buffer.byteLength(text)],
    ['codepoint', (text) => [...text].length],
  ])('takes a column in %s', (unit, lengthOf) => {
    const [before] = output.line(2).text.split('Int')
    const at = (step) => placeOf(originAt(output, { line: 2, column: lengthOf(before) + step }, unit))
    expect([-2, -1, 0, 2, 3].map(at)).toEqual([
      'schema.txt:1:0',
      undefined,
      'schema.txt:1:7',
      'schema.txt:1:7',
      undefined,
    ])
  })

  test('follows kept text through a coarse map', () => {
    const edited = new MagicString('let a = first + second').prepend('// top\n')
    const map = edited.generateMap({ source: 'in.js', includeContent: true }).toString()
    const source = new Source('lib/out.js', edited.toString(), { map })
    expect(placeOf(originAt(source, find(source.text, 'sec‸ond')))).toBe('lib/in.js:1:16')
  })

  test('counts the lines of an original as its map does', () => {
    const original = new Source('in.py', '# a\u2028b\nrun()', { lineTerminators: 'lsp', ignore: true })
    const { code, map } = print(original.span(6, 9))
    const point = originAt(new Source('out', code, { map }), { line: 1, column: 0 })
    expect(point.source.ignore).toBe(true)
    expect(point.source.text).toBe(original.text)
    const later = print(original.span(9, 11))
    const frame = originAt(new Source('out', later.code, { map: later.map }), { line: 1, column: 0 }).frame()
    expect(frame).toBe('2 | run()\n  |    ^')
  })

  test('needs no text for a column in UTF-16', () => {
    const bare = new Source('out.go', undefined, { map: printed.map })
    expect(placeOf(originAt(bare, find(output.text, 'Int')))).toBe('schema.txt:1:7')
    expect(() => originAt(bare, { line: 1, column: 0 }, 'utf8')).toThrow(/the text of out.go must be known/)
    expect(() => originAt(bare, { line: 0, column: 0 })).toThrow(/line must be/)
  })

  test.each([
    [() => originAt(printed, { line: 1, column: 0 }), /source must be a Source/],
    [() => originAt(schema, { line: 1, column: 0 }), /schema.txt has no map.*\{ map \}/],
    [() => originAt(new Source('a', 'a', { map: '{' }), { line: 1, column: 0 }), /source map of a: .*JSON/],
    [() => originAt(output, 4), /position must be an object/],
    [() => originAt(output, { line: 3, column: 0 }), /line in out.go must be a whole number from 1 to 2, but got 3/],
    [() => originAt(output, { line: 1, column: 10 }), /column in out.go must be a whole number from 0 to 9/],
    [() => originAt(output, { line: 1, column: 0 }, 'bytes'), /unit must be/],
  ])('%s is refused', (call, message) => expect(call).toThrow(message))
})

describe("a point's frame", () => {
  test.each([
    ['\ta ‸b', '\t  ^'],
    ['größe ‸b', '      ^'],
    ['名前 ‸b', '     ^'],
    ['e\u0301😀𝑥 ‸b', '     ^'],
    ['\ufeff‸b', '^'],
    ['ab‸', '  ^'],
  ])('has its caret under the point of %j on a terminal', (marked, carets) => {
    const text = marked.replace('‸', '')
    expect(new Source('in', text).at(1, marked.indexOf('‸')).frame()).toBe(`1 | ${text}\n  | ${carets}`)
  })

  test('needs a text that has the point', () => {
    expect(() => new Source('in').at(1, 0).frame()).toThrow(/the text of in must be known/)
    expect(() => schema.at(9, 0).frame()).toThrow(/line in schema.txt/)
  })
})
