// Editor beside magic-string: from a source and its edits to flat code and an encoded map.

import { execFileSync } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { fileURLToPath } from 'node:url'
import { filesOf, WORKLOADS, withEditor, withMagicString } from './edits.js'
import { addedMegabytes, median, ratio, table, time } from './race.js'

function printMagic(file, hires) {
  const magic = withMagicString(file)
  return { code: magic.toString(), map: magic.generateMap({ source: 'in.js', includeContent: true, hires }) }
}

const CONTESTANTS = {
  tokens: (file) => withEditor(file).print(),
  boundary: (file) => printMagic(file, 'boundary'),
  lines: (file) => withEditor(file).print({ detail: 'lines' }),
  default: (file) => printMagic(file, false),
}

/** Milliseconds. Reading a character makes the engine flatten a string that is still in pieces. */
function once(contestant, files) {
  const start = performance.now()
  for (const file of files) {
    const { code, map } = CONTESTANTS[contestant](file)
    globalThis.kept = code.charCodeAt(code.length >> 1) + map.mappings.charCodeAt(map.mappings.length >> 1)
  }
  return performance.now() - start
}

const TASKS = {
  once,

  /** The mean of several runs, so that garbage collection counts. */
  warm(contestant, files) {
    const mean = (runs) => Array.from({ length: runs }, () => once(contestant, files)).reduce((a, b) => a + b) / runs
    mean(5)
    return mean(10)
  },

  memory: (contestant, files) => addedMegabytes(() => once(contestant, files)),
}

const SELF = fileURLToPath(import.meta.url)

/** The median for each contestant. They take turns, each time in a new process, which is handed the edits as JSON. */
function medians(task, workload, rounds) {
  const input = JSON.stringify(filesOf(workload), (key, value) =>
    key === 'node' ? { start: value.start, end: value.end } : value,
  )
  const run = (contestant) => Number(execFileSync(process.execPath, ['--expose-gc', SELF, task, contestant], { input }))
  const names = Object.keys(CONTESTANTS)
  const results = Array.from({ length: rounds }, () => names.map(run))
  return names.map((_, index) => median(results.map((result) => result[index])))
}

const HEAD = ['Editor', "magic-string, 'boundary'", 'ratio', "Editor, 'lines'", 'magic-string, default', 'ratio']

function rowOf(title, [tokens, boundary, lines, coarse], format) {
  const pair = (ours, theirs) => [format(ours), format(theirs), ratio(theirs / ours)]
  return [title, ...pair(tokens, boundary), ...pair(lines, coarse)]
}

export function editor() {
  const workloads = Object.keys(WORKLOADS)
  const wholeFiles = workloads.filter((workload) => !workload.endsWith('modules'))
  const rows = [
    ...wholeFiles.map((workload) => rowOf(`${workload}, warm`, medians('warm', workload, 3), time)),
    ...workloads.map((workload) => rowOf(`${workload}, once`, medians('once', workload, 5), time)),
  ]
  table('Editing in place', ['', ...HEAD], rows)
  if (process.platform !== 'linux') return
  const megabytes = (value) => `${value.toFixed(1)} MB`
  const memory = wholeFiles.map((workload) => rowOf(workload, medians('memory', workload, 1), megabytes))
  table('Peak memory that editing adds', ['', ...HEAD], memory)
}

if (process.argv[1] === SELF) {
  const [task, contestant] = process.argv.slice(2)
  const files = JSON.parse(readFileSync(0, 'utf8'))
  console.log(`${await TASKS[task](contestant, files)}`)
}
