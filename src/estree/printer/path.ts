import type { TreeNode } from '../tree/kinds.js'

export class NodePath {
  /** The nodes that are being printed, outermost first. Entries from `depth` on are stale. */
  protected readonly path: TreeNode[] = []
  depth = 0
  /** Where on the path the parent stands that was last asked for. */
  #lastParent = 0

  get current(): TreeNode | undefined {
    return this.depth === 0 ? undefined : this.path[this.depth - 1]
  }

  parentOf(node: TreeNode): TreeNode | null | undefined {
    return this.outerOf(node)
  }

  /** The node before this one on the path. It is the parent, unless a handler has hidden nodes between the two. */
  outerOf(node: TreeNode): TreeNode | null {
    const index = this.depthOf(node)
    if (index <= 0) return null
    this.#lastParent = index - 1
    return this.path[index - 1]
  }

  /** A node's index on the path. A walk from parent to parent needs no search, so it takes linear time. */
  protected depthOf(node: TreeNode): number {
    const last = this.#lastParent
    const isNext = last < this.depth && this.path[last] === node && node !== this.current
    return isNext ? last : this.path.lastIndexOf(node, this.depth - 1)
  }
}
