// Puts edits in the order in which they open: by offset, and the outer first. The order of the calls counts only among
// the edits of one kind on one target.

import { type Edit, haveSameOffsets, hides, isNothing, isPoint, Kind } from './edit.js'
import type { Targets } from './targets.js'

function compare(a: Edit, b: Edit): number {
  return (
    a.opensAt - b.opensAt ||
    Number(isPoint(b)) - Number(isPoint(a)) ||
    a.start - b.start ||
    b.end - a.end ||
    b.level - a.level ||
    a.kind - b.kind ||
    // A later after, wrap or replacement stands outside an earlier one.
    (a.kind <= Kind.Before ? a.order - b.order : b.order - a.order)
  )
}

export function ordered(given: readonly Edit[], targets: Targets): Edit[] {
  const edits = given.slice()
  const top = topOf(edits, targets.header.end)
  for (const edit of edits) {
    const isOverHeader = edit.start < top && (isPoint(edit) ? edit.start <= targets.header.markEnd : edit.end > top)
    edit.opensAt = isOverHeader ? top : edit.start
    edit.level = 0
  }
  edits.sort(compare)
  for (let from = 0, to = 1; from < edits.length; from = to++) {
    while (to < edits.length && haveSameOffsets(edits[from], edits[to])) to++
    if (to - from === 1) edits[from].isOnRemoval = isRemoval(edits[from])
    else for (const edit of layered(edits.slice(from, to), targets)) edits[from++] = edit
  }
  return edits
}

/** Where the code starts: past the header, unless a replacement takes the header's end along with code. */
function topOf(edits: Edit[], headerEnd: number): number {
  const inHeader = headerEnd === 0 ? [] : edits.filter((edit) => edit.start < headerEnd && hides(edit))
  inHeader.sort((a, b) => b.start - a.start)
  return inHeader.reduce((top, { start, end }) => (end > top ? Math.min(start, top) : top), headerEnd)
}

function isRemoval(edit: Edit | undefined): boolean {
  return edit?.kind === Kind.Replace && isNothing(edit.open)
}

/** Orders edits that have the same offsets. A node is outside a child; all else is one with the innermost. */
function layered(edits: Edit[], targets: Targets): Edit[] {
  const { start, end } = edits[0]
  const layers = edits.filter(({ kind }) => kind !== Kind.Slice)
  const nodes = new Set(layers.map(({ node }) => node))
  if (nodes.size > 1) {
    // A node's level is the number of edited nodes inside it, so it is above that of each of them.
    const levelOf = (node: object | undefined): number =>
      targets.sameInside(node, start, end).filter((inner) => nodes.has(inner)).length
    for (const edit of layers) edit.level = levelOf(edit.node)
    edits.sort(compare)
  }
  const isOnRemoval = isRemoval(edits.find(hides))
  for (const edit of edits) edit.isOnRemoval = isOnRemoval && edit.kind !== Kind.Cut && edit.kind !== Kind.Slice
  return edits
}
