// The edits of one editor, as its slices see them.

import type { CodeValue } from '../fragments/values.js'
import { isStatement } from '../javascript/statements.js'
import type { TargetOffsets } from '../source/target.js'
import { type Edit, EditKind, newEdit } from './edit.js'
import { EditIndex } from './edit-index.js'
import { FileEnds } from './file-ends.js'
import { LeadOffsets } from './lead-offsets.js'
import { Plan } from './plan.js'
import type { Targets } from './targets.js'
import type { WrittenCuts } from './written-cuts.js'

export class Draft {
  readonly targets: Targets
  readonly ends: FileEnds
  readonly isStrict: boolean
  hasChanged = false
  /** A statement is removed, moved or cut. */
  hasSeams = false
  /** How many of its slices are being written. */
  writers = 0
  /** Counts the times that a slice was written, not those in the values of another. */
  writings = 0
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
  #leads: LeadOffsets | undefined
  #index: EditIndex | undefined
  /** The size of the plans that were made for slices since the last edit. */
  #planned = 0

  constructor(targets: Targets, isStrict: boolean) {
    this.targets = targets
    this.ends = new FileEnds(targets.code, targets.header)
    this.isStrict = isStrict
  }

  get plan(): Plan {
    this.#plan ??= this.#planOf(this.#edits)
    return this.#plan
  }

  /**
   * A plan with at least the edits that a slice of `target` shows. Slices may be written between thousands of edits, so
   * each plans only its own, until that has cost as much as a plan of all.
   */
  planFor(target: Edit): Plan {
    this.#leads?.fit(target)
    if (this.#plan || this.#planned > this.#edits.length) return this.plan
    this.#index ??= new EditIndex(this.#edits)
    const edits = this.#index.within(target)
    this.#planned += edits.length + 1
    return this.#planOf(edits)
  }

  add(kind: EditKind, offsets: TargetOffsets, open?: CodeValue, close?: CodeValue, isFirst = false): Edit {
    if (this.writers > 0) throw new Error(`${this.targets.source.name} cannot be edited while it is being written`)
    const edit = newEdit(kind, offsets, open, close, isFirst ? -this.#edits.length : this.#edits.length)
    this.#keep(edit)
    this.#index?.add(edit)
    if (this.ends.mapComments.length > 0) this.ends.noteTarget(edit)
    this.#plan = undefined
    this.#planned = 0
    this.hasChanged = true
    if (edit.hides && open === undefined && isStatement(edit.node)) this.hasSeams = true
    return edit
  }

  /**
   * The plan stays valid, since a slice has no steps. If a target crosses this slice, writing the slice finds that out.
   */
  addSlice(offsets: TargetOffsets): Edit {
    const edit = newEdit(EditKind.Slice, offsets, undefined, undefined, this.#edits.length)
    if (this.writers === 0 && offsets.start < offsets.end) this.#keep(edit)
    return edit
  }

  #keep(edit: Edit): void {
    this.#edits.push(edit)
    if (edit.start === edit.ownStart) return
    this.#leads ??= new LeadOffsets()
    this.#leads.add(edit)
    this.#plan = undefined
  }

  #planOf(edits: Edit[]): Plan {
    if (this.#leads) for (const edit of edits) this.#leads.fit(edit)
    return new Plan(edits, this.targets, this.ends)
  }
}
