// `move`, `first` and `strict`, and the errors for what would change code in silence.

import { code, Editor, ListSink, print, Source, Writer } from 'mapwright'
import { describe, expect, test } from 'vitest'
import { lazyCopyOf } from '../support/lazy-nodes.js'
import { parse } from '../support/trees.js'
import { brief } from '../support/writers.js'

const plain = (text) => new Editor(new Source('in', text))
const strict = (text) => new Editor(new Source('in', text), { strict: true })

function expectRefused(call, Kind, message) {
  expect(call).toThrow(Kind)
  expect(call).toThrow(message)
}

test('an editor gives its source', () => {
  const source = new Source('in', 'a')
  expect(new Editor(source).source).toBe(source)
})

describe('move', () => {
  test('takes the edits in and on its target, and leaves inserts at its ends', () => {
    const editor = plain('a bc d')
    editor.move([2, 4], 6)
    editor.wrap([2, 4], '(', ')')
    for (const offset of [2, 3, 4]) editor.insert(offset, offset)
    expect(editor.toString()).toBe('a 24 d(b3c)')
  })

  test('by two passes leaves one declaration, where the last put it', () => {
    const editor = strict('f(); let a; g();')
    editor.move([5, 11], 16)
    editor.move([5, 11], 0)
    editor.move([5, 11], 0)
    expect(editor.toString()).toBe('let a;f();  g();')
  })

  test('of a statement and of its call are two moves', () => {
    const [statement] = parse('f()\n').body
    const editor = strict('f()\n')
    editor.wrap(statement, '{', '}')
    editor.move(statement.expression, 0)
    editor.move(statement, 4)
    expect(editor.toString()).toBe('f()\n{}')
  })

  test('to either end of its target, or of nothing, changes no text', () => {
    const editor = strict('abcd')
    editor.move([0, 1], 0)
    editor.move([1, 2], 2)
    editor.move([3, 3], 0)
    expect(editor.toString()).toBe('abcd')
  })

  test.each([
    [[0, 3], 1, RangeError, /cannot be moved to the offset 1, which is inside it/],
    [[0, 1], 4, RangeError, /offset in in/],
    [[0, 1], undefined, TypeError, /offset in in/],
    [0, 1, TypeError, /target must be/],
  ])('of %j to %j is refused at once', (target, offset, Kind, message) => {
    const editor = plain('abc')
    expectRefused(() => editor.move(target, offset), Kind, message)
    expect([editor.hasChanged, editor.toString()]).toEqual([false, 'abc'])
  })

  test.each([
    ['removed', (editor) => editor.remove([0, 4])],
    ['replaced', (editor) => editor.replace([0, 4], 'x')],
    ['moved into the target', (editor) => editor.move([0, 4], 6)],
  ])('into code that is %s is an error, until a later move mends it', (_, change) => {
    const editor = plain('imp\nmock')
    editor.move([4, 8], 3)
    change(editor)
    expectRefused(() => editor.toString(), RangeError, /moved code would be lost: the offset/)
    editor.move([4, 8], 8)
    expect(editor.toString()).toMatch(/mo.*ck/s)
  })

  test('into replaced code is no loss if a slice shows that code', () => {
    const editor = strict('a{}')
    editor.move([0, 1], 2)
    editor.replace([1, 3], code`f(${editor.slice([1, 3])})`)
    expect(editor.toString()).toBe('f({a})')
  })

  test('of 20,000 targets, each into the next, takes no stack', () => {
    const count = 20_000
    const editor = strict('()'.repeat(count))
    for (let at = 0; at < 2 * count - 2; at += 2) editor.move([at, at + 2], at + 3)
    expect(editor.toString() === '('.repeat(count) + ')'.repeat(count)).toBe(true)
  })
})

describe('first', () => {
  test('puts a value ahead of those so far, but below a hashbang and after what ends there', () => {
    const editor = plain('#!x\nab')
    editor.after([4, 5], '!')
    for (const [value, first] of [[1], [2, true], [3, false], [4, true]]) {
      editor.insert(5, value, { first })
      editor.prepend(value, { first })
    }
    expect(editor.toString()).toBe('#!x\n4213a!4213b')
  })

  test('stays below a hashbang that has no line end', () => {
    const editor = plain('#!x')
    for (const value of 'abc') editor.prepend(value, { first: true })
    expect(editor.toString()).toBe('#!x\ncba')
  })

  test('is a boolean in an object', () => {
    const editor = plain('a')
    expectRefused(() => editor.insert(0, 'x', true), TypeError, 'options must be an object')
    expectRefused(() => editor.prepend('x', { first: 1 }), TypeError, 'first must be a boolean')
    expect(editor.hasChanged).toBe(false)
  })
})

describe('an editor', () => {
  test.each([undefined, null, false])('refuses a replacement by %s, but not by the empty string', (value) => {
    const editor = plain('let a = DEBUG')
    expectRefused(() => editor.replace([8, 13], value), TypeError, /use remove.*but got/)
    expect(editor.hasChanged).toBe(false)
    editor.replace([8, 13], '')
    expect(editor.toString()).toBe('let a = ')
  })

  test('refuses a cut that two passes each insert', () => {
    const editor = plain('f(); let a;')
    for (const _ of [1, 2]) editor.insert(0, editor.cut([5, 11]))
    expectRefused(() => editor.toString(), RangeError, /a cut is written twice.*\nin:1:5 to 1:11/)
  })

  test('refuses a cut that is put in removed code, or nowhere', () => {
    for (const isPut of [true, false]) {
      const editor = plain('imp\nmock')
      const cut = editor.cut([4, 8])
      if (isPut) editor.insert(3, cut)
      editor.remove([0, 4])
      // A look at a part of the result places no cut.
      print(editor.slice([0, 8]))
      expectRefused(() => editor.print(), RangeError, /a cut is never written.*\nin:2:0 to 2:4/)
    }
  })

  test('takes a cut that was written to another file, with what was moved into it', () => {
    const [from, to] = [plain('a b []'), plain('x')]
    from.move([0, 1], 5)
    to.append(from.cut([4, 6]))
    expect([to.toString(), from.toString(), from.toString()]).toEqual(['x[a]', ' b ', ' b '])
  })

  test('does not count a cut twice because a function reads the text around it', () => {
    const editor = plain('a []')
    editor.insert(3, editor.cut([0, 1]))
    editor.replace([2, 4], (writer) => {
      writer.write(`${print(editor.slice([2, 4])).code.length}`)
      writer.append(editor.slice([2, 4]))
    })
    expect(editor.toString()).toBe(' 3[a]')
  })
})

describe('strict', () => {
  test('writes values as a strict writer does, and only its own', () => {
    const editor = strict('a')
    editor.append(code.from({})`b`)
    expect(() => editor.toString()).toThrow('an origin must be located')
    const writer = new Writer()
    writer.append(strict('a').slice())
    writer.write('b', {})
    expect(writer.toString()).toBe('ab')
  })

  test('is a boolean, and refuses an unknown option', () => {
    const source = new Source('in', 'a')
    expect(() => new Editor(source, { strict: 1 })).toThrow('strict must be a boolean')
    expect(() => new Editor(source, { strict: true, locat: null })).toThrow(/no option "locat"/)
  })
})

describe('a function as a value', () => {
  test.each([
    [() => 'x', /no code, as only what it writes is kept.*but got "x"/],
    [() => [code`x`], /no code/],
    [code`f(${() => 'x'})`, /no code/],
    [(writer) => writer.append(code`f(${() => 'x'})`), /no code/],
    [() => Promise.resolve(), /must be synchronous/],
  ])('is refused if it writes nothing and returns code or a promise: %#', (value, message) => {
    const editor = plain('let abc = 1')
    editor.replace([4, 7], value)
    expectRefused(() => editor.toString(), TypeError, message)
  })

  test('may return anything if it writes, and may write nothing', () => {
    const editor = plain('a')
    editor.append([(writer) => writer.write('b') ?? 'unused', () => {}, (writer) => writer, () => false, () => ''])
    expect(editor.toString()).toBe('ab')
  })

  test("maps another editor's slice by token in a writer of its own, and as it was asked in a fork", () => {
    const editor = plain('a')
    const sink = new ListSink()
    editor.append(() => new Writer({ sink }).append(plain('b + c').slice()))
    editor.toString()
    expect(brief(sink)).toEqual(['1:0 > 1:0', '1:2 > 1:2', '1:4 > 1:4'])

    const forking = plain('b + c')
    forking.replace([0, 5], (writer) => {
      const fork = writer.fork()
      fork.append(plain('b + c').slice())
      writer.append(fork)
    })
    expect(forking.print({ detail: 'lines' }).map.mappings).toBe('AAAA;')
  })

  test('can read the present text of its own target', () => {
    const editor = plain('a + b')
    editor.replace([4, 5], 'c')
    editor.replace([0, 5], (writer) => writer.write(print(editor.slice([0, 5])).code.toUpperCase()))
    expect(editor.toString()).toBe('A + C')
  })
})

test.each([true, false])('a lazy statement is outside its call, with enumerable getters: %s', (enumerable) => {
  for (const isCallFirst of [true, false]) {
    const editor = plain('if (a) f()')
    const statement = lazyCopyOf(parse('if (a) f()'), enumerable).body[0].consequent
    const calls = [() => editor.wrap(statement.expression, 'track(', ')'), () => editor.wrap(statement, '{ ', ' }')]
    for (const call of isCallFirst ? calls : calls.reverse()) call()
    expect(editor.toString()).toBe('if (a) { track(f()) }')
  }
})

test('random targets cross just where a comparison of each pair says that they may not', () => {
  let state = 7
  const random = (count) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0
    return Math.floor((state / 2 ** 32) * count)
  }
  const text = 'abcdefghijklmnop'
  let results = 0
  for (let run = 0; run < 3000; run++) {
    const editor = plain(text)
    const methods = [['wrap'], ['remove'], ['wrap', 'wrap', 'remove', 'remove', 'slice']][run % 3]
    const byKey = new Map()
    for (let count = random(7); count >= 0; count--) {
      const start = random(15)
      const end = start + 1 + random(Math.min(16 - start, 7))
      byKey.set(`${start} ${end}`, { start, end, method: methods[random(methods.length)] })
    }
    const edits = [...byKey.values()]
    for (const { start, end, method } of edits) editor[method]([start, end], '(', ')')
    const cross = (a, b) => a.start < b.start && b.start < a.end && a.end < b.end
    if (edits.some((a) => edits.some((b) => cross(a, b) && (a.method !== b.method || a.method === 'slice')))) {
      expect(() => editor.toString()).toThrow(/partly inside/)
      continue
    }
    const isRemoved = (from, to) =>
      edits.some((each) => each.method === 'remove' && each.start <= from && to <= each.end)
    const wraps = edits.filter(({ method, start, end }) => method === 'wrap' && !isRemoved(start, end))
    const expected = [...text].map((letter, at) => {
      const marks = (mark, test) => mark.repeat(wraps.filter(test).length)
      const kept = isRemoved(at, at + 1) ? '' : letter
      return marks('(', ({ start }) => start === at) + kept + marks(')', ({ end }) => end === at + 1)
    })
    expect(editor.toString()).toBe(expected.join(''))
    results++
  }
  expect(results).toBeGreaterThan(2000)
})
