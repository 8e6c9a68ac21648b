// What both printing entries do with their arguments.

import { describe, expectOneOf, fail } from '../source/errors.js'
import { Source } from '../source/source.js'
import { refuseOffsets } from '../writer/mistakes.js'
import type { Port } from '../writer/port.js'
import type { TreeNode } from './tree/kinds.js'
import { isBuilt } from './tree/place.js'
import { isParsedFrom } from './tree/snippets.js'

export type Detail = 'writes' | 'nodes'

const DETAILS: Detail[] = ['writes', 'nodes']
const NAMES: Names[] = [true, false, 'renamed']

export type Names = boolean | 'renamed'

/** @internal */
export function expectNames(names: Names | undefined): Names {
  return expectOneOf('names', NAMES, names ?? 'renamed')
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

/** @internal What `print` does in both entries before it prints `root`. */
export function preparePrint(port: Port, root: TreeNode, { detail, names }: { detail?: Detail; names?: Names }): void {
  const { source } = port.origins
  if (source) port.mapper.putFirst(source)
  prepareNames(port, detail ?? 'nodes', expectNames(names))
  port.override({ source: fitSource(port, root) })
}

/** @internal Where the printer leaves names out on purpose, an input map must not bring them back. */
export function prepareNames({ mapper }: Port, detail: Detail, names: Names): void {
  if (detail === 'nodes' || names === 'renamed') mapper.dropRepeatedNames()
}

/**
 * @internal Refuses a root that cannot be mapped: its source lacks the text that its offsets need, or has another text.
 * Some parsers, such as Rollup's, start counting after a byte order mark. Then this returns the source to use instead.
 */
export function fitSource({ mapper, origins }: Port, root: TreeNode): Source | undefined {
  const source = mapper.hasSink ? origins.sourceIn(root.loc) : undefined
  if (!source) return undefined
  const { text } = source
  if (text === undefined) {
    // A transform may have built a new program around the old statements.
    const { body } = root as { body?: unknown }
    refuseOffsets((isBuilt(root) && Array.isArray(body) && body.find((each) => each && !isBuilt(each))) || root, source)
  } else if (root.type === 'Program' && !isParsedFrom(source, root)) {
    const unmarked = text[0] === '\ufeff' && Source.excerpt(source.span(1, text.length))
    if (unmarked && isParsedFrom(unmarked, root)) return unmarked
    throw new RangeError(
      `the tree's offsets do not fit the text of ${describe(source.name)}: give the text that was parsed`,
    )
  }
}
