// A tree into any writer.

import { Writer } from '../fragments/writer.js'
import { fail } from '../source/errors.js'
import { expectOptions } from '../source/options.js'
import { Source } from '../source/source.js'
import { Span } from '../source/span.js'
import { portOf } from '../writer/chunk-writer.js'
import { expectName } from '../writer/mistakes.js'
import type { Origins } from '../writer/origins.js'
import { fitSource, rootOf } from './options.js'
import { TREE_OPTIONS, TreePrinter } from './printer/tree-printer.js'
import type { Node, WriteNodeOptions } from './types.js'

/** Prints `node` at the writer's position and indentation. Only a program ends in a line end. */
export function writeNode(writer: Writer, node: Node, options: WriteNodeOptions = {}): void {
  if (!(writer instanceof Writer)) fail('writer', 'a Writer', writer)
  const root = rootOf(node, options?.handlers)
  const { source } = expectOptions(options, TREE_OPTIONS)
  if (source != null && typeof source !== 'string' && !(source instanceof Source || source instanceof Span)) {
    fail('source', 'a Source, a Span or a name', source)
  }
  const port = portOf(writer)
  const { mapper, origins } = port
  const { offset } = mapper.text
  const { indentLevel } = writer
  const restore = port.override({ source: source == null ? origins.source : sourceFor(source, origins) })
  try {
    port.indentToLine()
    // `restore` undoes this too.
    port.override({ source: fitSource(port, root) })
    new TreePrinter(writer, options).print(root)
    if (root.type === 'Program' && mapper.text.offset > offset && mapper.text.column === 0) mapper.oweIndentation(true)
  } finally {
    restore()
    writer.indentLevel = indentLevel
    mapper.release()
  }
}

function sourceFor(given: Source | Span | string, origins: Origins): Source {
  if (given instanceof Span) return Source.excerpt(given)
  return origins.sourceOf(typeof given === 'string' ? expectName(given) : given)
}
