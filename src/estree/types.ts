// The arguments of `print` and `writeNode`.

import type { Writer } from '../fragments/writer.js'
import type { SourceMapOptions } from '../sinks/source-map-sink.js'
import type { Source } from '../source/source.js'
import type { Span } from '../source/span.js'
import type { WriterOptions } from '../writer/chunk-writer.js'
import type { Fragment } from '../writer/fragment.js'
import type { Detail, Names } from './options.js'
import type { Comment } from './tree/parser-comment.js'

export type { Comment }

/** The second form is for object literals, whose other fields TypeScript would refuse. Those may hold fragments. */
export type Node = { type: string } | { type: string; [field: string]: unknown }

/** Written as a method, so that a handler may declare the type of its own node. */
export type Handler = { handle(node: Node, writer: Writer, next: (node: Node | Fragment) => void): void }['handle']

/** `next(child)` prints a child, and `next(node)` the handler's own node in the default way. */
export type Handlers = Readonly<Record<string, Handler | undefined>>

interface TreeOptions {
  /** `'writes'` maps mostly names and literals. `'nodes'` also maps each node and what a stack trace reports. */
  detail?: Detail | undefined
  /** By default, those that tools act on. For all of them pass the parser's array, or `true` if the nodes carry them. */
  comments?: readonly Comment[] | boolean | null | undefined
  /** Keeps one blank line wherever the source has any between two statements, members or cases. It needs the text. */
  blankLines?: boolean | undefined
  /** The default, `'renamed'`, gives a mapping a name only where the code does not spell it, which keeps frames right. */
  names?: Names | undefined
  /** For new node types, or in place of the printer's own functions. */
  handlers?: Handlers | undefined
}

export interface WriteNodeOptions extends TreeOptions {
  /** What the tree was parsed from, if not the writer's source. In a span, positions count from its start. */
  source?: Source | Span | string | undefined
}

export interface PrintOptions
  extends TreeOptions,
    SourceMapOptions,
    Pick<WriterOptions, 'source' | 'sources' | 'indent' | 'lineEnd' | 'indentLevel'> {}
