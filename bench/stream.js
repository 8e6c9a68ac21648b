// 1 GB of code to a file under a 128 MB heap, with no sink and with one.

import { execFileSync } from 'node:child_process'
import { closeSync, mkdtempSync, openSync, rmSync, statSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { SourceMapSink, Writer } from 'mapwright'
import { table } from './race.js'

const MB = 2 ** 20
const SELF = fileURLToPath(import.meta.url)

function writeGigabyte(path, sink) {
  const file = openSync(path, 'w')
  const writer = new Writer({ sink, source: 'in', output: { write: (text) => writeFileSync(file, text) } })
  const origin = { loc: { start: { line: 1, column: 0 } } }
  const filler = `${'value, '.repeat(24)}value]`
  const start = performance.now()
  while (writer.offset < 1024 * MB) {
    origin.loc.start.line++
    writer.write('rows.push', origin)
    writer.write('([')
    writer.write(filler)
    writer.write(')\n')
  }
  writer.flush()
  closeSync(file)
  const seconds = (performance.now() - start) / 1000
  globalThis.gc()
  const sizes = [statSync(path).size, process.memoryUsage().heapUsed, sink?.toJSON().mappings.length ?? 0]
  return [`${seconds.toFixed(1)} s`, ...sizes.map((bytes) => `${(bytes / MB).toFixed(0)} MB`)]
}

export function stream() {
  const folder = mkdtempSync(join(tmpdir(), 'mapwright-'))
  try {
    const rows = ['no sink', 'SourceMapSink'].map((kind) => {
      const args = ['--max-old-space-size=128', '--expose-gc', SELF, join(folder, 'out.js'), kind]
      return [kind, ...JSON.parse(execFileSync(process.execPath, args))]
    })
    table('Streaming to a file, under a 128 MB heap', ['', 'time', 'code', 'heap at the end', 'mappings'], rows)
  } finally {
    rmSync(folder, { recursive: true })
  }
}

if (process.argv[1] === SELF) {
  const [path, kind] = process.argv.slice(2)
  console.log(JSON.stringify(writeGigabyte(path, kind === 'no sink' ? undefined : new SourceMapSink())))
}
