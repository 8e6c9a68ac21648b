// What a transform adds to a tree: wrappers, statements above a directive, and snippets that it parsed on their own.

import { Source, SourceMapSink, Writer } from 'mapwright'
import { generate, print as printAsAstring } from 'mapwright/astring'
import { print, writeNode } from 'mapwright/estree'
import { parseAst } from 'rollup/parseAst'
import { describe, expect, test } from 'vitest'
import { noteSnippet } from '../../src/estree/tree/snippets.js'
import { Source as UnbuiltSource } from '../../src/source/source.js'
import { Origins } from '../../src/writer/origins.js'
import { at, decode, find, originOf } from '../support/oracles.js'
import { nodesOf, parse, readDependency, readFixture } from '../support/trees.js'
import { ALL_PARSERS, AWKWARD, asBuilt, tryParse } from '../support/typed-trees.js'

const built = (text) => asBuilt(parse(text, { allowReturnOutsideFunction: true }).body[0], () => true)
const first = (tree, type) => nodesOf(tree, (node) => node.type === type)[0]

function changed(text, change, { printer = print, read = parse, ...options } = {}) {
  const tree = read(text)
  change(tree)
  return printer(tree, { source: new Source('in.js', text), ...options })
}

describe.each([
  ['mapwright/estree', print],
  ['mapwright/astring', printAsAstring],
])('in %s', (_, printer) => {
  const text = 'start()\nfunction pay(total) {\n  check(total)\n}\n'

  describe.each([
    ['offsets', parseAst],
    ['lines', parse],
  ])('a tree with %s', (_, read) => {
    const printFrom = (other, tree = read(text)) => printer(tree, { source: new Source('in.js', other) })

    test('is refused with a text from which it was not parsed', () => {
      expect(() => printFrom('\ufeffother')).toThrow('"in.js": give the text that was parsed')
      expect(() => printFrom('other')).toThrow('"in.js": give the text that was parsed')
      expect(() => printFrom(readDependency('lodash/map.js'))).toThrow('give the text that was parsed')
    })

    test('is mapped if it was parsed without the byte order mark', () => {
      const printed = printFrom(`\ufeff${text}`)
      expect(['start', 'pay', 'check'].map((name) => at(originOf(printed, name)))).toEqual(['1:1', '2:9', '3:2'])
      expect(printed.map.sourcesContent).toEqual([`\ufeff${text}`])
    })

    test('may have only snippets left, or be a snippet around the source', () => {
      const replaced = Object.assign(read(text), { body: read('somethingElse(12)').body })
      expect(printFrom(text, replaced).code).toBe('somethingElse(12);\n')
      const wrapper = read('defineModule(function () {})')
      first(wrapper, 'BlockStatement').body = read(text).body
      expect(at(originOf(printFrom(text, wrapper), 'check'))).toBe('3:2')
    })
  })

  const traced = (tree) => {
    const wrapper = built('{ count(); return trace(() => {}) }')
    const pay = first(tree, 'FunctionDeclaration')
    first(wrapper, 'ArrowFunctionExpression').body = pay.body
    pay.body = wrapper
  }

  test('a wrapper takes the range of the code that it holds, and a statement that holds none is unmapped', () => {
    const result = changed(text, traced, { printer })
    for (const snippet of ['return', 'trace', '() =>']) expect(at(originOf(result, snippet))).toBe(at(find(text, '{')))
    expect(at(originOf(result, '})‸;'))).toBe(at(find(text, '}')))
    expect(originOf(result, 'count').source).toBe(null)
  })

  test('a wrapper needs no source text', () => {
    expect(at(originOf(changed(text, traced, { printer, source: 'in.js' }), 'trace'))).toBe(at(find(text, '{')))
  })

  test('a wrapper of several nodes goes from the first in the source to the last', () => {
    const text = 'x = 1 +\n  low +\n  high'
    const result = changed(
      text,
      (tree) => {
        const sum = first(tree, 'BinaryExpression')
        const call = { ...built('add()').expression, arguments: [sum.right, sum.left.right] }
        tree.body[0].expression.right = call
      },
      { printer },
    )
    expect(result.code).toBe('x = add(high, low);\n')
    expect([at(originOf(result, 'add')), at(originOf(result, ')'))]).toEqual(['2:2', '3:2'])
  })

  test.each([
    ["'use client'\nrun()", 'Program', "'use client';\nadded();\nrun();\n"],
    ['// top\n"a"; "use client"\nrun()', 'Program', '"a";\n"use client";\nadded();\nrun();\n'],
    [
      "function f() { 'use server'; run() }",
      'BlockStatement',
      "function f() {\n  'use server';\n  added();\n  run();\n}\n",
    ],
  ])('the directives of %j stay above a statement that is put first', (text, type, code) => {
    for (const read of [parse, parseAst]) {
      for (const added of [built('added()'), parse('added()').body[0]])
        expect(changed(text, (tree) => first(tree, type).body.unshift(added), { printer, read }).code).toBe(code)
    }
  })

  test('the directive of an inlined function does not take hold of the file', () => {
    const inline = (tree) => tree.body.push(...tree.body.pop().body.body)
    expect(changed("run(); function f() { 'use strict'; go() }", inline, { printer }).code).toBe(
      "run();\n'use strict';\ngo();\n",
    )
  })
})

test.each(Object.keys(ALL_PARSERS))('a directive from %s stays first', (parser) => {
  const read = (text) => ALL_PARSERS[parser](text, 'ts')
  const { code } = changed("'use client'\nrun()", (tree) => tree.body.unshift(built('import "a"')), { read })
  expect(code).toBe(`'use client';\nimport "a";\nrun();\n`)
})

test('generate keeps the order of the tree, as astring does', () => {
  const tree = parse("'use client'")
  tree.body.unshift(built('added()'))
  expect(generate(tree)).toBe("added();\n'use client';\n")
})

test('wrappers that nest 20,000 deep all take the range', () => {
  const result = changed('\nx = value', (tree) => {
    const assignment = tree.body[0].expression
    for (let level = 0; level < 20_000; level++)
      assignment.right = { type: 'ArrayExpression', elements: [assignment.right] }
  })
  expect(new Set(decode(result.map).map((each) => each.originalColumn))).toEqual(new Set([0, 2, 4]))
})

describe('a snippet that was parsed on its own', () => {
  const SNIPPETS = ['import { trace } from "./trace.js"', 'prepare(everything, first)', 'if (ready) console.log("up")']
  const TEXTS = [
    'run()',
    'const answer = compute(1, 2)\nexport { answer, answer as default }',
    '/* A header that is longer than any of the snippets. */\nrun()',
    readDependency('postcss/lib/list.js'),
  ]

  test.each([
    ['acorn', parse],
    ['Rollup', parseAst],
  ])('from %s maps as built nodes do', (_, read) => {
    for (const text of TEXTS) {
      for (const snippet of SNIPPETS) {
        for (const options of [{}, { printer: printAsAstring }, { handlers: {}, names: true }]) {
          const withFirst = (node) => changed(text, (tree) => tree.body.unshift(node), { read, ...options })
          expect(withFirst(read(snippet).body[0]), `${snippet} in ${text}`).toEqual(withFirst(built(snippet)))
        }
      }
    }
  })

  test('may hold source code, which keeps its place', () => {
    const text = 'const total = price * amount\nfunction pay() { return total }'
    const wrap = (wrapper) => (tree) => {
      const statement = first(tree, 'ReturnStatement')
      wrapper.expression.arguments[0] = statement.argument
      statement.argument = wrapper.expression
    }
    const result = changed(text, wrap(parse('logged(VALUE, "pay")').body[0]))
    expect(result).toEqual(changed(text, wrap(built('logged(VALUE, "pay")'))))
    expect(at(originOf(result, 'logged(‸total'))).toBe(at(find(text, 'total }')))
  })

  test('may be one name', () => {
    const put = (name) => (tree) => first(tree, 'CallExpression').arguments.push(name)
    const text = 'prepare(everything)'
    expect(changed(text, put(parse('more').body[0].expression))).toEqual(changed(text, put(built('more').expression)))
  })

  test('may lie past the end of the file at either detail', () => {
    const { code, map } = changed('a', (tree) => tree.body.unshift(...parse('prepare(it)').body), { detail: 'writes' })
    expect([code, decode(map).map((each) => each.generatedLine)]).toEqual(['prepare(it);\na;\n', [2]])
  })

  test('takes no annotation of the code at its offsets', () => {
    const snippet = parseAst(`${' '.repeat(14)}saveEverything(now)`)
    const { code } = changed('/*#__PURE__*/ make(a, b, c, d, e, f)', (tree) => tree.body.unshift(...snippet.body))
    expect(code).toBe('saveEverything(now);\n/*#__PURE__*/ make(a, b, c, d, e, f);\n')
  })

  test('is not what a renamed name, or a node with a copied place, is taken for', () => {
    const text = 'a.b(first, second)'
    const result = changed(text, (tree) => {
      const call = first(tree, 'CallExpression')
      const { start, end, loc } = call.callee
      call.callee = { type: 'Identifier', name: 'ab$', start, end, loc }
      call.arguments[0].name = 'other'
      call.arguments[1] = { ...parse('y').body[0].expression, loc: call.arguments[1].loc }
    })
    expect(['ab$', 'other', 'y'].map((name) => originOf(result, name))).toMatchObject([
      { column: 0 },
      { column: 4, name: 'first' },
      { column: 11, name: 'second' },
    ])
  })
})

test.each(Object.keys(ALL_PARSERS))("with every name changed, no node from %s is taken for a snippet's", (parser) => {
  const files = [...AWKWARD, { text: readFixture('throwing.js').replaceAll('\n', '\r\n'), extension: 'ts' }]
  for (const { text, extension } of files) {
    const tree = tryParse(ALL_PARSERS[parser], text, extension)
    if (!tree) continue
    const nodes = nodesOf(tree)
    for (const node of nodes) if (typeof node.name === 'string') node.name = '_'.repeat(node.name.length)
    const origins = new Origins(new UnbuiltSource('in.ts', text), undefined)
    expect(
      nodes.filter((node) => noteSnippet(node, origins)).map(({ type }) => type),
      text,
    ).toEqual([])
  }
})

test("writeNode maps Rollup's tree of a text with a byte order mark, and leaves the writer its source", () => {
  const source = new Source('in.js', '\ufeffstart()\nfinish()')
  const sink = new SourceMapSink()
  const writer = new Writer({ sink, source })
  writeNode(writer, parseAst(source.text))
  writer.write('later', { start: 9, end: 15 })
  const printed = { code: writer.toString(), map: sink.toJSON() }
  expect(['start', 'finish', 'later'].map((name) => at(originOf(printed, name)))).toEqual(['1:1', '2:0', '2:0'])
})
