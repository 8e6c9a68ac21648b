// Traces mappings through their sources' own maps, for each sink that does so.

import { wordEnd } from '../javascript/words.js'
import { type InputMap, inputMapOf, type Segment } from '../maps/input-map.js'
import type { Source } from '../source/source.js'
import { findTokens, nextToken, TOKENS } from '../source/tokens.js'
import type { CopyEncoder, MappingSink } from '../writer/sink.js'

/** Where traced mappings go. */
export interface TraceTarget extends MappingSink {
  /** Whether a mapping is in force, for `unmapped` to end. */
  isOpen(): boolean
}

/** One mapping for a copied line would lose what the source's map says of the rest of that line. */
export function nextSegmentOfLine(source: Source, from: number, to: number): number {
  if (source.map === undefined) return to
  const map = inputMapOf(source)
  const { line, column } = source.positionAt(from)
  const next = Math.min(from + map.columnAfter(line, column) - column, to)
  return map.lookUp(line, column)?.isRange ? nextToken(source.text as string, from, next) : next
}

export class Tracer implements CopyEncoder {
  /** Leaves out an input map's name that only repeats the word at its place, unless this step gives that name too. */
  dropsRepeatedNames = false
  /** The generated position of the last mapping that the tracer heard. */
  line = 0
  column = 0
  readonly #target: TraceTarget
  #source: Source | undefined
  #map: InputMap | undefined
  /** The generated line of the last mapping that led nowhere. */
  #lostLine = 0

  constructor(target: TraceTarget) {
    this.#target = target
  }

  /** As a sink's `mapped`, for a source that has a map. */
  mapped(
    line: number,
    column: number,
    source: Source,
    originalLine: number,
    originalColumn: number,
    name: string | undefined,
  ): void {
    if (source !== this.#source) {
      this.#map = inputMapOf(source)
      this.#source = source
    }
    this.line = line
    this.column = column
    const map = this.#map as InputMap
    const found = map.lookUp(originalLine, originalColumn, source)
    if (found?.source !== undefined) {
      const hasName = name !== undefined || found.name !== undefined
      const firstName = hasName ? this.#firstName(found, source, originalLine, originalColumn, name) : undefined
      this.#target.mapped(line, column, found.source, found.originalLine, found.originalColumn, firstName)
      return
    }
    // Rollup gives the text before a line's first segment that segment's origin, so an unmapped one there must stay.
    const isLeading = found && line !== this.#lostLine && map.columnAfter(originalLine, originalColumn) < Infinity
    if (isLeading || this.#target.isOpen()) this.#target.unmapped(line, column)
    this.#lostLine = line
  }

  /** As a sink's `unmapped`. It says nothing where tracing has left the line unmapped already. */
  unmapped(line: number, column: number): void {
    this.line = line
    this.column = column
    if (line !== this.#lostLine || this.#target.isOpen()) this.#target.unmapped(line, column)
  }

  addCopy(source: Source, from: number, to: number, isByToken: boolean): void {
    const text = source.text as string
    const starts = source.starts()
    const firstLine = source.lineAt(from)
    const lineShift = this.line - firstLine
    for (let line = firstLine, at = from; at < to; line++) {
      const lineStart = starts[line - 1]
      const end = line < starts.length ? Math.min(starts[line], to) : to
      // What turns an offset on this line into its generated column.
      const shift = at === from ? this.column - from : -lineStart
      if (at > from && !source.terminators.includes(text[at]))
        this.mapped(line + lineShift, 0, source, line, 0, undefined)
      for (let count = TOKENS.length; isByToken && count === TOKENS.length; ) {
        count = findTokens(text, at, end, TOKENS.length)
        if (count === 0) break
        at = TOKENS[count - 1]
        this.#mapTokens(source, line, count, line + lineShift, shift)
      }
      while (!isByToken && at < end) {
        at = nextSegmentOfLine(source, at, end)
        const hasText = at < end && !source.terminators.includes(text[at])
        if (hasText) this.mapped(line + lineShift, at + shift, source, line, at - lineStart, undefined)
      }
      at = end
    }
  }

  /** Maps the first `count` of `TOKENS`, which are on `line`. The input map takes the usual ones in a loop of its own. */
  #mapTokens(source: Source, line: number, count: number, generatedLine: number, shift: number): void {
    const map = this.#map as InputMap
    const lineStart = source.starts()[line - 1]
    for (let index = 0; index < count; index++) {
      if (!this.dropsRepeatedNames)
        index = map.mapTokens(source, line, index, count, this.#target, generatedLine, shift)
      if (index < count)
        this.mapped(generatedLine, TOKENS[index] + shift, source, line, TOKENS[index] - lineStart, undefined)
    }
    this.line = generatedLine
    this.column = TOKENS[count - 1] + shift
  }

  /** The name in the first source, of a mapping to `line` and `column` of `source` to which this step gives `name`. */
  #firstName(
    found: Segment,
    source: Source,
    line: number,
    column: number,
    name: string | undefined,
  ): string | undefined {
    const isAtStart = found.column === column
    // The input map's name is for the token at the segment's start.
    const theirs = isAtStart ? found.name : undefined
    const word = this.dropsRepeatedNames && name !== theirs ? nameAt(source, line, column) : undefined
    if (theirs !== undefined && theirs !== word) return theirs
    // This step's name must be in the first source too, unless it is a function's, which stands on another word.
    return name !== undefined && ((word ?? name) !== name || isInSource(name, found, isAtStart)) ? name : undefined
  }
}

/** Undefined if the text is not known. */
function nameAt(source: Source, line: number, column: number): string | undefined {
  if (source.text === undefined) return undefined
  const at = (source.starts()[line - 1] ?? Infinity) + column
  const start = source.text[at] === '#' ? at + 1 : at
  return source.text.slice(start, wordEnd(source.text, start))
}

/** With no text to show it, a name is believed only at a segment's start. */
function isInSource(name: string, { source, originalLine, originalColumn }: Segment, isAtStart: boolean): boolean {
  const word = nameAt(source as Source, originalLine, originalColumn)
  return word === undefined ? isAtStart : word === name
}
