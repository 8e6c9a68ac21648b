// Just enough of a lexer to find a token that a handler writes in the source text.

import { charCodeAt } from '../../writer/text-buffer.js'

export const SPACE = 0
export const WORD = 1
export const OPERATOR = 2
export const QUOTE = 3
/** Stands alone, and is worth a mapping. */
export const BRACKET = 4
/** Stands alone, and no debugger or stack trace points at it. */
export const SEPARATOR = 5

export const OPEN_PARENTHESIS = 40
export const CLOSE_BRACE = 125
export const SLASH = 47
export const STAR = 42
const EQUALS = 61
const BACKSLASH = 92

const CLASSES = Uint8Array.from({ length: 128 }, (_, unit) => {
  const character = String.fromCharCode(unit)
  if (unit <= 32) return SPACE
  if (/[\w$#\\]/.test(character)) return WORD
  if (`'"`.includes(character)) return QUOTE
  if ('([{}`'.includes(character)) return BRACKET
  return '),;]'.includes(character) ? SEPARATOR : OPERATOR
})

export function classOf(unit: number): number {
  if (unit < 128) return CLASSES[unit]
  return (unit === 160 || unit >= 0x1680) && /\s/.test(String.fromCharCode(unit)) ? SPACE : WORD
}

/** Where the token that starts at `at`, with a character of class `kind`, ends in a chunk of output. */
export function tokenEnd(code: string, at: number, kind: number): number {
  const { length } = code
  let end = at + 1
  if (kind === QUOTE) {
    const quote = charCodeAt.call(code, at)
    while (end < length && !/[\n\r\u2028\u2029]/.test(code[end])) {
      const unit = charCodeAt.call(code, end++)
      if (unit === quote) break
      if (unit === BACKSLASH && end < length && charCodeAt.call(code, end) === quote) end++
    }
  } else if (kind < QUOTE) {
    while (end < length && classOf(charCodeAt.call(code, end)) === kind) end++
  }
  return end
}

/** The end of the comment that starts at `at`, or `at` if none does. */
function skipComment(text: string, at: number): number {
  if (text.startsWith('/*', at)) return text.indexOf('*/', at + 2) + 2 || text.length
  if (!text.startsWith('//', at) && !text.startsWith('<!--', at)) return at
  const lineEnd = /[\n\r\u2028\u2029]|$/g
  lineEnd.lastIndex = at
  return lineEnd.exec(text)?.index ?? text.length
}

/** From `at`, passes space, comments, and the parentheses and separators that are not `wanted`. */
export function skipTo(text: string, at: number, limit: number, wanted: number): number {
  while (at < limit) {
    const unit = charCodeAt.call(text, at)
    if (unit === SLASH || unit === 60) {
      const end = skipComment(text, at)
      if (end <= at) break
      at = end
    } else if (unit === wanted) break
    else {
      const kind = classOf(unit)
      if (kind !== SPACE && kind !== SEPARATOR && unit !== OPEN_PARENTHESIS) break
      at++
    }
  }
  return at
}

/** Whether `text` has at `at` the very token that `code` has from `from` to `to`, and not a longer one. */
export function isTokenAt(text: string, at: number, code: string, from: number, to: number): boolean {
  const end = at + to - from
  if (end > text.length) return false
  let unit = 0
  for (let i = from; i < to; i++) {
    unit = charCodeAt.call(code, i)
    if (unit !== charCodeAt.call(text, at++)) return false
  }
  const kind = classOf(unit)
  if (kind > OPERATOR || end === text.length) return true
  const next = charCodeAt.call(text, end)
  if (kind === WORD) return classOf(next) !== WORD
  // Nothing makes `++` or `--` longer, and a slash after a slash starts a comment or a regular expression.
  if (to - from === 2 && (unit === 43 || unit === 45)) return true
  return next !== EQUALS && (next !== unit || unit === SLASH)
}

/** Whether the token at `at` comes again before `limit`, outside any brackets that open from there on. */
export function recurs(text: string, at: number, length: number, limit: number): boolean {
  let depth = 0
  for (let i = at; i < limit; i = Math.max(i + 1, skipComment(text, i))) {
    if (depth <= 0 && i >= at + length && isTokenAt(text, i, text, at, at + length)) return true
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
