// Cuts the chunks that a handler writes into tokens, and the blanks and comments between them.

import { Kind, kindOf } from '../estree/pens/tokens.js'
import type { TextBuffer } from '../writer/text-buffer.js'

export const enum Piece {
  Token,
  Gap,
  /** A gap with a line end in it. */
  Lines,
}

export class Lexer {
  readonly #text: TextBuffer
  /** The opening of the comment that the last chunk ended in. astring writes a block comment in pieces. */
  #comment: string | undefined

  constructor(text: TextBuffer) {
    this.#text = text
  }

  reset(): void {
    this.#comment = undefined
  }

  each(code: string, visit: (text: string, piece: Piece) => void): void {
    let done = 0
    let gap = Piece.Gap
    for (let at = 0; at < code.length; ) {
      const unit = code.charCodeAt(at)
      const pair = code[at] === '/' || code[at] === '*' ? code.slice(at, at + 2) : ''
      if (this.#text.endsLine(unit)) {
        gap = Piece.Lines
        if (this.#comment === '//') this.#comment = undefined
        at++
      } else if (this.#comment ? this.#comment === '/*' && pair === '*/' : pair === '/*' || pair === '//') {
        this.#comment = this.#comment ? undefined : pair
        at += 2
      } else if (this.#comment || kindOf(unit) === Kind.Space) at++
      else {
        if (at > done) visit(code.slice(done, at), gap)
        done = tokenEnd(code, at)
        visit(code.slice(at, done), Piece.Token)
        at = done
        gap = Piece.Gap
      }
    }
    if (done < code.length) visit(code.slice(done), gap)
  }
}

function tokenEnd(code: string, at: number): number {
  const kind = kindOf(code.charCodeAt(at))
  let end = at + 1
  if (kind === Kind.Quote) {
    for (; end < code.length && code[end] !== code[at] && !'\n\r\u2028\u2029'.includes(code[end]); end++) {
      if (code[end] === '\\' && (code[end + 1] === '\\' || code[end + 1] === code[at])) end++
    }
    return code[end] === code[at] ? end + 1 : end
  }
  while (kind < Kind.Quote && end < code.length && kindOf(code.charCodeAt(end)) === kind) end++
  return end
}
