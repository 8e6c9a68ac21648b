// The edits as one list of steps, in the order of the output. An edit of a target has a step where it opens and one
// where it closes, like a pair of brackets. So writing is a loop with no recursion, a replacement is a jump to its
// closing step, and a slice is a stretch of the list.

import { firstIndex } from '../source/search.js'
import { crossing } from './conflicts.js'
import { type Edit, haveSameOffsets, Kind } from './edit.js'
import { sortEdits } from './order.js'
import type { Targets } from './targets.js'

export class Plan {
  readonly steps: Edit[] = []
  /** Where each step stands in the source. They never fall. */
  readonly offsets: number[] = []
  /** The cuts that have not yet been written anywhere. */
  readonly unplaced = new Set<Edit>()
  readonly #targets: Targets

  /** Throws if targets cross that may not. */
  constructor(edits: Edit[], targets: Targets) {
    this.#targets = targets
    // Those that end first are last.
    const open: Edit[] = []
    sortEdits(edits, targets)
    for (let index = 0; index < edits.length; index++) {
      const edit = edits[index]
      this.#closeUpTo(open, edit.opensAt)
      edit.closing = -1
      if (edit.kind === Kind.Cut) this.unplaced.add(edit)
      if (edit.start < edit.end) this.#enter(open, edit)
      if (edit.kind !== Kind.Slice) edit.opening = this.#add(edit, edit.opensAt)
    }
    this.#closeUpTo(open, targets.length)
  }

  /** The steps that a slice or cut of `target` shows, in the value of the edit `current`. */
  stretchOf(target: Edit, current: Edit | undefined): { from: number; to: number } {
    const { start, end } = target
    if (start === end) return { from: 0, to: 0 }
    const from = this.#search(start, (edit) => edit.start < edit.end && edit.start >= start && edit.end <= end)
    const outside = this.#layerOutside(target, current, from)
    if (outside) return { from: outside.opening + 1, to: outside.closing }
    return { from, to: this.#search(end, (edit) => edit.start < start || edit.end > end || edit.start === edit.end) }
  }

  /** The innermost of the edits with the target's offsets that its slice leaves out. They open from `first` on. */
  #layerOutside(target: Edit, current: Edit | undefined, first: number): Edit | undefined {
    const holds = (outer: Edit, inner: Edit): boolean =>
      this.#targets.holds(outer.node, inner.node, target.start, target.end)
    const below = (layer: Edit | undefined): Edit | undefined =>
      this.#layerAt(layer ? layer.opening + 1 : first, target)

    // A cut leaves out itself, and a slice the edit of its own target that it is written for.
    let outside = target.kind === Kind.Cut ? target : undefined
    const isOwn = current && this.#layerAt(current.opening, target) === current && !holds(target, current)
    if (isOwn && current.opening > (outside?.opening ?? -1)) {
      outside = current
      for (let layer = below(current); layer && areBeside(current, layer); layer = below(layer)) outside = layer
    }
    // It leaves out the edits of the nodes around its own. None of those is below an edit of that very node.
    if (target.node && outside?.node !== target.node) {
      for (let layer = below(outside); layer; layer = below(layer)) if (holds(layer, target)) outside = layer
    }
    // It shows its target even if that is cut.
    for (let layer = below(outside); layer?.kind === Kind.Cut && !holds(target, layer); layer = below(layer)) {
      outside = layer
    }
    return outside
  }

  /** The edit that opens at a step, if it has the target's offsets. */
  #layerAt(index: number, target: Edit): Edit | undefined {
    const edit = this.steps[index]
    return edit?.opening === index && haveSameOffsets(edit, target) ? edit : undefined
  }

  /** The first step that is past `offset`, or is at it and passes the test, as all later ones there must. */
  #search(offset: number, test: (edit: Edit) => boolean): number {
    const { steps, offsets } = this
    return firstIndex(steps.length, (at) => offsets[at] > offset || (offsets[at] === offset && test(steps[at])))
  }

  /** Puts `edit` among the open ones. It crosses each of those that ends before it does. */
  #enter(open: Edit[], edit: Edit): void {
    let index = open.length
    for (; index > 0 && open[index - 1].end < edit.end; index--) {
      const other = open[index - 1]
      // Removals are joined by letting the later take over.
      if (other.isOnRemoval && edit.isOnRemoval) this.#close(other, edit.start)
      else if (isWhole(other)) throw crossing(this.#targets.source, other, edit)
      else if (isWhole(edit)) throw crossing(this.#targets.source, edit, other)
      open[index] = other
    }
    open[index] = edit
  }

  #closeUpTo(open: Edit[], offset: number): void {
    while (open.length > 0 && open[open.length - 1].end <= offset) {
      const edit = open.pop() as Edit
      this.#close(edit, edit.end)
    }
  }

  #close(edit: Edit, offset: number): void {
    if (edit.closing < 0 && edit.kind !== Kind.Slice) edit.closing = this.#add(edit, offset)
  }

  #add(edit: Edit, offset: number): number {
    this.offsets.push(offset)
    return this.steps.push(edit) - 1
  }
}

/** The befores and afters of a target are one layer. */
function areBeside(a: Edit, b: Edit): boolean {
  return a.level === b.level && [a, b].every(({ kind }) => kind === Kind.Before || kind === Kind.After)
}

function isWhole(edit: Edit): boolean {
  return edit.hides || edit.kind === Kind.Slice
}
