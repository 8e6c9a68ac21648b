// The places where the nodes of one source start and end. They show which of its code is still in the tree.

import { firstIndex } from '../../source/search.js'
import type { TreeNode } from '../tree/kinds.js'
import { Offset } from '../tree/place.js'
import type { Positions } from '../tree/positions.js'

export class Boundaries {
  readonly #findNodes: () => readonly TreeNode[]
  readonly #positions: Positions
  #known: Float64Array | undefined

  /** `findNodes` is called on first use, which an unchanged tree seldom makes. */
  constructor(findNodes: () => readonly TreeNode[], positions: Positions) {
    this.#findNodes = findNodes
    this.#positions = positions
  }

  /** The last boundary before `position`. */
  before(position: number): number {
    return this.#sorted[this.#countBelow(position) - 1] ?? Offset.Unknown
  }

  /** The first boundary from `position` on. */
  from(position: number): number {
    return this.#sorted[this.#countBelow(position)] ?? Infinity
  }

  get #sorted(): Float64Array {
    const positions = this.#positions
    this.#known ??= Float64Array.from(
      this.#findNodes().flatMap((node) => [positions.firstOf(node), positions.endOf(node)]),
    ).sort()
    return this.#known
  }

  #countBelow(position: number): number {
    const sorted = this.#sorted
    return firstIndex(sorted.length, (index) => sorted[index] >= position)
  }
}
