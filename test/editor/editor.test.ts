import { code, Editor, join, ListSink, RangeSink, RemapSink, Source, SourceMapSink, TeeSink, Writer } from 'mapwright'
import { writeNode } from 'mapwright/estree'
import { describe, expect, test } from 'vitest'
import { at, decode, originOf } from '../support/oracles.js'
import { nodesOf, parse } from '../support/trees.js'
import { brief } from '../support/writers.js'

/** `node` finds the outermost node of a type, or with a text. */
function edit(text, options = {}) {
  const source = new Source('in', text, options)
  const tree = parse(text)
  const node = (wanted) => nodesOf(tree).find((each) => [each.type, text.slice(each.start, each.end)].includes(wanted))
  return { source, tree, node, editor: new Editor(source) }
}

const plain = (text) => new Editor(new Source('in', text))

function after(text, change) {
  const editor = plain(text)
  change(editor)
  return editor.toString()
}

function told(editor) {
  const sink = new ListSink()
  new Writer({ sink }).append(editor.slice())
  return brief(sink)
}

const ordersOf = (list) =>
  list.length < 2
    ? [list]
    : list.flatMap((item, index) => ordersOf(list.toSpliced(index, 1)).map((rest) => [item, ...rest]))

describe('order', () => {
  test('on one target: the last replacement, then wraps, then befores and afters', () => {
    const editor = plain('a x b')
    for (const n of [1, 2]) {
      editor.after([2, 3], `A${n}`)
      editor.before([2, 3], `B${n}`)
      editor.wrap([2, 3], `(${n}`, `${n})`)
      editor.replace([2, 3], `R${n}`, { dropEdits: true })
    }
    expect(editor.toString()).toBe('a B1B2(2(1R21)2)A1A2 b')
    editor.remove([2, 3])
    expect(editor.toString()).toBe('a B1B2(2(11)2)A1A2 b')
  })

  test('at one offset: what ends, inserts, what starts', () => {
    const calls = [
      (editor) => editor.wrap([0, 2], '<', '>'),
      (editor) => editor.after([1, 2], '!'),
      (editor) => editor.insert(2, '|'),
      (editor) => editor.wrap([2, 4], '[', ']'),
      (editor) => editor.before([2, 3], '?'),
    ]
    const results = ordersOf(calls).map((order) => after('abcd', (editor) => order.map((call) => call(editor))))
    expect(new Set(results)).toEqual(new Set(['<ab!>|[?cd]']))
  })

  test.each(['none', 'parent', '_parentNode'])('a statement is outside its call, with the link %s', (link) => {
    for (const isCallFirst of [true, false]) {
      const { editor, node, tree } = edit('if (a) f()')
      const [statement, call] = ['ExpressionStatement', 'CallExpression'].map(node)
      if (link !== 'none') [call[link], statement[link]] = [statement, tree]
      const calls = [() => editor.wrap(call, 'g(', ')'), () => editor.wrap(statement, '{', '}')]
      for (const each of isCallFirst ? calls : calls.reverse()) each()
      expect(editor.toString()).toBe('if (a) {g(f())}')
    }
  })

  test('nodes that lead to each other by other links are one target', () => {
    const [a, b] = [0, 1].map(() => ({ start: 0, end: 1 }))
    Object.assign(a, { other: Object.assign(b, { other: a }) })
    expect(after('x', (editor) => [editor.wrap(a, '(', ')'), editor.wrap(b, '[', ']')])).toBe('[(x)]')
  })

  test('other targets with the same offsets are one target', () => {
    const { editor, node, source } = edit('x = {a}')
    const { key, value } = node('Property')
    for (const [n, target] of [key, [5, 6], { ...value }, source.span(5, 6), { start: 5, end: 6 }].entries()) {
      editor.wrap(target, n, n)
    }
    editor.replace([5, 6], 'b')
    expect(editor.toString()).toBe('x = {43210b01234}')
  })

  test('under locate, offsets alone count', () => {
    const call = { from: 0, to: 3, start: 9, end: 9 }
    const editor = new Editor(new Source('in', 'f() + y'), { locate: (node) => [node.from, node.to, node.word] })
    editor.wrap({ ...call, call }, '{', '}')
    editor.wrap(call, '(', ')')
    editor.replace([4, 5], '-')
    editor.replace({ from: 6, to: 7, word: 'y' }, code`z${code.from(call)`!`}`)
    expect(editor.toString()).toBe('({f()}) - z!')
    expect(told(editor).slice(-2)).toEqual(['1:10 > 1:6 y', '1:11 > 1:0'])
  })

  test('an edit of an empty target is an insert', () => {
    const editor = plain('ab')
    editor.wrap([1, 1], '(', ')')
    editor.replace([1, 1], 'r')
    editor.remove([1, 1])
    editor.before([1, 1], ['b', editor.cut([1, 1]), editor.slice([1, 1])])
    expect(editor.toString()).toBe('a()rbb')
    expect(told(editor)).toEqual(['1:0 > 1:0', '1:1 > none', '1:5 > 1:1'])
  })

  test('edits inside replaced code are dropped on request, and inserts at its ends stay', () => {
    const editor = plain('abcde')
    for (const offset of [1, 2, 4]) editor.insert(offset, offset)
    editor.wrap([1, 2], '(', ')')
    editor.replace([1, 4], 'R', { dropEdits: true })
    expect(editor.toString()).toBe('a1R4e')
  })

  test('wraps may cross each other', () => {
    expect(after('abc', (editor) => [editor.wrap([1, 3], '[', ']'), editor.wrap([0, 2], '(', ')')])).toBe('(a[b)c]')
  })

  test('removals that cross are joined, in any order, and keep what is on them', () => {
    const calls = [
      (editor) => [editor.remove([1, 4]), editor.wrap([1, 4], '(', ')')],
      (editor) => [editor.replace([3, 6], ''), editor.wrap([3, 6], '[', ']')],
      (editor) => editor.remove([2, 5]),
      (editor) => editor.remove([5, 7]),
      (editor) => [1, 7].map((offset) => editor.insert(offset, offset)),
    ]
    const results = ordersOf(calls).map((order) => after('abcdefgh', (editor) => order.map((call) => call(editor))))
    expect(new Set(results)).toEqual(new Set(['a1()[]7h']))
  })
})

describe('the top of the file', () => {
  const all = (editor, length) => [editor.insert(0, 'I'), editor.wrap([0, length], '(', ')'), editor.prepend('P')]

  test.each([
    ['a', 'PI(a)'],
    ['\ufeffa', '\ufeffPI(a)'],
    ['#!x\r\na', '#!x\r\nPI(a)'],
    ['\ufeff#!x\u2028a', '\ufeff#!x\u2028PI(a)'],
    ['', 'PI()'],
  ])('nothing goes above the header of %j', (text, expected) => {
    expect(after(text, (editor) => all(editor, text.length))).toBe(expected)
  })

  test('below a hashbang with no line end, code gets a line', () => {
    expect(after('#!x', (editor) => editor.prepend('P'))).toBe('#!x\nP')
    expect(after('#!x', (editor) => editor.replace([2, 3], 'y'))).toBe('#!y')
  })

  test.each([
    [[0, 3], '#!y', '#!y\nPIab'],
    [[0, 4], '', 'PIab'],
    [[0, 5], 'R', 'PIRb'],
  ])('the hashbang can be edited, as at %j', (target, value, expected) => {
    const change = (editor) => [editor.prepend('P'), editor.insert(0, 'I'), editor.replace(target, value)]
    expect(after('#!x\nab', change)).toBe(expected)
  })

  test('a program does not hold the hashbang, and no slice of a target holds a prepend', () => {
    const { editor, tree } = edit('#!x\nf()')
    editor.prepend('P')
    editor.insert(0, 'I')
    editor.replace(tree, code`{${editor.slice(tree)}}`)
    editor.append(editor.slice([0, 7]))
    expect(editor.toString()).toBe('#!x\nPI{f()}{f()}')
  })
})

describe('slices', () => {
  test('a slice shows later edits in and on its target, but no insert at its ends', () => {
    const editor = plain('abcd')
    editor.append([' ', editor.slice([1, 3])])
    for (const offset of [1, 2, 3]) editor.insert(offset, offset)
    editor.wrap([1, 3], '(', ')')
    editor.before([1, 4], '<')
    expect(editor.toString()).toBe('a1<(b2c)3d (b2c)')
  })

  test('in an edit of its own target it holds the layers below, also from a function or a shared fragment', () => {
    const editor = plain('x')
    const call = code`f(${editor.slice([0, 1])})`
    editor.before([0, 1], [editor.slice([0, 1]), ';'])
    editor.after([0, 1], '!')
    editor.wrap([0, 1], '[', [',', editor.slice([0, 1]), ']'])
    editor.replace([0, 1], call)
    editor.replace([0, 1], call)
    editor.replace([0, 1], (writer) => writer.append(code`g(${editor.slice([0, 1])})`))
    expect(editor.toString()).toBe('[g(f(f(x))),g(f(f(x)))];[g(f(f(x))),g(f(f(x)))]!')
  })

  test('cuts swap code, with what is on it', () => {
    const editor = plain('a, b')
    editor.insert(0, editor.cut([3, 4]))
    editor.insert(3, editor.cut([0, 1]))
    editor.wrap([0, 1], '(', ')')
    expect(editor.toString()).toBe('b, (a)')
    expect(told(editor)).toEqual(['1:0 > 1:3', '1:1 > 1:1', '1:3 > 1:0', '1:4 > 1:0', '1:5 > 1:0'])
  })

  test('a cut can go to another editor', () => {
    const [from, to] = [plain('a b c'), new Editor(new Source('other', 'x'))]
    to.append(from.cut([4, 5]))
    expect([to.toString(), from.toString()]).toEqual(['xc', 'a b '])
    expect(to.print().map.sources).toEqual(['other', 'in'])
  })

  test.each([
    ['a swap by slices', (e) => [e.replace([0, 1], e.slice([2, 3])), e.replace([2, 3], e.slice([0, 1]))]],
    ['a slice of what is around', (e) => e.wrap([0, 1], '', e.slice([0, 3]))],
    ['the whole', (e) => e.append(e.slice())],
    ['the whole, from a function', (e) => e.append((writer) => writer.write(e.toString()))],
    ['a cut moved into itself', (e) => e.insert(1, e.cut([0, 3]))],
    ['a cut as its own replacement', (e) => e.replace([0, 1], code`f(${e.cut([0, 1])})`)],
    ['cuts that replace each other', (e) => [e.replace([0, 1], e.cut([2, 3])), e.replace([2, 3], e.cut([0, 1]))]],
  ])('%s is an error, each time', (_, change) => {
    const editor = plain('a b')
    change(editor)
    for (const write of ['toString', 'print']) {
      expect(() => editor[write]()).toThrow(RangeError)
      expect(() => editor[write]()).toThrow(/itself.*cut|cut.*itself/)
    }
    expect(after('a', (other) => other.append(other.slice([0, 1])))).toBe('aa')
  })

  const source = new Source('in', 'one two three')
  describe.each(['replace', 'remove', 'cut', 'slice'])('a target that crosses what %s took', (method) => {
    test.each([
      [
        [0, 7],
        [4, 13],
      ],
      [
        [4, 13],
        [0, 7],
      ],
    ])('as %j and %j is an error with both frames', (whole, other) => {
      const editor = new Editor(source)
      editor.wrap(other, '(', ')')
      editor[method](whole, 'x')
      expect(() => editor.toString()).toThrow(RangeError)
      for (const target of [whole, other]) expect(() => editor.print()).toThrow(source.span(...target).frame())
    })
  })

  test.each([[[0, 5]], [[5, 9]]])(
    'so is one that crosses the slice %j, taken while the result is written',
    (target) => {
      const editor = new Editor(source)
      editor.wrap([4, 7], '(', ')')
      editor.append((writer) => writer.append(editor.slice(target)))
      expect(() => editor.toString()).toThrow(/partly inside code that is sliced/)
    },
  )

  test('the error stays short for long targets', () => {
    const editor = plain(`${'x'.repeat(5000)}\n`.repeat(100))
    editor.replace([0, 400_000], 'x')
    editor.remove([9, 500_000])
    expect(() => editor.toString()).toThrow(/^.{100,15000}$/s)
  })

  test('a slice is no string', () => {
    expect(() => `${plain('a').slice()}`).toThrow(/not a string/)
  })
})

describe('values', () => {
  test("a fragment's lines are indented like its line, but no string or kept text is", () => {
    const { editor, node } = edit('{\n\tf(`a\nb`,\n  c)\n}')
    const statement = node('ExpressionStatement')
    editor.replace(node('c'), [code`[\n]`, '\n'])
    editor.replace(
      statement,
      code`
      try {
        ${editor.slice(statement)}
      } finally {}`,
    )
    expect(editor.toString()).toBe('{\n\ttry {\n\t  f(`a\nb`,\n  [\n  ]\n)\n\t} finally {}\n}')
  })

  test('code after a last line end keeps its indentation', () => {
    const { editor, node } = edit('{\n    f()\n}')
    editor.before(node('f()'), join(['a()', ''], '\n'))
    editor.after(node('f()'), (writer) => writer.newline())
    expect(editor.toString()).toBe('{\n    a()\n    f()\n\n}')
  })

  test('a function can print nodes, which keep their origins', () => {
    const { editor, node } = edit('{\n  if (a)   {b( )}\n}')
    editor.replace(node('IfStatement'), (writer) => writeNode(writer, node('IfStatement').consequent))
    const result = editor.print()
    expect(result.code).toBe('{\n  {\n    b();\n  }\n}')
    expect(at(originOf(result, 'b('))).toBe('2:12')
  })

  test('a function cannot edit, as that edit would be missed', () => {
    const editor = plain('a')
    editor.append(() => editor.prepend('b'))
    expect(() => editor.toString()).toThrow('in cannot be edited while it is being written')
  })
})

describe('maps', () => {
  test('each kind of text maps as its edit says', () => {
    const { editor, node, source } = edit('a + bc')
    editor.prepend('P ')
    editor.replace(node('bc'), 'x\ny')
    editor.wrap(node('bc'), '(', code`${code.from(source.span(2, 3))`!`})`)
    editor.insert(1, 'I')
    expect(editor.toString()).toBe('P aI + (x\ny!)')
    expect(told(editor).join()).toBe(
      '1:0 > none,1:2 > 1:0,1:3 > none,1:4 > 1:1,1:5 > 1:2,1:7 > 1:4,1:8 > 1:4 bc,2:0 > 1:4,2:1 > 1:2,2:2 > 1:4',
    )
  })

  test('print takes its options, and can be called between edits', () => {
    const { editor, node } = edit('a + b\nc + d')
    expect(decode(editor.print().map)).toHaveLength(6)
    editor.replace(node('a'), code`${editor.slice([6, 11])}`)
    editor.replace(node('b'), 'z')
    const options = { detail: 'lines', file: 'out.js', sourceRoot: 'src', sourcesContent: false, names: false }
    const { map } = editor.print(options)
    expect(map).toEqual({
      version: 3,
      file: 'out.js',
      sourceRoot: 'src/',
      sources: ['in'],
      names: [],
      mappings: 'AACA,KADC,GAAG;AACJ;',
    })
    expect(JSON.parse(atob(map.toUrl().split(',')[1]))).toEqual(map)
    expect(editor.print().map.names).toEqual(['b'])
  })

  test("print traces through the source's map, and counts lines as the source does", () => {
    const map = { version: 3, sources: ['first'], names: [], mappings: 'AAIA;AAEE' }
    const editor = new Editor(new Source('in', 'a\fb', { map, lineTerminators: 'css' }))
    editor.prepend('\f')
    expect(editor.print().map).toMatchObject({ sources: ['first'], mappings: ';AAIA;AAEE;' })
  })

  test("any writer joins results, and reads each editor's nodes in that editor's source", () => {
    const sink = new SourceMapSink()
    const own = new Source('own', '\n\nown')
    const writer = new Writer({ sink: new RemapSink(sink), source: own, locate: ({ from }) => [from] })
    for (const name of ['a', 'b']) {
      const editor = new Editor(new Source(name, `\n${name}`))
      editor.replace([1, 2], code.from({ start: 1, end: 2 })`${name}2`)
      writer.append(editor.slice())
    }
    writer.write('!', { from: 2 })
    const found = decode(sink.toJSON()).map((each) => `${each.generatedLine} ${each.source}:${each.originalLine}`)
    expect(found).toEqual(['2 a:2', '3 b:2', '3 own:3'])
  })

  test('a sink is told the ranges of kept and replaced text', () => {
    const editor = plain('a + b')
    editor.replace([4, 5], 'long')
    const sink = new RangeSink()
    new Writer({ sink: new TeeSink(sink) }).append(editor.slice())
    expect(sink.ranges.map(({ start, end, span }) => [start, end, span.text])).toEqual([
      [0, 4, 'a + '],
      [4, 8, 'b'],
    ])
  })
})

describe('bad input', () => {
  const loc = (line, column, more) => ({ start: { line: 1, column: 0 }, end: { line, column }, ...more })

  test.each([
    [(e) => e.remove(null), TypeError, /target must be a node, a Span or \[start, end\], but got null/],
    [(e) => e.slice(null), TypeError, /target must be/],
    [(e) => e.remove(0, 1), TypeError, /target must be/],
    [(e) => e.remove([1]), TypeError, /target must be/],
    [(e) => e.remove([{ start: 0, end: 1 }, {}]), TypeError, /start in in must be a whole number/],
    [(e) => e.remove({ type: 'Identifier' }), TypeError, /a start and an end.*but got an object \(type\)/],
    [(e) => e.remove({ start: 1 }), TypeError, /a start and an end/],
    [(e) => e.cut({ start: 1, end: 4 }), RangeError, /end in in must be a whole number from 1 to 3, but got 4/],
    [(e) => e.remove([2, 1]), RangeError, /end in in/],
    [(e) => e.remove([-1, 1]), RangeError, /start in in/],
    [(e) => e.remove([0.5, 1]), RangeError, /start in in/],
    [(e) => e.remove({ loc: loc(2, 0) }), RangeError, /loc, 2:0, is outside in/],
    [(e) => e.remove({ loc: loc(1, 1, { source: 'other' }) }), TypeError, /but is in other/],
    [(e) => e.remove(new Source('in', 'abc').span(0, 1)), TypeError, /another Source of that name/],
    [(e) => e.insert(4, 'x'), RangeError, /offset in in/],
    [(e) => e.insert([0, 1], 'x'), TypeError, /offset in in/],
    [(e) => e.replace([0, 1], { type: 'Identifier' }), TypeError, /value must be a string/],
    [(e) => e.wrap([1, 1], '(', true), TypeError, /value must be/],
    [(e) => e.append(['a', [Symbol('b')]]), TypeError, /each item of value/],
    [(e) => e.print({ detail: 'nodes' }), TypeError, /detail must be "tokens" or "lines"/],
    [(e) => e.print(null), TypeError, /options must be/],
  ])('%s is refused, and leaves the editor as it was', (call, Kind, message) => {
    const editor = plain('abc')
    expect(() => call(editor)).toThrow(Kind)
    expect(() => call(editor)).toThrow(message)
    expect([editor.hasChanged, editor.toString()]).toEqual([false, 'abc'])
  })

  test('an editor needs a source with text, and a place from locate', () => {
    expect(() => new Editor('text')).toThrow('source must be a Source')
    expect(() => new Editor(new Source('in'))).toThrow('the text of in must be known')
    const source = new Source('in', 'a')
    expect(() => new Editor(source, { locate: 1 })).toThrow('locate must be a function')
    for (const found of [null, 1, [0], [0, 2]]) {
      expect(() => new Editor(source, { locate: () => found }).remove({})).toThrow(/locate|end in in/)
    }
  })
})

test('hasChanged tells of any edit but one that adds nothing', () => {
  const editor = plain('a')
  editor.slice([0, 1])
  editor.prepend(false)
  editor.wrap([0, 1], '', null)
  expect(editor.hasChanged).toBe(false)
  editor.cut([0, 1])
  expect(editor.hasChanged).toBe(true)
})

describe('20,000 levels', () => {
  const count = 20_000

  test.each(['wrap', 'slice'])('nest by %s, on as many targets or on one', (method) => {
    for (const endOf of [(n) => n, () => count]) {
      const editor = plain('x'.repeat(count))
      const expected = endOf(1) === 1 ? 'x)'.repeat(count) : 'x'.repeat(count) + ')'.repeat(count)
      for (let n = count; n > 0; n--) {
        const target = { start: 0, end: endOf(n) }
        if (method === 'wrap') editor.wrap(target, '(', ')')
        else editor.replace(target, code`(${editor.slice(target)})`)
      }
      expect(editor.print().code === '('.repeat(count) + expected).toBe(true)
    }
  })
})
