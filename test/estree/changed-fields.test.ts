// One field is changed and the others are left. The code is that of the changed meaning, or an error names the cause.

import { Parser } from 'acorn'
import * as astring from 'astring'
import { Source } from 'mapwright'
import { print as printAsAstring } from 'mapwright/astring'
import { print } from 'mapwright/estree'
import * as meriyah from 'meriyah'
import { describe, expect, test } from 'vitest'
import { decode } from '../support/oracles.js'
import { nodesOf, parse as parseWithAcorn } from '../support/trees.js'
import { ALL_PARSERS, difference, PARSERS, printFrom } from '../support/typed-trees.js'

const name = (name) => ({ type: 'Identifier', name })
const literal = (value) => ({ type: 'Literal', value })
const built = (text) => JSON.parse(JSON.stringify(parseWithAcorn(text).body[0]), withoutPlace)
const withoutPlace = (key, value) => (/^(start|end|loc)$/.test(key) ? undefined : value)
const value = (text) => built(`(${text})`).expression
const specifier = (kind, local) => ({
  type: `Import${kind}Specifier`,
  local: name(local),
  imported: kind ? undefined : name(local),
})
const set = (path, to) => (node) => {
  const fields = path.split('.')
  const last = fields.pop()
  fields.reduce((owner, field) => owner[field], node)[last] = to
}
const push = (field, item) => (node) => node[field].push(item)

/** A source, the type of the node to change, the change, and a program with the changed meaning. */
const PRINTED = [
  ['x = 123', 'Literal', set('value', '2'), 'x = "2"'],
  ['({a} = b)', 'Property', set('value', value('props.a')), '({a: props.a} = b)'],
  ['import "./a.ts"', 'Literal', set('value', './a.js'), 'import "./a.js"'],
  ['export * from "a"', 'Literal', set('value', 'b'), 'export * from "b"'],
  ['import "a" with {type: "b"}', 'ImportAttribute', set('value.value', 'c'), 'import "a" with {type: "c"}'],
  ['import {"a" as b} from "c"', 'ImportSpecifier', set('imported.value', 'd e'), 'import {"d e" as b} from "c"'],
  ['export * as "a" from "c"', 'ExportAllDeclaration', set('exported.value', 'b'), 'export * as "b" from "c"'],
  ['x = "a\\n"', 'Literal', set('value', 'a\\n'), 'x = "a\\\\n"'],
  ['x = "a"', 'Literal', set('raw', '"b"'), 'x = "b"'],
  ['x = 10', 'Literal', set('raw', '1'), 'x = 1'],
  ['x = 1_0', 'Literal', set('value', 2), 'x = 2'],
  ['x = 0', 'Literal', set('value', -0), 'x = -0'],
  ['x = 0x10', 'Literal', set('value', 10), 'x = 10'],
  ['x = 1_0', 'Literal', set('value', Number.NaN), 'x = 0 / 0'],
  ['x = "a"', 'Literal', set('value', Number.NaN), 'x = 0 / 0'],
  ['x = 1 ** 2', 'Literal', set('value', -1), 'x = (-1) ** 2'],
  ['x = -1', 'Literal', set('value', -1), 'x = - -1'],
  ['x = true', 'Literal', set('value', false), 'x = false'],
  ['x = null', 'Literal', set('value', 'null'), 'x = "null"'],
  ['x = "a"', 'Literal', set('value', null), 'x = null'],
  ['x = 1n', 'Literal', set('value', 2n), 'x = 2n'],
  ['x = 1n', 'Literal', set('value', 1), 'x = 1'],
  ['x = 0x1n', 'Literal', set('bigint', '2'), 'x = 2n'],
  ['x = /a/g', 'Literal', set('regex.pattern', 'b/'), 'x = /b\\//g'],
  ['x = /a/g', 'Literal', set('regex.flags', 'i'), 'x = /a/i'],
  ['x = /a/g', 'Literal', set('value', /b/), 'x = /b/'],
  ['x = /a/g', 'Literal', set('value', 'a'), 'x = "a"'],
  ['x = `a${b}c`', 'TemplateElement', set('value.cooked', '`${\\'), 'x = `\\`\\${\\\\${b}c`'],
  ['x = `a\r\n`', 'TemplateElement', set('value.cooked', 'b'), 'x = `b`'],
  ['x = `a`', 'TemplateElement', set('value.raw', 'b`'), 'x = `b\\``'],
  ['x = `a${b}c`', 'TemplateElement', set('tail', true), 'x = `a${b}c`'],
  ['"use a"', 'Literal', set('value', 'use b'), '"use b"'],
  ['"use a"', 'ExpressionStatement', set('directive', 'use b'), '"use b"'],
  ['"use\\x20a"', 'ExpressionStatement', set('expression', literal('use b')), '"use b"'],
  ['"use a"', 'ExpressionStatement', set('expression', value('f()')), 'f()'],
  ['a; "use strict"', 'Program', (node) => node.body.shift(), '("use strict")'],
  ['x = {1: a}', 'Literal', set('value', -1), 'x = {[-1]: a}'],
  ['x = {a: 1}', 'Property', set('key', value('b + c')), 'x = {[b + c]: 1}'],
  ['x = {a: 1}', 'Property', set('key.name', 'b-c'), 'x = {"b-c": 1}'],
  ['x = {a}', 'Property', set('computed', true), 'x = {[a]: a}'],
  ['x = {a}', 'Property', set('value', value('f()')), 'x = {a: f()}'],
  ['x = {"a": 1}', 'Property', set('shorthand', true), 'x = {"a": 1}'],
  ['x = {m() {}}', 'Property', set('value', value('wrap(f)')), 'x = {m: wrap(f)}'],
  ['x = {m() {}}', 'Property', set('value', value('() => { this }')), 'x = {m: () => { this }}'],
  ['x = {m() {}}', 'Property', set('value.id', name('f')), 'x = {m: function f() {}}'],
  ['x = {__proto__() {}}', 'Property', set('value', name('f')), 'x = {["__proto__"]: f}'],
  ['class A { b() {} }', 'MethodDefinition', set('key', value('c.d')), 'class A { [c.d]() {} }'],
  ['class A { #b }', 'PropertyDefinition', set('computed', true), 'class A { #b }'],
  ['class A { constructor() {} }', 'MethodDefinition', set('key.name', 'b'), 'class A { b() {} }'],
  ['a.b', 'MemberExpression', set('property', literal('b-c')), 'a["b-c"]'],
  ['a?.b', 'MemberExpression', set('property.name', 'b.c'), 'a?.["b.c"]'],
  ['a.b', 'MemberExpression', set('property.name', 'class'), 'a.class'],
  ['a[f()]', 'MemberExpression', set('computed', false), 'a[f()]'],
  ['new a.b()', 'MemberExpression', set('optional', true), 'new (a?.b)()'],
  ['a.b`c`', 'MemberExpression', set('optional', true), '(a?.b)`c`'],
  ['a?.b * c', 'ChainExpression', set('expression', value('a && a.b')), '(a && a.b) * c'],
  ['x = () => a', 'ArrowFunctionExpression', set('body', built('{ b }')), 'x = () => { b }'],
  ['x = () => {}', 'ArrowFunctionExpression', set('body', value('{}')), 'x = () => ({})'],
  ['x = () => a', 'ArrowFunctionExpression', set('body', built('throw a')), 'x = () => { throw a }'],
  ['x = () => a', 'ArrowFunctionExpression', set('type', 'FunctionExpression'), 'x = function () { return a }'],
  ['typeof a', 'UnaryExpression', set('prefix', false), 'typeof a'],
  ['a++ ** b', 'UpdateExpression', set('operator', '-'), '(-a) ** b'],
  ['a * b + c', 'BinaryExpression', set('left.operator', '||'), '(a || b) + c'],
  ['a + b || c', 'BinaryExpression', set('operator', '??'), '(a ?? b) || c'],
  ['(a || b) && c', 'LogicalExpression', set('operator', '*'), '(a || b) * c'],
  ['a + b && c', 'LogicalExpression', set('operator', '*'), '(a + b) * c'],
  ['a == b ? c : d', 'BinaryExpression', set('operator', '='), '(a = b) ? c : d'],
  ['a = b + c', 'AssignmentExpression', set('operator', '*'), 'a * (b + c)'],
  ['if (a) b; else c', 'IfStatement', set('consequent', built('let d')), 'if (a) { let d } else c'],
  ['if (a) b; else c', 'IfStatement', set('consequent', value('d()')), 'if (a) d(); else c'],
  [
    'export {}; if (a) b',
    'IfStatement',
    set('consequent', built('function f() {}')),
    'export {}; if (a) { function f() {} }',
  ],
  ['for (;;) a', 'ForStatement', set('body', built('class A {}')), 'for (;;) { class A {} }'],
  ['try {} catch {}', 'TryStatement', set('block', built('a')), 'try { a } catch {}'],
  ['import {a} from "a"', 'ImportDeclaration', push('specifiers', specifier('Default', 'D')), 'import D, {a} from "a"'],
  [
    'import * as N from "a"',
    'ImportDeclaration',
    push('specifiers', specifier('Default', 'D')),
    'import D, * as N from "a"',
  ],
  ['import {a as b} from "a"', 'ImportSpecifier', set('imported.name', 'c-d'), 'import {"c-d" as b} from "a"'],
]

const PRINTED_TYPED = [
  ['@a.b class A {}', 'MemberExpression', set('property', literal('c')), '@(a["c"]) class A {}'],
  ['class A { b!: C }', 'PropertyDefinition', set('static', true), 'class A { static b: C }'],
  ['type A = "b"', 'Literal', set('value', 'c'), 'type A = "c"'],
  ['enum A { b }', 'TSEnumMember', set('id.name', 'c-d'), 'enum A { "c-d" }'],
  ['interface A { b: C }', 'TSPropertySignature', set('key.name', 'c-d'), 'interface A { "c-d": C }'],
  ['import {type A} from "a"', 'ImportDeclaration', set('importKind', 'type'), 'import type {A} from "a"'],
  ['let a!: B', 'VariableDeclarator', set('init', name('c')), 'let a: B = c'],
  ['let a!: B', 'VariableDeclarator', set('id.typeAnnotation', null), 'let a'],
  ['class A { b!: C }', 'PropertyDefinition', set('optional', true), 'class A { b?: C }'],
  ['function f(a = 1) {}', 'AssignmentPattern', set('left.optional', true), 'function f(a = 1) {}'],
  ['(a?: B) => c', 'ArrowFunctionExpression', (node) => (node.body = { ...node.params[0] }), '(a?: B) => a'],
  ['f(a < b, c > 1)', 'Literal', set('value', /d/), 'f((a < b), c > /d/)'],
  ['<a>b</a>', 'JSXText', set('value', 'c'), '<a>c</a>'],
  ['<a>b</a>', 'JSXText', set('raw', 'c'), '<a>c</a>'],
  ['<a b="c" />', 'Literal', set('value', 'd'), '<a b="d" />'],
  ['<a b="c" />', 'Literal', set('raw', '"d"'), '<a b="d" />'],
  ['<a b="c" />', 'Literal', set('value', 1), '<a b={1} />'],
  ['<a b="c" />', 'JSXAttribute', set('value', value('d()')), '<a b={d()} />'],
  ['<a></a>', 'JSXElement', push('children', name('b')), '<a>{b}</a>'],
  ['<a>b</a>', 'JSXOpeningElement', set('selfClosing', true), '<a>b</a>'],
  ['<a />', 'JSXOpeningElement', set('selfClosing', false), '<a></a>'],
  ['<a></a>', 'JSXOpeningElement', set('name.name', 'b'), '<b></b>'],
  ['<a></a>', 'JSXClosingElement', set('name.name', 'b'), '<b></b>'],
  ['<a.b></a.b>', 'JSXOpeningElement', set('name.property.name', 'c'), '<a.c></a.c>'],
]

/** The same, with the error's message from the type of the node that it names. */
const REFUSED = [
  [
    'let a = 1',
    'VariableDeclarator',
    set('id', value('props.a')),
    'VariableDeclaration has a MemberExpression where it declares',
  ],
  ['let {a} = b', 'Property', set('value', value('props.a')), 'ObjectPattern has a MemberExpression where it declares'],
  ['[a] = b', 'ArrayPattern', set('elements', [literal(1)]), 'ArrayPattern cannot assign to its Literal'],
  [
    'x = {m(a) {}}',
    'FunctionExpression',
    set('params', [value('f()')]),
    'FunctionExpression has a CallExpression where',
  ],
  ['try {} catch (a) {}', 'CatchClause', set('param', literal(1)), 'CatchClause has a Literal where'],
  ['a: b', 'LabeledStatement', set('label', value('c.d')), 'LabeledStatement has a MemberExpression where'],
  [
    't`a`',
    'TaggedTemplateExpression',
    set('quasi', literal('a')),
    'TaggedTemplateExpression has a quasi that is no template',
  ],
  ['switch (a) { case b: default: }', 'SwitchCase', set('test', null), 'SwitchStatement has more than one default'],
  ['class A { #b }', 'PrivateIdentifier', set('name', 'c-d'), 'PrivateIdentifier is named "c-d"'],
  [
    'import * as N from "a"',
    'ImportDeclaration',
    push('specifiers', specifier('', 'd')),
    'ImportDeclaration has both a namespace',
  ],
  [
    'import A from "a"',
    'ImportDeclaration',
    push('specifiers', specifier('Default', 'B')),
    'ImportDeclaration has more than one default',
  ],
  ['import {a} from "a"', 'ImportDeclaration', set('phase', 'defer'), 'ImportDeclaration has the phase defer'],
  ['import "a"', 'Literal', set('value', 1), 'ImportDeclaration has a source that is no string'],
  [
    'import {a as b} from "a"',
    'ImportSpecifier',
    set('local.name', 'default'),
    'Identifier is named "default", which is a reserved',
  ],
  [
    'export let a',
    'ExportNamedDeclaration',
    set('specifiers', [{ type: 'ExportSpecifier', local: name('a') }]),
    'ExportNamedDeclaration has both a declaration and specifiers',
  ],
  ['export {"a"} from "b"', 'ExportNamedDeclaration', set('source', null), 'Literal stands where only a name can'],
  [
    'export let a',
    'ExportNamedDeclaration',
    set('declaration', value('f()')),
    'ExportNamedDeclaration cannot export its CallExpression',
  ],
  [
    'export default a',
    'ExportDefaultDeclaration',
    set('declaration', built('let b')),
    'ExportDefaultDeclaration cannot export a Variable',
  ],
  ['let a', 'Identifier', set('name', 'b-c'), 'Identifier is named "b-c", which is no identifier'],
  ['let [a] = b', 'Identifier', set('name', 'class'), 'Identifier is named "class", which is a reserved'],
  ['a + 1', 'Identifier', set('name', 'b-c'), 'Identifier is named "b-c", which is no identifier'],
  ['function a() {}', 'Identifier', set('name', ''), 'Identifier is named "", which is no identifier'],
  ['function a() {}', 'FunctionDeclaration', set('id', null), 'FunctionDeclaration has no id'],
  ['class A {}', 'ClassDeclaration', set('id', null), 'ClassDeclaration has no id'],
  [
    'export default class {}',
    'Program',
    (node) => (node.body[0] = node.body[0].declaration),
    'ClassDeclaration has no id',
  ],
  ['try {} catch {}', 'TryStatement', set('handler', null), 'TryStatement has no handler and no finalizer'],
  ['let a', 'VariableDeclaration', set('declarations', []), 'VariableDeclaration has no declarations'],
  ['let a', 'VariableDeclaration', set('kind', 'const'), 'VariableDeclarator has no init, which const needs'],
  ['const a = 1', 'VariableDeclarator', set('init', null), 'VariableDeclarator has no init, which const needs'],
  ['let [a] = b', 'VariableDeclarator', set('init', null), 'VariableDeclarator has no init, which a pattern needs'],
  [
    'for (let a of b);',
    'VariableDeclarator',
    set('init', name('c')),
    'ForOfStatement declares a variable with an init',
  ],
  ['for (a in b);', 'ForInStatement', set('await', true), 'ForInStatement has await'],
  ['a, b', 'SequenceExpression', set('expressions', []), 'SequenceExpression has no expressions'],
  ['`a${b}c`', 'TemplateLiteral', push('expressions', name('d')), 'TemplateLiteral has 2 quasis, but needs 3'],
  ['`a${b}c`', 'TemplateLiteral', set('expressions', []), 'TemplateLiteral has 2 quasis, but needs 1'],
  ['x = {get a() {}}', 'Property', set('value', name('f')), 'Property is a method, getter or setter, but its value'],
  ['x = {a(b) {}}', 'Property', set('kind', 'get'), 'Property is a getter, but has 1 params'],
  ['x = {get a() {}}', 'Property', set('value.async', true), 'Property is a getter, which cannot be async'],
  [
    'class A { b() {} }',
    'MethodDefinition',
    set('value', value('f()')),
    'MethodDefinition is a method, getter or setter, but',
  ],
  [
    'class A { b() {} }',
    'MethodDefinition',
    set('kind', 'constructor'),
    'MethodDefinition is of kind constructor, but its key is b',
  ],
  [
    'class A { constructor() {} }',
    'MethodDefinition',
    set('value.async', true),
    'MethodDefinition is named constructor',
  ],
  ['class A { b }', 'PropertyDefinition', set('key.name', 'constructor'), 'PropertyDefinition is named constructor'],
  [
    'async function f() { await a }',
    'FunctionDeclaration',
    set('async', false),
    'AwaitExpression awaits in a function that is not async',
  ],
  [
    'async () => { for await (a of b); }',
    'ArrowFunctionExpression',
    set('async', false),
    'ForOfStatement awaits in a function',
  ],
  [
    'function* f() { yield }',
    'FunctionDeclaration',
    set('generator', false),
    'YieldExpression is in a function that is no generator',
  ],
  [
    'function* f() { yield }',
    'YieldExpression',
    set('delegate', true),
    'YieldExpression delegates, but has no argument',
  ],
  ['() => {}', 'ArrowFunctionExpression', set('generator', true), 'ArrowFunctionExpression is a generator'],
  ['(...a) => {}', 'ArrowFunctionExpression', push('params', name('b')), 'RestElement is not the last'],
  ['a.b = c', 'MemberExpression', set('optional', true), 'AssignmentExpression assigns to an optional chain'],
  ['a.b = c', 'AssignmentExpression', set('left', value('a?.b')), 'AssignmentExpression assigns to an optional chain'],
  ['[a] = b', 'AssignmentExpression', set('operator', '+='), 'AssignmentExpression assigns to a pattern'],
  ['a++', 'UpdateExpression', set('argument', literal(1)), 'UpdateExpression cannot assign to its Literal'],
  ['a + b', 'BinaryExpression', set('operator', 'plus'), 'BinaryExpression cannot have the operator "plus"'],
  ['!a', 'UnaryExpression', set('operator', '*'), 'UnaryExpression cannot have the operator "*"'],
  ['x = {a() { super.b }}', 'MemberExpression', set('optional', true), 'Super cannot start an optional chain'],
  ['f(a)', 'CallExpression', push('arguments', null), 'CallExpression has null in its arguments, which is no node'],
  ['f(a)', 'CallExpression', push('arguments', 'b'), 'CallExpression has "b" in its arguments, which is no node'],
  ['a', 'Program', push('body', undefined), 'Program has undefined in its body, which is no node'],
  ['a', 'Program', set('body', name('b')), 'Program has an object (type, name) as its body, which is no list'],
  ['new a.b()', 'MemberExpression', set('object', null), 'MemberExpression has no object'],
]

const REFUSED_TYPED = [
  [
    'x = class {}',
    'ClassExpression',
    set('abstract', true),
    'ClassExpression is an expression, which cannot be abstract',
  ],
  [
    'export default class {}',
    'ClassDeclaration',
    set('declare', true),
    'ClassDeclaration has declare, which cannot follow',
  ],
  ['class A { get b() {} }', 'MethodDefinition', set('optional', true), 'MethodDefinition is optional'],
  [
    'class A { constructor(public a) {} }',
    'MethodDefinition',
    set('computed', true),
    'MethodDefinition has a parameter property',
  ],
  ['type A = B', 'TSTypeAliasDeclaration', set('id.name', 'c-d'), 'Identifier is named "c-d"'],
  ['namespace A {}', 'TSModuleDeclaration', set('global', true), 'TSModuleDeclaration is global, but has another id'],
  ['function f() {}', 'FunctionDeclaration', set('declare', true), 'FunctionDeclaration has both declare and a body'],
  ['class A { b() {} }', 'ClassDeclaration', set('declare', true), 'ClassDeclaration has both declare and a method'],
  ['class A { b = 1 }', 'PropertyDefinition', set('declare', true), 'PropertyDefinition has both declare and a value'],
  ['let a = 1', 'VariableDeclaration', set('declare', true), 'VariableDeclaration has both declare and an init'],
  [
    'abstract class A { b() {} }',
    'MethodDefinition',
    set('type', 'TSAbstractMethodDefinition'),
    'TSAbstractMethodDefinition is abstract, but has a body',
  ],
  ['import A, {b} from "a"', 'ImportDeclaration', set('importKind', 'type'), 'ImportDeclaration imports only types'],
  ['<a />', 'JSXIdentifier', set('name', 'b c'), 'JSXIdentifier is named "b c"'],
  [
    '<a b={c} />',
    'JSXExpressionContainer',
    set('expression', { type: 'JSXEmptyExpression' }),
    'JSXAttribute has an empty expression',
  ],
]

const TYPED = Object.entries(ALL_PARSERS).filter(([parser]) => parser !== 'oxc with parentheses')

describe.each([
  ['acorn', (text) => parseWithAcorn(text), PRINTED, REFUSED],
  [
    'meriyah with no raw',
    (text) => meriyah.parse(text, { sourceType: 'module', ranges: true }),
    PRINTED.filter(([text]) => /^x = (\/a|1n|0x)/.test(text)),
    REFUSED.slice(0, 1),
  ],
  ...TYPED.map(([parser, parse]) => [
    parser,
    (text) => parse(text, 'tsx'),
    [...PRINTED, ...PRINTED_TYPED],
    [...REFUSED, ...REFUSED_TYPED],
  ]),
])('in a tree from %s', (_, parse, printed, refused) => {
  function changed(text, type, change) {
    const tree = parse(text)
    change(nodesOf(tree, (node) => node.type === type)[0])
    return printFrom(tree, text)
  }

  test('what was changed wins', () => {
    for (const [text, type, change, expected] of printed) {
      const code = changed(text, type, change)
      expect
        .soft(difference(PARSERS.oxc(expected, 'tsx'), PARSERS.oxc(code, 'tsx')), `${text} gave ${code}`)
        .toBeUndefined()
    }
  })

  test('a conflict is an error that names the node, its position and the cause', () => {
    for (const [text, type, change, message] of refused) {
      const [, subject, cause] = /^(\w+) (.*)/.exec(message)
      const attempt = () => changed(text, type, change)
      expect.soft(attempt, text).toThrow(new RegExp(`^the ${subject} at in.ts:1:\\d+ `))
      expect.soft(attempt, text).toThrow(cause)
    }
  })
})

describe('raw', () => {
  const text =
    "x = ['\\x41\\u{1F600}\\\n\\101', 010, 09.5, 0b1_1, 1e999, 0xFFFFFFFFFFFFFFFFF, 0x1_0n, /a\\/[/]/mg, `\\n\r\n`, t`\\u`];\n"
  const parse = () => parseWithAcorn(text)
  const expected = astring.generate(parse())

  test('keeps its spelling while it spells the value, also after a trip through JSON', () => {
    expect(printFrom(parse(), text)).toBe(expected)
    for (const replace of [String, () => null]) {
      const json = JSON.stringify(parse(), (_, each) => (typeof each === 'bigint' ? replace(each) : each))
      expect(printFrom(JSON.parse(json), text)).toBe(expected)
    }
  })

  test('gives way to a value that only a legacy octal tells from it', () => {
    const tree = parseWithAcorn('010')
    tree.body[0].expression.value = 10
    expect(printFrom(tree, '010')).toBe('10;\n')
  })

  test('gives way in both entries, and is an error with no source text to tell by', () => {
    const tree = parseWithAcorn('f("a")')
    nodesOf(tree, ({ raw }) => raw)[0].value = 'b'
    expect(printAsAstring(tree, { source: new Source('in.js', 'f("a")') }).code).toBe('f("b");\n')
    expect(printAsAstring(tree, { source: 'in.js' }).code).toBe(astring.generate(tree))
    expect(() => print(tree, { source: 'in.js' })).toThrow(/^the Literal at in\.js:1:2 .* disagree.*new Source/)
  })

  test('may have a bad escape only under a tag', () => {
    const tree = parseWithAcorn('t`\\u`')
    tree.body[0].expression = tree.body[0].expression.quasi
    expect(() => printFrom(tree, 't`\\u`')).toThrow('has an escape that only a tagged template may have')
  })
})

test.each(['a.b', '$.get', 'void 0', 'this', 'import.meta.url', 'a + b', '"text"', '1', 'é'])(
  'a generator may still put the code %s into a name',
  (code) =>
    expect(print({ type: 'CallExpression', callee: name('f'), arguments: [name(code)] }).code).toBe(`f(${code})`),
)

test.each([
  [{ type: 'FunctionDeclaration', params: [], body: built('{}') }, 'function () {}'],
  [{ type: 'VariableDeclaration', kind: 'const', declarations: [{ id: name('a') }] }, 'const a;'],
  [{ type: 'YieldExpression' }, 'yield'],
  [name('class'), 'class'],
  [{ type: 'MemberExpression', object: name('a'), property: name('b.c') }, 'a.b.c'],
  [{ type: 'MemberExpression', object: name('a'), property: value('b()') }, 'a.b()'],
])('a part of a program is printed alone: %#', (node, code) => expect(print(node).code).toBe(code))

test('a property that only a handler knows keeps its dot', () => {
  const node = { type: 'MemberExpression', object: name('a'), property: { type: 'Slot' } }
  expect(print(node, { handlers: { Slot: (_, writer) => void writer.write('b') } }).code).toBe('a.b')
})

describe('a snippet that was parsed on its own', () => {
  const source = new Source('in.js', 'run()')
  const snippet = new Source('snippet.js', 'prepare(everything, first)')
  const mixed = (options) => {
    const tree = Parser.parse(source.text, { ecmaVersion: 'latest' })
    tree.body.unshift(...Parser.parse(snippet.text, { ecmaVersion: 'latest', ...options }).body)
    return tree
  }

  test('maps to its own text once that is named', () => {
    const { code, map } = print(mixed({ locations: true, sourceFile: snippet.name }), { source, sources: [snippet] })
    expect(code).toBe('prepare(everything, first);\nrun();\n')
    expect(new Set(decode(map).map((each) => `${each.generatedLine} ${each.source}`))).toEqual(
      new Set(['1 snippet.js', '2 in.js']),
    )
  })

  test('keeps its own code where its offsets lie inside the text', () => {
    const text = 'import {} from "a"; x = ["other", `text`, 12345, /r/]; (h) = function () {}'
    for (let shift = 0; shift < 30; shift++) {
      const other = `${' '.repeat(shift)}import "b"; f("\\n", \`\\t\`, 0x1, /s/);`
      const tree = { ...parseWithAcorn(text), body: parseWithAcorn(other).body }
      expect(printFrom(tree, text)).toBe(astring.generate(parseWithAcorn(other)))
    }
  })
})
