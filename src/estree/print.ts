// A tree to its code and source map.

import { Writer } from '../fragments/writer.js'
import { type PrintedMap, printedMap } from '../sinks/printed-map.js'
import { MAP_OPTIONS, SourceMapSink } from '../sinks/source-map-sink.js'
import { expectOptions } from '../source/options.js'
import { portOf } from '../writer/chunk-writer.js'
import { preparePrint, rootOf } from './options.js'
import { TREE_OPTIONS, TreePrinter } from './printer/tree-printer.js'
import type { Node, PrintOptions } from './types.js'

const OPTIONS = [...TREE_OPTIONS, 'sources', 'indent', 'lineEnd', 'indentLevel', ...MAP_OPTIONS]

/** Returns the code of `node` and its source map, traced through the maps of its sources. */
export function print(node: Node, options: PrintOptions = {}): { code: string; map: PrintedMap } {
  const root = rootOf(node, options?.handlers)
  const { file, sourceRoot, sourcesContent } = expectOptions(options, OPTIONS)
  const sink = new SourceMapSink({ file, sourceRoot, sourcesContent })
  const writer = new Writer({
    names: options.names !== false,
    sink,
    source: options.source,
    sources: options.sources,
    indent: options.indent,
    lineEnd: options.lineEnd,
    indentLevel: options.indentLevel,
  })
  const port = portOf(writer)
  preparePrint(port, root, options)
  port.mapper.oweIndentation(root.type === 'Program' && writer.indentLevel > 0)
  new TreePrinter(writer, options).print(root)
  return { code: writer.toString(), map: printedMap(sink.toJSON()) }
}
