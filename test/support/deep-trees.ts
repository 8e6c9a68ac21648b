// Each way in which a tree can nest.

import { parse } from './trees.js'

/** Each has an `x` where it holds the next level. */
const FORMS = [
  ...['x + a', 'a + x', 'a ** x', 'x || a', 'x in a', 'x.b()', 'x[a]', 'a[x]', 'x()', 'f(x)', 'new x()', 'x`a`'],
  ...['`${x}`', 'x ? a : b', 'a ? x : b', 'a ? b : x', 'a = x', '!x', '-x', '[x]', '[...x]', 'a, x', 'x?.a'],
  ...['() => x', 'import(x)', 'await x', '({ a: x })', '(function () { return x })', '(class extends x {})'],
  ...['({ m(a = x) {} })', '(class { a = x })', '{ x }', 'if (a) x', 'if (a) b; else x', 'if (a) x; else b', 'l: x'],
  ...['for (;;) x', 'for (a of b) x', 'while (a) x', 'do x; while (a)', 'with (a) x', 'switch (a) { case b: x }'],
  ...['try {} catch { x }', 'function f() { x }', 'class A { static { x } }'],
]

const isHole = (node) => node?.name === 'x'

/** Each form, with what makes a tree of so many of its levels, and what makes one that contains itself. */
export const SHAPES = FORMS.map((form) => {
  const [statement] = parse(form).body
  const root = statement.type === 'ExpressionStatement' ? statement.expression : statement
  const holds = root === statement ? (node) => isHole(node?.expression) : isHole
  const fill = (value, inner) => {
    if (holds(value)) return inner
    if (Array.isArray(value)) return value.map((item) => fill(item, inner))
    if (!value?.type) return value
    const copy = { ...value }
    for (const key in value) copy[key] = fill(value[key], inner)
    return copy
  }
  const nest = (levels) => {
    let tree = root === statement ? { type: 'EmptyStatement' } : { type: 'Identifier', name: 'z' }
    for (let level = 0; level < levels; level++) tree = fill(root, tree)
    return tree
  }
  const cycle = () => {
    const node = {}
    return Object.assign(node, fill(root, node))
  }
  return [form, { nest, cycle }]
})
