// Finds a token that is printed in the source text.

import { ASCII_CLASSES, Char, CharClass, charClassOf } from './characters.js'
import { skipComment, skipTo } from './trivia.js'

const { charCodeAt } = String.prototype

/**
 * Where `text` next has, from `at` on, the very token that `code` has from `from` to `to`, and not a longer one. It is
 * -1 if something else comes first, or `limit` does.
 */
export function findToken(text: string, at: number, limit: number, code: string, from: number, to: number): number {
  const length = to - from
  let unit = charCodeAt.call(code, from)
  if (at >= limit) return -1
  let found = charCodeAt.call(text, at)
  if (found === Char.Space && ++at < limit) found = charCodeAt.call(text, at)
  // The first character is compared again only if something stood before it.
  let known = 1
  if (found !== unit || unit === Char.Slash || unit === Char.LessThan) {
    at = skipTo(text, at, limit, unit)
    known = 0
  }
  const end = at + length
  if (end > limit) return -1
  for (let i = known; i < length; i++) {
    unit = charCodeAt.call(code, from + i)
    if (unit !== charCodeAt.call(text, at + i)) return -1
  }
  const kind = unit < 128 ? ASCII_CLASSES[unit] : CharClass.Word
  if (kind > CharClass.Operator || end === text.length) return at
  const next = charCodeAt.call(text, end)
  if (kind === CharClass.Word) return charClassOf(next) === CharClass.Word ? -1 : at
  // Nothing makes `++` or `--` longer, and a slash after a slash starts a comment or a regular expression.
  if ((unit === Char.Plus || unit === Char.Minus) && length === 2) return at
  return next !== Char.Equals && (unit === Char.Slash || next !== unit) ? at : -1
}

/** Whether the token at `at` comes again before `limit`, outside any brackets that open from there on. */
export function recurs(text: string, at: number, length: number, limit: number): boolean {
  let depth = 0
  const first = text[at]
  for (let i = at; i < limit; i++) {
    const character = text[i]
    const isCandidate = character === first && depth <= 0 && i >= at + length
    if (isCandidate && findToken(text, i, text.length, text, at, at + length) === i) return true
    if ('([{'.includes(character)) depth++
    else if (')]}'.includes(character)) depth--
    else if (character === '/' || character === '<') i = Math.max(i, skipComment(text, i) - 1)
  }
  return false
}
