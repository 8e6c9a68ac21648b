// The two ways to print a tree.

import { JAVASCRIPT } from '../estree/dispatch.js'
import { type Detail, expectNode, traced, tracksNodes } from '../estree/options.js'
import { NodesPen } from '../estree/pens/nodes-pen.js'
import { WritesPen } from '../estree/pens/pen.js'
import { Printer } from '../estree/printer.js'
import { type SourceMap, SourceMapSink } from '../sinks/source-map-sink.js'
import { expectType } from '../source/errors.js'
import { NoSourceError } from '../writer/origins.js'
import type { Output } from '../writer/text-buffer.js'
import { portOf, Writer } from '../writer/writer.js'
import { GENERATOR, isUnchanged } from './generator.js'
import { precedencesOf, writerOptionsOf } from './options.js'
import { attachPrinter, State } from './state.js'
import { Tracker } from './tracker.js'
import { parentFinder } from './tree.js'
import type { Node, Options, PrintOptions } from './types.js'
import { withStandIns } from './watch.js'

const NO_OPTIONS: Options = {}

/** Returns the code of `node`, or writes it to `options.output` and returns that. */
export function generate(node: Node, options?: Options<null>): string
export function generate<Stream extends Output>(node: Node, options?: Options<Stream>): Stream
/** As the callback of an array's `map`. */
export function generate(node: Node, index: number): string
export function generate(node: Node, options?: Options<Output | null> | number): string | Output {
  const given = options == null || typeof options === 'number' ? NO_OPTIONS : expectType('options', 'object', options)
  try {
    const { text } = portOf(run(node, given, given.detail ?? 'writes', hasHandlers(given))).mapper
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
export function print(node: Node, options: PrintOptions = {}): { code: string; map: SourceMap } {
  const sink = new SourceMapSink(expectType('options', 'object', options))
  const isCustom = hasHandlers(options)
  const given: Options = {
    sink: traced(sink, options, isCustom),
    source: options.source,
    sources: options.sources,
    names: options.names,
    lineTerminators: options.lineTerminators,
    indent: options.indent,
    lineEnd: options.lineEnd,
    startingIndentLevel: options.startingIndentLevel,
    comments: options.comments,
    generator: options.generator,
    expressionsPrecedence: options.expressionsPrecedence,
  }
  return { code: run(node, given, options.detail ?? 'nodes', isCustom).toString(), map: sink.toJSON() }
}

function hasHandlers({ generator }: Pick<Options, 'generator'>): boolean {
  return (generator != null && generator !== GENERATOR) || !isUnchanged()
}

function run(node: Node, options: Options<Output | null>, detail: Detail, isCustom: boolean): Writer {
  expectNode(node)
  return isCustom ? runHandlers(node, options, detail) : runPrinter(node, options, detail)
}

/** With no handler to see it, there is no need for a state. */
function runPrinter(node: Node, options: Options<Output | null>, detail: Detail): Writer {
  const writer = new Writer(writerOptionsOf(options))
  const port = portOf(writer)
  const pen = tracksNodes(detail, port) ? new NodesPen(port) : new WritesPen(port)
  const printer = new Printer(writer, port, pen, JAVASCRIPT)
  printer.precedences = precedencesOf(options)
  printer.hasCommentLines = Boolean(options.comments)
  port.mapper.text.reserve()
  printer.print(node)
  return writer
}

function runHandlers(node: Node, options: Options<Output | null>, detail: Detail): Writer {
  const state = new State(options)
  const port = portOf(state)
  const tracker = tracksNodes(detail, port) ? new Tracker(port) : undefined
  const printer = attachPrinter(state, tracker, parentFinder(node))
  withStandIns(state, tracker !== undefined || port.mapper.hasRanges, () => printer.print(node))
  return state
}
