// One contestant on one input, in a process of its own. It works only when it is told to, by a message or by
// a third argument.

import { createHash } from 'node:crypto'
import { CONTESTANTS, flatten } from './contestants.js'
import { INPUTS, parseInput } from './inputs.js'
import { addedMegabytes } from './race.js'

const [contestant, input, onlyTask] = process.argv.slice(2)
const runs = []
for (const text of [INPUTS[input]()].flat()) runs.push(await CONTESTANTS[contestant](text))
const [run] = runs
const hash = (text) => createHash('sha1').update(text).digest('hex')

const TASKS = {
  /** For a count of the instructions that setting up takes. */
  nothing() {},

  /** Milliseconds for a run: the mean over a turn, so that garbage collection counts. */
  turn() {
    const start = performance.now()
    let count = 0
    do {
      const batch = input === 'one line' ? 500 : 1
      for (let i = 0; i < batch; i++) flatten(run())
      count += batch
    } while (performance.now() - start < 100)
    return (performance.now() - start) / count
  },

  /** Milliseconds for the first run on each of the input's texts. */
  once() {
    const start = performance.now()
    for (const each of runs) flatten(each())
    return performance.now() - start
  },

  memory: () => addedMegabytes(() => flatten(run())),

  /** What contestants must agree on. */
  async fingerprint() {
    const { code, map } = run()
    const { SourceMapConsumer } = await import('source-map-js')
    const named = []
    if (map) {
      new SourceMapConsumer(map).eachMapping((m) => {
        if (m.name !== null)
          named.push(`${m.generatedLine}:${m.generatedColumn} ${m.originalLine}:${m.originalColumn} ${m.name}`)
      })
    }
    return { code: hash(code), names: map && hash(named.join()) }
  },

  /** For printers with a format of their own: the identifiers of the program that their code parses to. */
  async program() {
    const { walk } = await import('estree-walker')
    const tree = parseInput(run().code)
    const names = []
    walk(tree, { enter: (node) => node.type === 'Identifier' && names.push(node.name) })
    return hash(names.join())
  },
}

if (onlyTask) {
  // So that the count holds no collection of what the parser left behind.
  globalThis.gc()
  TASKS[onlyTask]()
} else {
  process.on('message', async (task) => process.send(await TASKS[task]()))
  process.send('ready')
}
