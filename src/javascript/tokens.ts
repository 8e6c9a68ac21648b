// Tokens in the source text: where one ends, and where the printed one stands.

import { ASCII_CLASSES, Char, CharClass, charClassOf, matchEnd } from './characters.js'
import { skipComment, skipTo } from './trivia.js'
import { wordEnd } from './words.js'

const { charCodeAt } = String.prototype

const STRING = /"[^"\\\n\r]*(?:\\(?:\r\n|[\s\S])[^"\\\n\r]*)*"|'[^'\\\n\r]*(?:\\(?:\r\n|[\s\S])[^'\\\n\r]*)*'/y
const PATTERN = /\/(?:[^/\\[\n\r]|\\.|\[(?:[^\]\\\n\r]|\\.)*\])+\//y
/** Up to the next backtick, even if that opens a template within this one. */
const TEMPLATE = /`[^`\\]*(?:\\[\s\S][^`\\]*)*`/y

/** The end of the string that starts at `at`, if one does and its line closes it. */
export function stringEnd(text: string, at: number): number | undefined {
  return matchEnd(STRING, text, at)
}

/** The same for a regular expression, before its flags. Whether a `/` opens one is for `expectsOperand` to say. */
export function patternEnd(text: string, at: number): number | undefined {
  return matchEnd(PATTERN, text, at)
}

/** The end of the comment, string, template or word that starts at `at`, or else of that one character. */
export function tokenEnd(text: string, at: number): number {
  const first = text[at]
  if (first === '"' || first === "'") return stringEnd(text, at) ?? at + 1
  if (first === '`') return matchEnd(TEMPLATE, text, at) ?? at + 1
  return Math.max(first === '/' ? skipComment(text, at) : wordEnd(text, at), at + 1)
}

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
