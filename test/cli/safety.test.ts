// What the command reads, publishes and replaces, on real folders.

import { spawn, spawnSync } from 'node:child_process'
import { once } from 'node:events'
import { chmodSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync, watch } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { MAIN, workspace } from '../support/command.js'
import { folderWith, runNode } from '../support/folders.js'

const LINK = '//# sourceMappingURL='
const isWindows = process.platform === 'win32'
const mapOf = (sources, mappings, more) => JSON.stringify({ version: 3, sources, names: [], mappings, ...more })
const modeOf = (cwd, name) => (statSync(join(cwd, name)).mode & 0o777).toString(8)
const contentsOf = (cwd) =>
  Object.fromEntries(readdirSync(cwd).map((name) => [name, readFileSync(join(cwd, name), 'utf8')]))

describe.skipIf(isWindows)('a map that names files of all kinds', () => {
  const MAPPED = ['src/a.ts', 'node_modules/.pnpm/b/b.ts', 'held.ts', '.env', '.git/config', '../notes.txt', 'link.ts']

  /** Runs the command in `app`, beside which lie other files. */
  function runInApp(...args) {
    const root = folderWith({
      'app/src/a.ts': 'OWN',
      'app/node_modules/.pnpm/b/b.ts': 'PACKAGE',
      'app/linked.js': `a\n${LINK}.env`,
      ...Object.fromEntries(
        ['app/.env', 'app/.git/config', 'app/unmapped.ts', 'notes.txt', 'app2/c.ts'].map((name) => [name, 'SECRET=1']),
      ),
    })
    const mapped = [...MAPPED, join(root, 'app2/c.ts')]
    const map = mapOf([...mapped, 'unmapped.ts'], `AAAA${';ACAA'.repeat(mapped.length - 1)}`, {
      sourcesContent: [null, null, 'HELD'],
    })
    symlinkSync('../notes.txt', join(root, 'app/link.ts'))
    const input = `${'a;\n'.repeat(mapped.length)}${LINK}data:application/json;base64,${btoa(map)}`
    return { root, ...runNode([MAIN, ...args], { cwd: join(root, 'app'), input }) }
  }

  test('print copies only the texts that the map held', () => {
    const { root } = runInApp('print', '-o', 'out.js')
    const { sources, sourcesContent } = JSON.parse(readFileSync(join(root, 'app/out.js.map'), 'utf8'))
    expect([sources, sourcesContent.filter(Boolean)]).toEqual([[...MAPPED, '../app2/c.ts'], ['HELD']])
  })

  test('view shows only the mapped and visible files of the working folder, and names the others', () => {
    const { status, stdout, stderr, root } = runInApp('view', '-')
    expect([status, stdout.match(/OWN|PACKAGE|HELD|SECRET/g)]).toEqual([0, ['OWN', 'PACKAGE', 'HELD']])
    expect(stdout).not.toContain(root)
    expect(stderr.replaceAll('mapwright: the page does not show ', '').trim().split('\n')).toEqual([
      '.env, as it is hidden',
      '.git/config, as it is hidden',
      '../notes.txt, as it is outside the working folder',
      'link.ts, as it is outside the working folder',
      '../app2/c.ts, as it is outside the working folder',
      'unmapped.ts, as nothing maps to it',
    ])
  })

  test.each(['check', 'view', 'print --map inline'])('%s does not quote a linked file that is no map', (command) => {
    const { status, stdout, stderr } = runInApp(...command.split(' '), 'linked.js')
    expect([status, stdout + stderr]).toEqual([1, expect.stringContaining('not a JSON object')])
    expect(stdout + stderr).not.toContain('SECRET')
  })
})

test.each(['view', 'print'])('%s writes over neither the map nor a source, mapped or not', (command) => {
  const files = {
    'a.js': `a\n${LINK}a.map`,
    'a.map': mapOf(['b.js', 'c.js?part=1'], 'AAAA', { sourcesContent: ['b', 'c'] }),
    'b.js': 'b',
    'c.js': 'c',
  }
  const { fails, cwd } = workspace(files)
  for (const name of ['a.map', 'b.js', './c.js']) fails(`${command} a.js -o ${name}`, 2, 'is an input')
  fails('view a.js -o a.js', 2, 'is an input')
  expect(contentsOf(cwd)).toEqual(files)
})

describe.skipIf(isWindows)('modes', () => {
  test.each([
    ['600', '600'],
    ['640', '640'],
    ['700', '600'],
  ])('what is made of a file with mode %s is no easier to read', (mode, expected) => {
    const { ok, cwd } = workspace({ 'a.js': 'a', 'old.js.map': '' })
    chmodSync(join(cwd, 'a.js'), mode)
    chmodSync(join(cwd, 'old.js.map'), '644')
    for (const args of ['print a.js -o a.js', 'print a.js -o old.js', 'view a.js -o a.html']) ok(args)
    expect(modeOf(cwd, 'a.js')).toBe(mode)
    for (const name of ['a.js.map', 'old.js', 'old.js.map', 'a.html']) expect(modeOf(cwd, name)).toBe(expected)
  })

  test('a replaced file keeps its mode', () => {
    const { ok, cwd } = workspace({ 'a.js': 'a', 'bin.js': '' })
    chmodSync(join(cwd, 'a.js'), '644')
    chmodSync(join(cwd, 'bin.js'), '775')
    ok('print a.js -o bin.js')
    expect(modeOf(cwd, 'bin.js')).toBe('775')
  })

  test.each(['out.js', 'out.js.map'])('a read-only %s is refused, and every file stays', (name) => {
    const files = { 'a.js': 'a', 'out.js': 'old', 'out.js.map': 'old' }
    const { fails, cwd } = workspace(files)
    chmodSync(join(cwd, name), '444')
    fails('print a.js -o out.js', 1, `cannot write ${name}: it is read-only`)
    expect(contentsOf(cwd)).toEqual(files)
  })
})

describe.skipIf(isWindows)('links', () => {
  test.each([
    ['a linked folder', 'src/a.js', 'dist/a.js'],
    ['a new folder in a linked one', 'src/a.js', 'dist/new/a.js'],
    ['a linked file', 'src/a.js', 'old.js'],
    ['a link to a file that is not there yet', 'src/a.js', 'new.js'],
    ['a linked input', 'input.js', 'out.js'],
  ])('with %s, Node and locate find the source', (_, input, output) => {
    const { ok, cwd } = workspace({ 'src/a.js': '\n\nthrow new Error()', 'deep/down/b.js': '' })
    const links = { dist: 'deep/down', 'old.js': 'deep/down/b.js', 'new.js': 'deep/c.js', 'input.js': 'src/a.js' }
    for (const [name, target] of Object.entries(links)) symlinkSync(target, join(cwd, name))
    ok(`print ${input} -o ${output}`)
    expect(runNode(['--enable-source-maps', output], { cwd }).stderr).toContain(`(${join(cwd, 'src/a.js')}:3:7)`)
    expect(ok(`locate ${output}:1:7`)).toMatch(/^src\/a.js:3:7\n/)
    expect(Object.keys(links).filter((name) => !lstatSync(join(cwd, name)).isSymbolicLink())).toEqual([])
  })

  test.each([`a\n${LINK}cli.js.map`, 'a'])('check finds the map of a link to %j', (code) => {
    const { ok, cwd } = workspace({ 'tool/cli.js': code, 'tool/cli.js.map': mapOf(['a.ts'], 'AAAA'), '.bin/other': '' })
    symlinkSync('../tool/cli.js', join(cwd, '.bin/tool'))
    expect(ok('check .bin/tool')).toBe('.bin/tool: 0 errors, 0 warnings\n')
  })
})

describe.skipIf(isWindows)('many files', () => {
  function inputs(count, more = {}) {
    const names = Array.from({ length: count }, (_, index) => `${index}.js`)
    const files = names.flatMap((name) => [
      [name, 'a'],
      [`out/${name}`, 'old'],
    ])
    const cwd = folderWith({ ...Object.fromEntries(files), ...more })
    return { cwd, out: join(cwd, 'out'), args: [MAIN, 'print', ...names, '-o', 'out'] }
  }
  const runUnder = (limit, { cwd, args }) =>
    spawnSync('/bin/sh', ['-c', `ulimit ${limit}; exec "$@"`, 'sh', process.execPath, ...args], {
      cwd,
      encoding: 'utf8',
    })

  test.each(['SIGINT', 'SIGTERM'])('%s in the middle of writing leaves the old files, and no draft', async (signal) => {
    const { cwd, out, args } = inputs(1000)
    const before = contentsOf(out)
    const child = spawn(process.execPath, args, { cwd })
    let changes = 0
    const watcher = watch(out, () => ++changes === 100 && child.kill(signal))
    const [, received] = await once(child, 'close')
    watcher.close()
    expect([received, contentsOf(out)]).toEqual([signal, before])
  })

  test('a disk that fills at the last file leaves all the old ones', () => {
    const space = inputs(3, { '2.js': 'total;\n'.repeat(3000) })
    const before = contentsOf(space.out)
    expect(runUnder('-f 2', space)).toMatchObject({ status: 1, stderr: expect.stringMatching(/out\/2.js.*EFBIG/) })
    expect(contentsOf(space.out)).toEqual(before)
  })

  test('more files than the system lets a process open are written', () => {
    const space = inputs(100)
    expect(runUnder('-n 64', space)).toMatchObject({ status: 0, stderr: '' })
    const texts = Object.values(contentsOf(space.out))
    expect([texts.length, texts.filter((text) => text.startsWith('a;')).length]).toEqual([200, 100])
  })
})
