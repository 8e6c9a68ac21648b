// The editor: it checks arguments, and keeps the edits until a result is asked for.

import { printFragment } from '../fragments/print.js'
import { type CodeValue, expectValue, expectValues } from '../fragments/values.js'
import { Writer } from '../fragments/writer.js'
import { isStatement } from '../javascript/statements.js'
import type { PrintedMap } from '../sinks/printed-map.js'
import type { SourceMapOptions } from '../sinks/source-map-sink.js'
import { expectType, fail } from '../source/errors.js'
import { expectOptions } from '../source/options.js'
import { Source } from '../source/source.js'
import type { Target, TargetOffsets } from '../source/target.js'
import type { WriterOptions } from '../writer/chunk-writer.js'
import { expectDetail } from '../writer/copy.js'
import type { Fragment } from '../writer/fragment.js'
import { movedIntoItself } from './conflicts.js'
import { Draft } from './draft.js'
import { type Edit, EditKind, pointAt } from './edit.js'
import { Slice } from './slice.js'
import { Targets } from './targets.js'

export interface EditorOptions<Node = object> extends Pick<WriterOptions<Node>, 'locate'> {
  /** Makes an error of an origin with no location, in the values of edits. */
  strict?: boolean | undefined
}

export interface ReplaceOptions {
  /** The edits inside the target may be lost. Without this, one that no slice shows is an error. */
  dropEdits?: boolean | undefined
}

export interface InsertOptions {
  /** Puts the value ahead of those that are at that place so far. */
  first?: boolean | undefined
}

export interface EditorPrintOptions extends SourceMapOptions, Pick<WriterOptions, 'names'> {
  /** How finely the kept text is mapped, as for a writer's `copy`. */
  detail?: 'tokens' | 'lines' | undefined
}

const PRINT_OPTIONS = ['detail', 'names', 'file', 'sourceRoot', 'sourcesContent']

/** Changes a source in place. Offsets are always those of the source, and an edit belongs to its target. */
export class Editor<Node extends object = object> {
  readonly #targets: Targets
  readonly #draft: Draft

  constructor(source: Source, options: EditorOptions<Node> = {}) {
    if (!(source instanceof Source)) fail('source', 'a Source', source)
    const { locate, strict } = expectOptions(options, ['locate', 'strict'])
    const isStrict = expectType('strict', 'boolean', strict ?? false)
    if (locate != null) expectType('locate', 'function', locate)
    const text = source.text ?? fail(`the text of ${source.name}`, 'known to edit it', source.text)
    this.#targets = new Targets(source, text, locate ?? undefined)
    this.#draft = new Draft(this.#targets, isStrict)
  }

  get source(): Source {
    return this.#targets.source
  }

  /** An edit has been made, other than one that adds nothing. */
  get hasChanged(): boolean {
    return this.#draft.hasChanged
  }

  /** Writes `value` in the target's place. To keep the edits inside the target, put a slice of their code in `value`. */
  replace(target: Target<Node>, value: CodeValue, options?: ReplaceOptions): void {
    if (value == null || value === false) fail('the value of replace', 'code (to delete the target, use remove)', value)
    const dropsEdits = isSet('dropEdits', options)
    const edit = this.#edit(EditKind.Replace, this.#targets.read(target), value, undefined)
    if (edit) edit.dropsEdits = dropsEdits
  }

  /** Replaces the target by nothing, so its wraps, befores and afters stay. */
  remove(target: Target<Node>): void {
    this.#edit(EditKind.Replace, this.#targets.read(target), undefined, undefined)
  }

  /** A later wrap goes around an earlier one. */
  wrap(target: Target<Node>, open: CodeValue, close: CodeValue): void {
    if (open === undefined || close === undefined) fail('each value of wrap', "given (for no text, use '')", undefined)
    this.#edit(EditKind.Wrap, this.#targets.read(target), open, close)
  }

  /** Writes `value` before the target and its wraps. */
  before(target: Target<Node>, value: CodeValue): void {
    this.#edit(EditKind.Before, this.#targets.read(target), value, undefined)
  }

  /** Writes `value` after the target and its wraps. */
  after(target: Target<Node>, value: CodeValue): void {
    this.#edit(EditKind.After, this.#targets.read(target), undefined, value)
  }

  /** Writes `value` between what ends at `offset` and what starts there. */
  insert(offset: number, value: CodeValue, options?: InsertOptions): void {
    this.#edit(EditKind.Insert, pointAt(this.source.expectOffset(offset)), value, undefined, isSet('first', options))
  }

  /** Writes `value` at the top of the file, but below what holds only there, such as a hashbang or `'use client'`. */
  prepend(value: CodeValue, options?: InsertOptions): void {
    this.#edit(EditKind.Prepend, pointAt(-1), value, undefined, isSet('first', options))
    this.#draft.ends.notePrepend()
  }

  /** Writes `value` at the end of the file, on a new line if the file ends in a line comment. */
  append(value: CodeValue): void {
    this.#edit(EditKind.Append, pointAt(this.#targets.length), value, undefined)
  }

  /**
   * Writes the target at `offset` instead, with the edits in and on it. Of several moves of one target, the last holds.
   */
  move(target: Target<Node>, offset: number): void {
    const offsets = this.#targets.read(target)
    const { start, ownStart, end } = offsets
    if (this.source.expectOffset(offset) > ownStart && offset < end) throw movedIntoItself(this.source, offsets, offset)
    if (start === end) return
    const draft = this.#draft
    // A statement must not come between another and its decorator or annotation.
    const to = isStatement(offsets.node) ? this.#targets.leads.startOfStatement(offset) : offset
    const cut = draft.add(EditKind.Cut, offsets)
    cut.movesTo = draft.add(EditKind.Insert, pointAt(to), new Slice(draft, cut)).movesTo = to
  }

  /**
   * The target's code, with the edits that are in and on it when the slice is written. With no target, all the code.
   */
  slice(target?: Target<Node>): Fragment {
    return new Slice(this.#draft, target === undefined ? undefined : this.#draft.addSlice(this.#targets.read(target)))
  }

  /** A slice that leaves nothing in the target's place, for code that moves into a fragment or to another file. */
  cut(target: Target<Node>): Fragment {
    const draft = this.#draft
    const offsets = this.#targets.read(target)
    return new Slice(draft, offsets.start === offsets.end ? draft.addSlice(offsets) : draft.add(EditKind.Cut, offsets))
  }

  /** The code, with no map. */
  toString(): string {
    const writer = new Writer({ lineTerminators: this.source.lineTerminators })
    writer.append(new Slice(this.#draft, undefined, 'lines'))
    return writer.toString()
  }

  /** The code and its source map, traced through the source's own map. */
  print(options: EditorPrintOptions = {}): { code: string; map: PrintedMap } {
    const { detail } = expectOptions(options, PRINT_OPTIONS)
    return printFragment(new Slice(this.#draft, undefined, expectDetail(detail ?? 'tokens')), options)
  }

  /** Returns the edit, unless its target or its values are empty. */
  #edit(kind: EditKind, offsets: TargetOffsets, open: CodeValue, close: CodeValue, isFirst = false): Edit | undefined {
    const opening = checked(open)
    const closing = checked(close)
    const draft = this.#draft
    if (offsets.start < offsets.end) {
      const isEmpty = kind !== EditKind.Replace && opening === undefined && closing === undefined
      return isEmpty ? undefined : draft.add(kind, offsets, opening, closing)
    }
    const pointKind = kind <= EditKind.Append ? kind : EditKind.Insert
    if (opening !== undefined) draft.add(pointKind, offsets, opening, undefined, isFirst)
    if (closing !== undefined) draft.add(pointKind, offsets, closing)
  }
}

/** Reads the one option that a method has. */
function isSet<Name extends string>(name: Name, options: { [Key in Name]?: boolean | undefined } | undefined): boolean {
  return options !== undefined && expectType(name, 'boolean', expectOptions(options, [name])[name] ?? false)
}

/**
 * The value, or undefined if it is empty. Items of arrays are checked now, since an edit cannot be taken back later.
 */
function checked(value: CodeValue): CodeValue {
  if (value == null || value === false || value === '') return undefined
  if (typeof value === 'string') return value
  expectValue(value, 'value')
  if (Array.isArray(value)) expectValues(value, 'each item of value')
  return value
}
