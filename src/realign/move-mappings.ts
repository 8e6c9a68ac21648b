// Gives each token of the formatted text the mapping that was in force at its partner.

import type { MappingsEncoder } from '../sinks/mappings-encoder.js'
import { floorIndex } from '../source/lines.js'
import { NONE, START, type Tokens } from './tokens.js'

/** The segments of the old map, by rising offset. The first is an unmapped one that stands before the text. */
export interface Segments {
  offsets: number[]
  /** Indexes, or `NONE`. */
  sources: number[]
  names: number[]
  originalLines: number[]
  originalColumns: number[]
}

const UNMAPPED = 0
/** A formatter adds a few characters of punctuation in a row. A longer run is text that could not be paired. */
const MOST_ADDED = 32

export class MappingMover {
  readonly #before: Tokens
  readonly #after: Tokens
  readonly #segments: Segments
  readonly #encoder: MappingsEncoder
  /** The segment that was last written, and the line on which it was. */
  #current = UNMAPPED
  #line = 0

  constructor(before: Tokens, after: Tokens, segments: Segments, encoder: MappingsEncoder) {
    this.#before = before
    this.#after = after
    this.#segments = segments
    this.#encoder = encoder
  }

  run(): void {
    const after = this.#after
    this.#mapInsideAndAfter(START, UNMAPPED + 1)
    for (let index = 0; index < after.count; ) {
      if (after.partners[index] !== NONE) this.#mapPaired(index++)
      else if (after.isWord(index)) this.#continue(UNMAPPED, after.starts[index++])
      else index = this.#mapAddedPunctuation(index)
    }
  }

  #mapPaired(index: number): void {
    const partner = this.#after.partners[index]
    const start = this.#after.starts[index]
    const last = this.#lastSegmentUpTo(partner)
    const offset = this.#segments.offsets[last]
    if (this.#isOnLineOf(last, partner)) {
      // A name is for the first token of its segment alone.
      const isOwn = offset >= (this.#before.ends[partner - 1] ?? 0)
      if (isOwn && (offset === this.#before.starts[partner] || last !== this.#current)) this.#write(last, start, true)
      else this.#continue(last, start)
    }
    // Readers differ on a line that starts with no segment. If it is still such a line, each reads it as it did.
    else if (last !== this.#current || this.#after.source.lineAt(start) === this.#line) this.#continue(UNMAPPED, start)
    this.#mapInsideAndAfter(index, last + 1)
  }

  /** Keeps the segments from `first` on that stand inside a token or on the blanks after it, if that text was kept. */
  #mapInsideAndAfter(index: number, first: number): void {
    const [before, after] = [this.#before, this.#after]
    const { offsets } = this.#segments
    const partner = index === START ? START : after.partners[index]
    const [oldStart, oldEnd] = [before.starts[partner] ?? 0, before.ends[partner] ?? 0]
    const [start, end] = [after.starts[index] ?? 0, after.ends[index] ?? 0]
    const shift = start - oldStart
    const isBeforeSameToken = (after.partners[index + 1] ?? before.count) === partner + 1
    const limit = isBeforeSameToken ? (before.starts[partner + 1] ?? Infinity) : oldEnd + 1
    const nextStart = after.starts[index + 1] ?? Infinity
    let kept = oldStart
    for (let segment = first; segment < offsets.length && offsets[segment] < limit; segment++) {
      const offset = offsets[segment]
      if (offset === before.starts[partner + 1]) break
      while (kept <= offset && before.text[kept] === after.text[kept + shift]) kept++
      const isOnSameBlank = offset === oldEnd && endsLine(before, offset) === endsLine(after, end)
      const moved = isOnSameBlank ? end : kept > offset ? offset + shift : Infinity
      if (moved < nextStart) this.#write(segment, moved, true)
    }
  }

  /** Maps a run of punctuation that has no partner, up to the end of its line, and returns the index after that. */
  #mapAddedPunctuation(first: number): number {
    const after = this.#after
    let end = first + 1
    while (after.isUnpairedPunctuation(end) && !after.startsLine(end)) end++
    const opensAddedLine = after.startsLine(first) && after.partners[end] === NONE && !after.startsLine(end)
    if (opensAddedLine || end - first > MOST_ADDED) this.#continue(UNMAPPED, after.starts[first])
    else for (let index = first; index < end; index++) this.#continue(this.#segmentForAdded(index), after.starts[index])
    return end
  }

  /** Added punctuation continues the mapping before it, unless it is the new start of what follows, as in `(x) => x`. */
  #segmentForAdded(index: number): number {
    const after = this.#after
    let next = index
    while (next - index < MOST_ADDED && after.isUnpairedPunctuation(next) && opens(after, next)) next++
    const partner = after.partners[next] ?? NONE
    if (partner === NONE) return this.#current
    const last = this.#lastSegmentUpTo(partner)
    return this.#isOnLineOf(last, partner) ? last : UNMAPPED
  }

  #lastSegmentUpTo(oldToken: number): number {
    return floorIndex(this.#segments.offsets, this.#before.starts[oldToken], this.#current)
  }

  #isOnLineOf(segment: number, oldToken: number): boolean {
    const { source, starts } = this.#before
    return this.#segments.offsets[segment] >= source.starts()[source.lineAt(starts[oldToken]) - 1]
  }

  /** Puts a segment in force at an offset of the formatted text. Most readers look only within a line. */
  #continue(segment: number, offset: number): void {
    const { sources } = this.#segments
    const isInForce =
      sources[segment] === NONE
        ? sources[this.#current] === NONE
        : segment === this.#current && this.#after.source.lineAt(offset) === this.#line
    if (!isInForce) this.#write(segment, offset, false)
  }

  #write(segment: number, offset: number, withName: boolean): void {
    const { sources, names, originalLines, originalColumns } = this.#segments
    const { line, column } = this.#after.source.positionAt(offset)
    const name = withName ? names[segment] : NONE
    this.#encoder.add(line, column, sources[segment], originalLines[segment], originalColumns[segment], name)
    this.#current = segment
    this.#line = line
  }
}

function endsLine({ text, source }: Tokens, offset: number): boolean {
  return offset === text.length || source.terminators.includes(text[offset])
}

/** Whether a token is a `(`, or the quote before a word. */
function opens(tokens: Tokens, index: number): boolean {
  const character = tokens.firstCharacter(index)
  const isBeforeWord = tokens.isWord(index + 1) && tokens.starts[index + 1] === tokens.ends[index]
  return character === '(' || (isBeforeWord && `"'`.includes(character))
}
