// The two ways to print a tree.

import { expectNames, expectNode, fitSource, prepareNames, preparePrint, tracksNodes } from '../estree/options.js'
import { Printer } from '../estree/printer/printer.js'
import { JAVASCRIPT } from '../estree/syntax/javascript.js'
import { Writer } from '../fragments/writer.js'
import { type PrintedMap, printedMap } from '../sinks/printed-map.js'
import { MAP_OPTIONS, type SourceMapOptions, SourceMapSink } from '../sinks/source-map-sink.js'
import { expectType } from '../source/errors.js'
import { expectOptions } from '../source/options.js'
import { portOf } from '../writer/chunk-writer.js'
import { layoutOf } from '../writer/indentation.js'
import { NoSourceError } from '../writer/origins.js'
import type { Port } from '../writer/port.js'
import type { Output } from '../writer/text-buffer.js'
import { isUnchanged } from './generator.js'
import { CHECKED } from './left-out.js'
import { hasOnlyFormat, namesOf, precedencesOf, startingLevelOf, writerOptionsOf } from './options.js'
import { printWithStandIns } from './stand-ins.js'
import { GENERATOR, type GeneratorOptions, type Job, type Options, State } from './state.js'
import { StringPrinter } from './string-printer.js'
import type { FormatOptions, Node } from './types.js'

export interface PrintOptions extends GeneratorOptions, SourceMapOptions {}

const NO_OPTIONS: Options = {}

const PRINT_OPTIONS = [
  ...'indent lineEnd startingIndentLevel comments generator expressionsPrecedence'.split(' '),
  ...'source sources lineTerminators names detail'.split(' '),
  ...MAP_OPTIONS,
]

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
    const detail = given.detail ?? 'writes'
    const job = { root: node, outlets: given, detail, names: namesOf(given), language: JAVASCRIPT }
    const writer = run(given, job, isCustom, (port) => {
      // With only astring's options, a tree that has only offsets is printed, and not mapped.
      if (given.source != null) port.override({ source: fitSource(port, node) })
      prepareNames(port, detail, job.names)
    })
    const { text } = portOf(writer).mapper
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
  const { file, sourceRoot, sourcesContent, detail, names } = expectOptions(options, PRINT_OPTIONS)
  const sink = new SourceMapSink({ file, sourceRoot, sourcesContent })
  const job = { root: node, outlets: { sink }, detail: detail ?? 'nodes', names: expectNames(names), language: CHECKED }
  const writer = run(options, job, hasHandlers(options), (port) => preparePrint(port, node, options))
  return { code: writer.toString(), map: printedMap(sink.toJSON()) }
}

function hasHandlers({ generator }: GeneratorOptions): boolean {
  return (generator != null && generator !== GENERATOR) || !isUnchanged()
}

function joined(root: Node, options: FormatOptions): string {
  expectNode(root)
  const layout = layoutOf({ indent: options.indent, lineEnd: options.lineEnd, indentLevel: startingLevelOf(options) })
  return printWith(new StringPrinter(layout), root, options).toString()
}

function printWith(printer: Printer, root: Node, options: FormatOptions): Printer {
  printer.precedences = precedencesOf(options)
  printer.hasCommentLines = Boolean(options.comments)
  printer.print(root)
  return printer
}

function run(options: GeneratorOptions, job: Job, isCustom: boolean, prepare: (port: Port) => void): Writer {
  const { root } = job
  expectNode(root)
  // With no handler to see it, there is no need for a state.
  const writer = isCustom ? new State(options, job) : new Writer(writerOptionsOf(options, job))
  const port = portOf(writer)
  prepare(port)
  if (writer instanceof State) return printWithStandIns(root, writer)
  const printer = new Printer(writer, port, job.language, tracksNodes(job.detail, port))
  printer.names = job.names
  printWith(printer, root, options)
  return writer
}
