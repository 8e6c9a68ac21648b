// Just enough of a lexer to find a token that is printed in the source text.

const { charCodeAt } = String.prototype

export const enum Kind {
  Space,
  Word,
  Operator,
  Quote,
  /** Stands alone, and is worth a mapping. */
  Bracket,
  /** Stands alone, and is seldom worth a mapping. */
  Separator,
}

export const enum Char {
  Space = 32,
  OpenParenthesis = 40,
  Plus = 43,
  Minus = 45,
  Slash = 47,
  LessThan = 60,
  Equals = 61,
}

const KINDS = Uint8Array.from({ length: 128 }, (_, unit) => {
  const character = String.fromCharCode(unit)
  if (unit <= 32) return Kind.Space
  if (/[\w$#\\]/.test(character)) return Kind.Word
  if (`'"`.includes(character)) return Kind.Quote
  if ('([{}`'.includes(character)) return Kind.Bracket
  return '),;]'.includes(character) ? Kind.Separator : Kind.Operator
})

export function kindOf(unit: number): Kind {
  if (unit < 128) return KINDS[unit]
  return (unit === 160 || unit >= 0x1680) && /\s/.test(String.fromCharCode(unit)) ? Kind.Space : Kind.Word
}

/** The end of the comment that starts at `at`, or `at` if none does. */
export function skipComment(text: string, at: number): number {
  if (text.startsWith('/*', at)) return text.indexOf('*/', at + 2) + 2 || text.length
  if (!text.startsWith('//', at) && !text.startsWith('<!--', at)) return at
  const lineEnd = /[\n\r\u2028\u2029]|$/g
  lineEnd.lastIndex = at
  return lineEnd.exec(text)?.index ?? text.length
}

/** From `at`, passes space and comments. */
export function skipSpace(text: string, at: number): number {
  for (let end = at; at < text.length; at = end) {
    end = kindOf(charCodeAt.call(text, at)) === Kind.Space ? at + 1 : skipComment(text, at)
    if (end <= at) break
  }
  return at
}

/** From `at`, passes space, comments, and the parentheses and separators that are not `wanted`. */
export function skipTo(text: string, at: number, limit: number, wanted: number): number {
  while (at < limit) {
    const unit = charCodeAt.call(text, at)
    if (unit === Char.Slash || unit === Char.LessThan) {
      const end = skipComment(text, at)
      if (end <= at) break
      at = end
    } else if (unit === wanted) break
    else {
      const kind = kindOf(unit)
      if (kind !== Kind.Space && kind !== Kind.Separator && unit !== Char.OpenParenthesis) break
      at++
    }
  }
  return at
}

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
