// Real formatters, and a judge of a map that went through one.

import { execFileSync } from 'node:child_process'
import { join } from 'node:path'
import { originalPositionFor, TraceMap } from '@jridgewell/trace-mapping'
import { print, Source } from 'mapwright'
import { folderWith, ROOT } from './folders.js'
import { nodesOf, parse } from './trees.js'

/** `command` is `format`, or `check` to sort imports too. */
export function biome(text, settings = {}, command = 'format') {
  const cwd = folderWith({
    'biome.json': JSON.stringify({ files: { maxSize: 2 ** 30 }, linter: { enabled: false }, ...settings }),
    'in.js': text,
  })
  const args = [join(ROOT, 'node_modules/@biomejs/biome/bin/biome'), command, '--write', '--stdin-file-path=in.js']
  return execFileSync(process.execPath, args, { cwd, input: text, encoding: 'utf8', maxBuffer: 2 ** 28 })
}

/** What a reader that looks only within a line finds at a position. */
export function readerOf(map) {
  const traced = new TraceMap(map)
  return (position) => {
    const { source, line, column } = originalPositionFor(traced, position)
    return source === null ? null : `${source}:${line}:${column}`
  }
}

/** The nodes of each type, in the order of the text. A formatter may quote a key, and drops empty statements. */
function nodesByType(code) {
  const byType = new Map()
  for (const node of nodesOf(parse(code), ({ type }) => type !== 'Program' && type !== 'EmptyStatement')) {
    const type = node.type === 'Literal' ? 'Identifier' : node.type
    if (!byType.has(type)) byType.set(type, [])
    byType.get(type).push(node)
  }
  return byType
}

/** Parses both texts, and gives the share of identifiers and of other nodes whose start maps as before. */
export function keptShares(before, after) {
  const [old, now] = [before, after].map(({ code, map }) => ({ nodes: nodesByType(code), read: readerOf(map) }))
  const counts = { identifiers: [0, 0], others: [0, 0] }
  const misses = []
  for (const [type, nodes] of old.nodes) {
    const partners = now.nodes.get(type)
    if (partners.length !== nodes.length) throw new Error(`${nodes.length} of ${type} became ${partners.length}`)
    nodes.forEach((node, index) => {
      const count = counts[node.type === 'Identifier' ? 'identifiers' : 'others']
      const { loc, start } = partners[index]
      count[1]++
      if (old.read(node.loc.start) === now.read(loc.start)) count[0]++
      else misses.push(`${node.type}: ${after.code.slice(start, start + 40)}`)
    })
  }
  const shareOf = ([kept, all]) => kept / all
  return { identifiers: shareOf(counts.identifiers), others: shareOf(counts.others), misses }
}

/** The text, with a mapping onto itself for each token. */
export const copied = (text, name = 'in') => print(new Source(name, text).span(0, text.length))
