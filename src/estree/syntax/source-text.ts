// For the few things that bear on meaning and that a tree does not show.

import type { Printer } from '../printer.js'
import type { TreeNode } from '../tree.js'

/** The text of a node's source and the node's offset in it. The text is empty if either is not known. */
export function startInText(p: Printer, node: TreeNode): [text: string, start: number] {
  const { loc, start, range } = node
  const source = p.port?.origins.sourceOfNode(node)
  if (source?.text === undefined) return ['', 0]
  const at = loc?.start ? source.offsetOf(loc.start.line, loc.start.column) : (start ?? range?.[0] ?? -1)
  return at < 0 ? ['', 0] : [source.text, at]
}
