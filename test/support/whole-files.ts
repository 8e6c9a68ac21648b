// What must hold for any file. The quick tests try it on small ones, and test/large on the rest.

import { Writable } from 'node:stream'
import * as astring from 'astring'
import { Source } from 'mapwright'
import { generate, print } from 'mapwright/astring'
import * as meriyah from 'meriyah'
import { parseAst } from 'rollup/parseAst'
import { expect } from 'vitest'
import { decode, splitLines } from './oracles.js'
import { inexactStarts, nodesOf, parse, parseWithComments } from './trees.js'

/**
 * Mappings on a word or operator that lead to other text. Only parentheses are ever added or dropped. A dropped `)`
 * that ends a range is mapped from the blank or punctuation that is printed next, and a `;` that a
 * `return` lacks from the end of that statement.
 */
export function mismatches(text, { code, map }) {
  const output = splitLines(code)
  const input = splitLines(text)
  const token = (line, column) => /^[\w$]+|^./.exec(line.slice(column, column + 40))?.[0]
  return decode(map).filter((m) => {
    const written = token(output[m.generatedLine - 1], m.generatedColumn)
    const original = token(input[m.originalLine - 1], m.originalColumn)
    const isDropped = original === ')' && /^[ ,;\]]$/.test(written)
    const isAdded =
      written === ';' && /\breturn\b|^\s*[)\]}`]/.test(output[m.generatedLine - 1]) && !/^[\w$]/.test(original ?? '')
    return written !== original && written !== '(' && original !== '(' && !isDropped && !isAdded
  })
}

export function expectExactMap(original, lineEnd) {
  const text = original.replace(/\r?\n/g, lineEnd)
  const tree = parse(text)
  const result = print(tree, { source: new Source('in.js', text), lineEnd })
  expect(inexactStarts(tree, result).slice(0, 10)).toEqual([])
  expect(mismatches(text, result).slice(0, 10)).toEqual([])
}

export function expectOneMapFromAllParsers(original) {
  const text = `/* 😀 */ ${original}`
  const from = (tree) => print(tree, { source: new Source('in.js', text) })
  const expected = from(parse(text))
  expect(from(parse(text, { locations: false }))).toEqual(expected)
  expect(from(meriyah.parse(text, { sourceType: 'module', next: true, raw: true, loc: true }))).toEqual(expected)
  expect(from(meriyah.parse(text, { sourceType: 'module', next: true, raw: true, ranges: true }))).toEqual(expected)
  expect(from(parseAst(text))).toEqual(expected)
}

/** astring's text, less the blank that it puts into `//!`, `//#`, `//@` and `///`, which changes their meaning. */
function astringsText(tree, options) {
  if (!options?.comments) return astring.generate(tree, options)
  const MARK = '\0no blank\0'
  const marked = nodesOf(tree, (node) => node.type === 'Line' && /^[!#@/]/.test(node.value))
  for (const comment of marked) comment.value = MARK + comment.value
  const code = astring.generate(tree, options)
  for (const comment of marked) comment.value = comment.value.slice(MARK.length)
  return code.replaceAll(`// ${MARK}`, '//')
}

const OPTIONS = [
  { indent: '\t' },
  { lineEnd: '\r\n' },
  { startingIndentLevel: 2 },
  { comments: true },
  { expressionsPrecedence: { ...astring.EXPRESSIONS_PRECEDENCE, Identifier: 17 } },
]

/** With no option, with all at once, with each alone, and into a stream. */
export function expectAstringsText(text, alone = OPTIONS) {
  const tree = parseWithComments(text)
  for (const options of [undefined, Object.assign({}, ...OPTIONS), ...alone]) {
    expect(generate(tree, options) === astringsText(tree, options), JSON.stringify(options)).toBe(true)
  }
  const chunks = []
  const output = new Writable({
    write(chunk, _encoding, done) {
      chunks.push(chunk)
      done()
    },
  })
  expect(generate(tree, { output })).toBe(output)
  expect(Buffer.concat(chunks).toString() === astring.generate(tree)).toBe(true)
}
