import * as astring from 'astring'
import { jsx } from 'estree-util-to-js'
import { RangeSink, Source } from 'mapwright'
import { GENERATOR, generate } from 'mapwright/astring'
import { describe, expect, test } from 'vitest'
import { DELEGATIONS, FOREIGN, SAMPLE, TYPES } from '../support/generators.js'
import { nodesOf, parse } from '../support/trees.js'

const transparent = (_type, _node, _state, print) => print()

describe.each(['writes', 'nodes'])('ranges at %s', (detail) => {
  function rangesOf(text, generator, options) {
    const tree = parse(text, options)
    const sink = new RangeSink()
    const code = generate(tree, { sink, source: new Source('in.js', text), detail, generator })
    const texts = sink.ranges.map(({ start, end, origin }) => `${origin.type} ${code.slice(start, end)}`)
    return { tree, code, ranges: sink.ranges, texts }
  }

  /** The nodes whose range is not where a parser finds them in the code. */
  function inexact({ tree, code, ranges }, options) {
    const after = nodesOf(parse(code, options))
    const reparsed = new Map(nodesOf(tree).map((node, index) => [node, after[index]]))
    return ranges.filter(({ start, end, span, origin }) => {
      const node = reparsed.get(origin)
      // These print their own parentheses, which a parser leaves out of the node.
      const own = origin.type === 'SequenceExpression' || origin.operator === 'in' ? 1 : 0
      return (
        `${[start + own, end - own, span.start, span.end]}` !== `${[node.start, node.end, origin.start, origin.end]}`
      )
    })
  }

  test('cover each node that is printed, once, inner ones first', () => {
    const result = rangesOf(SAMPLE)
    expect(inexact(result).map(({ origin }) => origin.type)).toEqual([])
    const origins = result.ranges.map(({ origin }) => origin)
    expect(new Set(origins).size).toBe(origins.length)
    // Of the two names in `{ a }`, only one is printed.
    const starts = new Set(origins.map(({ type, start }) => type + start))
    expect(nodesOf(result.tree, ({ type, start }) => !starts.has(type + start))).toEqual([])
    const ends = result.ranges.map(({ end }) => end)
    expect(ends).toEqual([...ends].sort((a, b) => a - b))
  })

  test.each(Object.keys(DELEGATIONS))('are the same where handlers delegate %s', (name) => {
    const { texts } = rangesOf(SAMPLE)
    for (const types of [['Identifier'], ['BlockStatement'], ['MethodDefinition', 'Literal'], TYPES])
      expect(rangesOf(SAMPLE, DELEGATIONS[name](GENERATOR, types, transparent)).texts).toEqual(texts)
  })

  test('cover each node for which a foreign handler is called', () => {
    const result = rangesOf(SAMPLE, { ...FOREIGN })
    // A specifier is written in pieces, of which only the first has it as its origin.
    expect(inexact(result).filter(({ origin }) => !origin.type.endsWith('Specifier'))).toEqual([])
    const covered = new Set(result.ranges.map(({ origin }) => origin))
    const called = []
    astring.generate(result.tree, {
      generator: DELEGATIONS['with this'](astring.GENERATOR, TYPES, (_type, node, _state, print) => {
        called.push(node)
        print()
      }),
    })
    expect(called.filter((node) => !covered.has(node))).toEqual([])
  })

  test("cover JSX that estree-util-to-js's handlers print", () => {
    const result = rangesOf('<a  b = { c ( ) }  { ...d } > e </a>', { ...astring.GENERATOR, ...jsx }, { jsx: true })
    expect(inexact(result, { jsx: true })).toEqual([])
    expect(result.texts).toEqual(expect.arrayContaining(['JSXAttribute b={c()}', 'CallExpression c()', 'JSXText  e ']))
  })

  test('take in what a handler adds, and are right under a replaced write', () => {
    const FunctionDeclaration = function (node, state) {
      const { write } = state
      state.write = (code, origin) => write.call(state, code.toUpperCase(), origin)
      GENERATOR.FunctionDeclaration.call(this, node, state)
      state.write = write
      state.write('!')
    }
    expect(rangesOf('function f(a) {}', { ...GENERATOR, FunctionDeclaration }).texts).toEqual([
      'Identifier A',
      'BlockStatement {}',
      'FunctionDeclaration FUNCTION F(A) {}!',
      'Program FUNCTION F(A) {}!\n',
    ])
  })

  test('are offsets in the final text through a fork', () => {
    const ArrayExpression = function (node, state) {
      const fork = state.fork()
      for (const element of node.elements) this[element.type](element, fork)
      state.write('list(')
      state.append(fork)
      state.write(')')
    }
    expect(rangesOf('[-a]', { ...GENERATOR, ArrayExpression }).texts.slice(0, 3)).toEqual([
      'Identifier a',
      'UnaryExpression -a',
      'ArrayExpression list(-a)',
    ])
  })

  test('leave out a node with no location, and the delimiters that some parsers count with a piece of a template', () => {
    const text = '`ab${c}d`'
    const tree = parse(text, { locations: false })
    const [first, last] = tree.body[0].expression.quasis
    Object.assign(first, { start: 0, end: 5 })
    Object.assign(last, { start: 6, end: 9 })
    tree.body[0].expression.expressions[0] = { type: 'Identifier', name: 'built' }
    const sink = new RangeSink()
    generate(tree, { sink, source: new Source('in.js', text), detail })
    expect(sink.ranges.slice(0, 3).map(({ span }) => text.slice(span.start, span.end))).toEqual(['ab', 'd', text])
  })

  test('leave out a node that ends in an error', () => {
    const generator = {
      ...GENERATOR,
      Literal: () => JSON.parse(''),
      ExpressionStatement(node, state) {
        expect(() => GENERATOR.ExpressionStatement.call(this, node, state)).toThrow('JSON')
      },
    }
    expect(rangesOf('a + 1', generator).texts).toEqual(['Identifier a', 'ExpressionStatement a + ', 'Program a + \n'])
  })
})
