// What the JavaScript functions call to print the types and decorators of their nodes.

import type { TreeNode } from '../tree.js'

export interface TypeHooks {
  /** Whether a name has more to it than its text. */
  isAnnotated(node: TreeNode): boolean
}
