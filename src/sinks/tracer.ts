// Traces mappings through their sources' own maps, for each sink that does so.

import { inputMapOf, type Segment } from '../maps/input-map.js'
import type { Source } from '../source/source.js'
import { nextToken } from '../source/tokens.js'
import type { MappingSink } from '../writer/sink.js'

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
  return map.segmentAt(line, column)?.isRange ? nextToken(source.text as string, from, next) : next
}

export class Tracer {
  /** Leaves out an input map's name that only repeats the word at its place, unless this step gives that name too. */
  dropsRepeatedNames = false
  readonly #target: TraceTarget
  /** The generated line of the last mapping, if that led nowhere. */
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
    const found = inputMapOf(source).segmentAt(originalLine, originalColumn, source)
    if (!found?.source) {
      if (this.#target.isOpen()) this.#target.unmapped(line, column)
      this.#lostLine = line
      return
    }
    const isAtStart = found.column === originalColumn
    // The input map's name is for the token at the segment's start.
    const theirs = isAtStart ? found.name : undefined
    const word = this.dropsRepeatedNames && name !== theirs ? wordAt(source, originalLine, originalColumn) : undefined
    const isTheirsKept = theirs !== undefined && theirs !== word
    // This step's name must be in the first source too, unless it is a function's, which stands on another word.
    const isOursKept = name !== undefined && ((word ?? name) !== name || isInSource(name, found, isAtStart))
    const firstName = isTheirsKept ? theirs : isOursKept ? name : undefined
    this.#target.mapped(line, column, found.source, found.originalLine, found.originalColumn, firstName)
  }

  /** As a sink's `unmapped`. It says nothing where tracing has left the line unmapped already. */
  unmapped(line: number, column: number): void {
    if (line !== this.#lostLine || this.#target.isOpen()) this.#target.unmapped(line, column)
  }
}

const WORD = /#?([\p{IDC}$]*)/uy

/** Undefined if the text is not known. */
function wordAt(source: Source, line: number, column: number): string | undefined {
  if (source.text === undefined) return undefined
  WORD.lastIndex = (source.starts()[line - 1] ?? Infinity) + column
  return WORD.exec(source.text)?.[1] ?? ''
}

/** With no text to show it, a name is believed only at a segment's start. */
function isInSource(name: string, { source, originalLine, originalColumn }: Segment, isAtStart: boolean): boolean {
  const word = wordAt(source as Source, originalLine, originalColumn)
  return word === undefined ? isAtStart : word === name
}
