// A pen takes the printer's text and decides what is mapped. `Printer` says what each verb is for.

import type { Mapper } from '../../writer/mapper.js'
import type { Origins } from '../../writer/origins.js'
import type { Port } from '../../writer/port.js'
import type { TreeNode } from '../tree.js'

export interface Pen {
  enter(node: TreeNode): void
  exit(node: TreeNode): void
  /** A handler has written, and may have left the next text to the enclosing `within`. */
  resume(): void
  text(text: string): void
  token(text: string): void
  infix(text: string, next: TreeNode | undefined): void
  operator(text: string, next: TreeNode): void
  dot(next: TreeNode): void
  closer(text: string): void
  parenthesis(): void
  leaf(text: string, node: TreeNode): void
  name(text: string, node: TreeNode): void
  chunk(node: TreeNode): void
  endChunk(): void
  margin(text: string): void
  lineEnd(text: string): void
  filler(text: string): void
}

/** The pen for `detail: 'writes'`, which maps leaves and chunks, and for no map at all. */
export class WritesPen implements Pen {
  readonly #mapper: Mapper
  readonly #origins: Origins

  constructor({ mapper, origins }: Port) {
    this.#mapper = mapper
    this.#origins = origins
  }

  enter(): void {}

  exit(): void {}

  resume(): void {}

  text(text: string): void {
    this.#mapper.write(text)
  }

  token(text: string): void {
    this.#mapper.write(text)
  }

  infix(text: string): void {
    this.#mapper.write(text)
  }

  operator(text: string): void {
    const mapper = this.#mapper
    mapper.write(' ')
    mapper.write(text)
    mapper.write(' ')
  }

  dot(): void {
    this.#mapper.write('.')
  }

  closer(text: string): void {
    this.#mapper.write(text)
  }

  parenthesis(): void {
    this.#mapper.write('(')
  }

  leaf(text: string, node: TreeNode): void {
    const mapper = this.#mapper
    if (mapper.hasSink) mapper.writeFrom(text, node, this.#origins.find(node))
    else mapper.write(text)
  }

  name(text: string): void {
    this.#mapper.write(text)
  }

  chunk(node: TreeNode): void {
    if (this.#mapper.hasSink) this.#mapper.markPlace(this.#origins.find(node))
  }

  endChunk(): void {}

  /** At this detail a mark that is waiting takes the very next character, as it does with `write`. */
  margin(text: string): void {
    if (this.#mapper.isWaiting) this.#mapper.write(text)
    else this.#mapper.indent(text)
  }

  lineEnd(text: string): void {
    this.#mapper.write(text)
  }

  filler(text: string): void {
    this.#mapper.write(text)
  }
}
