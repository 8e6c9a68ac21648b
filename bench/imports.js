// The time to import each entry and its peers, in a new process.

import { execFileSync } from 'node:child_process'
import { fileURLToPath } from 'node:url'
import { median, ratio, table, time } from './race.js'

const ROOT = fileURLToPath(new URL('..', import.meta.url))
const ROUNDS = 21

const OURS = ['mapwright', 'mapwright + mapwright/estree', 'mapwright/astring']
const PEERS = ['magic-string', 'astring + source-map-js', 'esrap + esrap/languages/ts', '@babel/generator']

function timeToImport(entries, cwd) {
  const imports = entries.split(' + ').map((name) => `import('${name}')`)
  const script = `const start = performance.now(); await Promise.all([${imports}]); console.log(performance.now() - start)`
  return Number.parseFloat(execFileSync(process.execPath, ['--input-type=module', '-e', script], { cwd, env: {} }))
}

export function imports() {
  const { BASELINE } = process.env
  const rows = [...OURS, ...PEERS].map((entries) => ({ entries, times: [], ratios: [] }))
  for (let round = 0; round < ROUNDS; round++) {
    for (const { entries, times, ratios } of rows) {
      const folders = BASELINE && OURS.includes(entries) ? [ROOT, BASELINE] : [ROOT]
      // Each build goes first in every other pair.
      if (round % 2) folders.reverse()
      const timeIn = new Map(folders.map((folder) => [folder, timeToImport(entries, folder)]))
      times.push(timeIn.get(ROOT))
      if (folders.length > 1) ratios.push(timeIn.get(BASELINE) / timeIn.get(ROOT))
    }
  }
  table(
    'Import',
    ['', 'time', "the baseline's over ours"],
    rows.map(({ entries, times, ratios }) => [
      entries,
      time(median(times)),
      ratios.length ? ratio(median(ratios)) : '',
    ]),
  )
}
