// Goes through the steps of a plan that one slice shows.

import type { CodeValue } from '../fragments/values.js'
import { isStatement } from '../javascript/statements.js'
import type { Source } from '../source/source.js'
import type { Port, Reindenter } from '../writer/port.js'
import { crossing, holdsItself } from './conflicts.js'
import type { Draft } from './draft.js'
import type { Edit } from './edit.js'
import type { Pieces } from './pieces.js'
import type { Plan } from './plan.js'
import type { Targets } from './targets.js'

/** A value of an edit, and the offset that it maps to. */
export interface PlacedValue {
  edit: Edit
  value: CodeValue
  at: number
}

export class Steps {
  declare private readonly plan: Plan
  declare private readonly targets: Targets
  /** None for the whole result. */
  declare private readonly target: Edit | undefined
  declare private readonly pieces: Pieces
  declare private readonly reindenter: Reindenter | undefined
  /** The number of this writing, or 0 if its text is thrown away. */
  declare private readonly writing: number
  /** The end of a hashbang that is left out with the edits in it, as the slice is not at the top. Otherwise 0. */
  declare private readonly omitted: number
  /** The next step, the one after the slice's last, and the offset up to which the source has been dealt with. */
  declare private index: number
  declare private readonly to: number
  declare private done: number

  constructor(draft: Draft, plan: Plan, target: Edit | undefined, pieces: Pieces, port: Port, writing: number) {
    const { from, to } = target ? plan.stretchOf(target, draft.current) : { from: 0, to: plan.steps.length }
    const { targets } = draft
    const { markEnd, textEnd, end } = targets.header
    const start = target ? target.start : 0
    const hasHeader = end > 0 && start <= markEnd && (!target || target.end > textEnd)
    const isAtTop = hasHeader && (port.mapper.isAtTop || (start === 1 && port.mapper.text.offset === 1))
    if (isAtTop && !plan.steps.some((edit) => edit.start < end && edit.end > 0)) port.mapper.noteHeader(end - start)
    this.plan = plan
    this.targets = targets
    this.target = target
    this.pieces = pieces
    this.reindenter = port.reindenter
    this.writing = writing
    this.omitted = hasHeader && !isAtTop && textEnd > markEnd ? end : 0
    this.index = from
    this.to = to
    this.done = Math.max(start, this.omitted)
  }

  /** Writes kept text and strings, up to a value of another kind. It returns that, and goes on after it when called again. */
  writeStrings(): PlacedValue | undefined {
    const { targets, target, pieces, reindenter, writing, omitted, to } = this
    const { steps, offsets, closings } = this.plan
    const { source } = targets
    let { index, done } = this
    while (index < to) {
      const step = index++
      const edit = steps[step]
      const isClosing = closings[step] < 0
      const offset = offsets[step]
      if (target && !belongs(source, target, edit, isClosing || offset === edit.start)) continue
      if (writing > 0) edit.writtenIn = writing
      const { hides, start, end } = edit
      const value = isClosing ? edit.close : edit.open
      if (value === undefined && !hides) continue
      if (omitted > 0 && end <= omitted && (start < end || (start > targets.header.markEnd && start < omitted)))
        continue

      if (offset > done) {
        pieces.keep(done, offset, start === end)
        done = offset
      }
      if (edit.isActive) throw holdsItself(source, target)
      if (hides) {
        done = Math.max(end, done)
        index = closings[step] + 1
      }
      if (value === undefined) {
        if (pieces.seams && isStatement(edit.node)) pieces.add(pieces.seams.takeOut(start))
        continue
      }
      if (start < 0 || offset === targets.length) pieces.separate(value, edit, offset)
      const at = isClosing ? targets.lastTokenOf(edit) : edit.ownStart
      // A replacement is inside a kept target that has the same ends.
      reindenter?.placeStrings(source, hides ? start + 1 : offset, hides ? end - 1 : offset)
      if (typeof value === 'string') pieces.write(value, edit, at)
      else {
        this.index = index
        this.done = done
        return { edit, value, at }
      }
    }
    const end = target ? target.end : targets.length
    if (end > done) pieces.keep(done, end, false)
    return undefined
  }
}

/**
 * Whether a step within a slice's stretch is part of it. It throws for an edit that is only partly inside. A step is not
 * `inPlace` if its edit starts at the top of the file, and only opens here.
 */
function belongs(source: Source, target: Edit, edit: Edit, isInPlace: boolean): boolean {
  if (edit.start >= target.start && edit.end <= target.end && edit.end > target.start) return true
  if (!isInPlace) return false
  throw crossing(source, target, edit)
}
