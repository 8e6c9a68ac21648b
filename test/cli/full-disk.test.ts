// A limit on the size of files stands in for a disk that fills part way.

import { spawnSync } from 'node:child_process'
import { existsSync, readdirSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import { MAIN, workspace } from '../support/command.js'

const FILES = {
  'in.js': 'total;\n'.repeat(3000),
  'in.js.map': JSON.stringify({ version: 3, sources: ['a'], sourcesContent: [''], mappings: 'AAAA;'.repeat(3000) }),
  // All but two bytes of what the limit allows.
  'out.js': 'x'.repeat(1022),
}

function inShell(args, limit = 'ulimit -f 2;') {
  const space = workspace(FILES)
  const script = `${limit} exec "$0" "$1" ${args}`
  const options = { cwd: space.cwd, encoding: 'utf8', env: { POSIXLY_CORRECT: '1' } }
  return { ...space, ...spawnSync('/bin/sh', ['-c', script, process.execPath, MAIN], options) }
}

describe.skipIf(process.platform === 'win32')('when the disk fills', () => {
  test.each([
    'print in.js',
    'print in.js in.js',
    'print in.js --map inline',
    'view in.js',
    'check in.js',
    'check in.js --json',
    'locate in.js:1:1',
    '--help',
    '--version',
  ])('%s fails, and gives the cause', (args) => {
    const { status, stderr } = inShell(`${args} >> out.js`)
    expect([status, stderr]).toEqual([1, 'mapwright: cannot write to standard output: EFBIG: file too large, write\n'])
  })

  test.each(['print in.js -o out.js', 'view in.js -o out.js'])('%s fails, and leaves the old file', (args) => {
    const { status, stderr, read, cwd } = inShell(args)
    expect([status, stderr]).toEqual([1, expect.stringMatching(/^mapwright: cannot write out.js: EFBIG/)])
    expect([read('out.js'), readdirSync(cwd).sort()]).toEqual([FILES['out.js'], Object.keys(FILES)])
  })

  test.runIf(existsSync('/dev/full'))('a device fails too', () => {
    const { status, stderr } = inShell('print in.js > /dev/full', '')
    expect([status, stderr]).toEqual([1, expect.stringMatching(/^mapwright: cannot write to standard output: ENOSPC/)])
  })

  test('with room, a file gets all of the output', () => {
    const { status, read } = inShell('print in.js in.js >> out.js', '')
    expect([status, read('out.js')]).toEqual([0, FILES['out.js'] + FILES['in.js'].repeat(2)])
  })
})
