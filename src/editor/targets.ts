// Reads the target of an edit. A node is read as a writer reads an origin, but here a doubt is an error, since an edit
// in the wrong place changes the code.

import { Leads, mayHaveLeads } from '../javascript/leads.js'
import { ScannedText } from '../javascript/scanned-text.js'
import { expectInRange, fail, isCount, isObject } from '../source/errors.js'
import { type Header, headerOf } from '../source/header.js'
import { type Located, nameOf, sourceNameOf, statedEndOf, statedStartOf } from '../source/node.js'
import type { Source } from '../source/source.js'
import { Span } from '../source/span.js'
import { lastToken } from '../source/tokens.js'
import type { Locate } from '../writer/origins.js'
import type { Extent } from './edit.js'
import { confirmedOffsetsOf, offsetsNamedBy } from './loc-check.js'

/** A node, a span of the editor's source, or offsets in it. */
export type Target<Node = object> = Node | Span | readonly [start: number, end: number]

/** @internal */
export class Targets {
  readonly source: Source
  readonly length: number
  readonly header: Header
  readonly locate: Locate<never> | undefined
  readonly code: ScannedText
  private knownLeads: Leads | undefined
  private readonly mayHaveLeads: boolean
  // The last search of `lastTokenOf`: the offset that it looked back from, and the token that it found.
  private searchedFrom = 0
  private lastToken = 0

  constructor(source: Source, text: string, locate: Locate<never> | undefined) {
    this.source = source
    this.length = text.length
    this.header = headerOf(text)
    this.locate = locate
    this.code = new ScannedText(text)
    this.mayHaveLeads = mayHaveLeads(text)
  }

  get leads(): Leads {
    this.knownLeads ??= new Leads(this.source, this.code)
    return this.knownLeads
  }

  read(target: unknown): Extent {
    if (!isObject(target)) return fail('target', 'a node, a Span or [start, end]', target)
    if (target instanceof Span) return this.readSpan(target)
    if (this.isOffsets(target)) {
      if (target.length !== 2) fail('target', 'a node, a Span or [start, end]', target)
      return this.extent(target[0], target[1], undefined, undefined)
    }
    const extent = this.locate ? this.readLocated(target, this.locate) : this.readNode(target)
    if (extent.start < this.header.end) extent.start = extent.ownStart = this.pastHeader(extent.start, extent.end)
    if (this.mayHaveLeads && extent.node && extent.start < extent.end)
      extent.start = this.leads.startOf(target, extent.start, extent.end)
    return extent
  }

  /** The start of a target's last token. Targets close in rising order, so no long word is read back twice. */
  lastTokenOf({ start, end }: Extent): number {
    const known = end >= this.searchedFrom ? this.searchedFrom : 0
    // Two code units hold the last character that is known, which shows whether a word goes on from there.
    const found = lastToken(this.source.text as string, Math.max(known - 2, 0), end)
    if (found >= known) this.lastToken = found
    this.searchedFrom = end
    return Math.max(this.lastToken, start)
  }

  /** Whether a target says that it is in another source. */
  isElsewhere(target: object): boolean {
    const found =
      this.locate && !(target instanceof Span) && !this.isOffsets(target) ? this.locate(target as never) : target
    if (found instanceof Span) return found.source !== this.source
    return (sourceNameOf((found as Located)?.loc, this.source) ?? this.source.name) !== this.source.name
  }

  /** Whether a node, read as a target, has these offsets. */
  isAt(node: Located, start: number, end: number): boolean {
    const offsets = node.loc?.start ? offsetsNamedBy(node, this.source) : undefined
    const own = offsets ? offsets[0] : statedStartOf(node, this.source)
    if (own === undefined || own > end || (offsets?.[1] ?? statedEndOf(node, this.source, own)) !== end) return false
    return this.leads.startOf(node, this.pastHeader(own, end), end) === start
  }

  /** Some parsers' nodes are arrays. */
  private isOffsets(target: object): target is number[] {
    return Array.isArray(target) && (!this.locate || typeof target[0] === 'number')
  }

  /**
   * Parsers disagree on whether a program holds the header, and no edit of the program should move or drop a header.
   */
  private pastHeader(start: number, end: number): number {
    const { header } = this
    return start < header.end && end > header.textEnd ? Math.min(header.end, end) : start
  }

  private readSpan({ source, start, end, name }: Span): Extent {
    if (source !== this.source) this.refuseSource(source.name)
    return { start, ownStart: start, end, name, node: undefined }
  }

  private readLocated(node: object, locate: Locate<never>): Extent {
    const found = locate(node as never)
    if (found instanceof Span) return this.readSpan(found)
    if (found == null) return fail('target', 'a node for which locate gives a place', node)
    if (!Array.isArray(found)) fail('the result of locate', '[start, end, name], a Span or null', found)
    return this.extent(found[0], found[1] as number, found[2], undefined)
  }

  private readNode(node: Located): Extent {
    const { loc } = node
    const file = sourceNameOf(loc, this.source)
    if (file !== undefined && file !== this.source.name) this.refuseSource(file)
    const offsets = loc?.start ? confirmedOffsetsOf(node, this.source) : undefined
    const start = offsets ? offsets[0] : statedStartOf(node, this.source)
    const end = start === undefined ? undefined : (offsets?.[1] ?? statedEndOf(node, this.source, start))
    if (start === undefined || end === undefined) {
      return fail('target', 'a node with a start and an end (for other fields, see the option locate)', node)
    }
    if (loc && (start === -1 || end === -1)) {
      const position = start === -1 ? loc.start : loc.end
      if (position)
        throw new RangeError(`the target's loc, ${position.line}:${position.column}, is outside ${this.source.name}`)
    }
    return this.extent(start, end, nameOf(node), node)
  }

  private extent(start: number, end: number, name: unknown, node: object | undefined): Extent {
    if (!(isCount(start) && isCount(end) && start <= end && end <= this.length)) {
      expectInRange(`a target's start in ${this.source.name}`, start, 0, this.length)
      expectInRange(`a target's end in ${this.source.name}`, end, start, this.length)
    }
    return { start, ownStart: start, end, name: typeof name === 'string' ? name : undefined, node }
  }

  private refuseSource(name: string): never {
    const other = name === this.source.name ? 'another Source of that name' : name
    throw new TypeError(`the target must be in the editor's source, ${this.source.name}, but is in ${other}`)
  }
}
