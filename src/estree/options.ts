// What both printing entries do with their arguments.

import { RemapSink } from '../sinks/remap-sink.js'
import { expectOneOf, fail } from '../source/errors.js'
import { ownEndOf, ownStartOf } from '../source/node.js'
import type { Source } from '../source/source.js'
import type { Port } from '../writer/port.js'
import type { MappingSink } from '../writer/sink.js'
import type { WriterOptions } from '../writer/writer.js'
import type { TreeNode } from './tree/kinds.js'

export type Detail = 'writes' | 'nodes'

type TracedOptions = Pick<WriterOptions, 'source' | 'sources'> & { detail?: unknown; names?: unknown }

const DETAILS: Detail[] = ['writes', 'nodes']

/** @internal Joined strings are a rope with a node for each token. Past this length it is flattened, to free those. */
export const LONGEST_ROPE = 65536

export type Names = boolean | 'renamed'

/** @internal */
export function expectNames(names: Names | undefined): Names {
  return names == null || names === true ? true : expectOneOf<Names>('names', [true, false, 'renamed'], names)
}

/** @internal */
export function expectNode(node: { type: string }): void {
  if (typeof node?.type !== 'string') fail('node', 'an ESTree node, with a type', node)
}

/** @internal What to print for `node`: of Babel's `File`, its program, unless a handler is there for it. */
export function rootOf(node: { type: string; program?: { type: string } }, handlers?: object | null): { type: string } {
  const root = node?.type === 'File' && !(handlers as { File?: unknown })?.File ? (node.program ?? node) : node
  expectNode(root)
  return root
}

/** @internal Whether to follow the source from node to node. With no sink there is no need. */
export function tracksNodes(detail: Detail, { mapper }: Port): boolean {
  return expectOneOf('detail', DETAILS, detail) === 'nodes' && mapper.hasSink
}

/** @internal Traces through input maps, unless there can be none. A handler can bring a source of its own. */
export function traced(sink: MappingSink, options: TracedOptions, hasHandlers: boolean): MappingSink {
  const { source, sources, detail, names } = options
  if (!hasHandlers && sources == null && (source as Source)?.map === undefined) return sink
  const remapper = new RemapSink(sink)
  remapper.isFromPrinter = detail !== 'writes' || names === 'renamed'
  return remapper
}

/** @internal Lets a module's code be one rope. Of a long program, most would come after the rope anyway. */
export function prepareRope({ mapper: { text } }: Port, root: TreeNode): void {
  const length = (ownEndOf(root) ?? 0) - (ownStartOf(root) ?? 0)
  if (!text.output && length < 4 * LONGEST_ROPE) text.batchEnd = text.ropeEnd = LONGEST_ROPE
}
