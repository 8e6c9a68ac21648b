// The edits as one list of steps, in the order of the output. An edit of a target has a step where it opens and one
// where it closes, like a pair of brackets. So writing is a loop with no recursion, a replacement is a jump to its
// closing step, and a slice is a stretch of the list.

import { firstIndex } from '../source/search.js'
import type { Source } from '../source/source.js'
import { crossing } from './conflicts.js'
import { type Edit, EditKind, haveSameOffsets } from './edit.js'
import type { FileEnds } from './file-ends.js'
import { Nesting } from './nesting.js'
import { OpenEdits } from './open-edits.js'
import { sortEdits } from './order.js'
import type { Targets } from './targets.js'

export class Plan {
  readonly steps: Edit[] = []
  /** Where each step stands in the source. They never fall. */
  readonly offsets: number[] = []
  /** For a step that opens an edit, the step that closes it, which for an insert is the same. For a closing step, -1. */
  readonly closings: number[] = []
  /** Each cut, with the latest cut of the same target, which stands for them all. */
  readonly cuts = new Map<Edit, Edit>()
  /** The cuts of the moves that no later move of the same target has overruled. */
  readonly moves = new Set<Edit>()
  /** There is a cut, or an edit inside replaced code. */
  mayLoseCode = false
  private readonly source: Source
  private readonly nesting: Nesting
  private readonly open = new OpenEdits()
  /** The open edits on removed targets, the innermost last. Some may have closed since. */
  private readonly removals: Edit[] = []

  /** Throws if two targets cross, unless both are removed or neither is replaced, cut or sliced. */
  constructor(edits: Edit[], targets: Targets, ends: FileEnds) {
    this.source = targets.source
    this.nesting = new Nesting(targets)
    sortEdits(edits, ends, this.nesting)
    const cuts = this.addSteps(edits)
    this.closeUpTo(targets.length)
    if (cuts.length > 0) this.groupCuts(cuts)
  }

  /** The steps that a slice or cut of `target` shows, in the value of the edit `current`. No later plan may exist. */
  stretchOf(target: Edit, current: Edit | undefined): { from: number; to: number } {
    const { start, end } = target
    if (start === end) return { from: 0, to: 0 }
    const from = this.search(start, (edit) => edit.start < edit.end && edit.start >= start && edit.end <= end)
    const outside = this.layerOutside(target, current, from)
    if (outside) return { from: outside.opening + 1, to: outside.closing }
    return { from, to: this.search(end, (edit) => edit.start < start || edit.end > end || edit.start === edit.end) }
  }

  /** Opens each of the sorted edits, and closes what ends before it. Returns the cuts. */
  private addSteps(edits: Edit[]): Edit[] {
    const cuts: Edit[] = []
    for (let index = 0; index < edits.length; index++) {
      const edit = edits[index]
      const { kind, start, end, opensAt } = edit
      if (this.open.innermost) this.closeUpTo(opensAt)
      // Most edits are neither in another nor around one, and so can close at once.
      const isAlone = !this.open.innermost && (index + 1 === edits.length || edits[index + 1].opensAt >= end)
      edit.closing = -1
      if (start < end && (!isAlone || kind === EditKind.Slice)) this.enter(edit)
      if (kind === EditKind.Slice) continue
      edit.opening = this.add(edit, opensAt, this.steps.length)
      if (start < end && isAlone) edit.closing = this.closings[edit.opening] = this.add(edit, end, -1)
      if (kind === EditKind.Cut) cuts.push(edit)
    }
    return cuts
  }

  /**
   * The edits with the target's offsets are layers, from the step `first` on. Returns the innermost that a slice omits.
   */
  private layerOutside(target: Edit, current: Edit | undefined, first: number): Edit | undefined {
    const holds = (outer: Edit, inner: Edit): boolean => this.nesting.holds(outer, inner)
    const below = (layer: Edit | undefined): Edit | undefined => this.layerAt(layer ? layer.opening + 1 : first, target)

    // A cut leaves out its own edit. A slice in an edit of the same target leaves out that edit: in
    // replace(node, [slice(node), ';']), the slice is the node's code without this replacement.
    let outside = target.kind === EditKind.Cut ? target : undefined
    const isOwn = current && this.layerAt(current.opening, target) === current && !holds(target, current)
    if (isOwn && current.opening > (outside?.opening ?? -1)) {
      outside = current
      for (let layer = below(current); layer && areBeside(current, layer); layer = below(layer)) outside = layer
    }
    // A slice of the call `f()` leaves out the edits of its statement. Those are never below an edit of the call
    // itself.
    if (target.node && outside?.node !== target.node) {
      for (let layer = below(outside); layer; layer = below(layer)) if (holds(layer, target)) outside = layer
    }
    // A slice shows its target even if the target is cut.
    for (let layer = below(outside); layer?.kind === EditKind.Cut && !holds(target, layer); layer = below(layer)) {
      outside = layer
    }
    return outside
  }

  /** The edit that opens at a step, if it has the target's offsets. */
  private layerAt(index: number, target: Edit): Edit | undefined {
    const edit = this.steps[index]
    return edit?.opening === index && haveSameOffsets(edit, target) ? edit : undefined
  }

  /** The first step that is past `offset`, or is at `offset` and passes the test. Later steps there must pass too. */
  private search(offset: number, test: (edit: Edit) => boolean): number {
    const { steps, offsets } = this
    return firstIndex(steps.length, (at) => offsets[at] > offset || (offsets[at] === offset && test(steps[at])))
  }

  /** The cuts of one target are next to each other, in the order of the calls. */
  private groupCuts(cuts: Edit[]): void {
    let latest: Edit | undefined
    let isMoved = false
    this.mayLoseCode = true
    for (const edit of cuts.reverse()) {
      if (!latest || !haveSameOffsets(edit, latest) || edit.level !== latest.level) {
        latest = edit
        isMoved = false
      }
      this.cuts.set(edit, latest)
      if (edit.movesTo === undefined || isMoved) continue
      this.moves.add(edit)
      isMoved = true
    }
  }

  /**
   * Adds `edit` to the open ones. It crosses each of those that ends before it does, so it must end within its bound:
   * the innermost one that it may not cross. An edit that may cross the innermost has the same bound as that one.
   */
  private enter(edit: Edit): void {
    const { innermost } = this.open
    const bound = innermost && mayCross(edit, innermost) ? innermost.bound : innermost
    if (bound && bound.end < edit.end) {
      throw isWhole(bound) ? crossing(this.source, bound, edit) : crossing(this.source, edit, bound)
    }
    if (edit.isOnRemoval) this.join(edit)
    edit.bound = bound
    edit.opening = this.steps.length
    this.open.add(edit)
  }

  /** Removals that cross are joined: the earlier closes where the later opens. */
  private join(edit: Edit): void {
    const removals = this.removals
    while (removals.length > 0 && removals[removals.length - 1].end < edit.end) {
      this.close(removals.pop() as Edit, edit.start)
    }
    removals.push(edit)
  }

  private closeUpTo(offset: number): void {
    const open = this.open
    for (let edit = open.innermost; edit && edit.end <= offset; edit = open.innermost) {
      open.removeInnermost()
      this.close(edit, edit.end)
    }
  }

  private close(edit: Edit, offset: number): void {
    if (edit.closing >= 0 || edit.kind === EditKind.Slice) return
    edit.closing = this.add(edit, offset, -1)
    this.closings[edit.opening] = edit.closing
    if (edit.hides && edit.closing > edit.opening + 1) this.mayLoseCode = true
  }

  private add(edit: Edit, offset: number, closing: number): number {
    this.closings.push(closing)
    this.offsets.push(offset)
    return this.steps.push(edit) - 1
  }
}

/** The befores and afters of a target are one layer. */
function areBeside(a: Edit, b: Edit): boolean {
  return a.level === b.level && [a, b].every(({ kind }) => kind === EditKind.Before || kind === EditKind.After)
}

/** The edit's target is written or left out as one piece. */
function isWhole(edit: Edit): boolean {
  return edit.hides || edit.isOnRemoval || edit.kind === EditKind.Slice
}

function mayCross(a: Edit, b: Edit): boolean {
  return (a.isOnRemoval && b.isOnRemoval) || (!isWhole(a) && !isWhole(b))
}
