// Any value of a fragment to its code and source map, with no sink or writer for the caller to make.

import { type PrintedMap, printedMap } from '../sinks/printed-map.js'
import { RemapSink } from '../sinks/remap-sink.js'
import { type SourceMapOptions, SourceMapSink } from '../sinks/source-map-sink.js'
import { expectType } from '../source/errors.js'
import { type CodeValue, code } from '../writer/code.js'
import { expectValue } from '../writer/nest.js'
import { Writer, type WriterOptions } from '../writer/writer.js'

export interface PrintOptions<Node = object> extends Omit<WriterOptions<Node>, 'sink' | 'output'>, SourceMapOptions {}

/** Returns the code of `value`, which is anything that `code` takes, and its map, traced through input maps. */
export function print<Node extends object = object>(
  value: CodeValue,
  options: PrintOptions<Node> = {},
): { code: string; map: PrintedMap } {
  expectValue(value, 'value')
  const given: WriterOptions<Node> & SourceMapOptions = expectType('options', 'object', options)
  const { file, sourceRoot, sourcesContent, sink: ownSink, output, ...writerOptions } = given
  if (options.strict && (ownSink ?? output) != null) {
    throw new TypeError('print takes no sink and no output: for those, append the value to a Writer')
  }
  const sink = new SourceMapSink(options)
  const writer = new Writer<Node>({ ...writerOptions, sink: new RemapSink(sink) })
  writer.append(code`${value}`)
  return { code: writer.toString(), map: printedMap(sink) }
}
