// What the printer tells whatever places comments. That hears of tokens only while it has set the printer's `isAlert`.

import type { TreeNode } from '../tree/kinds.js'
import type { Role } from './verbs.js'

export interface CommentHook {
  /** These three take the node's offset, if it has one and the printer has read it. */
  enter(node: TreeNode, start?: number): void
  exit(node: TreeNode, end?: number): void
  /** Returns whether the leaf's end must be reported too, by `exit`. */
  beforeLeaf(text: string, node: TreeNode, end?: number): boolean
  /** Returns what is left to write of the token. */
  beforeToken(text: string, role: Role): string
  beforeOperator(text: string, next: TreeNode): void
  beforeCloser(text: string): void
  /** Writes the blank or line end that the last comment is owed. */
  settle(): void
  forbidLineEnd(modifier: string | undefined, operand: TreeNode | undefined): void
  standsBetween(first: TreeNode, second: TreeNode): boolean
  fillNode(): void
  margin(text: string): void
  lineEnd(text: string): void
}
