// The two ways in which the README installs the package, by the real npm and outside the checkout. They need the registry.

import { execFileSync } from 'node:child_process'
import { cpSync, existsSync, readFileSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { expect, test } from 'vitest'
import { folderWith, ROOT, runNode } from '../support/folders.js'
import { manifest } from '../support/install.js'

const [, SAMPLE] = readFileSync(join(ROOT, 'README.md'), 'utf8').match(/^```js\n([\s\S]*?)^```$/m)

const run = (program, args, cwd, input) => execFileSync(program, args, { cwd, input, encoding: 'utf8', stdio: 'pipe' })

/** A copy of the files that git would publish, and so with no dist. */
function checkout() {
  const folder = folderWith()
  const names = run('git', ['ls-files', '-z', '--cached', '--others', '--exclude-standard'], ROOT).split('\0')
  for (const name of names) if (name && existsSync(join(ROOT, name))) cpSync(join(ROOT, name), join(folder, name))
  return folder
}

function tarball() {
  const folder = checkout()
  symlinkSync(join(ROOT, 'node_modules'), join(folder, 'node_modules'))
  run('npm', ['pack'], folder)
  return join(folder, `mapwright-${manifest.version}.tgz`)
}

function gitUrl() {
  const folder = checkout()
  const settings = ['-c', 'user.name=test', '-c', 'user.email=test@example.com', '-c', 'commit.gpgsign=false']
  for (const args of [['init'], ['add', '.'], ['commit', '-m', 'Test']]) run('git', [...settings, ...args], folder)
  return `git+${pathToFileURL(folder)}`
}

test.each([
  ['npm pack', tarball],
  ['a git URL', gitUrl],
])(
  "installed from %s, the README's first sample, each entry and the command run",
  (_, specifier) => {
    const entries = Object.keys(manifest.exports).filter((path) => !path.endsWith('.json'))
    const cwd = folderWith({
      'package.json': '{ "type": "module" }',
      'sample.js': SAMPLE,
      'entries.js': entries.map((path) => `import 'mapwright${path.slice(1)}'\n`).join(''),
    })
    run('npm', ['install', '--no-audit', '--no-fund', '--prefer-offline', specifier()], cwd)

    const { stdout, stderr } = runNode(['sample.js'], { cwd, env: {} })
    expect(stderr).toBe('')
    expect(stdout.trimEnd()).toBe(Array.from(SAMPLE.matchAll(/\/\/ → ?(.*)/g), ([, line]) => line).join('\n'))
    expect(runNode(['entries.js'], { cwd, env: {} })).toMatchObject({ status: 0, stderr: '' })
    expect(run(join(cwd, 'node_modules/.bin/mapwright'), ['print'], cwd, 'a')).toBe('a;\n')
  },
  // From a git URL, npm installs all the tools of the build first.
  600_000,
)
