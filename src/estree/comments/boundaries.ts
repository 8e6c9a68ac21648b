// The places where the nodes of a tree start and end. They show which code is still there in a tree that was changed.

import { isObject } from '../../source/errors.js'
import { firstIndex } from '../../source/search.js'
import { isNode, type TreeNode } from '../tree/kinds.js'
import { NOWHERE, type Positions } from '../tree/positions.js'
import type { Note } from './comment.js'

/** These fields hold no children. */
const OTHER_FIELDS = new Set(
  'parent loc range tokens comments leadingComments trailingComments innerComments hashbang interpreter'.split(' '),
)

/** What a transform puts around a node is seldom more than a few nodes. A limit keeps nested wrappers linear. */
const WRAPPER_SIZE = 100

export class Boundaries {
  readonly #sorted: Float64Array

  constructor(root: TreeNode, positions: Positions, isInSource: (node: TreeNode) => boolean) {
    const found: number[] = []
    const seen = new Set([root])
    for (const node of seen) {
      if (node.type !== 'Program' && isInSource(node)) found.push(positions.firstOf(node), positions.endOf(node))
      addChildren(node, seen)
    }
    this.#sorted = Float64Array.from(found).sort()
  }

  /** The last one before `position`. */
  before(position: number): number {
    return this.#sorted[this.#countBelow(position) - 1] ?? NOWHERE
  }

  /** The first one from `position` on. */
  from(position: number): number {
    return this.#sorted[this.#countBelow(position)] ?? Infinity
  }

  #countBelow(position: number): number {
    return firstIndex(this.#sorted.length, (index) => this.#sorted[index] >= position)
  }
}

/** Whether one of the first nodes below `root` passes the test. It does not look below a node that `isClosed`. */
export function holds(root: TreeNode, test: (node: TreeNode) => boolean, isClosed?: typeof test): boolean {
  const seen = new Set([root])
  let count = 0
  for (const node of seen) {
    if (node !== root && test(node)) return true
    if (count++ === WRAPPER_SIZE) break
    if (!isClosed?.(node)) addChildren(node, seen)
  }
  return false
}

/** A set's iterator also visits what is added on the way. */
export function addChildren(node: TreeNode, nodes: Set<TreeNode>): void {
  const add = (value: unknown): void => {
    if (isNode(value)) nodes.add(value)
  }
  for (const field in node) {
    const value: unknown = node[field as keyof TreeNode]
    if (!isObject(value) || OTHER_FIELDS.has(field)) continue
    if (Array.isArray(value)) value.forEach(add)
    else add(value)
  }
}

/** With no text to read, the nodes next to each comment show how it stands in its line. */
export function guessSurroundings(notes: readonly Note[], boundaries: Boundaries, positions: Positions): void {
  let previous: Note | undefined
  for (const note of notes) {
    note.nearFrom = note.clearFrom = note.codeBefore = boundaries.before(note.start + 1)
    const neighbour = previous && previous.end > note.codeBefore ? previous : undefined
    const before = neighbour?.end ?? note.codeBefore
    // A comma stands between two nodes, so there is one character more.
    const slack = positions.isByLine || neighbour || !note.isLine ? 0 : 1
    note.hasBreakBefore = before === NOWHERE || !positions.shareLine(before + slack, note.start)
    if (!positions.isByLine && note.hasLines) note.standAlone()
    if (neighbour?.hasBreakAfter) note.hasBreakBefore = true
    note.followsCode = !note.hasBreakBefore && (neighbour?.followsCode ?? true)
    previous = note
  }
  let next: Note | undefined
  for (const note of notes.toReversed()) {
    note.codeAfter = boundaries.from(note.end)
    const neighbour = next && next.start < note.codeAfter ? next : undefined
    if (neighbour ? neighbour.hasBreakBefore : !positions.shareLine(note.end, note.codeAfter)) {
      note.hasBreakAfter ||= positions.isByLine || note.hasBreakBefore
    }
    note.endsLine = note.hasBreakAfter || neighbour?.endsLine === true
    next = note
  }
}
