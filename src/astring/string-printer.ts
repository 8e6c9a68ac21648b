// The printer for a `generate` with no map, no output stream and no handler. Nothing can then read a position, so the
// verbs only join strings, and no `Writer` is made.

import { Printer } from '../estree/printer/printer.js'
import { JAVASCRIPT } from '../estree/syntax/javascript.js'
import { textOf } from '../estree/tree/errors.js'
import type { TreeNode } from '../estree/tree/kinds.js'
import type { Layout } from '../writer/indentation.js'
import { TextBuffer } from '../writer/text-buffer.js'

/** Joined strings are a rope with a node for each token. From this length on, a rope is handed to a buffer. */
const LONGEST_ROPE = 4096

export class StringPrinter extends Printer {
  private rope = ''
  private buffer: TextBuffer | undefined = undefined

  constructor(layout: Layout) {
    super(layout, undefined, JAVASCRIPT, false)
  }

  override text(text: string): void {
    this.rope += text
  }

  override last(text: string): void {
    this.rope += text
  }

  override token(text: string): void {
    this.rope += text
  }

  override leaf(text: string, node: TreeNode): void {
    this.rope += typeof text === 'string' ? text : textOf(text, node, undefined)
  }

  override name(text: string, node: TreeNode): void {
    this.leaf(text, node)
  }

  override parenthesis(): void {
    this.rope += '('
  }

  override filler(text: string): void {
    this.rope += text
  }

  override chunk(): void {}

  override writeMargin(text: string): void {
    this.rope += text
  }

  override lineEnd(): void {
    this.rope += this.layout.lineEnd
    if (this.rope.length > LONGEST_ROPE) this.flatten()
  }

  override toString(): string {
    return this.buffer ? this.flatten().toString() : this.rope
  }

  private flatten(): TextBuffer {
    this.buffer ??= new TextBuffer('', undefined)
    this.buffer.append(this.rope)
    this.rope = ''
    return this.buffer
  }
}
