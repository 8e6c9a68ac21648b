// Cuts the chunks that a handler writes into tokens, and the blanks and comments between them.

import { CharClass, charClassOf, lineEndAfter } from '../javascript/characters.js'
import { stringEnd } from '../javascript/token-ends.js'
import { skipComment } from '../javascript/trivia.js'

/** Handlers write a comment in pieces, so this takes and returns the opening of one that has not ended, or ''. */
export function lex(chunk: string, opening: string, visit: (text: string, isToken: boolean) => void): string {
  const code = opening + chunk
  let unended = ''
  for (let at = 0, end = 0; at < code.length; at = end) {
    const charClass = charClassOf(code.charCodeAt(at))
    const isComment = code[at] === '/' && (code[at + 1] === '/' || code[at + 1] === '*')
    if (isComment) {
      end = skipComment(code, at)
      if (end === (code[at + 1] === '/' ? code.length : at)) unended = code.slice(at, at + 2)
      if (unended) end = code.length
    } else if (charClass === CharClass.Quote) end = stringEnd(code, at) ?? lineEndAfter(code, at)
    else
      for (end++; charClass < CharClass.Quote && end < code.length && charClassOf(code.charCodeAt(end)) === charClass; )
        end++
    visit(code.slice(Math.max(at, opening.length), end), !isComment && charClass !== CharClass.Space)
  }
  return unended
}
