// Lets a custom generator assign `state.output`.
//
// Generators do so in loops: `output += text`, or print aside and restore. So the new text is not counted until a
// position is needed, and then only from the end of an earlier text that it begins with.

import { lineStarts } from '../source/lines.js'
import type { Mapper } from '../writer/mapper.js'
import type { Recount } from '../writer/text-buffer.js'

interface Counted {
  text: string
  line: number
  lineStart: number
}

const NOTHING: Counted = { text: '', line: 1, lineStart: 0 }

export class OutputEditor {
  readonly #mapper: Mapper
  #latest = NOTHING
  #longest = NOTHING
  #isCounted = true

  constructor(mapper: Mapper) {
    this.#mapper = mapper
  }

  assign(text: string): void {
    const buffer = this.#mapper.text
    if (this.#isCounted) {
      this.#latest = { text: buffer.toString(), line: buffer.line, lineStart: buffer.offset - buffer.column }
      if (this.#latest.text.length >= this.#longest.text.length) this.#longest = this.#latest
    }
    this.#isCounted = false
    this.#mapper.replaceText(text, this.#recount)
  }

  readonly #recount: Recount = () => {
    const buffer = this.#mapper.text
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
