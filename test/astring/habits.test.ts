// What astring's clients do to the state and to nodes. Each is run on astring too, which says what the text must be.

import { parse as parseWithBabel } from '@babel/parser'
import * as astring from 'astring'
import { Source, SourceMapSink } from 'mapwright'
import * as ours from 'mapwright/astring'
import { SourceMapGenerator } from 'source-map-js'
import { describe, expect, test } from 'vitest'
import { FOREIGN, overriding, SAMPLE, sampleTree } from '../support/generators.js'
import { decode, find, originOf } from '../support/oracles.js'
import { inexactStarts, nodesOf, parse, reprint } from '../support/trees.js'

const { GENERATOR, generate, print } = ours
const source = new Source('in.js', SAMPLE)

/** Those that lay out lines, are handed another type's node, stand in a list, or are leaves. */
const TYPES = `Program BlockStatement SwitchStatement ObjectExpression MethodDefinition ClassDeclaration RegExpLiteral
  VariableDeclarator FunctionDeclaration BinaryExpression Identifier`.split(/\s+/)

/** `handlersOf(base)` makes the handlers, and `treeOf()` a new tree for each run. */
function expectAstringsText(handlersOf, treeOf = sampleTree, label = undefined, text = SAMPLE) {
  const source = new Source('in.js', text)
  const optionsFor = (base) => ({ comments: true, generator: { ...base, ...handlersOf(base) } })
  const expected = astring.generate(treeOf(), optionsFor(astring.GENERATOR))
  expect(generate(treeOf(), optionsFor(GENERATOR)), label).toBe(expected)
  expect(print(treeOf(), { ...optionsFor(GENERATOR), source }).code, label).toBe(expected)
  expect(astring.generate(treeOf(), optionsFor(GENERATOR)), label).toBe(expected)
  return expected
}

/** Runs `habit(state, node, print)` as the handler of `type`. */
const around = (type, habit) => (base) => ({
  [type](node, state) {
    habit(state, node, () => base[type].call(this, node, state))
  },
})

const during = (change) => (state, _, printNode) => {
  const fields = change(state)
  const before = Object.fromEntries(Object.keys(fields).map((key) => [key, state[key]]))
  Object.assign(state, fields)
  printNode()
  Object.assign(state, before)
}

const fromNowOn = (change) => (state, _, printNode) => {
  printNode()
  Object.assign(state, change(state))
}

const CHANGES = {
  indent: () => ({ indent: '\t' }),
  lineEnd: () => ({ lineEnd: '\r\n' }),
  indentLevel: ({ indentLevel }) => ({ indentLevel: indentLevel + 1 }),
  expressionsPrecedence: (state) => ({ expressionsPrecedence: { ...state.expressionsPrecedence, Identifier: 17 } }),
  write: ({ write }) => ({
    write(code, node) {
      write.call(this, code.toUpperCase(), node)
    },
  }),
}

describe.each(Object.entries(CHANGES))('a new %s', (field, change) => {
  const tree = sampleTree()

  test('for the length of a handler', () => {
    for (const type of TYPES) expectAstringsText(around(type, during(change)), () => tree, type)
  })

  test('from the end of a handler on', () => {
    // Each new write would call the one before.
    const once = (state) => (field === 'write' && state.isChanged ? {} : { ...change(state), isChanged: true })
    for (const type of TYPES) expectAstringsText(around(type, fromNowOn(once)), () => tree, type)
  })
})

test('a new generator for the length of a handler', () => {
  const change = ({ generator }) => ({ generator: { ...generator, Identifier: (_, state) => state.write('_') } })
  for (const type of TYPES) expectAstringsText(around(type, during(change)), sampleTree, type)
})

test.each(['indent', 'lineEnd', 'indentLevel'])('node starts stay exact under a new %s', (field) => {
  const tree = parse(SAMPLE)
  const generator = { ...GENERATOR, ...around('BlockStatement', during(CHANGES[field]))(GENERATOR) }
  expect(inexactStarts(tree, print(tree, { source, generator }))).toEqual([])
})

describe('a replaced write', () => {
  function chunksOf(library, text, isKept) {
    const chunks = []
    const listen = ({ write }) => ({
      write(code, node) {
        chunks.push([code, node])
        write.call(this, code, node)
      },
    })
    const generator = { ...library.GENERATOR, ...around('Program', during(listen))(library.GENERATOR) }
    const code = library.generate(text, { generator, comments: true })
    expect(chunks.map(([chunk]) => chunk).join('')).toBe(code)
    return chunks.filter(isKept)
  }

  test.each([
    ['that have a node', ([, node]) => node],
    ['that are a semicolon', ([code]) => code === ';'],
  ])("gets all the text, and astring's chunks %s", (_, isKept) => {
    const tree = sampleTree()
    expect(chunksOf(ours, tree, isKept)).toEqual(chunksOf(astring, tree, isKept))
  })

  test('leaves node starts exact if it passes the text on', () => {
    const tree = parse(SAMPLE)
    const passOn = ({ write }) => ({
      write(code, node) {
        write.call(this, code === ';' ? ' /* end */ ;' : code, node)
      },
    })
    for (const type of TYPES) {
      const generator = { ...GENERATOR, ...around(type, during(passOn))(GENERATOR) }
      const result = print(tree, { source, generator })
      const inexact = inexactStarts(tree, result).filter((node) => !node.startsWith('EmptyStatement'))
      expect(inexact, type).toEqual([])
    }
  })

  test('may keep the text for itself', () => {
    const quoted = (state, _, printNode) => {
      let text = ''
      during(() => ({ write: (code) => (text += code) }))(state, _, printNode)
      state.write(JSON.stringify(text))
    }
    for (const type of TYPES) expectAstringsText(around(type, quoted), sampleTree, type)
  })
})

describe('output', () => {
  const tree = sampleTree()

  test.each([
    ['read', (state, _, printNode) => [printNode(), state.write(`/*${state.output.slice(-3)}*/`)]],
    ['added to', (state, _, printNode) => [Object.assign(state, { output: `${state.output}\n<` }), printNode()]],
    ['cut', (state, _, printNode) => [printNode(), Object.assign(state, { output: state.output.slice(0, -1) })]],
    [
      'set aside',
      (state, _, printNode) => {
        const before = state.output
        state.output = ''
        printNode()
        state.output = `${before}<${state.output}>`
      },
    ],
  ])('is %s by a handler', (_, habit) => {
    for (const type of TYPES) expectAstringsText(around(type, habit), () => tree, type)
  })

  test('drops the indentation that a line end owed, unless it still ends in one', () => {
    const after = (edit) => {
      const state = new ours.State({ startingIndentLevel: 1, lineEnd: '\r\n' })
      state.newline()
      state.output = edit
      state.write('b')
      return state.output
    }
    expect([after('a'), after('a\r\n')]).toEqual(['ab', 'a\r\n  b'])
  })

  test('may be switched to another stream, but not to text', () => {
    const [first, second] = [[], []]
    const streamInto = (chunks) => ({ write: (chunk) => chunks.push(chunk) })
    const switchTo = (output) =>
      generate(parse('a; debugger; b'), {
        output: streamInto(first),
        generator: { ...GENERATOR, DebuggerStatement: (_, state) => Object.assign(state, { output }) },
      })
    switchTo(streamInto(second))
    expect([first.join(''), second.join('')]).toEqual(['a;\n', '\nb;\n'])
    expect(() => switchTo('text')).toThrow('output must be another stream')
  })
})

test('a home-made sourceMap hears the source that a handler assigns, and none before or after', () => {
  const heard = []
  const sourceMap = {
    addMapping: ({ source }) => heard.push(source),
    setSourceContent: (...content) => heard.push(content),
  }
  const CallExpression = function (node, state) {
    const { source } = state.mapping
    state.mapping = { ...state.mapping, source: 'other.js' }
    GENERATOR.CallExpression.call(this, node, state)
    state.mapping.source = source ?? 'last.js'
  }
  const sources = [new Source('other.js', 'a; f(); b')]
  generate(parse('a; f(); b'), { sourceMap, sources, generator: { ...GENERATOR, CallExpression } })
  expect(heard).toEqual([undefined, ['other.js', 'a; f(); b'], 'other.js', 'last.js'])
})

test('a sink and a sourceMap get the same mappings', () => {
  const [sink, sourceMap] = [new SourceMapSink(), new SourceMapGenerator({ file: 'in.js' })]
  generate(parse(SAMPLE), { sink, sourceMap })
  expect(decode(sink.toJSON())).toEqual(decode(sourceMap.toJSON()))
})

describe('nodes', () => {
  const id = (name) => ({ type: 'Identifier', name })

  test('of a made-up type stand anywhere, with or without a precedence', () => {
    const text = 'x; -x; x + x * x; x.a; x(x); new x; x`a`; x ? x : x; class A extends x {} () => x; export default x'
    const treeOf = () => {
      const tree = parse(text)
      for (const node of nodesOf(tree, (node) => node.name === 'x')) node.type = 'Hole'
      return tree
    }
    for (const Hole of [undefined, 1, 4, 13, 14, 15, 17, 19, 20]) {
      const ranked = ({ expressionsPrecedence }) => ({ expressionsPrecedence: { ...expressionsPrecedence, Hole } })
      const handlersOf = (base) => ({
        ...around('Program', during(ranked))(base),
        Hole: (node, state) => state.write('?', node),
      })
      expectAstringsText(handlersOf, treeOf, `${Hole}`, text)
    }
  })

  test("of Babel's types are printed by handlers that borrow ours", () => {
    const text = "x = { a: 'b', [c]: 1, d, e() {} }; class F { g = null; h(i) { return i?.j?.(true, /k/u) } }"
    const handlersOf = (base) => {
      const raw = (node, state) => state.write(node.extra?.raw ?? `${node.value ?? null}`, node)
      function method(node, state) {
        this.MethodDefinition({ ...node, value: node }, state)
      }
      return {
        ...overriding(
          {},
          ['StringLiteral', 'NumericLiteral', 'NullLiteral', 'BooleanLiteral', 'RegExpLiteral'],
          () => raw,
        ),
        File(node, state) {
          this.Program(node.program, state)
        },
        ObjectProperty(node, state) {
          this.Property({ ...node, kind: 'init' }, state)
        },
        ObjectMethod: method,
        ClassMethod: method,
        ClassProperty: base.PropertyDefinition,
        OptionalMemberExpression: base.MemberExpression,
        OptionalCallExpression: base.CallExpression,
      }
    }
    expect(expectAstringsText(handlersOf, () => parseWithBabel(text))).toContain('i?.j?.(true, /k/u)')
    const generator = { ...GENERATOR, ...handlersOf(GENERATOR) }
    const result = print(parseWithBabel(text), { source: new Source('in.js', text), generator })
    for (const snippet of ["'b'", '[c]', 'e()', 'g =', 'h(', 'return', 'j?', '(true'])
      expect(originOf(result, snippet), snippet).toMatchObject(find(text, snippet))
  })

  test('may change their type and be handed on', () => {
    const becoming = (type, fields) =>
      function (node, state) {
        this[type](Object.assign(node, fields, { type }), state)
      }
    const code = expectAstringsText(() => ({
      ForOfStatement: becoming('ForInStatement'),
      ThisExpression: becoming('Identifier', { name: 'self' }),
      ArrayPattern: becoming('ArrayExpression'),
      DebuggerStatement: becoming('EmptyStatement'),
      AwaitExpression: becoming('YieldExpression'),
    }))
    expect(code).toContain('self.#p++')
  })

  test('may be wrapped in made-up ones', () => {
    const handlersOf = (base) => ({
      NewExpression(node, state) {
        if (node.isWrapped) base.NewExpression.call(this, node, state)
        else {
          const list = [Object.assign(node, { isWrapped: true }), { type: 'Literal', value: -1 }]
          this.CallExpression({ type: 'CallExpression', callee: id('track'), arguments: list }, state)
        }
      },
    })
    expect(expectAstringsText(handlersOf)).toContain('track(new (t.u())(a, /x/g), -1)')
  })

  test('keep their parents where only handlers have seen those', () => {
    const treeOf = () => {
      const tree = parse("f([1], - 2, [(let)[a]]); { ('b') }")
      for (const node of nodesOf(tree, (node) => typeof node.value === 'number')) {
        Object.assign(node, { value: -node.value, raw: undefined })
      }
      return tree
    }
    const through = (base) => (type) =>
      function (node, state) {
        base[type].call(this, node, state)
      }
    const generator = {
      ...overriding(GENERATOR, ['Literal', 'MemberExpression', 'ExpressionStatement'], through(GENERATOR)),
      ...overriding({}, ['ArrayExpression', 'UnaryExpression', 'BlockStatement'], through(astring.GENERATOR)),
    }
    const expected = "f([-1], -(-2), [let[a]]);\n{\n  'b';\n}\n"
    expect([generate(treeOf(), { generator }), print(treeOf(), { generator, source: 'in.js' }).code]).toEqual([
      expected,
      expected,
    ])
  })

  test('that stand in two places take the form that is right in both', () => {
    const minusOne = { type: 'Literal', value: -1 }
    const elements = [minusOne, { type: 'UnaryExpression', operator: '-', prefix: true, argument: minusOne }]
    const generator = overriding(GENERATOR, ['ArrayExpression', 'UnaryExpression'], (type) => FOREIGN[type])
    expect(generate({ type: 'ArrayExpression', elements }, { generator })).toBe('[(-1), -(-1)]')
  })

  test('may come with a third argument, and handlers may return a value', () => {
    const code = expectAstringsText((base) => ({
      VariableDeclarator(node, state) {
        state.write(`${this[node.id.type](node.id, state, '$')}`)
      },
      Identifier(node, state, prefix = '') {
        state.write(prefix)
        base.Identifier.call(this, node, state, prefix)
        return prefix.length
      },
    }))
    expect(code).toContain('let $t1, $z1;')
  })
})

describe('our handlers on a state that is not ours', () => {
  const plainState = (generator) => ({
    output: '',
    generator,
    expressionsPrecedence: astring.EXPRESSIONS_PRECEDENCE,
    indent: '\t',
    lineEnd: '\n',
    indentLevel: 1,
    writeComments: true,
    write(code) {
      this.output += code
    },
  })

  test('print each node on a plain object as astring does', () => {
    for (const node of nodesOf(sampleTree(), (node) => node.type in GENERATOR)) {
      const [mine, theirs] = [GENERATOR, astring.GENERATOR].map((generator) => {
        const state = plainState(generator)
        generator[node.type](node, state)
        return [state.output, state.indentLevel]
      })
      expect(mine).toEqual(theirs)
    }
  })

  test('need only the fields that astring would read', () => {
    const chunks = []
    const { expression } = parse('a.b').body[0]
    GENERATOR.MemberExpression(expression, { write: (code) => chunks.push(code), expressionsPrecedence: {} })
    expect(chunks).toEqual(['a', '.', 'b'])
  })

  test.each([
    ['copies', (state, own) => ({ ...state, ...own })],
    ['inherits from', (state, own) => Object.create(state, Object.getOwnPropertyDescriptors(own))],
  ])('print aside on an object that %s the state', (_, derive) => {
    const handlersOf = (base) => ({
      ObjectExpression(node, state) {
        let text = ''
        base.ObjectExpression.call(this, node, derive(state, { write: (code) => (text += code) }))
        state.write(text.replace(/\s+/g, ' '))
      },
    })
    expect(expectAstringsText(handlersOf)).toContain('let t = { a: 1, b,')
  })

  test('print into a State that the caller made', () => {
    const state = new ours.State({ comments: true })
    GENERATOR.Program(sampleTree(), state)
    expect(state.output).toBe(astring.generate(sampleTree(), { comments: true }))
  })
})

describe('the text that a handler writes itself', () => {
  /** Prints `text` with `write(state, node)` for each node of `type`. */
  const withText = (text, type, write, options) =>
    reprint(text, undefined, { generator: { ...GENERATOR, [type]: (node, state) => write(state, node) }, ...options })

  test.each([
    [['/* if ', ' ( */ if (']],
    [['/*', '/ if *', ' ( */', 'if (']],
    [['// if', ' (\n', 'if (']],
    [['// if (\nif (']],
  ])('is not looked for in the source inside the comment of %j', (chunks) => {
    const result = withText(' if  (a);', 'IfStatement', (state) => {
      for (const chunk of [...chunks, 'z)']) state.write(chunk)
    })
    expect([originOf(result, 'if (z').column, originOf(result, '(z').column]).toEqual([1, 5])
  })

  test('has no comment inside a string', () => {
    const text = `x = [ '//\\'' ,  "/*" ,  y ]`
    const result = withText(text, 'ArrayExpression', (state) => state.write(`['//\\'', "/*", y]`))
    for (const snippet of ['"/*"', 'y']) expect(originOf(result, snippet)).toMatchObject(find(text, snippet))
  })

  test('has its name where a name is written with no node', () => {
    const rename = (state, node) => state.write(`_${node.name}`)
    for (const source of [new Source('in.js', ' a'), 'in.js'])
      expect(originOf(withText(' a', 'Identifier', rename, { source }), '_a')).toMatchObject({ column: 1, name: 'a' })
  })

  test('maps a case with no location to nothing, and a declaration in a head to its loop', () => {
    const generator = overriding(GENERATOR, ['SwitchStatement', 'ForStatement'], (type) => FOREIGN[type])
    const unlocate = (_, all) => {
      for (const node of [...all('SwitchCase'), ...all('VariableDeclaration')]) node.loc = node.start = undefined
    }
    const result = reprint('switch (a) { case 1: }  for (let b;;);', unlocate, { generator })
    expect([originOf(result, 'case').source, originOf(result, 'let').column]).toEqual([null, 24])
  })

  test('maps a name with no location to its specifier', () => {
    const rename = (_, all) => {
      all('ExportSpecifier')[0].local = { type: 'Identifier', name: 'c' }
    }
    const result = reprint("export { a as b } from 'd'", rename, { generator: FOREIGN })
    expect(originOf(result, 'c as').column).toBe(9)
  })

  test("belongs to the handler's within, also on a new line and after a child", () => {
    const span = new Source('other.js', 'elsewhere').span(4, 9)
    const result = withText('[a]', 'ArrayExpression', (state, { elements }) =>
      state.within(span, () => {
        state.write('list(\n')
        state.write('first, ')
        state.generator.Identifier(elements[0], state)
        state.write(')')
      }),
    )
    for (const snippet of ['list', 'first'])
      expect(originOf(result, snippet)).toMatchObject({ source: 'other.js', column: 4 })
    expect(originOf(result, 'a)')).toMatchObject({ source: 'in.js', column: 1 })
  })

  test('tells a keyword from a name that is spelled like it', () => {
    const text = "import  { from } from 'a'; import * as  as from 'b'; async  function  async() {}"
    const generator = overriding(GENERATOR, ['ImportDeclaration', 'FunctionDeclaration'], (type) => {
      return function (node, state) {
        astring.GENERATOR[type].call(this, node, state)
      }
    })
    const result = reprint(text, undefined, { generator })
    expect(originOf(result, '{‸from}')).toMatchObject(find(text, 'from }'))
    expect(originOf(result, 'as from')).toMatchObject(find(text, 'as from'))
    expect(originOf(result, 'async()')).toMatchObject(find(text, 'async()'))
    // The keywords came in a chunk with an origin.
    expect(originOf(result, 'function')).toMatchObject(find(text, 'async '))
  })
})
