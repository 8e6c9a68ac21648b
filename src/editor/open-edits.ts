// The edits that have opened and not yet closed, as a binary heap. Targets mostly nest, which a stack would serve, but
// thousands of wraps or removals may also cross each other.

import type { Edit } from './edit.js'

export class OpenEdits {
  private readonly heap: Edit[] = []

  /** The next to close: the one that ends first, and of several the one that opened last. */
  innermost: Edit | undefined = undefined

  add(edit: Edit): void {
    const heap = this.heap
    let index = heap.length
    for (; index > 0 && closesBefore(edit, heap[(index - 1) >> 1]); index = (index - 1) >> 1) {
      heap[index] = heap[(index - 1) >> 1]
    }
    heap[index] = edit
    this.innermost = heap[0]
  }

  removeInnermost(): void {
    const heap = this.heap
    const last = heap.pop() as Edit
    this.innermost = undefined
    if (heap.length === 0) return
    let index = 0
    for (let child = 1; child < heap.length; child = 2 * index + 1) {
      if (child + 1 < heap.length && closesBefore(heap[child + 1], heap[child])) child++
      if (closesBefore(last, heap[child])) break
      heap[index] = heap[child]
      index = child
    }
    heap[index] = last
    this.innermost = heap[0]
  }
}

function closesBefore(a: Edit, b: Edit): boolean {
  return a.end < b.end || (a.end === b.end && a.opening > b.opening)
}
