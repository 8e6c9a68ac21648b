// Cuts the chunks that a handler writes into tokens, and the blanks and comments between them.

import { CharClass, charClassOf } from '../javascript/characters.js'

/** A string or a comment. The last two groups hold the opening of a comment that goes on after the chunk. */
const DELIMITED = /(['"])(?:\\.|(?!\1).)*\1?|\/\*[\s\S]*?\*\/|(\/\*)[\s\S]*|(\/\/).*$|\/\/.*/y

/** Handlers write a comment in pieces, so this takes and returns the opening of one that has not ended, or ''. */
export function lex(chunk: string, opening: string, visit: (text: string, isToken: boolean) => void): string {
  const code = opening + chunk
  let found: RegExpExecArray | null = null
  for (let at = 0, end = 0; at < code.length; at = end) {
    const kind = charClassOf(code.charCodeAt(at))
    DELIMITED.lastIndex = at
    found = kind === CharClass.Quote || code[at] === '/' ? DELIMITED.exec(code) : null
    end = at + (found ? found[0].length : 1)
    while (!found && kind < CharClass.Quote && end < code.length && charClassOf(code.charCodeAt(end)) === kind) end++
    visit(code.slice(Math.max(at, opening.length), end), found ? kind === CharClass.Quote : kind !== CharClass.Space)
  }
  return found?.[2] ?? found?.[3] ?? ''
}
