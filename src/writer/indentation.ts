// What a new line starts with: the writer's level, on top of the margin of the template line that is being written.

import { expectType, fail, isCount } from '../source/errors.js'

export interface Layout {
  indent: string
  lineEnd: string
  indentLevel: number
}

/** Checks the options of these names, and fills in their defaults. */
export function layoutOf(options: { [Name in keyof Layout]?: Layout[Name] | undefined }): Layout {
  const level = options.indentLevel ?? 0
  return {
    indent: expectType('indent', 'string', options.indent ?? '  '),
    lineEnd: expectType('lineEnd', 'string', options.lineEnd ?? '\n'),
    indentLevel: isCount(level) ? level : fail('indentLevel', 'a whole number from 0', level),
  }
}

/**
 * The whole indentation of a template's line. `text` already holds `level` indent levels, so only deeper ones add to
 * it.
 */
export interface Margin {
  readonly text: string
  readonly level: number
}

const NO_MARGIN: Margin = { text: '', level: 0 }

export class Indentation {
  readonly #layout: Layout
  #margin: Margin

  constructor(layout: Layout, margin = NO_MARGIN) {
    this.#layout = layout
    this.#margin = margin
  }

  get margin(): Margin {
    return this.#margin
  }

  get text(): string {
    const { text, level } = this.#margin
    const { indent, indentLevel } = this.#layout
    return indentLevel > level ? text + indent.repeat(indentLevel - level) : text
  }

  /** Makes `text` the indentation of a level, by default the present one. */
  set(text: string, level = this.#layout.indentLevel): void {
    this.#margin = { text, level }
  }
}
