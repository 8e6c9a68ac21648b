// Compares this build with another, such as the last release's, by time and by counts of instructions.
//
// BASELINE names a folder with that build's package.json and dist.

import { execFile, spawnSync } from 'node:child_process'
import { cpSync, mkdtempSync, rmSync, symlinkSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { promisify } from 'node:util'
import { MODULES } from './inputs.js'
import { ask, median, race, ratio, table, WORKER } from './race.js'

const ROOT = fileURLToPath(new URL('..', import.meta.url))

const OURS = [
  'generate, no map',
  'generate + source-map-js',
  "print 'nodes'",
  'estree print',
  'estree print, comments',
  'Editor',
]
const PEERS = ['astring, no map', 'astring + source-map-js', 'bare walk']

/** Runs `use` with a copy of the worker in which `mapwright` is the baseline's, or with undefined if there is none. */
async function withBaseline(use) {
  const { BASELINE } = process.env
  if (!BASELINE) return use(undefined)
  const folder = mkdtempSync(join(tmpdir(), 'mapwright-baseline-'))
  try {
    for (const name of ['package.json', 'dist']) cpSync(join(BASELINE, name), join(folder, name), { recursive: true })
    cpSync(join(ROOT, 'bench'), join(folder, 'bench'), { recursive: true })
    symlinkSync(join(BASELINE, 'node_modules'), join(folder, 'node_modules'), 'junction')
    return await use(join(folder, 'bench/worker.js'))
  } finally {
    rmSync(folder, { recursive: true })
  }
}

/** The median, over pairs of new processes, of the baseline's time over ours. Each goes first in every other pair. */
async function coldRatio(contestant, input, script) {
  const ratios = []
  for (let pair = 0; pair < 21; pair++) {
    const times = new Map()
    for (const each of pair % 2 ? [script, WORKER] : [WORKER, script])
      times.set(each, await ask(contestant, input, 'once', each))
    ratios.push(times.get(script) / times.get(WORKER))
  }
  return median(ratios)
}

async function warmRatio(contestant, input, script) {
  const [theirs, ours] = await race(
    [script, WORKER].map((each) => [contestant, input, each]),
    input === 'typescript.js' ? 7 : 21,
  )
  return theirs / ours
}

export function baseline(files) {
  return withBaseline(async (script) => {
    if (!script) return console.log('\nThe baseline section needs the variable BASELINE.')
    const rows = []
    for (const contestant of OURS) {
      const cells = []
      for (const input of Object.keys(MODULES)) cells.push(await coldRatio(contestant, input, script))
      for (const input of files) cells.push(await warmRatio(contestant, input, script))
      rows.push([contestant, ...cells.map(ratio)])
    }
    table("The baseline's time over ours", ['', ...Object.keys(MODULES), ...files], rows)
  })
}

/** Millions of instructions for one run on each module, less those for setting up. */
export async function instructions(script, contestant, input, flags = []) {
  const count = async (task) => {
    const valgrind = ['--tool=cachegrind', '--cache-sim=no', '--cachegrind-out-file=/dev/null']
    const node = [process.execPath, '--expose-gc', '--predictable', '--hash-seed=1', '--random-seed=1', ...flags]
    const { stderr } = await promisify(execFile)('valgrind', [...valgrind, ...node, script, contestant, input, task])
    return Number(/I +refs: +([\d,]+)/.exec(stderr)[1].replaceAll(',', ''))
  }
  const [all, setup] = await Promise.all([count('once'), count('nothing')])
  return (all - setup) / 1e6
}

export function counts() {
  if (spawnSync('valgrind', ['--version']).error) return console.log('\nThe counts section needs valgrind.')
  return withBaseline(async (script) => {
    const rows = []
    for (const contestant of [...OURS, ...PEERS]) {
      const cells = []
      for (const each of [fileURLToPath(WORKER), OURS.includes(contestant) && script]) {
        for (const flags of [[], ['--no-opt']]) {
          cells.push(each ? (await instructions(each, contestant, "lodash-es's modules", flags)).toFixed(0) : '')
        }
      }
      rows.push([contestant, ...cells])
    }
    const head = ['', 'this build', 'with no optimizer', 'the baseline', 'with no optimizer']
    table("Millions of instructions on lodash-es's modules", head, rows)
  })
}
