// What the editor knows of a node's code: its decorators and annotation, and the statements around it.

import { parse as parseBabel } from '@babel/parser'
import { parse as parseTyped } from '@typescript-eslint/typescript-estree'
import { transformSync } from 'esbuild'
import { code, Editor, print, Source } from 'mapwright'
import { writeNode } from 'mapwright/estree'
import { describe, expect, test } from 'vitest'
import { find, originOf } from '../support/oracles.js'
import { editStatements, parseTypeScript } from '../support/statement-edits.js'
import { nodesOf, parse } from '../support/trees.js'

/** `node(text, type)` is the outermost node with that text, of that type if one is given. */
function edited(text, change, parser = parse) {
  const tree = parser(text)
  const editor = new Editor(new Source('in.js', text))
  const node = (code, type) =>
    nodesOf(tree).find(
      (each) => each.type !== 'Program' && text.slice(each.start, each.end) === code && (!type || each.type === type),
    )
  change(editor, node, tree.body)
  return editor
}

const after = (...args) => edited(...args).toString()

describe('an annotation', () => {
  const PURE = '/*#__PURE__*/'

  test.each([
    PURE,
    '/* @__PURE__ */ /* why */',
    '// #__PURE__\n',
    `// ${PURE}\n`,
    `/* why ${PURE}`,
    `/* why\n${PURE}`,
    `${PURE} ${PURE}`,
    '/** Does a.\n * @__PURE__ */',
  ])('%j never passes to other code', (annotation) => {
    const shaken = (change) =>
      transformSync(after(`x = "//";${annotation} a();\nb();`, change), { treeShaking: true }).code
    expect(shaken((e, node) => e.remove(node('a();')))).toBe('x = "//";\nb();\n')
    expect(shaken((e, node) => e.replace(node('a()'), 'c()'))).toBe('x = "//";\nc();\nb();\n')
    expect(shaken((e, node) => e.before(node('a();'), 'c();'))).toMatch(/^c\(\);$/m)
    expect(shaken((e, node) => e.move(node('b();'), node('a();').start))).toMatch(/^b\(\);$/m)
  })

  test.each([
    ['a().b() + 1', 'a().b() + 1', true],
    ['a().b() + 1', 'a().b()', true],
    ['new A().b', 'new A()', true],
    ['a().b() + 1', 'a().b', false],
    ['a()["]"]?.()', 'a()', false],
    ['a()', 'a', false],
    ['(function () {})()', 'function () {}', false],
  ])('before %j is part of %j: %s', (expression, target, isPart) => {
    const result = after(`x = ${PURE} ${expression}`, (e, node) => e.wrap(node(target), '<', '>'))
    expect(result.startsWith(`x = <${PURE}`)).toBe(isPart)
  })

  test('of a function goes with it', () => {
    const text = '/*#__NO_SIDE_EFFECTS__*/ function a() {}\nfunction b() {}'
    expect(after(text, (e, _, [first]) => e.remove(first))).toBe('\nfunction b() {}')
  })

  test('in a string is none, and a span or offsets take in none', () => {
    expect(after('x = "//#__PURE__"\na()', (e, _, [, last]) => e.remove(last))).toBe('x = "//#__PURE__"\n')
    expect(after(`${PURE} a()`, (e) => e.remove([14, 17]))).toBe(`${PURE} `)
  })

  test("leaves added text mapped to the node's own start", () => {
    const text = `${PURE} a()`
    const result = edited(text, (e, _, [{ expression }]) => [
      e.before(expression, 'one'),
      e.replace(expression, 'two'),
    ]).print()
    for (const word of ['one', 'two']) expect(originOf(result, word)).toMatchObject(find(text, 'a('))
  })

  test("does not get in the way of offsets that name the node's start", () => {
    const text = `export default ${PURE} a();\nb()`
    const change = (e, node) => [e.replace([0, node('a()').start], 'let x = '), e.wrap(node('a()'), '[', ']')]
    expect(after(text, change)).toBe(`let x = [${PURE} a()];\nb()`)
    expect(after(text, (e, node) => [e.insert(node('a()').start, '-'), e.replace(node('a()'), 'c')])).toBe(
      'export default -c;\nb()',
    )
    expect(after(`${PURE} a();\nb()`, (e, node) => [e.remove([14, 19]), e.wrap(node('a()'), '[', ']')])).toBe('b()')
  })
})

describe.each([
  ['oxc', parseTypeScript],
  ['typescript-estree', (text) => parseTyped(text, { range: true })],
  [
    'Babel',
    (text) =>
      parseBabel(text, { sourceType: 'module', plugins: ['typescript', 'decorators-legacy', 'estree'] }).program,
  ],
])('a decorator, from %s,', (_, parser) => {
  const text = '@tag @a.b(")")\nexport class A {}\nclass B {}'

  test('goes with its class, once', () => {
    expect(after(text, (e, _, [first]) => e.remove(first), parser)).toBe('\nclass B {}')
    const printed = after(text, (e, _, [first]) => e.replace(first, (writer) => writeNode(writer, first)), parser)
    expect(printed.match(/@\w+/g)).toEqual(['@tag', '@a'])
    const moved = after(text, (e, _, [first, last]) => e.move(last, first.start ?? first.range[0]), parser)
    expect(moved).toBe('class B {}@tag @a.b(")")\nexport class A {}\n')
  })

  test.each(['db', 'db = 1', 'private db'])('goes with the parameter %j', (parameter) => {
    const change = (e, _, [{ body }]) => e.replace(body.body[0].value.params[0], 'x')
    expect(after(`class A { constructor(@Use(Db) ${parameter}) {} }`, change, parser)).toBe(
      'class A { constructor(x) {} }',
    )
  })
})

describe('a statement that is taken out', () => {
  test.each([
    ['if (dev) log();\nsave()', 'if (dev) ;\nsave()'],
    ['if (a(")")) // why\n  log();\nelse save()', 'if (a(")")) // why\n  ;\nelse save()'],
    ['if (a) b(); else log();\nsave()', 'if (a) b(); else ;\nsave()'],
    ['for await (a of b)\n  log();\nsave()', 'for await (a of b)\n  ;\nsave()'],
    ['do log(); while (a)', 'do ; while (a)'],
    ['here: log();\nsave()', 'here: ;\nsave()'],
    ['let n = 1\nlog();\n[n].map(f)', 'let n = 1\n;\n[n].map(f)'],
    ['let n = 1 // ;\nlog();\n/* a */ `b`', 'let n = 1 // ;\n;\n/* a */ `b`'],
    ['a.else\nlog();\nsave()', 'a.else\n\nsave()'],
    ['a(b)\nlog();\nsave()', 'a(b)\n\nsave()'],
    ['a;\nlog();\n[n]', 'a;\n\n[n]'],
    ['{ log(); [n] }', '{  [n] }'],
    ['function f() {} log(); [n]', 'function f() {}  [n]'],
    ['// why\nlog();\n[n]', '// why\n\n[n]'],
    ['switch (a) { case b: log(); break }', 'switch (a) { case b:  break }'],
  ])('of %j leaves %j', (text, expected) => {
    expect(after(text, (e, node) => e.remove(node('log();')))).toBe(expected)
    const cut = (e, node) => print(e.cut(node('log();')))
    expect(after(text, cut)).toBe(expected)
  })

  test('leaves one semicolon for several, and none that the caller has put there', () => {
    const text = 'n = 1\na();\nb();\n[n]'
    expect(after(text, (e, node) => [e.remove(node('a();')), e.remove(node('b();'))])).toBe('n = 1\n\n;\n[n]')
    const filled = (e, node) => [e.remove(node('b();')), e.before(node('b();'), code`c();`)]
    expect(after('if (a) b(); else d()', filled)).toBe('if (a) c(); else d()')
  })

  test('leaves none where it is a part of a statement', () => {
    const named = (e, _, [{ declaration }]) => [e.prepend([e.cut(declaration), '\n']), e.after([0, 15], 'f')]
    expect(after('export default function f() {}', named)).toBe('function f() {}\nexport default f')
    const head = (e, node) => [e.remove(node('let a')), e.before(node('let a'), 'a')]
    expect(after('for (let a of b);', head)).toBe('for (a of b);')
  })

  test('keeps the members of a class apart', () => {
    expect(after('class A {\na = 1\nb() {}\n*c() {}\n}', (e, node) => e.remove(node('b() {}')))).toBe(
      'class A {\na = 1\n;\n*c() {}\n}',
    )
  })
})

describe('a statement that is moved', () => {
  test.each([
    ['a()\nb()', 0, 'b();a()\n'],
    ['b()\na()', 7, '\na();b()'],
    ['b()\na() // why', 14, '\na() // why\nb()'],
    ['a();\nb();', 0, 'b();a();\n'],
  ])('in %j to %i gives %j', (text, offset, expected) => {
    expect(after(text, (e, node) => e.move(node('b();') ?? node('b()'), offset))).toBe(expected)
  })

  test('gets no semicolon next to a line end or a keyword of the caller', () => {
    expect(after('a()\nb()', (e, node) => [e.move(node('b()'), 0), e.after(node('b()'), '\n')])).toBe('b()\na()\n')
    const exported = (e, _, [, last]) => [e.insert(0, 'export '), e.move(last, 0)]
    expect(after('a()\nclass B {}', exported)).toBe('export class B {}a()\n')
  })

  test.each([
    ['if (a) f(); else g();', 'if (a) g(); else f();'],
    ['if (a) { f() } else { g() }', 'if (a) { g() } else { f() }'],
    ['if (a) f()\nelse g()', 'if (a) g()\nelse f()'],
  ])('can swap the branches of %j', (text, expected) => {
    const swap = (e, _, [{ consequent, alternate }]) => [
      e.move(consequent, alternate.start),
      e.move(alternate, consequent.start),
    ]
    expect(after(text, swap)).toBe(expected)
  })
})

const PROGRAM = `import a from 'a'
let n = 1 // one
/*#__PURE__*/ log(n)
;[n].map(f)
if (n) first()
else if (a(')'))
  second()
else { third(); fourth() }
(function () { return })()
@tag
export class A {
  x = 1
  @field y() {}
  ['z'] = function () {}
  static { n++ }
}
class B {}
x = class {}
type T = 1
;<T>a
for (const i of a) here: while (i) break here
do n--; while (n)
switch (n) { case 1: one()
  default: ;\`two\` }
export default {}
;/a/.test(a) // end`

test.each([
  ['as it is', PROGRAM],
  ['with CR LF', PROGRAM.replaceAll('\n', '\r\n')],
  ['as esbuild minifies it', transformSync(PROGRAM, { loader: 'ts', minifyWhitespace: true }).code],
])('random statements of a program %s are removed, moved and wrapped, and the rest stays the same', (_, text) => {
  for (let seed = 1; seed <= 300; seed++) editStatements(text, seed * 7919, 0.1 + (seed % 5) / 10)
})
