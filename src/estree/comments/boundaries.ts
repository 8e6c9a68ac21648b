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
    if (this.#known) return this.#known
    const nodes = this.#findNodes()
    const places = new Float64Array(nodes.length * 2)
    for (let i = 0; i < nodes.length; i++) {
      places[2 * i] = this.#positions.firstOf(nodes[i])
      places[2 * i + 1] = this.#positions.endOf(nodes[i])
    }
    this.#known = places.sort()
    return places
  }

  #countBelow(position: number): number {
    const sorted = this.#sorted
    return firstIndex(sorted.length, (index) => sorted[index] >= position)
  }
}
