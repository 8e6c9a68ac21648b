// Runs the command again and again in one thread, each time with new arguments and streams.

import { Readable, Writable } from 'node:stream'
import { receiveMessageOnPort, workerData } from 'node:worker_threads'

const { main, port, turn } = workerData
const CALLER = 0

let runs = 0
let output

function setStream(name, value) {
  Object.defineProperty(process, name, { value, configurable: true })
}

function collector(chunks) {
  return new Writable({
    write(chunk, _encoding, done) {
      chunks.push(chunk)
      done()
    },
  })
}

function start() {
  while (Atomics.wait(turn, 0, CALLER) === 'ok');
  const { args, input } = receiveMessageOnPort(port).message
  output = { stdout: [], stderr: [] }
  process.argv = [process.execPath, main, ...args]
  process.exitCode = 0
  setStream('stdin', Readable.from([Buffer.from(input)]))
  for (const name in output) setStream(name, collector(output[name]))
  // The query makes it a new module, which runs anew.
  setImmediate(() => import(`${main}?${runs++}`))
}

process.on('uncaughtException', (error) => {
  process.stderr.write(`${error?.stack}\n`)
  process.exitCode = 1
})

// As with a process, a run is over when nothing is left to wait for.
process.on('beforeExit', () => {
  const [stdout, stderr] = Object.values(output).map((chunks) => Buffer.concat(chunks).toString())
  port.postMessage({ status: process.exitCode, stdout, stderr })
  Atomics.store(turn, 0, CALLER)
  Atomics.notify(turn, 0)
  start()
})

start()
