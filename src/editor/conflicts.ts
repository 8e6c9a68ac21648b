// The errors for edits that cannot all be made.

import type { Source } from '../source/source.js'
import { type Edit, Kind } from './edit.js'

/** A frame has two rows for each line. A target may be a whole file, or on a minified line. */
const MOST_ROWS = 24
const MOST_COLUMNS = 240

function show(source: Source, { start, end }: Edit): string {
  const span = source.span(start, end)
  const { start: from, end: to } = span.loc
  const rows = span.frame().split('\n')
  if (rows.length > MOST_ROWS) rows.splice(MOST_ROWS / 2, rows.length - MOST_ROWS, '…')
  const frame = rows.map((row) => (row.length > MOST_COLUMNS ? `${row.slice(0, MOST_COLUMNS)}…` : row)).join('\n')
  return `${source.name}:${from.line}:${from.column} to ${to.line}:${to.column}\n${frame}`
}

/** `whole` is the one that must be taken as a whole. */
export function crossing(source: Source, whole: Edit, other: Edit): RangeError {
  const what = whole.kind === Kind.Replace ? 'replaced' : whole.kind === Kind.Cut ? 'cut' : 'sliced'
  return new RangeError(
    `a target is partly inside code that is ${what}: it must be inside it, outside it or around it\n` +
      `the target, ${show(source, other)}\nthe ${what} code, ${show(source, whole)}`,
  )
}

/** With no target, the slice is the whole result. */
export function holdsItself(source: Source, target: Edit | undefined): RangeError {
  const what =
    target?.kind === Kind.Cut
      ? 'a cut is put inside itself: insert it outside its target, or use slice to keep the code in its place'
      : 'a slice holds itself, through the value of an edit: use cut to move code, and insert that where it is to go'
  const swap = 'To swap two targets, insert the cut of each at the start of the other.'
  return new RangeError(`${what}\n${swap}\n${target ? show(source, target) : `it is the whole of ${source.name}`}`)
}
