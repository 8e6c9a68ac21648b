import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { code, Source, Writer } from 'mapwright'
import { describe, expect, test } from 'vitest'
import { ROOT, runNode } from '../support/folders.js'
import { node, setup } from '../support/writers.js'

const source = new Source('in', 'ab\r\ncd\ne')
const other = new Source('other', '\n x')
const locate = ({ at }) => at

describe('locate', () => {
  test.each([
    ['a start', [5], '2:1'],
    ['a start, an end and a name', [4, 6, 'cd'], '2:0 cd'],
    ['the end of the text', [8, 8], '3:1'],
    ['a span of another source', other.span(2, 3, 'x'), 'other 2:1 x'],
    ['null', null, 'none'],
    ['undefined', undefined, 'none'],
  ])("may give %s, and no field is read as ESTree's", (_, at, expected) => {
    const origin = { ...node(9, 9), start: 1, range: [1, 2], name: 'wrong', at }
    for (const call of [
      (writer) => writer.write('x', origin),
      (writer) => writer.within(origin, () => writer.write('x')),
      (writer) => writer.append(code.from(origin)`x`),
      (writer) => {
        const fork = writer.fork()
        fork.mark(origin)
        fork.write('x')
        writer.append(fork)
      },
    ]) {
      const { writer, w, told } = setup({ source, locate })
      w('a', source.span(0))
      call(writer)
      expect(told()).toEqual(['1:0 > 1:0', `1:1 > ${expected}`])
    }
  })

  test('its end says which lines a chunk maps to', () => {
    const { w, told } = setup({ source, locate })
    w(source.text.slice(1, 5), { at: [1, 5], loc: node(1, 0, {}, 7).loc })
    expect(told()).toEqual(['1:0 > 1:1', '2:0 > 2:0'])
  })

  test('is not called with no sink', () => {
    const writer = new Writer({ locate: () => expect.unreachable() })
    writer.within({}, () => writer.write('a', {}))
    expect(writer.toString()).toBe('a')
  })

  test.each([
    [{ source }, 3, 'the result of locate must be [start, end, name], a Span or null, but got 3'],
    [{ source }, [9], "locate's start must be a whole number from 0 to 8, but got 9"],
    [{ source }, [1, 9], "locate's end must be a whole number from 1 to 8, but got 9"],
    [{ source }, [], /start must be .* but got undefined/],
    [{ source }, [3, 2], /end must be a whole number from 3/],
    [{ source }, [0, 1, {}], /name must be a string/],
    [{ source: 'in' }, [0], /the source option must be a Source with text/],
  ])('a wrong result is an error, and nothing is written: %#', (options, at, message) => {
    const { writer, w, told } = setup({ ...options, locate })
    expect(() => w('x', { at })).toThrow(message)
    expect([writer.toString(), told()]).toEqual(['', []])
  })

  test("the types take only that parser's nodes, and spans", () => {
    const file = 'fixtures/typed-locate.ts'
    expect(readFileSync(join(ROOT, file), 'utf8')).toContain('@ts-expect-error')
    const flags = '--ignoreConfig --noEmit --strict --skipLibCheck --module nodenext --types node'.split(' ')
    expect(runNode(['node_modules/typescript7/bin/tsc', ...flags, file])).toMatchObject({ status: 0, stdout: '' })
  })
})

describe('strict', () => {
  const UNLOCATED = /an origin must be located/

  test.each([
    ['a write with no location', (writer) => writer.write('x', {}), UNLOCATED],
    ['a mark with none', (writer) => writer.mark({ start: -1 }), UNLOCATED],
    ['a mark of undefined', (writer) => writer.mark(undefined), /origin must be a Span or a node/],
    ['a within with none', (writer) => writer.within({}, () => {}), UNLOCATED],
    ['a fragment with none', (writer) => writer.append(code.from({})`x`), UNLOCATED],
  ])('%s is a TypeError, also in a fork and with no sink, and passes without strict', (_, call, message) => {
    const { writer } = setup({ source, strict: true })
    for (const each of [writer, writer.fork(), new Writer({ source, strict: true })]) {
      expect(() => call(each)).toThrow(TypeError)
      expect(() => call(each)).toThrow(message)
    }
    expect(() => call(setup({ source }).writer)).not.toThrow()
  })

  test('allows null, no origin, and results that are no code', () => {
    const { writer, told } = setup({ source, strict: true })
    const fork = writer.fork()
    fork.write('a', source.span(0))
    fork.write('b', null)
    fork.mark(null)
    fork.template`c${() => [].push(1)}${() => fork}${() => [1].map(() => fork.write('d'))}`
    writer.append(fork)
    expect([writer.toString(), told()]).toEqual(['abcd', ['1:0 > 1:0', '1:2 > none']])
  })
})

test('within and indented return what their body returns', () => {
  const writer = new Writer()
  expect(writer.within(null, () => writer.indented(() => writer.indentLevel))).toBe(1)
})
