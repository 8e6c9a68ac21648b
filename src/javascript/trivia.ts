// Passes over what stands between the tokens that matter: blanks, comments, parentheses and separators.

import { Char, CharClass, charClassOf, lineEndAfter } from './characters.js'

const { charCodeAt } = String.prototype

/** Offsets in a text; `end` is past the last character. */
export interface TextRange {
  start: number
  end: number
}

/** A comment's text between its delimiters. */
export function textOfComment(text: string, { start, end }: TextRange): string {
  return text.slice(start + 2, text[start + 1] === '*' ? end - 2 : end)
}

/** Whether a parser could report a comment at `at`, where a hashbang and HTML's comments count too. */
export function hasCommentAt(text: string, at: number): boolean {
  return /^(\/[/*]|<!|--|#!)$/.test(text.slice(at, at + 2))
}

/** The end of the comment that starts at `at`, or `at` if none does. One that nothing closes counts as code. */
export function skipComment(text: string, at: number): number {
  const opening = text.slice(at, at + 2)
  if (opening === '/*') {
    const closer = text.indexOf('*/', at + 2)
    return closer < 0 ? at : closer + 2
  }
  return opening === '//' || (opening === '<!' && text.startsWith('--', at + 2)) ? lineEndAfter(text, at) : at
}

/** From `at`, passes blanks and comments. */
export function skipSpace(text: string, at: number): number {
  while (at < text.length) {
    const unit = charCodeAt.call(text, at)
    const mayStartComment = unit === Char.Slash || unit === Char.LessThan
    const end = mayStartComment ? skipComment(text, at) : charClassOf(unit) === CharClass.Space ? at + 1 : at
    if (end <= at) break
    at = end
  }
  return at
}

/** From `at`, passes blanks, comments and each of `( ) ] , ;` that is not `wanted`. It stops at `limit`. */
export function skipTo(text: string, at: number, limit: number, wanted: number = Char.None): number {
  while (at < limit) {
    const unit = charCodeAt.call(text, at)
    if (unit === Char.Slash || unit === Char.LessThan) {
      const end = skipComment(text, at)
      if (end <= at) break
      at = end
    } else if (unit === wanted) break
    else {
      const kind = charClassOf(unit)
      if (kind !== CharClass.Space && kind !== CharClass.Separator && unit !== Char.OpenParenthesis) break
      at++
    }
  }
  return at
}

/** Whether `skipTo` gets from `from` to `to`. */
export function hasNoCode(text: string, from: number, to: number, wanted?: number): boolean {
  return skipTo(text, from, to, wanted) >= to
}
