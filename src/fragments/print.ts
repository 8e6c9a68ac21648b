// Any value of a fragment to its code and source map, with no sink or writer for the caller to make.

import { type PrintedMap, printedMap } from '../sinks/printed-map.js'
import { MAP_OPTIONS, type SourceMapOptions, SourceMapSink } from '../sinks/source-map-sink.js'
import { expectOptions } from '../source/options.js'
import { portOf, type WriterOptions } from '../writer/chunk-writer.js'
import { Fragment } from '../writer/fragment.js'
import { code } from './code.js'
import { type CodeValue, expectValue } from './values.js'
import { WRITER_OPTIONS, Writer } from './writer.js'

export interface PrintOptions<Node = object> extends Omit<WriterOptions<Node>, 'sink' | 'output'>, SourceMapOptions {}

const OPTIONS = [...WRITER_OPTIONS, ...MAP_OPTIONS]

/** Returns the code of `value`, which is anything that `code` takes, and its map, traced through input maps. */
export function print<Node extends object = object>(
  value: CodeValue,
  options: PrintOptions<Node> = {},
): { code: string; map: PrintedMap } {
  expectValue(value, 'value')
  if (((options as WriterOptions)?.sink ?? (options as WriterOptions)?.output) != null) {
    throw new TypeError('print takes no sink and no output: for those, append the value to a Writer')
  }
  return printFragment(value instanceof Fragment ? value : code`${value}`, expectOptions(options, OPTIONS))
}

/** @internal */
export function printFragment(fragment: Fragment, options: PrintOptions<never>): { code: string; map: PrintedMap } {
  const { file, sourceRoot, sourcesContent } = options
  const sink = new SourceMapSink({ file, sourceRoot, sourcesContent })
  // Spreading the options would take a tenth of the time for a small module.
  const { source, sources, locate, strict, indent, lineEnd, indentLevel, names } = options
  const lineTerminators = options.lineTerminators ?? fragment.lineTerminators
  const writer = new Writer({
    sink,
    source,
    sources,
    locate,
    strict,
    lineTerminators,
    indent,
    lineEnd,
    indentLevel,
    names,
  })
  const { mapper, origins } = portOf(writer)
  if (origins.source?.text !== undefined) mapper.putFirst(origins.source)
  writer.append(fragment)
  return { code: writer.toString(), map: printedMap(sink.toJSON()) }
}
