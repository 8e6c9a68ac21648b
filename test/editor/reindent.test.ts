import { parse as parseBabel } from '@babel/parser'
import { parse as parseTyped } from '@typescript-eslint/typescript-estree'
import fc from 'fast-check'
import { code, Editor, join, print, RangeSink, readFragment, reindent, Source, Writer } from 'mapwright'
import { writeNode } from 'mapwright/estree'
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

  test('is read once for all the calls that share it, and each call has it as it was then', () => {
    let reads = 0
    const locate = (node) => [node.start + 0 * reads++, node.end]
    const keep = Array.from({ length: 300 }, () => ({ start: 0, end: 1 }))
    const before = keep.map(() => reindent(span, { keep }))
    textOf(before, { source, locate })
    expect(reads).toBeLessThanOrEqual(2 * keep.length)
    keep[150] = literal
    const after = reindent(span, { keep })
    keep.length = 0
    expect(textOf(['\t', after])).toBe(expected)
    expect(textOf(['\t', before[0]])).toBe(textOf(['\t', reindent(span)]))
  })

  test.each([
    [() => reindent('a', { indent: '\t' }), /no option "indent" here: the options are keep, prefix/],
    [() => reindent('a', { prefix: 2 }), /prefix must be a string/],
    [() => reindent('a', { prefix: '#\n' }), /prefix must be text with no line end/],
    [() => reindent('a', { prefix: '\u2028' }), /prefix must be text with no line end/],
    [() => reindent(['a', () => 'b'], { prefix: '# ' }), /function/],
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

describe("the literals of several lines in a node's slice", () => {
  const inTry = (slice) => code`try {\n  ${reindent(slice)}\n}`

  test.each([
    ['a template', 'f(`a\n${b}\n`,¶c)', parse],
    ['a string', 'f("a\\\r\n b",¶c)', parse],
    ['a JSX attribute', '<a b="one\n two"¶/>', (text) => parse(text, { jsx: true })],
    ["Babel's strings", 'function f() {¶"a\\\nb"; "c\\\nd"¶}', (text) => parseBabel(text).program],
    ['a template type', 'type A =¶`a\n${B}\n`', (text) => parseTyped(text, { range: true })],
  ])('need no keep: %s', (_, marked, parseText) => {
    const text = marked.replaceAll('¶', '\n')
    const editor = new Editor(new Source('in', text))
    const slice = editor.slice(parseText(text).body[0])
    expect(textOf(inTry(slice))).toBe(`try {\n  ${marked.replaceAll('¶', '\n  ')}\n}`)
    expect(textOf(reindent(slice, { prefix: '\t' }))).toBe(`\t${marked.replaceAll('¶', '\n\t')}`)
  })

  test('stay also if the node was moved into the slice, and if the tree has gained a literal', () => {
    const text = 'f(`a\nb`);\n{\n  g();\n}'
    const [call, block] = parse(text).body
    call.expression.arguments.push({ type: 'Literal', value: 'new\n' })
    const editor = new Editor(new Source('in', text))
    editor.move(call, block.body[0].end)
    expect(textOf(inTry(editor.slice([block.start, block.end])))).toBe('try {\n  {\n    g();f(`a\nb`);\n  }\n}')
  })

  test('are found in one walk, however deep the slices nest', () => {
    const text = `${'{\n'.repeat(200)}\`a\nb\`${'}'.repeat(200)}`
    const tree = parse(text)
    const editor = new Editor(new Source('in', text))
    const blocks = nodesOf(tree, ({ type }) => type === 'BlockStatement')
    for (const node of blocks) editor.replace(node, reindent(editor.slice(node), { prefix: ' ' }))
    const [statement] = blocks.at(-1).body
    const { expression } = statement
    let reads = 0
    Object.defineProperty(statement, 'expression', { get: () => ++reads && expression })
    expect(editor.toString()).toContain(' `a\nb`')
    expect(reads).toBe(1)
  })
})

describe('prefix', () => {
  const comment = (value) => reindent(value, { prefix: '// ' })
  const deeper = (value) => reindent(value, { prefix: '\t' })

  test('starts each line, after the indentation, and an empty line gets no blanks', () => {
    expect(textOf(block(comment('a\r\n\r\n  b')))).toBe('if x:\n    // a\r\n    //\r\n    //   b\ndone')
    expect(textOf(block(deeper('a\n\n b')))).toBe('if x:\n    \ta\n\n    \t b\ndone')
    expect(textOf(['  ', comment('\na')])).toBe('  //\n  // a')
    expect(textOf(['  ', deeper('\na')])).toBe('  \n  \ta')
  })

  test('is not written after the last line end, or for no text', () => {
    for (const [prefixed, prefix] of [
      [comment, '// '],
      [deeper, '\t'],
    ]) {
      expect(textOf(block([prefixed('a\n'), 'b']))).toBe(`if x:\n    ${prefix}a\n    b\ndone`)
      expect(textOf([' ', prefixed(''), 'b'])).toBe(' b')
    }
  })

  test('follows each line end that the writer counts', () => {
    const text = 'a\u2028b\fc\rd'
    for (const value of [text, whole(text)]) {
      expect(textOf(comment(value))).toBe('// a\u2028// b\fc\r// d')
      expect(textOf(deeper(value))).toBe('\ta\u2028\tb\fc\r\td')
      expect(textOf(comment(value), { lineTerminators: 'css' })).toBe('// a\u2028b\f// c\r// d')
    }
    expect(() => textOf(reindent('a', { prefix: '\f' }), { lineTerminators: 'css' })).toThrow(/no line end/)
  })

  test('leaves a span the blanks that it holds, and takes those that stand before it', () => {
    const text = '  a\n    b\n  c\n'
    const editor = new Editor(new Source('in', `{\n${text}}`))
    const lines = [2, 2 + text.length]
    editor.replace(lines, deeper(editor.slice(lines)))
    expect(editor.toString()).toBe('{\n\t  a\n\t    b\n\t  c\n}')
    expect(textOf(comment(spanOf(text, 'a\n    b\n  c')))).toBe('// a\n//   b\n// c')
    expect(textOf(comment(spanOf(text, ' a\n    b')))).toBe('//  a\n//    b')
  })

  const literal = 'f(`a\nb`)'
  const [statement] = parse(literal).body
  const source = new Source('in', literal)

  test.each([
    ['a template', code`f(\`a\nb\`)`],
    ["a function's write", (writer) => writer.write(literal)],
    ['a node', (writer) => writeNode(writer, statement.expression)],
    ["a node's slice", new Editor(source).slice(statement)],
    ['code with a map', readFragment(literal, print(whole(literal)).map)],
  ])('keeps all of %s inside a comment, with or without a sink', (_, value) => {
    const writer = new Writer({ source })
    writer.append(comment(value))
    expect([textOf(comment(value), { source }), writer.toString()]).toEqual(Array(2).fill('// f(`a\n// b`)'))
  })

  test('of blanks stays out of a literal that is printed or kept', () => {
    expect(
      textOf(
        deeper((writer) => writeNode(writer, statement.expression)),
        { source },
      ),
    ).toBe(`\t${literal}`)
    expect(textOf(reindent(source.span(0, 8), { prefix: '\t', keep: [[2, 7]] }))).toBe(`\t${literal}`)
  })

  test("comments out a slice or cut with its edits, but not a file's header", () => {
    const editor = new Editor(new Source('in', '\ufeff#!/bin/run\na(\n  b)\nc'))
    editor.replace([17, 18], 'x')
    editor.append(['\n', comment(editor.cut([12, 19]))])
    expect(editor.toString()).toBe('\ufeff#!/bin/run\n\nc\n// a(\n//   x)')
    expect(textOf(comment(new Editor(new Source('in', '\ufeff#!/bin/run\na')).slice()))).toBe('// a')
  })

  test('does not hide a cut inside itself', () => {
    const editor = new Editor(new Source('in', 'abc'))
    editor.insert(1, comment(editor.cut([0, 3])))
    expect(() => editor.toString()).toThrow(RangeError)
  })

  test('nests', () => {
    const value = comment(['a\n', deeper(['b\n', reindent('c\n\nd', { prefix: '> ' })])])
    expect(textOf([' ', value])).toBe(' // a\n // \tb\n // \t> c\n // \t>\n // \t> d')
  })

  test('moves mappings and ranges past it', () => {
    const text = 'w0 {\n\n  w1 }'
    const value = block(comment(whole(text)))
    expect(wordsAndOrigins(print(value), text)).toEqual(['w0', '{', 'w1', '}'].map((word) => [word, word]))

    const described = print(code.from(source.at(7, 1))`x ${comment('p\nq')}`)
    const reader = new SourceMapConsumer(described.map)
    expect(['p', 'q'].map((word) => reader.originalPositionFor(find(described.code, word)).line)).toEqual([7, 7])

    const sink = new RangeSink()
    const writer = new Writer({ sink })
    writer.append(block(comment(['a\n', code.from(source.span(0, 1))`${'b\nc'}`, '\nd'])))
    expect(sink.ranges.map(({ start, end }) => writer.toString().slice(start, end))).toEqual(['b\n    // c'])
  })

  test('refuses a function that writes past it', () => {
    const writer = new Writer()
    expect(() => writer.append(comment(() => writer.write('a\nb')))).toThrow(/the writer that it is called with/)
  })

  test('gives the text of the rule for random values', () => {
    const piece = fc.constantFrom('a', ' ', '\t', '\n', '\r\n', '\u2028', '')
    const prefixes = fc.constantFrom('// ', '#', '\t', '  ', '', ' * ')
    fc.assert(
      fc.property(
        fc.array(piece),
        prefixes,
        fc.constantFrom('', '  '),
        fc.boolean(),
        (pieces, prefix, margin, isSpan) => {
          const text = pieces.join('')
          const expected = text.replace(/(?!$)([^\r\n\u2028]*)(\r\n|[\n\u2028]|$)/g, (_, line, end, index) => {
            const start = line ? prefix : prefix.trimEnd()
            return (index > 0 && start + line ? margin : '') + start + line + end
          })
          expect(textOf([margin, reindent(isSpan ? whole(text) : pieces, { prefix })])).toBe(margin + expected)
        },
      ),
      { seed: 6, numRuns: 1000 },
    )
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

test('offsets in keep are read when reindent is called', () => {
  const lines = new Source('in', 'a\nb').span(0, 3)
  const keep = [[0, 1]]
  const before = reindent(lines, { keep })
  keep[0][1] = 3
  const after = reindent(lines, { keep })
  expect([before, after].map((each) => print(code`  ${each}`).code)).toEqual(['  a\n  b', '  a\nb'])
})
