// The indentation of each level, kept so that no string is made for a line.

import type { Indentation, Margin } from '../writer/indentation.js'

export class Margins {
  readonly #unit: string
  readonly #base: Margin | undefined
  readonly #texts: string[] = []

  /** Returns `last` if that still holds. */
  static of(unit: string, indentation: Indentation | undefined, last: Margins | undefined): Margins {
    const base = indentation?.margin
    return last && last.#unit === unit && last.#base === base ? last : new Margins(unit, base)
  }

  private constructor(unit: string, base: Margin | undefined) {
    this.#unit = unit
    this.#base = base
  }

  at(level: number): string {
    const base = this.#base
    this.#texts[level] ??= (base?.text ?? '') + this.#unit.repeat(Math.max(level - (base?.level ?? 0), 0))
    return this.#texts[level]
  }
}
