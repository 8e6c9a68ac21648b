// The two ways to print a tree.

import { RemapSink } from '../sinks/remap-sink.js'
import { type SourceMap, SourceMapSink } from '../sinks/source-map-sink.js'
import { expectOneOf, expectType, fail } from '../source/errors.js'
import type { Output } from '../writer/text-buffer.js'
import { partsOf } from '../writer/writer.js'
import { printNode } from './corrections/delegate.js'
import { withTracking } from './nodes/instrument.js'
import { TRACKER, Tracker } from './nodes/tracker.js'
import { State } from './state.js'
import { TREE, Tree } from './tree.js'
import { explain } from './tree-errors.js'
import type { Detail, Node, Options, PrintOptions } from './types.js'

const DETAILS: Detail[] = ['writes', 'nodes']

/** Returns the code of `node`, or writes it to `options.output` and returns that. */
export function generate(node: Node, options?: Options<null>): string
export function generate<Stream extends Output>(node: Node, options?: Options<Stream>): Stream
export function generate(node: Node, options?: Options<Output | null>): string | Output {
  const state = new State(options)
  run(node, state, options?.detail ?? 'writes')
  return state.output
}

/** Returns the code of `node` and its source map, traced through the maps of its sources. */
export function print(node: Node, options: PrintOptions = {}): { code: string; map: SourceMap } {
  const sink = new SourceMapSink(expectType('options', 'object', options))
  const state = new State({
    sink: new RemapSink(sink),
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
  })
  run(node, state, options.detail ?? 'nodes')
  return { code: state.toString(), map: sink.toJSON() }
}

function run(node: Node, state: State, detail: Detail): void {
  if (typeof node?.type !== 'string') fail('node', 'an ESTree node, with a type', node)
  const { mapper, origins } = partsOf(state)
  const isTracked = expectOneOf('detail', DETAILS, detail) === 'nodes' && mapper.sink !== undefined
  state[TREE] = new Tree(node)
  try {
    if (isTracked) {
      state[TRACKER] = new Tracker(state)
      withTracking(state, () => printNode(state.generator, node, state))
    } else printNode(state.generator, node, state)
  } catch (error) {
    if (state.sourceMap && error instanceof TypeError && error.message.startsWith('the source option')) {
      error.message += '; a file on the sourceMap generator serves too'
    }
    throw explain(error, node, state.generator, origins.source)
  }
}
