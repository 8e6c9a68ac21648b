// The errors for edits that cannot all be made.

import { describe } from '../source/errors.js'
import type { Source } from '../source/source.js'
import { type Edit, EditKind, haveSameOffsets, isRemoval } from './edit.js'

/** A frame has two rows for each line. A target may be a whole file, or on a minified line. */
const MOST_ROWS = 24
const MOST_COLUMNS = 240

function show(source: Source, { start, end }: Pick<Edit, 'start' | 'end'>): string {
  const span = source.span(start, end)
  const { start: from, end: to } = span.loc
  const rows = span.frame().split('\n')
  if (rows.length > MOST_ROWS) rows.splice(MOST_ROWS / 2, rows.length - MOST_ROWS, '…')
  const frame = rows.map((row) => (row.length > MOST_COLUMNS ? `${row.slice(0, MOST_COLUMNS)}…` : row)).join('\n')
  return `${source.name}:${from.line}:${from.column} to ${to.line}:${to.column}\n${frame}`
}

function takenBy(cut: Edit): string {
  return cut.movesTo === undefined ? 'cut' : 'moved'
}

/** `whole` is the edit whose target must be taken as one piece, and `other` is partly inside it. */
export function crossing(source: Source, whole: Edit, other: Edit): RangeError {
  const what = whole.kind === EditKind.Slice ? 'sliced' : whole.kind === EditKind.Cut ? takenBy(whole) : 'replaced'
  return new RangeError(
    `a target is partly inside code that is ${what}: it must be inside it, outside it or around it\n` +
      `the target, ${show(source, other)}\nthe ${what} code, ${show(source, whole)}`,
  )
}

/** With no target, the slice is the whole result. */
export function holdsItself(source: Source, target: Edit | undefined): RangeError {
  const what =
    target?.kind === EditKind.Cut
      ? 'a cut is put inside itself: insert it outside its target, or use slice to keep the code in its place'
      : 'a slice holds itself, through the value of an edit: to move code, use move or insert its cut'
  const swap = 'To swap two targets, move each to the start of the other.'
  return new RangeError(`${what}\n${swap}\n${target ? show(source, target) : `it is the whole of ${source.name}`}`)
}

export function movedIntoItself(source: Source, target: Pick<Edit, 'start' | 'end'>, offset: number): RangeError {
  return new RangeError(`a target cannot be moved to the offset ${offset}, which is inside it\n${show(source, target)}`)
}

/** The cut's code is in no place of the result. */
export function lost(source: Source, cut: Edit): RangeError {
  const { movesTo } = cut
  if (movesTo === undefined) {
    const causes =
      'it was put nowhere, or inside code that is replaced or removed. To delete code, use remove. ' +
      'If the cut goes to another file, write that file first'
    return new RangeError(`a cut is never written: ${causes}\n${show(source, cut)}`)
  }
  return new RangeError(
    `moved code would be lost: the offset ${movesTo} is inside code that is replaced, removed, cut and put nowhere, ` +
      `or moved into the target itself\nthe target, ${show(source, cut)}\n` +
      `the offset, ${show(source, { start: movesTo, end: movesTo })}`,
  )
}

export function writtenTwice(source: Source, cut: Edit): RangeError {
  const remedy = 'use move, of which only the last holds, or slice to repeat code on purpose'
  return new RangeError(`a cut is written twice: ${remedy}\n${show(source, cut)}`)
}

/** `edit` has a value that is in no place of the result, since `cover` stands in the place of the code around it. */
export function lostEdit(source: Source, edit: Edit, cover: Edit): RangeError {
  const what = cover.kind === EditKind.Cut ? takenBy(cover) : isRemoval(cover) ? 'removed' : 'replaced'
  const isTwice = edit.kind === EditKind.Replace && cover.kind === EditKind.Replace && haveSameOffsets(edit, cover)
  const withValue = (each: Edit): string => {
    const value = each.open ?? each.close
    return `${typeof value === 'string' ? `, with the value ${describe(value)}` : ''}, ${show(source, each)}`
  }
  return new RangeError(
    `an edit would be lost, as ${isTwice ? 'its target is replaced again' : `it is inside code that is ${what}`}. ` +
      'To keep the edit, put a slice of its code in the value: editor.slice(target). ' +
      `To drop it, use replace(target, value, { dropEdits: true })\n` +
      `the lost edit${withValue(edit)}\nthe ${what} code${withValue(cover)}`,
  )
}
