// A target that is a node starts at the node's lead, such as its annotation. Offsets that were taken from the same node
// name its own start, and so would cut that target in two. Such an offset moves to the start of the lead.

import { type Edit, EditKind } from './edit.js'

interface Lead {
  start: number
  /** Where the shortest of the targets with this lead ends. */
  end: number
  isHidden: boolean
}

export class LeadOffsets {
  /** By the nodes' own start. */
  readonly #leads = new Map<number, Lead>()

  add({ start, ownStart, end, hides }: Edit): void {
    const known = this.#leads.get(ownStart)
    this.#leads.set(ownStart, {
      start: Math.min(start, known?.start ?? start),
      end: Math.min(end, known?.end ?? end),
      isHidden: hides || known?.isHidden === true,
    })
  }

  fit(edit: Edit): void {
    const { start, end } = edit
    const atStart = this.#leads.get(start)
    const atEnd = this.#leads.get(end)
    // An insert at either end of replaced code stays.
    if (edit.kind === EditKind.Insert && atStart?.isHidden) edit.start = edit.end = atStart.start
    if (atStart && end > atStart.end) edit.start = atStart.start
    if (atEnd && start < atEnd.start) edit.end = atEnd.start
  }
}
