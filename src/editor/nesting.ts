// Which of two nodes with the same offsets is inside the other, as the call `f()` is inside its statement.

import { forEachChild } from '../source/children.js'
import { isObject } from '../source/errors.js'
import type { Edit } from './edit.js'
import type { Targets } from './targets.js'

/** Each plan has its own, since the user may change the tree between two plans. */
export class Nesting {
  readonly #targets: Targets
  /** A node may have thousands of children and as many edits, so each node is searched once. */
  #reached: Map<object, Set<object>> | undefined

  constructor(targets: Targets) {
    this.#targets = targets
  }

  /** The descendants of an edit's node that have the same offsets as the node. */
  inside(edit: Edit): object[] {
    const { node } = edit
    return node ? [...this.#reachedFrom(node, edit)].filter((inner) => this.#isInside(inner, node, edit)) : []
  }

  /** For two edits with the same offsets: whether the node of `inner` is a descendant of that of `outer`. */
  holds(outer: Edit, inner: Edit): boolean {
    return outer.node !== undefined && inner.node !== undefined && this.#isInside(inner.node, outer.node, outer)
  }

  /** A node that also leads back is a parent, by a link that does not have `parent` in its name. */
  #isInside(inner: object, outer: object, place: Edit): boolean {
    return inner !== outer && this.#reachedFrom(outer, place).has(inner) && !this.#reachedFrom(inner, place).has(outer)
  }

  #reachedFrom(root: object, { start, end }: Edit): Set<object> {
    this.#reached ??= new Map()
    const known = this.#reached.get(root)
    if (known) return known
    const reached = new Set([root])
    const isAtPlace = (child: unknown): boolean => isObject(child) && this.#targets.isAt(child, start, end)
    for (const node of reached) forEachChild<object>(node, (child) => reached.add(child), isAtPlace)
    this.#reached.set(root, reached)
    return reached
  }
}
