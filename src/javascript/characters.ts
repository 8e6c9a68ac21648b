// The classes of character in JavaScript's source text, and what ends a line.

export const enum CharClass {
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
  Tab = 9,
  Lf = 10,
  Cr = 13,
  Space = 32,
  Hash = 35,
  OpenParenthesis = 40,
  CloseParenthesis = 41,
  Plus = 43,
  Comma = 44,
  Minus = 45,
  Slash = 47,
  Semicolon = 59,
  LessThan = 60,
  Equals = 61,
  Backslash = 92,
}

/** By ASCII code. */
export const ASCII_CLASSES = /* @__PURE__ */ Uint8Array.from({ length: 128 }, (_, unit) => {
  const character = String.fromCharCode(unit)
  if (unit <= 32) return CharClass.Space
  if (/[\w$#\\]/.test(character)) return CharClass.Word
  if (`'"`.includes(character)) return CharClass.Quote
  if ('([{}`'.includes(character)) return CharClass.Bracket
  return '),;]'.includes(character) ? CharClass.Separator : CharClass.Operator
})

export function charClassOf(unit: number): CharClass {
  if (unit < 128) return ASCII_CLASSES[unit]
  return (unit === 160 || unit >= 0x1680) && /\s/.test(String.fromCharCode(unit)) ? CharClass.Space : CharClass.Word
}

/** A letter, a digit, `_` or `$`. */
export function isAsciiWord(unit: number): boolean {
  return unit < 128 && ASCII_CLASSES[unit] === CharClass.Word && unit !== Char.Hash && unit !== Char.Backslash
}

export const LINE_END = /[\n\r\u2028\u2029]/

export function endsLine(unit: number): boolean {
  return unit === Char.Lf || unit === Char.Cr || unit === 0x2028 || unit === 0x2029
}

const REST_OF_LINE = /.*/y

/** The end of the line that holds `at`, before its line end. */
export function lineEndAfter(text: string, at: number): number {
  return matchEnd(REST_OF_LINE, text, at) ?? text.length
}

/** The end of what the sticky `pattern` matches at `at`, if it does match there. */
export function matchEnd(pattern: RegExp, text: string, at: number): number | undefined {
  pattern.lastIndex = at
  return pattern.test(text) ? pattern.lastIndex : undefined
}
