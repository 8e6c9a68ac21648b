// The code that an edit applies to. For a node, that leaves out the file's header, and takes in the node's lead.

import { Leads } from '../javascript/leads.js'
import { ScannedText } from '../javascript/scanned-text.js'
import { type Header, headerOf } from '../source/header.js'
import { offsetsNamedBy } from '../source/loc-check.js'
import { type Located, statedEndOf, statedStartOf } from '../source/node.js'
import type { Source } from '../source/source.js'
import { type Locate, type TargetOffsets, TargetReader } from '../source/target.js'
import { lastToken } from '../source/tokens.js'

export class Targets {
  readonly source: Source
  readonly length: number
  readonly header: Header
  readonly locate: Locate<never> | undefined
  readonly code: ScannedText
  readonly leads: Leads
  private readonly reader: TargetReader
  // The last search of `lastTokenOf`: the offset that it looked back from, and the token that it found.
  private searchedFrom = 0
  private lastToken = 0

  constructor(source: Source, text: string, locate: Locate<never> | undefined) {
    this.source = source
    this.length = text.length
    this.header = headerOf(text)
    this.locate = locate
    this.code = new ScannedText(text, source.name)
    this.reader = new TargetReader(source, locate)
    this.leads = new Leads(source, this.code)
  }

  read(target: object): TargetOffsets {
    const found = this.reader.read(target)
    if (found.start < this.header.end && this.reader.isNode(target)) {
      found.start = found.ownStart = this.pastHeader(found.start, found.end)
    }
    if (found.node && found.start < found.end) found.start = this.leads.startOf(target, found.start, found.end)
    return found
  }

  /** The start of a target's last token. Targets close in rising order, so no long word is read back twice. */
  lastTokenOf({ start, end }: TargetOffsets): number {
    const known = end >= this.searchedFrom ? this.searchedFrom : 0
    // Two code units hold the last character that is known, which shows whether a word goes on from there.
    const found = lastToken(this.source.text as string, Math.max(known - 2, 0), end)
    if (found >= known) this.lastToken = found
    this.searchedFrom = end
    return Math.max(this.lastToken, start)
  }

  /** Whether a node, read as a target, has these offsets. */
  isAt(node: Located, start: number, end: number): boolean {
    const offsets = node.loc?.start ? offsetsNamedBy(node, this.source) : undefined
    const own = offsets ? offsets[0] : statedStartOf(node, this.source)
    if (own === undefined || own > end || (offsets?.[1] ?? statedEndOf(node, this.source, own)) !== end) return false
    return this.leads.startOf(node, this.pastHeader(own, end), end) === start
  }

  /**
   * Parsers disagree on whether a program holds the header, and no edit of the program should move or drop a header.
   */
  private pastHeader(start: number, end: number): number {
    const { header } = this
    return start < header.end && end > header.textEnd ? Math.min(header.end, end) : start
  }
}
