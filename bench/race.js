// Runs contestants in turns, so that the machine's changing speed touches all alike.

import { fork } from 'node:child_process'
import { readFileSync, writeFileSync } from 'node:fs'

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1]

export const WORKER = new URL('worker.js', import.meta.url)

async function start(contestant, input, worker = WORKER, flags = []) {
  const execArgv = ['--expose-gc', ...flags]
  const child = fork(worker, [contestant, input], { execArgv })
  const answer = () =>
    new Promise((resolve, reject) => {
      const onExit = () => reject(new Error(`${contestant} failed on ${input}`))
      child.once('exit', onExit).once('message', (message) => {
        child.off('exit', onExit)
        resolve(message)
      })
    })
  await answer()
  return { ask: (task) => child.send(task) && answer(), stop: () => child.kill() }
}

/** Does one task in a new process. */
export async function ask(contestant, input, task, script = WORKER) {
  const worker = await start(contestant, input, script)
  const result = await worker.ask(task)
  worker.stop()
  return result
}

/** Median milliseconds for each `[contestant, input, script?]`. */
export async function race(entries, rounds) {
  const WARM_UP = 3
  const workers = []
  // Or the engine takes a worker that waits for its turn to be idle, and drops its optimized code.
  for (const [contestant, input, script] of entries)
    workers.push(await start(contestant, input, script, ['--no-memory-reducer']))
  const times = workers.map(() => [])
  for (let round = 0; round < WARM_UP + rounds; round++) {
    for (const [index, worker] of workers.entries()) times[index].push(await worker.ask('turn'))
  }
  for (const worker of workers) worker.stop()
  return times.map((list) => median(list.slice(WARM_UP)))
}

/** What `run` adds to the peak of resident memory. It needs Linux, and the flag `--expose-gc`. */
export async function addedMegabytes(run) {
  const status = (field) => readFileSync('/proc/self/status', 'utf8').match(`${field}:\\s*(\\d+)`)[1] / 1024
  globalThis.gc()
  await new Promise((resolve) => setTimeout(resolve, 500))
  // Resets the peak, which setting up has raised.
  writeFileSync('/proc/self/clear_refs', '5')
  const before = status('VmRSS')
  run()
  return status('VmHWM') - before
}

export function time(milliseconds) {
  if (milliseconds < 0.1) return `${(milliseconds * 1000).toFixed(1)} µs`
  return `${milliseconds.toFixed(milliseconds < 100 ? 1 : 0)} ms`
}

export const ratio = (value) => `${value.toFixed(2)}×`

/** Prints a Markdown table. */
export function table(title, head, rows) {
  const lines = [head, head.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`)
  console.log(`\n${title}\n\n${lines.join('\n')}`)
}
