import { readdirSync } from 'node:fs'
import { join } from 'node:path'
import fc from 'fast-check'
import { Source } from 'mapwright'
import { print } from 'mapwright/estree'
import { describe, expect, test } from 'vitest'
import { commentFaults, gapFaults, READERS, SAMPLES, withComments } from '../support/comments.js'
import { ROOT } from '../support/folders.js'
import { programs } from '../support/random-programs.js'
import { typedPrograms } from '../support/random-typed-programs.js'
import { nodesOf, readDependency } from '../support/trees.js'
import { difference, tryParse } from '../support/typed-trees.js'

const filesIn = (folder, pattern) =>
  readdirSync(join(ROOT, 'node_modules', folder), { recursive: true })
    .filter((name) => pattern.test(name))
    .map((name) => [name, readDependency(`${folder}/${name}`)])

/** The package has its TypeScript, with decorators, only in its maps. */
const materialSources = () =>
  filesIn('@material/web', /(?<!cssresult)\.js\.map$/)
    .map(([, json]) => JSON.parse(json))
    .map(({ sources, sourcesContent }) => [sources[0], sourcesContent[0]])

describe('real sources keep each comment in its place, and each start exact', () => {
  test.each([
    ['rxjs', 'oxc', 1000, () => filesIn('rxjs/src', /\.ts$/)],
    ["rxjs's operators", 'typescript-estree', 500, () => filesIn('rxjs/src/internal/operators', /\.ts$/)],
    ['zod', 'oxc with parentheses', 1000, () => filesIn('zod/src/v4/core', /\.ts$/)],
    ['@tanstack/react-router', 'oxc', 200, () => filesIn('@tanstack/react-router/src', /\.tsx?$/)],
    ['@material/web', 'oxc', 1000, materialSources],
    ['lib.dom.d.ts', 'oxc', 5000, () => filesIn('typescript5/lib', /^lib\.dom\.d\.ts$/)],
    ['lodash', 'acorn', 800, () => filesIn('lodash', /^lodash\.js$/)],
  ])('%s, by %s', (_, parser, leastComments, files) => {
    const read = READERS[parser]
    let count = 0
    const faults = files().flatMap(([name, text]) => {
      const [, extension] = /\.(d\.ts|\w+)$/.exec(name)
      const parsed = read(text, extension)
      count += parsed.comments.length
      return commentFaults(text, extension, read, { parsed }).map((fault) => `${name}: ${fault.slice(0, 300)}`)
    })
    expect(faults.slice(0, 10)).toEqual([])
    expect(count).toBeGreaterThan(leastComments)
  })
})

describe('a comment of each kind is kept, and changes no tree', () => {
  test.each([
    ['in every gap between tokens', 'oxc', {}, 50_000],
    ['where parentheses are nodes', 'oxc with parentheses', { seed: 2, oneIn: 5 }, 10_000],
    ['in the trees of acorn', 'acorn', { seed: 3, oneIn: 8 }, 5000],
    ['among others', 'oxc', { seed: 4, oneIn: 3, crowd: 3 }, 10_000],
  ])('%s', (_, parser, options, least) => {
    const { count, faults } = gapFaults(READERS[parser], options)
    expect(faults).toEqual([])
    expect(count).toBeGreaterThan(least)
  })
})

test.each([
  ['js', programs],
  ['ts', typedPrograms('ts')],
  ['tsx', typedPrograms('tsx')],
])('comments in random %s programs are kept, and change no tree', (extension, arbitrary) => {
  const samples = fc.sample(arbitrary, { seed: 1, numRuns: 1500 }).map((text) => ({ text, extension }))
  const { count, faults } = gapFaults(READERS.oxc, { samples, oneIn: 25 })
  expect(faults).toEqual([])
  expect(count).toBeGreaterThan(3000)
})

test("a node's own comment is printed once and changes no tree, whatever the node is", () => {
  const faults = []
  for (const { text, extension } of SAMPLES) {
    const { tree, comments } = tryParse(READERS.oxc, text, extension) ?? {}
    const source = new Source('in', text)
    const again = () => tryParse(READERS.oxc, print(tree, { source, comments: true }).code, extension)
    if (!tree || difference(tree, again()?.tree) || comments.length > 0) continue
    for (const node of nodesOf(tree)) {
      for (const field of ['leadingComments', 'trailingComments']) {
        node[field] = [{ type: 'Line', value: 'c' }]
        const after = again()
        delete node[field]
        if (after?.comments.length !== 1 || difference(tree, after.tree))
          faults.push(`${field} of ${node.type}: ${text}`)
      }
    }
  }
  expect(faults.slice(0, 10)).toEqual([])
})

test('a real source whose lists are shuffled and cut keeps its meaning, and each comment once', () => {
  const text = readDependency('lodash/lodash.js')
  const { tree, comments } = READERS.acorn(text)
  const numbers = fc.sample(fc.noBias(fc.nat()), { seed: 1, numRuns: 50_000 })
  for (const node of nodesOf(tree)) {
    const list = [node.arguments, node.properties, node.elements, node.body].find(Array.isArray)
    if (list?.length > 1) list.push(...list.splice(numbers.pop() % list.length, 1))
    if (list?.length > 3) list.splice(numbers.pop() % list.length, 1)
    if (node.type === 'BinaryExpression') [node.left, node.right] = [node.right, node.left]
  }
  const [bare, commented] = [false, comments].map((each) =>
    READERS.acorn(withComments(text, { comments: each }, { tree })),
  )
  const values = (list) => list.map(({ value }) => value.replace(/\s/g, '')).sort()
  expect(difference(bare.tree, commented.tree)).toBeUndefined()
  expect(values(commented.comments)).toEqual(values(comments))
})

// Work that grew with the square of their number would not end.
describe('100,000 comments print', () => {
  const many = (text) => text.repeat(100_000)

  test.each([
    ['on one line', `f(${many('/* a */ b, ')})`],
    ['in one gap', `f(a ${many('/* b */\n')}, c)`],
    ['where no line may end', `(a ${many('// b\n')})++`],
    ['on statements that are reversed', many('a // b\n'), (tree) => tree.body.reverse()],
  ])('%s', (_, text, change = () => {}) => {
    const parsed = READERS.acorn(text)
    change(parsed.tree)
    expect(withComments(text, {}, parsed).match(/\/[/*] /g)).toHaveLength(100_000)
  })
})
