// The printer for a `generate` with no map, no output stream and no handler. Nothing can then read a position, so the
// verbs only join strings. Each verb does so itself, since a call costs as much as the joining.

import { Printer } from '../estree/printer/printer.js'
import { textOf } from '../estree/tree/errors.js'
import type { TreeNode } from '../estree/tree/kinds.js'
import { fail } from '../source/errors.js'
import { LONGEST_ROPE } from '../writer/text-buffer.js'

export class StringPrinter extends Printer {
  /** The text that the writer has not been given. Of most modules, that is all. */
  private rope = ''

  override text(text: string): void {
    this.rope += text
  }

  override last(text: string): void {
    this.rope += text
  }

  override filler(text: string): void {
    this.rope += text
  }

  override token(text: string): void {
    this.rope += text
  }

  /** A field may be missing, which the caller's error then explains. */
  override spelled(text: string): void {
    this.rope += typeof text === 'string' ? text : fail('a token', 'a string', text)
  }

  override leaf(text: string, node: TreeNode): void {
    this.rope += typeof text === 'string' ? text : textOf(text, node, this.origins)
  }

  /** The writer flattens a long rope, whose many small nodes would fill the heap. */
  override writeMargin(text: string): void {
    if (this.rope.length > LONGEST_ROPE) {
      this.mapper.pad(this.rope)
      this.rope = ''
    }
    this.rope += text
  }

  override toString(): string {
    return this.mapper.text.offset === 0 ? this.rope : this.mapper.text.toString() + this.rope
  }
}
