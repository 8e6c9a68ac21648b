// The command on large files, under a heap of 256 MB.

import { statSync } from 'node:fs'
import { join } from 'node:path'
import { transformSync } from 'esbuild'
import { expect, test } from 'vitest'
import { MAIN } from '../support/command.js'
import { folderWith, runNode } from '../support/folders.js'
import { readDependency } from '../support/trees.js'

const mapOf = (sources, mappings) => JSON.stringify({ version: 3, sources, names: [], mappings })

/** Runs locate, check and view. Returns the first line of locate's output, and the size of the page. */
function inspectInSmallHeap(files, position) {
  const cwd = folderWith(files)
  const [located] = [`locate a.js:${position}`, 'check a.js', 'view a.js -o a.html'].map((args) => {
    const { status, stdout, stderr } = runNode(['--max-old-space-size=256', MAIN, ...args.split(' ')], { cwd })
    expect({ args, status, stderr }).toEqual({ args, status: 0, stderr: '' })
    return stdout.split('\n')[0]
  })
  return { located, pageSize: statSync(join(cwd, 'a.html')).size }
}

test('400 sources that are parts of one file', () => {
  const text = 'é;\n'.repeat(2_000_000)
  const sources = Array.from({ length: 400 }, (_, part) => `one.js?part=${part}`)
  const files = { 'one.js': text, 'a.js': 'é;\n'.repeat(400), 'a.js.map': mapOf(sources, `AAAA${';ACCA'.repeat(399)}`) }
  const { located, pageSize } = inspectInSmallHeap(files, '400:1')
  expect(located).toBe('one.js?part=399:400:1')
  expect(pageSize).toBeLessThan(2 * text.length)
})

test('3 million segments', () => {
  const text = 'a+'.repeat(1_500_000)
  const files = { 'in.js': text, 'a.js': text, 'a.js.map': mapOf(['in.js'], `AAAA${',CAAC'.repeat(2_999_999)}`) }
  expect(inspectInSmallHeap(files, '1:2999999').located).toBe('in.js:1:2999999')
})

test('9 million lines', () => {
  const text = 'a\n'.repeat(9_000_000)
  const files = { 'in.js': text, 'a.js': text, 'a.js.map': mapOf(['in.js'], `AAAA${';AACA'.repeat(8_999_999)}`) }
  expect(inspectInSmallHeap(files, '9000000:1').located).toBe('in.js:9000000:1')
})

test('typescript.js, minified', () => {
  const text = readDependency('typescript/lib/typescript.js')
  const { code, map } = transformSync(text, { minify: true, sourcemap: true, sourcefile: 'typescript.js' })
  const [lines, originalLines] = [code, text].map((each) => each.slice(0, each.indexOf('"use strict"')).split('\n'))
  const { located } = inspectInSmallHeap(
    { 'a.js': code, 'a.js.map': map },
    `${lines.length}:${lines.at(-1).length + 1}`,
  )
  expect(located).toBe(`typescript.js:${originalLines.length}:${originalLines.at(-1).length + 1}`)
})
