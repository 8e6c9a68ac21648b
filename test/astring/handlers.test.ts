// Each handler, overridden and delegated to in each way. astring says what is printed and what is called.

import * as astring from 'astring'
import { jsx } from 'estree-util-to-js'
import { Source } from 'mapwright'
import * as ours from 'mapwright/astring'
import { describe, expect, test } from 'vitest'
import { runNode } from '../support/folders.js'
import { DELEGATIONS, FOREIGN, overriding, SAMPLE, sampleTree, TYPES } from '../support/generators.js'
import { at, decode, find } from '../support/oracles.js'
import { inexactStarts, parse } from '../support/trees.js'

const { GENERATOR, generate, print } = ours
const tree = sampleTree()
const source = new Source('in.js', SAMPLE)
const parsed = parse(SAMPLE)

/** Each prints with a generator made from its `base`. */
const PRINTERS = {
  'with no map': [GENERATOR, generate],
  "at 'writes'": [GENERATOR, (node, options) => print(node, { ...options, source, detail: 'writes' }).code],
  "at 'nodes'": [GENERATOR, (node, options) => print(node, { ...options, source }).code],
  "at 'nodes', over astring's handlers": [
    astring.GENERATOR,
    (node, options) => print(node, { ...options, source }).code,
  ],
  "under astring's generate": [GENERATOR, astring.generate],
}

/** The text, with each overridden node in brackets, and what each of its handlers saw. */
function observe([base, run], delegation, types) {
  const calls = []
  const generator = delegation(base, types, (type, node, state, printNode) => {
    calls.push(`${type} ${node.type} ${node.start} ${state.indentLevel} ${state.output.length}`)
    state.write('«')
    printNode()
    state.write('»')
  })
  return `${run(tree, { generator, comments: true })}\n${calls.join('\n')}`
}

const THEIRS = [astring.GENERATOR, astring.generate]
const transparent = (_type, _node, _state, printNode) => printNode()

test('the sample reaches each handler', () => {
  const seen = observe(THEIRS, DELEGATIONS['with this'], TYPES)
  expect(TYPES.filter((type) => !seen.includes(`\n${type} `))).toEqual([])
})

describe.each(Object.entries(DELEGATIONS))('a handler that delegates %s', (_, delegation) => {
  const choices = [...TYPES.map((type) => [type]), TYPES]
  const expected = choices.map((types) => observe(THEIRS, delegation, types))

  test.each(Object.keys(PRINTERS))("has astring's text and calls, %s", (printer) => {
    for (const [index, types] of choices.entries())
      expect(observe(PRINTERS[printer], delegation, types), `${types}`).toBe(expected[index])
  })

  test("leaves the map as it is with no handler, at 'nodes'", () => {
    const plain = print(parsed, { source })
    expect(inexactStarts(parsed, plain)).toEqual([])
    for (const types of choices) {
      const result = print(parsed, { source, generator: delegation(GENERATOR, types, transparent) })
      expect(result, `${types}`).toEqual(plain)
    }
  })
})

test("a handler that writes all of its node has astring's text, and exact node starts", () => {
  for (const types of [...TYPES.map((type) => [type]), TYPES]) {
    for (const base of [GENERATOR, astring.GENERATOR]) {
      const result = print(parsed, { source, generator: overriding(base, types, (type) => FOREIGN[type]) })
      expect(result.code, `${types}`).toBe(astring.generate(parsed))
      expect(inexactStarts(parsed, result).slice(0, 5), `${types}`).toEqual([])
    }
  }
})

describe("where a handler calls astring's own", () => {
  const run = (name, type, detail) =>
    print(parsed, { source, detail, generator: DELEGATIONS[name](astring.GENERATOR, [type], transparent) })

  test.each(['with this', 'by super', 'with a copy of the node'])('%s, node starts are exact', (name) => {
    for (const type of TYPES) expect(inexactStarts(parsed, run(name, type)), type).toEqual([])
  })

  test('by a bare call, which hides the nodes below it, names are exact', () => {
    const named = ({ map }) => decode(map).flatMap((m) => (m.name ? JSON.stringify(m) : []))
    const written = print(parsed, { source, detail: 'writes' })
    // At 'nodes' a function's first character bears neither its parameter's name nor the word `constructor`.
    const functionStarts = ['v => (', 'constructor('].map((snippet) => at(find(written.code, snippet)))
    const expected = named(written).filter((mapping) => {
      const { generatedLine: line, generatedColumn: column } = JSON.parse(mapping)
      return !functionStarts.includes(at({ line, column }))
    })
    for (const type of TYPES) {
      const found = new Set(named(run('by a bare call', type)))
      expect(expected.filter((mapping) => !found.has(mapping))).toEqual([])
    }
  })
})

describe("the mappings at 'writes' are astring's", () => {
  /** Less two things in which ours differ: two mappings at one place, and the later lines of a template. */
  function mappingsOf(run, generator) {
    const mappings = new Map()
    const addMapping = ({ generated, original, source, name }) =>
      mappings.set(at(generated), `${source} ${at(original)} ${name}`)
    run(parse(SAMPLE.replace('b\n$', 'b$')), { sourceMap: { file: 'in.js', addMapping }, generator })
    return [...mappings]
  }
  const expected = mappingsOf(astring.generate)

  test.each([
    ['with no handler', generate, undefined],
    ['with each handler wrapped', generate, DELEGATIONS['with this'](GENERATOR, TYPES, transparent)],
    ["with astring's handlers", generate, astring.GENERATOR],
    ['with foreign handlers', generate, FOREIGN],
    ["with our handlers under astring's generate", astring.generate, GENERATOR],
  ])('%s', (_, run, generator) => {
    expect(mappingsOf(run, generator)).toEqual(expected)
  })
})

describe.each(['writes', 'nodes'])("astring's handlers in a generator, at %s", (detail) => {
  const text = '<a b={(c?.d).e}>{function () { if (f)  return -g }}</a>'
  class Extended {}
  Object.setPrototypeOf(Extended.prototype, astring.GENERATOR)

  test.each([
    ['spread', { ...astring.GENERATOR, ...jsx }],
    ['frozen', Object.freeze({ ...astring.GENERATOR, ...jsx })],
    ['inherited', { __proto__: astring.GENERATOR, ...jsx }],
    ['inherited by a class', Object.assign(new Extended(), jsx)],
    ['inherited from a frozen object', { __proto__: Object.freeze({ ...astring.GENERATOR, ...jsx }) }],
  ])('%s, print as ours do, also below a custom handler, and are left as they were', (_, generator) => {
    const chainOf = (holder) => (holder ? [holder, { ...holder }, ...chainOf(Object.getPrototypeOf(holder))] : [])
    const before = chainOf(generator)
    const run = (generator) =>
      print(parse(text, { jsx: true }), { source: new Source('in.js', text), detail, generator })
    expect(run(generator).code).toContain('(c?.d).e')
    expect(run(generator)).toEqual(run({ ...GENERATOR, ...jsx }))
    expect(chainOf(generator)).toEqual(before)
    expect(Object.getPrototypeOf(Extended.prototype)).toBe(astring.GENERATOR)
  })
})

test('only the text of a custom handler is lexed', () => {
  // A lexer takes this keyword for a comment and a keyword, and so puts the statement's mapping on the latter.
  const declaration = { ...parse('let a').body[0], kind: '/* c */ let' }
  const firstMapping = (generator) => decode(print(declaration, { source: 'in.js', generator }).map)[0].generatedColumn
  const unrelated = { ...GENERATOR, Identifier: FOREIGN.Identifier }
  expect([undefined, { ...GENERATOR }, astring.GENERATOR, unrelated].map(firstMapping)).toEqual([0, 0, 0, 0])
  expect(firstMapping({ ...GENERATOR, VariableDeclaration: FOREIGN.VariableDeclaration })).toBe(8)
})

test("a handler that was put on astring's GENERATOR before ours was made is in ours too", () => {
  const script = `
    import { GENERATOR } from 'astring'
    GENERATOR.ThisExpression = (node, state) => state.write('self')
    const { generate } = await import('mapwright/astring')
    console.log(generate({ type: 'ThisExpression' }))`
  expect(runNode(['--input-type=module', '-e', script]).stdout).toBe('self\n')
})

describe.each(['writes', 'nodes'])('a missing handler is named, at %s', (detail) => {
  const run = (text, handlers) => () =>
    print(parse(text, { jsx: true }), { source: 'in.js', detail, generator: { ...GENERATOR, ...handlers } })

  test('where ours needs it', () => {
    expect(run('a + <b/>', {})).toThrow('unknown node type "JSXElement" at in.js:1:4')
    expect(run('({ a() {} })', { MethodDefinition: undefined })).toThrow('unknown node type "MethodDefinition"')
  })

  test('where a custom one needs it', () => {
    const text = '<a>{() => { try {} catch { switch (b) { case 1: } } }}text</a>'
    expect(run(text, { ...jsx, JSXText: undefined })).toThrow('unknown node type "JSXText" at in.js:1:54')
  })
})

test('a handler that is taken off GENERATOR is called with the generator of the state', () => {
  const { CallExpression } = GENERATOR
  const generator = {
    ...GENERATOR,
    CallExpression: (node, state) => CallExpression(node, state),
    Identifier: (_, state) => state.write('_'),
  }
  expect(generate(parse('f(a)'), { generator })).toBe('_(_);\n')
})

test.each(['writes', 'nodes'])('a proxy is asked for just the handlers that astring asks for, at %s', (detail) => {
  const askedBy = (run, base) => {
    const types = []
    const get = (target, type) => types.push(type) && target[type]
    run(tree, { source, detail, generator: new Proxy({ ...base }, { get }) })
    return types
  }
  expect(askedBy(print, GENERATOR)).toEqual(askedBy(astring.generate, astring.GENERATOR))
})

test('a proxy that makes up a wrapper for each handler sees every call, and its target is left as it was', () => {
  const [mine, theirs] = [(node, options) => print(node, { ...options, source }).code, astring.generate].map((run) => {
    const target = { ...astring.GENERATOR }
    const calls = []
    const get = (_, type) =>
      function (node, state) {
        calls.push(type)
        target[type].call(this, node, state)
      }
    return [run(tree, { generator: new Proxy(target, { get }) }), calls, target]
  })
  expect(mine).toEqual(theirs)
})

describe.each([
  ['our', GENERATOR],
  ["astring's", astring.GENERATOR],
])('%s GENERATOR is never patched', (_, shared) => {
  test.each([
    ['spread', (Identifier) => ({ ...shared, Identifier })],
    ['inherited', (Identifier) => ({ __proto__: shared, Identifier })],
    ['changed by the caller', (Identifier) => Object.assign(shared, { Identifier })],
  ])('when it is %s', (_, generatorWith) => {
    const original = { ...shared }
    let during
    const generator = generatorWith((node, state) => {
      during = [{ ...GENERATOR }, { ...astring.GENERATOR }]
      state.write(node.name.toUpperCase(), node)
    })
    const before = [{ ...GENERATOR }, { ...astring.GENERATOR }]
    try {
      expect(print(parse('a'), { source: 'in.js', generator }).code).toBe('A;\n')
      expect(during).toEqual(before)
    } finally {
      Object.assign(shared, original)
    }
  })
})
