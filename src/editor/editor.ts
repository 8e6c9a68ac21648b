// The editor: it checks arguments, and keeps the edits until a result is asked for.

import { type PrintedMap, printedMap } from '../sinks/printed-map.js'
import { RemapSink } from '../sinks/remap-sink.js'
import { type SourceMapOptions, SourceMapSink } from '../sinks/source-map-sink.js'
import { expectOneOf, expectType, fail } from '../source/errors.js'
import { expectOptions } from '../source/options.js'
import { Source } from '../source/source.js'
import type { CodeValue } from '../writer/code.js'
import { type CopyDetail, expectDetail } from '../writer/copy.js'
import type { Fragment } from '../writer/fragment.js'
import { expectValue } from '../writer/nest.js'
import { Writer, type WriterOptions } from '../writer/writer.js'
import { movedIntoItself } from './conflicts.js'
import { Draft } from './draft.js'
import { type Extent, Kind, pointAt } from './edit.js'
import { Slice } from './slice.js'
import { type Target, Targets } from './targets.js'

export interface EditorOptions<Node = object> extends Pick<WriterOptions<Node>, 'locate'> {
  /** Makes an error of what may lose or double code in silence, such as a cut that is never written. */
  strict?: boolean | undefined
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
    const { locate, strict } = expectType('options', 'object', options)
    const isStrict = expectType('strict', 'boolean', strict ?? false)
    if (isStrict) for (const name in options) expectOneOf('an option', ['locate', 'strict'], name)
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

  /** Writes `value` in the target's place. Edits inside the target are dropped, unless a slice shows them. */
  replace(target: Target<Node>, value: CodeValue): void {
    if (this.#draft.isStrict && (value == null || value === false)) {
      fail('under strict, the value of replace', 'code (to delete the target, use remove)', value)
    }
    this.#edit(Kind.Replace, this.#targets.read(target), value, undefined)
  }

  /** Replaces the target by nothing, so its wraps, befores and afters stay. */
  remove(target: Target<Node>): void {
    this.#edit(Kind.Replace, this.#targets.read(target), undefined, undefined)
  }

  /** A later wrap goes around an earlier one. */
  wrap(target: Target<Node>, open: CodeValue, close: CodeValue): void {
    this.#edit(Kind.Wrap, this.#targets.read(target), open, close)
  }

  /** Writes `value` before the target and its wraps. */
  before(target: Target<Node>, value: CodeValue): void {
    this.#edit(Kind.Before, this.#targets.read(target), value, undefined)
  }

  /** Writes `value` after the target and its wraps. */
  after(target: Target<Node>, value: CodeValue): void {
    this.#edit(Kind.After, this.#targets.read(target), undefined, value)
  }

  /** Writes `value` between what ends at `offset` and what starts there. */
  insert(offset: number, value: CodeValue, options?: InsertOptions): void {
    this.#edit(Kind.Insert, pointAt(this.source.expectOffset(offset)), value, undefined, isFirst(options))
  }

  /** Writes `value` at the top of the file, but after a byte order mark and a hashbang's line. */
  prepend(value: CodeValue, options?: InsertOptions): void {
    this.#edit(Kind.Prepend, pointAt(-1), value, undefined, isFirst(options))
  }

  /** Writes `value` at the end of the file. */
  append(value: CodeValue): void {
    this.#edit(Kind.Append, pointAt(this.#targets.length), value, undefined)
  }

  /**
   * Writes the target at `offset` instead, with the edits in and on it. Of several moves of one target, the last holds.
   */
  move(target: Target<Node>, offset: number): void {
    const extent = this.#targets.read(target)
    const { start, end } = extent
    if (this.source.expectOffset(offset) > start && offset < end) throw movedIntoItself(this.source, extent, offset)
    if (start === end) return
    const draft = this.#draft
    const cut = draft.add(Kind.Cut, extent)
    cut.movesTo = offset
    draft.add(Kind.Insert, pointAt(offset), new Slice(draft, cut))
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
    const extent = this.#targets.read(target)
    return new Slice(draft, extent.start === extent.end ? draft.addSlice(extent) : draft.add(Kind.Cut, extent))
  }

  /** The code, with no map. */
  toString(): string {
    return this.#write({}, 'lines')
  }

  /** The code and its source map, traced through the source's own map. */
  print(options: EditorPrintOptions = {}): { code: string; map: PrintedMap } {
    const { file, sourceRoot, sourcesContent } = expectOptions(options, PRINT_OPTIONS)
    const sink = new SourceMapSink({ file, sourceRoot, sourcesContent })
    const detail = expectDetail(options.detail ?? 'tokens')
    const mayMeetMap = this.source.map !== undefined || !this.#draft.hasOnlyStrings
    const code = this.#write({ sink: mayMeetMap ? new RemapSink(sink) : sink, names: options.names }, detail)
    return { code, map: printedMap(sink) }
  }

  #edit(kind: Kind, extent: Extent, open: CodeValue, close: CodeValue, isFirst = false): void {
    const opening = checked(open)
    const closing = checked(close)
    const draft = this.#draft
    if (extent.start < extent.end) {
      if (kind === Kind.Replace || opening !== undefined || closing !== undefined)
        draft.add(kind, extent, opening, closing)
      return
    }
    const pointKind = kind <= Kind.Append ? kind : Kind.Insert
    if (opening !== undefined) draft.add(pointKind, extent, opening, undefined, isFirst)
    if (closing !== undefined) draft.add(pointKind, extent, closing)
  }

  #write({ sink, names }: WriterOptions, detail: CopyDetail): string {
    // The result is in the source's language, so its lines end in the same way.
    const writer = new Writer({ sink, names, lineTerminators: this.source.lineTerminators })
    new Slice(this.#draft).writeTo(writer, detail)
    return writer.toString()
  }
}

function isFirst(options: InsertOptions | undefined): boolean {
  return (
    options !== undefined && expectType('first', 'boolean', expectType('options', 'object', options).first ?? false)
  )
}

/**
 * The value, or undefined if it is empty. Items of arrays are checked now, since an edit cannot be taken back later.
 */
function checked(value: CodeValue): CodeValue {
  if (value == null || value === false || value === '') return undefined
  if (typeof value === 'string') return value
  expectValue(value, 'value')
  const arrays = new Set(Array.isArray(value) ? [value] : [])
  for (const array of arrays) {
    for (const item of array) {
      if (Array.isArray(item)) arrays.add(item)
      else expectValue(item, 'each item of value')
    }
  }
  return value
}
