// The trees that bundlers give, change and join.

import { parse as parseWithBabel } from '@babel/parser'
import { Source, Writer } from 'mapwright'
import { GENERATOR, generate } from 'mapwright/astring'
import { print, writeNode } from 'mapwright/estree'
import { parseAst } from 'rollup/parseAst'
import { minify_sync as minify } from 'terser'
import { describe, expect, test } from 'vitest'
import { READERS, withComments } from '../support/comments.js'
import { runNode } from '../support/folders.js'
import { nodesOf, parse } from '../support/trees.js'

const id = (name) => ({ type: 'Identifier', name })
const call = (callee, ...list) => ({ type: 'CallExpression', callee, arguments: list })
const statement = (expression) => ({ type: 'ExpressionStatement', expression })

function changed(text, change = (_body, _all) => {}) {
  const parsed = READERS.acorn(text)
  change(parsed.tree.body, (type) => nodesOf(parsed.tree, (node) => node.type === type))
  return withComments(text, {}, parsed).trimEnd()
}

describe("from Rollup's parser", () => {
  function fromRollup(text, change = (_body) => {}, options = {}) {
    const tree = parseAst(text)
    change(tree.body)
    return print(tree, { source: new Source('in.js', text), comments: true, ...options }).code.trimEnd()
  }

  test.each(['c >= "\\ud800";', "x = 'a\\udc00b';", 'x = {\n  "\\u{d800}": 1\n};', 'x = t`\\ud800`;'])(
    'half of a surrogate pair stays in %s',
    (text) => {
      expect(fromRollup(text)).toBe(text)
    },
  )

  test('but such a string can still be changed, and any other can be emptied', () => {
    const setTo = (value) => (body) => Object.assign(body[0].expression.right, { value })
    expect(fromRollup('c = "\\ud800"', setTo('a'))).toBe('c = "a";')
    expect(fromRollup('c = "\\ud83d\\ude00"', setTo(''))).toBe('c = "";')
  })

  test.each([
    'x = /*#__PURE__*/ heavy();',
    '/*#__PURE__*/ new A();',
    '(/*#__PURE__*/ a()).b();',
    '/*#__PURE__*/ a().b();',
    '/*#__NO_SIDE_EFFECTS__*/ function f() {}',
    'const f = /*#__NO_SIDE_EFFECTS__*/ () => {};',
  ])('the annotation in %s is kept', (text) => {
    expect(fromRollup(text)).toBe(text)
    expect(fromRollup(text, undefined, { comments: false })).not.toContain('__')
    expect(fromRollup(text, undefined, { comments: READERS.acorn(text).comments })).toBe(text)
  })

  test('an annotation marks its own call, and not a wrapper that copies or handles it', () => {
    const text = '/*#__PURE__*/ make()'
    const wrap = ([node]) => {
      node.expression = { ...node.expression, callee: id('track'), arguments: [node.expression] }
    }
    expect(fromRollup(text, wrap)).toBe('track(/*#__PURE__*/ make());')
    const CallExpression = (node, writer, next) => writer.template`track(${() => next(node)})`
    expect(fromRollup(text, undefined, { handlers: { CallExpression } })).toBe('track(/*#__PURE__*/ make());')
  })

  test('so does one in the field `annotations`', () => {
    const node = { ...call(id('f')), annotations: [{ type: 'pure', start: 0, end: 13 }] }
    expect(print(statement(node), { comments: true }).code).toBe('/*#__PURE__*/ f();')
  })
})

describe('an annotation', () => {
  const minified = (code) => minify(code).code

  test('in a line comment with other words does not pass to the next call', () => {
    const code = changed('// @__PURE__ cheap\nmake();\nsave();', (body) => body.shift())
    expect(code).toBe('// cheap\nsave();')
    expect(minified(code)).toBe('save();')
  })

  test.each([
    '// @__PURE__ cheap\nmake();',
    '// see @__PURE__\nlet a;',
    'const /*#__NO_SIDE_EFFECTS__*/ f = () => {};',
    'let /*#__NO_SIDE_EFFECTS__*/ a = 1, /*#__NO_SIDE_EFFECTS__*/ g = function () {};',
    '/*#__PURE__*/ (a() + b());',
    'x = /*#__PURE__*/ (a().b);',
    '/*#__PURE__*/ (a() * b()) + c;',
    '/*#__PURE__*/ (a() + b()) * c;',
    '/*#__PURE__*/ (a(), b());',
    'f(/*#__PURE__*/ (a() ? b : c));',
  ])('leaves %j as it is', (text) => {
    expect(changed(text)).toBe(text)
  })

  test.each(['/*#__PURE__*/ (a() + b())', 'c * /*#__PURE__*/ (a() + b())', '/*#__PURE__*/ ((a()) + b())'])(
    'marks no more for terser than it did in %s',
    (text) => {
      expect(minified(changed(text))).toBe(minified(text))
    },
  )

  test('is dropped where a change leaves it a call that it did not mark', () => {
    const lift = ([node]) => Object.assign(node, { expression: node.expression.left })
    expect(changed('/*#__PURE__*/ (a() + b())', lift)).toBe('a();')
  })

  test("before a variable's name is gone with its function", () => {
    const replace = (_, all) => Object.assign(all('VariableDeclarator')[0], { init: id('g') })
    expect(changed('const /*#__NO_SIDE_EFFECTS__*/ f = () => {}', replace)).toBe('const f = g;')
  })
})

describe('a fold that keeps the raw of an operand', () => {
  const folded = (text, fold, options = {}) => {
    const tree = parse(text, options)
    const { expression } = tree.body[0]
    expression.right = fold(expression.right)
    return print(tree, { source: new Source('in.js', text) }).code.trimEnd()
  }

  test.each([true, false])('prints its value, with locations: %s', (locations) => {
    const toEnd = (value) => (sum) => ({ ...sum.left, value, end: sum.end })
    expect(folded('x = 1 + 2', toEnd(3), { locations })).toBe('x = 3;')
    expect(folded("x = 'a'+'b'", toEnd('ab'), { locations })).toBe('x = "ab";')
    expect(folded('x = 1 + 2', (sum) => ({ ...sum, ...sum.right, value: 3, start: sum.start }), { locations })).toBe(
      'x = 3;',
    )
  })

  test('but a raw that was cut short still wins', () => {
    expect(folded('x = 12', (node) => ({ ...node, raw: '1' }))).toBe('x = 1;')
    expect(folded('x = 1.5', (node) => ({ ...node, raw: '5' }))).toBe('x = 5;')
  })
})

describe('a change moves no comment of another statement', () => {
  test('as one on top would in a function with no semicolons', () => {
    const text = 'first()\nfunction f() { a /*c*/}'
    expect(changed(text, (body) => body.unshift(statement(id('top'))))).toBe(`top;\n${changed(text)}`)
    expect(changed(text)).toContain('a; /*c*/')
  })

  test.each(['x = new A // c', 'x = a in b // c', 'x = a || function () {} // c'])('nor in %j', (last) => {
    const text = `// one\none\n// two\ntwo\n${last}`
    const swap = (body) => body.unshift(...body.splice(1, 1))
    expect(changed(text, swap).split('\n').at(-1)).toBe(changed(last))
  })
})

describe('in files that are joined', () => {
  function joined(texts, wrap = (body) => body) {
    const sources = texts.map((text, index) => new Source(`${index}.js`, text))
    const comments = []
    const body = sources.flatMap(({ name, text }) => wrap(parse(text, { sourceFile: name, onComment: comments }).body))
    return print({ type: 'Program', body }, { sources, comments }).code
  }

  test.each([
    [['a()\n// end of a', 'b()'], 'a();\n// end of a\nb();\n'],
    [
      ['a()\n/* end of a */', '// top of b\nb()\n// end of b'],
      'a();\n/* end of a */\n// top of b\nb();\n// end of b\n',
    ],
    [['a() // one\n// two', 'b()', 'c()\n// three'], 'a(); // one\n// two\nb();\nc();\n// three\n'],
    [['a()\n/*#__PURE__*/', 'b()'], 'a();\nb();\n'],
  ])('the comments at the end of one stay before the next: %j', (texts, code) => {
    expect(joined(texts)).toBe(code)
  })

  test('also where its last statement is removed, or each file is wrapped', () => {
    const texts = ['a()\n// of gone\ngone()', 'b()\ngone()']
    expect(joined(texts, (body) => body.slice(0, 1))).toBe('a();\n// of gone\nb();\n')
    const inBlock = (body) => [{ type: 'BlockStatement', body }]
    expect(joined(['a()\n// end', 'b()'], inBlock)).toBe('{\n  a();\n}\n// end\n{\n  b();\n}\n')
  })

  test("a statement that is written alone gets no other file's comments", () => {
    const sources = [new Source('a.js', 'a() // of a'), new Source('b.js', 'b() // of b')]
    const comments = []
    const [a] = sources.map(({ name, text }) => parse(text, { sourceFile: name, onComment: comments }))
    expect(print(a.body[0], { sources, comments }).code).toBe('a(); // of a\n')
  })
})

describe("writeNode reads the file's array as it is at each call", () => {
  const text = Array.from({ length: 300 }, (_, index) => `// c${index}\nf(${index})\n`).join('')

  test.each([
    ['is removed', (comments) => comments.splice(150, 1), ''],
    ['is replaced', (comments) => comments.splice(150, 1, { ...comments[150], value: 'new' }), '//new\n'],
    ['is changed', (comments) => Object.assign(comments[150], { value: 'new' }), '//new\n'],
    ['is moved to the end', (comments) => comments.push(...comments.splice(150, 1)), '// c150\n'],
    ['is in a reversed array', (comments) => comments.reverse(), '// c150\n'],
    ['is in an emptied array', (comments) => comments.splice(0), ''],
  ])('after the comment %s', (_, change, above) => {
    const { tree, comments } = READERS.acorn(text)
    const write = (index) => {
      const writer = new Writer({ source: new Source('in.js', text) })
      writeNode(writer, tree.body[index], { comments })
      return writer.toString()
    }
    expect(write(150)).toBe('// c150\nf(150);')
    change(comments)
    expect(write(150)).toBe(`${above}f(150);`)
  })

  test('after a comment is put back in the place of another', () => {
    const { tree, comments } = READERS.acorn(text)
    const [taken] = comments.splice(150, 1)
    const write = () => withComments(text, {}, { tree: tree.body[150], comments })
    expect(write()).toBe('f(150);')
    comments.splice(150, 0, taken)
    comments.shift()
    expect(write()).toBe('// c150\nf(150);')
  })
})

test('a comment on its own line in JSX stays there', () => {
  expect(changed('<a>{\n// c\n}{/* d */}</a>')).toBe('<a>{\n  // c\n}{/* d */}</a>;')
})

test.each([
  '/**! keep */',
  '/* @ts-self-types="./a.d.ts" */',
  '// deno-lint-ignore-file no-var',
  '// oxlint-disable no-console',
  '/* oxlint-disable */',
  '//# allFunctionsCalledOnLoad',
])('the first comment %s stays on top', (comment) => {
  expect(changed(`${comment}\na`, (body) => body.unshift(statement(id('top'))))).toBe(`${comment}\ntop;\na;`)
})

test('but one about the next line does not', () => {
  const comment = '// oxlint-disable-next-line'
  expect(changed(`${comment}\na`, (body) => body.unshift(statement(id('top'))))).toBe(`top;\n${comment}\na;`)
})

describe('odd input', () => {
  test('a comment whose loc has only a source is read by its offsets', () => {
    const text = '// a\nf(/* b */ c)'
    const { tree, comments } = READERS.acorn(text)
    for (const comment of comments) comment.loc = { source: 'in.js' }
    expect(withComments(text, {}, { tree, comments })).toBe('// a\nf(/* b */ c);\n')
    expect(withComments(text, { source: 'in.js' }, { tree, comments })).toContain('/* b */ c')
    tree.body[0].leadingComments = [comments[0]]
    tree.body[0].trailingComments = [comments[1]]
    for (const source of ['in.js', new Source('in.js', text)]) {
      expect(withComments(text, { comments: true, source }, { tree }).match(/\/[/*] \w/g)).toEqual(['// a', '/* b'])
    }
  })

  test("a loc that a transform copied decides a node's comments, as it does its mapping", () => {
    const code = changed('one()\n// of two\ntwo()', (body) => {
      const [snippet] = parse('x').body
      for (const node of nodesOf(snippet)) node.loc = body[1].loc
      body.splice(0, 2, snippet, body[0])
    })
    expect(code).toBe('// of two\nx;\none();')
  })

  test("Babel's own regular expression gets the hint", () => {
    expect(() => print(parseWithBabel('/a/g'), { source: 'in.js' })).toThrow(/"RegExpLiteral" at in.js:1:0.*estree/)
  })

  test('an async handler is refused, and its own failure does not end the process', async () => {
    async function Identifier(node, _writer, next) {
      await null
      next(node)
    }
    const message = 'the handler for Identifier must be synchronous'
    expect(() => print(call(id('f'), id('a')), { handlers: { Identifier } })).toThrow(message)
    expect(() => generate(call(id('f')), { generator: { ...GENERATOR, Identifier } })).toThrow(message)
    await new Promise((resolve) => setTimeout(resolve))
  })

  test.each(['unshift', 'push'])('a wide block that holds itself, by %s, is refused in little memory', (method) => {
    const script = `
      import { print } from 'mapwright/estree'
      const block = { type: 'BlockStatement', body: Array.from({ length: 2000 }, () => ({ type: 'DebuggerStatement' })) }
      block.body.${method}(block)
      try { print(block) } catch ({ message }) { console.log(message) }`
    const { stdout } = runNode(['--max-old-space-size=64', '--input-type=module', '-e', script])
    expect(stdout).toBe('the tree is cyclic: a BlockStatement contains itself\n')
  })
})
