// What holds only at the top or the end of a file, and the map of added code.

import { writeFileSync } from 'node:fs'
import { join as joinPath } from 'node:path'
import { transformSync } from 'esbuild'
import { code, Editor, join, print, readFragment, Source, Writer } from 'mapwright'
import { rollup } from 'rollup'
import { SourceMapConsumer } from 'source-map-js'
import { describe, expect, test } from 'vitest'
import { folderWith, runNode } from '../support/folders.js'
import { decode, find, originOf } from '../support/oracles.js'

const editorOf = (text, name = 'in.js') => new Editor(new Source(name, text))

function after(text, change) {
  const editor = editorOf(text)
  change(editor)
  return editor.toString()
}

describe('prepend', () => {
  test.each([
    "'use client'\n|/** The page. */\nrun()",
    '\ufeff#!node\r\n"use strict"; // why\r\n\'use server\'\r\n|run()',
    "'use strict';|run()",
    "'ngInject'\n'use strict'\n|++a",
    "// a licence\n'use client'\n/** @jsxImportSource preact */\n|\nrun()",
    '/// <reference types="a" />\n// @ts-nocheck\n|// why\nrun()',
    '@charset "utf-8";\n|a{}',
    '|/*! a licence */\nrun()',
    "|'use it'.length",
    "|'use it'\n  .length",
    "|run()\n'use strict'",
  ])('goes at the bar in %j', (marked) => {
    expect(after(marked.replace('|', ''), (editor) => editor.prepend('P;'))).toBe(marked.replace('|', 'P;'))
  })

  test.each(["'use client'", '// @ts-nocheck', "'use client' // why"])('starts a line after only %j', (text) => {
    expect(after(text, (editor) => [editor.prepend('a;'), editor.prepend('b;')])).toBe(`${text}\na;b;`)
  })

  test.each(['#!/usr/bin/env node\n', '// @ts-nocheck\n'])('puts %j above a directive', (value) => {
    expect(after("'use strict'\n", (editor) => editor.prepend(value))).toBe(`${value}'use strict'\n`)
  })

  test('stays outside a wrap of the whole file, and insert(0) stays above', () => {
    const text = "'use strict'\nrun()"
    expect(after(text, (e) => [e.prepend('P;'), e.wrap([0, 18], '{', '}')])).toBe(`P;{${text}}`)
    expect(after(text, (e) => [e.prepend('P;'), e.insert(0, 'I;'), e.after([0, 18], '!')])).toBe(
      "I;'use strict'\nP;run()!",
    )
  })

  test("leaves a pragma in force for esbuild's JSX", () => {
    const text = after('/** @jsxImportSource preact */\nx = <a/>', (editor) => editor.prepend('import "a"\n'))
    expect(text.indexOf('import "a"')).toBeGreaterThan(0)
    expect(transformSync(text, { loader: 'jsx', jsx: 'automatic' }).code).toContain('preact/jsx-runtime')
  })
})

describe('append', () => {
  test.each([
    ['a() // done', 'a() // done\nrun()'],
    ['a()\r\n// done', 'a()\r\n// done\r\nrun()'],
    ['#!node', '#!node\nrun()'],
    ['a() // done\n', 'a() // done\nrun()'],
    ['a("//");', 'a("//");run()'],
    ['a() /* // */', 'a() /* // */run()'],
    ['a()\n//# sourceMappingURL=a.map', 'a()\nrun()'],
  ])('to %j gives %j', (text, expected) => {
    for (const value of ['run()', code`run()`]) expect(after(text, (editor) => editor.append(value))).toBe(expected)
  })

  test('adds no line end before one, or for a second value', () => {
    expect(after('// a', (e) => [e.append('\nb'), e.append('c')])).toBe('// a\nbc')
    expect(after('// a', (e) => e.append(code`\nb`))).toBe('// a\nb')
  })

  test('a wrap of the file closes outside its last comment, and an insert goes on in it', () => {
    expect(after('a // b', (editor) => editor.wrap([0, 6], '{', '}'))).toBe('{a // b\n}')
    expect(after('a // b', (editor) => editor.insert(6, 'c'))).toBe('a // bc')
  })
})

describe('the comments that name the old map', () => {
  const INLINE = `//# sourceMappingURL=data:application/json;base64,${btoa('{"sourcesContent":["secret"]}')}`
  const MAP = { version: 3, sources: ['a'], names: [], mappings: 'AAAA' }

  test.each([
    [`a()\n${INLINE}\n//# debugId=1234\n`, 'a()\n\n\n'],
    [`a();${INLINE}\r\n// it's kept`, "a();\r\n// it's kept"],
    ['a{}/*# sourceMappingURL=a.map */', 'a{}'],
    [`a = \`\n${INLINE}\n\``, `a = \`\n${INLINE}\n\``],
  ])('%j becomes %j', (text, expected) => {
    const editor = editorOf(text)
    expect([editor.toString(), editor.hasChanged]).toEqual([expected, false])
    expect(print(editor.slice([0, text.length])).code).toBe(expected)
    expect(print(readFragment(text, MAP)).code).toBe(expected)
  })

  test('stay if an edit or a slice has them as its target', () => {
    const text = 'a\n//# sourceMappingURL=a.map'
    expect(after(text, (editor) => editor.replace([23, 24], 'b'))).toBe('a\n//# sourceMappingURL=b.map')
    expect(after(text, (editor) => editor.before([2, 28], '\n'))).toBe('a\n\n//# sourceMappingURL=a.map')
    expect(print(editorOf(text).slice([2, 28])).code).toBe(text.slice(2))
  })
})

describe('a header that would not be at the top', () => {
  const fragments = {
    slice: (text) => editorOf(text, 'b').slice(),
    readFragment(text) {
      const { code, map } = editorOf(text, 'b').print()
      return readFragment(code, map)
    },
    fork: (text) => (writer) => {
      const fork = writer.fork()
      fork.append(editorOf(text, 'b').slice())
      writer.append(fork)
    },
  }

  describe.each(Object.keys(fragments))('in a %s', (kind) => {
    test.each(['\ufeff', '#!node\n', '\ufeff#!node\r\n'])('%j is left out', (header) => {
      const text = `${header}second{third}`
      const result = print(join([editorOf('a{}').slice(), fragments[kind](text)]))
      expect(result.code).toBe('a{}second{third}')
      for (const word of ['second', 'third'])
        expect(originOf(result, word)).toMatchObject({ source: 'b', ...find(text, word) })
      expect(print(fragments[kind](text)).code).toBe(text)
    })
  })

  test("goes with the edits in it, and Rust's attribute is no hashbang", () => {
    const editor = editorOf('#!node\nb')
    editor.replace([2, 6], 'bun')
    editor.prepend('P')
    expect(print(['a', editor.slice()]).code).toBe('aPb')
    expect(print(['a', editorOf('#![no_std]\n').slice()]).code).toBe('a#![no_std]\n')
  })
})

test("new lines end as the file's first does, unless the writer was told otherwise", () => {
  const editor = editorOf('a\r\nb\n')
  editor.append(code`c\nd`)
  expect([editor.toString(), print(editor.slice()).code]).toEqual(['a\r\nb\nc\r\nd', 'a\r\nb\nc\r\nd'])
  expect(print(editor.slice(), { lineEnd: '\n' }).code).toBe('a\r\nb\nc\nd')
  const writer = new Writer()
  writer.append(editor.slice())
  expect(writer.lineEnd).toBe('\n')
})

describe('the map', () => {
  test.each(['n++;', 'n++;\n', code`n++;`])(
    "has a line's leftmost mapping on its code, after the insert %j",
    (value) => {
      const editor = editorOf('function f() {\n  run()\n}')
      editor.insert(17, value)
      const result = editor.print()
      const [first] = decode(result.map).filter(({ originalLine }) => originalLine === 2)
      expect({ line: first.generatedLine, column: first.generatedColumn }).toEqual(find(result.code, 'run'))
    },
  )

  test('has no segment for added lines that hold nothing else', () => {
    const editor = editorOf('a')
    editor.prepend('b()\nc()\n')
    expect(editor.print().map.mappings).toBe(';;AAAA;')
  })

  /** Where Rollup's map of a bundle has `word`, after a plugin has changed the one module. */
  async function throughRollup(text, change, word) {
    const transform = (input, id) => {
      const editor = editorOf(input, id)
      change(editor)
      return editor.print()
    }
    const plugins = [{ resolveId: (id) => id, load: () => text, transform }]
    const build = await rollup({ input: 'in.js', plugins, treeshake: false })
    const [{ code, map }] = (await build.generate({ sourcemap: true })).output
    return new SourceMapConsumer(map).originalPositionFor(find(code, word))
  }

  test.each(['count();', 'a();\ncount();', code`count();`])(
    "does not let Rollup give the insert %j to the user's code",
    async (value) => {
      for (const offset of [0, 7]) {
        const found = await throughRollup('one();\nrun();', (editor) => editor.insert(offset, value), 'count')
        expect(found.source).toBeNull()
      }
    },
  )

  test('has the edited source first, which is the only one that Rollup reads', async () => {
    const helper = new Source('helper.js', 'help();\n', { ignore: true })
    const found = await throughRollup('\n  run();', (editor) => editor.prepend(helper.span(0, 8)), 'run')
    expect(found).toMatchObject({ source: 'in.js', line: 2, column: 2 })
  })

  describe.each(['mjs', 'cjs'])('after a byte order mark, gives the frame in a .%s file', (extension) => {
    test.each([
      ['throw new Error()', 'new'],
      ['let a = {}; a.b.c()', 'c()'],
      ['let f = 1; [f(f)]', 'f(f'],
    ])('of %j', (program, token) => {
      const text = `\ufeff${program}`
      const editor = editorOf(text)
      editor.append('\n')
      const { code, map } = editor.print()
      const file = joinPath(folderWith({}), `out.${extension}`)
      writeFileSync(file, `${code}//# sourceMappingURL=${map.toUrl()}`)
      const { stderr } = runNode(['--enable-source-maps', file])
      expect(stderr.match(/at .*in\.js:(\d+:\d+)/)[1]).toBe(`1:${text.indexOf(token) + 1}`)
    })
  })
})
