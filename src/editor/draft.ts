// The edits of one editor, as its slices see them.

import type { CodeValue } from '../writer/code.js'
import { type Edit, type Extent, Kind, newEdit, pointAt } from './edit.js'
import { Plan } from './plan.js'
import type { Targets } from './targets.js'

export class Draft {
  readonly targets: Targets
  hasChanged = false
  /** How many of its slices are being written. */
  writers = 0
  readonly #edits: Edit[] = []
  #plan: Plan | undefined

  constructor(targets: Targets) {
    this.targets = targets
  }

  get plan(): Plan {
    this.#plan ??= new Plan(this.#withHeaderEnded(), this.targets)
    return this.#plan
  }

  add(kind: Kind, extent: Extent, open?: CodeValue, close?: CodeValue): Edit {
    if (this.writers > 0) throw new Error(`${this.targets.source.name} cannot be edited while it is being written`)
    const edit = newEdit(kind, extent, open, close, this.#edits.length)
    this.#edits.push(edit)
    this.#plan = undefined
    this.hasChanged = true
    return edit
  }

  /** The plan stays, since a slice has no steps, and one that the plan has not checked is checked as it is written. */
  addSlice(extent: Extent): Edit {
    const edit = newEdit(Kind.Slice, extent, undefined, undefined, this.#edits.length)
    if (this.writers === 0 && extent.start < extent.end) this.#edits.push(edit)
    return edit
  }

  /** In a file that is only a hashbang, what goes below it needs a line. */
  #withHeaderEnded(): Edit[] {
    const edits = this.#edits
    const { markEnd, textEnd, end } = this.targets.header
    const isUnended = textEnd > markEnd && textEnd === end
    if (!isUnended || !edits.some((edit) => edit.end <= markEnd && edit.start === edit.end)) return edits
    return [newEdit(Kind.Prepend, pointAt(-1), '\n', undefined, -1), ...edits]
  }
}
