// Puts edits in the order in which they open: by offset, and the outer first. The order of the calls counts only among
// the edits of one kind on one target.

import { belongsAtTop } from '../javascript/file-ends.js'
import { type Edit, EditKind, haveSameOffsets, isRemoval } from './edit.js'
import type { FileEnds } from './file-ends.js'
import type { Nesting } from './nesting.js'

function compare(a: Edit, b: Edit): number {
  return (
    a.opensAt - b.opensAt ||
    // Inserts come before what starts there.
    Number(a.start < a.end) - Number(b.start < b.end) ||
    a.start - b.start ||
    b.end - a.end ||
    b.level - a.level ||
    a.kind - b.kind ||
    // A later after, wrap or replacement stands outside an earlier one.
    (a.kind <= EditKind.Before ? a.order - b.order : b.order - a.order)
  )
}

/** Sorts in place, and sets each edit's `opensAt`, `level` and `isOnRemoval`. */
export function sortEdits(edits: Edit[], ends: FileEnds, nesting: Nesting): void {
  for (const edit of edits) edit.opensAt = edit.start
  if (ends.header.end > 0) moveBelowHeader(ends, edits)
  if (ends.prologueEnd > ends.header.end) moveBelowPrologue(ends, edits)
  edits.sort(compare)
  for (let from = 0, to = 1; from < edits.length; from = to++) {
    while (to < edits.length && haveSameOffsets(edits[from], edits[to])) to++
    if (to - from === 1) edits[from].isOnRemoval = isRemoval(edits[from])
    else for (const edit of layered(edits.slice(from, to), nesting)) edits[from++] = edit
  }
}

/** The offset, or else the start of the outermost of `edits` that goes on past it. */
function outsideOf(edits: Edit[], offset: number): number {
  const before = edits.filter(({ start }) => start < offset).sort((a, b) => b.start - a.start)
  return before.reduce((top, { start, end }) => (end > top ? Math.min(start, top) : top), offset)
}

/** An edit that would write above the header opens below it, or before a replacement that starts in it and goes on. */
function moveBelowHeader({ header }: FileEnds, edits: Edit[]): void {
  const top = outsideOf(
    edits.filter(({ hides }) => hides),
    header.end,
  )
  for (const edit of edits) {
    const { start, end } = edit
    if (start < top && (start === end ? start <= header.markEnd : end > top)) edit.opensAt = top
  }
}

/** A prepend goes below the prologue, but not into code that is replaced or has text before it. */
function moveBelowPrologue({ header, prologueEnd }: FileEnds, edits: Edit[]): void {
  const top = outsideOf(
    edits.filter(({ hides, open }) => hides || open !== undefined),
    prologueEnd,
  )
  for (const edit of edits) {
    if (edit.kind !== EditKind.Prepend || (typeof edit.open === 'string' && belongsAtTop(edit.open))) continue
    if (top > header.end) edit.opensAt = top
  }
}

/**
 * Orders edits with the same offsets. A node's edits are outside its child's, and plain offsets count as the innermost.
 */
function layered(edits: Edit[], nesting: Nesting): Edit[] {
  const layers = edits.filter(({ kind }) => kind !== EditKind.Slice)
  const nodes = new Set(layers.map(({ node }) => node))
  if (nodes.size > 1) {
    // A node's level is the number of edited nodes inside it, so its level is higher than any of theirs.
    for (const edit of layers) edit.level = nesting.inside(edit).filter((inner) => nodes.has(inner)).length
    edits.sort(compare)
  }
  const isOnRemoval = isRemoval(edits.find(({ hides }) => hides))
  for (const edit of edits) edit.isOnRemoval = isOnRemoval && edit.kind !== EditKind.Cut && edit.kind !== EditKind.Slice
  return edits
}
