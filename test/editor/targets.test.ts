// A target whose `loc` and offsets name different places is refused, and no parser's ordinary node is.

import { parse as babel } from '@babel/parser'
import { tsPlugin } from '@sveltejs/acorn-typescript'
import { parse as typescriptEstree } from '@typescript-eslint/typescript-estree'
import { Parser } from 'acorn'
import { Editor, print, Source } from 'mapwright'
import { parse as meriyah } from 'meriyah'
import { parseSync } from 'oxc-parser'
import { describe, expect, test } from 'vitest'
import { nodesOf, parse } from '../support/trees.js'

const PARSERS = {
  acorn: (text) => parse(text, { jsx: true, ranges: true }),
  'acorn-typescript': (text) =>
    Parser.extend(tsPlugin({ jsx: true })).parse(text, {
      ecmaVersion: 'latest',
      sourceType: 'module',
      locations: true,
    }),
  Babel: (text) => babel(text, { sourceType: 'module', plugins: ['jsx'] }),
  'Babel with estree': (text) => babel(text, { sourceType: 'module', plugins: ['jsx', 'estree'], ranges: true }),
  meriyah: (text) => meriyah(text, { module: true, jsx: true, loc: true, ranges: true }),
  oxc: (text) => parseSync('in.jsx', text, { range: true }).program,
  'typescript-estree': (text) => typescriptEstree(text, { jsx: true, loc: true, range: true }),
}

const PROGRAM = `import a from 'a' /* one
two */ // three
const t = \`x
\${a}
  y\`, s = 'p\\
q', 𠮷 = '😀'
f(<b c="d
e">
  text {t}
</b>, /r/g)
class C { #p = 1; static { s } }
`

const TEXTS = {
  LF: PROGRAM,
  'CR LF': PROGRAM.replaceAll('\n', '\r\n'),
  CR: PROGRAM.replaceAll('\n', '\r'),
  'U+2028': PROGRAM.replaceAll('\n', '\u2028'),
  'U+2028 and a form feed in a string': `'a\u2028b\fc'; g()\n${PROGRAM}`,
  'a byte order mark': `\ufeff${PROGRAM}`,
}

describe.each(Object.keys(PARSERS))('every node of %s is read at its offsets', (parser) => {
  test.each(Object.keys(TEXTS))('with %s', (name) => {
    const text = TEXTS[name]
    const nodes = nodesOf(PARSERS[parser](text), ({ type }) => type !== 'Program' && type !== 'File')
    expect(nodes.length).toBeGreaterThan(30)
    for (const lineTerminators of ['ecmascript', 'lsp', 'css']) {
      const source = new Source('in', text, { lineTerminators })
      for (const node of nodes) {
        const [start, end] = node.range ?? [node.start, node.end]
        expect(print(new Editor(source).slice(node)).code, node.type).toBe(text.slice(start, end))
      }
    }
  })
})

describe('loc and offsets that differ', () => {
  const script = 'let a = 1\nlet b = 2\nlet c = 3'
  const at = (line, column, more) => ({ line, column, ...more })

  function expectRefused(text, node, message) {
    const editor = new Editor(new Source('in', text))
    expect(() => editor.remove(node)).toThrow(TypeError)
    expect(() => editor.remove(node)).toThrow(message)
    expect(editor.hasChanged).toBe(false)
  }

  test('are refused for a tree that was parsed with startLine', () => {
    const [first, , last] = babel(script, { startLine: 2 }).program.body
    expectRefused(script, first, 'its loc is 2:0 to 2:9, but its offsets are 0 to 9 (1:0 to 1:9)')
    expectRefused(script, last, 'its loc is 4:0 to 4:9, but its offsets are 20 to 29 (3:0 to 3:9)')
  })

  test('are refused for offsets that were shifted into a larger file', () => {
    const { start, end, loc } = babel(script).program.body[1]
    const text = `<script>\n${script}</script>`
    expectRefused(text, { start: start + 9, end: end + 9, loc }, 'loc is 2:0 to 2:9, but its offsets are 19 to 28 (3:0')
    expectRefused(text, { range: [start + 9, end + 99], loc }, '19 to 118 (3:0 to outside the text)')
  })

  test('are refused if only the ends differ', () => {
    expectRefused(script, { ...parse(script).body[0], end: 19 }, '0 to 19 (1:0 to 2:9)')
  })

  test.each([
    [
      'columns from 1 beside offsets',
      { start: 10, end: 13, loc: { start: at(2, 1, { offset: 10 }), end: at(2, 4, { offset: 13 }) } },
    ],
    ["Svelte's", { start: 10, end: 13, loc: { start: at(2, 0, { character: 10 }), end: at(2, 3, { character: 13 }) } }],
    [
      'a range that was adjusted with loc',
      { start: 11, end: 12, range: [10, 13], loc: { start: at(2, 0), end: at(2, 3) } },
    ],
    ['a loc with no end', { start: 10, end: 13, loc: { start: at(2, 0) } }],
    ['a start that is no offset', { start: at(2, 0), loc: { start: at(2, 0), end: at(2, 3) } }],
  ])('are not those of %s', (_, node) => {
    const editor = new Editor(new Source('in', script))
    editor.replace(node, 'var')
    expect(editor.toString()).toBe('let a = 1\nvar b = 2\nlet c = 3')
  })
})
