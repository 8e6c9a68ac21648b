// The blank lines of the output, and the mapping at the start of each of its lines.

import { Source, SourceMapSink, Writer } from 'mapwright'
import { print, writeNode } from 'mapwright/estree'
import { describe, expect, test } from 'vitest'
import { READERS, SAMPLES, withComments } from '../support/comments.js'
import { decode, find, originOf } from '../support/oracles.js'
import { inexactStarts, nodesOf, readDependency, readFixture } from '../support/trees.js'
import { tryParse } from '../support/typed-trees.js'

describe('blankLines', () => {
  const spaced = (text, options = {}, parsed = READERS.oxc(text, 'ts')) =>
    withComments(text, { blankLines: true, ...options }, parsed)

  const TIDY = `// header

import a from 'a';

/** doc */
class A {
  b = 1;

  @d c() {
    x = {
      a: 1, // one

      // two

      // three
      b: 2,
      c: 3
    };

    switch (x) {
      case 1:
        a;

        b;

      // next
      case 2:
      case 3:
    }
    f(a,

      // why

      b);

    // last
  }
}
interface B {
  a: 1;

  b(): void;
}

enum C {
  a,

  b
}

// end
`

  test.each(['oxc', 'typescript-estree', 'acorn'])('leaves tidy code from %s as it is, at either detail', (parser) => {
    for (const detail of ['nodes', 'writes']) expect(spaced(TIDY, { detail }, READERS[parser](TIDY, 'ts'))).toBe(TIDY)
  })

  test.each(['\n', '\r\n'])('makes one of several, and none at the ends of a block, with %j', (lineEnd) => {
    const text = TIDY.replaceAll('\n\n', '\n \t\n\n')
      .replaceAll(/([{:])\n/g, '$1\n\n')
      .replaceAll(/\n( *\})/g, '\n\n$1')
    expect(spaced(`\n\n${text}\n\n`.replaceAll('\n', lineEnd), { lineEnd })).toBe(TIDY.replaceAll('\n', lineEnd))
  })

  test('is off by default, and does nothing without the text', () => {
    expect(withComments('a\n\nb')).toBe('a;\nb;\n')
    expect(spaced('a\n\nb', { source: undefined })).toBe('a;\nb;\n')
    expect(() => spaced('a', { blankLines: 1 })).toThrow('blankLines must be a boolean, but got 1')
  })

  test.each([
    ['a\n// c\n\nb', 'a;\n\nb;\n'],
    ['a\n\n// c\nb', 'a;\n\nb;\n'],
    ['a\n// c\nb', 'a;\nb;\n'],
    ['a\n/* c\n\n d */\nb', 'a;\nb;\n'],
    ['a\n\n;[b]', 'a;\n\n[b];\n'],
    ['a; b', 'a;\nb;\n'],
  ])('with no comments, %j', (text, code) => {
    expect(spaced(text, { comments: false })).toBe(code)
    expect(spaced(text, { comments: [] })).toBe(code)
  })

  test('in a changed tree, a blank line stays between what is left, or before its statement', () => {
    const changed = (text, change) => {
      const parsed = READERS.acorn(text)
      change(parsed.tree.body)
      return spaced(text, {}, parsed)
    }
    expect(changed('a\nb\n\nc\nd', (body) => body.splice(1, 2))).toBe('a;\n\nd;\n')
    expect(changed('a\n\nb', (body) => body.shift())).toBe('b;\n')
    expect(changed('a\n\nb', (body) => body.splice(1, 0, { type: 'DebuggerStatement' }))).toBe('a;\ndebugger;\n\nb;\n')
    expect(changed('z\na\n\nb', (body) => body.unshift(...body.splice(1, 1)))).toBe('a;\nz;\n\nb;\n')
  })

  test('in writeNode, a blank line has no indentation', () => {
    const source = new Source('in.js', '{ a\n\n b }')
    const writer = new Writer({ source, sink: new SourceMapSink(), indentLevel: 1 })
    writeNode(writer, READERS.acorn(source.text).tree.body[0], { blankLines: true })
    expect(writer.toString()).toBe('{\n    a;\n\n    b;\n  }')
  })

  test.each([true, false])('in real code, with comments %s, just the same statements stand apart', (hasComments) => {
    const text = readDependency('jquery/dist/jquery.js')
    const parsed = READERS.acorn(text)
    const options = { source: new Source('in.js', text), comments: hasComments && parsed.comments }
    const result = print(parsed.tree, { ...options, blankLines: true })
    const gapsIn = (code, { tree }) =>
      nodesOf(tree, ({ type }) => type !== 'ObjectPattern')
        .map((node) => [node.body, node.properties, node.cases, node.consequent].find(Array.isArray) ?? [])
        .flatMap((list) => list.slice(1).map((node, index) => code.slice(list[index].end, node.start)))
        .map((gap) => /\n\s*\n/.test(gap.replace(/\/\*[\s\S]*?\*\//g, 'c')))
    const expected = gapsIn(text, parsed)
    expect(expected.filter(Boolean).length).toBeGreaterThan(500)
    expect(gapsIn(result.code, READERS.acorn(result.code))).toEqual(expected)
    expect(result.code).not.toMatch(/\n\n\n|[{[(]\n\n|\n\n *[}\])]| \n/)
    expect(result.code.replace(/\n+/g, '\n')).toBe(print(parsed.tree, options).code.replace(/\n+/g, '\n'))
    expect(inexactStarts(parsed.tree, result)).toEqual([])
  })
})

describe('each line of code starts with a mapping', () => {
  /** The lines whose first character, outside comments, has no mapping at or before it. */
  function bareLines({ code, map }, comments) {
    const firstColumns = new Map()
    for (const m of decode(map).toReversed())
      if (m.source !== null) firstColumns.set(m.generatedLine, m.generatedColumn)
    let blanked = code
    for (const { start, end } of comments) {
      blanked = blanked.slice(0, start) + code.slice(start, end).replace(/./g, ' ') + blanked.slice(end)
    }
    return blanked
      .split('\n')
      .filter((line, index) => /\S/.test(line) && !(firstColumns.get(index + 1) <= line.search(/\S/)))
  }

  test.each([
    ['const never = () => [\n1 // one\n]', ']'],
    ['f(a // one\n  )', ')'],
    ['f(a /* one\n */  )', ')'],
    ['a // one\n  .b', '.'],
  ])('in %j, that of its own token', (text, snippet) => {
    const { tree, comments } = READERS.acorn(text)
    const result = print(tree, { source: new Source('in.js', text), comments })
    expect(originOf(result, snippet)).toMatchObject(find(text, snippet))
  })

  test.each([
    ['the text', (text) => new Source('in', text)],
    ['no text', () => 'in'],
  ])('wherever a comment ends a line, given %s', (_, sourceOf) => {
    const samples = [...SAMPLES, { text: `${readFixture('commented.txt')}x = \`\n\${a}\n\``, extension: 'js' }]
    let count = 0
    for (const { text, extension } of samples) {
      for (const { index } of [...text.matchAll(/[\w$]+|\S/g)].filter(() => count++ % 5 === 0)) {
        const commented = `${text.slice(0, index)}${index % 2 ? '// c\n' : '/*\n*/'}${text.slice(index)}`
        const parsed = tryParse(READERS.acorn, commented, extension)
        const result = parsed && print(parsed.tree, { source: sourceOf(commented), comments: parsed.comments })
        const again = result && tryParse(READERS.acorn, result.code, extension)
        if (again) expect(bareLines(result, again.comments), result.code).toEqual([])
      }
    }
    expect(count).toBeGreaterThan(5000)
  })
})
