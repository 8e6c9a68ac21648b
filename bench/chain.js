// A step in a chain: a banner on esbuild's output, traced through esbuild's map. The peer is magic-string, whose map
// @jridgewell/remapping then joins to esbuild's. Each run is the first in a new process, as in a build.

import { execFileSync } from 'node:child_process'
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { INPUTS, MODULES, parseInput } from './inputs.js'
import { addedMegabytes, median, ratio, table, time } from './race.js'

const BANNER = '/* banner */\n'

const WORKLOADS = { three: INPUTS.three, 'typescript.js': INPUTS['typescript.js'], ...MODULES }

/** Each loads its packages, and returns what makes a file's run. Only the run is measured. */
const CONTESTANTS = {
  async Editor() {
    const { Editor, Source } = await import('mapwright')
    return ({ code, map }) =>
      () => {
        const editor = new Editor(new Source('out.js', code, { map }))
        editor.prepend(BANNER)
        return editor.print()
      }
  },

  async 'magic-string'() {
    const { default: MagicString } = await import('magic-string')
    const { default: remapping } = await import('@jridgewell/remapping')
    return ({ code, map }) =>
      () => {
        const magic = new MagicString(code).prepend(BANNER)
        // Decoded, which spares remapping a round through a string.
        const own = magic.generateDecodedMap({ source: 'out.js', hires: 'boundary' })
        return { code: magic.toString(), map: remapping([{ version: 3, ...own }, map], () => null) }
      }
  },

  async print() {
    const { Source } = await import('mapwright')
    const { print } = await import('mapwright/estree')
    return ({ code, map }) => {
      const tree = parseInput(code)
      return () => print(tree, { source: new Source('out.js', code, { map }), comments: false })
    }
  },

  async astring() {
    const { generate } = await import('astring')
    const { SourceMapGenerator } = await import('source-map-js')
    const { default: remapping } = await import('@jridgewell/remapping')
    return ({ code, map }) => {
      const tree = parseInput(code)
      return () => {
        const sourceMap = new SourceMapGenerator({ file: 'out.js' })
        return { code: generate(tree, { sourceMap }), map: remapping([sourceMap.toJSON(), map], () => null) }
      }
    }
  },
}

/** Milliseconds. Reading a character makes the engine flatten a string that is still in pieces. */
function once(runs) {
  const start = performance.now()
  for (const run of runs) {
    const { code, map } = run()
    globalThis.kept = code.charCodeAt(code.length >> 1) + map.mappings.charCodeAt(map.mappings.length >> 1)
  }
  return performance.now() - start
}

const TASKS = { once, memory: (runs) => addedMegabytes(() => once(runs)) }

const SELF = fileURLToPath(import.meta.url)

/** The median for each contestant. They take turns. */
function medians(task, names, file, rounds) {
  const flags = ['--expose-gc', '--max-old-space-size=4096']
  const run = (name) => Number(execFileSync(process.execPath, [...flags, SELF, task, name, file]))
  const results = Array.from({ length: rounds }, () => names.map(run))
  return names.map((_, index) => median(results.map((result) => result[index])))
}

export async function chain() {
  const { transformSync } = await import('esbuild')
  const folder = mkdtempSync(join(tmpdir(), 'mapwright-chain-'))
  const file = join(folder, 'files.json')
  const pair = ([ours, theirs], format) => [format(ours), format(theirs), ratio(theirs / ours)]
  const megabytes = (value) => `${value.toFixed(1)} MB`
  const [edited, printed] = [[], []]
  try {
    for (const [title, read] of Object.entries(WORKLOADS)) {
      const files = [read()].flat().map((text) => transformSync(text, { sourcemap: true, sourcefile: 'in.js' }))
      writeFileSync(file, JSON.stringify(files))
      const rounds = title === 'typescript.js' ? 3 : 7
      const editors = ['Editor', 'magic-string']
      const memory = process.platform === 'linux' ? pair(medians('memory', editors, file, 1), megabytes) : []
      edited.push([title, ...pair(medians('once', editors, file, rounds), time), ...memory])
      printed.push([title, ...pair(medians('once', ['print', 'astring'], file, 3), time)])
    }
  } finally {
    rmSync(folder, { recursive: true })
  }
  const head = ['Editor', 'magic-string + remapping', 'ratio']
  table("A banner on esbuild's output: time, and the peak memory that it adds", ['', ...head, ...head], edited)
  table("Printing the tree of esbuild's output", ['', 'print', 'astring + source-map-js + remapping', 'ratio'], printed)
}

if (process.argv[1] === SELF) {
  const [task, name, file] = process.argv.slice(2)
  const runs = JSON.parse(readFileSync(file, 'utf8')).map(await CONTESTANTS[name]())
  globalThis.gc()
  console.log(`${await TASKS[task](runs)}`)
}
