// astring's published types, restated: its own declarations import a package that it does not install.

import type { Node as EstreeNode } from 'estree'
import type { Detail } from '../estree/options.js'
import type { MapGenerator } from '../sinks/generator-sink.js'
import type { SourceMapOptions } from '../sinks/source-map-sink.js'
import type { WriterOptions } from '../writer/writer.js'
import type { State } from './state.js'

/** A handler for each node type. */
export type Generator = {
  [Type in EstreeNode['type']]: (node: EstreeNode & { type: Type }, state: State) => void
}

export interface Node {
  type: string
}

export interface FormatOptions extends Pick<WriterOptions, 'source' | 'sources' | 'names' | 'lineTerminators'> {
  indent?: string
  lineEnd?: string
  startingIndentLevel?: number
  /** Prints the `comments` and `trailingComments` of nodes. */
  comments?: boolean
  generator?: Generator | (Generator & Record<string, unknown>)
  expressionsPrecedence?: Record<string, number>
  /** `'writes'` maps what the handlers pass to `write`. `'nodes'` also maps each node and what a stack trace reports. */
  detail?: Detail
}

export interface Options<Output = null> extends FormatOptions, Pick<WriterOptions, 'sink'> {
  /** Is given the mappings. Its `file` names the source, unless `source` does. */
  sourceMap?: MapGenerator
  /** A stream to write the code to. */
  output?: Output
}

export interface PrintOptions extends FormatOptions, SourceMapOptions {}
