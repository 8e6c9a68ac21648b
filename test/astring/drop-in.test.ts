import * as astring from 'astring'
import { Writer } from 'mapwright'
import * as ours from 'mapwright/astring'
import { SourceMapGenerator } from 'source-map-js'
import { describe, expect, test } from 'vitest'
import { runNode } from '../support/folders.js'
import { at, decode, find, originOf, recount } from '../support/oracles.js'
import { parse, parseWithComments, readDependency } from '../support/trees.js'
import { expectAstringsText } from '../support/whole-files.js'

const { GENERATOR, generate, print } = ours

test("the text of lodash is astring's, under each option", () => {
  expectAstringsText(readDependency('lodash/lodash.js'))
})

test.each(['//! a', '//# a', '//@ a', '/// a'])("%s keeps its start, where astring's text has a blank", (comment) => {
  const text = `${comment}\n//b\n// ! c\nd`
  expect(generate(parseWithComments(text), { comments: true })).toBe(`${comment}\n// b\n// ! c\nd;\n`)
  expectAstringsText(text)
})

test("has astring's exports, and takes null for an option", () => {
  expect(Object.keys(ours)).toEqual(expect.arrayContaining(Object.keys(astring)))
  expect(Object.keys(GENERATOR)).toEqual(Object.keys(astring.GENERATOR))
  expect(ours).toMatchObject({ NEEDS_PARENTHESES: 17, baseGenerator: GENERATOR })
  expect(ours.EXPRESSIONS_PRECEDENCE).toBe(astring.EXPRESSIONS_PRECEDENCE)
  const nulls = {
    indent: null,
    lineEnd: null,
    output: null,
    sourceMap: null,
    generator: null,
    startingIndentLevel: null,
  }
  expect([generate(parse('a'), null), generate(parse('a'), nulls)]).toEqual(['a;\n', 'a;\n'])
})

function mapped(text, handlers, library = ours) {
  const sourceMap = new SourceMapGenerator({ file: 'in.js' })
  const code = library.generate(parse(text), { sourceMap, generator: { ...library.GENERATOR, ...handlers } })
  return { code, map: sourceMap.toJSON() }
}

test("the named mappings of jQuery are astring's", () => {
  const named = (library) =>
    decode(mapped(readDependency('jquery/dist/jquery.js'), {}, library).map).filter((m) => m.name)
  expect(named(ours)).toEqual(named(astring))
})

describe('sourceMap', () => {
  test('gets no unmapped segment, which print does send', () => {
    const tree = parse('a + b')
    tree.body[0].expression.right = { type: 'Identifier', name: 'c' }
    const mappings = []
    generate(tree, { sourceMap: { file: 'in.js', addMapping: (mapping) => mappings.push(mapping) } })
    const start = { line: 1, column: 0 }
    expect(mappings).toEqual([{ generated: start, original: start, source: 'in.js', name: 'a' }])
    expect(originOf(print(tree, { source: 'in.js', detail: 'writes' }), 'c').source).toBe(null)
  })

  test('may be home-made and supply its own source', () => {
    const sources = []
    generate(parse('a'), { sourceMap: { addMapping: ({ source }) => sources.push(source) } })
    expect(sources).toEqual([undefined])
  })

  test('errors name the option', () => {
    expect(() => generate(parse('a'), { sourceMap: new SourceMapGenerator() })).toThrow(/the source option.*a file on/)
    expect(() => print(parse('a'))).toThrow('the source option')
    expect(() => generate(parse('a'), { sourceMap: {} })).toThrow('sourceMap must be an object with an addMapping')
    expect(() => generate(parse('a'), { detail: 'all' })).toThrow('detail must be "writes" or "nodes"')
    expect(() => generate(parse('a'), { startingIndentLevel: -1 })).toThrow('startingIndentLevel must be')
  })
})

describe('the habits of custom generators', () => {
  /** Runs `habit` in the place of a debugger statement. The names around it must still map. */
  function withHabit(habit) {
    const text = 'before;\ndebugger;\nafter;'
    const result = mapped(text, { DebuggerStatement: (node, state) => habit(state, node) })
    expect(originOf(result, 'after')).toMatchObject(find(text, 'after'))
    return result
  }

  test('write line ends mid-chunk', () => {
    expect(withHabit((state) => state.write('a\r\nb\rc\u2028  ')).code).toBe('before;\na\r\nb\rc\u2028  \nafter;\n')
  })

  test('change GENERATOR', () => {
    const { ThisExpression } = GENERATOR
    GENERATOR.ThisExpression = (_, state) => state.write('self')
    try {
      const result = print(parse(' this'), { source: 'in.js' })
      expect([generate(parse('this')), result.code, originOf(result, 'self').column]).toEqual(['self;\n', 'self;\n', 1])
    } finally {
      GENERATOR.ThisExpression = ThisExpression
    }
  })

  test('are class instances with private fields', () => {
    class Prefixing {
      #prefix = '_'
      Identifier(node, state) {
        state.write(this.#prefix + node.name, node)
      }
    }
    const { Identifier: _, ...others } = GENERATOR
    expect(generate(parse('f(a)'), { generator: Object.assign(new Prefixing(), others) })).toBe('_f(_a);\n')
  })

  test("read astring's fields, and add their own", () => {
    withHabit((state) => {
      expect(state).toBeInstanceOf(Writer)
      expect(state).toMatchObject({ writeComments: false, lineEndSize: 1, line: 2, column: 0, indent: '  ' })
      expect(state.sourceMap).toBeInstanceOf(SourceMapGenerator)
      expect([state.mapping.source, at(state.mapping.generated)]).toEqual(['in.js', '2:0'])
      const fields = { source: 'mine', sink: 1, offset: 2, mark: 3, template: 4, scope: [] }
      expect(Object.assign(state, fields)).toMatchObject(fields)
    })
    expect(new ours.State().mapping).toBeUndefined()
  })

  test("correct astring's count by hand", () => {
    withHabit((state) => {
      state.write('\n  ')
      state.line++
      state.column = 0
    })
  })

  test('replace write', () => {
    const { code } = withHabit((state) => {
      const { write } = state
      state.write = (chunk, node) => write.call(state, chunk.replace(';', ';\n'), node)
    })
    expect(code).toBe('before;\n\nafter;\n\n')
  })

  test('set mapping.source', () => {
    const result = withHabit((state) => {
      state.mapping.source = 'other.js'
    })
    expect([originOf(result, 'before').source, originOf(result, 'after').source]).toEqual(['in.js', 'other.js'])
  })

  test('write numbers, and pass nodes unrelated to the text', () => {
    const { code } = withHabit((state, node) => {
      state.write(12.5, node)
      state.write('x', { ...node, type: 'Line' })
      state.write('\ny', { ...node, type: 'Literal', value: 1 })
      expect(() => state.write(undefined)).toThrow('code must be a string or a number, but got undefined')
    })
    expect(code).toContain('12.5x\ny')
  })

  test.each([
    ['add to it', (output) => `${output}a\nb`],
    ['cut it', (output) => output.slice(0, -2)],
    ['put lines before it', (output) => `a\r\nb\n${output}`],
    ['end it in a CR', (output) => `${output}\r`],
  ])('assign output, to %s', (_, edit) => {
    withHabit((state) => {
      expect(state.output).toBe('before;\n')
      state.output = edit(state.output)
      expect([at(state), state.offset]).toEqual([at(recount(edit('before;\n'))), edit('before;\n').length])
    })
  })

  test('print aside and restore, unheard by the sink', () => {
    const result = withHabit((state, node) => {
      const saved = state.output
      state.output = ''
      state.write('aside', node)
      const aside = state.output
      state.output = saved
      state.write(JSON.stringify(aside))
    })
    expect(result.code).toBe('before;\n"aside"\nafter;\n')
    expect(decode(result.map).map((m) => m.name)).toEqual(['before', 'after'])
  })

  test('write only through output, a million times', () => {
    const state = new ours.State({ sourceMap: new SourceMapGenerator() })
    for (let i = 0; i < 1_000_000; i++) state.output += 'ab\n'
    expect(at(state)).toBe('1000001:0')
  })

  test('write to the stream themselves, in order', () => {
    const chunks = []
    const generator = { ...GENERATOR, DebuggerStatement: (_, state) => state.output.write('direct') }
    generate(parse('a; debugger; b'), { generator, output: { write: (chunk) => chunks.push(chunk) } })
    expect(chunks.join('')).toBe('a;\ndirect\nb;\n')
  })

  test('call generate from a handler', () => {
    const { code } = withHabit((state) => state.write(print(parse('inner'), { source: 'inner.js' }).code))
    expect(code).toBe('before;\ninner;\n\nafter;\n')
  })
})

describe.each(['writes', 'nodes'])('bad trees at %s', (detail) => {
  const run = (tree, options) => print(tree, { source: 'in.js', detail, ...options }).code
  const id = { type: 'Identifier', name: 'a' }
  const chain = (length, link) => Array.from({ length }).reduce(link, id)

  test('an unknown type is named, with its position and the cure', () => {
    expect(() => run(parse('a\n  + <b/>', { jsx: true }))).toThrow(/"JSXElement" at in.js:2:4: .*generator option/)
    expect(() => run({ type: 'File' })).toThrow('unknown node type "File"')
    expect(() => run(null)).toThrow('node must be an ESTree node')
  })

  test('a missing field is named, with its node', () => {
    const tree = parse('\n a + b')
    tree.body[0].expression.right = null
    expect(() => run(tree)).toThrow('the BinaryExpression at in.js:2:1 has no right')
    expect(() => run({ type: 'Program' })).toThrow('the Program has no body')
    expect(() => run({ type: 'Identifier' })).toThrow('the Identifier has no name')
  })

  test("a handler's own error is left alone", () => {
    expect(() => run(parse('a'), { generator: { ...GENERATOR, Identifier: (node) => node.nothing() } })).toThrow(
      'node.nothing',
    )
  })

  // In a new process, since code that is not yet optimized takes the most stack.
  test.each(['undefined', '{ ...GENERATOR }'])('a chain of 3,000 terms prints, with the generator %s', (generator) => {
    const script = `
      import { GENERATOR, print } from 'mapwright/astring'
      const right = { type: 'Identifier', name: 'a' }
      const tree = Array(2999).fill().reduce((left) => ({ type: 'BinaryExpression', operator: '+', left, right }), right)
      console.log(print(tree, { detail: '${detail}', generator: ${generator} }).code)`
    expect(runNode(['--input-type=module', '-e', script]).stdout).toBe(`${Array(3000).fill('a').join(' + ')}\n`)
  })

  test('a tree too deep is named as one', () => {
    expect(() => run(chain(100_000, (object) => ({ type: 'MemberExpression', object, property: id })))).toThrow(
      'too deep',
    )
  })

  test('a cyclic tree is named as one', () => {
    const block = { type: 'BlockStatement', body: [] }
    block.body.push(block)
    const member = { type: 'MemberExpression', property: id }
    member.object = member
    const sum = { type: 'BinaryExpression', operator: '+', right: id }
    sum.left = sum
    for (const tree of [block, member, sum, { type: 'NewExpression', callee: member, arguments: [] }]) {
      expect(() => run(tree)).toThrow(/cyclic: a \w+ contains itself/)
    }
  })
})
