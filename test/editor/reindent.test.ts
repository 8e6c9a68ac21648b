import fc from 'fast-check'
import { code, Editor, join, print, reindent, Source, Writer } from 'mapwright'
import { SourceMapConsumer } from 'source-map-js'
import { describe, expect, test } from 'vitest'
import { find, recount } from '../support/oracles.js'
import { nodesOf, parse, readDependency } from '../support/trees.js'

const textOf = (value, options) => print(value, options).code
const whole = (text, name = 'in') => new Source(name, text).span(0, text.length)
const block = (body) => code`
  if x:
      ${body}
  done`

function spanOf(text, part) {
  return new Source('in', text).span(text.indexOf(part), text.indexOf(part) + part.length)
}

describe('strings and spans', () => {
  test('a string gains the indentation of its line, keeps its line ends, and its empty lines stay empty', () => {
    expect(textOf(block(reindent('a\r\n\r\n  b\rc\u2028d')))).toBe('if x:\n    a\r\n\r\n      b\r    c\u2028d\ndone')
  })

  test('a span first loses the indentation of its first line, as far as a line has it', () => {
    const span = spanOf('\t\tx = f(\n\t\t\ta,\n\tb,\n\t\t\n  c)', 'f(\n\t\t\ta,\n\tb,\n\t\t\n  c)')
    expect(textOf(block(reindent(span)))).toBe('if x:\n    f(\n    \ta,\n    b,\n\n      c)\ndone')
  })

  test('a span of whole lines loses the indentation of the first too', () => {
    const span = spanOf('def f():\n  a\n  b\n', '  a\n  b\n')
    expect(textOf(block([reindent(span), 'c']))).toBe('if x:\n    a\n    b\n    c\ndone')
  })

  test('what is in a fragment is indented like its own line there, and nothing outside is touched', () => {
    const value = [reindent(block(join(['a\nb', whole('c\nd')], '\n'))), '\ne']
    expect(textOf(block(value))).toBe('if x:\n    if x:\n        a\n        b\n        c\n        d\n    done\ne\ndone')
  })

  test('two spans that meet keep their layout', () => {
    const source = new Source('in', 'a:\n  b c\n  d')
    expect(textOf(['\t', reindent([source.span(0, 6), source.span(6, 12)])])).toBe('\ta:\n\t  b c\n\t  d')
  })

  test('a function writes as it always does, but the fragments that it appends are reindented', () => {
    const value = (writer) => [writer.write('a\nb'), writer.newline(), writer.append(code`${'c\nd'}`)]
    expect(textOf(block(reindent(value)))).toBe('if x:\n    a\nb\n    c\n    d\ndone')
  })

  test('each line of a string has the origin of its fragment, and a span keeps its name', () => {
    const source = new Source('in', '\n  name\n  x')
    const result = print(block(reindent([code.from(source.at(7, 1))`${'p\nq'}`, ' ', source.span(3, 11, 'name')])))
    const reader = new SourceMapConsumer(result.map)
    const origins = ['p', 'q', 'name', ' ‸x\n'].map((text) => reader.originalPositionFor(find(result.code, text)))
    expect(origins.map(({ line, column, name }) => [line, column, name])).toEqual([
      [7, 1, null],
      [7, 1, null],
      [2, 2, 'name'],
      [3, 2, null],
    ])
  })

  test('2,000 levels take no stack', () => {
    const nested = Array.from({ length: 2000 }).reduce((inner) => reindent(['a\n', inner]), 'z')
    expect(textOf([' ', nested])).toBe(`${' a\n'.repeat(2000)} z`)
  })
})

describe('keep', () => {
  const text = '  f(`a\n  ${b}\n`,\n  c)'
  const source = new Source('in', text)
  const span = source.span(2, text.length)
  const [literal] = nodesOf(parse(text), ({ type }) => type === 'TemplateLiteral')
  const expected = '\tf(`a\n  ${b}\n`,\n\tc)'

  test.each([
    ['a node', [literal]],
    ["a template's pieces", literal.quasis],
    ['offsets', [[literal.start, literal.end]]],
    ['spans that overlap, beside one of another source', [source.span(5, 16), source.span(4, 9), whole(text, 'b')]],
  ])('may be %s', (_, keep) => {
    expect(textOf(['\t', reindent(span, { keep })])).toBe(expected)
    expect(textOf(['\t', reindent(new Editor(source).slice(span), { keep })])).toBe(expected)
    expect(textOf(['\t', reindent(code`${reindent(span)}`, { keep })])).toBe(expected)
  })

  test('is read by the locate of the writer, or of the editor', () => {
    const locate = ({ from, to }) => [from, to]
    const keep = [{ from: literal.start, to: literal.end }]
    expect(textOf(['\t', reindent(span, { keep })], { source, locate })).toBe(expected)
    expect(textOf(['\t', reindent(new Editor(source, { locate }).slice(span), { keep })])).toBe(expected)
  })

  test('holds for the strings of edits inside a target, and of its replacement, but not for those beside it', () => {
    const editor = new Editor(source)
    const value = ['\t', reindent(editor.slice(span), { keep: [literal] })]
    editor.insert(6, '\n  i')
    editor.before(literal, '\n  ')
    expect(textOf(value)).toBe('\tf(\n\t`a\n  i\n  ${b}\n`,\n\tc)')
    editor.replace(literal, '`\n  r`')
    expect(textOf(value)).toBe('\tf(\n\t`\n  r`,\n\tc)')
  })

  test.each([
    [() => reindent({}), /value must be a string/],
    [() => reindent('a', null), /options must be an object/],
    [() => reindent('a', { keep: literal }), /keep must be an array of targets/],
    [() => reindent('a', { keep: [1, 2] }), /each of keep must be a node, a Span or \[start, end\], but got 1/],
    [() => reindent('a', { keep: [null] }), /each of keep/],
    [() => reindent('a', { keep: [[1]] }), /each of keep/],
    [() => reindent('a', { keep: [[2, 1]] }), /an end in keep/],
    [() => reindent(span, { keep: [{ type: 'Built' }] }), /a node with a start and an end/],
    [() => reindent(new Editor(source).slice(), { keep: [[0, 99]] }), /end in in must be/],
  ])('%s is refused, and leaves the writer as it was', (make, message) => {
    const writer = new Writer()
    writer.write('  ')
    expect(() => writer.append(make())).toThrow(message)
    writer.append(code`${'a\nb'}`)
    expect(writer.toString()).toBe('  a\nb')
  })
})

describe('slices', () => {
  test('a fragment that an edit inserts at the start of a line leaves that line its place', () => {
    const editor = new Editor(new Source('in', '  a\n    b\n  c'))
    editor.insert(4, code`  x\n`)
    editor.before([8, 9], code`y\n`)
    expect(textOf(['\t', reindent(editor.slice([2, 13]))])).toBe('\ta\n\t  x\n\t  y\n\t  b\n\tc')
  })

  test('blocks that wrap each other each add a level', () => {
    const text = 'f(() => {\n  g(() => {\n    h()\n  })\n})'
    const editor = new Editor(new Source('in', text))
    for (const node of nodesOf(parse(text), ({ type }) => type === 'ExpressionStatement')) {
      editor.replace(node, code`{\n  ${reindent(editor.slice(node))}\n}`)
    }
    expect(editor.toString().split('\n')).toEqual([
      '{',
      '  f(() => {',
      '    {',
      '      g(() => {',
      '        {',
      '          h()',
      '        }',
      '      })',
      '    }',
      '  })',
      '}',
    ])
  })

  test('a cut inside itself is found through a reindent', () => {
    const editor = new Editor(new Source('in', 'abc'))
    editor.insert(1, reindent(editor.cut([0, 3])))
    expect(() => editor.toString()).toThrow(/itself/)
  })
})

/** Each word of the code that is also in the source, with the source's text at the place that it maps to. */
function wordsAndOrigins({ code, map }, text) {
  const reader = new SourceMapConsumer(map)
  const lines = text.split(/\r\n?|\n/)
  return [...code.matchAll(/w\d+|[{}]/g)].map(({ 0: word, index }) => {
    const { line, column } = reader.originalPositionFor(recount(code.slice(0, index)))
    return [word, lines[line - 1]?.slice(column).match(/^(w\d+|.)/)?.[0]]
  })
}

/** The rule, on plain text. */
function shifted(text, from, to) {
  return text.replace(/(?<=\n|\r(?!\n))[^\r\n]+/g, (line) => {
    let lost = 0
    while (lost < from.length && line[lost] === from[lost]) lost++
    return lost < line.length ? to + line.slice(lost) : ''
  })
}

test('random slices with edits, reindented at several levels, have the text of the rule and map to themselves', () => {
  const blanks = fc.constantFrom('', ' ', '  ', '    ', '\t', '\t\t', '\t ')
  const line = fc.tuple(blanks, fc.constantFrom('', 'w', 'w', 'w {', '} w w'), fc.constantFrom('\n', '\r\n', '\r'))
  const string = fc.constantFrom('+', '\n', '\r\n\t-', '\n  -\n\n ', '\n    ')
  const edit = fc.tuple(
    fc.constantFrom('before', 'after', 'replace', 'remove', 'move', 'array'),
    fc.nat(),
    fc.nat(),
    string,
  )
  const levels = fc.array(blanks, { minLength: 1, maxLength: 3 })
  fc.assert(
    fc.property(
      blanks,
      fc.array(line, { maxLength: 8 }),
      fc.array(edit, { maxLength: 5 }),
      levels,
      (from, lines, edits, levels) => {
        let count = 0
        const text = `${from}w\n${lines.flat().join('')}w`.replaceAll('w', () => `w${count++}`)
        const words = [...text.matchAll(/w\d+/g)].map(({ 0: word, index }) => [index, index + word.length]).slice(1)
        const editor = new Editor(new Source('in', `${text} `))
        editor.wrap([from.length, from.length + 2], '<', '>')
        for (const [method, first, second, value] of edits) {
          const word = words[first % words.length]
          if (method === 'array') editor.before(word, [value, value])
          else if (method !== 'move') editor[method](word, value)
          else {
            editor.wrap(word, '<', '>')
            editor.move(word, words[second % words.length][0])
          }
        }
        const slice = editor.slice([from.length, text.length + 1])
        const value = levels.reduceRight((inner, margin) => reindent(['|\n', margin, inner]), reindent(slice))
        // Each level's line is indented like the one before it, and then by its own margin.
        const heads = levels.map((_, index) => `|\n${levels.slice(0, index + 1).join('')}`).join('')
        const result = print(value)
        expect(result.code).toBe(heads + shifted(textOf(slice), from, levels.join('')))
        for (const [word, origin] of wordsAndOrigins(result, text)) expect(origin).toBe(word)
      },
    ),
    { seed: 5, numRuns: 1500 },
  )
})

const TEMPLATES = 'const a = `x\n  ${f(`\n\ty`,\n  1)}\n`\n\nfunction f() {\n\treturn tag`\n\n  z` + "\u2028"\n}\n'

test.each([
  ['templates', TEMPLATES],
  ['templates with CR LF', TEMPLATES.replaceAll('\n', '\r\n')],
  ['a real file', readDependency('jquery/dist/jquery.slim.js')],
])('%s, wrapped with its literals kept, parses to the same tree, and each name maps to itself', (_, text) => {
  const tree = parse(text)
  const keep = nodesOf(tree, ({ type }) => type === 'TemplateLiteral' || type === 'Literal')
  const editor = new Editor(new Source('in', text))
  const all = [0, text.length]
  editor.replace(all, code`function wrapper() {\n  if (1) {\n\t  ${reindent(editor.slice(all), { keep })}\n  }\n}`)
  const result = editor.print()
  const { body } = parse(result.code).body[0].body.body[0].consequent
  const shape = (nodes) => JSON.stringify(nodes, (key, value) => (/^(start|end|loc)$/.test(key) ? undefined : value))
  expect(shape(body) === shape(tree.body)).toBe(true)
  expect(body.map(({ loc }) => loc.start.column)).toEqual(tree.body.map(({ loc }) => loc.start.column + 3))

  const reader = new SourceMapConsumer(result.map)
  const startsIn = (body) => nodesOf({ type: 'Program', body }, ({ name }) => name).map(({ loc }) => loc.start)
  const found = startsIn(body).map((start) => reader.originalPositionFor(start))
  expect(found.map(({ line, column }) => [line, column])).toEqual(
    startsIn(tree.body).map(({ line, column }) => [line, column]),
  )
})
