// The output's present line: the gap since its last code, and the blanks and line ends that comments need there.
//
// The printer does not report the code that it writes. A gap is over as soon as the output has grown by other text.

import { LINE_END } from '../../javascript/characters.js'
import { hasBlankAfter, hasBlankBefore } from '../../javascript/lines.js'
import type { Layout } from '../../writer/indentation.js'
import type { WrittenText } from '../../writer/text-buffer.js'
import type { Printer } from '../printer/printer.js'
import type { TreeNode } from '../tree/kinds.js'
import { isMultiline, type SourceComment } from './comment.js'
import { spell } from './spelling.js'

/** What was written last. */
export const enum Last {
  LineEnd,
  Margin,
  Comment,
  Code,
}

/** No line may end in a gap, as a node's function has said by `sameLine` or `modifier`. */
export interface SameLine {
  /** What may go in parentheses, within which a line can end after all. */
  operand?: TreeNode | undefined
  /** A modifier of TypeScript's. Some parsers allow a line end after it, and the source shows if this one did. */
  word?: string | undefined
}

interface Gap {
  last: Last
  /** Its line has no code so far. */
  startsLine: boolean
  sameLine: SameLine | undefined
  /** A comment in it would be text, of a template or of JSX. */
  isText: boolean
}

/** A line comment needs its line ended, whatever the option says. */
export function realLineEnd({ lineEnd }: Layout): string {
  return lineEnd === '\r\n' || lineEnd === '\r' ? lineEnd : '\n'
}

export class OutputLine {
  private readonly printer: Printer
  private readonly text: WrittenText
  private readonly keepsBlankLines: boolean
  private readonly lastGap: Gap = { last: Last.Code, startsLine: false, sameLine: undefined, isText: false }
  private gapEnd = -1
  private statementMargin = ''
  /** The indentation of the line, if a comment began it. */
  private commentMargin: string | undefined = undefined
  /** Both are held back, so that no line ends in a blank, and the next token can say how far to indent. */
  private owesBlank = false
  private owesBreak = false
  /** With `blankLines`, a line's margin is held back too, until it is known whether a blank line goes before it. */
  private owesMargin = false
  private owesBlankLine = false
  /** The line is the first of its block, or of the file. */
  private isFirst = true

  constructor(printer: Printer, keepsBlankLines: boolean) {
    this.keepsBlankLines = keepsBlankLines
    this.printer = printer
    this.text = printer.mapper.text
  }

  get gap(): Readonly<Gap> {
    return this.openGap()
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

  get owesLineEnd(): boolean {
    return this.owesBreak
  }

  get owesAny(): boolean {
    return this.owesBlank || this.owesBreak || this.owesMargin
  }

  /** The indentation of the present statement. */
  get margin(): string {
    return this.statementMargin
  }

  get innerMargin(): string {
    return this.statementMargin + this.printer.layout.indent
  }

  /** The printer starts a line of its own. */
  start(margin: string): void {
    this.statementMargin = margin
    this.owesMargin = this.keepsBlankLines
    if (!this.keepsBlankLines) this.printer.writeMargin(margin)
    this.startGap(this.keepsBlankLines ? Last.LineEnd : Last.Margin)
  }

  /** The printer is about to end the line, after any comments that belong on it. */
  beforeEnd(): void {
    const last = this.text.lastCharacter
    this.isFirst = this.gap.last !== Last.Comment && (last === '{' || last === ':')
  }

  end(lineEnd: string): void {
    this.printer.filler(this.owesBreak && !LINE_END.test(lineEnd) ? realLineEnd(this.printer.layout) : lineEnd)
    this.owesBlank = this.owesBreak = this.owesBlankLine = false
    this.startGap(Last.LineEnd)
  }

  /** Reads the line from the output, after others have written. A fork `mayBeMidLine`, as it can land anywhere. */
  resume(operand: TreeNode | undefined, mayBeMidLine: boolean): void {
    const { mapper, port } = this.printer
    const { margin, column } = mapper.text
    this.statementMargin = mapper.owesIndentation ? port.indentation.text : margin
    if (mapper.owesIndentation || (column === margin.length && !mayBeMidLine)) this.startGap(Last.Margin)
    // Their last word may have been `return`.
    else this.startGap(Last.Code).sameLine = operand && { operand }
  }

  /** The whole tree is printed, so what follows is indented as the writer's own lines are. */
  leaveTree(): void {
    this.statementMargin = this.printer.port.indentation.text
  }

  forbidLineEnd(sameLine: SameLine): void {
    this.openGap().sameLine = sameLine
  }

  forbidComments(): void {
    this.openGap().isText = true
  }

  oweBlank(isOwed: boolean): void {
    this.owesBlank = isOwed
  }

  oweLineEnd(): void {
    this.owesBreak = true
  }

  /** The source has a blank line somewhere before the line's node. One that follows a comment is that comment's. */
  oweBlankLine(comments: readonly SourceComment[]): void {
    if (this.owesMargin) this.owesBlankLine = !comments.some((comment) => this.hasBlankAfter(comment))
  }

  dropBlankLine(): void {
    this.owesBlankLine = false
  }

  /** Writes a comment. If it starts a line, that gets `margin`. With `isTight` no blank comes before it. */
  comment(comment: SourceComment, margin: string, isTight: boolean): void {
    const { printer } = this
    const { last } = this.gap
    if (this.keepsBlankLines && comment.text !== undefined && comment.hasBreakBefore) {
      this.owesBlankLine ||= hasBlankBefore(comment.text, comment.previousEnd, comment.start)
    }
    if (last <= Last.Margin) {
      if (last === Last.LineEnd) this.indent(margin)
      else printer.writeMargin(margin.slice(this.statementMargin.length))
      this.commentMargin = margin
    } else if (this.owesBreak || (comment.hasBreakBefore && comment.endsLine)) this.breakLine(margin)
    else {
      if (last !== Last.Comment) this.commentMargin = undefined
      if (this.lastCharacter !== ' ' && (this.owesBlank || comment.endsLine || !isTight)) printer.filler(' ')
    }
    this.write(comment, 0)
  }

  /** At the start of a line, writes comments that each fill their own. */
  commentLines(comments: readonly SourceComment[]): void {
    const { printer, statementMargin: margin } = this
    const lineEnd = realLineEnd(printer.layout)
    if (this.lastGap.last === Last.LineEnd) printer.writeMargin(margin)
    for (let index = 0; index < comments.length; index++) {
      printer.filler(spell(comments[index], margin, lineEnd))
      printer.filler(lineEnd)
      printer.writeMargin(margin)
    }
    this.commentMargin = margin
    this.startGap(Last.Margin)
  }

  /** Writes a comment as the text of the node that has just begun, so that its first character takes the mapping. */
  commentAsNode(comment: SourceComment): void {
    this.commentMargin = undefined
    if (comment.text !== undefined && comment.hasBreakBefore && comment.endsLine) this.breakLine(this.innerMargin)
    this.openGap()
    this.printer.addText('/')
    this.write(comment, 1)
  }

  /** Writes what is owed. A new line gets `margin`. */
  settle(margin: string): void {
    if (this.owesBreak) this.breakLine(margin)
    else if (this.owesMargin) this.indent(this.statementMargin)
    else if (this.owesBlank && !this.isAtStart) {
      this.openGap().last = Last.Code
      this.printer.addText(' ')
      this.gapEnd = this.text.offset
    }
    this.owesBlank = this.owesBreak = this.owesBlankLine = false
  }

  /** Writes a comment from its character `from` on. A comment does not end the gap. */
  private write(comment: SourceComment, from: number): void {
    const { printer, lastGap: gap } = this
    printer.filler(spell(comment, this.commentMargin ?? this.statementMargin, realLineEnd(printer.layout)).slice(from))
    if (comment.hasBreakAfter || isMultiline(comment)) {
      gap.startsLine = true
      gap.sameLine = undefined
      // Most readers look for a mapping only within a line.
      printer.suggestLine()
    }
    gap.last = Last.Comment
    this.gapEnd = this.text.offset
    this.owesBlank = true
    this.owesBreak = comment.hasBreakAfter
    this.owesBlankLine = this.hasBlankAfter(comment)
  }

  /** Only a comment on a line of its own keeps the blank lines around it. */
  private hasBlankAfter({ text, end, nextStart, followsCode }: SourceComment): boolean {
    return this.keepsBlankLines && text !== undefined && !followsCode && hasBlankAfter(text, end, nextStart)
  }

  private breakLine(margin: string): void {
    const { gap, lastCharacter, printer } = this
    this.isFirst = gap.last === Last.Code && lastCharacter !== '' && '([{'.includes(lastCharacter)
    printer.filler(realLineEnd(printer.layout))
    this.indent(margin)
    this.commentMargin = margin
    printer.suggestLine()
  }

  private indent(margin: string): void {
    const { printer } = this
    if (this.owesBlankLine && !this.isFirst) printer.filler(printer.layout.lineEnd)
    printer.writeMargin(margin)
    this.owesBlankLine = this.owesMargin = false
    this.startGap(Last.Margin)
  }

  private openGap(): Gap {
    return this.gapEnd === this.text.offset ? this.lastGap : this.startGap(Last.Code)
  }

  private startGap(last: Last): Gap {
    const gap = this.lastGap
    gap.last = last
    gap.startsLine = last <= Last.Margin
    gap.sameLine = undefined
    gap.isText = false
    this.gapEnd = this.text.offset
    return gap
  }
}
