import { execFileSync } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { realign, Source } from 'mapwright'
import { print } from 'mapwright/estree'
import { check } from 'mapwright/inspect'
import { format } from 'prettier'
import { describe, expect, test } from 'vitest'
import { folderWith, ROOT, runNode } from '../support/folders.js'
import { biome, copied, keptShares, readerOf } from '../support/formatters.js'
import { parse, readDependency } from '../support/trees.js'

const FORMATTERS = {
  Prettier: (code) => format(code, { parser: 'babel' }),
  'Prettier with other settings': (code) =>
    format(code, { parser: 'babel', singleQuote: true, printWidth: 50, endOfLine: 'crlf', semi: false, useTabs: true }),
  Biome: (code) => biome(code),
  'Biome with other settings': (code) =>
    biome(code, {
      formatter: { lineWidth: 200, lineEnding: 'crlf', indentStyle: 'space' },
      javascript: { formatter: { quoteStyle: 'single', semicolons: 'asNeeded', arrowParentheses: 'asNeeded' } },
    }),
}

const run = (program, args, input) => execFileSync(program, args, { input, encoding: 'utf8', maxBuffer: 2 ** 28 })

describe.each([
  ['lodash/lodash.js', true],
  ['jquery/dist/jquery.min.js', false],
  ['three/build/three.core.js', false],
  ['rollup/dist/es/shared/node-entry.js', true],
])('%s, printed (with comments: %s)', (name, withComments) => {
  test.each(Object.keys(FORMATTERS))('keeps its map through %s', async (formatter) => {
    const source = new Source(name, readDependency(name))
    const comments = []
    const tree = parse(source.text, { onComment: comments })
    const printed = print(tree, { source, comments: withComments && comments })
    const formatted = await FORMATTERS[formatter](printed.code)
    const result = realign(printed, formatted)
    const { identifiers, others, misses } = keptShares(printed, result)
    expect(identifiers, misses.slice(0, 20).join('\n')).toBeGreaterThanOrEqual(0.9999)
    expect(others, misses.slice(0, 20).join('\n')).toBeGreaterThanOrEqual(0.999)
    expect(result.map.mappings.length / printed.map.mappings.length).toBeLessThanOrEqual(1.25)
    expect(check(result.code, result.map).slice(0, 3)).toEqual([])
  })
})

/** Prints the offset of each node but for comments, and what it is. The imports come first, and then all else in order. */
const GO_NODES = `package main

import ("fmt"; "go/ast"; "go/parser"; "go/token"; "io"; "os"; "sort"; "unicode/utf16")

func main() {
	text, _ := io.ReadAll(os.Stdin)
	files := token.NewFileSet()
	file, err := parser.ParseFile(files, "in.go", text, 0)
	if err != nil { panic(err) }
	show := func(node ast.Node) {
		at := files.PositionFor(node.Pos(), false)
		before := []rune(string(text[at.Offset-at.Column+1 : at.Offset]))
		fmt.Printf("%T %d %d\\n", node, at.Line, len(utf16.Encode(before)))
	}
	sort.Slice(file.Imports, func(i, j int) bool { return file.Imports[i].Path.Value < file.Imports[j].Path.Value })
	for _, spec := range file.Imports { show(spec) }
	ast.Inspect(file, func(node ast.Node) bool {
		_, isImport := node.(*ast.ImportSpec)
		if node != nil && !isImport { show(node) }
		return !isImport
	})
}`

test.each(['net/http/server.go', 'go/parser/parser.go', 'unicode/tables.go'])(
  "each node of Go's %s, badly laid out, maps to itself through gofmt",
  (name) => {
    const text = readFileSync(join(run('go', ['env', 'GOROOT']).trim(), 'src', name), 'utf8')
      .replace(/(?<=^import \(\n)[^)]*/m, (lines) => `${lines.trim().split(/\n+/).reverse().join('\n')}\n`)
      .replace(/^\t+/gm, '')
      .replace(/ (:=|==|!=|\+) /g, '$1')
      .replace(/(?<=[ ({])0x([\da-f]+)\b/g, (_, digits) => `0X${digits}`)
    const formatted = run('gofmt', [], text)
    const program = join(folderWith({ 'nodes.go': GO_NODES }), 'nodes.go')
    const nodesOf = (code, read) =>
      run('go', ['run', program], code)
        .trim()
        .split('\n')
        .map((row) => row.split(' '))
        .map(([type, line, column]) => `${type} ${read({ line: Number(line), column: Number(column) })}`)
    const printed = copied(text)
    const { map } = realign(printed, formatted)
    const old = nodesOf(text, ({ line, column }) => `in:${line}:${column}`)
    expect(old.length).toBeGreaterThan(5000)
    expect(nodesOf(formatted, readerOf(map))).toEqual(old)
    expect(map.mappings.length / printed.map.mappings.length).toBeLessThanOrEqual(1.25)
  },
)

test("the example underlines Go's errors in the schema", () => {
  const { stdout } = runNode([join(ROOT, 'docs/examples/go-generator.js')], { cwd: folderWith() })
  expect(stdout).toContain(`6 |   Größe: { type: Meter, default: 1.50 }\n  | ${' '.repeat(17)}^\n`)
})

test('no word is paired by chance among two million that have only their spellings in common', () => {
  const [text, other] = [1, 2].map((seed) => {
    let state = seed
    const next = () => (state = (state * 48271) % 0x7fffffff)
    return Array.from({ length: 2e6 }, () => `w${next() % 50}`).join(' ')
  })
  expect(realign(copied(text), other).map.mappings).toBe('')
})
