import { runInNewContext } from 'node:vm'
import { Source } from 'mapwright'
import { print } from 'mapwright/estree'
import { rollup } from 'rollup'
import { describe, expect, test } from 'vitest'
import { ANNOTATED, expectAnnotationsKept } from '../support/annotations.js'
import { READERS, readWithBabel, withComments } from '../support/comments.js'
import { at, decode, find, originOf } from '../support/oracles.js'
import { nodesOf, parse } from '../support/trees.js'

const id = (name) => ({ type: 'Identifier', name })
const call = (callee, ...list) => ({ type: 'CallExpression', callee, arguments: list })
const member = (object, name) => ({ type: 'MemberExpression', object, property: id(name) })
const statement = (expression) => ({ type: 'ExpressionStatement', expression })
const built = (text) => JSON.parse(JSON.stringify(parse(text).body[0], withoutPlace))
const withoutPlace = (key, value) => (/^(loc|start|end)$/.test(key) ? undefined : value)

const WAYS = {
  acorn: (text) => READERS.acorn(text),
  oxc: (text) => READERS.oxc(text, 'js'),
  'typescript-estree': (text) => READERS['typescript-estree'](text, 'ts'),
  "Babel's array": readWithBabel,
  "Babel's nodes": (text) => ({ ...readWithBabel(text), comments: true }),
}
const ARRAYS = Object.entries(WAYS).slice(0, 4)

/** Prints `text` after `change`, which can put a node in the place of the innermost one whose text is `snippet`. */
function changed(read, text, change, options = {}) {
  const parsed = read(text)
  const all = nodesOf(parsed.tree)
  const replace = (snippet, make) => {
    const node = all.findLast(({ start, end, range = [start, end] }) => text.slice(...range) === snippet)
    const replacement = make(node)
    for (const holder of all.flatMap((each) => [each, ...Object.values(each).filter(Array.isArray)])) {
      for (const key in holder) if (holder[key] === node) holder[key] = replacement
    }
  }
  change(replace, parsed.tree.body)
  return withComments(text, options, parsed).trimEnd()
}

describe.each(Object.entries(WAYS))('an annotation from %s', (_, read) => {
  const track = (node) => call(id('track'), node)
  const P = '/*#__PURE__*/'

  test.each([
    [`${P} make()`, track, `track(${P} make());`],
    [`${P} make().y`, track, `track(${P} make()).y;`],
    [`a = ${P} make()`, (node) => ({ ...node, callee: id('track'), arguments: [node] }), `a = track(${P} make());`],
    [
      `a = ${P} make()`,
      (node) => ({ ...node, callee: { ...node.callee, name: 'track' }, arguments: [node] }),
      `a = track(${P} make());`,
    ],
    [`a = ${P} make()`, (node) => call(member(node, 'then')), `a = (${P} make()).then();`],
    [`a = ${P} make()`, (node) => ({ ...node, callee: member(node, 'then') }), `a = (${P} make()).then();`],
    [`${P} make()`, (node) => ({ type: 'ArrayExpression', elements: [node] }), `[${P} make()];`],
    [`${P} make()`, () => call(id('launch')), 'launch();'],
    [`f(${P} make(), g())`, () => id('gone'), 'f(gone, g());'],
    [`${P} make()`, (node) => Object.assign(node, { callee: member(id('lib'), 'make') }), `${P} lib.make();`],
    [`a = ${P} make()`, (node) => call(id('f'), node, structuredClone(node)), `a = f(${P} make(), ${P} make());`],
    [`a = ${P} make()`, (node) => call(id('f'), node, node), `a = f(${P} make(), ${P} make());`],
    [`a; ${P}\nmake()`, track, `a;\ntrack( ${P}\n  make());`],
    ['/** @__PURE__ */ make()', track, 'track(/** @__PURE__ */ make());'],
  ])('stays with its call in %j, case %#', (text, make, code) => {
    expect(changed(read, text, (replace) => replace('make()', make))).toBe(code)
  })

  test('goes with the outer of two calls that start together', () => {
    expect(changed(read, `x = ${P} a().b()`, (replace) => replace('a().b()', (node) => node.callee.object))).toBe(
      'x = a();',
    )
    expect(changed(read, `x = ${P} a().b()`, (replace) => replace('a()', track))).toBe(`x = ${P} track(a()).b();`)
  })

  test('does not mark a call of what it stood before', () => {
    expect(changed(read, `${P} a().b`, (replace) => replace('a().b', call))).toBe(`(${P} a()).b();`)
  })

  test('stays with a call that starts with a parenthesis', () => {
    const either = (node) => ({ type: 'LogicalExpression', operator: '||', left: call(id('g')), right: node })
    expect(changed(read, `a * ${P} (() => 1)()`, (replace) => replace('(() => 1)()', either))).toBe(
      `a * (g() || ${P} (() => 1)());`,
    )
  })

  test('stays with its function', () => {
    const N = '/*#__NO_SIDE_EFFECTS__*/'
    expect(changed(read, `f = ${N} () => 1`, (replace) => replace('() => 1', track))).toBe(`f = track(${N} () => 1);`)
    expect(changed(read, `f = ${N} () => 1`, (replace) => replace('() => 1', () => built('() => 2').expression))).toBe(
      'f = () => 2;',
    )
  })

  test('goes with the first function of a declaration that it stands before', () => {
    const N = '/*#__NO_SIDE_EFFECTS__*/'
    const text = `${N} const f = () => 1, g = () => 2`
    expect(changed(read, text, () => {})).toBe(`${text};`)
    expect(changed(read, text, (_, body) => body[0].declarations.shift())).toBe('const g = () => 2;')
    expect(changed(read, text, (_, body) => body[0].declarations.reverse())).toBe(
      `const g = () => 2, f = ${N} () => 1;`,
    )
    expect(changed(read, text, (replace) => replace('() => 1', () => built('() => 3').expression))).toBe(
      'const f = () => 3, g = () => 2;',
    )
  })

  test('is dropped where it would mark a longer optional chain', () => {
    const code = changed(read, `${P} f?.(1)`, (_, [{ expression: chain }]) => {
      chain.expression = call(member(chain.expression, 'go'))
    })
    expect(code).toBe('f?.(1).go();')
  })

  test('leaves the other words of its comment when its function is replaced', () => {
    const text = 'a\n/** Words. @__NO_SIDE_EFFECTS__ */\nexport function f() {}'
    const code = changed(read, text, (replace) => replace('function f() {}', () => built('function g() {}')))
    expect(code).toBe('a;\n/** Words. */\nexport function g() {}')
  })

  test('waits for a handler to print its call', () => {
    const CallExpression = (node, writer, next) => {
      writer.write('trace(')
      next(node)
      writer.write(')')
    }
    expect(changed(read, `${P} make()`, () => {}, { handlers: { CallExpression } })).toBe(`trace(${P} make());`)
  })
})

test.each(ARRAYS)('from %s, a licence stays on top, and the annotation in it with its function', (_, read) => {
  const text = '/** @license MIT @__NO_SIDE_EFFECTS__ */\nfunction f() {}'
  expect(changed(read, text, (_, body) => body.unshift(built('function g() {}')))).toBe(
    '/** @license MIT */\nfunction g() {}\n/*@__NO_SIDE_EFFECTS__*/ function f() {}',
  )
})

test('an annotation before an element does not mark the call that replaces it', () => {
  const code = changed(readWithBabel, 'x = /*#__PURE__*/ <a></a>', (replace) => replace('<a></a>', () => call(id('t'))))
  expect(code).toBe('x = t();')
})

describe.each(Object.entries(WAYS))('from %s, a comment between two statements', (_, read) => {
  const text = 'a() // of a\n// of b\nb() // after b\nc()'

  test('moves with the one that it is about', () => {
    expect(changed(read, text, (_, body) => body.reverse())).toBe('c();\n// of b\nb(); // after b\na(); // of a')
  })

  test('stays with it when one is put between', () => {
    expect(changed(read, text, (_, body) => body.splice(1, 0, built('n')))).toBe(
      'a(); // of a\nn;\n// of b\nb(); // after b\nc();',
    )
  })

  test('is kept when one is removed', () => {
    expect(changed(read, text, (_, body) => body.splice(1, 1)).match(/\/\/.*/g)).toEqual(text.match(/\/\/.*/g))
  })
})

test.each(ARRAYS)('from %s, a comment after a comma moves with the item before it', (_, read) => {
  const code = changed(read, 'f(\n  b, // of b\n  a, // of a\n)', (_, body) => body[0].expression.arguments.reverse())
  expect(code).toBe('f(a, // of a\n  b // of b\n);')
})

test.each(ARRAYS)('from %s, a doc comment stays with a function that is no longer exported', (_, read) => {
  const text = 'a\n/** of f */\nexport function f() {}\nb'
  const code = changed(read, text, (_, body) => body.push(body.splice(1, 1, built('n'))[0].declaration))
  expect(code).toBe('a;\nn;\nb;\n/** of f */\nfunction f() {}')
})

test('one comment object marks each built call that has it', () => {
  const leadingComments = [{ type: 'Block', value: '#__PURE__' }]
  const [a, b] = ['a', 'b'].map((name) => ({ ...call(id(name)), leadingComments }))
  expect(print(call(member(a, 'x'), b), { comments: true }).code).toBe('(/*#__PURE__*/ a()).x(/*#__PURE__*/ b())')
})

test("a parser's annotation that a transform gives to built calls marks each", () => {
  const text = 'a = /*#__PURE__*/ make()'
  const parsed = READERS.acorn(text)
  parsed.tree.body = ['b', 'c'].map((name) => statement({ ...call(id(name)), leadingComments: parsed.comments }))
  expect(withComments(text, {}, parsed)).toBe('/*#__PURE__*/ b();\n/*#__PURE__*/ c();\n')
})

test.each(ANNOTATED)(
  'in random changes of %s, each annotation marks its own call, and no comment is lost',
  (...set) => {
    expect(expectAnnotationsKept(set, 1, 6)).toBeGreaterThan(5)
  },
)

test('a Rollup build keeps a side effect that wraps a pure call, and drops the pure call that is not wrapped', async () => {
  const text = '/*#__PURE__*/ make("wrapped");\n/*#__PURE__*/ make("bare")'
  const plugin = {
    name: 'track',
    resolveId: (id) => id,
    load: () => text,
    transform(code, name) {
      const { tree, comments } = READERS.acorn(code)
      tree.body[0].expression = call(id('track'), tree.body[0].expression)
      return print(tree, { source: new Source(name, code), comments })
    },
  }
  const { output } = await (await rollup({ input: 'in.js', plugins: [plugin] })).generate({})
  const heard = []
  runInNewContext(output[0].code, { make: (name) => heard.push(name), track: () => heard.push('track') })
  expect(heard).toEqual(['wrapped', 'track'])
})

describe.each(ARRAYS)('from %s, a comment before a node stays before what replaces it', (_, read) => {
  const props = (node) => member(id('props'), node.name)

  test.each([
    ['import(/* webpackIgnore: true */ p)', 'import(/* webpackIgnore: true */ props.p);'],
    ['f(/* c */ p, q)', 'f(/* c */ props.p, q);'],
    ['f(a, /* c */ p /* d */, /* e */ b)', 'f(a, /* c */ props.p /* d */, /* e */ b);'],
    ['x = /* c */ p + 1', 'x = /* c */ props.p + 1;'],
    ['x = {a: /* c */ p, // d\n b}', 'x = {\n  a: /* c */ props.p, // d\n  b\n};'],
    ['function f() { return ( // c\n p) }', 'function f() {\n  return ( // c\n    props.p);\n}'],
    ['if (/* c */ p) /* d */ b', 'if (/* c */ props.p) /* d */ b;'],
  ])('in %j', (text, code) => {
    for (const detail of ['nodes', 'writes']) {
      expect(changed(read, text, (replace) => replace('p', props), { detail })).toBe(code)
    }
  })

  test('where the code before it was replaced too', () => {
    const all = (replace) => {
      for (const name of ['f', 'p', 'q']) replace(name, props)
      replace('[a, ")"]', () => id('list'))
    }
    expect(changed(read, 'f([a, ")"], /* c */ p, /* d */ q)', all)).toBe(
      'props.f(list, /* c */ props.p, /* d */ props.q);',
    )
    expect(changed(read, 'f(/* c */ p, [a, ")"], /* d */ q)', all)).toBe(
      'props.f(/* c */ props.p, list, /* d */ props.q);',
    )
  })

  test('where that holds the node, or is a node from elsewhere', () => {
    const inMember = (node) => ({ type: 'MemberExpression', object: id('props'), property: node })
    expect(changed(read, 'f(/* c */ p, q)', (replace) => replace('p', inMember))).toBe('f(/* c */ props.p, q);')
    for (const text of ['z; f(/* c */ p, q)', 'f(/* c */ p, q); z']) {
      const code = changed(read, text, (replace, body) => {
        replace('p', () => ({ ...body.find(({ expression }) => expression.name).expression }))
      })
      expect(code).toContain('f(/* c */ z, q)')
    }
    const exported = (declaration) => ({ type: 'ExportNamedDeclaration', declaration })
    expect(changed(read, 'a\n/** c */\nlet b', (replace) => replace('let b', exported))).toBe(
      'a;\n/** c */\nexport let b;',
    )
  })

  test.each([';', ''])('among statements that end in %j', (end) => {
    const text = `{\n  a(1)${end} // t\n  // c\n  b\n    .then(() => { x })${end}\n  // d\n  c${end} // u\n  // e\n  d${end}\n}`
    const code = changed(read, text, (_, [{ body }]) => body.splice(0, 3, built('A'), built('B'), built('C')))
    expect(code).toBe('{\n  A; // t\n  // c\n  B;\n  // d\n  C; // u\n  // e\n  d;\n}')
  })

  test('but an added node takes none, and neither does a block around several', () => {
    const add = (_, [{ expression }]) => expression.arguments.splice(1, 0, id('added'))
    expect(changed(read, 'f(a, /* c */ p)', add)).toBe('f(a, added, /* c */ p);')
    expect(changed(read, 'f(a)\n// c\ngone', (_, body) => add(body.pop(), body))).toBe('f(a, added);\n// c')
    const inBlock = (_, body) => body.push({ type: 'BlockStatement', body: body.splice(1) })
    expect(changed(read, 'a\n// c\nb\n// d\nc', inBlock)).toBe('a;\n{\n  // c\n  b;\n  // d\n  c;\n}')
  })
})

describe.each(Object.entries(WAYS))("from %s, a file's header stays on top", (_, read) => {
  const REST = 'import z from "z"\nimport a from "a"'

  test.each([
    '/** @jsxImportSource preact */\n',
    '// Copyright\n\n',
    '// any words\n\n',
    '/*! keep */\n',
    '/**\n * @license MIT\n */\n',
    '// Copyright (c) 2020 Someone\n',
    '/// <reference types="node" />\n',
    '// @ts-nocheck\n',
    '// first\n/* @flow */\n',
    '/* eslint-disable no-undef */\n',
    '#!/bin/node\n// any words\n\n',
  ])('%j', (header) => {
    const top = header.trimEnd()
    expect(changed(read, header + REST, (_, body) => body.unshift(built('import "new"')))).toBe(
      `${top}\nimport "new";\nimport z from "z";\nimport a from "a";`,
    )
    expect(changed(read, `${header}/** of z */\n${REST}`, (_, body) => body.reverse())).toBe(
      `${top}\nimport a from "a";\n/** of z */\nimport z from "z";`,
    )
  })

  test('when the statements are wrapped in a function', () => {
    const wrap = (_, body) => {
      const wrapper = built('(() => {})()')
      wrapper.expression.callee.body.body = body.splice(0, body.length, wrapper)
    }
    expect(changed(read, '/*! keep */\na\nb', wrap)).toBe('/*! keep */\n(() => {\n  a;\n  b;\n})();')
  })

  test.each(['/** Checks the license key */\n', '// eslint-disable-next-line\n', '/* eslint-disable-next-line */\n'])(
    'but %j moves with its statement',
    (comment) => {
      expect(changed(read, comment + REST, (_, body) => body.reverse())).toBe(
        `import a from "a";\n${comment}import z from "z";`,
      )
    },
  )
})

test('a header stays on top with no source text', () => {
  const code = changed(READERS.acorn, '// words\n\nb\na', (_, body) => body.reverse(), { source: 'in.js' })
  expect(code).toBe('// words\na;\nb;')
})

test('a blank near a comment takes no mapping from the token after it', () => {
  const text = 'class A { m(@a [ // c\n h]) {} }'
  const { tree, comments } = READERS.oxc(text, 'ts')
  const printed = print(tree, { source: new Source('in.ts', text), comments })
  const mappings = decode(printed.map).filter(({ generatedLine }) => generatedLine === 2)
  const columns = mappings.map(({ generatedColumn }) => generatedColumn)
  expect(columns.map((column) => printed.code.split('\n')[1][column]).join('')).toBe('m(@a[')
  expect(at(originOf(printed, '['))).toBe(at(find(text, '[')))
})
