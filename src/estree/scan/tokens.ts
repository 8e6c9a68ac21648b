// Just enough of a lexer to find a token that is printed in the source text.

import { Char, KINDS, Kind, kindOf } from './characters.js'
import { skipComment, skipTo } from './trivia.js'

const { charCodeAt } = String.prototype

/**
 * Where `text` next has, from `at` on, the very token that `code` has from `from` to `to`, and not a longer one. It is
 * -1 if something else comes first, or `limit` does.
 */
export function findToken(text: string, at: number, limit: number, code: string, from: number, to: number): number {
  let unit = charCodeAt.call(code, from)
  if (at < limit && charCodeAt.call(text, at) === Char.Space) at++
  if (at < limit && (charCodeAt.call(text, at) !== unit || unit === Char.Slash || unit === Char.LessThan)) {
    at = skipTo(text, at, limit, unit)
  }
  const end = at + to - from
  if (end > limit) return -1
  for (let i = from; i < to; i++) {
    unit = charCodeAt.call(code, i)
    if (unit !== charCodeAt.call(text, at + i - from)) return -1
  }
  const kind = unit < 128 ? KINDS[unit] : Kind.Word
  if (kind > Kind.Operator || end === text.length) return at
  const next = charCodeAt.call(text, end)
  if (kind === Kind.Word) return kindOf(next) === Kind.Word ? -1 : at
  // Nothing makes `++` or `--` longer, and a slash after a slash starts a comment or a regular expression.
  if ((unit === Char.Plus || unit === Char.Minus) && to - from === 2) return at
  return next !== Char.Equals && (unit === Char.Slash || next !== unit) ? at : -1
}

/** Whether the token at `at` comes again before `limit`, outside any brackets that open from there on. */
export function recurs(text: string, at: number, length: number, limit: number): boolean {
  let depth = 0
  for (let i = at; i < limit; i = Math.max(i + 1, skipComment(text, i))) {
    const isCandidate = depth <= 0 && i >= at + length && text[i] === text[at]
    if (isCandidate && findToken(text, i, text.length, text, at, at + length) === i) return true
    if ('([{'.includes(text[i])) depth++
    else if (')]}'.includes(text[i])) depth--
  }
  return false
}

const IDENTIFIER = /(?:[\p{IDC}$\u200c\u200d]|\\u[\da-f]{4}|\\u\{[\da-f]+\})+/iuy

export function identifierAt(text: string, at: number): string | undefined {
  IDENTIFIER.lastIndex = at
  return /\d/.test(text[at]) ? undefined : IDENTIFIER.exec(text)?.[0]
}
