import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { parse } from 'acorn'
import { buildSync } from 'esbuild'
import fc from 'fast-check'
import { findMapComment } from 'mapwright'
import { expect, test } from 'vitest'
import { ROOT } from '../support/folders.js'

const LINK = '//# sourceMappingURL='
const BLOCK = '/*# sourceMappingURL=a.map */'
const JSON_TEXT = '{"sources":["é😀>>>???.ts"]}'
const base64 = (text, encoding = 'base64') => Buffer.from(text).toString(encoding)

test.each([
  ['a\n', `${LINK}a.map`, ''],
  ['a\r\n', `${LINK}a.map`, '\r\n\r\n'],
  ['a\r', `${LINK}a.map`, '\r'],
  ['\ufeff', `${LINK}a.map \t`, '\n'],
  ['a ', '//@  sourceMappingURL= a.map', '\u2028// end'],
  [`${LINK}old.map\n`, BLOCK, ' /* end */\n'],
  ['a{top:url( //host/a );width:calc(100%/3)}.w-1\\/2{}', BLOCK, ''],
  ['a{top:URL(data:image/*)}', BLOCK, ''],
  ["a = <p b={c} />, <p>it's `</p>; ", BLOCK, ''],
  ['a = <p>b</p>; ', BLOCK, ''],
  ['x = <p>src/*.js</p>\n', `${LINK}a.map`, '\n//# debugId=85314830\n'],
  ['x = <p>src/*.js</p>\n', `${LINK}a.map`, '\n \n'],
  ['x = <p>src/*.js</p>; ', BLOCK, ''],
  ['#!/bin/env `\na = `b`\n', BLOCK, ''],
])('after %j, the comment is %j', (before, comment, after) => {
  const [start, end] = [before.length, before.length + comment.length]
  expect(findMapComment(before + comment + after)).toStrictEqual({ start, end, url: 'a.map', map: undefined })
})

test.each(['', 'a', LINK, `${LINK}a.map\nb`, `${LINK}a.map\n${LINK}`, `a = '${BLOCK}'`, BLOCK.slice(0, -2)])(
  '%j has no comment',
  (text) => expect(findMapComment(text)).toBeUndefined(),
)

function byParser(text) {
  const comments = []
  const tokens = []
  parse(text, { ecmaVersion: 'latest', onComment: comments, onToken: tokens })
  const found = comments.findLast(({ value }) => value.startsWith('# sourceMappingURL='))
  return found?.start >= (tokens.at(-2)?.end ?? 0) ? [found.start, found.end] : undefined
}

test('it finds the comment that a parser finds', () => {
  const pieces = [
    ...['/`/', '/[/*]/', "/'/", '/\\//', '/"[\\]/]/'].flatMap((pattern) => [
      `a = ${pattern};`,
      `if (a(b)) ${pattern}.c;`,
      `{} ${pattern}.c;`,
      `a(...${pattern}.b, typeof ${pattern}, () => ${pattern});`,
    ]),
    ...['a', 'é', 'a.in', 'a++', '(a)', 'a[0]', '1.', '"a"', '`a`', '/a/'].map((left) => `${left} / b + '/\`';`),
    ...['"\\""', "'\\\r\n/*'", '"\u2028//"', `\`\n${LINK}in.map\n\``, `\`$\${{ a: \`\${'\`'}//\` }}\\\`/*\``].map(
      (literal) => `a = ${literal};`,
    ),
    ...['\n', '\r', ' ', '/* ` */', "// '\n", BLOCK, `${LINK}b.map\n`],
  ]
  const property = fc.property(fc.array(fc.constantFrom(...pieces)), fc.constantFrom('', BLOCK), (parts, last) => {
    const text = parts.join('') + last
    const found = findMapComment(text)
    expect(found && [found.start, found.end]).toEqual(byParser(text))
  })
  fc.assert(property, { seed: 21, numRuns: 3000 })
})

test.each(['acorn/dist/acorn.js', 'jquery/dist/jquery.min.js', 'lodash/lodash.min.js', 'astring/dist/astring.min.js'])(
  'it reads to the end of %s',
  (name) => {
    const text = `${readFileSync(join(ROOT, 'node_modules', name), 'utf8').replace(/\/\/# source.*/, '')};`
    expect(findMapComment(text + BLOCK).start).toBe(text.length)
    expect(findMapComment(`${text}\`\n${BLOCK}//\``)).toBeUndefined()
  },
)

test.each(['(/[', '`${', '"\\"', '/**/', 'url( '])('it reads a long run of %j', (piece) => {
  expect(findMapComment(`${piece.repeat(200_000)}\n${BLOCK}`).url).toBe('a.map')
})

test.each([
  `data:application/json;base64,${base64(JSON_TEXT)}`,
  `DATA:application/json;charset=UTF-8;BASE64,${base64(`\ufeff${JSON_TEXT}`)}`,
  `data:;base64,${base64(JSON_TEXT, 'base64url')}`,
  `data:text/json;base64,${encodeURIComponent(base64(JSON_TEXT))}`,
  `data:application/json;base64,${base64(Buffer.from(`\ufeff${JSON_TEXT}`, 'utf16le'))}`,
  `data:application/json,${encodeURIComponent(JSON_TEXT)}`,
  `data:application/json,${JSON_TEXT}`,
])('the map in %s is read', (url) => {
  expect(findMapComment(`a\n${LINK}${url}\n`)).toMatchObject({ url, map: JSON_TEXT })
})

test.each([
  ['data:application/json;base64', 'no comma'],
  ['data:application/json;base64,e30!', 'not valid base64'],
  ['data:application/json;base64,e30ab', 'not valid base64'],
  ['data:application/json;base64,e+l9', 'not valid UTF-8'],
  ['data:application/json,%7', 'percent escapes'],
])('%s is an error', (url, cause) => {
  expect(() => findMapComment(LINK + url)).toThrow(new RegExp(`data URL is malformed: .*${cause}`))
})

test('bytes in place of text are an error', () => {
  expect(() => findMapComment(Buffer.from('a'))).toThrow('text must be a string')
})

test('only a bundle that imports findMapComment holds it, and that needs nothing of Node', () => {
  const bundleOf = (names) => {
    const stdin = { contents: `export { ${names} } from 'mapwright'`, resolveDir: ROOT }
    return buildSync({ stdin, bundle: true, format: 'esm', platform: 'browser', write: false }).outputFiles[0].text
  }
  expect(bundleOf('findMapComment')).toMatch('data URL is malformed')
  expect(bundleOf('findMapComment')).not.toMatch(/\bBuffer\.|acorn/)
  expect(bundleOf('Writer, Editor, readFragment')).not.toMatch('data URL is malformed')
})
