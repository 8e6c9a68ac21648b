// The output's present line: what was written last, and the blanks and line ends that comments need around them.

import type { Layout } from '../../writer/indentation.js'
import type { Pen } from '../pens/pen.js'
import type { TreeNode } from '../tree.js'
import type { Note } from './note.js'
import { spell } from './spelling.js'

/** What `last` holds if it is no token. */
export const enum Last {
  LineEnd = '\n',
  Margin = '\t',
  Leaf = 'a',
  Comment = '*/',
  /** Text that the printer did not write. */
  Unknown = '\0',
}

/** A line comment needs its line ended, whatever the option says. */
export function realLineEnd({ lineEnd }: Layout): string {
  return lineEnd === '\r\n' || lineEnd === '\r' ? lineEnd : '\n'
}

export class Line {
  last: string = Last.LineEnd
  /** What came before `last`, if that is a blank or a comment. */
  beforeBlank = ''
  /** The node that follows unknown text. */
  stranger: TreeNode | undefined
  /** The indentation of the present statement. */
  margin = ''
  /** Both are held back, so that no line ends in a blank, and the next token can say how far to indent. */
  owesBlank = false
  owesLineEnd = false
  readonly #pen: Pen
  readonly #layout: Layout
  /** The indentation of the line, if a comment began it. */
  #ownMargin: string | undefined

  constructor(pen: Pen, layout: Layout) {
    this.#pen = pen
    this.#layout = layout
  }

  get isAtStart(): boolean {
    return this.last === Last.LineEnd || this.last === Last.Margin
  }

  /** The last token on the line, without its blanks. It is empty if the line has no code. */
  get word(): string {
    return (this.last === ' ' || this.last === Last.Comment ? this.beforeBlank : this.last).trim()
  }

  get lineEnd(): string {
    return realLineEnd(this.#layout)
  }

  get innerMargin(): string {
    return this.margin + this.#layout.indent
  }

  /** Writes a comment. If it starts a line, that gets `margin`. With `isTight` no blank comes before it. */
  comment(note: Note, margin: string, isTight: boolean): void {
    const pen = this.#pen
    if (this.last === Last.LineEnd) pen.margin(margin)
    else if (this.last === Last.Margin) pen.margin(margin.slice(this.margin.length))
    if (this.isAtStart) this.#ownMargin = margin
    else if (this.owesLineEnd || (note.hasBreakBefore && note.endsLine)) this.#breakLine(margin)
    else {
      if (this.last !== Last.Comment) this.#ownMargin = undefined
      if (!this.last.endsWith(' ') && (this.owesBlank || note.endsLine || !isTight)) pen.filler(' ')
    }
    pen.filler(spell(note, this.#ownMargin ?? this.margin, this.lineEnd))
    this.#wrote(note)
  }

  /** Writes a comment right here, as the text of the node that has just begun. */
  commentAsNode(note: Note): void {
    this.#pen.text('/')
    this.#pen.filler(spell(note, this.margin, this.lineEnd).slice(1))
    this.#ownMargin = undefined
    this.#wrote(note)
  }

  /** Writes what is owed. A new line gets `margin`. */
  settle(margin: string): void {
    if (this.owesLineEnd) this.#breakLine(margin)
    else if (this.owesBlank && !this.isAtStart) {
      this.#pen.text(' ')
      this.beforeBlank = this.word
      this.last = ' '
    }
    this.owesBlank = this.owesLineEnd = false
  }

  #wrote(note: Note): void {
    this.beforeBlank = note.hasBreakAfter || note.hasLines ? '' : this.word
    this.last = Last.Comment
    this.owesBlank = true
    this.owesLineEnd = note.hasBreakAfter
  }

  #breakLine(margin: string): void {
    this.#pen.lineEnd(this.lineEnd)
    this.#pen.margin(margin)
    this.#ownMargin = margin
    this.last = Last.Margin
  }
}
