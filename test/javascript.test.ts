// The scanner that finds comments with no parser, against a parser.

import { readdirSync } from 'node:fs'
import { join } from 'node:path'
import { parseSync } from 'oxc-parser'
import { expect, test } from 'vitest'
import { findComments } from '../src/javascript/find-comments.js'
import { identifierAt, wordStart } from '../src/javascript/words.js'
import { ROOT } from './support/folders.js'
import { readDependency } from './support/trees.js'

function expectComments(name, text) {
  const { comments, errors } = parseSync(name, text)
  expect(errors).toEqual([])
  expect(findComments(text, name), name).toEqual(comments.map(({ start, end }) => ({ start, end })))
}

test.each([
  "a = <p b='/*' c={d /* one */}>it's //here ` {/* two */}</p> // three",
  'a = `/* ${`//${b /* one */}`} \\` //` /* two */',
  'if (a(")")) /[/*]/.test(b); c = d / e // one / f',
  'a = b</* one */c <// two\nd',
  'a = /b/ / c /* one */ / d',
  'let a: Array<b> = c! / d // one /',
])('%s', (text) => expectComments('in.tsx', text))

test('a cast in a .ts file opens no element, though a closing tag comes later', () => {
  expectComments('in.ts', 'a = <T>b /* one */\nf("</T>") // two </T>')
})

test.each(['a', 'é', '$_1', 'a𠮷é', '\\u0061b\\u{62}'])('the name %s ends where the parser says', (name) => {
  const text = `${name}\u00a0+ ${name}`
  const { left, right } = parseSync('in.js', text).program.body[0].expression
  expect(identifierAt(text, 0)).toBe(text.slice(0, left.end))
  if (!name.includes('\\')) expect(wordStart(text, text.length)).toBe(right.start)
})

test.each([
  ['@tanstack/react-router/src', '.tsx'],
  ['rxjs/src/internal/operators', '.ts'],
  ['jquery/dist', '.min.js'],
])('the files in %s', (folder, ending) => {
  const names = readdirSync(join(ROOT, 'node_modules', folder)).filter((name) => name.endsWith(ending))
  expect(names).not.toEqual([])
  for (const name of names) expectComments(name, readDependency(`${folder}/${name}`))
})
