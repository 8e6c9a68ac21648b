// Removes, moves and wraps random statements, in the text by an editor and in a copy of the tree by hand.

import { Editor, Source } from 'mapwright'
import { parseSync } from 'oxc-parser'
import { expect } from 'vitest'

export function parseTypeScript(text) {
  const { program, errors } = parseSync('in.ts', text, { preserveParens: false })
  if (errors.length > 0) throw new SyntaxError(`${errors[0].message} in\n${text.slice(0, 3000)}`)
  return program
}

/** Empty statements do not count, and neither does whether a string is a directive. */
function shapeOf(tree) {
  return JSON.stringify(tree, (key, value) => {
    if (/^(start|end|directive|sourceType)$/.test(key)) return undefined
    if (typeof value === 'bigint') return `${value}`
    return Array.isArray(value) ? value.filter((item) => item?.type !== 'EmptyStatement') : value
  })
}

/** Each statement, with the object and key that hold it. */
function placesIn(node, places = []) {
  for (const [key, field] of Object.entries(node)) {
    for (const child of [field].flat()) {
      if (!child?.type) continue
      const isInList = Array.isArray(field) && /^(body|consequent)$/.test(key)
      const isBody =
        /^(If|For\w*|While|DoWhile|Labeled)Statement$/.test(node.type) && /body|consequent|alternate/.test(key)
      if (isInList || isBody) places.push({ statement: child, parent: node, key, isInList })
      placesIn(child, places)
    }
  }
  return places
}

const EMPTY = { type: 'EmptyStatement' }

/** Returns the edited code, after checking that it parses to the edited tree. */
export function editStatements(text, seed, share) {
  let state = seed
  const random = () => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0
    return state / 2 ** 32
  }
  const tree = parseTypeScript(text)
  const editor = new Editor(new Source('in.ts', text))
  const places = placesIn(tree).filter(({ statement }) => statement.type !== 'EmptyStatement')
  const lists = new Map(places.filter(({ isInList }) => isInList).map(({ parent, key }) => [parent, [...parent[key]]]))
  /** What stands in a statement's place, and what was moved to its start and its end. */
  const slots = new Map(places.map(({ statement }) => [statement, { start: [], own: [statement], end: [] }]))
  const removed = []
  for (const { statement, parent, isInList } of places) {
    if (random() > share || removed.some(({ start, end }) => start <= statement.start && statement.end <= end)) continue
    const slot = slots.get(statement)
    const roll = random()
    if (roll < 0.4) {
      editor.remove(statement)
      removed.push(statement)
      slot.own = []
    } else if (roll < 0.8 && isInList) {
      const list = lists.get(parent).filter((each) => slots.has(each))
      const anchor = list[Math.floor(random() * list.length)]
      // Where two statements touch, the end of one is the start of the next.
      const side = random() < 0.5 && /^[\s}]?$/.test(text.charAt(anchor.end)) ? 'end' : 'start'
      editor.move(statement, anchor[side])
      slots.get(anchor)[side].push(statement)
      slot.own = []
    } else if (/^(Expression|If|Return)Statement$/.test(statement.type)) {
      editor.wrap(statement, '{', '}')
      slot.own = [{ type: 'BlockStatement', body: [statement] }]
    }
  }
  for (const [parent, list] of lists) {
    const key = parent.type === 'SwitchCase' ? 'consequent' : 'body'
    parent[key] = list.flatMap((each) => (slots.has(each) ? Object.values(slots.get(each)).flat() : []))
  }
  for (const { statement, parent, key, isInList } of places)
    if (!isInList) parent[key] = slots.get(statement).own[0] ?? EMPTY
  const code = editor.toString()
  const found = shapeOf(parseTypeScript(code))
  const expected = shapeOf(tree)
  let at = 0
  while (at < found.length && found[at] === expected[at]) at++
  const near = (shape) => shape.slice(Math.max(at - 200, 0), at + 200)
  expect(near(found), `seed ${seed}:\n${code.slice(0, 3000)}`).toBe(near(expected))
  return code
}
