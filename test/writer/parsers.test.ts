// Each line of the guide's table of parsers, run on that parser's own nodes.

import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { parser as lezer } from '@lezer/javascript'
import { CstParser, createToken, Lexer } from 'chevrotain'
import { RangeSink, Source, SourceMapSink, TeeSink, Writer } from 'mapwright'
import { fromMarkdown } from 'mdast-util-from-markdown'
import * as parse5 from 'parse5'
import peggy from 'peggy'
import postcss from 'postcss'
import ts from 'typescript'
import { describe, expect, test } from 'vitest'
import { Language, Parser } from 'web-tree-sitter'
import { ROOT } from '../support/folders.js'
import { find, originOf } from '../support/oracles.js'

const guide = readFileSync(join(ROOT, 'docs/guide.md'), 'utf8')
const table = guide.split('| parser | `locate` |')[1].split('\n\n')[0]
const LINES = Object.fromEntries([...table.matchAll(/^\| ([\w-]+)[^|]*\| `(.+?)` \|/gm)].map(([, ...row]) => row))

const words = peggy.generate(`
  list = _ items:(@word _)* { return items }
  word = [^ \\r\\n]+ { return { location: location() } }
  _ = [ \\r\\n]*`)

const Space = createToken({ name: 'Space', pattern: /\s+/, group: Lexer.SKIPPED })
const Word = createToken({ name: 'Word', pattern: /\S+/, line_breaks: false })

class Words extends CstParser {
  constructor() {
    super([Space, Word], { nodeLocationTracking: 'full' })
    this.RULE('list', () => this.MANY(() => this.CONSUME(Word)))
    this.performSelfAnalysis()
  }
}

function chevrotainList(text) {
  const parser = new Words()
  parser.input = new Lexer([Space, Word]).tokenize(text).tokens
  return parser.list()
}

/** `nodes` gives those whose texts are `texts`, and `unlocated` one that has no place. */
const PARSERS = {
  peggy: { text: '😀 a\r\n é😀 last', texts: ['😀', 'a', 'é😀', 'last'], nodes: (text) => words.parse(text) },
  chevrotain: {
    text: ' 😀 a\r\n é😀 last\r\n',
    texts: ['😀 a\r\n é😀 last', '😀', 'a', 'é😀', 'last'],
    nodes: (text) => [chevrotainList(text)].flatMap((list) => [list, ...list.children.Word]),
    unlocated: () => chevrotainList(''),
  },
  lezer: {
    text: '"😀";\r\nf("é😀",\r\n  last)',
    texts: ['"é😀"', 'last'],
    nodes(text) {
      const list = lezer.parse(text).topNode.lastChild.firstChild.getChild('ArgList')
      return [list.getChild('String'), list.getChild('VariableName')]
    },
  },
  unist: {
    text: '# 😀\r\n\r\n7. é😀 *last*\r\n',
    texts: ['7. é😀 *last*', 'é😀 ', '*last*'],
    nodes: (text) =>
      [fromMarkdown(text).children[1]].flatMap((list) => [list, ...list.children[0].children[0].children]),
    unlocated: () => ({ type: 'list', start: 7, children: [] }),
  },
  postcss: {
    text: '/* 😀 */\r\na { content: "é😀"; top: 0 }\r\n@import "😀";',
    texts: ['a { content: "é😀"; top: 0 }', 'content: "é😀";', 'top: 0', '@import "😀";'],
    nodes(text) {
      const [, rule, last] = postcss.parse(text).nodes
      return [rule, ...rule.nodes, last]
    },
    unlocated: () => postcss.decl({ prop: 'top', value: '0' }),
  },
  parse5: {
    text: '😀\r\n<p title="é😀">x😀\r\ny<b>last</b></p>',
    texts: ['<p title="é😀">x😀\r\ny<b>last</b></p>', 'x😀\r\ny', '<b>last</b>'],
    nodes(text) {
      const paragraph = parse5.parseFragment(text, { sourceCodeLocationInfo: true }).childNodes[1]
      return [paragraph, ...paragraph.childNodes]
    },
    unlocated: () => parse5.parse('a', { sourceCodeLocationInfo: true }).childNodes[0],
  },
  'tree-sitter': {
    text: '["😀",\r\n "é😀", {"last":\r\n1}]',
    texts: ['"😀"', '"é😀"', '{"last":\r\n1}'],
    async nodes(text) {
      await Parser.init()
      const json = await Language.load(join(ROOT, 'node_modules/tree-sitter-json/tree-sitter-json.wasm'))
      return new Parser().setLanguage(json).parse(text).rootNode.firstChild.namedChildren
    },
  },
  TypeScript: {
    text: '"😀";\r\nf("é😀", /* 😀 */\r\n  last)',
    texts: ['"é😀"', 'last'],
    nodes: (text) => [
      ...ts.createSourceFile('in.ts', text, ts.ScriptTarget.Latest, true).statements[1].expression.arguments,
    ],
    unlocated: () => ts.factory.createIdentifier('made'),
  },
}

/** Writes `<0>`, `<1>` and so on for the nodes. */
function generate(text, nodes, options) {
  const [map, ranges] = [new SourceMapSink(), new RangeSink()]
  const writer = new Writer({ sink: new TeeSink(map, ranges), source: new Source('in', text), ...options })
  for (const [index, node] of nodes.entries()) writer.write(`<${index}>`, node)
  const result = { code: writer.toString(), map: map.toJSON() }
  return nodes.map((_, index) => ({ ...originOf(result, `<${index}>`), text: ranges.ranges[index]?.span.text }))
}

const expected = (text, texts) => texts.map((each) => ({ ...find(text, each), source: 'in', name: null, text: each }))

test('the guide has a line for each parser', () => {
  expect(Object.keys(LINES)).toEqual(Object.keys(PARSERS))
})

describe.each(Object.entries(PARSERS))('%s', (name, { text, texts, nodes, unlocated }) => {
  const locate = new Function(`return ${LINES[name]}`)()

  test("the guide's line finds both ends of each node", async () => {
    expect(generate(text, await nodes(text), { locate, strict: true })).toEqual(expected(text, texts))
  })

  test('without it, a node is refused', async () => {
    const last = (await nodes(text)).at(-1)
    expect(() => generate(text, [last], {})).toThrow(/an origin must be located .*locate/)
  })

  if (!unlocated) return
  test('a node with no place is unmapped, or refused under strict', () => {
    expect(generate(text, [unlocated()], { locate })).toMatchObject([{ source: null, text: undefined }])
    expect(() => generate(text, [unlocated()], { locate, strict: true })).toThrow(/an origin must be located/)
  })
})

test.each([
  ['peggy', 'location'],
  ['unist', 'position'],
  ['postcss', 'source'],
])("%s's %s is read by its offsets when it is given as loc", (name, field) => {
  const { text, texts, nodes } = PARSERS[name]
  const origins = nodes(text).map((node) => ({ loc: node[field] }))
  expect(generate(text, origins)).toEqual(expected(text, texts))
  expect(origins.map((origin) => new Source('in', text).spanOf(origin).text)).toEqual(texts)
})

test("the start of mdast's list is not taken for an offset", () => {
  const text = '7. a\n\nmore text'
  const [list] = fromMarkdown(text).children
  expect(list.start).toBe(7)
  const locate = new Function(`return ${LINES.unist}`)()
  expect(generate(text, [list], { locate })).toEqual(expected(text, ['7. a']))
})

test.each(['unist', 'postcss'])('%s does not count a byte order mark, which Source.decode drops', (name) => {
  const { text, texts, nodes } = PARSERS[name]
  const locate = new Function(`return ${LINES[name]}`)()
  const decoded = Source.decode('in', Buffer.from(`\ufeff${text}`)).text
  expect(generate(decoded, nodes(`\ufeff${text}`), { locate })).toEqual(expected(text, texts))
})
