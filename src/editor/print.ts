// Any value of a fragment to its code and source map, with no sink or writer for the caller to make.

import { type PrintedMap, printedMap } from '../sinks/printed-map.js'
import { MAP_OPTIONS, type SourceMapOptions, SourceMapSink } from '../sinks/source-map-sink.js'
import { expectOptions } from '../source/options.js'
import { type CodeValue, code } from '../writer/code.js'
import { expectValue } from '../writer/nest.js'
import { portOf, WRITER_OPTIONS, Writer, type WriterOptions } from '../writer/writer.js'

export interface PrintOptions<Node = object> extends Omit<WriterOptions<Node>, 'sink' | 'output'>, SourceMapOptions {}

/** Returns the code of `value`, which is anything that `code` takes, and its map, traced through input maps. */
export function print<Node extends object = object>(
  value: CodeValue,
  options: PrintOptions<Node> = {},
): { code: string; map: PrintedMap } {
  expectValue(value, 'value')
  if (((options as WriterOptions)?.sink ?? (options as WriterOptions)?.output) != null) {
    throw new TypeError('print takes no sink and no output: for those, append the value to a Writer')
  }
  const { file, sourceRoot, sourcesContent, ...rest } = expectOptions(options, [...WRITER_OPTIONS, ...MAP_OPTIONS])
  const sink = new SourceMapSink({ file, sourceRoot, sourcesContent })
  const writer = new Writer<Node>({ ...rest, sink })
  const { source } = portOf(writer).origins
  if (source?.text !== undefined) sink.putFirst(source)
  writer.append(code`${value}`)
  return { code: writer.toString(), map: printedMap(sink) }
}
