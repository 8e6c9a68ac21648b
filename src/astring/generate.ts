// The two ways to print a tree.

import { type Detail, expectNode, prepareRope, traced, tracksNodes } from '../estree/options.js'
import { Printer } from '../estree/printer/printer.js'
import { JAVASCRIPT } from '../estree/syntax/javascript.js'
import { type PrintedMap, printedMap } from '../sinks/printed-map.js'
import { type SourceMapOptions, SourceMapSink } from '../sinks/source-map-sink.js'
import { expectType } from '../source/errors.js'
import { layoutOf } from '../writer/indentation.js'
import { NoSourceError } from '../writer/origins.js'
import type { Output } from '../writer/text-buffer.js'
import { portOf, Writer } from '../writer/writer.js'
import { isUnchanged } from './generator.js'
import { hasOnlyFormat, precedencesOf, startingLevelOf, writerOptionsOf } from './options.js'
import { printWithStandIns } from './stand-ins.js'
import { GENERATOR, type GeneratorOptions, type Options, State } from './state.js'
import { StringPrinter } from './string-printer.js'
import type { FormatOptions, Node, Outlets } from './types.js'

export interface PrintOptions extends GeneratorOptions, SourceMapOptions {}

const NO_OPTIONS: Options = {}

/** Returns the code of `node`, or writes it to `options.output` and returns that. */
export function generate(node: Node, options?: Options<null>): string
export function generate<Stream extends Output>(node: Node, options?: Options<Stream>): Stream
/** As the callback of an array's `map`. */
export function generate(node: Node, index: number): string
export function generate(node: Node, options?: Options<Output | null> | number): string | Output {
  const given = options == null || typeof options === 'number' ? NO_OPTIONS : expectType('options', 'object', options)
  const isCustom = hasHandlers(given)
  if (!isCustom && hasOnlyFormat(given)) return joined(node, given)
  try {
    const { text } = portOf(run(node, given, given, given.detail ?? 'writes', isCustom)).mapper
    text.flush()
    const code = text.toString()
    return text.output ?? code
  } catch (error) {
    if (error instanceof NoSourceError && given.sourceMap)
      error.message += '; a file on the sourceMap generator serves too'
    throw error
  }
}

/** Returns the code of `node` and its source map, traced through the maps of its sources. */
export function print(node: Node, options: PrintOptions = {}): { code: string; map: PrintedMap } {
  const sink = new SourceMapSink(expectType('options', 'object', options))
  const isCustom = hasHandlers(options)
  const writer = run(node, options, { sink: traced(sink, options, isCustom) }, options.detail ?? 'nodes', isCustom)
  return { code: writer.toString(), map: printedMap(sink) }
}

function hasHandlers({ generator }: GeneratorOptions): boolean {
  return (generator != null && generator !== GENERATOR) || !isUnchanged()
}

function joined(root: Node, options: FormatOptions): string {
  expectNode(root)
  const { indent, lineEnd } = options
  const printer = new StringPrinter(layoutOf({ indent, lineEnd, indentLevel: startingLevelOf(options) }))
  printer.precedences = precedencesOf(options)
  printer.hasCommentLines = Boolean(options.comments)
  printer.print(root)
  return printer.toString()
}

function run(
  root: Node,
  options: GeneratorOptions,
  outlets: Outlets<Output | null>,
  detail: Detail,
  isCustom: boolean,
): Writer {
  expectNode(root)
  if (isCustom) return printWithStandIns(root, new State(options, { root, outlets, detail }))
  // With no handler to see it, there is no need for a state.
  const writer = new Writer(writerOptionsOf(options, outlets))
  const port = portOf(writer)
  const printer = new Printer(writer, port, JAVASCRIPT, tracksNodes(detail, port))
  printer.precedences = precedencesOf(options)
  printer.names = options.names ?? true
  printer.hasCommentLines = Boolean(options.comments)
  prepareRope(port, root)
  printer.print(root)
  return writer
}
