// A text that code is generated from.

import { type ColumnTable, type ColumnUnit, columnTableOf } from './columns.js'
import { decode } from './decode.js'
import { expectInRange, expectOneOf, expectType, fail, isCount, isObject, THIS_COPY } from './errors.js'
import { floorIndex, type LineTerminators, lineStarts, terminatorsOf } from './lines.js'
import { type Located, type Position, statedEndOf, statedStartOf } from './node.js'
import { expectOptions } from './options.js'
import { Point } from './point.js'
import { Span } from './span.js'

export interface SourceOptions {
  lineTerminators?: LineTerminators | undefined
  /** The text's own source map, as an object or as JSON, through which mappings are traced. */
  map?: object | string | null | undefined
  /** Puts the source on the map's `ignoreList`. */
  ignore?: boolean | undefined
}

export interface Line {
  /** Counts from 1. */
  number: number
  offset: number
  /** Without the ending. */
  text: string
  /** Empty on the last line. */
  ending: string
}

const OPTIONS = ['lineTerminators', 'map', 'ignore']

export class Source {
  declare readonly name: string
  declare readonly text: string | undefined
  declare readonly map: object | string | undefined
  declare readonly ignore: boolean
  /** @internal */
  declare readonly terminators: string
  /** @internal The option, as it was given. */
  declare readonly lineTerminators: LineTerminators | undefined
  /** @internal `decode` dropped a byte order mark, which the source's map may count. */
  declare lostMark?: boolean
  /** @internal The text is that of this span, so positions in it are told to a sink as those in the span's source. */
  declare excerptOf?: Span
  #starts: ArrayLike<number> | undefined
  #lastIndex = 0
  #memos: Map<unknown, unknown> | undefined
  #columnTables: Record<string, ColumnTable> | undefined

  constructor(name: string, text?: string, options: SourceOptions = {}) {
    if (typeof options === 'string' || (isObject(options) && ('mappings' in options || 'sections' in options))) {
      fail('options', 'an object such as { map }, with the map inside it', options)
    }
    const { map, ignore, lineTerminators } = expectOptions<SourceOptions>(options, OPTIONS)
    this.name = expectType('name', 'string', name)
    if (ArrayBuffer.isView(text)) throw new TypeError('text must be a string, but got bytes: use Source.decode')
    this.text = text == null ? undefined : expectType('text', 'string', text)
    // esbuild gives '' when maps are off.
    this.map = map == null || typeof map === 'string' ? map || undefined : expectType('map', 'object', map)
    this.ignore = expectType('ignore', 'boolean', ignore ?? false)
    this.terminators = terminatorsOf(lineTerminators)
    this.lineTerminators = lineTerminators
  }

  /** Reads UTF-8, or UTF-16 by its byte order mark, and drops the mark. */
  static decode(name: string, bytes: Uint8Array, options?: SourceOptions): Source & { readonly text: string } {
    const source = new Source(name, decode(name, bytes), options)
    source.lostMark = /^(239,187,191|255,254|254,255)/.test(bytes.subarray(0, 3).join())
    return source as Source & { readonly text: string }
  }

  /** @internal The text of `span` as a source of its own, for a tree that was parsed from that text alone. */
  static excerpt(span: Span): Source {
    const source = new Source(span.source.name, span.text)
    source.excerptOf = span
    return source
  }

  /** @internal */
  get packageCopy(): object {
    return THIS_COPY
  }

  get lineCount(): number {
    return this.starts().length
  }

  /** @internal The offset of each line. As a getter, it would have the engine inline `lineStarts` at each use. */
  starts(): ArrayLike<number> {
    this.#starts ??= lineStarts(this.#text, this.terminators)
    return this.#starts
  }

  /** @internal What `read` gave for this source at the first call. In a `WeakMap` it would outlive the source for long. */
  memo<Value>(read: (source: Source) => Value): Value {
    this.#memos ??= new Map()
    if (!this.#memos.has(read)) this.#memos.set(read, read(this))
    return this.#memos.get(read) as Value
  }

  /** @internal The line, from 1, of an offset in the text. */
  lineAt(offset: number): number {
    const starts = this.starts()
    let index = this.#lastIndex
    const isOnLine = starts[index] <= offset && index + 1 < starts.length && offset < starts[index + 1]
    if (!isOnLine) this.#lastIndex = index = floorIndex(starts, offset, index)
    return index + 1
  }

  /** @internal */
  expectOffset(offset: number): number {
    return this.#check('offset', offset, 0, this.#text.length)
  }

  /** @internal The offset of a line from 1 and a column from 0, or -1 if there is no text or it has no such place. */
  offsetOf(line: number, column: number): number {
    const { text } = this
    if (text === undefined) return -1
    const starts = this.starts()
    if (!(line >= 1 && line <= starts.length)) return -1
    this.#lastIndex = line - 1
    const offset = starts[line - 1] + column
    return offset < (line < starts.length ? starts[line] : text.length + 1) ? offset : -1
  }

  /** The line (from 1) and column (from 0, in `unit`) of a UTF-16 offset. Inside a character, that of its start. */
  positionAt(offset: number, unit: ColumnUnit = 'utf16'): Position {
    const line = this.lineAt(this.expectOffset(offset))
    const column = offset - this.starts()[line - 1]
    const table = this.#columnTable(line, unit)
    return { line, column: table ? table[1][floorIndex(table[0], column)] : column }
  }

  /** The UTF-16 offset of a line (from 1) and column (from 0, in `unit`). */
  offsetAt(position: Position, unit: ColumnUnit = 'utf16'): number {
    const { line, column } = expectType('position', 'object', position)
    const start = this.#firstOffset(line)
    const table = this.#columnTable(line, unit)
    this.#check('column', column, 0, table ? table[1][table[1].length - 1] : this.#lastOffset(line) - start)
    return start + (table ? table[0][floorIndex(table[1], column)] : column)
  }

  /** Counts from 1. */
  line(number: number): Line {
    const offset = this.#firstOffset(number)
    const whole = this.#text.slice(offset, this.starts()[number])
    const size = number === this.lineCount ? 0 : whole.endsWith('\r\n') && this.terminators.includes('\r') ? 2 : 1
    const cut = whole.length - size
    return { number, offset, text: whole.slice(0, cut), ending: whole.slice(cut) }
  }

  span(start: number, end: number = start, name?: string): Span {
    return new Span(this, start, end, name)
  }

  /** An origin at a line (from 1) and a column (from 0). It needs no text, and is not checked against any. */
  at(line: number, column: number, name?: string | null): Point {
    return new Point(this, line, column, name)
  }

  /** The span that surrounds the nodes or spans. Those with no location add nothing. */
  spanOf(...nodes: (object | null | undefined)[]): Span {
    let from = Infinity
    let to = 0
    for (const node of nodes as Located[]) {
      if (((node as Span)?.source instanceof Source ? (node as Span).source : this) !== this) {
        fail('a span', `from ${this.name}`, node)
      }
      const start = node && this.#inText(statedStartOf(node, this), node.loc?.start)
      if (!isCount(start)) continue
      from = Math.min(from, start)
      to = Math.max(to, start, this.#inText(statedEndOf(node, this, start), node.loc?.end) ?? start)
    }
    return from > to ? fail('a node', 'located', nodes[0]) : this.span(from, to)
  }

  get #text(): string {
    return this.text ?? fail(`the text of ${this.name}`, 'known to look up a position', this.text)
  }

  #check(what: string, value: number, min: number, max: number): number {
    return isCount(value) && value >= min && value <= max
      ? value
      : expectInRange(`${what} in ${this.name}`, value, min, max)
  }

  /** If the text does not have the position that an offset was read from, `offsetAt` gives the error. */
  #inText(offset: number | undefined, position: Position | undefined): number | undefined {
    return offset === -1 && position ? this.offsetAt(position) : offset
  }

  #firstOffset(line: number): number {
    this.#check('line', line, 1, this.lineCount)
    return this.starts()[line - 1]
  }

  #lastOffset(line: number): number {
    return (this.starts()[line] ?? this.#text.length + 1) - 1
  }

  #columnTable(line: number, unit: ColumnUnit): ColumnTable | undefined {
    if (unit === 'utf16') return
    const key = expectOneOf('unit', ['utf16', 'utf8', 'codepoint', 'grapheme'], unit) + line
    this.#columnTables ??= {}
    this.#columnTables[key] ??= columnTableOf(this.#text.slice(this.starts()[line - 1], this.#lastOffset(line)), unit)
    return this.#columnTables[key]
  }
}
