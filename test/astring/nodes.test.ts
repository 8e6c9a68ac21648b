import * as astring from 'astring'
import { jsx } from 'estree-util-to-js'
import { Source } from 'mapwright'
import { GENERATOR, generate, print } from 'mapwright/astring'
import { SourceMapGenerator } from 'source-map-js'
import { describe, expect, test } from 'vitest'
import { decode, find, originOf } from '../support/oracles.js'
import {
  inexactStarts,
  nodesOf,
  parse,
  parseWithComments,
  readDependency,
  readFixture,
  reprint,
} from '../support/trees.js'
import { expectExactMap, expectOneMapFromAllParsers, mismatches } from '../support/whole-files.js'

const syntax = readFixture('syntax.js')
const INPUTS = [
  ['each kind of node', () => syntax],
  ['throwing code', () => readFixture('throwing.js')],
  ['lodash/lodash.js', () => readDependency('lodash/lodash.js')],
]

describe.each([INPUTS[0], INPUTS[1]])('%s', (_, read) => {
  test.each(['\n', '\r\n'])(
    'each node start resolves exactly, and each mapping to its own token, with %j',
    (lineEnd) => {
      expectExactMap(read(), lineEnd)
    },
  )
})

test.each([INPUTS[0], INPUTS[2]])('with no source text, each node start of %s still resolves', (_, read) => {
  const tree = parse(read())
  const result = print(tree, { source: 'in.js' })
  expect(inexactStarts(tree, result)).toEqual([])
  expect(mismatches(read(), result)).toEqual([])
})

test.each([
  ['if (a)\n throw new E()', ['if', 'throw', 'new']],
  ['async /*c*/ function f(){}', ['async', 'function', 'f(', '(', '}']],
  ['if (a) {} /* else */\n\n else {}', ['else {']],
  ['try {  } catch {   }  finally{}', ['catch', 'finally']],
  ['x=a<!--b\n?c:d', ['=', '?', ':']],
  ['x\u00a0\ufeff+\u2028y', ['+', 'y']],
  ['a++==b---c', ['++', '==', '--']],
  ['class  A  extends  B  {  static  get  x  (  )  {}  }', ['A', 'extends', 'static', 'get', '(']],
])('keywords and operators of %j are mapped', (text, tokens) => {
  const result = reprint(text)
  for (const token of tokens) expect(originOf(result, token), token).toMatchObject(find(text, token))
})

test.each(['writes', 'nodes'])("source in astring's format maps onto itself at %s, comments included", (detail) => {
  for (const original of [syntax, readDependency('jquery/dist/jquery.js')]) {
    const text = generate(parseWithComments(original), { comments: true })
    const { code, map } = print(parseWithComments(text), { source: new Source('in.js', text), comments: true, detail })
    expect(code).toBe(text)
    const mappings = decode(map)
    expect(
      mappings.filter((m) => m.generatedLine !== m.originalLine || m.generatedColumn !== m.originalColumn),
    ).toEqual([])
    expect(originOf({ code, map }, '// ')).toMatchObject(find(text, '// '))
  }
})

test('the words of a block comment are not taken for code', () => {
  const text = 'switch (a) {\n/* case\n default */\n    case 1: }'
  const result = print(parseWithComments(text), { source: new Source('in.js', text), comments: true })
  expect(originOf(result, 'case 1')).toMatchObject(find(text, 'case 1'))
  expect(originOf(result, 'default').source).toBe(null)
})

describe('any ESTree', () => {
  test('acorn, meriyah and Rollup give the same map of each kind of node', () => {
    expectOneMapFromAllParsers(syntax)
  })

  test('template pieces that include their delimiters map as those that do not', () => {
    const text = 'x = `a${ b }c${ d }`'
    const widened = reprint(text, (_, all) => {
      for (const piece of all('TemplateElement')) {
        piece.loc = { start: { line: 1, column: --piece.start } }
        piece.end += piece.tail ? 1 : 2
      }
    })
    expect(widened).toEqual(reprint(text))
  })

  test('template pieces keep their places in a new template', () => {
    const result = reprint('x = `a${b}cc`', (_, all) => {
      const { quasis, expressions } = all('TemplateLiteral')[0]
      const added = { type: 'TemplateElement', value: { raw: 'new' } }
      all('AssignmentExpression')[0].right = {
        type: 'TemplateLiteral',
        quasis: [added, ...quasis],
        expressions: [expressions[0], expressions[0]],
      }
    })
    expect(originOf(result, 'cc').column).toBe(10)
  })

  test('offsets with no text are an error, unless the tree is printed for its code alone', () => {
    const tree = parse('a + b', { locations: false })
    for (const root of [tree, tree.body[0], { type: 'Program', body: tree.body }])
      expect(() => print(root, { source: 'in.js' })).toThrow('give new Source(name, text)')
    expect(print(tree).code).toBe('a + b;\n')
    expect(generate(tree, { sourceMap: new SourceMapGenerator({ file: 'f(x)' }) })).toBe('a + b;\n')
  })

  test('an unknown option is an error for print, but not for generate', () => {
    expect(() => print(parse('a'), { includeContent: false })).toThrow('there is no option "includeContent"')
    expect(generate(parse('a'), { includeContent: false, indent: '', source: 'in.js' })).toBe('a;\n')
  })
})

describe('changed trees', () => {
  const id = (name) => ({ type: 'Identifier', name })
  const call = (callee, ...args) => ({ type: 'CallExpression', callee, arguments: args })
  const statement = (expression) => ({ type: 'ExpressionStatement', expression })

  test('a renamed identifier carries its old name, wherever it stands', () => {
    const text = "import { total } from 'a'; function sum(items) { return n => ({ total, n }) }\nclass Box { #size }"
    const names = { total: 't', sum: 's', items: 'iiiii', n: 'number', Box: 'B', size: 'z' }
    const result = reprint(text, (tree, all) => {
      for (const node of [...all('ImportSpecifier'), ...all('Property')])
        node[node.key ? 'key' : 'imported'] = { ...(node.key ?? node.imported), kept: true }
      for (const node of nodesOf(tree, (node) => node.name && !node.kept)) node.name = names[node.name] ?? node.name
    })
    const expected = {
      'as ‸t': 'total',
      's(': 'sum',
      iiiii: 'items',
      // An arrow's first character is the function's, and not its parameter's.
      'number =>': null,
      'n: ‸number': 'n',
      'total: ‸t': 'total',
      'B {': 'Box',
      '#z': 'size',
    }
    for (const [snippet, name] of Object.entries(expected)) expect(originOf(result, snippet).name, snippet).toBe(name)
  })

  test('an identifier in the place of a member expression has no name', () => {
    const result = reprint('f(a.b)', (_, all) => Object.assign(all('MemberExpression')[0], id('c')))
    expect(originOf(result, 'c')).toEqual({ source: 'in.js', line: 1, column: 2, name: null })
  })

  test('an injected statement is unmapped, unless it holds located nodes', () => {
    const text = 'function f() { a; b }'
    const result = reprint(text, (_, all) => {
      all('BlockStatement')[0].body.splice(
        1,
        0,
        statement(call(id('log'), id('more'))),
        statement(call(id('keep'), all('Identifier')[1])),
      )
    })
    for (const snippet of ['log', 'more', 'more‸)']) expect(originOf(result, snippet).source, snippet).toBe(null)
    expect(originOf(result, 'keep')).toMatchObject(find(text, 'a;'))
    expect(originOf(result, '}')).toMatchObject(find(text, '}'))
  })

  test('an injected expression belongs to the located node around it', () => {
    const text = 'x = [first, second]'
    const result = reprint(text, (_, all) => {
      const { elements } = all('ArrayExpression')[0]
      elements[1] = call(id('wrap'), id('made'))
    })
    for (const snippet of ['wrap', 'made‸)'])
      expect(originOf(result, snippet)).toMatchObject({ ...find(text, '['), name: null })
  })

  test('moved and removed statements keep their own places', () => {
    const text = '{ one(); { two() } three() }'
    const result = reprint(text, (_, all) => {
      const [outer, inner] = all('BlockStatement')
      outer.body = [outer.body[2], inner.body[0]]
    })
    for (const snippet of ['three', 'three‸(', 'two', 'two‸('])
      expect(originOf(result, snippet)).toMatchObject(find(text, snippet))
    expect(originOf(result, '}')).toMatchObject(find(text, 'three() ‸}'))
  })

  test.each([
    ['a changed operator', 'z; a === b', (node) => Object.assign(node, { operator: '==' }), '=='],
    ['an operand lifted from the left', 'z; a + b + c', (node) => Object.assign(node, { left: node.left.left }), '+'],
    [
      'an operand lifted from the right',
      'z; a + (b + c)',
      (node) => Object.assign(node, { left: node.right.left }),
      '+',
    ],
    ['a lifted callee', 'z; f(1)(2)', (node) => Object.assign(node, { callee: node.callee.callee }), '('],
    ['a lifted object', 'z; a[1][2]', (node) => Object.assign(node, { object: node.object.object }), '['],
    ['a replaced callee', 'z; (a)(b)', (node) => Object.assign(node, { callee: id('g') }), '('],
    [
      'swapped operands',
      'z; a - b - c',
      (node) => Object.assign(node, { left: node.right, right: node.left.left }),
      '-',
    ],
  ])('after %s, the operator is not matched with one that it did not come from', (_, text, change, token) => {
    const result = reprint(text, (tree) => change(tree.body[1].expression))
    expect(originOf(result, token)).toMatchObject({ line: 1, column: 3 })
  })

  test('an operator keeps its place when what follows it is removed or replaced', () => {
    const text = 'o[k]  (g(1), 2); a  + (b + c)'
    const result = reprint(text, (tree) => {
      tree.body[0].expression.arguments.shift()
      tree.body[1].expression.right = id('d')
    })
    expect(originOf(result, '(')).toMatchObject(find(text, '('))
    expect(originOf(result, '+')).toMatchObject(find(text, '+'))
  })

  test('nodes from several files are matched each against its own', () => {
    const sources = [new Source('a.js', 'left  *  right'), new Source('b.js', 'x+y  *  z')]
    const [a, b] = sources.map(({ name, text }) => parse(text, { sourceFile: name }))
    a.body[0].expression.left = b.body[0].expression
    const result = print(a, { sources })
    expect(result.code).toBe('(x + y * z) * right;\n')
    expect(originOf(result, '+')).toMatchObject({ source: 'b.js', column: 1 })
    expect(originOf(result, '* z')).toMatchObject({ source: 'b.js', column: 5 })
    expect(originOf(result, '* right')).toMatchObject({ source: 'a.js', column: 0 })
    expect(originOf(result, 'right')).toMatchObject({ source: 'a.js', column: 9 })
  })

  test('a copied loc decides over the offsets that a node had', () => {
    const text = 'zzzz; f  (x)'
    const result = reprint(text, (tree) => {
      const [replacement] = parse('g(y)').body
      const old = nodesOf(tree.body[1])
      for (const [index, node] of nodesOf(replacement).entries()) node.loc = old[index].loc
      tree.body = [replacement]
    })
    expect(originOf(result, 'g')).toMatchObject({ column: 6, name: 'f' })
    expect(originOf(result, '(')).toMatchObject({ column: 9 })
  })
})

describe('custom handlers', () => {
  test("estree-util-to-js's JSX handlers map each node", () => {
    const text = `x = <a . b  c = 'd'  e:f = { ( g ) }  { ... h }  on-it >
  text &amp; more { i  ( ) } <>  <br  /> </ > { /* nothing */ }
< / a . b >`
    const tree = parse(text, { jsx: true })
    for (const source of [new Source('in.js', text), 'in.js']) {
      const result = print(tree, { source, names: true, generator: { ...GENERATOR, ...jsx } })
      expect(inexactStarts(tree, result, { jsx: true })).toEqual([])
      expect(result.map.names).toEqual(['x', 'a', 'b', 'c', 'e', 'f', 'g', 'h', 'on-it', 'i', 'br'])
    }
  })

  class Counting {
    #count = 0
    get count() {
      return this.#count
    }
    CallExpression(node, state) {
      this.#count++
      GENERATOR.CallExpression.call(this, node, state)
    }
  }
  Object.setPrototypeOf(Counting.prototype, GENERATOR)
  const byVariable = {
    ...GENERATOR,
    ChainExpression: (node, state) => byVariable[node.expression.type](node.expression, state),
  }

  test.each([
    ['a class instance with private fields', new Counting()],
    ['a frozen object', Object.freeze({ ...GENERATOR })],
    ['handlers that dispatch through a variable', byVariable],
    [
      'handlers that call GENERATOR as this',
      { ...GENERATOR, Program: (node, state) => GENERATOR.Program(node, state) },
    ],
    [
      "handlers that call astring's own as this",
      { ...GENERATOR, SwitchStatement: (node, state) => astring.GENERATOR.SwitchStatement(node, state) },
    ],
    [
      'handlers that print into forks',
      {
        ...GENERATOR,
        ArrayExpression(node, state) {
          const fork = state.fork()
          GENERATOR.ArrayExpression.call(this, node, fork)
          state.append(fork)
        },
      },
    ],
  ])('%s get the same nodes mapped, and are left as they were', (_, generator) => {
    const before = [{ ...generator }, { ...GENERATOR }, Counting.prototype.CallExpression]
    const tree = parse(syntax)
    const result = print(tree, { source: new Source('in.js', syntax), generator })
    expect(result.code).toBe(generate(tree))
    expect(inexactStarts(tree, result)).toEqual([])
    expect([{ ...generator }, { ...GENERATOR }, Counting.prototype.CallExpression]).toEqual(before)
  })

  /** Prints `x = f  (a)`, with `handle` for the call. */
  function withCall(handle, options) {
    const CallExpression = function (node, state) {
      handle(state, () => GENERATOR.CallExpression.call(this, node, state))
    }
    return reprint('x = f  (a)', undefined, { generator: { ...GENERATOR, CallExpression }, ...options })
  }

  test.each([
    ['mark', (state, print) => [state.mark(null), state.write('g.f('), print()]],
    ['within', (state, print) => state.within(null, () => [state.write('g.f('), print()])],
  ])("a handler's own %s wins over tokens that happen to match", (_, handle) => {
    const result = withCall(handle)
    for (const snippet of ['g', '.f', 'f(', '(']) expect(originOf(result, snippet).source, snippet).toBe(null)
    expect(originOf(result, '(a').column).toBe(7)
  })

  test('the text of a template belongs to its node, on each line', () => {
    const result = withCall((state, print) => state.template`${print}.then(\n  done\n)`)
    for (const snippet of ['then', 'done'])
      expect(originOf(result, snippet), snippet).toMatchObject({ column: 4, name: null })
  })

  test('mapping.source holds for the node whose handler sets it, and can be set back', () => {
    const result = withCall((state, print) => {
      const { source } = state.mapping
      state.mapping.source = 'other.js'
      state.write('new ')
      state.mapping.source = source
      print()
    })
    expect([originOf(result, 'new').source, originOf(result, 'a)').source]).toEqual(['other.js', 'in.js'])
    const { map } = withCall((state, print) => {
      for (const name of ['other.js', 'in.js']) state.mapping.source = name
      print()
    })
    expect(map).toEqual(reprint('x = f  (a)').map)
  })

  test("a handler may catch its child's error", () => {
    const generator = {
      ...GENERATOR,
      Identifier: () => JSON.parse(''),
      Program({ body: [statement] }, state) {
        try {
          this[statement.type](statement, state)
        } catch {
          state.write(')\nfooter()')
        }
      },
    }
    expect(originOf(reprint('-(a + b)', undefined, { generator }), 'footer').source).toBe(null)
  })

  test('handlers are put back when one throws', () => {
    const Identifier = () => {
      throw new Error('mine')
    }
    const generator = { ...GENERATOR, Identifier }
    expect(() => reprint('a', undefined, { generator })).toThrow('mine')
    expect(generator).toEqual({ ...GENERATOR, Identifier })
  })

  test('helper methods keep their arguments and results', () => {
    const generator = {
      ...GENERATOR,
      decorate: (node, _state, suffix) => node.name + suffix,
      Identifier(node, state) {
        state.write(this.decorate(node, state, '_'), node)
      },
    }
    expect(reprint('a', undefined, { generator }).code).toBe('a_;\n')
  })

  test('lines that a handler adds mid-chunk belong to its node, and a node that prints nothing maps nothing', () => {
    const text = 'a;\n  return_(b); debugger'
    const generator = {
      ...GENERATOR,
      DebuggerStatement() {},
      CallExpression(node, state) {
        state.write('trace();\n  // why\n  log();\n  ')
        GENERATOR.CallExpression.call(this, node, state)
      },
    }
    const result = reprint(text, undefined, { generator })
    for (const snippet of ['trace', 'log', 'return_'])
      expect(originOf(result, snippet)).toMatchObject({ line: 2, column: 2 })
    expect(decode(result.map).filter((m) => m.originalColumn === 14)).toEqual([])
  })
})

test('generate takes detail too', () => {
  const sourceMap = new SourceMapGenerator()
  const source = new Source('in.js', syntax)
  generate(parse(syntax), { sourceMap, source, detail: 'nodes' })
  expect(decode(sourceMap.toJSON())).toEqual(decode(print(parse(syntax), { source }).map))
})
