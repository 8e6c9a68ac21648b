// What the docs promise of comments, tried on real modules with comments added at random.

import { RangeSink, Source, Writer } from 'mapwright'
import { print, writeNode } from 'mapwright/estree'
import { expect } from 'vitest'
import { changeAtRandom, picker } from './changes.js'
import { READERS } from './comments.js'
import { filesIn } from './real-files.js'
import { nodesOf } from './trees.js'
import { tryParse } from './typed-trees.js'

/** A folder, its files, and a parser. The router and postcss have no semicolons. */
export const COMMENTED = [
  ['three/src/math', /\.js$/, 'acorn'],
  ['postcss/lib', /\.js$/, 'oxc'],
  ['rxjs/src/internal', /\.ts$/, 'typescript-estree'],
  ['zod/src/v4/core', /(?<!\.test)\.ts$/, 'oxc with parentheses'],
  ['@tanstack/react-router/src', /\.tsx$/, 'oxc'],
]

const startOf = (node) => node.start ?? node.range?.[0]
const endOf = (node) => node.end ?? node.range?.[1]
const printed = (text, { tree, comments }) => print(tree, { source: new Source('in', text), comments }).code
const inserted = (text, additions) =>
  additions.sort(([a], [b]) => b - a).reduce((text, [at, added]) => text.slice(0, at) + added + text.slice(at), text)

/** Calls `check` with another file for each seed, and returns the sum of its results. */
export function forEachSeed([folder, pattern, parser], firstSeed, runs, check) {
  const files = filesIn(folder, pattern).filter(({ text }) => text.length > 1500 && text.length < 20_000)
  let count = 0
  for (let seed = firstSeed; seed < firstSeed + runs; seed++) {
    const { name, text, extension } = files[seed % files.length]
    const read = (code) => READERS[parser](code, extension)
    count += check({ text, read, seed, pick: picker(seed), label: `${name}, seed ${seed}` })
  }
  return count
}

/** Puts a block comment after some nodes, and a line comment after some of those that end a line. */
function withMoreComments(text, read, pick) {
  const nodes = nodesOf(read(text).tree, ({ type }) => !/^(JSX|Template|Program)/.test(type))
  const ends = [...new Set(nodes.map(endOf))].filter(() => pick([true, false, false, false]))
  return inserted(
    text,
    ends.map((end) => [end, text[end] === '\n' ? ` // n${end}` : ` /* n${end} */`]),
  )
}

/** The code around one statement is the same, to the character, whatever is changed in it. */
export function expectOthersUnmoved({ text: plain, read, seed, pick, label }) {
  const text = withMoreComments(plain, read, pick)
  const parsed = read(text)
  const lists = nodesOf(parsed.tree, ({ type }) => /^(Program|BlockStatement|ClassBody)$/.test(type))
  const { body } = pick(lists.filter(({ body }) => body.length > 2)) ?? {}
  if (!body) return 0
  const index = pick([...body.keys()].slice(1, -1))
  const around = () => {
    const sink = new RangeSink()
    const writer = new Writer({ sink, source: new Source('in', text) })
    writeNode(writer, parsed.tree, { comments: parsed.comments })
    const [previous, next] = [index - 1, index + 1].map((at) => sink.ranges.find(({ origin }) => origin === body[at]))
    return [writer.toString().slice(0, previous.end), writer.toString().slice(next.start)]
  }
  const before = around()
  const { length } = changeAtRandom(body[index], seed, { count: 4 })
  expect(around(), label).toEqual(before)
  return length
}

const LISTS = ['arguments', 'attributes', 'body', 'declarations', 'elements', 'elementTypes', 'expressions', 'members']
LISTS.push('params', 'properties', 'specifiers', 'types')

/** Items that must stay first or last, or whose place in the text is not that in the list. */
const isFixed = (item) =>
  !item || item.directive || /^(Rest|TSRest|ImportDefault|ImportNamespace)/.test(item.type) || item.name === 'this'

/** Ends the line of each item of a list with a comment, changes the list, and finds each comment after its own item. */
export function expectItemsKeepComments({ text: plain, read, pick, label }, kinds = new Set()) {
  const listsIn = (tree) =>
    nodesOf(tree, ({ type }) => !/Template/.test(type)).flatMap((owner) =>
      LISTS.filter((field) => Object.keys(owner).includes(field) && Array.isArray(owner[field])).map((field) => ({
        owner,
        field,
        items: owner[field],
      })),
    )
  const all = listsIn(read(plain).tree).map((list, index) => ({
    ...list,
    index,
    kind: `${list.owner.type}.${list.field}`,
  }))
  const fitting = all.filter(({ items }) => items.length > 1 && !items.some(isFixed))
  const kind = pick([...new Set(fitting.map(({ kind }) => kind))])
  const chosen = pick(fitting.filter((list) => list.kind === kind))
  // The comment goes after the item's parentheses and its comma. What follows a last variable or type is its statement's.
  const isOpenEnded = /declarations|types|expressions/.test(chosen.field)
  const additions = chosen.items.slice(0, isOpenEnded ? -1 : undefined).map((item, index) => {
    const tail = /^[\s)]*,/.exec(plain.slice(endOf(item), endOf(chosen.owner)))?.[0] ?? ''
    return [endOf(item) + tail.length, ` // item ${index}\n`]
  })
  const text = inserted(plain, additions)
  const parsed = read(text)
  const { items } = listsIn(parsed.tree)[chosen.index]
  const names = new Map(items.slice(0, additions.length).map((item, index) => [item, ` item ${index}`]))

  const places = [...items.keys()]
  const change = pick(['insert', 'remove', 'sort', 'all'])
  const withoutPlace = (key, value) => (/^(start|end|range|loc)$/.test(key) ? undefined : value)
  const built = JSON.parse(
    JSON.stringify(pick(items), (key, value) => withoutPlace(key, typeof value === 'bigint' ? 0 : value)),
  )
  if (change === 'sort' || change === 'all') items.push(...items.splice(pick(places), 1), ...items.splice(0, 1))
  if (change === 'insert' || change === 'all') items.splice(pick([...places, places.length]), 0, built)
  if ((change === 'remove' || change === 'all') && items.length > 2) items.splice(pick(places), 1)

  const code = tryParse(() => printed(text, parsed))
  // The change may have made no program, as by a name that is declared twice.
  const again = code && tryParse(read, code)
  if (!again) return 0
  const found = listsIn(again.tree)[chosen.index].items
  let count = 0
  for (const [index, item] of items.entries()) {
    if (!names.has(item)) continue
    const [, comment] = /^[\s,;)]*?(?:\/\*.*?\*\/)?[ ,;)]*\/\/(.*)/.exec(code.slice(endOf(found[index]))) ?? []
    expect(comment, `${label}: ${change} in ${kind}: ${code.slice(startOf(found[0]), endOf(found.at(-1)) + 20)}`).toBe(
      names.get(item),
    )
    count++
  }
  kinds.add(kind)
  return count
}

/** For each comment, the tokens next to it, but for punctuation that printing adds or drops, and how it stands in its line. */
function surroundingsIn(text, { comments }) {
  let code = text
  for (const each of comments)
    code =
      code.slice(0, startOf(each)) + text.slice(startOf(each), endOf(each)).replace(/./g, ' ') + code.slice(endOf(each))
  const significant = (part) => part.replace(/[\s(),;|]/g, '')
  return comments.map((comment) => {
    const [before, after] = [code.slice(0, startOf(comment)), code.slice(endOf(comment))]
    const endsLine = /^[ \t]*(\n|$)/.test(after)
    const startsLine = /(^|\n)[ \t]*$/.test(before.slice(-200))
    return { place: significant(before).length, line: endsLine && (startsLine ? 'own' : 'ends') }
  })
}

export function expectSameSurroundings({ text: plain, read, pick, label }) {
  const text = withMoreComments(plain, read, pick)
  const parsed = read(text)
  const code = printed(text, parsed)
  const [wanted, found] = [surroundingsIn(text, parsed), surroundingsIn(code, read(code))]
  const moved = parsed.comments.filter(
    (_, index) =>
      wanted[index].place !== found[index].place || (wanted[index].line && wanted[index].line !== found[index].line),
  )
  expect(
    moved.map((each) => text.slice(startOf(each) - 40, endOf(each) + 40)),
    label,
  ).toEqual([])
  return parsed.comments.length
}
