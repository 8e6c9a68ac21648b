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
  expect(ok('locate out/a.js:2:1')).toMatch(/^.*\n2 \| \ufffdx{60}\n {2}\| {2}\^\n$/)
})

test.each([
  ['locate out/a.js:1:1', 'this position is unmapped'],
  ['locate out/a.js:9:1', 'the file ends at line 3'],
  ['locate out/a.js:2:99', 'the line ends at column 15'],
  ['check src/in.js', 'name one with --map'],
  ['check out/a.js --map cut.map', 'cut.map:2:9: not valid JSON'],
  ['check folder.js', 'it is no plain file'],
  ['view out/a.js --map bomb.map', 'too large'],
  ['locate out/a.js:1:1 --map bomb.map', 'too large'],
])('%s fails', (args, message) => {
  const bomb = { version: 3, sections: [{ offset: { line: 2 ** 31 - 1, column: 0 }, map: JSON.parse(GOOD) }] }
  const more = {
    'cut.map': GOOD.slice(0, 10),
    'bomb.map': JSON.stringify(bomb),
    'folder.js': '//# sourceMappingURL=src',
  }
  workspace(files(more)).fails(args, 1, message)
})

test('check --json reports a map that is no JSON as a problem', () => {
  const { status, stdout } = workspace(files({ 'out/a.js.map': '{' })).run('check out/a.js --json')
  expect([status, JSON.parse(stdout)]).toMatchObject([1, [{ severity: 'error', code: 'invalid-json' }]])
})

test('view never writes its page over the code or the map', () => {
  for (const name of ['out/a.js', 'out/a.js.map'])
    workspace(files()).fails(`view out/a.js -o ${name}`, 2, 'is an input')
})
