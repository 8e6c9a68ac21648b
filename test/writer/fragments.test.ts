import { parse } from 'acorn'
import fc from 'fast-check'
import { code, join, readFragment, Source, Writer } from 'mapwright'
import { SourceMapConsumer } from 'source-map-js'
import { describe, expect, test } from 'vitest'
import { withFragments, withSourceNode } from '../../docs/examples/source-node-port.js'
import { BATCH, LONGEST_ROPE } from '../../src/writer/text-buffer.js'
import { node, setup } from '../support/writers.js'

const A = node(5, 4)
const B = node(9, 1)

function render(fragment, options) {
  const writer = new Writer(options)
  writer.append(fragment)
  return writer.toString()
}

const block = (body) => code`
  {
    ${body}
  }`

describe('code', () => {
  test('can be appended to any writer, any number of times', () => {
    const fragment = code.from(A)`f(${code.from(B)`${'x'}`}, ${0})`
    for (const { writer, told } of [setup(), setup()]) {
      writer.template`${fragment};${fragment}`
      expect(writer.toString()).toBe('f(x, 0);f(x, 0)')
      expect(told().join()).toBe('1:0 > 5:4,1:2 > 9:1,1:3 > 5:4,1:7 > none,1:8 > 5:4,1:10 > 9:1,1:11 > 5:4')
    }
  })

  test('is indented like the line on which it lands, however that was indented', () => {
    expect(render(block(code`if (a) ${block('b')}`))).toBe('{\n  if (a) {\n    b\n  }\n}')
    expect(render(code`\t\ta = ${block('b')}`)).toBe('\t\ta = {\n\t\t  b\n\t\t}')
    expect(render(code`${code`a\n  .b(`}${block('c')})`)).toBe('a\n  .b({\n    c\n  })')
    expect(render(code`   ${(writer) => writer.template`a\nb`}`)).toBe('   a\n   b')
    expect(render(block('a'), { lineEnd: '\r\n', indent: '\t', indentLevel: 1 })).toBe('{\r\n\t  a\r\n\t}')
  })

  test.each([0, BATCH - 12, LONGEST_ROPE - 12])(
    'finds that indentation on either side of a full buffer, after %d',
    (length) => {
      for (let more = 0; more < 16; more++) {
        for (const line of ['a', 'a'.repeat(BATCH + 1)]) {
          const writer = new Writer()
          if (length < BATCH) writer.write('x'.repeat(LONGEST_ROPE + 1))
          for (const chunk of ['x'.repeat(length + more), '\n', ' ', '\t', '  ', line]) writer.write(chunk)
          writer.append(code`(\n)`)
          expect(writer.toString().slice(-8)).toBe('a(\n \t  )')
        }
      }
    },
  )

  test('leaves the lines of a string or a span as they are', () => {
    expect(render(block(['`a\nb`', new Source('in', 'c\nd').span(0, 3)]))).toBe('{\n  `a\nb`c\nd\n}')
  })

  test("after a function, a fork or mapped code, text is the fragment's again", () => {
    const { writer, told } = setup()
    const fork = writer.fork()
    fork.write('b', B)
    const mapped = readFragment('c', { version: 3, sources: ['lib'], mappings: 'AAAA' })
    writer.append(code.from(A)`${(given) => given.write('a', B)},${fork},${mapped},`)
    expect(told().join()).toBe('1:0 > 9:1,1:1 > 5:4,1:2 > 9:1,1:3 > 5:4,1:4 > lib 1:0,1:5 > 5:4')
  })

  test.each([[join([])], [code``], [code.from(B)`${''}`], [() => {}]])(
    'keeps its name past an empty value: %#',
    (empty) => {
      for (const start of [empty, code`${empty}f`]) {
        const { writer, told } = setup()
        writer.append(code.from({ ...A, name: 'n' })`${start}${empty}()`)
        expect(told().filter((mapping) => mapping.endsWith(' n'))).toEqual(['1:0 > 5:4 n'])
      }
    },
  )

  test('code.from(null) comes from nowhere', () => {
    const { writer, told } = setup()
    writer.append(code.from(A)`a${code.from(null)`b`}c`)
    expect(told()).toEqual(['1:0 > 5:4', '1:1 > none', '1:2 > 5:4'])
  })

  test('may be empty', () => {
    expect(
      render(
        code`${code``}${code`
`}${join([])}${[]}${[[], null]}${code`${undefined}`}`,
      ),
    ).toBe('')
  })

  test('streams in batches', () => {
    const batches = []
    const writer = new Writer({ output: { write: (text) => batches.push(text) } })
    for (let i = 0; i < 10_000; i++) writer.append(code`f(${block('a')})\n\n`)
    expect(writer.toString().length).toBeLessThan(20_000)
    writer.flush()
    expect(batches.join('')).toBe('f({\n  a\n})\n\n'.repeat(10_000))
  })

  test('an error in a function leaves origin and indentation as they were', () => {
    const { writer, w, told } = setup()
    expect(() => writer.append(code.from(A)`${block(() => w(1))}`)).toThrow('code must be a string')
    writer.newline()
    w('a')
    expect([writer.toString(), told()]).toEqual(['{\n\na', ['1:0 > 5:4', '3:0 > none']])
  })

  test.each([
    [() => code`${A}`, /a template value must be .* but got an object \(type, loc\)/],
    [() => code`${true}`, /but got true/],
    [() => code`${new Writer()}`, /a template value must be/],
    [() => join(['a', {}]), /a template value must be/],
    [() => render(code`${[[{}]]}`), /a template value must be/],
    [() => [code`a`, code`b`].join(), /a fragment is not a string/],
    [() => code('a'), /must be a tag/],
    [() => code.from(undefined), 'origin must be a Span, a node or null, but got undefined'],
    [() => code.from`a`, /origin must be a Span, a node or null/],
    [() => join('ab'), /items must be an array/],
    [() => join([], code`,`), /separator must be a string/],
  ])('%s is an error', (call, message) => {
    expect(call).toThrow(message)
  })
})

describe('join', () => {
  test('skips null, undefined and false, and nothing else', () => {
    expect(render(join([null, 0, false, '', undefined, ['a', 'b'], null], ','))).toBe('0,,ab')
    expect(render(join(new Set(['a', 'b']).values()))).toBe('ab')
  })

  test('a line end in the separator is a newline()', () => {
    expect(render(block(join(['a', 'b'], ';\n\r\n')), { lineEnd: '\r' })).toBe('{\r  a;\r\r  b\r}')
  })

  test('takes a long list, and any number of separators', () => {
    const numbers = Array.from({ length: 200_000 }, (_, index) => index)
    expect(render(join(numbers, ','))).toBe(numbers.join())
    for (const each of numbers.slice(0, 100)) expect(render(join(['a', 'b'], `${each}`))).toBe(`a${each}b`)
  })
})

describe('nesting', () => {
  const nest = (levels, wrap) => Array.from({ length: levels }).reduce(wrap, 'x')

  test.each([
    ['directly', (inner) => code.from(A)`(${inner})`],
    ['through joins and arrays', (inner) => code.from(A)`(${[join([[inner]], ',')]})`],
  ])('2,000 levels work %s, and 100,000 are refused', (_, wrap) => {
    const { writer, told } = setup()
    writer.append(nest(2000, wrap))
    expect(writer.toString()).toBe(`${'('.repeat(2000)}x${')'.repeat(2000)}`)
    expect(told().at(-1)).toBe('1:4000 > 5:4')
    expect(() => writer.append(nest(100_000, wrap))).toThrow(/nested too deep: the limit is 2500 levels/)
  })

  test('2,000 levels of blocks are indented', () => {
    const lines = render(nest(2000, block)).split('\n')
    expect([lines.length, lines[2000], lines[3999]]).toEqual([4001, `${'  '.repeat(2000)}x`, '  }'])
  })

  test('a fragment may be used in many places', () => {
    const items = ['a']
    expect(render(nest(10, (inner) => join([inner, inner]))).length).toBe(1024)
    expect(render(join([items, [items, join(items)]]))).toBe('aaa')
  })

  test.each([
    ['an array', (items) => items],
    ['a template', (items) => code`(${items})`],
    ['a join', (items) => join([[join(items, ',')]])],
    ['a function', (items) => (writer) => writer.append(join(items.slice(-1)))],
  ])('a cycle through %s is an error, and the writer goes on', (_, wrap) => {
    const items = Array(10_000).fill('a')
    items.push(wrap(items))
    const { writer, w, told } = setup()
    expect(() => writer.append(code.from(A)`${block(items)}`)).toThrow(/the fragment is cyclic/)
    expect(writer.offset).toBeLessThan(100_000)
    writer.newline()
    w('z')
    expect(told().at(-1)).toBe(`${writer.line}:0 > none`)
  })
})

test("the example's port gives SourceNode's text, and the same origin for each character of it", () => {
  const { statements } = fc.letrec((tie) => ({
    expression: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom('a', 'é', '1', '"😀"'),
      fc.tuple(tie('expression'), tie('expression')).map(([left, right]) => `(${left} +\r\n${right})`),
      fc.array(tie('expression'), { maxLength: 3 }).map((list) => `f(${list})`),
    ),
    statement: fc.oneof(
      { maxDepth: 3 },
      tie('expression').map((value) => `return ${value};`),
      fc.tuple(tie('expression'), tie('statements')).map(([test, body]) => `if (${test}) {${body}}`),
    ),
    statements: fc.array(tie('statement'), { minLength: 1, maxLength: 3 }).map((list) => list.join('\n')),
  }))
  fc.assert(
    fc.property(statements, (body) => {
      const tree = parse(`function f() {${body}}`, { ecmaVersion: 'latest', locations: true })
      const [theirs, ours] = [withSourceNode, withFragments].map((generate) => {
        const { code, map } = generate(tree, 'in')
        const reader = new SourceMapConsumer(map)
        const origins = code
          .split('\n')
          .flatMap((text, index) =>
            [...text.matchAll(/\S/g)].map(({ index: column }) =>
              reader.originalPositionFor({ line: index + 1, column }),
            ),
          )
        return { code, origins }
      })
      expect(ours).toEqual(theirs)
    }),
    { seed: 3, numRuns: 60 },
  )
})
