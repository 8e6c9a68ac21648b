// The output's present line: the gap since its last code, and the blanks and line ends that comments need there.
//
// Nothing tells it of code. A gap is over as soon as the output has grown by other text than its own.

import type { Layout } from '../../writer/indentation.js'
import type { TextBuffer } from '../../writer/text-buffer.js'
import type { Printer } from '../printer.js'
import type { TreeNode } from '../tree.js'
import type { Note } from './note.js'
import { spell } from './spelling.js'

/** What was written last. */
export const enum Last {
  LineEnd,
  Margin,
  Comment,
  Code,
  /** Text that the printer did not write. */
  Foreign,
}

/** What a node's function has said of a gap, by `sameLine` or `modifier`. */
export interface Ban {
  /** What may go in parentheses, within which a line can end after all. */
  operand?: TreeNode
  /** A modifier of TypeScript's. Some parsers allow a line end after it, and the source shows if this one did. */
  word?: string
}

export class Gap {
  last = Last.Code
  /** There is no code before it on its line. */
  isBare = false
  /** No line may end in it. */
  ban: Ban | undefined = undefined
  /** A comment in it would be text, of a template or of JSX. */
  isText = false
}

/** A line comment needs its line ended, whatever the option says. */
export function realLineEnd({ lineEnd }: Layout): string {
  return lineEnd === '\r\n' || lineEnd === '\r' ? lineEnd : '\n'
}

export class Line {
  /** The indentation of the present statement. */
  margin = ''
  /** Both are held back, so that no line ends in a blank, and the next token can say how far to indent. */
  owesBlank = false
  owesLineEnd = false
  private readonly printer: Printer
  private readonly text: TextBuffer
  private readonly lastGap = new Gap()
  private gapEnd = -1
  /** The indentation of the line, if a comment began it. */
  private ownMargin: string | undefined = undefined

  constructor(printer: Printer) {
    this.printer = printer
    this.text = printer.mapper.text
  }

  get gap(): Gap {
    return this.gapEnd === this.text.offset ? this.lastGap : this.startGap(Last.Code)
  }

  get isAtStart(): boolean {
    return this.gapEnd === this.text.offset && this.lastGap.last <= Last.Margin
  }

  /** Empty if it is not the printer's own. */
  get lastCharacter(): string {
    return this.gap.last === Last.Foreign ? '' : this.text.lastCharacter
  }

  get lineEnd(): string {
    return realLineEnd(this.printer.layout)
  }

  get innerMargin(): string {
    return this.margin + this.printer.layout.indent
  }

  startGap(last: Last): Gap {
    const gap = this.lastGap
    gap.last = last
    gap.isBare = last <= Last.Margin
    gap.ban = undefined
    gap.isText = false
    this.gapEnd = this.text.offset
    return gap
  }

  /** Writes a comment. If it starts a line, that gets `margin`. With `isTight` no blank comes before it. */
  comment(note: Note, margin: string, isTight: boolean): void {
    const { printer, gap } = this
    if (gap.last <= Last.Margin) {
      printer.writeMargin(gap.last === Last.LineEnd ? margin : margin.slice(this.margin.length))
      this.ownMargin = margin
    } else if (this.owesLineEnd || (note.hasBreakBefore && note.endsLine)) this.breakLine(margin)
    else {
      if (gap.last !== Last.Comment) this.ownMargin = undefined
      if (this.lastCharacter !== ' ' && (this.owesBlank || note.endsLine || !isTight)) printer.filler(' ')
    }
    printer.filler(spell(note, this.ownMargin ?? this.margin, this.lineEnd))
    this.wrote(note, gap)
  }

  /** Writes a comment right here, as the text of the node that has just begun. */
  commentAsNode(note: Note): void {
    const { printer, gap } = this
    printer.text('/')
    printer.filler(spell(note, this.margin, this.lineEnd).slice(1))
    this.ownMargin = undefined
    this.wrote(note, gap)
  }

  /** Writes what is owed. A new line gets `margin`. */
  settle(margin: string): void {
    if (this.owesLineEnd) this.breakLine(margin)
    else if (this.owesBlank && !this.isAtStart) {
      this.gap.last = Last.Code
      this.printer.text(' ')
      this.gapEnd = this.text.offset
    }
    this.owesBlank = this.owesLineEnd = false
  }

  private wrote(note: Note, gap: Gap): void {
    if (note.hasBreakAfter || note.hasLines) {
      gap.isBare = true
      gap.ban = undefined
    }
    gap.last = Last.Comment
    this.gapEnd = this.text.offset
    this.owesBlank = true
    this.owesLineEnd = note.hasBreakAfter
  }

  private breakLine(margin: string): void {
    this.printer.filler(this.lineEnd)
    this.printer.writeMargin(margin)
    this.ownMargin = margin
    this.startGap(Last.Margin)
  }
}
