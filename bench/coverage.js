// Runs real libraries as they are and transformed, and counts how much of their coverage comes through each map.

import { readFileSync } from 'node:fs'
import { generate as generateWithBabel } from '@babel/generator'
import { parse as parseWithBabel } from '@babel/parser'
import { generate } from 'astring'
import { print as printWithEsrap } from 'esrap'
import esrapLanguage from 'esrap/languages/ts'
import { walk } from 'estree-walker'
import MagicString from 'magic-string'
import { Editor, Source } from 'mapwright'
import { print } from 'mapwright/estree'
import { SourceMapGenerator } from 'source-map-js'
import { countsOf, linesOf, missedRanges, rangesOf } from './coverage-readers.js'
import { parseInput } from './inputs.js'
import { table } from './race.js'

const NAME = 'library.js'

const dependency = (path) => readFileSync(new URL(`../node_modules/${path}`, import.meta.url), 'utf8')

/** Each library's text, and a use that runs a part of it. */
const LIBRARIES = [
  [
    () => dependency('lodash/lodash.js'),
    (_) => {
      const people = _.times(20, (id) => ({ id, name: `Person ${id % 7}`, tags: [id % 2, [id % 3]] }))
      _(people).filter('id').sortBy(['name', 'id']).groupBy('name').mapValues(_.size).value()
      _.isEqual(_.cloneDeep(people), _.merge([], people, [{ tags: _.flattenDeep(_.map(people, 'tags')) }]))
      _.template('<%- a %> <% if (b) print(b) %>')({ a: _.camelCase('one two'), b: _.curry(_.add)(1)(2) })
    },
  ],
  [
    () => dependency('acorn/dist/acorn.js'),
    ({ parse }) => parse(dependency('astring/dist/astring.mjs'), { ecmaVersion: 'latest', sourceType: 'module' }),
  ],
]

const ENDS_IN_SEMICOLON = /^((Expression|Return|Throw|Break|Continue)Statement|VariableDeclaration)$/

/** A `;` goes after each statement of a list, and a call around each call that is an argument or a variable's value. */
function edit(text, { after, wrap }) {
  walk(parseInput(text), {
    leave(node, parent, field, index) {
      if (index != null && ENDS_IN_SEMICOLON.test(node.type)) after(node, ';')
      const isValue = field === 'arguments' || (field === 'init' && parent.type === 'VariableDeclarator')
      if (isValue && node.type === 'CallExpression') wrap(node, 'globalThis.passOn(', ')')
    },
  })
}

const withPrint = (hasComments) => (text) => {
  const comments = []
  const tree = parseInput(text, comments)
  return print(tree, { source: new Source(NAME, text), comments: hasComments && comments })
}

export const TRANSFORMS = {
  print: withPrint(false),
  'print, comments': withPrint(true),
  '@babel/generator': (text) =>
    generateWithBabel(parseWithBabel(text), { sourceMaps: true, sourceFileName: NAME }, text),
  esrap: (text) => printWithEsrap(parseInput(text), esrapLanguage(), { sourceMapSource: NAME, sourceMapContent: text }),
  'astring + source-map-js'(text) {
    const sourceMap = new SourceMapGenerator({ file: NAME })
    return { code: generate(parseInput(text), { sourceMap }), map: sourceMap.toJSON() }
  },
  Editor(text) {
    const editor = new Editor(new Source(NAME, text))
    edit(text, { after: editor.after.bind(editor), wrap: editor.wrap.bind(editor) })
    return editor.print()
  },
  "magic-string, 'boundary'"(text) {
    const magic = new MagicString(text)
    edit(text, {
      after: ({ end }, code) => magic.appendLeft(end, code),
      wrap: ({ start, end }, open, close) => magic.prependRight(start, open).appendLeft(end, close),
    })
    return { code: magic.toString(), map: magic.generateMap({ source: NAME, hires: 'boundary' }) }
  },
}

async function read(text, result, use) {
  const counts = countsOf(result.code, use)
  return { ranges: await rangesOf(NAME, text, result, counts), lines: await linesOf(NAME, text, result, counts) }
}

/** The number of Vitest's ranges and of c8's lines in all the libraries, and the share of each that is right. */
export async function rightShares(transform) {
  const total = { ranges: 0, lines: 0, wrongRanges: 0, wrongLines: 0 }
  globalThis.passOn = (value) => value
  for (const [textOf, use] of LIBRARIES) {
    const text = textOf()
    const wanted = await read(text, { code: text }, use)
    const found = await read(text, transform(text), use)
    total.ranges += wanted.ranges.length
    total.lines += wanted.lines.length
    total.wrongRanges += missedRanges(wanted.ranges, found.ranges).length
    total.wrongLines += wanted.lines.filter((isHit, index) => isHit !== found.lines[index]).length
  }
  delete globalThis.passOn
  return { ...total, ofRanges: 1 - total.wrongRanges / total.ranges, ofLines: 1 - total.wrongLines / total.lines }
}

export async function coverage() {
  const share = (part, whole) => `${(100 * part).toFixed(2)}% of ${whole}`
  const rows = []
  for (const [name, transform] of Object.entries(TRANSFORMS)) {
    const { ranges, lines, ofRanges, ofLines } = await rightShares(transform)
    rows.push([name, share(ofRanges, ranges), share(ofLines, lines)])
  }
  table("Coverage that is the source's", ['', "Vitest's ranges", "c8's lines"], rows)
}
