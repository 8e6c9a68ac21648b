// Finds the edits in a stretch of the source without looking at all the others.

import { addTo } from '../source/groups.js'
import { type Edit, EditKind } from './edit.js'

/** Characters of the source in one bucket. */
const WIDTH = 64

export class EditIndex {
  /** Each edit is in the bucket of its start, and in that of its end. */
  readonly #buckets = new Map<number, Edit[]>()

  constructor(edits: readonly Edit[]) {
    for (const edit of edits) this.add(edit)
  }

  add(edit: Edit): void {
    if (edit.kind === EditKind.Slice) return
    for (const key of new Set([keyOf(edit.start), keyOf(edit.end)])) addTo(this.#buckets, key, edit)
  }

  /** The edits with the offsets of `target`, and those that start or end inside it. */
  within({ start, end }: Edit): Edit[] {
    const isInside = (offset: number): boolean => offset > start && offset < end
    const found = new Set<Edit>()
    for (let key = keyOf(start); key <= keyOf(end); key++) {
      for (const edit of this.#buckets.get(key) ?? []) {
        if (isInside(edit.start) || isInside(edit.end) || (edit.start === start && edit.end === end)) found.add(edit)
      }
    }
    return [...found]
  }
}

function keyOf(offset: number): number {
  return Math.floor(offset / WIDTH)
}
