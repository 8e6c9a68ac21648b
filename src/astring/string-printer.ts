// The printer for a `generate` with no map, no output stream and no handler. Nothing can then read a position, so the
// verbs only join strings, and no `Writer` is made.

import { Printer } from '../estree/printer/printer.js'
import { JAVASCRIPT } from '../estree/syntax/javascript.js'
import { textOf } from '../estree/tree/errors.js'
import type { TreeNode } from '../estree/tree/kinds.js'
import type { Layout } from '../writer/indentation.js'
import { TextBuffer } from '../writer/text-buffer.js'

/** Joined strings are a rope with a node for each token. Past this length, a buffer is faster and takes less memory. */
const LONGEST_ROPE = 65536

export class StringPrinter extends Printer {
  private rope = ''
  private buffer: TextBuffer | undefined = undefined

  constructor(layout: Layout) {
    super(layout, undefined, JAVASCRIPT, false)
    this.out = { write: (text) => this.text(text) }
  }

  override text(text: string): void {
    if (this.buffer) this.buffer.append(text)
    else this.rope += text
  }

  override token(text: string): void {
    this.text(text)
  }

  override leaf(text: string, node: TreeNode): void {
    this.text(typeof text === 'string' ? text : textOf(text, node, undefined))
  }

  override chunk(): void {}

  override writeMargin(text: string): void {
    this.text(text)
    if (this.rope.length <= LONGEST_ROPE) return
    // With no line terminators, the buffer counts no lines.
    this.buffer = new TextBuffer('', undefined)
    this.buffer.append(this.rope)
    this.rope = ''
  }

  override toString(): string {
    return this.buffer?.toString() ?? this.rope
  }
}
