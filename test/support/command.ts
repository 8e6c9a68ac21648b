import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { MessageChannel, receiveMessageOnPort, Worker } from 'node:worker_threads'
import { expect } from 'vitest'
import { folderWith, ROOT, runNode } from './folders.js'

export const MAIN = join(ROOT, 'dist/cli/main.js')

/** Whose turn it is. The thread hands it back as 0. */
const THREAD = 1
let thread

function startThread() {
  const { port1, port2 } = new MessageChannel()
  const turn = new Int32Array(new SharedArrayBuffer(4))
  const workerData = { main: pathToFileURL(MAIN).href, port: port2, turn }
  // Its own streams stay unpiped, or Node would ask their stand-ins for data.
  const options = { workerData, transferList: [port2], execArgv: [], stdout: true, stderr: true }
  new Worker(join(ROOT, 'test/support/command-thread.js'), options).unref()
  return { port: port1, turn }
}

function runInThread(args, cwd, input) {
  thread ??= startThread()
  const { port, turn } = thread
  const outer = process.cwd()
  process.chdir(cwd)
  port.postMessage({ args, input })
  Atomics.store(turn, 0, THREAD)
  Atomics.notify(turn, 0)
  while (Atomics.wait(turn, 0, THREAD, 60_000) === 'ok');
  process.chdir(outer)
  const result = receiveMessageOnPort(port)?.message
  if (result) return result
  thread = undefined
  throw new Error(`mapwright ${args.join(' ')} did not end`)
}

/** Starting Node is most of a run's time, so the quick tests use a thread. The large ones repeat them with processes. */
function runCommand(args, cwd, input) {
  return process.env.COMMAND_IN_THREAD ? runInThread(args, cwd, input) : runNode([MAIN, ...args], { cwd, input })
}

/** A folder with these files, and the command run in it. */
export function workspace(files) {
  const cwd = folderWith(files)
  const run = (args, input = '') => runCommand(typeof args === 'string' ? args.split(' ') : args, cwd, input)
  return {
    cwd,
    run,
    read: (name) => readFileSync(join(cwd, name), 'utf8'),
    /** Returns what a successful run printed. */
    ok(args, input) {
      const { status, stderr, stdout } = run(args, input)
      expect({ status, stderr }).toEqual({ status: 0, stderr: '' })
      return stdout
    },
    /** A failure is one line, with no stack trace. */
    fails(args, status, message, input) {
      const result = run(args, input)
      expect(result).toMatchObject({ status, stdout: '', stderr: expect.stringMatching(/^mapwright: .*\n$/) })
      expect(result.stderr).toMatch(message)
    },
  }
}

const utf16 = (text) => Buffer.from(text, 'utf16le')

/** The ways in which people save a text. */
export const FORMS = {
  'a BOM': (text) => `\ufeff${text}`,
  'UTF-16 LE': (text) => utf16(`\ufeff${text}`),
  'UTF-16 BE': (text) => utf16(`\ufeff${text}`).swap16(),
  'CR LF': (text) => text.replaceAll('\n', '\r\n'),
  CR: (text) => text.replaceAll('\n', '\r'),
}
