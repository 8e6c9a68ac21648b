// The printer for a `generate` with no map, no output stream and no handler. Nothing can then read a position, so the
// verbs only join strings. Each verb does so itself, since a call costs as much as the joining.

import { Printer } from '../estree/printer/printer.js'
import { JAVASCRIPT } from '../estree/syntax/javascript.js'
import { textOf } from '../estree/tree/errors.js'
import type { TreeNode } from '../estree/tree/kinds.js'
import { fail } from '../source/errors.js'
import type { Layout } from '../writer/indentation.js'
import { LONGEST_ROPE, TextBuffer } from '../writer/text-buffer.js'
import { idlePort } from './idle-port.js'

export class StringPrinter extends Printer {
  private rope = ''
  /** The text before the rope, once there is any. */
  private earlier: TextBuffer | undefined = undefined

  constructor(layout: Layout) {
    super(layout, idlePort(), JAVASCRIPT, false)
  }

  /** With no source text, a literal's `raw` is taken at its word. */
  protected override isPlainLiteral(): boolean {
    return true
  }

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

  override chunk(): void {}

  override writeMargin(text: string): void {
    if (this.rope.length > LONGEST_ROPE) this.handOverRope()
    this.rope += text
  }

  override toString(): string {
    return this.earlier ? this.handOverRope().toString() : this.rope
  }

  /** The buffer reads only the rope's last character, and that makes the engine flatten the rope. */
  private handOverRope(): TextBuffer {
    this.earlier ??= new TextBuffer('', undefined)
    this.earlier.append(this.rope, 0, 0)
    this.rope = ''
    return this.earlier
  }
}
