// Random TypeScript and TSX. Each operand is written in parentheses, so that any node can stand wherever the grammar
// allows. Some of those are then left out, which reaches the forms that only the bare text has.

import fc from 'fast-check'

const words = (text) => text.split(' ')
const forms = (text) => text.trim().split(/\s*(?:\n|¦)\s*/)

const BINARY = words('+ - * / ** << >> >>> < < < > > > <= >= == & | ^ in instanceof && || ??')
const SOFT_KEYWORDS =
  words(`abstract accessor any as asserts async declare from get global infer interface intrinsic is \
keyof let module namespace of out override public readonly require satisfies set static type unique using`)

/** A capital stands for one of the forms under that letter. One in `«»` may be in parentheses. */
const FORMS = {
  // Expressions.
  E: [
    ...BINARY.map((operator) => `«E» ${operator} «E»`),
    ...words('- + ! typeof await yield yield* new').map((operator) => `${operator} «E»`),
    ...forms(`
      a ¦ a ¦ W ¦ 1 ¦ 's' ¦ /r/ ¦ this ¦ null ¦ \`t\` ¦ {} ¦ [] ¦ import.meta ¦ function () {} ¦ class {} ¦ async()
      «E».p ¦ «E»[E] ¦ «E»?.p ¦ «E»?.[E] ¦ «E»?.p.q ¦ «E»?.p!.q ¦ «E»?.p! ¦ «E»?.A() ¦ «E»?.p A(«E») ¦ «E»?.p<Y>
      «E» A() ¦ «E»(«E», «E») ¦ «E»(«E», ...«E», «E») ¦ new «E» A(«E», «E») ¦ new «E» A ¦ «E» A\`a\${E}b\`
      import(«E») ¦ import(«E», «E») ¦ «E», «E» ¦ «E» ? «E» : «E» ¦ «E» ? «E» : «E» ¦ a ? «E» : «b => «E»»
      L = «E» ¦ L >>= «E» ¦ { p: L } = «E» ¦ [L, L = «E», ...L] = «E» ¦ ++L ¦ L-- ¦ [«E», , «E»]
      { K: «E», a, ...«E» } ¦ { get K()R {}, async *K G(Q)R {} } ¦ async function* f G(Q)R { S } ¦ C
      () => «E» ¦ b => «E» ¦ async (W) => «E» ¦ G(Q)R => «E» ¦ async G(Q)R => «E» ¦ G(Q)R => {}
      «E» as «Y» ¦ «E» as «Y» ¦ «E» satisfies «Y» ¦ «E» as const ¦ «E»! ¦ «E»! ¦ «E»<Y> ¦ «E»<Y, Y> ¦ X ¦ X`),
  ],
  W: SOFT_KEYWORDS,
  // Targets of assignment.
  L: forms('a ¦ «W» ¦ «E».p ¦ «E»[E] ¦ «L as «Y»» ¦ «L satisfies «Y»» ¦ «L»!'),
  // Types.
  Y: forms(`
    t ¦ t ¦ W ¦ t.u.v A ¦ t<Y> ¦ t<Y, Y> ¦ void ¦ null ¦ string ¦ this ¦ 1 ¦ -1 ¦ 2n ¦ 's' ¦ true ¦ \`t\` ¦ \`a\${Y}b\`
    «Y» | «Y» ¦ «Y» | «Y» | «Y» ¦ | «Y» ¦ «Y» & «Y» ¦ & «Y» ¦ «Y»[] ¦ «Y»[Y] ¦ keyof «Y» ¦ readonly «Y»[] ¦ unique symbol
    typeof a ¦ typeof a.b A ¦ typeof this.a ¦ typeof import('m') ¦ import('m').t A ¦ import('m', { with: { k: 'v' } })
    «Y» extends «Y» ? «Y» : «Y» ¦ t extends «Y» ? «Y» : t ¦ infer u ¦ infer u extends «Y»
    () => «Y» ¦ (b: «Y») => t ¦ G(Q) => «Y» ¦ new G(Q) => «Y» ¦ abstract new () => «Y» ¦ (b) => b is «Y» ¦ (b) => asserts b is «Y»
    [] ¦ [«Y», «Y»?, ...«Y»] ¦ [m: «Y», n?: «Y», ...o: «Y»] ¦ {} ¦ { I; I }
    { [k in «Y»]: Y } ¦ { readonly [k in «Y» as «Y»]?: Y } ¦ { -readonly [k in «Y»]+? }`),
  // Type arguments, type parameters, annotations and return types, each of which may be absent.
  A: ['', '', '<«Y»>', '<Y, Y>'],
  G: ['', '', '', '<t>', '<t,>', '<const t,>', '<t extends «Y»>', '<t = «Y», u>'],
  N: ['', ': «Y»'],
  R: ['', '', ': «Y»', ': «Y»', ': b is «Y»', ': asserts b', ': this is «Y»', ': asserts this is «Y»'],
  // Parameter lists, patterns, keys and decorators.
  Q: ['', '', 'P N', 'W N', 'b?N', 'P N = «E»', 'this: Y, ...r N', 'c, P N'],
  P: ['b', '{}', '[]', '{ K: b = «E», ...r }', '[, b, ...r]'],
  K: ['k', 'k', 'W', 'new', 'in', "'s'", '1', '[«E»]'],
  D: ['', '', '', '', '@d', '@d.e A(«E»)', '@«E»', '@d @e'],
  // The members of interfaces.
  I: forms(`K N ¦ readonly K?N ¦ K G(Q)R ¦ K?G(Q)R ¦ G(Q)R ¦ new G(Q)R ¦ get K()N ¦ set K(b N) ¦ [k: Y]: Y ¦ k`),
  // Classes, their modifiers and their members.
  C: forms('class {} ¦ D class G {} ¦ D class c G extends «E» A { M } ¦ class implements t A, u.v { M M }'),
  O: ['', '', '', ...forms('private ¦ static ¦ override ¦ public static ¦ protected static override')],
  M: forms(`
    k; ¦ D O K N; ¦ D O readonly K?N = «E»; ¦ O K!: Y; ¦ declare O K N; ¦ D O accessor K N = «E»; ¦ O #h N; ¦ static { S }
    D O K G(D Q)R {} ¦ O K?G(Q)R; ¦ D O async *K G(Q)R { S } ¦ D O get K()N {} ¦ O set K(D b N) {} ¦ static [k: Y]: Y;
    constructor(D private b N, D readonly c N = «E», D P N) {} ¦ private constructor(Q);`),
  // Statements.
  S: forms(`
    «E»; ¦ «E»; ¦ «E»; ¦ «E»; ¦ «E»; ¦ x = «E»; ¦ ; ¦ { S S } ¦ var P N = «E»; ¦ var v!: Y; ¦ { using u N = «E»; }
    if (E) «E»; else «E»; ¦ l: «E»; ¦ throw «E»; ¦ switch (E) { case «E»: S default: } ¦ try {} catch (P N) {}
    for («E»; E; E); ¦ for (var v N = «E»;;); ¦ for (L in E); ¦ for (L of «E»); ¦ for await (L of «E»); ¦ { Z }`),
  // Declarations.
  Z: forms(`
    type t = «Y»; ¦ type t = «Y»; ¦ type W G = «Y»; ¦ type t<in u, out v> = Y; ¦ interface i {} ¦ enum e {}
    interface i G extends t A, u.v { I; I } ¦ const enum e { k, 's' = «E» } ¦ function f G(Q)R; ¦ function f G(Q)R { S }
    D class c G { M M } ¦ D abstract class c extends «E» A { abstract K N; protected abstract K G(Q)R; M }
    abstract class c { abstract accessor K N; abstract get K()N; abstract override readonly K?N; } ¦ let z N;`),
  // What may stand at the top of a module.
  T: forms(`
    Z ¦ Z ¦ export Z ¦ declare Z ¦ export declare Z ¦ export default «E»; S ¦ export default Z ¦ export = «E»;
    D export class c {} ¦ D export default class {} ¦ namespace n {} ¦ namespace W.W { T } ¦ module n.o { S }
    declare module 'm'; ¦ declare module 'm' { T } ¦ declare global { Z } ¦ export as namespace W;
    import W = a.b; ¦ import type W = require('m'); ¦ export import W = require('m'); ¦ import type W from 'm';
    import W, { type W, W as j } from 'm'; ¦ import type {} from 'm'; ¦ import { type W as W } from 'm' with { k: 'v' };
    import type * as W from 'm'; ¦ export type { W, W as W } from 'm'; ¦ export { type W as W, type W } from 'm';
    export type * as W from 'm'; ¦ export {};`),
  // The attributes and children of JSX.
  B: ['', 'b', 'b:c="d"', `b='"&amp;\\'`, 'b="\n é"', 'b={E}', '{...«E»}', 'b=<c />'],
  H: ['', 'text', ' ', '\n  ', '&lt;&#123;&amp;gt;&nbsp;', '{E}', '{}', '{...«E»}', 'X'],
}

/** `X` is what starts with `<`: an assertion in TypeScript, and an element in TSX. */
const DIALECTS = {
  ts: { ...FORMS, X: ['<t>a', '<«Y»>«E»'], L: [...FORMS.L, '«<Y>L»'] },
  tsx: { ...FORMS, X: forms('<a /> ¦ <></> ¦ <a.b A B B /> ¦ <a:b B>HH</a:b> ¦ <>HHH</>') },
}

const CONTEXTS = ['T', 'T', 'S', 'S', 'async function* w() { S }', 'type t = «Y»;']

/** Returns an arbitrary text. Some are not valid, such as one with `yield` outside a generator. */
export function typedPrograms(extension, depths = [2, 3, 4]) {
  const all = DIALECTS[extension]
  const leaves = Object.fromEntries(
    Object.keys(all).map((kind) => [kind, all[kind].filter((f) => !/[A-VX-Z]/.test(f))]),
  )
  const parts = [fc.constantFrom(...CONTEXTS), fc.constantFrom(...depths), fc.constantFrom(0, 0, 30, 70)]
  return fc.tuple(...parts, fc.infiniteStream(fc.noBias(fc.nat()))).map(([context, depth, barePercent, numbers]) => {
    const below = (limit) => numbers.next().value % limit
    const expand = (form, left) =>
      form.replace(/[A-Z]/g, (kind) => {
        const choices = left > 0 ? all[kind] : leaves[kind]
        return expand(choices[below(choices.length)], left - 1)
      })
    const closers = []
    return expand(context, depth).replace(/[«»]/g, (bracket) => {
      if (bracket === '»') return closers.pop()
      const isBare = below(100) < barePercent
      closers.push(isBare ? '' : ')')
      return isBare ? '' : '('
    })
  })
}
