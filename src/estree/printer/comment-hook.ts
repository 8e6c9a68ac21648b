// What the printer tells whatever places comments.
//
// Each call that can change whether a comment is near returns the answer. While it is false, the printer reports no
// tokens. An offset is given where the printer has checked it against the source that it follows.

import type { TreeNode } from '../tree/kinds.js'
import type { TokenRole } from './verbs.js'

export interface CommentHook {
  enter(node: TreeNode, start?: number): boolean
  exit(node: TreeNode, end?: number): boolean
  /** If a comment is near, the leaf's end is reported too, by `exit`. */
  beforeLeaf(text: string, node: TreeNode, end?: number): boolean
  /** The hook writes the blanks around the token, and the printer the rest. */
  beforeToken(text: string, role: TokenRole): boolean
  beforeOperator(text: string, next: TreeNode): boolean
  beforeCloser(text: string, end?: number): boolean
  /** Writes the blank or line end that the last comment is owed. */
  settle(): boolean
  /** Writes the comments of a node that has no other text. */
  fillNode(): boolean
  /** The hook writes these itself. */
  margin(text: string): boolean
  lineEnd(text: string): boolean
  forbidLineEnd(modifier: string | undefined, operand: TreeNode | undefined): void
  standsBetween(first: TreeNode, second: TreeNode): boolean
}
