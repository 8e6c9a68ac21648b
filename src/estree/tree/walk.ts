// Looks for a node inside what a transform has put around it.

import { nodesBelow } from '../../source/children.js'
import type { TreeNode } from './kinds.js'

type Test = (node: TreeNode) => boolean

/** What a transform puts around a node is seldom more than a few nodes. A limit keeps nested wrappers linear. */
const WRAPPER_SIZE = 100

/** Whether one of the first nodes below `root` passes the test. */
export function holds(root: TreeNode, test: Test, isClosed?: Test): boolean {
  return nodesBelow(root, WRAPPER_SIZE, isClosed)
    .slice(1, WRAPPER_SIZE + 1)
    .some(test)
}
