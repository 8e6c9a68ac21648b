// What a new line starts with: the writer's level, on top of the margin of the template line that is being written.

export interface Layout {
  indent: string
  lineEnd: string
  indentLevel: number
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
  margin = NO_MARGIN
  readonly #layout: Layout

  constructor(layout: Layout) {
    this.#layout = layout
  }

  get text(): string {
    const { text, level } = this.margin
    const { indent, indentLevel } = this.#layout
    return indentLevel > level ? text + indent.repeat(indentLevel - level) : text
  }

  /** Makes `text` the indentation of the present level. */
  set(text: string): void {
    this.margin = { text, level: this.#layout.indentLevel }
  }
}
