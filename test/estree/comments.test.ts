import { runInNewContext } from 'node:vm'
import { Source } from 'mapwright'
import { print } from 'mapwright/estree'
import * as meriyah from 'meriyah'
import { describe, expect, test } from 'vitest'
import { commentFaults, gapFaults, READERS, readWithBabel, withComments } from '../support/comments.js'
import { find, originOf } from '../support/oracles.js'
import { essence, nodesOf, parse, readFixture } from '../support/trees.js'

const TIDY = readFixture('commented.txt')
const line = (value) => ({ type: 'Line', value })
const block = (value) => ({ type: 'Block', value })

/** Parses, lets `change` alter the tree, and prints it with its comments. */
function changed(text, change, options = {}) {
  const parsed = READERS.acorn(text)
  change(parsed.tree.body, (type) => nodesOf(parsed.tree, (node) => node.type === type))
  return withComments(text, options, parsed)
}

describe("the parser's array", () => {
  const fromMeriyah = (text, options) => {
    const comments = []
    const tree = meriyah.parse(text, { sourceType: 'module', jsx: true, raw: true, onComment: comments, ...options })
    return { tree, comments }
  }

  test.each([
    ...Object.entries(READERS).filter(([name]) => !name.includes('parentheses')),
    ['Babel', readWithBabel],
    ['meriyah', (text) => fromMeriyah(text, { ranges: true })],
    ['meriyah with only lines and columns', (text) => fromMeriyah(text, { loc: true })],
  ])('from %s leaves tidy code as it is', (_, read) => {
    expect(withComments(TIDY, {}, read(TIDY, 'tsx'))).toBe(TIDY)
  })

  test('gives the same text at either detail', () => {
    expect(withComments(TIDY, { detail: 'writes' })).toBe(TIDY)
  })

  test.each(['acorn', 'oxc'])('from %s keeps its places with no source text', (name) => {
    expect(commentFaults(TIDY, 'js', READERS[name], { withText: false })).toEqual([])
    const text = 'g(); // eslint-disable-line\nf(/* a */);\nif (a) {\n  // b\n  c;\n}\n'
    expect(withComments(text, { source: name === 'oxc' ? undefined : 'in.js' }, READERS[name](text, 'js'))).toBe(text)
  })

  test('may be out of order, hold one twice, or be filtered', () => {
    const { tree, comments } = READERS.acorn(TIDY)
    expect(withComments(TIDY, {}, { tree, comments: [...comments, ...comments].reverse() })).toBe(TIDY)
    const text = '/* a */ /*! b */\nx = /* c */ /*#__PURE__*/ /* d */ f() /* e */ //! f\n// g\nh'
    const parsed = READERS.acorn(text)
    const kept = parsed.comments.filter(({ value }) => value[0] !== ' ')
    expect(withComments(text, { comments: kept }, parsed)).toBe('/*! b */\nx = /*#__PURE__*/ f(); //! f\nh;\n')
  })

  test('and the tree are not changed by printing', () => {
    const parsed = readWithBabel(TIDY)
    const before = JSON.stringify(parsed)
    withComments(TIDY, {}, parsed)
    expect(JSON.stringify(parsed)).toBe(before)
  })

  test('may hold the comments of several sources', () => {
    const sources = [new Source('a.js', '// a\nf(/* b */ 1) // c\n'), new Source('b.js', 'g(2 /* d */)\n// e\nh()')]
    const comments = []
    const body = sources.flatMap(({ name, text }) => parse(text, { sourceFile: name, onComment: comments }).body)
    expect(print({ type: 'Program', body }, { sources, comments }).code).toBe(
      '// a\nf(/* b */ 1); // c\ng(2 /* d */);\n// e\nh();\n',
    )
  })

  test('gives a part of a program only its own', () => {
    const text = '// a\nf(/* b */) // c\n/* d */\ng() /* e */\n// f\n'
    const { tree, comments } = READERS.acorn(text)
    const codes = tree.body.map((node) => withComments(text, {}, { tree: node, comments }))
    expect(codes).toEqual(['// a\nf(/* b */); // c\n', '/* d */\ng(); /* e */\n// f\n'])
  })

  test('is not printed by default', () => {
    const { tree } = readWithBabel('// a\nb // c')
    expect([undefined, false].map((comments) => print(tree, { source: 'in', comments }).code)).toEqual(['b;\n', 'b;\n'])
  })

  test.each([
    ['all', 'comments must be an array of comments, or true, but got "all"'],
    [[null], 'each of comments must be a comment'],
    [[{ type: 'Note', value: '', start: 0, end: 2 }], 'with the type "Line" or "Block"'],
    [[line('a')], 'each of comments must be located'],
  ])('%j is refused', (comments, message) => {
    expect(() => withComments('a', { comments })).toThrow(message)
  })
})

describe('a comment does not change the program', () => {
  test.each([
    ['return ( // c\n a ).b', 'return ( // c\n  a.b);'],
    ['return ( /* b */ /* c\n*/ a )', 'return /* b */ (/* c\n*/ a);'],
    ['throw (\n// c\n a, b )', 'throw (\n  // c\n  a, b);'],
    ['function* f() { yield ( // c\n a ) }', 'function* f() {\n  yield ( // c\n    a);\n}'],
    ['x = async ( // c\n a ) => b', 'x = async ( // c\n  a) => b;'],
    ['x = (a // c\n) => b', 'x = a => // c\n  b;'],
    ['(a // c\n)++', 'a++; // c'],
    ['( // c\n a ).b', '( // c\na).b;'],
    ['x = (a // c\n) // d\n', 'x = a // c\n  ; // d'],
    ['a\n// c\n;[b]', 'a;\n// c\n[b];'],
    ['a/ /*c*/ /b/ /*d*/', 'a / /*c*/ /b/; /*d*/'],
    ['`${a /*b*/}c${/*d*/ e}`', '`${a /*b*/}c${/*d*/ e}`;'],
    ['</*a*/b/ /*c*/ >', '< /*a*/ b /*c*/ />;'],
    ['a <!-- b\n--> c\nd', 'a; // b\n// c\nd;'],
    ['(/*#__PURE__*/ f()).g(); (/*#__PURE__*/ f(), g)', '(/*#__PURE__*/ f()).g();\n(/*#__PURE__*/ f(), g);'],
    ['import {a /*c*/ as a} from "a"', 'import {a /*c*/ as a} from "a";'],
  ])('%j', (text, code) => {
    expect(withComments(text)).toBe(`${code}\n`)
    expect(commentFaults(text, 'js', READERS.acorn)).toEqual([])
  })

  test('a value is still returned', () => {
    expect(runInNewContext(withComments('(function () { return ( // why\n 42 ) })()'))).toBe(42)
  })

  test.each([
    '(a // c\n) as T',
    '(a // c\n)!',
    'type A = (B // c\n)[] | (C /* d\n */)[D]',
    'type A = (B // c\n) extends C ? D : E',
    'type A = [(B // c\n)?]',
    'type A = // b\n | // c\n D // e\n | F',
    '(a < b) > // c\n d',
    '@a /* b */ export /* c */ class /* d */ A { @e // f\n private g(@h /* i */ j /* k */ ?) {} }',
  ])('%j in TypeScript', (text) => {
    for (const read of [READERS.oxc, READERS['typescript-estree']]) expect(commentFaults(text, 'ts', read)).toEqual([])
  })

  test('in one of sixty gaps between tokens', () => {
    const { count, faults } = gapFaults(READERS.oxc, { seed: 1, oneIn: 60 })
    expect(faults).toEqual([])
    expect(count).toBeGreaterThan(800)
  })
})

describe('layout', () => {
  test('later lines of a block move with the first', () => {
    const text = '{\n\t\t/* a\n\t\t   b\n\n c */\n\t\td }'
    expect(withComments(text, { indentLevel: 1 })).toBe('  {\n    /* a\n       b\n\n c */\n    d;\n  }\n')
  })

  test('follows the options', () => {
    const code = withComments('/*\n * a\n */\nif (b) { // c\n} // d\n// e', {
      lineEnd: '\r\n',
      indentLevel: 1,
      indent: '\t',
    })
    expect(code).toBe('\t/*\r\n\t * a\r\n\t */\r\n\tif (b) { // c\r\n\t} // d\r\n\t// e\r\n')
  })

  test('a line comment is ended whatever lineEnd is', () => {
    const code = withComments(TIDY, { lineEnd: '', indent: '' })
    const [before, after] = [TIDY, code].map((text) => READERS.acorn(text))
    expect(essence(after.tree)).toEqual(essence(before.tree))
    expect(after.comments).toHaveLength(before.comments.length)
  })

  test.each(['// only\n', '/* only */\n', ''])('a program of %j', (text) => {
    expect(withComments(text)).toBe(text)
  })
})

describe('in a changed tree', () => {
  const TEXT = '// a\nf(/* b */) // c\n/** d */\nfunction g() {\n  // e\n}\nh() // i\n'

  test.each([
    ['its text', {}],
    ['no text', { source: 'in.js' }],
  ])('comments move with their statements, given %s', (_, options) => {
    expect(changed(TEXT, (body) => body.reverse(), options)).toBe(
      'h(); // i\n/** d */\nfunction g() {\n  // e\n}\n// a\nf(/* b */); // c\n',
    )
  })

  test('and with their arguments and properties', () => {
    expect(changed('f(/* a */ b /* c */, /* d */ e)', (_, all) => all('CallExpression')[0].arguments.reverse())).toBe(
      'f(/* d */ e, /* a */ b /* c */);\n',
    )
    const text = 'x = {\n  a: 1, // b\n  // c\n  d: 2 // e\n}'
    expect(changed(text, (_, all) => all('ObjectExpression')[0].properties.reverse())).toBe(
      'x = {\n  // c\n  d: 2, // e\n  a: 1 // b\n};\n',
    )
  })

  test('those of removed code stay where it was, but for an annotation, which would mark another call', () => {
    const text = '/*! a */\nx = /*#__PURE__*/ f() // b\ng()\nh() // c\n'
    expect(changed(text, (body) => body.splice(0, 3, body[1]))).toBe('/*! a */\n// b\ng();\n// c\n')
  })

  test('new code takes none', () => {
    const added = () => ({ type: 'DebuggerStatement' })
    expect(changed('a // b\n// c\nd', (body) => body.splice(1, 0, added()))).toBe('a; // b\ndebugger;\n// c\nd;\n')
    const other = parse('\n\n\nx(y, z)', { sourceFile: 'other.js' }).body[0]
    expect(changed('/* a */ b(/* c */)', (body) => body.unshift(other))).toBe('x(y, z);\n/* a */ b(/* c */);\n')
  })

  test('a node that stands twice has its comments once', () => {
    expect(changed('// a\nf(/* b */)', (body) => body.push(body[0]))).toBe('// a\nf(/* b */);\nf();\n')
  })

  test('an expression that is now returned still is', () => {
    const code = changed('x = // c\n a + b', (body) => {
      body[0] = { type: 'ReturnStatement', argument: body[0].expression.right }
    })
    expect(code).toBe('return ( // c\n  a + b);\n')
  })

  test('any order of statements keeps every comment once', () => {
    const values = (text) => READERS.acorn(text).comments.map(({ value }) => value.replace(/\s/g, ''))
    const code = changed(TIDY, (_, all) => {
      for (const node of [...all('Program'), ...all('BlockStatement'), ...all('ClassBody')]) node.body.reverse()
    })
    expect(values(code).sort()).toEqual(values(TIDY).sort())
  })
})

describe('the comments of nodes', () => {
  const built = (text, change, options = {}) => {
    const tree = JSON.parse(
      JSON.stringify(parse(text, { jsx: true }), (key, value) => (/^(loc|start|end)$/.test(key) ? undefined : value)),
    )
    change((type, index = 0) => nodesOf(tree, (node) => node.type === type)[index])
    return print(tree, { comments: true, ...options }).code
  }

  test('from Babel leave tidy code as it is, each once, also after a copy by JSON', () => {
    const { tree } = readWithBabel(TIDY)
    for (const each of [tree, JSON.parse(JSON.stringify(tree))]) {
      expect(withComments(TIDY, { comments: true }, { tree: each })).toBe(TIDY)
    }
  })

  test('stand above a statement, and beside an expression', () => {
    const code = built('{ x = f(a, b) }', (get) => {
      get('Program').leadingComments = [block('! a ')]
      get('Program').trailingComments = [line('# b')]
      get('ExpressionStatement').leadingComments = [block('*\n * c\n '), line(' d')]
      get('ExpressionStatement').trailingComments = [line(' e')]
      get('CallExpression').leadingComments = [block('#__PURE__')]
      get('Identifier', 2).trailingComments = [block(' f ')]
    })
    expect(code).toBe(
      '/*! a */\n{\n  /**\n   * c\n   */\n  // d\n  x = /*#__PURE__*/ f(a /* f */, b); // e\n}\n//# b\n',
    )
  })

  test("are printed beside the parser's array, also where a transform gave one of those to a new node", () => {
    const { tree, comments } = READERS.acorn('// a\nb\nc')
    tree.body[0] = { type: 'DebuggerStatement', leadingComments: [comments[0]] }
    tree.body[1].trailingComments = [line(' d')]
    expect(withComments('// a\nb\nc', {}, { tree, comments })).toBe('// a\ndebugger;\nc; // d\n')
  })

  test('cannot end early', () => {
    const code = built('a', (get) => {
      get('Identifier').leadingComments = [block(' */ b() /* '), line('c\nd()\u2028e()')]
    })
    expect(essence(parse(code))).toEqual(essence(parse('a')))
    expect(code).toContain('/* *\\/ b() /* */')
  })

  test.each([
    'function* f() { return a?.b.c; throw a + b; yield a(); l: for (;;) break l; a++; x = async a => b }',
    'x = <a b="c">d{e}<f /></a>; y = `a${b}c`; class A { static async b() {} get c() {} } import d, {e} from "f"; z = {g}',
  ])('on any node of %s change nothing', (text) => {
    const expected = essence(parse(text, { jsx: true }))
    const { length } = nodesOf(parse(text, { jsx: true }))
    for (let index = 0; index < length; index++) {
      for (const field of ['leadingComments', 'trailingComments']) {
        const code = built(text, (get) => {
          nodesOf(get('Program'))[index][field] = [line('c')]
        })
        const { tree, comments } = READERS.acorn(code)
        expect([essence(tree), comments.length], code).toEqual([expected, 1])
      }
    }
  })

  test('must be comments', () => {
    const withLeading = (leadingComments) => () =>
      built('a', (get) => Object.assign(get('Identifier'), { leadingComments }))
    expect(withLeading('a')).toThrow('leadingComments must be an array, but got "a"')
    expect(withLeading(['a'])).toThrow('each of leadingComments must be a comment')
  })
})

describe('a hashbang', () => {
  const TEXT = '#!/usr/bin/env node\na; // b\n'

  test.each([...Object.entries(READERS), ['Babel', readWithBabel]])(
    'from %s is kept, with or without comments',
    (_, read) => {
      const { tree, comments } = read(TEXT, 'js')
      const result = print(tree, { source: new Source('in.js', TEXT), comments, indentLevel: 1 })
      expect(result.code).toBe('#!/usr/bin/env node\n  a; // b\n')
      expect(originOf(result, 'a;')).toMatchObject(find(TEXT, 'a;'))
      expect(withComments(TEXT, { comments: false }, { tree })).toBe('#!/usr/bin/env node\na;\n')
    },
  )

  test.each(['acorn', 'oxc'])('from %s needs no source text', (name) => {
    expect(withComments(TEXT, { source: name === 'oxc' ? undefined : 'in.js' }, READERS[name](TEXT, 'js'))).toBe(TEXT)
  })

  test('is not confused with a comment', () => {
    expect(withComments('/// <reference />\n', { source: 'in.js' })).toBe('/// <reference />\n')
  })
})
