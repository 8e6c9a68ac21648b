// The sink that builds a version 3 source map.

import { inputMapOf } from '../maps/input-map.js'
import { markResolved } from '../maps/resolved-names.js'
import { expectType } from '../source/errors.js'
import { expectOptions } from '../source/options.js'
import type { Source } from '../source/source.js'
import type { CopyEncoder, MappingSink } from '../writer/sink.js'
import { type CommentOptions, commentOf, dataUrlOf } from './map-link.js'
import { MappingsEncoder } from './mappings-encoder.js'
import { SourceTable } from './source-table.js'
import { nextSegmentOfLine, Tracer } from './tracer.js'

export interface SourceMapOptions {
  /** The name of the generated file. */
  file?: string | undefined
  sourceRoot?: string | undefined
  /** `false` leaves the sources' text out of the map. */
  sourcesContent?: boolean | undefined
}

/** @internal */
export const MAP_OPTIONS = ['file', 'sourceRoot', 'sourcesContent']

export interface SourceMap {
  version: 3
  file?: string
  sourceRoot?: string
  sources: string[]
  sourcesContent?: (string | null)[]
  names: string[]
  mappings: string
  ignoreList?: number[]
}

/**
 * A map with the types by which Babel and webpack take one. As in their own maps, `file` is absent unless it was given,
 * and a source whose text is not known has `null` for it.
 */
export interface BuiltMap extends SourceMap {
  file: string
  sourcesContent?: string[]
}

export class SourceMapSink implements MappingSink {
  readonly #file: string
  readonly #sourceRoot: string
  readonly #withContent: boolean
  readonly #encoder = new MappingsEncoder()
  readonly #names = new Map<string, number>()
  readonly #table: SourceTable
  /** The indexes of the entries of which any source is ignored. */
  #ignored: Set<number> | undefined
  #lastSource: Source | undefined
  #lastIndex = -1
  #first: Source | undefined
  readonly #tracer = new Tracer({
    mapped: ownMapped.bind(this),
    unmapped: (line, column) => this.#encoder.add(line, column, -1, 0, 0, -1),
    isOpen: () => this.#encoder.isOpen,
  })

  constructor(options: SourceMapOptions = {}) {
    const { file, sourceRoot, sourcesContent } = expectOptions(options, MAP_OPTIONS)
    this.#file = expectType('file', 'string', file ?? '')
    this.#sourceRoot = expectType('sourceRoot', 'string', sourceRoot ?? '')
    this.#withContent = expectType('sourcesContent', 'boolean', sourcesContent ?? true)
    this.#table = new SourceTable(this.#withContent)
  }

  mapped(
    line: number,
    column: number,
    source: Source,
    originalLine: number,
    originalColumn: number,
    name: string | undefined,
  ): void {
    if (source !== this.#lastSource) {
      if (source.map !== undefined) {
        this.#tracer.mapped(line, column, source, originalLine, originalColumn, name)
        return
      }
      this.#turnTo(source)
    }
    const nameIndex = name === undefined ? -1 : (this.#names.get(name) ?? this.#addName(name))
    this.#encoder.add(line, column, this.#lastIndex, originalLine, originalColumn, nameIndex)
  }

  unmapped(line: number, column: number): void {
    this.#tracer.unmapped(line, column)
  }

  /** @internal Rollup reads only a plugin's first source, so that must be the one which is edited or printed. */
  putFirst(source: Source): void {
    this.#first ??= source
  }

  /** @internal */
  dropRepeatedNames(): void {
    this.#tracer.dropsRepeatedNames = true
  }

  /** @internal */
  nextCutOfLine(source: Source, from: number, to: number): number {
    return nextSegmentOfLine(source, from, to)
  }

  /** @internal */
  copyEncoderFor(source: Source): CopyEncoder | undefined {
    if (this.mapped !== ownMapped) return undefined
    return source.map === undefined ? this.#encoder : this.#tracer
  }

  toJSON(): BuiltMap {
    const { names, texts } = this.#table
    const root = this.#sourceRoot
    const map = { version: 3 } as SourceMap
    if (this.#file) map.file = this.#file
    // Node joins the root and a source with no slash between them.
    if (root) map.sourceRoot = root.endsWith('/') ? root : `${root}/`
    map.sources = markResolved([...names])
    if (texts.some((text) => text !== null)) map.sourcesContent = [...texts]
    map.names = [...this.#names.keys()]
    map.mappings = this.#encoder.toString()
    if (this.#ignored) map.ignoreList = [...this.#ignored].sort((a, b) => a - b)
    return map as BuiltMap
  }

  toString(): string {
    return JSON.stringify(this)
  }

  /** The map as a base64 data URL. */
  toUrl(): string {
    return dataUrlOf(this.toString())
  }

  /** The `sourceMappingURL` comment, with no line end before or after it. */
  toComment(options: CommentOptions = {}): string {
    return commentOf(this, options)
  }

  #turnTo(source: Source): void {
    if (this.#first && !this.#lastSource) this.#table.indexOf(firstOriginal(this.#first, source))
    this.#lastIndex = this.#table.indexOf(source)
    this.#lastSource = source
    if (source.ignore) this.#ignored = (this.#ignored ?? new Set<number>()).add(this.#lastIndex)
  }

  #addName(name: string): number {
    const index = this.#names.size
    // V8 keeps a whole text alive for a slice of it, such as a parser's name. A copy lets the text go.
    this.#names.set(this.#withContent ? name : JSON.parse(JSON.stringify(name)), index)
    return index
  }
}

/** What stands for `first` in `sources`. Of the sources of its map, that is `mapped`, or else the first that has code. */
function firstOriginal(first: Source, mapped: Source): Source {
  if (first.map === undefined) return first
  const map = inputMapOf(first)
  return map.sources.includes(mapped) ? mapped : (map.firstSource ?? mapped)
}

/** A function, since a bundler keeps a class whose property is read at the top of a module. */
function mappedOf(kind: { prototype: MappingSink }): MappingSink['mapped'] {
  return kind.prototype.mapped
}

/** A user who overrides or replaces `mapped` must hear every mapping, so a copy then takes no shortcut. */
const ownMapped = /* @__PURE__ */ mappedOf(SourceMapSink)
