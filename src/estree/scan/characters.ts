// The kinds of character in JavaScript's source text.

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
  None = -1,
  Space = 32,
  OpenParenthesis = 40,
  CloseParenthesis = 41,
  Plus = 43,
  Minus = 45,
  Slash = 47,
  LessThan = 60,
  Equals = 61,
}

/** By ASCII code. */
export const KINDS = Uint8Array.from({ length: 128 }, (_, unit) => {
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

export const LINE_END = /[\n\r\u2028\u2029]/

export function endsLine(unit: number): boolean {
  return unit === 10 || unit === 13 || unit === 0x2028 || unit === 0x2029
}
