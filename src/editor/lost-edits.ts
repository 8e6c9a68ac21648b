// Finds an edit whose value was never written, as it lies in code that another edit has replaced.

import { Template } from '../fragments/template.js'
import type { CodeValue } from '../fragments/values.js'
import type { Source } from '../source/source.js'
import { Span } from '../source/span.js'
import { Fragment } from '../writer/fragment.js'
import { lostEdit } from './conflicts.js'
import { type Edit, EditKind, haveSameOffsets, isRemoval } from './edit.js'
import type { Plan } from './plan.js'

/** A replacement, removal or cut that is open at a step, and what the edits in it may lose. */
interface Cover {
  edit: Edit
  /** The step that closes it. */
  closing: number
  /** It is removed code or lies in some, so what belongs to a target in it goes with that target. */
  isRemoved: boolean
  dropsEdits: boolean
}

/** `writing` is the number of the writing of the whole result that has just ended. */
export function expectNoEditLost(source: Source, { steps, closings }: Plan, writing: number): void {
  const covers: Cover[] = []
  steps.forEach((edit, step) => {
    if (closings[step] < 0) return
    while (covers.length > 0 && covers[covers.length - 1].closing < step) covers.pop()
    const cover = covers.at(-1)
    if (cover && edit.writtenIn === 0 && isLost(edit, cover)) throw lostEdit(source, edit, cover.edit)
    if (!edit.hides) return
    // A slice has brought this edit into the result, so what is around it in the source no longer counts.
    const outer = edit.writtenIn === writing ? undefined : cover
    covers.push({
      edit,
      closing: closings[step],
      isRemoved: isRemoval(edit) || outer?.isRemoved === true,
      dropsEdits: edit.dropsEdits || outer?.dropsEdits === true,
    })
  })
}

function isLost(edit: Edit, cover: Cover): boolean {
  // The cuts have a count of their own, which has found any move that is lost.
  if (edit.movesTo !== undefined || (edit.open ?? edit.close) === undefined || cover.dropsEdits) return false
  if (cover.isRemoved && edit.start < edit.end) return false
  return !(edit.kind === EditKind.Replace && haveSameOffsets(edit, cover.edit) && areSame(edit.open, cover.edit.open))
}

/** Two passes that make the same replacement each make their own fragment. */
function areSame(a: CodeValue, b: CodeValue): boolean {
  if (a === b) return true
  if (Array.isArray(a) && Array.isArray(b)) return a.length === b.length && a.every((item, i) => areSame(item, b[i]))
  if (a instanceof Template && b instanceof Template) {
    const haveOneText = JSON.stringify(a.quasis) === JSON.stringify(b.quasis)
    return haveOneText && areSame(a.values as CodeValue, b.values as CodeValue)
  }
  const [one, other] = [a, b].map((value) =>
    value instanceof Fragment ? value.sliceOf : value instanceof Span && value,
  )
  if (!one || !other || a instanceof Span !== b instanceof Span) return false
  return one.source === other.source && one.start === other.start && one.end === other.end
}
