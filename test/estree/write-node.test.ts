import { parseExpressionAt } from 'acorn'
import { code, join, RangeSink, Source, SourceMapSink, TeeSink, Writer } from 'mapwright'
import { print, writeNode } from 'mapwright/estree'
import { describe, expect, test } from 'vitest'
import { READERS } from '../support/comments.js'
import { find, originOf } from '../support/oracles.js'
import { inexactStarts, nodesOf, parse, readFixture } from '../support/trees.js'

const TEXT = 'before\n  f( a , { b : c . d } )\nafter'
const source = new Source('in.js', TEXT)
const expression = (text, start = 0, options = {}) =>
  parseExpressionAt(text, start, { ecmaVersion: 'latest', ...options })
const CALL = expression(TEXT, TEXT.indexOf('f('))
const AFTER = source.span(TEXT.indexOf('after'), TEXT.length)

/** Runs `body` on a new writer. */
function written(body, options = {}) {
  const sink = new SourceMapSink()
  const writer = new Writer({ sink, source, ...options })
  body(writer)
  return { code: writer.toString(), map: sink.toJSON() }
}

function expectCallMapped(result, text = TEXT) {
  expect(originOf(result, 'f(')).toMatchObject(find(text, 'f('))
  expect(originOf(result, 'f‸(')).toMatchObject(find(text, 'f‸('))
  expect(originOf(result, 'c.‸d')).toMatchObject(find(text, '. ‸d'))
  expect(originOf(result, '})')).toMatchObject(find(text, '} )'))
}

describe('writeNode', () => {
  test('gives what print does, for every kind of node', () => {
    const text = readFixture('syntax.js')
    const { tree, comments } = READERS.acorn(text)
    const options = { source: new Source('in.js', text), comments }
    const result = written((writer) => writeNode(writer, tree, options), { source: undefined })
    expect(result).toEqual(print(tree, options))
    expect(inexactStarts(tree, result)).toEqual([])
  })

  test("starts at the writer's position, indents like it, and ends no line", () => {
    const result = written((writer) => {
      writer.write('{')
      writer.indented(() => {
        writer.newline()
        writer.write('😀 = ')
        writeNode(writer, CALL)
        writer.write('!')
      })
      expect(writer.indentLevel).toBe(0)
    })
    expect(result.code).toBe('{\n  😀 = f(a, {\n    b: c.d\n  })!')
    expectCallMapped(result)
  })

  test.each([
    ['{ a }', '\t{\r\n\t\ta;\r\n\t}'],
    ['switch (a) { default: b }', '\tswitch (a) {\r\n\t\tdefault:\r\n\t\t\tb;\r\n\t}'],
  ])('indents %j once at the start of a line', (text, expected) => {
    const writer = new Writer({ indent: '\t', lineEnd: '\r\n', indentLevel: 1 })
    writer.newline()
    writeNode(writer, parse(text).body[0])
    expect(writer.toString()).toBe(`\r\n${expected}`)
  })

  test('ends a program with a line end, and what follows is indented', () => {
    const writer = new Writer()
    writer.write('{')
    writer.indented(() => {
      writer.newline()
      writeNode(writer, parse('a; b'))
      writer.write('c')
    })
    expect(writer.toString()).toBe('{\n  a;\n  b;\n  c')
  })

  test.each(['nodes', 'writes'])('at %s, later text belongs to the enclosing within, or to nothing', (detail) => {
    const result = written((writer) => {
      writer.within(AFTER, () => {
        writer.write('wrap(')
        writeNode(writer, CALL, { detail })
        writer.write(', more)')
      })
      writeNode(writer, CALL.callee, { detail })
      writer.write(' + rest')
    })
    for (const snippet of ['wrap', ', more']) expect(originOf(result, snippet)).toMatchObject(find(TEXT, 'after'))
    expect(originOf(result, 'c.‸d')).toMatchObject(find(TEXT, '. ‸d'))
    expect(originOf(result, ' + rest').source).toBe(null)
  })

  test('gives a built node to the enclosing within', () => {
    const built = { type: 'CallExpression', callee: { type: 'Identifier', name: 'made' }, arguments: [CALL.callee] }
    const result = written((writer) => writer.within(AFTER, () => writeNode(writer, built)))
    expect(result.code).toBe('made(f)')
    for (const snippet of ['made', ')']) expect(originOf(result, snippet)).toMatchObject(find(TEXT, 'after'))
    expect(originOf(result, 'f)')).toMatchObject(find(TEXT, 'f('))
  })

  const EXPECTED = 'if (x) {\n  y = f(a, {\n    b: c.d\n  });\n}'
  test.each([
    [
      'a template',
      (writer) => writer.template`
        if (x) {
          y = ${() => writeNode(writer, CALL)};
        }
      `,
    ],
    [
      'a fragment',
      (writer) =>
        writer.append(code`
          if (x) {
            ${join([code`y = ${(inner) => writeNode(inner, CALL)};`], '\n')}
          }
        `),
    ],
    [
      'a fork',
      (writer) => {
        const fork = writer.indented(() => writer.fork())
        writeNode(fork, CALL)
        writer.write('if (x) {\n  y = ')
        writer.append(fork)
        writer.write(';\n}')
      },
    ],
    [
      'a line that was indented by hand',
      (writer) => {
        writer.write('if (x) {\n  y = ')
        writeNode(writer, CALL)
        writer.write(';')
        writer.newline()
        writer.write('}')
      },
    ],
  ])('writes in %s', (_, body) => {
    const result = written(body)
    expect(result.code).toBe(EXPECTED)
    expectCallMapped(result)
  })

  test('writes to a stream in batches, with the same map', () => {
    const text = readFixture('commented.txt')
      .replace(/^(import|export|\/\/#).*?( class|$)/gm, '$2')
      .repeat(30)
    const { tree, comments } = READERS.oxc(text, 'js')
    const options = { source: new Source('in.js', text), comments }
    const batches = []
    const { map } = written(
      (writer) => {
        writeNode(writer, tree, options)
        writer.flush()
      },
      { output: { write: (batch) => batches.push(batch) } },
    )
    expect(batches.length).toBeGreaterThan(2)
    expect({ code: batches.join(''), map }).toEqual(print(tree, options))
  })

  test("reads ESTree whatever the writer's locate is, and accepts built nodes under strict", () => {
    const result = written(
      (writer) => {
        writeNode(writer, CALL)
        writeNode(writer, { type: 'EmptyStatement' })
      },
      { locate: () => null, strict: true },
    )
    expectCallMapped(result)
  })

  test('takes a source of its own, for that call only', () => {
    const other = new Source('other.js', ' x')
    const result = written((writer) => {
      writeNode(writer, expression(other.text), { source: other })
      writer.write(' + ')
      writeNode(writer, CALL)
    })
    expect(originOf(result, 'x')).toMatchObject({ source: 'other.js', line: 1, column: 1 })
    expect(originOf(result, 'f(')).toMatchObject({ source: 'in.js', ...find(TEXT, 'f(') })
  })

  test('leaves the writer usable after an error', () => {
    const broken = { type: 'BlockStatement', body: [{ type: 'Alien' }] }
    const result = written((writer) => {
      expect(() => writeNode(writer, broken, { source: AFTER })).toThrow('unknown node type "Alien"')
      writer.newline()
      writeNode(writer, CALL)
    })
    expect(result.code).toMatch(/\nf\(a, \{\n {2}b/)
    expectCallMapped(result)
  })

  test.each([
    [() => writeNode({}, CALL), 'writer must be a Writer'],
    [() => writeNode(new Writer(), null), 'node must be an ESTree node'],
    [() => writeNode(new Writer(), [CALL]), 'node must be an ESTree node'],
    [() => writeNode(new Writer(), CALL, null), 'options must be an object'],
    [() => writeNode(new Writer(), CALL, { source: 1 }), 'source must be a Source, a Span or a name, but got 1'],
    [() => writeNode(new Writer(), CALL, { detail: 'all' }), 'detail must be "writes" or "nodes"'],
    [() => writeNode(new Writer(), { type: 'CallExpression' }), 'the CallExpression has no callee'],
    [() => print(CALL, { source: AFTER }), 'source must be a Source or a name'],
    [() => print(parse('a')), 'the source option must be'],
  ])('refuses bad input %#', (call, message) => {
    expect(call).toThrow(message)
  })
})

describe('a span as the source', () => {
  const PAGE = '<p>\r\n😀 {{ f( a , { b :\r\n  c . d } ) }}</p>'
  const page = new Source('page.html', PAGE)
  const span = page.span(PAGE.indexOf('{{') + 2, PAGE.indexOf('}}'))

  test.each([
    ['offsets', () => expression(span.text)],
    [
      'lines and columns',
      () =>
        JSON.parse(
          JSON.stringify(expression(span.text, 0, { locations: true }), (key, value) =>
            typeof value === 'number' && /start|end/.test(key) ? undefined : value,
          ),
        ),
    ],
  ])("counts %s from the span's start", (_, read) => {
    for (const inFork of [false, true]) {
      const result = written((writer) => {
        const target = inFork ? writer.fork() : writer
        writeNode(target, read(), { source: span })
        if (inFork) writer.append(target)
      })
      expectCallMapped(result, PAGE)
      expect(result.map).toMatchObject({ sources: ['page.html'], sourcesContent: [PAGE] })
    }
  })

  test('holds for comments and for what handlers write', () => {
    const inner = new Source('page.html', '<p>{{ /* a */ b /* c */ }}').span(5, 24)
    const comments = []
    const node = expression(inner.text, 0, { onComment: comments })
    const handlers = { Identifier: (each, writer) => writer.write(`context.${each.name}`, each) }
    const result = written((writer) => writeNode(writer, node, { source: inner, comments, handlers }))
    expect(result.code).toBe('/* a */ context.b /* c */')
    expect(originOf(result, 'context')).toMatchObject({ source: 'page.html', line: 1, column: 14, name: 'b' })
  })
})

describe('comments in a writer', () => {
  const withComments = (writer, text) => {
    const comments = []
    writeNode(writer, expression(text, 0, { onComment: comments }), { source: new Source('in.js', text), comments })
  }

  test('cannot cut off what was written before, or swallow what comes after', () => {
    for (const inFork of [false, true]) {
      const writer = new Writer()
      const target = inFork ? writer.fork() : writer
      writer.write('return ')
      withComments(target, '// a\n 40 // b')
      if (inFork) writer.append(target)
      writer.write('+ 2')
      expect(new Function(writer.toString())()).toBe(42)
    }
  })

  test('are indented like the line', () => {
    const writer = new Writer()
    writer.template`
      {
        ${() => withComments(writer, '/**\n * a\n */\n({ // b\n c })')}
      }
    `
    expect(writer.toString()).toBe('{\n  /**\n   * a\n   */\n  { // b\n    c\n  }\n}')
  })

  test('a hashbang is written only at the very start', () => {
    const text = '#!/bin/node\na'
    const { tree, comments } = READERS.acorn(text)
    const writer = new Writer({ source: new Source('in.js', text) })
    writeNode(writer, tree, { comments })
    writeNode(writer, tree, { comments })
    expect(writer.toString()).toBe('#!/bin/node\na;\na;\n')
  })
})

describe('ranges', () => {
  const rangesOf = (body) => {
    const sink = new RangeSink()
    const writer = new Writer({ sink: new TeeSink(new SourceMapSink(), sink), source })
    body(writer)
    const text = writer.toString()
    return sink.ranges.map(({ start, end, span, origin }) => ({ code: text.slice(start, end), span, origin }))
  }

  test('are those of a second parse, for each node, inner ones first', () => {
    const text = 'if (a) { /* b */ c( d , `e${ f }` ) // g\n return { h : [ 1 ] } }'
    const { tree, comments } = READERS.acorn(text)
    let printed
    const ranges = rangesOf((writer) => {
      writeNode(writer, tree.body[0], { source: new Source('in.js', text), comments })
      printed = writer.toString()
    })
    const [before, after] = [tree, READERS.acorn(printed).tree].map((each) => nodesOf(each.body[0]))
    expect(ranges).toHaveLength(before.length)
    before.forEach((node, index) => {
      expect(ranges.find(({ origin }) => origin === node)).toMatchObject({
        code: printed.slice(after[index].start, after[index].end),
        span: { start: node.start, end: node.end },
      })
    })
    expect(ranges.at(-1).origin).toBe(tree.body[0])
  })

  test("go through a fork and a span, and take in a handler's text", () => {
    const span = source.span(TEXT.indexOf('c .'), TEXT.indexOf(' }'))
    const handlers = { Identifier: ({ name }, writer) => writer.write(name.toUpperCase().repeat(2)) }
    const ranges = rangesOf((writer) => {
      const fork = writer.fork()
      writeNode(fork, expression(span.text), { source: span, handlers })
      writer.write('x = ')
      writer.append(fork)
    })
    expect(ranges.map(({ code, span }) => [code, span.text, span.source])).toEqual([
      ['CC', 'c', source],
      ['DD', 'd', source],
      ['CC.DD', 'c . d', source],
    ])
  })
})

describe('handlers', () => {
  const printed = (text, handlers, change = () => {}, options = {}) => {
    const { tree, comments } = READERS.acorn(text)
    change(tree)
    return print(tree, { source: new Source('in.js', text), handlers, comments, ...options })
  }

  test('that only pass their node on keep the code and the start of each node', () => {
    const text =
      readFixture('syntax.js') +
      readFixture('commented.txt').replace('import a', 'import z2').replace('class A', 'class Z3')
    const types = nodesOf(READERS.acorn(text).tree).map(({ type }) => type)
    const handlers = Object.fromEntries(types.map((type) => [type, (node, _, next) => next(node)]))
    const result = printed(text, handlers)
    expect(result.code).toBe(printed(text).code)
    expect(inexactStarts(READERS.acorn(text).tree, result, { jsx: true })).toEqual([])
  })

  test("run within their node's origin, before and after next", () => {
    const text = 'x =  f( a )  +  b'
    const result = printed(text, {
      CallExpression(node, writer, next) {
        writer.write('trace(')
        next(node)
        writer.write(', 1)')
      },
    })
    expect(result.code).toBe('x = trace(f(a), 1) + b;\n')
    for (const snippet of ['trace', 'f(', ', 1']) expect(originOf(result, snippet)).toMatchObject(find(text, 'f('))
    expect(originOf(result, 'a)')).toMatchObject(find(text, 'a'))
    for (const snippet of ['+', 'b']) expect(originOf(result, snippet)).toMatchObject(find(text, snippet))
  })

  test('print a new type, with children on lines of their own', () => {
    const text = '{ while (a) { b; if (c) { d } } }'
    const handlers = {
      Repeat({ test, body }, writer, next) {
        writer.write('repeat ')
        next(test)
        writer.indented(() => {
          for (const statement of body.body) {
            writer.newline()
            next(statement)
          }
        })
        writer.newline()
        writer.write('end')
      },
    }
    const result = printed(text, handlers, (tree) => Object.assign(tree.body[0].body[0], { type: 'Repeat' }))
    expect(result.code).toBe('{\n  repeat a\n    b;\n    if (c) {\n      d;\n    }\n  end\n}\n')
    for (const snippet of ['repeat', 'end']) expect(originOf(result, snippet)).toMatchObject(find(text, 'while'))
    expect(originOf(result, 'd;')).toMatchObject(find(text, 'd'))
  })

  test('get a child in the form that it has in its place', () => {
    const handlers = {
      ForOfStatement: (node, _, next) => next(node.left),
      MethodDefinition: (node, _, next) => next(node.value),
    }
    expect(printed('for (const a of b); class A { c(d) {} }', handlers).code).toBe('const a\nclass A {\n  (d) {}\n}\n')
  })

  test('see every name, and can leave a node out, whose comments stay', () => {
    const handlers = {
      Identifier: ({ name }, writer) => writer.write(`_${name}`),
      ArrayExpression: (_, writer) => writer.write('[]'),
    }
    expect(printed('function f(a) { a // b\n .c([/* d */ e]) }', handlers).code).toBe(
      'function _f(_a) {\n  _a // b\n    ._c([] /* d */);\n}\n',
    )
  })

  test('that write return before a comment still return the value', () => {
    const handlers = {
      ThrowStatement({ argument }, writer, next) {
        writer.write('return ')
        next(argument)
      },
    }
    expect(new Function(printed('throw ( // a\n 42)', handlers).code)()).toBe(42)
  })

  test('may print another tree with writeNode, from another source', () => {
    const handlers = { Literal: (_, writer) => writeNode(writer, CALL, { source: new Source('other.js', TEXT) }) }
    const result = printed('{ x = 1 + y }', handlers)
    expect(result.code).toBe('{\n  x = f(a, {\n    b: c.d\n  }) + y;\n}\n')
    expectCallMapped(result)
    expect(originOf(result, '+ y')).toMatchObject({ source: 'in.js', line: 1, column: 8 })
  })

  test('may catch an error of a child and go on', () => {
    const handlers = {
      ExpressionStatement(node, writer, next) {
        try {
          next(node)
        } catch {
          writer.write('?')
        }
      },
    }
    const result = printed('{ a(function () { return b }); c }', handlers, (tree) => {
      nodesOf(tree, (node) => node.name === 'b')[0].type = 'Alien'
    })
    expect(result.code).toBe('{\n  a(function () {\n    return ?\n  c;\n}\n')
  })

  test('work in a deep tree', () => {
    let node = { type: 'Identifier', name: 'a' }
    for (let i = 0; i < 3000; i++) node = { type: 'MemberExpression', object: node, property: { type: 'Name' } }
    node.leadingComments = [{ type: 'Block', value: 'c' }]
    const { code } = print(node, { comments: true, handlers: { Name: (_, writer) => writer.write('b') } })
    expect(code === `/*c*/ a${'.b'.repeat(3000)}`, code.slice(0, 40)).toBe(true)
  })

  test('are refused if they are wrong', () => {
    expect(() => printed('a', 1)).toThrow('handlers must be an object, but got 1')
    expect(() => printed('a', { Identifier: 'a' })).toThrow('handlers.Identifier must be a function')
    expect(() => printed('a', { Identifier: (_, __, next) => next(null) })).toThrow('node must be an ESTree node')
    expect(() => print({ type: 'New' }, { handlers: { New: (node, _, next) => next(node) } })).toThrow(
      'unknown node type "New"',
    )
    for (const Identifier of [() => 'b', () => code`b`]) {
      expect(() => printed('a', { Identifier })).toThrow('the handler for Identifier returned its code')
    }
    let late
    printed('a', {
      Identifier(node, _, next) {
        late = () => next(node)
      },
    })
    expect(late).toThrow('next was called after the handler for Identifier had returned')
    const handlers = { async Identifier() {} }
    expect(() => writeNode(new Writer({ strict: true }), CALL, { handlers })).toThrow('must be synchronous')
  })
})
