// What one call of an editor leaves behind.

import type { CodeValue } from '../fragments/values.js'
import type { Source } from '../source/source.js'
import type { TargetOffsets } from '../source/target.js'
import type { Port, Within } from '../writer/port.js'

/** At one offset, and on one target, the earlier kind is written first, and so stands outside the later. */
export const enum EditKind {
  Prepend,
  Insert,
  Append,
  Cut,
  Before,
  After,
  Wrap,
  Replace,
  /** A slice changes no text, but no target may cross it. */
  Slice,
}

export interface Edit {
  readonly kind: EditKind
  /** `start` and `end` are equal for a prepend, an insert and an append. A prepend is at -1. */
  start: number
  readonly ownStart: number
  end: number
  readonly node: object | undefined
  /** What is written at the start, and what at the end. Undefined stands for every kind of nothing. */
  readonly open: CodeValue
  readonly close: CodeValue
  /** The name for the mapping of `open`. */
  readonly name: string | undefined
  /** The target's text, and the edits inside it, are not written in the target's place. */
  readonly hides: boolean
  /** Counts the calls. It is negative for an insert with `first`, which so sorts ahead of the earlier ones. */
  readonly order: number
  /** For the cut and the insert that `move` makes: the offset of that insert. */
  movesTo: number | undefined
  /** For a replacement: the edits inside it may be lost. */
  dropsEdits: boolean
  /** One of its values is being written. */
  isActive: boolean
  /** The number of the last writing that held this edit, or 0. */
  writtenIn: number

  // Each plan fills in the rest anew.
  /** Where the edit opens: at its start, or past the file's header. */
  opensAt: number
  /** The innermost enclosing edit that this one may not cross. */
  bound: Edit | undefined
  /** Among the edits with its offsets, those of a higher level stand outside. */
  level: number
  /** The indexes of its two steps. A slice has none, and opens before the step `opening`. */
  opening: number
  closing: number
  /** Its target ends up replaced by nothing. */
  isOnRemoval: boolean
}

export function newEdit(
  kind: EditKind,
  offsets: TargetOffsets,
  open: CodeValue,
  close: CodeValue,
  order: number,
): Edit {
  const { start, ownStart, end, node } = offsets
  const name = kind === EditKind.Replace ? offsets.name : undefined
  const hides = kind === EditKind.Replace || kind === EditKind.Cut
  // biome-ignore format: a line for what is given, and two for what is filled in later
  return {
    kind, start, ownStart, end, node, open, close, name, hides, order,
    movesTo: undefined, dropsEdits: false, isActive: false, writtenIn: 0,
    opensAt: start, bound: undefined, level: 0, opening: -1, closing: -1, isOnRemoval: false,
  }
}

export function pointAt(offset: number): TargetOffsets {
  return { start: offset, ownStart: offset, end: offset, name: undefined, node: undefined }
}

export function isRemoval(edit: Edit | undefined): boolean {
  return edit?.kind === EditKind.Replace && edit.open === undefined
}

export function haveSameOffsets(a: Edit, b: Edit): boolean {
  return a.start === b.start && a.end === b.end
}

/** Begins the `within` of a value. It maps to the offset `at` in the edit's target, or for an insert to nowhere. */
export function enterValue(port: Port, source: Source, { start, ownStart, end, name }: Edit, at: number): Within {
  if (start === end) return port.enter(null)
  return port.enter(source.span(ownStart, end, name), at > ownStart ? source.span(at) : undefined)
}
