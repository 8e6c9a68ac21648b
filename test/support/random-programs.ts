// Random ECMAScript. Every operand is in parentheses, so that any node can stand anywhere that the grammar allows;
// parsing it gives a tree with none. Each list is sometimes empty, and each optional field sometimes absent.
// There is no regular expression, as acorn misreads one after `yield` in a method.

import fc from 'fast-check'

const BINARY = '+ - * / % ** << >> >>> < > <= >= == != === !== & | ^ in instanceof && || ??'.split(' ')

/** In a form, a capital stands for a random expression, statement, target, pattern, key, member, or module item (I). */
const FORMS = {
  E: [
    ...['a', 'async', 'of', '1', '1.5', '2n', "'use strict'", 'null', 'this', '`t`', '{}', 'new.target'],
    ...["''", '``', '[]', '[,]', '[, ,]', 'true', 'yield', 'import.meta', 'false'],
    ...BINARY.map((operator) => `(E) ${operator} (E)`),
    ...['-', '+', '!', '~', 'typeof', 'void', 'await', 'yield', 'yield*', 'new'].map((operator) => `${operator} (E)`),
    ...['(E).p', '(E)[E]', '(E)?.p', '(E)?.[E]', '(E)?.p.q', '(E)?.()', '(E)?.p(E)', '(E)()', '(E)((E), ...(E))'],
    ...['new (E)((E))', '(E)`a${E}b`', 'import((E))', 'import((E), (E))', '#p in (E)', 'delete (E).p', 'super.p'],
    ...['(E).#p', 'new (E)()', '(E)``', '`${E}${E}`', '[(E), ,]', '{} = (E)', '[] = (E)', '{ a, b = (E) } = (E)'],
    ...['(E), (E)', '(E) ? (E) : (E)', 'T = (E)', 'T **= (E)', 'T ??= (E)', '{ p: T } = (E)', '[T, , ...T] = (E)'],
    ...['++T', '--T', 'T++', 'T--', '[(E), , ...(E)]', '{ K: (E), a, ...(E), get K() {}, async *K(P) { S } }'],
    ...['function () {}', 'async function* f(P) { S }', 'class {}', 'class c extends (E) { M M }'],
    ...['function* () {}', 'class extends (E) {}', 'class c {}', '{ K() {}, set K(b) {} }', '[T = (E)] = (E)'],
    ...['() => (E)', 'async (P) => (E)', 'async x => { S }', '() => {}', '(...r) => (E)', '(x, b = (E)) => {}'],
  ],
  S: [
    ...['(E);', '(E);', '(E);', ';', 'debugger;', '{ S S }', 'var P = (E);', '{ const P = (E); }'],
    ...['return (E);', 'throw (E);', '{}', 'return;', 'var v;', 'var v, w = (E), z;', "'use strict';"],
    ...['if (E) S', 'if (E) S else S', 'while (E) S', 'do S while (E);', 'l: { S break l; }', '{ using u = (E); }'],
    ...['for ((E); E; E) S', 'for (var v = (E);;) S', 'for (T in E) S', 'for (T of (E)) S', 'for await (T of (E)) S'],
    ...['for (;;) break;', 'for (; E;) continue;', 'for (;; E) S', 'k: for (var v in E) continue k;'],
    ...['for (const P of (E)) S', 'switch (E) { case E: S default: S }', 'try { S } catch (P) { S } finally {}'],
    ...['switch (E) {}', 'switch (E) { default: }', 'switch (E) { case E: case E: S S }', '{ await using u = (E); }'],
    ...['try {} catch {}', 'try {} finally { S }', '{ function g() {} }', '{ class d {} }'],
  ],
  T: ['(a)', 'a', '(async)', '(E).p', '(E)[E]'],
  P: ['b', '{ b }', '{ K: b = (E), ...r }', '[, b, ...r]', '{}', '[]', '[,]', '[b, ,]'],
  K: ['k', 'get', 'static', 'async', "'s'", '1', '[(E)]'],
  M: [
    ...['K;', 'K = (E);', 'static K;', 'static { S }', '*K() {}', 'set K(b) {}', 'static async K(P) { S }'],
    ...['static {}', '#q() {}', 'constructor() {}', 'static get K() {}', ';'],
  ],
  I: [
    ...["import 'm';", "import {} from 'm';", "import 'm' with {};", "import d, {} from 'm';", "import d from 'm';"],
    ...[
      "import * as n from 'm';",
      "import d, * as n from 'm';",
      "import { i, j as k } from 'm' with { k: 'v', l: 'w' };",
    ],
    ...["import d, { 'i j' as k } from 'm' with { 'k': 'v' };", 'export {};', "export {} from 'm';"],
    ...["export { a as 'x y' };", 'export { a, a as e };', "export { f, 'g h' } from 'm' with { k: 'v' };"],
    ...["export * from 'm';", "export * as n from 'm' with { k: 'v' };", "export * as 'n o' from 'm';"],
    ...['export var x;', 'export const P = (E);', 'export function h() {}', 'export class y {}'],
    ...['export default function () {}', 'export default class {}', 'export default async function* h() {}'],
  ],
}

const CONTEXTS = [
  'class w extends x { #p; async *m() { S S } }',
  'class w extends x { #p; async *m() { S S } }',
  'export default (E); S',
  'let a; I I S',
  'S S',
]

const SLOPPY = { E: ['let', '(let)[a]', '(let)[a]'], T: ['(let)', '(let)[a]'], S: ['with (E) S'] }
const HOLE = /[ESTPKMI]/g

function expand(form, depth, random, extra) {
  return form.replace(HOLE, (kind) => {
    const all = [...FORMS[kind], ...(extra[kind] ?? [])]
    const choices = depth > 0 ? all : all.filter((each) => each.replace(kind === 'M' ? 'K' : '', '').search(HOLE) < 0)
    return expand(choices[random() % choices.length], depth - 1, random, extra)
  })
}

/** Some are not valid, such as one with `yield` outside a generator. */
export const programs = fc
  .tuple(fc.constantFrom(...CONTEXTS), fc.infiniteStream(fc.noBias(fc.nat())))
  .map(([context, numbers]) => expand(context, 4, () => numbers.next().value, context === 'S S' ? SLOPPY : {}))

/** The lists that a builder may leave out when they are empty. */
const OPTIONAL_LISTS = /^(arguments|params|specifiers|attributes)$|^(BlockStatement|ClassBody|StaticBlock)\.body$/

/** Takes from a node all that a builder need not give: its place, and what is null, false, empty or the default. */
export function strip(node) {
  for (const [field, value] of Object.entries(node)) {
    const isEmpty = value?.length === 0 && (OPTIONAL_LISTS.test(field) || OPTIONAL_LISTS.test(`${node.type}.${field}`))
    const isAbsent = (value === null || value === false) && !(node.type === 'Literal' && field === 'value')
    const isDefault = (field === 'kind' && value === 'init') || (field === 'prefix' && node.type === 'UnaryExpression')
    if (isEmpty || isAbsent || isDefault || /^(loc|start|end)$/.test(field)) delete node[field]
  }
}
