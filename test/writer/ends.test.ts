// `markEnd` and `code.block`.

import { code, ListSink, print, Source, Writer } from 'mapwright'
import { describe, expect, test } from 'vitest'
import { decode } from '../support/oracles.js'
import { brief, setup } from '../support/writers.js'

const loc = (line, column, endLine, endColumn) => ({
  loc: { start: { line, column }, end: { line: endLine, column: endColumn } },
})

function endOf(origin, options) {
  const { writer, w, told } = setup(options)
  writer.markEnd(origin)
  w('x')
  return told().join().replace('1:0 > ', '')
}

describe('markEnd', () => {
  test.each([
    ['f(a)', '1:3'],
    ['a + total', '1:4'],
    ['do\r\n  x\r\nend  \r\n', '3:0'],
    ['a $𠮷é_1', '1:2'],
    ['a😀', '1:1'],
    ['word', '1:0'],
    [' \n ', '1:0'],
  ])('finds the last token of %j, in a span, a node and by locate', (text, expected) => {
    const source = new Source('in', `${text}tail`)
    const { length } = text
    const span = source.span(0, length, 'name')
    const origins = [span, { start: 0, end: length, name: 'name' }, { range: [0, length] }, { loc: span.loc }]
    for (const origin of origins) expect(endOf(origin, { source })).toBe(expected)
    expect(endOf({ length }, { source, locate: (node) => [0, node.length] })).toBe(expected)
  })

  test('stays inside an origin that starts within a word', () => {
    expect(endOf(new Source('in', 'prefix').span(3, 6))).toBe('1:3')
  })

  test('with no text, is the character before the end', () => {
    expect([loc(2, 4, 5, 3), loc(2, 4, 5, 0), loc(2, 4, 3, 0)].map((node) => endOf(node))).toEqual([
      '5:2',
      '4:0',
      '2:4',
    ])
  })

  test('with no end, maps to the start, with no name', () => {
    const source = new Source('in', 'a b')
    const origins = [source.span(2, 2, 'n'), source.at(1, 2, 'n'), { start: 2, name: 'n' }]
    for (const origin of origins) expect(endOf(origin, { source })).toBe('1:2')
    for (const node of [{ loc: { start: { line: 1, column: 2 } } }, loc(1, 2, 1, 2), loc(1, 2, 0, 9)]) {
      expect(endOf(node)).toBe('1:2')
    }
    expect([endOf(null), endOf({})]).toEqual(['', ''])
  })

  test.each([
    [1, {}, 'origin must be a Span or a node'],
    [{}, { strict: true }, 'an origin must be located'],
    [undefined, { strict: true }, 'origin must be a Span or a node'],
    [loc(1, 0, 1, 1), { source: undefined }, 'the source option must be'],
    [{ start: 9, end: 9 }, { source: new Source('in', 'a') }, 'offset in in must be'],
  ])('refuses %j as mark does, and the waiting mark stays', (origin, options, message) => {
    const sink = new ListSink()
    const writer = new Writer({ sink, source: 'in', ...options })
    writer.mark(new Source('in').at(3, 1))
    for (const method of ['mark', 'markEnd']) expect(() => writer[method](origin)).toThrow(message)
    writer.write('x')
    expect(brief(sink)).toEqual(['1:0 > 3:1'])
  })
})

describe('code.block', () => {
  const source = new Source('in', 'def f\n  x\nend')
  const def = source.span(0, 13)
  const block = code.block(def)
  const x = source.span(8, 9)

  /** The code, with `‸` before each mapping to the origin's last token. */
  function marked(fragment) {
    const result = print(fragment)
    const lines = result.code.split('\n')
    for (const { generatedLine, generatedColumn, originalLine } of decode(result.map).reverse()) {
      const line = lines[generatedLine - 1]
      if (originalLine === 3)
        lines[generatedLine - 1] = `${line.slice(0, generatedColumn)}‸${line.slice(generatedColumn)}`
    }
    return lines.join('\n')
  }

  test.each([
    [block`function f() {\n  ${x}\n}`, 'function f() {\n  x\n‸}'],
    [block`f(${x});`, 'f(x‸);'],
    [block`f([a(), b ] ) ,`, 'f([a(), b ‸] ) ,'],
    [block`f({\n  a: [\n    ${x},\n\n  ],\n})\n`, 'f({\n  a: [\n    x‸,\n\n  ‸],\n‸})\n'],
    [block`if ${x} then\n  y\nend`, 'if x then\n  y\n‸end'],
    [block`begin ${x} fin_é.`, 'begin x ‸fin_é.'],
    [block`<p>${x}</p>`, '<p>x</p‸>'],
    [block`return ${x}`, 'return x'],
    [block`${'(a)'}`, '(a)'],
    [block``, ''],
    [code.block(null)`f()`, 'f()'],
  ])('maps only the end of its own text there: %#', (fragment, expected) => {
    expect(marked(fragment)).toBe(expected)
  })

  test('is indented as any fragment, and text after it is that of the fragment around', () => {
    const { writer, told } = setup()
    writer.append(code.from(x)`  (${block`{\n  a\n}`})`)
    expect(writer.toString()).toBe('  ({\n    a\n  })')
    expect(told().slice(-2)).toEqual(['3:2 > 3:0', '3:3 > 2:2'])
  })

  test('refuses what code.from does', () => {
    expect(() => code.block(undefined)).toThrow('origin must be a Span, a node or null, but got undefined')
    expect(() => code.block`a`).toThrow('origin must be a Span, a node or null')
    expect(() => print(code.block({})`a()`, { strict: true })).toThrow('an origin must be located')
  })
})
