// An edit whose value is in no place of the result is an error, unless the rules let it go.

import { code, Editor, print, Source } from 'mapwright'
import { expect, test } from 'vitest'

const SUM = [4, 9]
const A = [4, 5]
const editorOf = () => new Editor(new Source('in.js', 'x = a + b;'))

function results(calls) {
  return [calls, calls.toReversed()].map((order) => {
    const editor = editorOf()
    for (const call of order) call(editor)
    return () => editor.toString()
  })
}

const INNER = {
  replace: (e) => e.replace(A, 'this.a'),
  wrap: (e) => e.wrap(A, '(', ')'),
  before: (e) => e.before(A, '-'),
  after: (e) => e.after(A, '!'),
  insert: (e) => e.insert(5, '!'),
}

test.each(Object.keys(INNER))('a %s inside replaced code is an error that shows both edits', (kind) => {
  for (const result of results([INNER[kind], (e) => e.replace(SUM, 'sum')])) {
    expect(result).toThrow(RangeError)
    expect(result).toThrow(/slice.*dropEdits.*\nthe lost edit.*in.js:1:[45] to 1:5[\s\S]*"sum", in.js:1:4 to 1:9/)
  }
  for (const result of results([INNER[kind], (e) => e.replace(SUM, 'sum', { dropEdits: true })])) {
    expect(result()).toBe('x = sum;')
  }
})

test.each(Object.keys(INNER))('a %s inside removed code goes with it, unless it is an insert', (kind) => {
  for (const result of results([INNER[kind], (e) => e.remove(SUM)])) {
    if (kind === 'insert') expect(result).toThrow(/inside code that is removed/)
    else expect(result()).toBe('x = ;')
  }
})

test('two different replacements of one target are an error', () => {
  for (const result of results([(e) => e.replace(A, 'p'), (e) => e.replace(A, 'q')])) {
    expect(result).toThrow(/its target is replaced again/)
  }
})

test.each([
  ['a string', () => 'p', 'x = p;'],
  ['a fragment', () => code`f(${'p'})`, 'x = f(p);'],
  ['an array with a slice', (e) => ['-', e.slice(A)], 'x = -a;'],
])('the same replacement by %s may be made twice', (_, makeValue, expected) => {
  const replace = (e) => e.replace(SUM, makeValue(e))
  expect(results([replace, replace])[0]()).toBe(expected)
})

test('a removal may be lost, and a replacement goes with its removed target', () => {
  expect(results([(e) => e.remove(A), (e) => e.replace(SUM, 'sum')])[0]()).toBe('x = sum;')
  expect(results([(e) => e.replace(SUM, 'sum'), (e) => e.remove(SUM)])[0]()).toBe('x = ;')
})

test('an edit counts as written if a slice was printed as a string, but not if it was made after that', () => {
  const editor = editorOf()
  editor.replace(A, 'this.a')
  editor.replace(SUM, `(${print(editor.slice(SUM)).code})`)
  expect(editor.toString()).toBe('x = (this.a + b);')
  editor.replace([8, 9], 'this.b')
  expect(() => editor.toString()).toThrow(/"this.b"/)
})

test('code that a slice brings out of removed code loses no edit in silence', () => {
  const editor = editorOf()
  editor.remove([0, 10])
  editor.append(editor.slice([2, 10]))
  editor.replace(SUM, 'sum')
  INNER.replace(editor)
  expect(() => editor.toString()).toThrow(/"this.a"/)
})

test.each([
  [(e) => e.replace(A, 'p', { dropEdit: true }), /no option "dropEdit"/],
  [(e) => e.replace(A, 'p', { dropEdits: 1 }), /dropEdits must be a boolean/],
  [(e) => e.insert(0, 'p', { last: true }), /no option "last"/],
  [(e) => e.wrap(A, '('), /each value of wrap must be given/],
  [(e) => e.replace(A, async () => {}), /synchronous/],
])('%s is refused, and leaves no edit', (call, message) => {
  const editor = editorOf()
  expect(() => call(editor)).toThrow(message)
  expect([editor.hasChanged, editor.toString()]).toEqual([false, 'x = a + b;'])
})
