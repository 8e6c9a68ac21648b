// The indentation of each level, kept so that no string is made for a line.

import type { Margin } from '../../writer/indentation.js'

/** Deeper levels are not kept, or one deep tree would leave its long strings behind. */
const MOST_LEVELS = 64

/** One print after another mostly has the same layout. */
let last: Margins | undefined

export class Margins {
  private readonly unit: string
  private readonly base: Margin | undefined
  private readonly texts = new Array<string | undefined>(MOST_LEVELS).fill(undefined)

  static of(unit: string, base: Margin | undefined): Margins {
    if (last?.unit !== unit || last.base !== base) last = new Margins(unit, base)
    return last
  }

  private constructor(unit: string, base: Margin | undefined) {
    this.unit = unit
    this.base = base
  }

  at(level: number): string {
    return (level < MOST_LEVELS ? this.texts[level] : undefined) ?? this.#make(level)
  }

  #make(level: number): string {
    const { base } = this
    const text = (base?.text ?? '') + this.unit.repeat(Math.max(level - (base?.level ?? 0), 0))
    if (level < MOST_LEVELS) this.texts[level] = text
    return text
  }
}
