// Reads the target of an edit. A node is read as a writer reads an origin, but here a doubt is an error, since an edit
// in the wrong place changes the code.

import { expectInRange, fail, isCount, isObject } from './errors.js'
import { confirmedOffsetsOf } from './loc-check.js'
import { type Located, nameOf, sourceNameOf, statedEndOf, statedStartOf } from './node.js'
import type { Source } from './source.js'
import { Span } from './span.js'

/** A node, a span of the editor's source, or offsets in it. */
export type Target<Node = object> = Node | Span | readonly [start: number, end: number]

/** Reads a parser's node. The offsets are in the writer's `source`, and `end` is past the last character. */
export type Locate<Node> = (
  node: Node,
) => readonly [start: number, end?: number | undefined, name?: string | undefined] | Span | null | undefined

/** @internal A target, as it was read. */
export interface TargetOffsets {
  start: number
  /** A node's own start, to which added text maps. It is past `start` if the node has a lead, such as a decorator. */
  ownStart: number
  end: number
  name: string | undefined
  /** Undefined for a span, for offsets, and under `locate`. */
  node: object | undefined
}

/** @internal */
export class TargetReader {
  readonly #source: Source
  readonly #length: number
  readonly #locate: Locate<never> | undefined

  /** `source` has text. */
  constructor(source: Source, locate: Locate<never> | undefined) {
    this.#source = source
    this.#length = (source.text as string).length
    this.#locate = locate
  }

  read(target: unknown): TargetOffsets {
    if (!isObject(target)) return fail('target', 'a node, a Span or [start, end]', target)
    if (target instanceof Span) return this.#readSpan(target)
    if (!this.#isOffsets(target)) return this.#locate ? this.#readLocated(target, this.#locate) : this.#readNode(target)
    if (target.length !== 2) fail('target', 'a node, a Span or [start, end]', target)
    return this.#checked(target[0], target[1], undefined, undefined)
  }

  isNode(target: object): boolean {
    return !(target instanceof Span) && !this.#isOffsets(target)
  }

  /** Whether a target says that it is in another source. */
  isElsewhere(target: object): boolean {
    const found = this.#locate && this.isNode(target) ? this.#locate(target as never) : target
    if (found instanceof Span) return found.source !== this.#source
    return (sourceNameOf((found as Located)?.loc, this.#source) ?? this.#source.name) !== this.#source.name
  }

  /** Some parsers' nodes are arrays. */
  #isOffsets(target: object): target is number[] {
    return Array.isArray(target) && (!this.#locate || typeof target[0] === 'number')
  }

  #readSpan({ source, start, end, name }: Span): TargetOffsets {
    if (source !== this.#source) this.#refuseSource(source.name)
    return { start, ownStart: start, end, name, node: undefined }
  }

  #readLocated(node: object, locate: Locate<never>): TargetOffsets {
    const found = locate(node as never)
    if (found instanceof Span) return this.#readSpan(found)
    if (found == null) return fail('target', 'a node for which locate gives a place', node)
    if (!Array.isArray(found)) fail('the result of locate', '[start, end, name], a Span or null', found)
    return this.#checked(found[0], found[1] as number, found[2], undefined)
  }

  #readNode(node: Located): TargetOffsets {
    const { loc } = node
    const file = sourceNameOf(loc, this.#source)
    if (file !== undefined && file !== this.#source.name) this.#refuseSource(file)
    const offsets = loc?.start ? confirmedOffsetsOf(node, this.#source) : undefined
    const start = offsets ? offsets[0] : statedStartOf(node, this.#source)
    const end = start === undefined ? undefined : (offsets?.[1] ?? statedEndOf(node, this.#source, start))
    if (start === undefined || end === undefined) {
      return fail('target', 'a node with a start and an end (for other fields, see the option locate)', node)
    }
    if (loc && (start === -1 || end === -1)) {
      const position = start === -1 ? loc.start : loc.end
      if (position)
        throw new RangeError(`the target's loc, ${position.line}:${position.column}, is outside ${this.#source.name}`)
    }
    return this.#checked(start, end, nameOf(node), node)
  }

  #checked(start: number, end: number, name: unknown, node: object | undefined): TargetOffsets {
    if (!(isCount(start) && isCount(end) && start <= end && end <= this.#length)) {
      expectInRange(`a target's start in ${this.#source.name}`, start, 0, this.#length)
      expectInRange(`a target's end in ${this.#source.name}`, end, start, this.#length)
    }
    return { start, ownStart: start, end, name: typeof name === 'string' ? name : undefined, node }
  }

  #refuseSource(name: string): never {
    const other = name === this.#source.name ? 'another Source of that name' : name
    throw new TypeError(`the target must be in the editor's source, ${this.#source.name}, but is in ${other}`)
  }
}
