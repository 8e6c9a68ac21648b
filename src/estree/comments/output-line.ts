// The output's present line: the gap since its last code, and the blanks and line ends that comments need there.
//
// Nothing tells it of code. A gap is over as soon as the output has grown by other text than its own.

import type { Layout } from '../../writer/indentation.js'
import type { TextBuffer } from '../../writer/text-buffer.js'
import type { Printer } from '../printer/printer.js'
import type { TreeNode } from '../tree/kinds.js'
import { hasBlankAfter, hasBlankBefore } from './blank-lines.js'
import type { Note } from './comment.js'
import { spell } from './spelling.js'

/** What was written last. */
export const enum Last {
  LineEnd,
  Margin,
  Comment,
  Code,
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
  /** With `blankLines`, a line's margin is held back too, until it is known whether a blank line goes before it. */
  owesBlankLine = false
  private owesMargin = false
  /** The line is the first of its block, or of the file. */
  private isFirst = true
  private readonly keepsBlankLines: boolean
  private readonly printer: Printer
  private readonly text: TextBuffer
  private readonly lastGap = new Gap()
  private gapEnd = -1
  /** The indentation of the line, if a comment began it. */
  private ownMargin: string | undefined = undefined

  constructor(printer: Printer, keepsBlankLines: boolean) {
    this.keepsBlankLines = keepsBlankLines
    this.printer = printer
    this.text = printer.mapper.text
  }

  get gap(): Gap {
    return this.gapEnd === this.text.offset ? this.lastGap : this.startGap(Last.Code)
  }

  get isAtStart(): boolean {
    return this.gapEnd === this.text.offset && this.lastGap.last <= Last.Margin
  }

  get lastCharacter(): string {
    return this.text.lastCharacter
  }

  /** The bracket that the last code ended with, or that of the line's block, or else nothing. */
  get lastBracket(): string {
    const last = this.isAtStart ? '{' : this.lastCharacter
    return '([{'.includes(last) ? last : ''
  }

  get owesAny(): boolean {
    return this.owesBlank || this.owesLineEnd || this.owesMargin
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

  oweMargin(): void {
    this.owesMargin = true
    this.startGap(Last.LineEnd)
  }

  /** The printer is about to end the line, after any comments that belong on it. */
  beforeEnd(): void {
    const last = this.text.lastCharacter
    this.isFirst = this.gap.last !== Last.Comment && (last === '{' || last === ':')
  }

  /** The source has a blank line somewhere before the line's node, or not. Its comments may know just where. */
  askForBlank(hasBlank: boolean, notes: readonly Note[]): void {
    if (this.owesMargin) this.owesBlankLine = hasBlank && !notes.some((note) => this.hasBlankAfter(note))
  }

  /** Writes a comment. If it starts a line, that gets `margin`. With `isTight` no blank comes before it. */
  comment(note: Note, margin: string, isTight: boolean): void {
    const { printer, gap } = this
    if (this.keepsBlankLines && note.text !== undefined && note.hasBreakBefore) {
      this.owesBlankLine ||= hasBlankBefore(note.text, note.floor, note.start)
    }
    if (gap.last <= Last.Margin) {
      if (gap.last === Last.LineEnd) this.indent(margin)
      else printer.writeMargin(margin.slice(this.margin.length))
      this.ownMargin = margin
    } else if (this.owesLineEnd || (note.hasBreakBefore && note.endsLine)) this.breakLine(margin)
    else {
      if (gap.last !== Last.Comment) this.ownMargin = undefined
      if (this.lastCharacter !== ' ' && (this.owesBlank || note.endsLine || !isTight)) printer.filler(' ')
    }
    printer.filler(spell(note, this.ownMargin ?? this.margin, this.lineEnd))
    this.wrote(note, gap)
  }

  /** At the start of a line, writes comments that each fill their own. */
  commentLines(notes: readonly Note[]): void {
    const { printer, margin, lineEnd } = this
    if (this.lastGap.last === Last.LineEnd) printer.writeMargin(margin)
    for (let index = 0; index < notes.length; index++) {
      printer.filler(spell(notes[index], margin, lineEnd))
      printer.filler(lineEnd)
      printer.writeMargin(margin)
    }
    this.ownMargin = margin
    this.startGap(Last.Margin)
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
    else if (this.owesMargin) this.indent(this.margin)
    else if (this.owesBlank && !this.isAtStart) {
      this.gap.last = Last.Code
      this.printer.text(' ')
      this.gapEnd = this.text.offset
    }
    this.owesBlank = this.owesLineEnd = this.owesBlankLine = false
  }

  private wrote(note: Note, gap: Gap): void {
    if (note.hasBreakAfter || note.hasLines) {
      gap.isBare = true
      gap.ban = undefined
      // Most readers look for a mapping only within a line.
      this.printer.suggestLine()
    }
    gap.last = Last.Comment
    this.gapEnd = this.text.offset
    this.owesBlank = true
    this.owesLineEnd = note.hasBreakAfter
    this.owesBlankLine = this.hasBlankAfter(note)
  }

  /** Only a comment on a line of its own keeps the blank lines around it. */
  private hasBlankAfter({ text, end, ceiling, followsCode }: Note): boolean {
    return this.keepsBlankLines && text !== undefined && !followsCode && hasBlankAfter(text, end, ceiling)
  }

  private breakLine(margin: string): void {
    const { gap, lastCharacter, printer } = this
    this.isFirst = gap.last === Last.Code && lastCharacter !== '' && '([{'.includes(lastCharacter)
    printer.filler(this.lineEnd)
    this.indent(margin)
    this.ownMargin = margin
    printer.suggestLine()
  }

  private indent(margin: string): void {
    const { printer } = this
    if (this.owesBlankLine && !this.isFirst) printer.filler(printer.layout.lineEnd)
    printer.writeMargin(margin)
    this.owesBlankLine = this.owesMargin = false
    this.startGap(Last.Margin)
  }
}
