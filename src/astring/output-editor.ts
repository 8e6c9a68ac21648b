// Lets a custom generator assign `state.output`.
//
// Generators do so in loops: `output += text`, or print aside and restore. So the new text is not counted until a
// position is needed, and then only from the end of an earlier text that it begins with.

import { lineStarts } from '../source/lines.js'
import type { TextBuffer } from '../writer/text-buffer.js'

interface Counted {
  text: string
  line: number
  lineStart: number
}

const NOTHING: Counted = { text: '', line: 1, lineStart: 0 }

export class OutputEditor {
  readonly #buffer: TextBuffer
  #latest = NOTHING
  #longest = NOTHING
  #isCounted = true

  constructor(buffer: TextBuffer) {
    this.#buffer = buffer
  }

  assign(text: string): void {
    const buffer = this.#buffer
    if (this.#isCounted) {
      this.#latest = { text: buffer.toString(), line: buffer.line, lineStart: buffer.lineStart }
      if (this.#latest.text.length >= this.#longest.text.length) this.#longest = this.#latest
    }
    this.#isCounted = false
    buffer.replace(text, this.#recount)
  }

  readonly #recount = (): [line: number, lineStart: number, afterCr: number] => {
    const buffer = this.#buffer
    const text = buffer.toString()
    // Comparing a slice is a memcmp, which startsWith is not. A last CR may since have become half of a CR LF.
    const begins = (old: Counted): boolean => !old.text.endsWith('\r') && text.slice(0, old.text.length) === old.text
    const base = [this.#longest, this.#latest].find(begins) ?? NOTHING
    const starts = lineStarts(text.slice(base.text.length), buffer.terminators)
    const count = starts.length - 1
    const lineStart = count > 0 ? base.text.length + starts[count] : base.lineStart
    this.#isCounted = true
    return [base.line + count, lineStart, text[lineStart - 1] === '\r' ? lineStart : -1]
  }
}
