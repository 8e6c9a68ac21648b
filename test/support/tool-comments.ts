// Prints real modules from Rollup's trees with no options, and asks bundlers and a parser what became of their comments.

import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { build } from 'esbuild'
import { Source } from 'mapwright'
import { print } from 'mapwright/estree'
import { rollup } from 'rollup'
import { parseAst } from 'rollup/parseAst'
import { expect } from 'vitest'
import { ROOT } from './folders.js'
import { filesIn } from './real-files.js'
import { nodesOf, parse } from './trees.js'
import { difference } from './typed-trees.js'

/** three has its licence only in its builds, so each module is given one. */
const load = (path) => `/** @license ${path.split(/[\\/]/).at(-1)} */\n${readFileSync(path, 'utf8')}`

const BUNDLERS = {
  async Rollup(entry, transform) {
    const plugin = {
      name: 'load',
      resolveId: (id) => (id === 'entry' ? id : null),
      load: (id) => (id === 'entry' ? entry : transform(load(id))),
    }
    const bundle = await rollup({ input: 'entry', plugins: [plugin], onwarn() {} })
    return (await bundle.generate({})).output[0].code
  },
  async esbuild(entry, transform) {
    const { outputFiles } = await build({
      stdin: { contents: entry, resolveDir: ROOT },
      bundle: true,
      format: 'esm',
      legalComments: 'inline',
      write: false,
      plugins: [
        {
          name: 'load',
          setup: ({ onLoad }) => onLoad({ filter: /\.js$/ }, ({ path }) => ({ contents: transform(load(path)) })),
        },
      ],
    })
    return outputFiles[0].text
  },
}

const printing = (options) => (text) => print(parseAst(text), { source: new Source('in.js', text), ...options }).code

/** Bundles one export of a module of three. */
export async function expectSameShaking(module, name) {
  const entry = `export { ${name} } from ${JSON.stringify(join(ROOT, 'node_modules/three/src', module))}`
  const licencesIn = (code) => code.match(/@license \S+/g)
  const losses = []
  for (const [bundler, bundle] of Object.entries(BUNDLERS)) {
    const wanted = await bundle(entry, (text) => text)
    const found = await bundle(entry, printing({}))
    expect(difference(parse(wanted), parse(found)), bundler).toBeUndefined()
    expect(licencesIn(found), bundler).toEqual(licencesIn(wanted))
    expect(licencesIn(found).length, bundler).toBeGreaterThan(0)
    // Without the annotations, the bundles do differ.
    const bare = await bundle(entry, printing({ comments: false }))
    losses.push(difference(parse(wanted), parse(bare)))
  }
  expect(losses.some(Boolean)).toBe(true)
}

const LOOK_ALIKE = '"/*#__PURE__*/ /*! a */ /* v8 ignore next */";'
const listsIn = (tree) => nodesOf(tree, ({ type }) => type === 'Program' || type === 'BlockStatement')
const codeIn = (tree) => nodesOf(tree, ({ type }) => /(Statement|Declaration|(Call|New)Expression)$/.test(type))

/** The annotations and hints by the start of the code after them. The outermost node that starts there has them. */
function tiesIn(text) {
  const comments = []
  const tree = parse(text, { onComment: comments })
  const byStart = new Map(comments.map((comment) => [comment.start, comment]))
  const ties = new Map()
  for (const { value, end } of comments.filter(({ value }) => /__PURE__|v8 ignore/.test(value))) {
    let at = end
    while (byStart.has(at) || /\s/.test(text[at])) at = byStart.get(at)?.end ?? at + 1
    ties.set(at, [...(ties.get(at) ?? []), value])
  }
  return { tree, ties, others: comments.filter(({ value }) => !/__PURE__|v8 ignore/.test(value)) }
}

/** Gives statements hints and licences, removes a fifth of them, and returns how many comments had to stay with their code. */
export function expectStatementsKeepComments(folder, pattern, seed) {
  let state = seed
  const oneIn = (count) => {
    state = (state * 48271) % 2147483647
    return state % count === 0
  }
  let count = 0
  for (const { name, text: plain } of filesIn(folder, pattern)) {
    const starts = listsIn(parse(plain)).flatMap(({ body }) =>
      body.filter((each) => !each.directive).map(({ start }) => start),
    )
    let text = plain
    for (const at of starts.sort((a, b) => b - a)) {
      const added = oneIn(5) ? `/* v8 ignore next -- ${at} */ ` : oneIn(20) ? `;void ${LOOK_ALIKE} ` : ''
      text = text.slice(0, at) + added + text.slice(at)
    }
    text = `/*! ${name} */\n${text}`
    // An export of a name that nothing declares any more would be a syntax error.
    const isExport = ({ type, declaration }) => type === 'ExportNamedDeclaration' && !declaration
    const before = tiesIn(text)
    const tree = parseAst(text)
    const removed = new Set(
      listsIn(tree).flatMap(({ body }) => body.filter((each) => isExport(each) || oneIn(5)).map(({ start }) => start)),
    )
    for (const list of [...listsIn(tree), ...listsIn(before.tree)])
      list.body = list.body.filter(({ start }) => !removed.has(start))

    const after = tiesIn(print(tree, { source: new Source(name, text) }).code)
    const tiesOf = ({ tree, ties }) => {
      const seen = new Set()
      return codeIn(tree).map(({ start }) => (seen.has(start) ? undefined : seen.add(start) && ties.get(start)))
    }
    expect(difference(before.tree, after.tree), name).toBeUndefined()
    expect(tiesOf(after), name).toEqual(tiesOf(before))
    const codeStarts = new Set(codeIn(after.tree).map(({ start }) => start))
    expect(
      [...after.ties.keys()].filter((at) => !codeStarts.has(at)),
      name,
    ).toEqual([])
    const wordsOf = ({ value }) => value.replace(/\s/g, '')
    expect(before.others.map(wordsOf), name).toEqual(expect.arrayContaining(after.others.map(wordsOf)))
    expect(after.others[0].value, name).toBe(`! ${name} `)
    count += after.ties.size
  }
  return count
}
