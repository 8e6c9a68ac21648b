// A transform gives one node for a list, or a list for one node. No code may be left out in silence.

import { Source } from 'mapwright'
import * as astring from 'mapwright/astring'
import { print } from 'mapwright/estree'
import { describe, expect, test } from 'vitest'
import { nodesOf } from '../support/trees.js'
import { PARSERS } from '../support/typed-trees.js'

const JAVASCRIPT = `import a, { b } from 'x' with { type: 'json' }
export { a }; export * as n from 'y' with { t: 'j' }; export { c } from 'z' with { t: 'j' }; export default a
var v = 1, w = function* (p = 1, ...q) { yield p }
function f(p) { g(q); new G(r); return [s] }
x = async (p) => { await y }
class C extends D { m(z) {} static { w } k = 1 }
;({ k: 1 }); ({ k } = o); [e] = o; (a, b); t\`a\${b}c\`; a?.b; a ? -b : c++; a && b; import(a, b)
switch (a) { case 1: z }
if (a) b; else c
l: for (a; b; c) break l
for (a of b) while (c) do continue; while (d)
try { throw a } catch (e) {} finally {}`

const TYPESCRIPT = `@d class A<T extends U = V> extends B<T> implements I { @e m<W>(@f x: X): Y {} @g p: Z; [k: string]: 1 }
interface J<T> extends K<T> { a: 1; (x): 1; new (x): 1; m(x): 1 }
type U = [A | B, A & B, { a: 1 }, (a) => 1, new (a) => 1, \`a\${B}\`, A[], A[B], keyof A, A extends B ? C : D]
enum E { A = 1 }
namespace N { a as B }
declare function g(a): void
f<T>(<a b="1" {...c}>d{e}</a>, <>f</>)`

/** For each node type and field with a child or children, the index of the first such node. */
function fieldsOf(tree) {
  const fields = new Map()
  for (const [index, node] of nodesOf(tree).entries()) {
    for (const [field, value] of Object.entries(node)) {
      const key = `${node.type}.${field}`
      if ([value].flat()[0]?.type && !fields.has(key)) fields.set(key, { index, field, isList: Array.isArray(value) })
    }
  }
  return [...fields]
}

describe.each([
  ['mapwright/estree', print, JAVASCRIPT],
  ['mapwright/estree, in TypeScript', print, TYPESCRIPT],
  ['mapwright/astring', astring.print, JAVASCRIPT],
  ['generate', (tree) => ({ code: astring.generate(tree) }), JAVASCRIPT],
])('%s', (_, printer, text) => {
  const parse = () => structuredClone(PARSERS.oxc(text, 'tsx'))
  const fields = fieldsOf(parse())
  const codeOf = (tree) => printer(tree, { source: new Source('in.tsx', text) }).code

  function outcome({ index, field }, reshape) {
    const tree = parse()
    const node = nodesOf(tree)[index]
    node[field] = reshape(node[field])
    try {
      return codeOf(tree) === codeOf(parse()) ? 'the same code' : 'other code'
    } catch (error) {
      return error.message
    }
  }

  test('one node in the place of a list is an error that names the field', () => {
    const lists = fields.filter(([, { isList }]) => isList)
    expect(lists.map(([key]) => key)).toContain('CallExpression.arguments')
    for (const [key, place] of lists) {
      const message = outcome(place, ([first]) => first)
      expect
        .soft(message, key)
        .toMatch(new RegExp(`^the ${key.split('.')[0]} .* as its ${place.field}, which is no list`))
    }
  })

  test('a list in the place of one node never changes the code in silence', () => {
    for (const [key, place] of fields.filter(([, { isList }]) => !isList)) {
      const result = outcome(place, (child) => [child])
      expect.soft(result, key).not.toBe('other code')
    }
  })
})
