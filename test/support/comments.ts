// Judges printed comments by parsing the code again.

import { parse as parseWithBabel } from '@babel/parser'
import { tsPlugin } from '@sveltejs/acorn-typescript'
import { parse as parseWithTypescript } from '@typescript-eslint/typescript-estree'
import { Parser } from 'acorn'
import jsx from 'acorn-jsx'
import { Source } from 'mapwright'
import { print } from 'mapwright/estree'
import { parseSync } from 'oxc-parser'
import { decode } from './oracles.js'
import { readFixture } from './trees.js'
import { difference, tryParse } from './typed-trees.js'

const ACORN = {
  js: Parser.extend(jsx()),
  ts: Parser.extend(tsPlugin()),
  tsx: Parser.extend(tsPlugin({ jsx: true })),
}

const oxc = (preserveParens) => (text, extension) => {
  const { program, comments, errors } = parseSync(`in.${extension === 'js' ? 'jsx' : extension}`, text, {
    preserveParens,
  })
  if (errors.length > 0) throw new SyntaxError(errors[0].message)
  return { tree: program, comments }
}

/** Each takes a text and one of `js`, `ts` and `tsx`. */
export const READERS = {
  oxc: oxc(false),
  'oxc with parentheses': oxc(true),
  acorn(text, extension = 'js') {
    const as = (sourceType) => {
      const comments = []
      const options = { ecmaVersion: 'latest', sourceType, locations: true, onComment: comments }
      return { tree: ACORN[extension].parse(text, { ...options, allowReturnOutsideFunction: true }), comments }
    }
    return tryParse(as, 'module', extension) ?? as('script')
  },
  'typescript-estree'(text, extension) {
    const options = { filePath: `in.${extension}`, jsx: extension !== 'ts', range: true, loc: true, comment: true }
    const { comments, ...tree } = parseWithTypescript(text, options)
    return { tree, comments }
  },
}

/** Its nodes carry the comments too. */
export function readWithBabel(text) {
  const plugins = [['estree', { classFeatures: true }], 'jsx']
  const { program, comments } = parseWithBabel(text, { sourceType: 'unambiguous', plugins })
  return { tree: program, comments }
}

export function withComments(text, options = {}, { tree, comments } = READERS.acorn(text)) {
  return print(tree, { source: new Source('in.js', text), comments, ...options }).code
}

const LINE_END = /\r\n|[\n\r\u2028\u2029]/g
const LEAF = /^(Identifier|PrivateIdentifier|Literal|TemplateElement|JSXIdentifier|JSXText|Super|This.*|TS.*Keyword)$/

const startOf = (node) => node.start ?? node.range[0]
const endOf = (node) => node.end ?? node.range[1]
const lineStarts = (text) => [0, ...Array.from(text.matchAll(LINE_END), (match) => match.index + match[0].length)]

/** Where a name or literal stands. A node's span may take in decorators, or a template's delimiters. */
function placeOf(leaf, text) {
  const decorator = leaf.decorators?.at(-1)
  if (!decorator || endOf(decorator) <= startOf(leaf)) return startOf(leaf)
  const skipped = /(\s|\)|\/\/.*|\/\*[\s\S]*?\*\/)*/y
  skipped.lastIndex = endOf(decorator)
  return endOf(decorator) + skipped.exec(text)[0].length
}

/** For each comment: its text, the number of names and literals before it, and whether it ends a line of code. */
function describeComments(text, comments, places) {
  const unique = [...new Map(comments.map((comment) => [startOf(comment), comment])).values()]
  const sorted = unique.filter((each) => !text.startsWith('#!', startOf(each))).sort((a, b) => startOf(a) - startOf(b))
  let code = ''
  for (const each of sorted) {
    // Only the start of a comment of several lines stays, as it keeps the one before it from ending the line.
    const blank = text.slice(startOf(each), endOf(each)).replace(/./g, ' ')
    code += text.slice(code.length, startOf(each)) + (blank.includes('\n') ? `x${blank.slice(1)}` : blank)
  }
  code += text.slice(code.length)
  places.sort((a, b) => a - b)
  let leaves = 0
  return sorted.map((comment) => {
    const [start, end] = [startOf(comment), endOf(comment)]
    while (places[leaves] < start) leaves++
    const before = code.slice(code.lastIndexOf('\n', start) + 1, start)
    const endsCode = /\S/.test(before) && /^[ \t]*[\r\n]/.test(code.slice(end, end + 200))
    return { text: `${comment.type} ${comment.value.replace(/\n[ \t]*/g, '\n')}`, leaves, endsCode }
  })
}

/**
 * Prints `text` with its comments, and lists what is wrong: a changed tree, a node's start that is not exact, or a
 * comment that is lost, changed or moved. With `withText` false the printer is not given the text.
 */
export function commentFaults(text, extension, read, { parsed = read(text, extension), withText = true } = {}) {
  const source = withText ? new Source('in', text) : parsed.tree.loc && 'in'
  const { code, map } = print(parsed.tree, { source, comments: parsed.comments })
  const again = tryParse(read, code, extension)
  if (!again) return [`invalid: ${code.slice(0, 400)}`]

  const [from, to] = [lineStarts(text), lineStarts(code)]
  const mapped = new Map()
  for (const m of decode(map)) {
    mapped.set(to[m.generatedLine - 1] + m.generatedColumn, from[m.originalLine - 1] + m.originalColumn)
  }
  const inexact = new Map()
  const places = [[], []]
  const changed = difference(parsed.tree, again.tree, (before, after) => {
    const start = startOf(after)
    const isExact = mapped.get(start) === startOf(before) || /[\n\r\u2028\u2029]/.test(code[start])
    if (isExact || !inexact.has(start)) inexact.set(start, isExact ? undefined : after.type)
    if (!LEAF.test(before.type)) return
    places[0].push(placeOf(before, text))
    places[1].push(placeOf(after, code))
  })
  if (changed) return [`${changed} in ${code.slice(0, 400)}`]

  const faults = []
  for (const [start, type] of inexact) if (type && withText) faults.push(`${type} at ${code.slice(start, start + 40)}`)
  const wanted = describeComments(text, parsed.comments, places[0])
  const found = describeComments(code, again.comments, places[1])
  if (found.length !== wanted.length)
    return [`${wanted.length} comments became ${found.length} in ${text.slice(0, 400)}: ${code.slice(0, 400)}`]
  wanted.forEach((comment, index) => {
    const { text, leaves, endsCode } = found[index]
    if (text !== comment.text) faults.push(`${comment.text} became ${text}`)
    else if (leaves !== comment.leaves) faults.push(`${text} moved`)
    else if (withText && comment.endsCode && !endsCode) faults.push(`${text} ends no line of code`)
  })
  return faults.map((fault) => (code.length < 400 ? `${fault} in ${code}` : fault))
}

const KINDS = ['/*c*/', '// c\n', '/* c\n d */', '\n// c\n', '/*c*/\n', '\n/**\n * c\n */\n', '/*#__PURE__*/']

const linesOf = (name, extension) =>
  readFixture(name)
    .trimEnd()
    .split('\n')
    .map((line) => ({ text: line.replaceAll('⏎', '\n'), extension }))

export const SAMPLES = [
  ...linesOf('commented-javascript.txt', 'js'),
  ...linesOf('awkward-typescript.txt', 'ts'),
  ...linesOf('awkward-tsx.txt', 'tsx'),
]

/** An annotation in a gap that is not printed must go, as at the end of the line it would mark the next line's call. */
const LOSES_A_GAP = /with \{\}|\(new \w+\)!/

function isLoss(fault) {
  const [, before, after] = /^(\d+) comments became (\d+)/.exec(fault) ?? []
  return Number(after) < Number(before)
}

/** The offsets that may lie between two tokens. The parser has the last word. */
function gapsIn(text) {
  return [...Array.from(text.matchAll(/[\p{IDC}$#\\]+|\S/gu), ({ index }) => index), text.length]
}

/**
 * Puts a comment of each kind into each gap of each statement of the samples, or into a seeded choice of them. With
 * `crowd`, the next gaps get comments too, of any kind. Several that ended lines may then find too little code to end.
 */
export function gapFaults(read, { seed = 1, oneIn = 1, crowd = 0, samples = SAMPLES } = {}) {
  let state = seed
  const below = (limit) => {
    state = (state * 48271) % 2147483647
    return state % limit
  }
  const faults = []
  let count = 0
  for (const { text, extension } of statementsOf(samples, read)) {
    const gaps = gapsIn(text)
    for (const [index, gap] of gaps.entries()) {
      for (const kind of KINDS) {
        if (below(oneIn) > 0) continue
        let commented = text
        for (const at of gaps.slice(index, index + crowd).reverse()) {
          commented = `${commented.slice(0, at)} ${KINDS[below(KINDS.length)]}${commented.slice(at)}`
        }
        commented = commented.slice(0, gap) + kind + commented.slice(gap)
        const parsed = tryParse(read, commented, extension)
        if (!parsed?.comments.length) continue
        count++
        const found = commentFaults(commented, extension, read, { parsed })
        if (found.length === 0 || !survives(commented, extension, read, parsed.tree)) continue
        if (commented.includes('__PURE__') && LOSES_A_GAP.test(text) && isLoss(found[0])) continue
        faults.push(...found.filter((fault) => crowd === 0 || !fault.includes('ends no line')))
      }
    }
  }
  return { count, faults: faults.slice(0, 10) }
}

/** The samples that this parser reads, cut into statements. */
function statementsOf(samples, read) {
  return samples.flatMap(({ text, extension }) => {
    const ends = tryParse(read, text, extension)?.tree.body.map(endOf) ?? []
    return ends.map((end, index) => ({ text: text.slice(ends[index - 1] ?? 0, end), extension }))
  })
}

/** Each parser accepts some odd programs only as they were written. Those say nothing about comments. */
function survives(text, extension, read, tree) {
  const again = tryParse(read, print(tree, { source: new Source('in', text) }).code, extension)
  return again !== undefined && !difference(tree, again.tree)
}
