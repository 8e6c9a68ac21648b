// Puts annotations on the calls of real modules, changes the trees at random, and finds what each annotation marks.

import { readdirSync } from 'node:fs'
import { join } from 'node:path'
import { Source } from 'mapwright'
import { print } from 'mapwright/estree'
import { expect } from 'vitest'
import { changeAtRandom } from './changes.js'
import { READERS } from './comments.js'
import { ROOT } from './folders.js'
import { nodesOf, readDependency } from './trees.js'
import { difference } from './typed-trees.js'

const startOf = (node) => node.start ?? node.range?.[0]
const endOf = (node) => node.end ?? node.range?.[1]
const isAnnotation = ({ value }) => value.includes('__PURE__')
const callsIn = (tree) => nodesOf(tree, ({ type }) => type === 'CallExpression' || type === 'NewExpression')

/** As a bundler reads it: the longest call that starts right after the comment, or after parentheses. */
export function markedCalls(text, { tree, comments }) {
  const byStart = new Map()
  for (const call of callsIn(tree)) if (!byStart.has(startOf(call))) byStart.set(startOf(call), call)
  const ends = new Map(comments.map((comment) => [startOf(comment), endOf(comment)]))
  return comments.filter(isAnnotation).map((comment) => {
    let at = endOf(comment)
    while (!byStart.has(at) && (ends.has(at) || /[\s(]/.test(text[at]))) at = ends.get(at) ?? at + 1
    return byStart.get(at)
  })
}

/** A folder, its files, and a parser. The router's sources have no semicolons. */
export const ANNOTATED = [
  ['three/src/math', /\.js$/, 'acorn'],
  ['lodash-es', /\.js$/, 'oxc'],
  ['rxjs/src/internal', /\.ts$/, 'typescript-estree'],
  ['zod/src/v4/core', /(?<!\.test)\.ts$/, 'oxc with parentheses'],
  ['@tanstack/react-router/src', /\.tsx$/, 'oxc'],
]

/** Returns how many annotations there were to keep. */
export function expectAnnotationsKept([folder, pattern, parser], firstSeed, runs) {
  const read = READERS[parser]
  const files = readdirSync(join(ROOT, 'node_modules', folder), { recursive: true })
    .filter((name) => pattern.test(name))
    .sort()
    .map((name) => [name, readDependency(`${folder}/${name}`).replaceAll('__PURE__', 'pure')])
    .filter(([, text]) => text.length > 1500 && text.length < 20_000)
  let count = 0
  for (let seed = firstSeed; seed < firstSeed + runs; seed++) {
    const [name, plain] = files[seed % files.length]
    const extension = name.split('.').at(-1)
    const starts = new Set(callsIn(read(plain, extension).tree).map(startOf))
    const chosen = [...starts].sort((a, b) => b - a).filter((_, index) => (index + seed) % 3 > 0)
    const text = chosen.reduce((text, at) => `${text.slice(0, at)}/*#__PURE__*/ ${text.slice(at)}`, plain)
    const { tree, comments } = read(text, extension)
    // A clone has the field too, and a wrapper does not.
    const marked = markedCalls(text, { tree, comments })
    for (const call of marked) call.wasMarked = true
    changeAtRandom(tree, seed, { count: 30 })
    // Nothing tells a call that holds its own clone from a wrapper with the call's offsets. Nor does anything tell
    // such a wrapper, once the call is taken out of it, from the call with another callee.
    const isAmbiguous = (call) =>
      marked.some((old) => startOf(old) === startOf(call) && endOf(old) <= endOf(call)) &&
      Boolean(call.wasMarked) ===
        callsIn(call).some((inner) => inner !== call && inner.wasMarked && startOf(inner) === startOf(call))
    const ambiguous = callsIn(tree).flatMap((call, index) => (isAmbiguous(call) ? index : []))
    const isClear = (index) => !ambiguous.includes(index)
    const expected = callsIn(tree).flatMap((call, index) => (call.wasMarked && isClear(index) ? index : []))
    for (const call of callsIn(tree)) delete call.wasMarked

    const label = `${name}, seed ${seed}`
    const { code } = print(tree, { source: new Source(name, text), comments, blankLines: seed % 2 === 0 })
    const again = read(code, extension)
    expect(difference(tree, again.tree), label).toBeUndefined()
    const calls = callsIn(again.tree)
    const show = (index) =>
      `${index} ${calls[index] && code.slice(startOf(calls[index]), endOf(calls[index])).slice(0, 80)}`
    const found = markedCalls(code, again)
      .map((call) => calls.indexOf(call))
      .filter(isClear)
    expect(found.sort((a, b) => a - b).map(show), label).toEqual(expected.map(show))
    const others = (list) => list.filter((each) => !isAnnotation(each)).map(({ value }) => value.replace(/\s/g, ''))
    expect(others(again.comments).sort(), label).toEqual(others(comments).sort())
    count += expected.length
  }
  return count
}
