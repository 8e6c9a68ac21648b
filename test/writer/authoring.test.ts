import { readFragment, Source, Writer } from 'mapwright'
import { State } from 'mapwright/astring'
import { SourceMapGenerator } from 'source-map-js'
import { describe, expect, test } from 'vitest'
import { at } from '../support/oracles.js'
import { node, setup } from '../support/writers.js'

const A = node(5, 4)
const B = node(9, 1)

describe('indentation', () => {
  test('is lazy, takes no mapping, and leaves written text alone', () => {
    const { writer, w, told } = setup()
    writer.mark(A)
    writer.newline()
    writer.newline()
    writer.indented(() => {
      expect(`${at(writer)} ${writer.offset}`).toBe('3:2 4')
      w('`x\ny`')
      writer.newline()
    })
    w('}')
    expect([writer.toString(), told()]).toEqual(['\n\n  `x\ny`\n}', ['3:2 > 5:4']])
  })

  test('a lineEnd that ends no line leaves everything on line 1', () => {
    const { writer, w, told } = setup({ lineEnd: ' ', indent: '' })
    w('a')
    writer.mark(A)
    writer.newline()
    w('b')
    expect([writer.toString(), told()]).toEqual(['a b', ['1:2 > 5:4']])
  })

  test('indented and within recover from a body that throws', () => {
    const { writer, w, told } = setup()
    expect(() => writer.indented(() => writer.within(A, () => w(undefined)))).toThrow()
    writer.newline()
    w('a')
    expect([writer.toString(), told()]).toEqual(['\na', []])
  })
})

test('within maps each line, unless the line says otherwise', () => {
  const { writer, w, told } = setup()
  writer.within({ ...A, name: 'n' }, () => {
    w('a\nb')
    writer.within(B, () => w('c'))
    w('d')
    w('e', B)
    w('f', {})
    writer.indented(() => {
      writer.newline()
      w('g')
    })
  })
  w('h')
  expect(told().join()).toBe('1:0 > 5:4 n,2:0 > 5:4,2:1 > 9:1,2:2 > 5:4,2:3 > 9:1,2:4 > 5:4,3:2 > 5:4,3:3 > none')
})

describe('template', () => {
  const render = (body, options) => {
    const writer = new Writer(options)
    body(writer)
    return writer.toString()
  }

  test('drops outer blank lines and common indentation, and ends lines with newline()', () => {
    const code = render(
      (writer) => writer.template`
        if (${'a'}) {
          ${1}${null}${undefined}${false}${[2, [', ', 0]]}

          ${null}
          ${'`x\ny`'}
        }
      `,
      { lineEnd: '\r\n', indent: '\t', indentLevel: 1 },
    )
    expect(code).toBe('if (a) {\r\n\t  12, 0\r\n\r\n\r\n\t  `x\ny`\r\n\t}')
  })

  test("a function's new lines are indented like the line that it stands on", () => {
    const code = render((writer) => {
      const inner = () => writer.template`
        b {
          ${() => writer.indented(() => writer.template`c\nd`)}
        }`
      writer.template`
        a {
            x = ${inner}
        }`
    })
    expect(code).toBe('a {\n    x = b {\n        c\n        d\n    }\n}')
  })

  test('a template of one line keeps its spaces', () => {
    expect(render((writer) => writer.template` = ${1} `)).toBe(' = 1 ')
  })

  test('copies spans and appends fragments', () => {
    const { writer, told } = setup()
    const fork = writer.fork()
    fork.write('f', B)
    writer.within(
      A,
      () => writer.template`
      (
        ${new Source('in', ' x').span(1, 2)}, ${fork}
      )`,
    )
    expect(writer.toString()).toBe('(\n  x, f\n)')
    expect(told()).toEqual(['1:0 > 5:4', '2:2 > 1:1', '2:3 > 5:4', '2:5 > 9:1', '3:0 > 5:4'])
  })
})

describe('copy', () => {
  const source = new Source('in', '\n\n\n\n\n\n    a\nb')

  test('a later line maps to its column 0', () => {
    const { writer, w, told } = setup()
    writer.copy(source.span(10, 13, 'a'))
    w(';')
    expect(told()).toEqual(['1:0 > 7:4 a', '2:0 > 8:0', '2:1 > none'])
  })

  test.each([
    ['tokens', '1:0 1:4 1:5 1:7 3:0 3:1 4:0'],
    ['lines', '1:0 3:0 4:0'],
  ])('maps %s', (detail, positions) => {
    const { writer, told } = setup()
    const text = '$é1 +😀=\r\n\r c\u2028d'
    writer.copy(new Source('in', text).span(0, text.length), detail)
    expect(writer.toString()).toBe(text)
    expect(told()).toEqual(positions.split(' ').map((position) => `${position} > ${position}`))
  })

  test('maps the lines of both sides where they disagree', () => {
    const { writer, told } = setup({ lineTerminators: 'css' })
    writer.copy(new Source('in', 'a\fb\u2028c').span(0, 5), 'lines')
    expect(told()).toEqual(['1:0 > 1:0', '2:0 > 1:2', '2:2 > 2:0'])
  })
})

describe('fork', () => {
  test('costs the parent nothing until it is appended, and can be appended again', () => {
    const { writer, w, told } = setup({ indentLevel: 1 })
    const fork = writer.fork()
    fork.write('a', A)
    fork.newline()
    fork.write('b', B)
    expect([writer.toString(), told(), at(fork)]).toEqual(['', [], '2:3'])
    w('= ')
    writer.append(fork)
    writer.append(fork)
    expect(writer.toString()).toBe('= a\n  ba\n  b')
    expect(told()).toEqual(['1:2 > 5:4', '2:2 > 9:1', '2:3 > 5:4', '3:2 > 9:1'])
  })

  test('CR and LF that meet at either joint are one line end', () => {
    const { writer, w, told } = setup()
    const fork = writer.fork()
    fork.write('\na\r', A)
    w('\r')
    writer.append(fork)
    w('\nb', B)
    expect(told()).toEqual(['2:0 > 5:4', '3:0 > 9:1'])
  })

  test("a State's fork is a State, with the generator's own fields", () => {
    const state = Object.assign(new State({ comments: true, startingIndentLevel: 2 }), { mine: [] })
    expect(state.fork()).toBeInstanceOf(State)
    expect(state.fork()).toMatchObject({ writeComments: true, indentLevel: 2, mine: [] })
  })
})

describe('readFragment', () => {
  const generator = new SourceMapGenerator()
  for (const [line, column] of [
    [1, 1],
    [1, 3],
    [1, 9],
    [2, 0],
    [7, 0],
  ]) {
    generator.addMapping({
      generated: { line, column },
      original: { line: 10 * line, column },
      source: 'lib',
      name: 'n',
    })
  }

  test.each([generator.toJSON(), generator.toString()])('embeds code at any line and column', (map) => {
    const { writer, w, told } = setup()
    w('\nab', A)
    writer.append(readFragment('(x)\ny', map))
    w(';')
    expect(told()).toEqual(['2:0 > 5:4', '2:2 > none', '2:3 > lib 10:1 n', '3:0 > lib 20:0 n', '3:1 > none'])
  })

  test('a section ends the mapping before it', () => {
    const { writer, told } = setup()
    const section = (column, source, mappings) => ({
      offset: { line: 0, column },
      map: { version: 3, sources: [source], mappings },
    })
    writer.append(readFragment('abcd', { version: 3, sections: [section(0, 'x', 'AAAA'), section(2, 'y', 'CAAA')] }))
    expect(told()).toEqual(['1:0 > x 1:0', '1:2 > none', '1:3 > y 1:0'])
  })

  test('a bad map is an error that gives the cause', () => {
    expect(() => readFragment('a', { version: 3, sources: [], mappings: 'A!' })).toThrow(/mappings/)
  })
})
