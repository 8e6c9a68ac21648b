// A naive editor for trees: it recurses from target to target, and goes one character at a time.

import { code, Editor, print, RangeSink, Source, SourceMapSink, TeeSink, Writer } from 'mapwright'
import { SourceMapConsumer } from 'source-map-js'
import { expect } from 'vitest'
import { ECMASCRIPT } from './oracles.js'
import { nodesOf, parse } from './trees.js'

class Cycle extends Error {}
/** A move that is in no place of the result, a cut that is not there just once, or a value that the rules do not let go. */
class Miscount extends Error {}

const TOKEN = /[\p{IDC}$]+|\S/gu

const childrenOf = (node) => Object.values(node).flatMap((field) => [field].flat().filter((child) => child?.type))

/** How many nodes with the same offsets stand one inside the other below it. */
function heightOf(node) {
  const same = childrenOf(node).filter((child) => child.start === node.start && child.end === node.end)
  return Math.max(-1, ...same.map(heightOf)) + 1
}

/**
 * A call is `{ method, node, offset, values, first, dropEdits }`. A value is a list of strings, `{ lines }` for a fragment of two lines,
 * and `{ slice: node }` or `{ cut: node }`. The result has a cell for each character: `{ character, kept }` with its
 * offset, or `{ character, from, name }`, where `from` is the offset that it maps to, or null.
 */
class Model {
  cells = []
  #active = []
  /** Each cut that the result holds, as often as it does. */
  #placed = []

  #shown = new Set()
  /** How many `;` the editor may add: one where a statement is taken out, and two around one that is moved. */
  seams = 0

  constructor(text, calls) {
    this.lineEnd = /\r\n|\n/.exec(text)?.[0] ?? '\n'
    this.text = text
    this.top = /^\ufeff?(#!.*(\r\n|[\s\S]))?/.exec(text)[0].length
    this.calls = calls.map((call) => {
      const target = call.node && this.targetOf(call.node)
      if (call.method === 'move') {
        const last = calls.findLast(({ method, node }) => method === 'move' && this.targetOf(node).key === target.key)
        const holds = call === last && target.start < target.end
        return { method: 'insert', offset: call.offset, values: [holds ? [{ cut: call.node, isMove: true }] : []] }
      }
      if (target?.start < target?.end) return { ...call, target }
      return target ? { ...call, method: 'insert', offset: target.start } : call
    })
    const cuts = this.calls.flatMap(({ values }) => values.flat().filter((item) => item.cut))
    this.moves = cuts.filter(({ isMove }) => isMove)
    this.cuts = cuts.map(({ cut }) => this.targetOf(cut)).filter(({ start, end }) => start < end)
    this.targets = [...this.calls.flatMap(({ target }) => target ?? []), ...this.cuts]
  }

  targetOf(node) {
    const start = node.type === 'Program' ? Math.max(node.start, this.top) : node.start
    const height = heightOf({ ...node, start })
    return { start, end: node.end, height, key: `${start} ${node.end} ${height}` }
  }

  all() {
    for (let offset = 0; offset < this.top; offset++) this.keep(offset)
    // A prepend goes below the directive's line, unless an edit that starts above there would hold it.
    const below = /^.*\n?'use strict'(\r\n|\s)/.exec(this.text)?.[0].length ?? 0
    const opened = this.calls.filter(({ target, method }) => target && method !== 'after').map(({ target }) => target)
    this.prependsAt = [...opened, ...this.cuts].some(({ start, end }) => start < below && end > below) ? 0 : below
    if (this.prependsAt === 0) this.inOrder(({ method }) => method === 'prepend')
    for (const offset of new Set([0, this.top])) this.inserts(offset)
    this.inside({ start: this.top, end: this.text.length, height: Infinity })
    if (this.text.length > this.top) this.inserts(this.text.length)
    for (const call of this.calls) if (call.method === 'append') this.values(call, call.values)
    this.count()
    return this.cells
  }

  count() {
    if (this.moves.some((move) => !this.#placed.includes(move))) throw new Miscount()
    for (const { key } of this.cuts) {
      const placed = this.#placed.filter(({ cut }) => this.targetOf(cut).key === key)
      const isOneMove = placed[0]?.isMove && placed.every((item) => item === placed[0])
      if (placed.length !== 1 && !isOneMove) throw new Miscount()
    }
  }

  /** The calls whose values are not in the result, though the rules do not let them go. */
  lost() {
    const isCover = ({ method }) => method === 'replace' || method === 'remove'
    return this.calls.filter((call) => {
      if (this.#shown.has(call) || call.values.flat().length === 0) return false
      const { target, offset } = call
      const holds = (cover) => {
        const { start, end, height, key } = cover.target
        if (!target) return start < offset && offset < end
        if (key === target.key) return isCover(call) && this.calls.indexOf(cover) > this.calls.indexOf(call)
        const isSame = start === target.start && end === target.end
        return isSame ? height > target.height : start <= target.start && target.end <= end
      }
      const size = (cover) => cover.target.end - cover.target.start + cover.target.height / 100
      const covers = this.calls.filter((each) => isCover(each) && holds(each)).sort((a, b) => size(a) - size(b))
      const isAtPlace = covers[0].target.start === target?.start && covers[0].target.end === target.end
      const isRepeated = call.method === 'replace' && isAtPlace && this.textOf(call) === this.textOf(covers[0])
      // What lies outside the first cover that is in the result does not count.
      const last = covers.findIndex((cover) => this.#shown.has(cover))
      const letsGo = (cover) => cover.dropEdits || (target && cover.method === 'remove')
      return !isRepeated && !covers.slice(0, last + 1).some(letsGo)
    })
  }

  textOf({ values }) {
    return JSON.stringify(values, (_, item) => {
      const node = item?.slice && typeof item.slice === 'object' ? item.slice : item?.cut
      return node ? [this.targetOf(node).start, node.end] : item
    })
  }

  inOrder(test) {
    const ordered = []
    for (const call of this.calls.filter(test)) ordered[call.first ? 'unshift' : 'push'](call)
    for (const call of ordered) this.values(call, call.values)
  }

  get depth() {
    return this.#active.length
  }

  keep(offset) {
    this.cells.push({ character: this.text[offset], kept: offset })
  }

  inserts(offset) {
    if (offset === this.prependsAt && offset > 0 && this.depth === 0) this.inOrder(({ method }) => method === 'prepend')
    this.inOrder((call) => call.method === 'insert' && call.offset === offset)
  }

  inside(outer) {
    for (let offset = outer.start; offset < outer.end; ) {
      if (offset > outer.start) this.inserts(offset)
      const [next] = this.targets
        .filter(({ start, end }) => start === offset && end <= outer.end)
        .filter(({ start, end, height }) => start > outer.start || end < outer.end || height < outer.height)
        .sort((a, b) => b.end - a.end || b.height - a.height)
      if (!next) this.keep(offset)
      else if (!this.cuts.some(({ key }) => key === next.key)) this.layers(next)
      else this.seams++
      offset = next ? next.end : offset + 1
    }
  }

  /** The target with the edits on it, or with only those below `below`. */
  layers(target, below) {
    const on = (...methods) =>
      this.calls.filter((call) => call.target?.key === target.key && methods.includes(call.method))
    const stack = [...on('replace', 'remove'), ...on('wrap')]
    const shown = stack.includes(below) ? stack.slice(0, stack.indexOf(below)) : stack
    const wraps = shown.filter(({ method }) => method === 'wrap')
    const replacement = shown.findLast(({ method }) => method !== 'wrap')
    if (!below) for (const call of on('before')) this.values(call, call.values)
    for (const call of wraps.toReversed()) this.values(call, [call.values[0]])
    if (replacement) this.values(replacement, replacement.values)
    else this.inside(target)
    for (const call of wraps) this.values(call, [call.values[1]], true)
    if (!below) for (const call of on('after')) this.values(call, call.values, true)
  }

  lastTokenOf({ start, end }) {
    return start + ([...this.text.slice(start, end).matchAll(TOKEN)].at(-1)?.index ?? 0)
  }

  values(call, values, isClosing = false) {
    if (this.#active.includes(call)) throw new Cycle()
    this.#active.push(call)
    this.#shown.add(call)
    if (call.method === 'remove') this.seams++
    const from = isClosing ? this.lastTokenOf(call.target) : (call.target?.start ?? null)
    const first = this.cells.length
    const add = (text) => {
      for (const character of text.split('')) {
        const name = call.method === 'replace' && this.cells.length === first ? call.node.name : undefined
        this.cells.push({
          character,
          from,
          name: typeof name === 'string' ? name : undefined,
          isFirst: this.cells.length === first,
        })
      }
    }
    for (const item of values.flat()) {
      if (typeof item === 'string') add(item)
      else if (item.lines) {
        const line = this.cells.slice(this.cells.findLastIndex((cell) => ECMASCRIPT.includes(cell.character)) + 1)
        const [margin] = /^[ \t]*/.exec(line.map((cell) => cell.character).join(''))
        add(`{${this.lineEnd}`)
        for (const character of margin) this.cells.push({ character, isMargin: true })
        add('}')
      } else {
        const target = this.targetOf(item.slice ?? item.cut)
        if (target.start < target.end) this.layers(target, target.key === call.target?.key ? call : undefined)
        if (item.cut) this.seams += 2
        if (item.cut) this.#placed.push(item)
      }
    }
    this.#active.pop()
  }
}

function randomCalls(tree, text, random) {
  const pick = (list) => list[Math.floor(random() * list.length)]
  const all = nodesOf(tree)
  // A few neighbours, so that edits meet.
  const first = Math.floor(random() * all.length)
  const nodes = random() < 0.3 ? all : [tree, ...all.slice(first, first + 8)]
  const calls = []
  const cut = new Set()
  const item = (node) => {
    const roll = random()
    const label = `«${calls.length}»`
    if (roll < 0.55) return pick([label, label, label, `${label}\n x`, '\r\n', '😀'])
    if (roll < 0.65) return { lines: true }
    if (roll < 0.95) return { slice: node && roll < 0.92 ? pick([node, pick(nodesOf(node))]) : pick(nodes) }
    const moved = pick(nodes)
    return cut.has(moved.start) ? label : cut.add(moved.start) && { cut: moved }
  }
  const value = (node) => Array.from({ length: pick([1, 1, 2, 3]) }, () => item(node))
  for (let count = Math.floor(random() * 9); count > 0; count--) {
    const method = pick([
      'replace',
      'replace',
      'remove',
      'wrap',
      'wrap',
      'before',
      'after',
      'insert',
      'prepend',
      'append',
    ])
    const node = pick(nodes)
    if (method === 'insert')
      calls.push({ method, offset: pick([node.start, node.end, 0, text.length]), values: [value()] })
    else if (method.endsWith('pend')) calls.push({ method, values: [value()] })
    else
      calls.push({
        method,
        node,
        dropEdits: method === 'replace' && random() < 0.5,
        values: Array.from({ length: { remove: 0, wrap: 2 }[method] ?? 1 }, () => value(node)),
      })
  }
  return calls
}

/** Puts moves among the calls, more cuts, and `first` on some of the inserts and prepends. */
function withMoves(calls, tree, random) {
  const pick = (list) => list[Math.floor(random() * list.length)]
  const near = [...calls.flatMap(({ node }) => node ?? []), pick(nodesOf(tree)), pick(nodesOf(tree))]
  const offsets = [0, ...calls.flatMap(({ offset }) => offset ?? []), ...near.flatMap(({ start, end }) => [start, end])]
  const all = [...calls]
  for (let count = pick([0, 1, 1, 2, 3]); count > 0; count--) {
    const node = pick(near)
    const offset = pick(offsets.filter((each) => each <= node.start || each >= node.end))
    const call = pick([
      { method: 'move', node, offset, values: [] },
      { method: 'move', node, offset, values: [] },
      { method: 'insert', offset, values: [[{ cut: node }]] },
      { method: pick(['insert', 'prepend']), offset, values: [[`‹${count}›`]] },
    ])
    all.splice(Math.floor(random() * (all.length + 1)), 0, call)
  }
  return all.map((call) => (/insert|prepend/.test(call.method) ? { ...call, first: random() < 0.5 } : call))
}

function edited(source, calls) {
  const editor = new Editor(source)
  const itemOf = (item) => {
    if (typeof item === 'string') return item
    return item.lines ? code`{\n}` : item.cut ? editor.cut(item.cut) : editor.slice(item.slice)
  }
  for (const { method, node, offset, values, first, dropEdits } of calls) {
    const given = values.map((items) => (items.length === 1 ? itemOf(items[0]) : items.map(itemOf)))
    if (method === 'move') editor.move(node, offset)
    else
      editor[method](
        ...(method.endsWith('pend') ? [] : [node ?? offset]),
        ...given,
        first ? { first } : dropEdits ? { dropEdits } : undefined,
      )
  }
  return editor
}

/** Keeps the order only among the calls of one method on one target, and if there is a move among all inserts. */
function shuffled(calls, model, random) {
  const hasMove = calls.some(({ method }) => method === 'move')
  const keys = model.calls.map(
    ({ method, target, offset }) =>
      `${method.replace('remove', 'replace')} ${target?.key ?? (hasMove || method !== 'insert' || offset)}`,
  )
  const queues = new Map(keys.map((key) => [key, calls.filter((_, index) => keys[index] === key)]))
  const mixed = keys.map((key) => [random(), key]).sort((a, b) => a[0] - b[0])
  return mixed.map(([, key]) => queues.get(key).shift())
}

function positionsOf(text) {
  const positions = []
  for (let offset = 0, line = 1, column = 0; offset <= text.length; offset++) {
    positions.push({ line, column: column++ })
    if (ECMASCRIPT.includes(text[offset]) && !text.startsWith('\r\n', offset)) [line, column] = [line + 1, 0]
  }
  return positions
}

/** Finds where a character of the code maps to. The first line's columns do not count a byte order mark. */
function readerOf({ code, map }) {
  const reader = new SourceMapConsumer(map)
  const positions = positionsOf(code)
  const shift = code[0] === '\ufeff' ? 1 : 0
  return (index) => {
    const { line, column } = positions[index]
    return reader.originalPositionFor({ line, column: line === 1 ? Math.max(column - shift, 0) : column })
  }
}

/** Puts among the cells the `;` that the editor has added, which are those that map to nothing. */
function withSemicolons({ cells, seams }, result) {
  const originAt = readerOf(result)
  const all = [...cells]
  for (const { index } of result.code.matchAll(/;/g)) {
    if (originAt(index).source === null && all.length < cells.length + seams)
      all.splice(index, 0, { character: ';', from: null })
  }
  return all
}

/** The characters whose mapping, as source-map-js reads it, is not the model's. */
function misplaced(cells, text, result) {
  const originAt = readerOf(result)
  const original = positionsOf(text)
  const tokens = new Set([...text.matchAll(TOKEN)].map(({ index }) => index))
  return cells.filter(({ character, kept, from = kept, name, isMargin, isFirst }, index) => {
    if (isMargin || ECMASCRIPT.includes(character) || (kept !== undefined && !tokens.has(kept))) return false
    // After a byte order mark, a word of one letter has one mapping with the token that follows. An edit may have cut
    // that letter from a longer word.
    if (kept > 0 && cells[index - 1]?.kept === kept - 1 && /^\ufeff.*[\w$]$/.test(result.code.slice(0, index)))
      return false
    const found = originAt(index)
    if (from === null) return found.source !== null
    const isNamedRight = (kept === undefined && !isFirst) || (found.name ?? undefined) === name
    return found.line !== original[from].line || found.column !== original[from].column || !isNamedRight
  })
}

/** The offsets of characters that no edit replaces, but that the result lacks, or holds twice though it has no slice. */
function miscounted(cells, text, { calls }) {
  const counts = Array(text.length).fill(0)
  for (const { kept } of cells) if (kept !== undefined) counts[kept]++
  const replaced = calls.filter(({ method }) => method === 'replace' || method === 'remove')
  const hasSlice = calls.some(({ values }) => values.flat().some((item) => item.slice))
  return [...counts.keys()].filter((offset) =>
    counts[offset] === 0
      ? !replaced.some(({ target }) => target.start <= offset && offset < target.end)
      : counts[offset] > 1 && !hasSlice,
  )
}

/** Code that the result leaves out may hold a slice of itself. */
function sliceOrCycle(editor, node) {
  try {
    return print(editor.slice(node))
  } catch (error) {
    if (!/holds itself/.test(error.message)) throw error
    return 'a cycle'
  }
}

/** Returns how many of the runs gave a result, and not an error. With `moves` they also use `move` and `first`. */
export function checkRandomEdits(text, seed, runs, { moves = false } = {}) {
  let state = seed
  const random = () => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0
    return state / 2 ** 32
  }
  const source = new Source('in.js', text)
  const trees = [true, false].map((locations) => parse(text.replace(/^\ufeff#!/, ' //'), { locations }))
  let results = 0
  for (let run = 0; run < runs; run++) {
    const plain = randomCalls(trees[run % 2], text, random)
    const calls = moves ? withMoves(plain, trees[run % 2], random) : plain
    const model = new Model(text, calls)
    const editor = edited(source, calls)
    const label = JSON.stringify(calls, (_, value) =>
      value?.type ? `${value.type} ${value.start}-${value.end}` : value,
    )
    try {
      model.all()
    } catch (error) {
      if (!(error instanceof Cycle || error instanceof Miscount)) throw error
      // A cycle through a cut writes that cut twice before it is seen to be one.
      const message = error instanceof Cycle ? /itself|twice/ : /code would be lost|never written|twice|itself/
      expect(() => editor.toString(), label).toThrow(RangeError)
      expect(() => editor.toString(), label).toThrow(message)
      continue
    }
    if (model.lost().length > 0) {
      expect(() => editor.toString(), label).toThrow(/an edit would be lost/)
      continue
    }
    const result = editor.print()
    const cells = withSemicolons(model, result)
    expect(result.code, label).toBe(cells.map((cell) => cell.character).join(''))
    expect(misplaced(cells, text, result), label).toEqual([])
    expect(miscounted(cells, text, model), label).toEqual([])
    expect(editor.toString(), label).toBe(result.code)
    const sink = new SourceMapSink()
    new Writer({ sink: new TeeSink(sink, new RangeSink()) }).append(editor.slice())
    expect(sink.toJSON(), label).toEqual(result.map)
    expect(edited(source, shuffled(calls, model, random)).print(), label).toEqual(result)
    // A slice that is written before any whole result has a plan of only its own edits.
    const node = calls.findLast((call) => call.node)?.node
    if (node) expect(sliceOrCycle(edited(source, calls), node), label).toEqual(sliceOrCycle(editor, node))
    results++
  }
  return results
}

const PROGRAM = `'use strict'
import { a, b as c } from 'a'
if (a) f()
else
\tg?.(\`x\${a}\${c}
  y\`)
function 𠮷({ p, q = 1 }) {
    return p + q * a.b.c + '😀' // é
}
x`

export const TEXTS = {
  'no semicolons': PROGRAM,
  semicolons: `${PROGRAM.replace('f()', 'f();')};\n`,
  'CR LF': PROGRAM.replaceAll('\n', '\r\n'),
  'U+2028': PROGRAM.replaceAll('\n', '\u2028'),
  'a byte order mark': `\ufeff${PROGRAM}`,
  'a hashbang': `#!/usr/bin/env node\n${PROGRAM}`,
  'both, and one statement': '\ufeff#!node\r\nf()',
  'one name': 'a',
  nothing: '',
}
