// The `keep` option of `reindent`: the stretches of source text whose lines must stay as they are.

import { expectInRange, fail, isObject, MOST_COUNT } from '../source/errors.js'
import { firstIndex } from '../source/search.js'
import type { Source } from '../source/source.js'
import { Span } from '../source/span.js'
import type { Locate } from '../writer/origins.js'
import { type Target, Targets } from './targets.js'

type Range = [start: number, end: number]

/** A copy of the list. What a node's fields say can only be checked once a source and its `locate` are known. */
export function expectKeep(keep: readonly Target[]): Target[] {
  if (!Array.isArray(keep)) fail('keep', 'an array of targets', keep)
  return Array.from(keep, (target: unknown) => {
    const isOffsets = Array.isArray(target) && typeof target[0] === 'number'
    if (!isObject(target) || (isOffsets && target.length !== 2)) {
      return fail('each of keep', 'a node, a Span or [start, end]', target)
    }
    if (isOffsets)
      expectInRange('an end in keep', target[1], expectInRange('a start in keep', target[0], 0, MOST_COUNT), MOST_COUNT)
    return target
  })
}

export class KeptRanges {
  readonly #keep: readonly Target[]
  /** In rising order, with those that overlap joined. */
  readonly #bySource = new Map<Source, Range[]>()
  readonly #readFor = new Set<Source>()

  constructor(keep: readonly Target[]) {
    this.#keep = keep
  }

  get isEmpty(): boolean {
    return this.#keep.length === 0
  }

  /** Reads the targets for a span or slice of `source`. One that names no source is taken to be in that one. */
  read(source: Source, locate: Locate<never> | undefined): void {
    if (this.#readFor.has(source)) return
    const targets = new Targets(source, source.text as string, locate)
    const ranges = this.#keep.flatMap((target): Range[] => {
      if (targets.isElsewhere(target)) return []
      const { start, end } = targets.read(target)
      // The backtick or `${` after a template's text may start a line, and blanks before it would be part of that text.
      return [[start, (target as { type?: unknown }).type === 'TemplateElement' ? end + 1 : end]]
    })
    this.#bySource.set(source, joined(ranges))
    this.#readFor.add(source)
  }

  /** Whether one target starts before `after` and ends past `before`. */
  has(source: Source, after: number, before: number): boolean {
    const ranges = this.#bySource.get(source) ?? this.#spansOf(source)
    const range = ranges[firstIndex(ranges.length, (index) => ranges[index][0] >= after) - 1]
    return range !== undefined && range[1] > before
  }

  /** Only spans count in a source that is met just in the edits of another source's slice. */
  #spansOf(source: Source): Range[] {
    const spans = this.#keep.filter((target): target is Span => target instanceof Span && target.source === source)
    const ranges = joined(spans.map(({ start, end }) => [start, end]))
    this.#bySource.set(source, ranges)
    return ranges
  }
}

function joined(ranges: Range[]): Range[] {
  const result: Range[] = []
  for (const range of ranges.sort((a, b) => a[0] - b[0])) {
    const last = result.at(-1)
    if (last && range[0] < last[1]) last[1] = Math.max(last[1], range[1])
    else result.push(range)
  }
  return result
}
