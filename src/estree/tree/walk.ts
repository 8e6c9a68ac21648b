// Looks at the nodes below a node. What counts as a child is settled by `forEachChild`.

import { forEachChild } from '../../source/children.js'
import type { TreeNode } from './kinds.js'

type Test = (node: TreeNode) => boolean

/** What a transform puts around a node is seldom more than a few nodes. A limit keeps nested wrappers linear. */
const WRAPPER_SIZE = 100

/**
 * `root` and the nodes below it, level by level, and each once. Only the first `most` have their children read, and
 * only those that are not `isClosed`.
 */
export function nodesBelow(root: TreeNode, most = Infinity, isClosed?: Test): TreeNode[] {
  const found = new Set([root])
  const add = (child: TreeNode): unknown => found.add(child)
  let count = 0
  // A set's iterator also visits what is added on the way.
  for (const node of found) {
    if (count++ === most) break
    if (!isClosed?.(node)) forEachChild(node, add)
  }
  return [...found]
}

/** Whether one of the first nodes below `root` passes the test. */
export function holds(root: TreeNode, test: Test, isClosed?: Test): boolean {
  return nodesBelow(root, WRAPPER_SIZE, isClosed)
    .slice(1, WRAPPER_SIZE + 1)
    .some(test)
}
