// The printer does not read its own tokens for line ends, and keeps a short text in another way than a long one.

import { Source, SourceMapSink, Writer } from 'mapwright'
import * as astring from 'mapwright/astring'
import { print, writeNode } from 'mapwright/estree'
import { describe, expect, test } from 'vitest'
import { LONGEST_ROPE } from '../../src/writer/text-buffer.js'
import { at, ECMASCRIPT, find, originOf, recount } from '../support/oracles.js'
import { inexactStarts, nodesOf, parse } from '../support/trees.js'
import { PARSERS } from '../support/typed-trees.js'

const TAIL = 'if (é) {\n  /* a\r\n  b\u2028c */\n  last(`x\ny`, 1)\n}\nend()'

test('text and mappings hold wherever the rope ends', () => {
  for (let before = LONGEST_ROPE - TAIL.length - 16; before <= LONGEST_ROPE; before += 3) {
    const text = `${'x'.repeat(before)};\n${TAIL}`
    const comments = []
    const tree = parse(text, { onComment: comments })
    const result = print(tree, { source: new Source('in.js', text), comments })
    expect(result.code.slice(before)).toBe(';\nif (é) {\n  /* a\r\n  b\u2028c */\n  last(`x\ny`, 1);\n}\nend();\n')
    expect(inexactStarts(tree, result)).toEqual([])
  }
})

describe.each([...ECMASCRIPT, '\r\n'])('the line end %j', (lineEnd) => {
  test.each(['a + b', 'a += b', '-b', '++b'])('is counted in the operator of %s', (expression) => {
    const text = `${expression}; after`
    const tree = parse(text)
    for (const node of nodesOf(tree, ({ operator }) => operator)) node.operator += lineEnd
    const result = astring.print(tree, { source: new Source('in.js', text), names: true })
    expect(result.code).toBe(astring.generate(tree))
    for (const name of ['b', 'after']) expect(originOf(result, name)).toMatchObject({ ...find(text, name), name })
  })

  test.each([
    ['type T = keyof after', 'TSTypeOperator', 'operator'],
    ['type T = { +readonly [K in A]: after }', 'TSMappedType', 'readonly'],
    ['class C { public after }', 'PropertyDefinition', 'accessibility'],
  ])('is counted in a word of %s', (text, type, field) => {
    const tree = PARSERS.oxc(text, 'ts')
    for (const node of nodesOf(tree, (each) => each.type === type)) node[field] += lineEnd
    const result = print(tree, { source: new Source('in.ts', text) })
    expect(originOf(result, 'after')).toMatchObject(find(text, 'after'))
  })

  test.each(['indent', 'lineEnd'])('is counted in the option %s', (option) => {
    const text = 'if (a) { { b } }\nafter'
    const tree = parse(text)
    expect(inexactStarts(tree, print(tree, { source: new Source('in.js', text), [option]: lineEnd }))).toEqual([])
  })
})

test("a line's LF joins the CR that a handler wrote before it", () => {
  const text = 'debugger; after'
  const handlers = { DebuggerStatement: (_, writer) => writer.write('debugger\r') }
  const result = print(parse(text), { source: new Source('in.js', text), handlers })
  expect(result.code).toBe('debugger\r\nafter;\n')
  expect(originOf(result, 'after')).toMatchObject(find(text, 'after'))
})

test.each([[['\n', ';']], [['\n', ' ']], [['\n', 'é']], [['\r']]])('a token may hold one of %j', (lineTerminators) => {
  const text = 'if (é) { /* é; */ f(a, b) }'
  const comments = []
  const writer = new Writer({ sink: new SourceMapSink(), source: new Source('in.js', text), lineTerminators })
  writeNode(writer, parse(text, { onComment: comments }), { comments })
  expect(at(writer)).toBe(at(recount(writer.toString(), lineTerminators)))
})
