// Random calls, against a model that goes one character at a time and has no positions of its own.

import fc from 'fast-check'
import { code, join, ListSink, RangeSink, Source, TeeSink, Writer } from 'mapwright'
import { State } from 'mapwright/astring'
import { expect, test } from 'vitest'
import { at, ECMASCRIPT, recount, splitLines } from '../support/oracles.js'
import { brief, node } from '../support/writers.js'

const source = new Source('in', 'ab +\r\n\n c.d\u2028e')
const isEnd = (character) => ECMASCRIPT.includes(character)
const ENCLOSING = 'enclosing'

const places = Array.from({ length: source.text.length + 1 }, (_, offset) => at(recount(source.text.slice(0, offset))))
const offsetOf = (position) => places.lastIndexOf(at(position))

/** The offsets of an origin in the source, if it has any. */
function extentOf(origin) {
  if (origin?.source) return [origin.start, origin.end]
  const start = origin?.loc ? offsetOf(origin.loc.start) : -1
  return start < 0 ? undefined : [start, Math.max(start, offsetOf(origin.loc.end))]
}

class Model {
  /** Each character, with the mapping that stands on it. */
  cells = []
  ranges = []
  waiting
  enclosing
  owesIndentation = false
  open = false

  constructor(indentation, isFork = false) {
    this.indentation = indentation
    this.isFork = isFork
  }

  get text() {
    return this.cells.map((cell) => cell.character).join('')
  }

  put(character, isIndentation = false) {
    if (this.owesIndentation && !isEnd(character)) {
      for (const space of this.indentation) this.cells.push({ character: space, isIndentation: true })
    }
    this.owesIndentation = false
    const cell = { character, isIndentation }
    this.cells.push(cell)
    if (isEnd(character)) {
      if (this.enclosing) this.waiting ??= ENCLOSING
    } else if (this.waiting && !isIndentation) {
      // What encloses a fork is not known until it is appended.
      const outermost = this.isFork ? ENCLOSING : 'none'
      const target = this.waiting === ENCLOSING ? (this.enclosing ?? outermost) : this.waiting
      if (target !== 'none' || this.open || this.isFork) cell.target = target
      this.open = target !== 'none'
      this.waiting = undefined
    }
  }

  mark(origin) {
    this.waiting = origin === null ? 'none' : origin.loc ? at(origin.loc.start) : ENCLOSING
  }

  /** Notes what `body` writes, less its leading indentation. */
  ranged(origin, body) {
    let start = this.cells.length
    body()
    while (this.cells[start]?.isIndentation) start++
    if (extentOf(origin)) this.ranges.push([start, this.cells.length, ...extentOf(origin), origin])
  }

  write(code, origin) {
    this.ranged(origin, () => this.putChunk(code, origin))
  }

  putChunk(code, origin) {
    if (origin) this.mark(origin)
    for (let i = 0; i < code.length; i++) {
      this.put(code[i])
      if (!origin?.loc || !isEnd(code[i])) continue
      const { start, end } = origin.loc
      const own = extentOf(origin) && source.text.slice(...extentOf(origin))
      const linesOf = (text) =>
        JSON.stringify(text.split(/\r\n|[\n\r\u2028\u2029]/).map((line) => line.replace(/^[ \t]+/, '')))
      const follows = own && linesOf(code) === linesOf(own) && recount(code).line - 1 === end.line - start.line
      this.waiting = follows ? `${start.line + recount(code.slice(0, i + 1)).line - 1}:0` : at(start)
      if (i === code.length - 1) this.waiting = this.enclosing && ENCLOSING
    }
  }

  newline() {
    this.put('\n')
    this.owesIndentation = true
  }

  indented(body) {
    this.indentedBy(`${this.indentation}  `, body)
  }

  indentedBy(indentation, body) {
    const outer = this.indentation
    this.indentation = indentation
    body()
    this.indentation = outer
  }

  within(origin, body) {
    const outer = this.enclosing
    this.mark(origin)
    if (this.waiting !== ENCLOSING) this.enclosing = this.waiting
    this.ranged(origin, body)
    this.enclosing = outer
    this.waiting = ENCLOSING
  }

  copy(span, detail) {
    this.ranged(span, () => this.putSpan(span, detail))
  }

  putSpan({ start, end }, detail) {
    const { text } = source
    for (let i = start; i < end; i++) {
      const startsToken = /\S/.test(text[i]) && !(/\w/.test(text[i]) && /\w/.test(text[i - 1] ?? ''))
      if (i === start || isEnd(text[i - 1]) || (detail === 'tokens' && startsToken))
        this.waiting = at(recount(text.slice(0, i)))
      this.put(text[i])
    }
    this.waiting = ENCLOSING
  }

  fork() {
    return new Model(this.indentation, true)
  }

  append(fork) {
    const { owesIndentation } = fork
    for (const { character, target, isIndentation } of [...fork.cells]) {
      if (target) this.waiting = target
      this.put(character, isIndentation)
    }
    this.waiting = ENCLOSING
    this.owesIndentation ||= owesIndentation
    const shift = this.cells.length - fork.cells.length
    for (const [start, end, ...rest] of fork.ranges) this.ranges.push([start + shift, end + shift, ...rest])
  }

  /** The indentation of a fragment that lands here. */
  get landing() {
    const [blanks] = splitLines(this.text)
      .at(-1)
      .match(/^[ \t]*/)
    return !this.owesIndentation && blanks.length > this.indentation.length ? blanks : this.indentation
  }

  /** Writes what `realValue` would make of the description. */
  value([kind, ...args], positions) {
    const each = (items, between = () => {}) => {
      for (const [index, item] of items.filter(([kind]) => kind !== 'skipped').entries()) {
        if (index > 0) between()
        this.value(item, positions)
      }
    }
    const base = this.landing
    const line = (margin, body) =>
      this.indentedBy(base + margin, () => {
        this.newline()
        body()
      })
    const [first, items] = args
    const bodies = {
      bare: () => each([items[0] ?? ['skipped']]),
      inline: () => each([['text', ' '], ...items, ['text', ';']]),
      block: () => {
        this.indentedBy(base, () => this.write('{'))
        line('\t', () => each(items))
        line('', () => this.write('}'))
      },
      hanging: () => {
        if (!this.owesIndentation) this.put(' ', true)
        this.indentedBy(`${base} `, () => each(items))
        line('', () => this.write('.'))
      },
    }
    if (kind === 'text') this.write(`${first}`)
    else if (kind === 'span') this.copy(first, 'tokens')
    else if (kind === 'array') each(first)
    else if (kind in bodies && first !== undefined) this.within(first, bodies[kind])
    else if (kind !== 'skipped') {
      if (kind in bodies) bodies[kind]()
      else if (kind === 'function') this.indentedBy(base, () => play(this, first, positions))
      else if (first === ', ') each(items, () => this.write(first))
      else {
        const separate = () => {
          this.write(',')
          this.newline()
          this.write(' ')
        }
        this.indentedBy(base, () => each(items, separate))
      }
      this.waiting = ENCLOSING
    }
  }
}

function realValue([kind, first, described], positions) {
  const all = (list) => list.map((item) => realValue(item, positions))
  if (kind === 'function') return (writer) => play(writer, first, positions)
  if (kind === 'array') return all(first)
  if (!described) return first
  const items = all(described)
  if (kind === 'join') return join(items, first)
  const tag = first === undefined ? code : code.from(first)
  if (kind === 'bare') return tag`${items[0]}`
  if (kind === 'inline') return tag` ${items};`
  if (kind === 'block') return tag`{\n\t${items}\n}`
  return tag`
   ${items}
  .
`
}

const text = fc.string({ unit: fc.constantFrom('a', ' ', '\n', '\r', '\u2028', 'é'), maxLength: 4 })
const located = fc
  .tuple(fc.oneof(fc.constantFrom(1, 3), fc.integer({ min: 1, max: 9 })), fc.nat(2))
  .map(([line, more]) => node(line, line, {}, line + more))
const origin = fc.oneof(located, located, fc.constant({}), fc.constant(null))
const span = fc.tuple(fc.nat(13), fc.nat(13)).map((ends) => source.span(Math.min(...ends), Math.max(...ends)))
const { calls } = fc.letrec((tie) => ({
  calls: fc.array(tie('call'), { maxLength: 7 }),
  call: fc.oneof(
    { maxDepth: 3, depthIdentifier: 'nesting' },
    fc.tuple(fc.constant('write'), text, origin),
    fc.tuple(fc.constant('write'), text),
    fc.tuple(fc.constant('mark'), origin),
    fc.tuple(fc.constant('newline')),
    fc.tuple(fc.constant('copy'), span, fc.constantFrom('tokens', 'lines')),
    fc.tuple(fc.constantFrom('within', 'indented'), origin, tie('calls')),
    fc.tuple(fc.constant('template'), span, tie('calls')),
    fc.tuple(fc.constant('fork'), tie('calls'), tie('calls'), tie('calls')),
    fc.tuple(fc.constant('fragment'), tie('fragment')),
  ),
  fragment: fc.oneof(
    fc.tuple(
      fc.constantFrom('bare', 'inline', 'block', 'hanging'),
      fc.option(origin, { nil: undefined }),
      tie('values'),
    ),
    fc.tuple(fc.constant('join'), fc.constantFrom(', ', ',\r\n '), tie('values')),
  ),
  values: fc.array(tie('value'), { maxLength: 4 }),
  value: fc.oneof(
    { maxDepth: 4, depthIdentifier: 'nesting' },
    fc.tuple(fc.constant('text'), fc.oneof(text, text, fc.nat(1))),
    fc.tuple(fc.constant('skipped'), fc.constantFrom(null, undefined, false)),
    fc.tuple(fc.constant('span'), span),
    fc.tuple(fc.constant('array'), tie('values')),
    fc.tuple(fc.constant('function'), tie('calls')),
    { arbitrary: tie('fragment'), weight: 3 },
  ),
}))

/** Makes the calls, and notes the position after each. */
function play(writer, list, positions) {
  for (const [name, ...args] of list) {
    const body = () => play(writer, args[1], positions)
    if (name === 'within') writer.within(args[0], body)
    else if (name === 'indented') writer.indented(body)
    else if (name === 'template' && writer instanceof Model) {
      writer.value(
        [
          'block',
          undefined,
          [
            ['span', args[0]],
            ['function', args[1]],
          ],
        ],
        positions,
      )
    } else if (name === 'template') writer.template`{\n\t${args[0]}${body}\n}`
    else if (name === 'fragment' && writer instanceof Model) writer.value(args[0], positions)
    else if (name === 'fragment') writer.append(realValue(args[0], positions))
    else if (name === 'fork') {
      const fork = writer.fork()
      play(fork, args[0], positions)
      body()
      play(fork, args[2], positions)
      writer.append(fork)
    } else writer[name](...args)
    const next = writer instanceof Model && writer.text + (writer.owesIndentation ? writer.indentation : '')
    positions.push(next === false ? `${at(writer)} ${writer.offset}` : `${at(recount(next))} ${next.length}`)
  }
}

test.each([Writer, State])('random calls on a %o agree with the model', (Kind) => {
  fc.assert(
    fc.property(calls, (list) => {
      const [sink, ranges] = [new ListSink(), new RangeSink()]
      const writer = new Kind({ sink: new TeeSink(sink, ranges), source })
      const model = new Model('')
      const [actual, expected] = [[], []]
      play(writer, list, actual)
      play(model, list, expected)
      expect(writer.toString()).toBe(model.text)
      expect(actual).toEqual(expected)
      const [sinkless, positions] = [new Kind(), []]
      play(sinkless, list, positions)
      expect([sinkless.toString(), positions]).toEqual([model.text, expected])
      const mappings = model.cells.flatMap(({ target }, i) =>
        target ? `${at(recount(model.text.slice(0, i)))} > ${target}` : [],
      )
      expect(brief(sink)).toEqual(mappings)
      expect(ranges.ranges.map(({ start, end, span, origin }) => [start, end, span.start, span.end, origin])).toEqual(
        model.ranges,
      )
      const rangeless = new ListSink()
      play(new Kind({ sink: rangeless, source }), list, [])
      expect(brief(rangeless)).toEqual(mappings)
    }),
    { seed: 2, numRuns: 1500 },
  )
})
