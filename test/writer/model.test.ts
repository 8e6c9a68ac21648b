// Random calls, against a model that goes one character at a time and has no positions of its own.

import fc from 'fast-check'
import { ListSink, Source, Writer } from 'mapwright'
import { State } from 'mapwright/astring'
import { expect, test } from 'vitest'
import { at, ECMASCRIPT, recount } from '../support/oracles.js'
import { brief, node } from '../support/writers.js'

const source = new Source('in', 'ab +\r\n\n c.d\u2028e')
const isEnd = (character) => ECMASCRIPT.includes(character)
const ENCLOSING = 'enclosing'

class Model {
  /** Each character, with the mapping that stands on it. */
  cells = []
  waiting
  enclosing
  owesIndentation = false

  constructor(level, isFork = false) {
    this.level = level
    this.open = isFork
  }

  get text() {
    return this.cells.map((cell) => cell.character).join('')
  }

  put(character, isIndentation = false) {
    if (this.owesIndentation && !isEnd(character)) {
      for (const space of '  '.repeat(this.level)) this.cells.push({ character: space, isIndentation: true })
    }
    this.owesIndentation = false
    const cell = { character, isIndentation }
    this.cells.push(cell)
    if (isEnd(character)) {
      if (this.enclosing) this.waiting ??= ENCLOSING
    } else if (this.waiting && !isIndentation) {
      const target = this.waiting === ENCLOSING ? (this.enclosing ?? 'none') : this.waiting
      if (target !== 'none' || this.open) cell.target = target
      this.open = target !== 'none'
      this.waiting = undefined
    }
  }

  mark(origin) {
    this.waiting = origin === null ? 'none' : origin.loc ? at(origin.loc.start) : ENCLOSING
  }

  write(code, origin) {
    if (origin) this.mark(origin)
    for (let i = 0; i < code.length; i++) {
      this.put(code[i])
      if (!origin?.loc || !isEnd(code[i])) continue
      const { start, end } = origin.loc
      const follows = recount(code).line - 1 === end.line - start.line
      this.waiting = follows ? `${start.line + recount(code.slice(0, i + 1)).line - 1}:0` : at(start)
      if (i === code.length - 1) this.waiting = this.enclosing && ENCLOSING
    }
  }

  newline() {
    this.put('\n')
    this.owesIndentation = true
  }

  indented(body) {
    this.level++
    body()
    this.level--
  }

  within(origin, body) {
    const outer = this.enclosing
    this.mark(origin)
    if (this.waiting !== ENCLOSING) this.enclosing = this.waiting
    body()
    this.enclosing = outer
    this.waiting = ENCLOSING
  }

  copy({ start, end }, detail) {
    const { text } = source
    for (let i = start; i < end; i++) {
      const startsToken = /\S/.test(text[i]) && !(/\w/.test(text[i]) && /\w/.test(text[i - 1] ?? ''))
      if (i === start || isEnd(text[i - 1]) || (detail === 'tokens' && startsToken))
        this.waiting = at(recount(text.slice(0, i)))
      this.put(text[i])
    }
    this.waiting = ENCLOSING
  }

  template(_strings, span, body) {
    this.write('{')
    this.indented(() => {
      this.newline()
      this.copy(span, 'tokens')
      body()
    })
    this.newline()
    this.write('}')
  }

  fork() {
    return new Model(this.level, true)
  }

  append(fork) {
    const { owesIndentation } = fork
    for (const { character, target, isIndentation } of [...fork.cells]) {
      if (target) this.waiting = target
      this.put(character, isIndentation)
    }
    this.waiting = ENCLOSING
    this.owesIndentation ||= owesIndentation
  }
}

const text = fc.string({ unit: fc.constantFrom('a', ' ', '\n', '\r', '\u2028', 'é'), maxLength: 4 })
const located = fc
  .tuple(fc.integer({ min: 1, max: 9 }), fc.nat(2))
  .map(([line, more]) => node(line, line, {}, line + more))
const origin = fc.oneof(located, located, fc.constant({}), fc.constant(null))
const span = fc.tuple(fc.nat(13), fc.nat(13)).map((ends) => source.span(Math.min(...ends), Math.max(...ends)))
const { calls } = fc.letrec((tie) => ({
  calls: fc.array(tie('call'), { maxLength: 7 }),
  call: fc.oneof(
    { maxDepth: 3 },
    fc.tuple(fc.constant('write'), text, origin),
    fc.tuple(fc.constant('write'), text),
    fc.tuple(fc.constant('mark'), origin),
    fc.tuple(fc.constant('newline')),
    fc.tuple(fc.constant('copy'), span, fc.constantFrom('tokens', 'lines')),
    fc.tuple(fc.constantFrom('within', 'indented'), origin, tie('calls')),
    fc.tuple(fc.constant('template'), span, tie('calls')),
    fc.tuple(fc.constant('fork'), tie('calls'), tie('calls'), tie('calls')),
  ),
}))

/** Makes the calls, and notes the position after each. */
function play(writer, list, positions) {
  for (const [name, ...args] of list) {
    const body = () => play(writer, args[1], positions)
    if (name === 'within') writer.within(args[0], body)
    else if (name === 'indented') writer.indented(body)
    else if (name === 'template') writer.template`{\n  ${args[0]}${body}\n}`
    else if (name === 'fork') {
      const fork = writer.fork()
      play(fork, args[0], positions)
      body()
      play(fork, args[2], positions)
      writer.append(fork)
    } else writer[name](...args)
    const next = writer instanceof Model && writer.text + '  '.repeat(writer.owesIndentation ? writer.level : 0)
    positions.push(next === false ? `${at(writer)} ${writer.offset}` : `${at(recount(next))} ${next.length}`)
  }
}

test.each([Writer, State])('random calls on a %o agree with the model', (Kind) => {
  fc.assert(
    fc.property(calls, (list) => {
      const sink = new ListSink()
      const writer = new Kind({ sink, source })
      const model = new Model(0)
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
    }),
    { seed: 2, numRuns: 1500 },
  )
})
