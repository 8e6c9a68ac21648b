// The edits of one editor, as its slices see them.

import type { CodeValue } from '../writer/code.js'
import { type Edit, type Extent, Kind, newEdit, pointAt } from './edit.js'
import { Plan } from './plan.js'
import type { Targets } from './targets.js'
import type { WrittenCuts } from './written-cuts.js'

export class Draft {
  readonly targets: Targets
  readonly isStrict: boolean
  hasChanged = false
  /** No value can bring code from another source. */
  hasOnlyStrings = true
  /** How many of its slices are being written. */
  writers = 0
  /**
   * The innermost edit whose value is being written. It is not passed down, as a function may append a slice itself.
   */
  current: Edit | undefined
  /** While the whole result is written: the cuts that it has held so far. */
  writtenCuts: WrittenCuts | undefined
  /** The cuts that were written apart from this editor's result, as into another file. */
  readonly exportedCuts = new Set<Edit>()
  readonly #edits: Edit[] = []
  #plan: Plan | undefined

  constructor(targets: Targets, isStrict: boolean) {
    this.targets = targets
    this.isStrict = isStrict
  }

  get plan(): Plan {
    this.#plan ??= new Plan(this.#withHeaderEnded(), this.targets)
    return this.#plan
  }

  add(kind: Kind, extent: Extent, open?: CodeValue, close?: CodeValue, isFirst = false): Edit {
    if (this.writers > 0) throw new Error(`${this.targets.source.name} cannot be edited while it is being written`)
    const edit = newEdit(kind, extent, open, close, isFirst ? -this.#edits.length : this.#edits.length)
    this.#edits.push(edit)
    this.#plan = undefined
    this.hasChanged = true
    if (typeof (open ?? '') !== 'string' || typeof (close ?? '') !== 'string') this.hasOnlyStrings = false
    return edit
  }

  /**
   * The plan stays valid, since a slice has no steps. If a target crosses this slice, writing the slice finds that out.
   */
  addSlice(extent: Extent): Edit {
    const edit = newEdit(Kind.Slice, extent, undefined, undefined, this.#edits.length)
    if (this.writers === 0 && extent.start < extent.end) this.#edits.push(edit)
    return edit
  }

  /** In a file that is only a hashbang with no line end, code that goes below the hashbang needs one first. */
  #withHeaderEnded(): Edit[] {
    const edits = this.#edits
    const { markEnd, textEnd, end } = this.targets.header
    const isUnended = textEnd > markEnd && textEnd === end
    if (!isUnended || !edits.some((edit) => edit.end <= markEnd && edit.start === edit.end)) return edits
    return [newEdit(Kind.Prepend, pointAt(-1), '\n', undefined, -edits.length), ...edits]
  }
}
