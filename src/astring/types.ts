// astring's published types, restated, as its own declarations import a package that it does not install. Those that
// name `State` stand beside it, in state.ts.

import type { Detail, Names } from '../estree/options.js'
import type { MapGenerator } from '../sinks/generator-sink.js'
import type { WriterOptions } from '../writer/chunk-writer.js'

export interface Node {
  type: string
}

export interface FormatOptions extends Pick<WriterOptions, 'source' | 'sources' | 'lineTerminators'> {
  /** By default only what was renamed gets a name, but with no source text `generate` names every identifier. */
  names?: Names | undefined
  indent?: string | undefined
  lineEnd?: string | undefined
  startingIndentLevel?: number | undefined
  /** Prints the `comments` and `trailingComments` of nodes. */
  comments?: boolean | undefined
  expressionsPrecedence?: Record<string, number> | undefined
  /** `'writes'` maps what the handlers pass to `write`. `'nodes'` also maps each node and what a stack trace reports. */
  detail?: Detail | undefined
}

/** Where the text and the mappings go. */
export interface Outlets<Output> extends Pick<WriterOptions, 'sink'> {
  /** Is given the mappings. Its `file` names the source, unless `source` does. */
  sourceMap?: MapGenerator | undefined
  /** A stream to write the code to. */
  output?: Output | undefined
}
