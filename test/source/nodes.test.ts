// A node's place and children. The printer and the editor both read them through these files.

import { parse as babel } from '@babel/parser'
import { Editor, RangeSink, Source, Writer } from 'mapwright'
import { parseAst } from 'rollup/parseAst'
import { describe, expect, test } from 'vitest'
import { forEachChild } from '../../src/source/children.js'
import { lazyCopyOf } from '../support/lazy-nodes.js'
import { nodesOf, parse, readDependency } from '../support/trees.js'

function walked(node, found = []) {
  found.push(`${node.type} ${node.start}`)
  forEachChild(node, (child) => walked(child, found))
  return found
}

describe('children', () => {
  const text = readDependency('lodash-es/debounce.js')
  const expected = nodesOf(parse(text)).map(({ type, start }) => `${type} ${start}`)

  test("are those that estree-walker finds, also with links to a node's parent", () => {
    const tree = parse(text)
    for (const node of nodesOf(tree)) forEachChild(node, (child) => Object.assign(child, { _parentNode: node }))
    expect(walked(tree)).toEqual(expected)
  })

  test.each([true, false])('may be getters on the prototype, with enumerable: %s', (enumerable) => {
    expect(walked(lazyCopyOf(parse(text), enumerable))).toEqual(expected)
  })

  test('are no comments, tokens, annotations or holes', () => {
    const sample = '#!x\n/*#__PURE__*/ f([, /* c */ a]) // d'
    const inner = ['CallExpression 18', 'Identifier 18', 'ArrayExpression 20', 'Identifier 31']
    expect(walked(babel(sample, { tokens: true })).slice(3)).toEqual(inner)
    expect(walked(parseAst(sample)).slice(2)).toEqual(inner)
  })

  test('are not what another getter of a class leads to', () => {
    class Node {
      type = 'Leaf'
      start = 0
      get owner() {
        return { type: 'Root', start: 0 }
      }
    }
    expect(walked(new Node())).toEqual(['Leaf 0'])
  })
})

describe('a place', () => {
  const source = new Source('in', 'ab\ncd ef')
  const loc = { start: { line: 2, column: 0 }, end: { line: 2, column: 2 } }

  test.each([
    { start: 3, end: 5 },
    { range: [3, 5] },
    { start: 3, range: [3, 5] },
    { loc },
    { loc, start: 3, end: 5 },
    { loc: { start: loc.start }, range: [3, 5] },
    { loc: { start: { line: 2, column: 1, offset: 3 }, end: { line: 2, column: 3, offset: 5 } } },
  ])('is the same to a writer, spanOf and an editor: %j', (node) => {
    const sink = new RangeSink()
    new Writer({ sink, source }).write('x', node)
    const editor = new Editor(source)
    editor.remove(node)
    expect([sink.ranges[0].span.text, source.spanOf(node).text, editor.toString()]).toEqual(['cd', 'cd', 'ab\n ef'])
  })

  test('has no end if the only one belongs to another start', () => {
    expect(source.spanOf({ start: 0, end: 8, loc: { start: loc.start } })).toMatchObject({ start: 3, end: 3 })
  })

  test('outside the text is an error for spanOf', () => {
    expect(() => source.spanOf({ loc: { start: { line: 3, column: 0 } } })).toThrow('line in in must be')
    expect(() => source.spanOf({ loc: { ...loc, end: { line: 2, column: 9 } } })).toThrow('column in in must be')
  })
})
