// Makes dist: tsc compiles src into a temporary folder, and Rollup joins the modules, as each file costs time to import.

import { spawnSync } from 'node:child_process'
import { chmodSync, mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { bundle } from './bundle.js'
import { licences } from './copied-packages.js'
import { declarations } from './declarations.js'

const ROOT = fileURLToPath(new URL('..', import.meta.url))
const ENTRIES = ['index', 'astring/index', 'estree/index', 'inspect/index']
const COMMAND = 'cli/main'

function replaceDist(files) {
  const dist = join(ROOT, 'dist')
  rmSync(dist, { recursive: true, force: true })
  for (const [name, text] of files) {
    mkdirSync(dirname(join(dist, name)), { recursive: true })
    writeFileSync(join(dist, name), text)
  }
  chmodSync(join(dist, `${COMMAND}.js`), 0o755)
}

const compiled = realpathSync(mkdtempSync(join(tmpdir(), 'mapwright-build-')))
try {
  const tsc = ['node_modules/typescript7/bin/tsc', '--outDir', compiled]
  if (spawnSync(process.execPath, tsc, { cwd: ROOT, stdio: 'inherit' }).status !== 0) process.exitCode = 1
  else {
    replaceDist([
      ...(await bundle(compiled, ENTRIES, COMMAND)),
      ...declarations(compiled, ENTRIES),
      ['cjs/package.json', '{ "type": "commonjs", "sideEffects": false }\n'],
      ['LICENSES.txt', licences()],
    ])
  }
} finally {
  rmSync(compiled, { recursive: true, force: true })
}
