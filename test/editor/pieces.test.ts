// An editor's kept text is not read for its line ends, and its strings stand between such pieces.

import { Editor, Source } from 'mapwright'
import { expect, test } from 'vitest'
import { BATCH, LONGEST_ROPE } from '../../src/writer/text-buffer.js'
import { find, originOf } from '../support/oracles.js'

const LENGTHS = [0, LONGEST_ROPE - 22, LONGEST_ROPE, LONGEST_ROPE + 1.5 * BATCH]
const LINE_ENDS = ['\n', '\r\n', '\r', '\u2028']
const CASES = LENGTHS.flatMap((length) => LINE_ENDS.map((lineEnd) => [length, lineEnd]))

test.each(CASES)('each line of a string maps, after %i kept characters and with %j', (length, lineEnd) => {
  const text = `first${lineEnd}${'k'.repeat(length)}${lineEnd}old${lineEnd}${lineEnd}kept`
  const source = new Source('in', text)
  const editor = new Editor(source)
  const start = text.indexOf('old')
  editor.replace([0, 5], 'top')
  editor.replace(source.span(start, start + 3, 'old'), `${lineEnd}one${lineEnd}${lineEnd}two`)
  editor.insert(start + 3, ` added${lineEnd}more`)
  const result = editor.print()
  const middle = `${lineEnd}one${lineEnd}${lineEnd}two added${lineEnd}more`
  expect(result.code).toBe(text.replace('first', 'top').replace('old', middle))
  expect(originOf(result, 'one')).toMatchObject({ ...find(text, 'old'), name: 'old' })
  expect(originOf(result, 'two')).toMatchObject({ ...find(text, 'old'), name: null })
  for (const inserted of ['added', 'more']) expect(originOf(result, inserted).source).toBeNull()
  expect(originOf(result, 'kept')).toMatchObject(find(text, 'kept'))
})
