// A tree into any writer.

import { fail } from '../source/errors.js'
import { expectOptions } from '../source/options.js'
import { Source } from '../source/source.js'
import { Span } from '../source/span.js'
import { expectName } from '../writer/mistakes.js'
import { indentToLine } from '../writer/port.js'
import { portOf, Writer } from '../writer/writer.js'
import { expectText, rootOf } from './options.js'
import { SpanSink } from './printer/span-sink.js'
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
  const { mapper, origins, indentation } = port
  const outer = { source: origins.source, margin: indentation.margin, level: writer.indentLevel }
  const { offset } = mapper.text
  const { sink } = mapper
  try {
    indentToLine(port)
    if (source instanceof Span) {
      const part = new Source(source.source.name, source.text)
      origins.source = part
      mapper.sink = sink && new SpanSink(sink, part, source)
    } else if (source != null)
      origins.source = origins.sourceOf(typeof source === 'string' ? expectName(source) : source)
    expectText(port, root)
    new TreePrinter(writer, options).print(root)
    if (root.type === 'Program' && mapper.text.offset > offset && mapper.text.column === 0) mapper.oweIndentation(true)
  } finally {
    mapper.sink = sink
    origins.source = outer.source
    indentation.margin = outer.margin
    writer.indentLevel = outer.level
    mapper.release()
  }
}
