// The stretches of source text whose lines `reindent` leaves as they are: its `keep`, and the literals of a node.

import { isLiteral } from '../javascript/literals.js'
import { nodesBelow } from '../source/children.js'
import { expectInRange, fail, isObject, MOST_COUNT } from '../source/errors.js'
import { offsetsNamedBy } from '../source/loc-check.js'
import { type Located, statedEndOf, statedStartOf } from '../source/node.js'
import { firstIndex } from '../source/search.js'
import type { Source } from '../source/source.js'
import { Span } from '../source/span.js'
import { type Locate, type Target, TargetReader } from '../source/target.js'

type Offsets = [start: number, end: number]

export class Intervals {
  /** In rising order, with those that overlap joined. */
  readonly #intervals: Offsets[] = []

  constructor(intervals: Offsets[]) {
    for (const interval of intervals.sort((a, b) => a[0] - b[0])) {
      const last = this.#intervals.at(-1)
      if (last && interval[0] < last[1]) last[1] = Math.max(last[1], interval[1])
      else this.#intervals.push(interval)
    }
  }

  /** Whether one interval starts before `after` and ends past `before`. */
  encloses(after: number, before: number): boolean {
    const intervals = this.#intervals
    const interval = intervals[firstIndex(intervals.length, (index) => intervals[index][0] >= after) - 1]
    return interval !== undefined && interval[1] > before
  }
}

const keepsByArray = /* @__PURE__ */ new WeakMap<readonly Target[], Keep>()

/** The option `keep`, as it was when `reindent` was called. The calls that are given one array share one. */
export class Keep {
  readonly #targets: readonly Target[]
  readonly #read = new WeakMap<Source, { locate: Locate<never> | undefined; intervals: Intervals }>()
  readonly #spans = new WeakMap<Source, Intervals>()

  private constructor(targets: readonly Target[]) {
    this.#targets = Array.from(targets, expectTarget)
  }

  static of(targets: readonly Target[]): Keep {
    if (!Array.isArray(targets)) fail('keep', 'an array of targets', targets)
    let keep = keepsByArray.get(targets)
    if (!keep || !haveSameItems(keep.#targets, targets)) {
      keep = new Keep(targets)
      keepsByArray.set(targets, keep)
    }
    return keep
  }

  /** The intervals for a span or slice of `source`. A target that names no source is taken to be in that one. */
  intervalsIn(source: Source, locate: Locate<never> | undefined): Intervals {
    let read = this.#read.get(source)
    if (!read || read.locate !== locate) {
      const targets = new TargetReader(source, locate)
      const intervals = this.#targets.flatMap((target) => {
        if (targets.isElsewhere(target)) return []
        const { start, end } = targets.read(target)
        return [intervalOf(target, start, end)]
      })
      read = { locate, intervals: new Intervals(intervals) }
      this.#read.set(source, read)
    }
    return read.intervals
  }

  /** For a source whose code came in by an edit of another's slice. Offsets and nodes mean the slice's source, not this. */
  spansIn(source: Source): Intervals {
    let intervals = this.#spans.get(source)
    if (!intervals) {
      const spans = this.#targets.filter((target): target is Span => target instanceof Span && target.source === source)
      intervals = new Intervals(spans.map(({ start, end }) => [start, end]))
      this.#spans.set(source, intervals)
    }
    return intervals
  }
}

/** The literals of several lines in the nodes whose slices are being written, as a list from the innermost. */
export class KeptLiterals {
  readonly #source: Source
  readonly #nodes: Set<object>
  readonly #intervals: Intervals
  readonly #outer: KeptLiterals | undefined

  private constructor(source: Source, node: object, outer: KeptLiterals | undefined) {
    const nodes = nodesBelow(node, Infinity, isLiteral)
    this.#source = source
    this.#nodes = new Set(nodes)
    this.#intervals = new Intervals(nodes.filter(isLiteral).flatMap((literal) => intervalIfMultiline(literal, source)))
    this.#outer = outer
  }

  /** `outer`, with the literals of `node`. Nested slices do not walk their nodes again. */
  static with(outer: KeptLiterals | undefined, source: Source, node: object): KeptLiterals | undefined {
    for (let each = outer; each; each = each.#outer) if (each.#source === source && each.#nodes.has(node)) return outer
    return new KeptLiterals(source, node, outer)
  }

  encloses(source: Source, after: number, before: number): boolean {
    for (let each: KeptLiterals | undefined = this; each; each = each.#outer) {
      if (each.#source === source && each.#intervals.encloses(after, before)) return true
    }
    return false
  }
}

/** What a node's fields say can only be checked once a source and its `locate` are known. */
function expectTarget(target: unknown): Target {
  const isOffsets = Array.isArray(target) && typeof target[0] === 'number'
  if (!isObject(target) || (isOffsets && target.length !== 2)) {
    return fail('each of keep', 'a node, a Span or [start, end]', target)
  }
  if (isOffsets)
    expectInRange('an end in keep', target[1], expectInRange('a start in keep', target[0], 0, MOST_COUNT), MOST_COUNT)
  return isOffsets ? [target[0], target[1]] : target
}

function haveSameItems(first: readonly Target[], second: readonly Target[]): boolean {
  if (first.length !== second.length) return false
  for (let index = 0; index < first.length; index++) {
    const one = first[index]
    const other = second[index]
    if (one === other) continue
    if (!Array.isArray(one) || !Array.isArray(other) || one[0] !== other[0] || one[1] !== other[1]) return false
  }
  return true
}

/** The backtick or `${` after a template's text may start a line, and blanks before it would be part of that text. */
function intervalOf(target: object, start: number, end: number): Offsets {
  return [start, (target as { type?: unknown }).type === 'TemplateElement' ? end + 1 : end]
}

/** A transform may have put a literal in the tree that has no place in the source. */
function intervalIfMultiline(literal: Located, source: Source): Offsets[] {
  const offsets = offsetsNamedBy(literal, source)
  const start = offsets?.[0] ?? statedStartOf(literal, source) ?? -1
  const end = start < 0 ? -1 : (offsets?.[1] ?? statedEndOf(literal, source, start) ?? -1)
  const isMultiline = start < end && /[\n\r\f\u2028\u2029]/.test((source.text as string).slice(start, end))
  return isMultiline ? [intervalOf(literal, start, end)] : []
}
