// Goes through the steps of a plan that one slice shows.

import type { Source } from '../source/source.js'
import type { CodeValue } from '../writer/code.js'
import type { Reindenter } from '../writer/port.js'
import { crossing, holdsItself } from './conflicts.js'
import type { Draft } from './draft.js'
import type { Edit } from './edit.js'
import type { Plan } from './plan.js'
import type { Splicer } from './splicer.js'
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
  declare private readonly splicer: Splicer
  declare private readonly reindenter: Reindenter | undefined
  /** The next step, the one after the slice's last, and the offset up to which the source has been dealt with. */
  declare private index: number
  declare private readonly to: number
  declare private done: number

  constructor(draft: Draft, target: Edit | undefined, splicer: Splicer, reindenter: Reindenter | undefined) {
    const { plan } = draft
    const { from, to } = target ? plan.stretchOf(target, draft.current) : { from: 0, to: plan.steps.length }
    this.plan = plan
    this.targets = draft.targets
    this.target = target
    this.splicer = splicer
    this.reindenter = reindenter
    this.index = from
    this.to = to
    this.done = target ? target.start : 0
  }

  /** Writes kept text and strings, up to a value of another kind. It returns that, and goes on after it when called again. */
  writeStrings(): PlacedValue | undefined {
    const { targets, target, splicer, reindenter, to } = this
    const { steps, offsets } = this.plan
    const { source } = targets
    let { index, done } = this
    while (index < to) {
      const step = index++
      const edit = steps[step]
      if (target && !belongs(source, target, edit, step)) continue
      const { hides } = edit
      const isClosing = edit.opening !== step
      const value = isClosing ? edit.close : edit.open
      if (value === undefined && !hides) continue

      const offset = offsets[step]
      if (offset > done) {
        splicer.copy(done, offset)
        done = offset
      }
      if (edit.isActive) throw holdsItself(source, target)
      const at = isClosing ? targets.lastTokenOf(edit) : edit.start
      // A replacement is inside a kept target that has the same ends.
      reindenter?.placeStrings(source, hides ? edit.start + 1 : offset, hides ? edit.end - 1 : offset)
      if (hides) {
        done = edit.end
        index = edit.closing + 1
      }
      if (typeof value === 'string') splicer.write(value, edit, at)
      else if (value !== undefined) {
        this.index = index
        this.done = done
        return { edit, value, at }
      }
    }
    const end = target ? target.end : targets.length
    if (end > done) splicer.copy(done, end)
    return undefined
  }
}

/** Whether a step within a slice's stretch is part of it. It throws for an edit that is only partly inside. */
function belongs(source: Source, target: Edit, edit: Edit, index: number): boolean {
  if (edit.start >= target.start && edit.end <= target.end && edit.end > target.start) return true
  // The edit starts above the header, and only opens here.
  if (edit.opensAt !== edit.start && edit.opening === index) return false
  throw crossing(source, target, edit)
}
