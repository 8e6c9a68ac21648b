import { expect, test } from 'vitest'
import { FORMS, workspace } from '../support/command.js'

const SOURCE = '\n\tlet  total = 1\n'
const CODE = '// made\nlet total = 1;\n'
const mapOf = (mappings) =>
  JSON.stringify({ version: 3, sources: ['../src/in.js'], names: ['total'], mappings }, null, 1)
const GOOD = mapOf(';AACC,IAAKA')
const files = (more) => ({ 'src/in.js': SOURCE, 'out/a.js': CODE, 'out/a.js.map': GOOD, ...more })

test.each([['nothing odd', (text) => text], ...Object.entries(FORMS)])(
  'check, locate and view read files with %s',
  (_, save) => {
    const code = `${CODE}//# sourceMappingURL=m.map\n`
    const { ok, read } = workspace({
      'src/in.js': save(SOURCE),
      'out/a.js': save(code),
      'out/m.map': save(`)]}'\n${GOOD}`),
    })
    expect(ok('check out/a.js')).toBe('out/a.js: 0 errors, 0 warnings\n')
    expect(ok('locate out/a.js:2:6')).toBe('src/in.js:2:7\n2 | \tlet  total = 1\n  | \t     ^\n')
    ok('view out/a.js -o pages/a.html')
    expect(read('pages/a.html')).toContain('let  total = 1')
  },
)

test('a failed check has frames and exit code 1, and warnings alone pass', () => {
  const { run, ok } = workspace(files({ 'out/bad.map': mapOf(';gCACC'), 'out/odd.map': mapOf(';AACCA') }))
  expect(run('check out/a.js --map out/bad.map')).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(
      /^out\/a.js:2:33: error: .*\n2 \| let total = 1;\n {2}\| {15}\^\n\nout\/a.js: 1 error, 0 warnings\n$/,
    ),
  })
  expect(JSON.parse(ok('check out/a.js --map out/odd.map --json'))).toMatchObject([
    { severity: 'warning', code: 'name-mismatch', generated: { line: 2, column: 0 } },
  ])
})

test('a CSS file has its own comment and line ends', () => {
  const { ok } = workspace(files({ 'out/a.css': 'a{}\flet total\n/*# sourceMappingURL=a.js.map */' }))
  expect(ok('locate out/a.css:2:5')).toContain('src/in.js:2:7')
})

test('a frame of a long line is short, and has no control character', () => {
  const { ok } = workspace(files({ 'src/in.js': `\n\u001b${'x'.repeat(9000)}` }))
  expect(ok('locate out/a.js:2:1')).toMatch(/^.*\n2 \| \\u001bx{60}\n {2}\| {7}\^\n$/)
})

test.each([
  ['locate out/a.js:1:1', 'this position is unmapped'],
  ['locate out/a.js:9:1', 'the file ends at line 3'],
  ['locate out/a.js:2:99', 'the line ends at column 15'],
  ['check src/in.js', 'name one with --map'],
  ['view out/a.js:2:99', 'the line ends at column 15'],
  ['view out/a.js --map cut.map', /cut.map: .* not valid JSON/],
  ['check a.wasm', 'a.wasm is not valid UTF-8'],
  ['check empty.wasm', 'empty.wasm is not valid UTF-8'],
  ['check unmarked.js --map out/a.js.map', 'UTF-16 with no byte order mark'],
  ['check folder.js', 'it is no plain file'],
  ['view out/a.js --map bomb.map', 'too large'],
  ['locate out/a.js:1:1 --map bomb.map', 'too large'],
])('%s fails', (args, message) => {
  const bomb = { version: 3, sections: [{ offset: { line: 2 ** 31 - 1, column: 0 }, map: JSON.parse(GOOD) }] }
  const more = {
    'cut.map': GOOD.slice(0, 10),
    'a.wasm': Buffer.from('0061736d0100000001060160017f01ff', 'hex'),
    'empty.wasm': Buffer.from('0061736d01000000', 'hex'),
    'unmarked.js': Buffer.from(CODE, 'utf16le').swap16(),
    'bomb.map': JSON.stringify(bomb),
    'folder.js': '//# sourceMappingURL=src',
  }
  workspace(files(more)).fails(args, 1, message)
})

test('check --json reports a map that is no JSON as a problem', () => {
  const { status, stdout } = workspace(files({ 'out/a.js.map': '{' })).run('check out/a.js --json')
  expect([status, JSON.parse(stdout)]).toMatchObject([1, [{ severity: 'error', code: 'invalid-json' }]])
})

test('locate and view take a column in bytes, as Go gives it', () => {
  const line = 'f("é😀", total)'
  const map = JSON.stringify({ version: 3, sources: ['in'], names: [], mappings: 'AAAA,SACA,KACA' })
  const { ok, fails } = workspace({ 'a.go': `${line}\n`, 'a.go.map': map })
  const column = Buffer.from(line).indexOf('total') + 1
  expect(ok(`locate a.go:1:${column + 4} --columns utf8`)).toBe('in:2:1\n')
  expect(ok(`view a.go:1:${column} --columns utf8`)).toContain('"start":{"line":1,"column":9}')
  fails('locate a.go:1:20 --columns utf8', 1, 'the line ends at column 19')
})

test.each([
  ['\u001b', '\\u001b'],
  ['\u009b', '\\u009b'],
  ['\u202e', '\\u202e'],
])('%j in a source, a name or the code does not reach the terminal', (character, escaped) => {
  const [text, name] = [`"${character}" + a`, `n${character}`]
  const map = { version: 3, sources: [name], sourcesContent: [text], names: [name], mappings: 'MAAMA,AAAe' }
  const { run } = workspace({
    'a.js': text,
    'a.js.map': JSON.stringify(map),
    'b.js': `//# sourceMappingURL=${name}.map`,
  })
  for (const args of ['check a.js', 'check a.js --json', 'locate a.js:1:7', 'check b.js']) {
    const { stdout, stderr } = run(args)
    expect(stdout + stderr).toContain(escaped)
    expect(stdout + stderr).not.toContain(character)
  }
  expect(JSON.parse(run('check a.js --json').stdout)[0]).toMatchObject({ code: 'name-mismatch' })
})

test('a source that cannot be read is named, with the cause', () => {
  const { run } = workspace(files({ 'src/in.js': Buffer.from('\n"\xe9"', 'latin1') }))
  expect(run('locate out/a.js:2:1')).toMatchObject({
    status: 0,
    stdout: 'src/in.js:2:2\n',
    stderr: 'mapwright: src/in.js is not valid UTF-8\n',
  })
})
