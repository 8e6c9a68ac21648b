// Writes tokens and the space between them, at `detail: 'nodes'`. This file is tuned.
//
// A token has no line end, so unlike a chunk it need not be read: its mapping goes straight to the sink, and its text to
// the rope or buffer. Where that would not do, as while indentation is owed, the mapper takes it like any chunk.

import { ECMASCRIPT, lineStarts } from '../../source/lines.js'
import type { Source } from '../../source/source.js'
import { Next } from '../../writer/mapper.js'
import type { TextBuffer } from '../../writer/text-buffer.js'
import { Follower } from './follower.js'

/** Not imported from text-buffer.ts: through an import, printing a whole file takes a fifth more instructions. */
const { charCodeAt } = String.prototype

export class TokenWriter extends Follower {
  /**
   * Writes a token, blanks or one LF. The first `blanks` characters take no mapping. The next maps to the offset `at` in
   * the followed source, or if that is unknown, to the mark that is waiting, if any.
   *
   * This is too long to be inlined, which spares compiling it again in each verb.
   */
  put(token: string, blanks: number, at: number, name?: string): void {
    const { mapper } = this
    const { text, next } = mapper
    // biome-ignore lint/style/useTemplate: `length` is megamorphic, unless the compiler knows that it has a string
    const { length } = '' + token
    const isLineEnd = blanks === length && token === '\n'
    const isMapped = at >= 0 || (next !== Next.Continue && blanks < length)
    let source: Source | undefined
    let line = 0
    let column = 0
    if (at >= 0) {
      if (at >= this.nextLineStart || at < this.lineStart) this.findLine(at)
      source = this.source
      line = this.line
      column = at - this.lineStart
    } else if (isMapped && next !== Next.Enclosing) ({ source, line, column, name } = mapper.waiting)
    const { offset, countedLine, lineStart } = text
    // At the start of a line, an LF may belong to a CR.
    const isPlain = isLineEnd ? offset > lineStart : source !== undefined || !isMapped
    if (!isPlain || mapper.checksTokens || text.wasReplaced) {
      if (at >= 0) mapper.mark(source, line, column, name)
      mapper.pad(token.slice(0, blanks))
      mapper.write(token.slice(blanks))
      return
    }
    if (source !== undefined) {
      const sentColumn = offset - lineStart + blanks
      mapper.sink?.mapped(countedLine, sentColumn, source, line, column, mapper.hasNames ? name : undefined)
      mapper.isOpen = true
      mapper.sentLine = countedLine
      mapper.sentColumn = sentColumn
      mapper.next = Next.Continue
    } else if (isLineEnd && mapper.enclosing && next === Next.Continue) mapper.release()
    const end = offset + length
    if (end <= text.ropeEnd) text.rope += token
    else if (end <= text.batchEnd && length <= text.units.length) copyUnits(text, token, length)
    else {
      text.append(token)
      return
    }
    text.offset = end
    if (!isLineEnd) return
    text.countedLine = countedLine + 1
    text.lineStart = end
  }

  /** Writes a comment, which takes no mapping. It may be long, so a native search finds its lines. */
  protected putComment(comment: string): void {
    const { mapper } = this
    if (mapper.checksTokens || mapper.enclosing) mapper.pad(comment)
    else {
      const starts = lineStarts(comment, ECMASCRIPT)
      mapper.text.append(comment, starts.length - 1, starts[starts.length - 1])
    }
  }
}

function copyUnits(text: TextBuffer, token: string, length: number): void {
  const { units, used } = text
  let widest = 0
  for (let i = 0; i < length; i++) {
    const unit = charCodeAt.call(token, i)
    units[used + i] = unit
    widest |= unit
  }
  text.used = used + length
  text.wide ||= widest > 127
}
