// Runs both sides of each row of the docs' tables for magic-string and SourceNode, word for word.

import { readFileSync } from 'node:fs'
import MagicString, { Bundle } from 'magic-string'
import { code, Editor, join, print, readFragment, reindent, Source } from 'mapwright'
import { SourceMapConsumer, SourceNode } from 'source-map-js'
import { describe, expect, test } from 'vitest'
import { decode } from '../support/oracles.js'

/** The code in the two cells of each row, in the first table under a heading. */
function rowsUnder(page, heading) {
  const text = readFileSync(new URL(`../../docs/${page}`, import.meta.url), 'utf8')
  const [table] = text.slice(text.indexOf(`\n## ${heading}\n`)).match(/(^\|.*\n)+/m)
  const cellsOf = (row) => row.slice(2, -2).split(' | ')
  return table
    .trim()
    .split('\n')
    .slice(2)
    .map((row) => cellsOf(row).map((cell) => cell.replace(/^(`+)(.*?) ?\1$/, '$2')))
}

function evaluate(cell, scope) {
  return new Function(...Object.keys(scope), cell.startsWith('for') ? cell : `return ${cell}`)(...Object.values(scope))
}

describe('from magic-string', () => {
  const rows = rowsUnder('editing.md', 'From magic-string')
  const original = 'let one = f(two,\n  `a\n b`)\n\nlast(one)\n'
  const common = { original, name: 'in.js', start: 12, end: 15, offset: 8, pattern: /one/g, exclude: [[19, 25]] }

  test('the table is found', () => expect(rows.length).toBeGreaterThan(20))

  test.each(rows)('%s is %s', (theirs, ours) => {
    const s = new MagicString(original)
    const editor = new Editor(new Source('in.js', original))
    const run = (values) => [
      evaluate(theirs, { ...common, ...values, s, Bundle }),
      evaluate(ours, { ...common, ...values, editor, print, reindent, join }),
    ]
    s.update(28, 32, 'end')
    editor.replace([28, 32], 'end')
    const [expected, found] = run({ text: 'A', open: '(', close: ')' })

    if (expected.mappings) {
      expect([found.sources, found.sourcesContent]).toEqual([expected.sources, expected.sourcesContent])
      // magic-string also maps blanks and the ends of lines, where no tool looks.
      const lines = s.toString().split('\n')
      const atTokens = (map) =>
        decode(map).filter(({ generatedLine, generatedColumn }) =>
          /\S/.test(lines[generatedLine - 1][generatedColumn] ?? ''),
        )
      expect(atTokens(found)).toEqual(atTokens(expected))
    } else if (expected !== s) expect(found).toBe(expected)
    else {
      // A second call shows the order, and a move of the code around shows what the text belongs to.
      if (!/remove|move/.test(theirs))
        run({ text: /update|overwrite/.test(theirs) ? 'A' : 'B', open: '[', close: ']', pattern: /let/g })
      if (!/offset/.test(theirs)) {
        s.move(12, 15, 0)
        editor.move([12, 15], 0)
      }
      expect(editor.toString()).toBe(s.toString())
      expect(editor.print().map.names).toEqual(s.generateMap().names)
    }
  })
})

test.each([
  [
    'text at the ends of an overwrite',
    (s) => s.prependRight(0, '<').overwrite(0, 1, 'x'),
    (e) => e.replace([0, 1], 'x'),
  ],
  [
    'text at the ends of a removal',
    (s) => s.prependRight(0, '<').appendLeft(1, '>').remove(0, 1),
    (e) => [e.wrap([0, 1], '<', '>'), e.remove([0, 1])],
  ],
  [
    'left and right at one offset',
    (s) => s.appendRight(1, 'R').appendLeft(1, 'L'),
    (e) => [e.before([1, 2], 'R'), e.after([0, 1], 'L')],
  ],
  [
    'pairs that go inside the earlier ones',
    (s) => s.appendRight(0, '(').prependLeft(2, ')').appendRight(0, '[').prependLeft(2, ']'),
    (e) => [e.wrap([0, 2], '[', ']'), e.wrap([0, 2], '(', ')')],
  ],
  [
    'prependRight after appendRight',
    (s) => s.appendRight(0, '2').prependRight(0, '1'),
    (e) => [e.before([0, 2], '1'), e.before([0, 2], '2')],
  ],
])("the docs' remedy for %s gives the text of magic-string", (_, theirs, ours) => {
  const editor = new Editor(new Source('in', 'ab'))
  ours(editor)
  expect(editor.toString()).toBe(theirs(new MagicString('ab')).toString())
})

describe('from SourceNode', () => {
  const rows = rowsUnder('guide.md', 'From SourceNode')
  const map = { version: 3, sources: ['lib.js'], names: [], mappings: 'AAAA,EAAI;AACJ' }
  const common = { line: 3, column: 4, file: 'in.js', name: 'n', chunk: '!', text: 'p q\nr', map }
  const source = new Source('in.js')

  function originsOf({ code, map }) {
    const reader = new SourceMapConsumer(map.toString())
    const origins = code
      .split('\n')
      .flatMap((text, index) =>
        [...text].map((_, column) => ({ ...reader.originalPositionFor({ line: index + 1, column }), name: null })),
      )
    const { file, names } = JSON.parse(map.toString())
    return { code, file, names, origins }
  }

  test('the table is found', () => expect(rows.length).toBeGreaterThan(6))

  test.each(rows)('%s is %s', (theirCell, ourCell) => {
    const theirScope = {
      ...common,
      SourceNode,
      SourceMapConsumer,
      chunks: ['a\nb', new SourceNode(9, 1, 'in.js', 'c'), 'd'],
    }
    const ourScope = {
      ...common,
      code,
      join,
      print,
      readFragment,
      source,
      chunks: ['a\nb', code.from(source.at(9, 1))`c`, 'd'],
    }
    theirScope.node = evaluate(rows[0][0], theirScope)
    ourScope.node = evaluate(rows[0][1], ourScope)
    const [theirs, ours] = [evaluate(theirCell, theirScope), evaluate(ourCell, ourScope)]

    if (typeof theirs === 'string') expect(ours).toBe(theirs)
    else if (theirs.code) expect(originsOf(ours)).toEqual(originsOf(theirs))
    else {
      const fragment = theirs === theirScope.node ? ourScope.node : ours
      expect(originsOf(print(fragment))).toEqual(originsOf(theirs.toStringWithSourceMap()))
    }
  })
})
