// The packed package, installed by hand beside only what it declares, so that no network is needed.

import { execFileSync } from 'node:child_process'
import { cpSync, mkdirSync, readFileSync, renameSync, symlinkSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { folderWith, ROOT } from './folders.js'

export const manifest = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'))

let tarball

/** The bytes of the tarball. */
export function pack() {
  if (tarball) return tarball
  // Packed from a copy with no scripts, as some versions of npm would rebuild dist under the other tests.
  const cwd = folderWith({ 'package.json': JSON.stringify({ ...manifest, scripts: {} }) })
  for (const name of [...manifest.files, 'README.md', 'LICENSE'])
    cpSync(join(ROOT, name), join(cwd, name), { recursive: true })
  execFileSync('npm', ['pack', '--silent', '--no-update-notifier'], { cwd })
  tarball = readFileSync(join(cwd, `mapwright-${manifest.version}.tgz`))
  return tarball
}

/** A project with these files, the package, and the packages named in `more`. */
export function install(files = {}, more = [], parent = undefined) {
  const cwd = folderWith({ 'package.json': '{}', ...files }, parent)
  execFileSync('tar', ['-xzf', '-'], { cwd, input: pack() })
  for (const name of [...Object.keys(manifest.dependencies), ...more]) {
    mkdirSync(dirname(join(cwd, 'node_modules', name)), { recursive: true })
    symlinkSync(join(ROOT, 'node_modules', name), join(cwd, 'node_modules', name))
  }
  renameSync(join(cwd, 'package'), join(cwd, 'node_modules/mapwright'))
  return cwd
}
