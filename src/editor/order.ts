// Puts edits in the order in which they open: by offset, and the outer first. The order of the calls counts only among
// the edits of one kind on one target.

import type { Header } from '../source/header.js'
import { type Edit, haveSameOffsets, Kind } from './edit.js'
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
    (a.kind <= Kind.Before ? a.order - b.order : b.order - a.order)
  )
}

/** Sorts in place, and sets each edit's `opensAt`, `level` and `isOnRemoval`. */
export function sortEdits(edits: Edit[], header: Header, nesting: Nesting): void {
  if (header.end > 0) moveBelow(header, edits)
  edits.sort(compare)
  for (let from = 0, to = 1; from < edits.length; from = to++) {
    while (to < edits.length && haveSameOffsets(edits[from], edits[to])) to++
    if (to - from === 1) edits[from].isOnRemoval = isRemoval(edits[from])
    else for (const edit of layered(edits.slice(from, to), nesting)) edits[from++] = edit
  }
}

/** An edit that would write above the header opens below it, or before a replacement that starts in it and goes on. */
function moveBelow(header: Header, edits: Edit[]): void {
  const hiding = edits.filter(({ start, hides }) => hides && start < header.end).sort((a, b) => b.start - a.start)
  const top = hiding.reduce((top, { start, end }) => (end > top ? Math.min(start, top) : top), header.end)
  for (const edit of edits) {
    const { start, end } = edit
    edit.opensAt = start < top && (start === end ? start <= header.markEnd : end > top) ? top : start
  }
}

function isRemoval(edit: Edit | undefined): boolean {
  return edit?.kind === Kind.Replace && edit.open === undefined
}

/**
 * Orders edits with the same offsets. A node's edits are outside its child's, and plain offsets count as the innermost.
 */
function layered(edits: Edit[], nesting: Nesting): Edit[] {
  const layers = edits.filter(({ kind }) => kind !== Kind.Slice)
  const nodes = new Set(layers.map(({ node }) => node))
  if (nodes.size > 1) {
    // A node's level is the number of edited nodes inside it, so its level is higher than any of theirs.
    for (const edit of layers) edit.level = nesting.inside(edit).filter((inner) => nodes.has(inner)).length
    edits.sort(compare)
  }
  const isOnRemoval = isRemoval(edits.find(({ hides }) => hides))
  for (const edit of edits) edit.isOnRemoval = isOnRemoval && edit.kind !== Kind.Cut && edit.kind !== Kind.Slice
  return edits
}
