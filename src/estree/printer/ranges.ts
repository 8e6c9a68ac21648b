// Tells the sink the range of each node, as it ends.

import type { Span } from '../../source/span.js'
import type { RangeStart } from '../../writer/mapper.js'
import { spanOf } from '../../writer/origins.js'
import type { WriterParts } from '../../writer/port.js'
import type { TreeNode } from '../tree/kinds.js'
import { delimitersAfter } from '../tree/place.js'

export class Ranges {
  readonly #port: WriterParts
  readonly #open: { node: TreeNode; span: Span | undefined; start: RangeStart }[] = []

  constructor(port: WriterParts) {
    this.#port = port
  }

  enter(node: TreeNode, parent: TreeNode | undefined): void {
    const { mapper, origins } = this.#port
    const place = origins.find(node)
    let span = place && spanOf(node, place)
    const after = delimitersAfter(node, parent)
    if (span && after > 0 && span.end - span.start > after) span = span.slice(1, -after)
    this.#open.push({ node, span, start: mapper.startRange() })
  }

  exit(): void {
    const { mapper } = this.#port
    const range = this.#open.pop()
    if (range?.span) mapper.sendRange(range.start.offset, mapper.text.offset, range.span, range.node)
  }

  /** A node that ends in an error gives no range. */
  abandon(): void {
    this.#open.pop()
  }
}
