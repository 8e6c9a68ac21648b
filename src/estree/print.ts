// A tree to its code and source map.

import { type PrintedMap, printedMap } from '../sinks/printed-map.js'
import { SourceMapSink } from '../sinks/source-map-sink.js'
import { expectType } from '../source/errors.js'
import { portOf, Writer } from '../writer/writer.js'
import { prepareRope, rootOf, traced } from './options.js'
import { TreePrinter } from './printer/tree-printer.js'
import type { Node, PrintOptions } from './types.js'

/** Returns the code of `node` and its source map, traced through the maps of its sources. */
export function print(node: Node, options: PrintOptions = {}): { code: string; map: PrintedMap } {
  const root = rootOf(node, options?.handlers)
  const sink = new SourceMapSink(expectType('options', 'object', options))
  const writer = new Writer({
    names: options.names !== false,
    sink: traced(sink, options, options.handlers != null),
    source: options.source,
    sources: options.sources,
    indent: options.indent,
    lineEnd: options.lineEnd,
    indentLevel: options.indentLevel,
  })
  const port = portOf(writer)
  prepareRope(port, root)
  port.mapper.oweIndentation(root.type === 'Program' && writer.indentLevel > 0)
  new TreePrinter(writer, options).print(root)
  return { code: writer.toString(), map: printedMap(sink) }
}
