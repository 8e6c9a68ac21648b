// Kept code in a tree. To comments, a slice is a node with no children whose text has its own comments already.

import { Template } from '../../fragments/template.js'
import { Fragment } from '../../writer/fragment.js'
import type { TreeNode } from '../tree/kinds.js'

const TYPE = 'Slice'

/** Comments are anchored to a node's object, so a fragment keeps those that stand for it. */
const STAND_INS = new WeakMap<Fragment, readonly TreeNode[]>()

/** The node itself, or for a fragment that is or holds slices, a located node for each of them. */
export function codeOf(node: TreeNode): readonly TreeNode[] {
  if (!(node instanceof Fragment)) return [node]
  const slices = STAND_INS.get(node) ?? slicesIn(node)
  STAND_INS.set(node, slices)
  return slices.length > 0 ? slices : [node]
}

export function isSlice({ type }: TreeNode): boolean {
  return type === TYPE
}

function slicesIn(fragment: Fragment): TreeNode[] {
  const slices: TreeNode[] = []
  // A set's iterator also visits what is added on the way.
  const values = new Set<unknown>([fragment])
  for (const value of values) {
    const code = value instanceof Fragment && value.sliceOf
    if (code) slices.push({ type: TYPE, start: code.start, end: code.end, loc: { source: code.source.name } })
    else if (value instanceof Template) values.add(value.values)
    else if (Array.isArray(value)) for (const item of value) values.add(item)
  }
  return slices
}
