// Random ECMAScript. Every operand is in parentheses, so that any node can stand anywhere that the grammar allows;
// parsing it gives a tree with none. There is no regular expression, as acorn misreads one after `yield` in a method.

import fc from 'fast-check'

const BINARY = '+ - * / % ** << >> >>> < > <= >= == != === !== & | ^ in instanceof && || ??'.split(' ')

/** In a form, a capital stands for a random expression, statement, target, pattern, key or member. */
const FORMS = {
  E: [
    ...['a', 'async', 'of', '1', '1.5', '2n', "'use strict'", 'null', 'this', '`t`', '{}', 'new.target'],
    ...BINARY.map((operator) => `(E) ${operator} (E)`),
    ...['-', '+', '!', '~', 'typeof', 'void', 'await', 'yield', 'yield*', 'new'].map((operator) => `${operator} (E)`),
    ...[
      '(E).p',
      '(E)[E]',
      '(E)?.p',
      '(E)?.[E]',
      '(E)?.p.q',
      '(E)?.()',
      '(E)?.p(E)',
      '(E)()',
      '(E)((E), ...(E))',
      '(E).#p',
    ],
    ...['new (E)((E))', '(E)`a${E}b`', 'import((E))', 'import((E), (E))', '#p in (E)', 'delete (E).p', 'super.p'],
    ...['(E), (E)', '(E) ? (E) : (E)', 'T = (E)', 'T **= (E)', 'T ??= (E)', '{ p: T } = (E)', '[T, , ...T] = (E)'],
    ...['++T', '--T', 'T++', 'T--', '[(E), , ...(E)]', '{ K: (E), a, ...(E), get K() {}, async *K(P) { S } }'],
    ...['function () {}', 'async function* f(P) { S }', 'class {}', 'class c extends (E) { M M }'],
    ...['() => (E)', 'async (P) => (E)', 'async x => { S }'],
  ],
  S: [
    ...[
      '(E);',
      '(E);',
      '(E);',
      ';',
      'debugger;',
      '{ S S }',
      'var P = (E);',
      '{ const P = (E); }',
      'return (E);',
      'throw (E);',
    ],
    ...['if (E) S', 'if (E) S else S', 'while (E) S', 'do S while (E);', 'l: { S break l; }', '{ using u = (E); }'],
    ...['for ((E); E; E) S', 'for (var v = (E);;) S', 'for (T in E) S', 'for (T of (E)) S', 'for await (T of (E)) S'],
    ...['for (const P of (E)) S', 'switch (E) { case E: S default: S }', 'try { S } catch (P) { S } finally {}'],
  ],
  T: ['(a)', '(async)', '(E).p', '(E)[E]'],
  P: ['b', '{ b }', '{ K: b = (E), ...r }', '[, b, ...r]'],
  K: ['k', 'get', 'static', 'async', "'s'", '1', '[(E)]'],
  M: ['K;', 'K = (E);', 'static K;', 'static { S }', '*K() {}', 'set K(b) {}', 'static async K(P) { S }'],
}

const CONTEXTS = [
  'class w extends x { #p; async *m() { S S } }',
  'export default (E); S',
  "let a; import d, { 'i j' as k } from 'm' with { 'k': 'v' }; export { a as 'x y' }; S",
  'S S',
]

function expand(form, depth, random, extra) {
  return form.replace(/[ESTPKM]/g, (kind) => {
    const all = [...FORMS[kind], ...(extra[kind] ?? [])]
    const choices = depth > 0 ? all : all.filter((each) => !/[ESTPKM]/.test(each.replace(kind === 'M' ? 'K' : '', '')))
    return expand(choices[random() % choices.length], depth - 1, random, extra)
  })
}

/** Some are not valid, such as one with `yield` outside a generator. */
export const programs = fc
  .tuple(fc.constantFrom(...CONTEXTS), fc.infiniteStream(fc.noBias(fc.nat())))
  .map(([context, numbers]) => {
    const sloppy =
      context === 'S S' ? { E: ['let', '(let)[a]', '(let)[a]'], T: ['(let)', '(let)[a]'], S: ['with (E) S'] } : {}
    return expand(context, 4, () => numbers.next().value, sloppy)
  })
