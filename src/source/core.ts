// As much of Source and Span as the writer needs. A bundle that imports neither leaves out the rest, and is a fifth smaller.

import { floorIndex, lineStarts } from './lines.js'
import type { Source } from './source.js'

export class SourceCore {
  /** @internal What to make of a source that is known only by name. Source puts itself here wherever it is loaded. */
  static Kind: new (name: string) => SourceCore = SourceCore

  readonly name: string
  declare readonly text: string | undefined
  /** @internal */
  declare readonly terminators: string
  #starts: number[] | undefined
  #lastIndex = 0

  constructor(name: string) {
    this.name = name
  }

  /** @internal The offset of each line of the text, which must be known. */
  get starts(): number[] {
    this.#starts ??= lineStarts(this.text as string, this.terminators)
    return this.#starts
  }

  /** @internal The line, from 1, of an offset in the text. */
  lineAt(offset: number): number {
    this.#lastIndex = floorIndex(this.starts, offset, this.#lastIndex)
    return this.#lastIndex + 1
  }
}

export class SpanCore {
  declare readonly source: Source
}
