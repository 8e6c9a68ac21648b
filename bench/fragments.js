// Generators that return their code: a port of one that uses SourceNode, and how fragments grow.

import { fork } from 'node:child_process'
import { createHash } from 'node:crypto'
import { once } from 'node:events'
import { fileURLToPath } from 'node:url'
import { parse } from 'acorn'
import { code, join, RangeSink, Source, SourceMapSink, Writer } from 'mapwright'
import { SAMPLE, withFragments, withSourceNode } from '../docs/examples/source-node-port.js'
import { flatten } from './contestants.js'
import { median, ratio, table, time } from './race.js'

/** Milliseconds for a run: the mean over a turn, so that garbage collection counts. */
function turn(run) {
  const start = performance.now()
  let runs = 0
  do {
    flatten(run())
    runs++
  } while (performance.now() - start < 100)
  return (performance.now() - start) / runs
}

function generator(name, copies) {
  const tree = parse(SAMPLE.repeat(copies), { ecmaVersion: 'latest', locations: true })
  return () => ({ withSourceNode, withFragments })[name](tree, 'in.js')
}

const leaves = (source, n) => Array.from({ length: n }, (_, i) => code.from(source.span(i, i + 1))`a`)

/** Each makes about `n` fragments. */
const SHAPES = {
  'a list on one line': (source, n) => join(leaves(source, n), ', '),
  'a list of blocks': (source, n) =>
    join(
      leaves(source, n / 2).map((leaf) => code`{\n  ${leaf}\n}`),
      '\n',
    ),
  'chains 2,000 deep': (source, n) =>
    join(Array.from({ length: n / 4000 }, () => leaves(source, 2000).reduce((inner, leaf) => code`${leaf}(${inner})`))),
  'a list, with ranges': (source, n) => join(leaves(source, n), '\n'),
}

function held() {
  globalThis.gc()
  const { heapUsed, external } = process.memoryUsage()
  return heapUsed + external
}

function shape(name, n) {
  const source = new Source('in', 'a'.repeat(n))
  return () => {
    const sink = name.endsWith('ranges') ? new RangeSink() : new SourceMapSink()
    const [writer, fragment] = [new Writer({ sink }), SHAPES[name](source, n)]
    writer.append(fragment)
    return { code: writer.toString(), map: sink.toJSON?.(), fragment, sink }
  }
}

const SELF = fileURLToPath(import.meta.url)

/** Runs the jobs in turns, each in a process of its own, so that none collects another's garbage. */
async function race(jobs, warmUp, rounds) {
  const workers = []
  for (const job of jobs) {
    const child = fork(SELF, [JSON.stringify(job)], { execArgv: ['--expose-gc'] })
    child.on('exit', (status) => status && process.exit(status))
    const [facts] = await once(child, 'message')
    workers.push({ child, facts, times: [] })
  }
  for (let round = 0; round < warmUp + rounds; round++) {
    for (const { child, times } of workers) {
      child.send('turn')
      const [milliseconds] = await once(child, 'message')
      times.push(milliseconds)
    }
  }
  for (const { child } of workers) child.kill()
  return workers.map(({ facts, times }) => ({ ...facts, time: median(times.slice(warmUp)) }))
}

export async function fragments() {
  const speeds = []
  for (const copies of [1, 20, 100, 500, 2000]) {
    const jobs = ['withSourceNode', 'withFragments'].map((name) => ['generator', name, copies])
    const [theirs, ours] = await race(jobs, 3, 9)
    if (theirs.hash !== ours.hash) throw new Error('the port and SourceNode disagree')
    speeds.push([copies * 2, time(theirs.time), time(ours.time), ratio(theirs.time / ours.time)])
  }
  table('A generator and its port: median time', ['functions', 'SourceNode', 'code', "SourceNode's over ours"], speeds)

  const rows = []
  for (const name of Object.keys(SHAPES)) {
    const jobs = [100_000, 1_000_000].map((n) => ['shape', name, n])
    const [small, large] = await race(jobs, 0, 3)
    rows.push([name, time(small.time), ratio(large.time / small.time), ratio(large.bytes / small.bytes)])
  }
  table('Growth, from 100,000 fragments to ten times that', ['', 'time at first', 'time', 'memory held'], rows)
}

function factsOf(run) {
  const before = held()
  const result = run()
  return { bytes: held() - before, hash: createHash('sha1').update(result.code).digest('hex') }
}

if (process.argv[1] === SELF) {
  const [kind, ...args] = JSON.parse(process.argv[2])
  const run = { generator, shape }[kind](...args)
  process.on('message', () => process.send(turn(run)))
  process.send(factsOf(run))
}
