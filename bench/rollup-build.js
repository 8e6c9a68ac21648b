// A whole Rollup build with source maps, in which a plugin parses each module and prints it again.

import { ask, median, ratio, table, time } from './race.js'
import { ENTRIES, PRINTERS } from './rollup-plugins.js'

const WORKER = new URL('rollup-worker.js', import.meta.url)
const ROUNDS = 5
const OURS = 'mapwright/estree'

export async function rollupBuild() {
  const printers = Object.keys(PRINTERS)
  for (const input of Object.keys(ENTRIES)) {
    const runs = Object.fromEntries(printers.map((printer) => [printer, []]))
    for (let round = 0; round < ROUNDS; round++) {
      for (const printer of printers) runs[printer].push(await ask(printer, input, 'build', WORKER))
    }
    if (new Set(printers.map((printer) => runs[printer][0].exports)).size > 1) {
      throw new Error(`the bundles of ${input} differ in their exports`)
    }
    const rows = printers.map((printer) => [
      printer,
      ...['whole', 'importing', 'printing'].map((part) => time(median(runs[printer].map((run) => run[part])))),
      runs[printer][0].segments,
      ratio(median(runs[printer].map(({ whole }, round) => whole / runs[OURS][round].whole))),
    ])
    const head = ['', 'whole build', 'importing the printer', 'printing', 'segments', 'whole build over ours']
    table(`A Rollup build of ${input}`, head, rows)
  }
}
