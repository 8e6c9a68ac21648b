import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { readdirSync, symlinkSync, truncateSync } from 'node:fs'
import { join } from 'node:path'
import { generate } from 'astring'
import { transformSync } from 'esbuild'
import { expect, test } from 'vitest'
import { FORMS, MAIN, workspace } from '../support/command.js'
import { runNode } from '../support/folders.js'
import { find, originOf } from '../support/oracles.js'
import { essence, parse, readDependency } from '../support/trees.js'

const TEXT = '/* a\n b */\nconst é = `😀\n`\n  throw  new Error(é)\n'
const resultIn = ({ read }, name) => ({ code: read(name), map: JSON.parse(read(`${name}.map`)) })

test('writes the code and a map that Node follows, whatever the paths are', () => {
  const [input, output] = ['my src/é #1%41.cjs', "out put/it's #*.cjs"]
  const space = workspace({ [input]: `#!/usr/bin/env node\n${TEXT}` })
  space.ok(['print', input, '-o', output])
  expect(space.read(output)).toMatch(/^#!\/usr\/bin\/env node\n\/\* a/)
  expect(resultIn(space, output).map).toMatchObject({ file: "it's #*.cjs", sources: ['../my src/é %231%2541.cjs'] })
  expect(runNode(['--enable-source-maps', output], { cwd: space.cwd }).stderr).toContain(
    `${join(space.cwd, input)}:6:10`,
  )
  expect(space.ok(['locate', `${output}:6:7`])).toContain(`${input}:6:10`)
})

test("stands in for astring's command", () => {
  const tree = parse('if (a) { b }')
  const { ok } = workspace({ 'tree.json': JSON.stringify(tree) })
  const expected = generate(tree, { indent: '\t', lineEnd: '\r\n', startingIndentLevel: 1 })
  expect(ok(['print', '-i', '\t', '-l', '\r\n', '-s', '1'], JSON.stringify(tree))).toBe(expected)
  expect(ok('print tree.json tree.json --indent \\t --line-end \\r\\n --starting-indent-level 1')).toBe(
    expected + expected,
  )
})

test.each(['import a from "a"', 'with (a) return 010', '{}', ''])('reads %j from standard input', (text) => {
  expect(workspace().ok('print', text)).toBe(generate(parse(text, { allowReturnOutsideFunction: true })))
})

test('has flags for the map', () => {
  const space = workspace({ 'in.js': TEXT })
  const inline = JSON.parse(Buffer.from(space.ok('print in.js --map inline').match(/base64,(.*)\n$/)[1], 'base64'))
  expect(inline).toMatchObject({ sources: ['in.js'], sourcesContent: [TEXT] })
  space.ok('print in.js -o none.js --map none')
  space.ok('print in.js -o lean.js --detail writes --no-sources-content')
  expect(readdirSync(space.cwd)).toEqual(['in.js', 'lean.js', 'lean.js.map', 'none.js'])
  expect(space.read('none.js')).not.toContain('sourceMappingURL')
  const lean = resultIn(space, 'lean.js')
  expect(lean.map).not.toHaveProperty('sourcesContent')
  expect(originOf(lean, 'throw').source).toBe(null)
})

test('several inputs keep their paths in a folder', () => {
  const space = workspace({ 'src/a/index.js': 'a', 'src/b/index.js': 'b' })
  space.ok('print src/a/index.js src/b/index.js -o out/new')
  expect(resultIn(space, 'out/new/b/index.js').map.sources).toEqual(['../../../src/b/index.js'])
})

test('print loses no comment, repeats none and keeps the program', () => {
  const tricky =
    '// 1\n{ /* 2 */ } /* 3 */ { a /* 4 */ } f({ /* 5 */ }, { /* 6 */ a: /* 7 */ 1 /* 8 */ })\nswitch (a) { /* 9 */ case 1: /* 10 */ }\nclass A { /* 11 */ static { /* 12 */ } /* 13 */ } // 14'
  for (const text of [tricky, readDependency('jquery/dist/jquery.js'), '// only']) {
    const [before, after] = [text, workspace().ok('print', text)].map((each) => {
      const comments = []
      const tree = essence(parse(each, { onComment: comments }))
      return { tree, comments: comments.map(({ value }) => value.replace(/\s/g, '')).sort() }
    })
    expect(after).toEqual(before)
  }
  expect(workspace().ok('print', 'run(/*#__PURE__*/ f())')).toBe('run(/*#__PURE__*/ f());\n')
})

test('print leaves each comment where tools look for it, with an exact map', () => {
  const text = `#!/usr/bin/env node
//! MIT
import(/* webpackIgnore: true */ u);
g(); // eslint-disable-line
function f() {
  return ( // why
    a);
}
`
  const space = workspace({ 'in.js': text })
  expect(space.ok('print in.js')).toBe(text)
  expect(space.ok('print in.js -l \\r\\n')).toBe(text.replaceAll('\n', '\r\n'))
  space.ok('print in.js -o out.js')
  expect(originOf(resultIn(space, 'out.js'), 'a);')).toMatchObject(find(text, 'a);'))
})

test("a JSON tree's comments are the parser's array, or are attached to its nodes", () => {
  const { ok } = workspace()
  const [text, comments] = ['a; // 1\nf(/* 2 */ b);\n', []]
  expect(ok('print', JSON.stringify({ ...parse(text, { onComment: comments }), comments }))).toBe(text)
  const tree = { ...parse('a'), comments: [{ type: 'Line', value: " astring's command ignores this too" }] }
  tree.body[0].leadingComments = [{ type: 'Line', value: ' attached' }]
  expect(ok('print', JSON.stringify(tree))).toBe('// attached\na;\n')
})

test('print in place keeps the comments, unless --no-comments is given', () => {
  const text = '/*! MIT */\n// why\nrun(/*#__PURE__*/ f());\n'
  const { ok, read } = workspace({ 'a.js': text })
  ok('print a.js -o a.js --map none')
  expect([read('a.js'), ok('print a.js --comments')]).toEqual([text, text])
  expect(ok('print a.js --no-comments')).toBe('run(f());\n')
})

test("the old map's id and link are dropped", () => {
  const text = '// kept\na;\n//# debugId=85314830-023f-4cf1-a267-535f4e37bb17\n//# sourceMappingURL=gone.map\n'
  expect(workspace().ok('print', text)).toBe('// kept\na;\n')
})

test('a frame has the name of its own function', () => {
  const { ok, cwd } = workspace({
    'a.js': 'function each(fn) { fn() }\nfunction load() { throw new Error() }\neach(load)',
  })
  ok('print a.js -o b.js')
  expect(runNode(['--enable-source-maps', 'b.js'], { cwd }).stderr).toMatch(/at load \(.*a\.js:2:25\)\n\s+at each /)
})

test('a JSON tree with only offsets has no map, and says so', () => {
  const tree = (options) => JSON.stringify(parse('a + "start"', options))
  const space = workspace({ 'offsets.json': tree({ locations: false }), 'loc.json': tree({ locations: true }) })
  space.fails('print offsets.json -o a.js', 1, /offsets.json: .* only offsets.*--map none/)
  space.ok('print offsets.json -o a.js --map none')
  space.ok('print loc.json -o b.js')
  expect(originOf(resultIn(space, 'b.js'), '"start"')).toMatchObject({ source: 'loc.json', line: 1, column: 4 })
})

const TYPESCRIPT = 'type T = 1\n\nexport const twice = (x: number) => x * 2\n'
const step = transformSync(TYPESCRIPT, {
  loader: 'ts',
  sourcemap: true,
  sourcefile: '../../src/a.ts',
})
const linked = (url) => `${step.code}//# sourceMappingURL=${url}\n`

test.each([
  ['an external map', { 'lib/a.js': linked('maps/a%20b.map'), 'lib/maps/a b.map': step.map }],
  ['a map with a guard', { 'lib/a.js': linked('maps/a.map'), 'lib/maps/a.map': `)]}'\n${step.map}` }],
  ['an inline map', { 'lib/a.js': linked(`data:application/json;base64,${btoa(step.map.replace('../', ''))}`) }],
  [
    'a percent-encoded one',
    { 'lib/a.js': linked(`data:application/json,${encodeURIComponent(`\ufeff)]}'${step.map.replace('../', '')}`)}`) },
  ],
  ...Object.entries(FORMS).map(([name, save]) => [
    `files with ${name}`,
    { 'lib/a.js': save(linked('maps/a.map')), 'lib/maps/a.map': save(step.map) },
  ]),
])('follows %s', (_, files) => {
  const space = workspace({ ...files, 'src/a.ts': TYPESCRIPT })
  space.ok('print lib/a.js -o out/a.js')
  const result = resultIn(space, 'out/a.js')
  expect(result.map.sourcesContent).toEqual([TYPESCRIPT])
  expect(originOf(result, '2')).toMatchObject({ source: '../src/a.ts', ...find(TYPESCRIPT, '* ‸2') })
  expect(result.code.match(/sourceMappingURL/g)).toHaveLength(1)
})

test('a link in a string is not followed', () => {
  for (const text of ['a = "//# sourceMappingURL=gone.map";', 'a = `\n//# sourceMappingURL=gone.map\n`']) {
    expect(workspace().ok('print --map inline', text)).toContain('base64')
  }
})

test.each(Object.entries(FORMS))('code and trees with %s give what clean ones do', (_, save) => {
  const json = JSON.stringify(parse(TEXT, { locations: true }), null, 1)
  const [clean, saved] = [(text) => text, save].map((form) => {
    const space = workspace({ 'in.js': form(TEXT), 'tree.json': form(json) })
    space.ok('print in.js tree.json -o out --no-sources-content')
    return [resultIn(space, 'out/in.js'), resultIn(space, 'out/tree.js'), space.ok('print', form(TEXT))]
  })
  expect(saved).toEqual(clean)
})

test.each([
  ['print gone.js', 'cannot read gone.js: no such file'],
  ['print folder', 'cannot read folder: it is a folder'],
  ['print syntax.js', 'syntax.js:2:5: Unexpected token'],
  ['print latin.js', 'latin.js is not valid UTF-8'],
  ['print unmarked.js', 'UTF-16 with no byte order mark'],
  ['print cut.json', 'cut.json is not valid JSON'],
  ['print odd.json', 'odd.json is not valid JSON'],
  ['print list.json', 'list.json: this JSON is no ESTree node'],
  ['print alien.json', 'alien.json: unknown node type "Alien"'],
  ['print unlinked.js --map inline', 'unlinked.js:2:1: sourceMappingURL: cannot read gone.map'],
  ['print remote.js --map inline', 'neither a data URL nor a local file'],
  ['print badmap.js --map inline', 'list.json: cannot read the source map'],
  ['print huge.js', 'the limit of 256 MB'],
  ['print good.js -o good.js/out.js', 'cannot write good.js/out.js'],
])('%s is faulty input', (args, message) => {
  const space = workspace({
    'folder/file': '',
    'good.js': 'a',
    'syntax.js': 'import a from "a"\na + ;',
    'latin.js': Buffer.from('\n"\xe9"', 'latin1'),
    'unmarked.js': Buffer.from('a + b', 'utf16le'),
    'cut.json': '{\n "type":',
    'odd.json': '{\n "type": "Program",\n "a": oops, "and": "more of it"}',
    'list.json': '[]',
    'alien.json': '{ "type": "Alien" }',
    'unlinked.js': 'a\n//# sourceMappingURL=gone.map',
    'remote.js': 'a\n//# sourceMappingURL=https://example.invalid/a.map',
    'badmap.js': 'a\n//# sourceMappingURL=list.json',
    'huge.js': '',
  })
  truncateSync(join(space.cwd, 'huge.js'), 2 ** 28 + 1)
  space.fails(args, 1, message)
})

test.each([
  '',
  'paint',
  'print --colour',
  'print -o',
  'print --map file',
  'print --map all',
  'print --detail all',
  'print -s x',
  'print -i 4',
  'print -l crlf',
  'check',
  'view a.js b.js',
  'locate a.js',
  'locate a.js:1:0',
  'locate a.js:1:1 --columns bytes',
])('"%s" is wrong usage', (args) => {
  workspace().fails(args.split(' ').filter(Boolean), 2, '--help')
})

test('has --help and --version', () => {
  const { ok } = workspace()
  expect(ok('print --help')).toContain('mapwright locate')
  expect(ok('--version')).toMatch(/^\d+\.\d+\.\d+\n$/)
})

test('a failed run leaves existing output as it was', () => {
  const space = workspace({ 'a.js': 'a', 'b.js': '(', 'out/a.js': 'old', 'out/a.js.map/file': '' })
  space.fails('print a.js b.js -o out', 1, 'b.js:1:2')
  space.fails('print a.js -o out/a.js', 1, 'a.js.map: it is a folder')
  expect([space.read('out/a.js'), readdirSync(join(space.cwd, 'out'))]).toEqual(['old', ['a.js', 'a.js.map']])
})

test('an input is overwritten only if -o names it', () => {
  const space = workspace({ 'src/a.js': 'a', 'src/b.js': 'b', 'c.js.map': 'c' })
  symlinkSync('src', join(space.cwd, 'link'))
  for (const args of ['src/a.js -o src', 'src/a.js src/b.js -o link', 'c.js.map -o c.js'])
    space.fails(`print ${args}`, 2, 'is an input')
  expect(space.read('src/a.js')).toBe('a')
  space.ok('print src/a.js -o ./src/a.js')
  space.ok('print src/a.js -o ./src/a.js')
  expect(resultIn(space, 'src/a.js')).toMatchObject({
    code: expect.stringMatching(/^a;\n/),
    map: { sourcesContent: ['a'] },
  })
})

test('two results never go to one file', () => {
  const space = workspace({ 'a.js': 'a', 'a.js.map': 'b', 'a.json': JSON.stringify(parse('c', { locations: true })) })
  for (const other of ['a.js', 'a.json', 'a.js.map']) space.fails(`print a.js ${other} -o out`, 2, 'both be written')
})

test('a closed pipe is no crash', async () => {
  const { cwd } = workspace({ 'in.js': readDependency('three/build/three.core.js') })
  const child = spawn(process.execPath, [MAIN, 'print', 'in.js'], { cwd })
  const errors = []
  child.stderr.on('data', (chunk) => errors.push(`${chunk}`))
  child.stdout.once('data', () => child.stdout.destroy())
  expect([(await once(child, 'close'))[0], errors]).toEqual([0, []])
})

test.each(['none', 'inline'])('with --map %s, an unknown node type gets no advice that needs the library', (mode) => {
  const message = /stdin: unknown node type "Pipeline".*: the command prints only the node types of ESTree/
  workspace().fails(`print --map ${mode}`, 1, message, '{"type":"Pipeline"}')
})
