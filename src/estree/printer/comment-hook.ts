// What the printer tells whatever places comments.
//
// An offset is given where the printer has checked it against the source that it follows.

import type { Source } from '../../source/source.js'
import type { TreeNode } from '../tree/kinds.js'
import type { TokenRole } from './verbs.js'

export interface CommentHook {
  /** Whether a comment is near. While none is, the printer does not report tokens. */
  readonly isNear: boolean
  /** The printer need not report a checked node of this source, unless the node carries a comment. Null if there is none. */
  readonly clearSource: Source | undefined | null
  enter(node: TreeNode, start?: number): void
  exit(node: TreeNode, end?: number): void
  /** If a comment is near, the leaf's end is reported too, by `exit`. */
  beforeLeaf(text: string, node: TreeNode, end?: number): void
  /** The hook writes the blanks around the token, and the printer the rest. */
  beforeToken(text: string, role: TokenRole): void
  beforeOperator(text: string, next: TreeNode): void
  beforeCloser(text: string, end?: number): void
  /** Writes the blank or line end that the last comment is owed. */
  settle(): void
  /** Writes the comments of a node that has no other text. */
  fillNode(): void
  /** The hook writes these itself. */
  margin(text: string): void
  lineEnd(text: string): void
  forbidLineEnd(modifier: string | undefined, operand: TreeNode | undefined): void
  standsBetween(first: TreeNode, second: TreeNode): boolean
}
