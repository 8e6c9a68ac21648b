// What a new line starts with: the writer's level, on top of the margin of the template line that is being written.

export interface Layout {
  indent: string
  lineEnd: string
  indentLevel: number
}

/** The whole indentation of a template's line, and the level which that already counts. */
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
    return this.at(this.#layout.indentLevel)
  }

  at(level: number): string {
    const { text, level: counted } = this.margin
    return level > counted ? text + this.#layout.indent.repeat(level - counted) : text
  }

  /** Makes `text` the indentation of the present level. */
  set(text: string): void {
    this.margin = { text, level: this.#layout.indentLevel }
  }
}
