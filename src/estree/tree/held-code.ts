// A built node that holds source code takes the extent of that code, as `trace(() => body)` takes that of `body`.

import { forEachChild } from '../../source/children.js'
import type { Located } from '../../source/node.js'
import { Fragment } from '../../writer/fragment.js'
import type { Origins } from '../../writer/origins.js'
import type { TreeNode } from './kinds.js'
import { type Extent, extentOf, isBuilt } from './place.js'
import { noteSnippet } from './snippets.js'

export class HeldCode {
  readonly #origins: Origins
  /** By built node, or null if it holds no code. One search serves all below it, so nested wrappers take linear time. */
  readonly #extents = new Map<TreeNode, Extent | null>()

  constructor(origins: Origins) {
    this.#origins = origins
  }

  /** From the first to the last of the located nodes below `built`, in the source of the first that is found. */
  extentIn(built: TreeNode): Extent | undefined {
    const known = this.#extents.get(built)
    return (known === undefined ? this.#search(built) : known) ?? undefined
  }

  #search(root: TreeNode): Extent | null | undefined {
    const extents = this.#extents
    const nodes = [root]
    const parents = [root]
    extents.set(root, null)
    for (const parent of nodes) {
      forEachChild(parent, (child) => {
        // Half of the nodes of a built tree are names and literals, which hold nothing.
        if ((child.type === 'Identifier' || child.type === 'Literal') && isBuilt(child)) return
        const known = extents.get(child)
        const extent = known ?? this.#ownExtentOf(child)
        if (extent) this.#widen(parent, extent)
        else if (known === undefined) {
          extents.set(child, null)
          nodes.push(child)
          parents.push(parent)
        }
      })
    }
    for (let i = nodes.length - 1; i > 0; i--) this.#widen(parents[i], extents.get(nodes[i]))
    return extents.get(root)
  }

  #ownExtentOf(node: TreeNode): Extent | undefined {
    const slice = node instanceof Fragment ? node.sliceOf : undefined
    if (slice) return extentOf(slice.source.span(slice.start, slice.end) as Located as TreeNode, this.#origins)
    return isBuilt(node) || noteSnippet(node, this.#origins) ? undefined : extentOf(node, this.#origins)
  }

  #widen(node: TreeNode, added: Extent | null | undefined): void {
    if (!added) return
    const extent = this.#extents.get(node) ?? added
    if (extent.source !== added.source) return
    const first = (added.line - extent.line || added.column - extent.column) < 0 ? added : extent
    const end = first.start < 0 ? first.end : Math.max(extent.end, added.end)
    this.#extents.set(node, first.end === end && first.name === undefined ? first : { ...first, end, name: undefined })
  }
}
