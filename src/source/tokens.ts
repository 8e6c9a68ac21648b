// Where the words and punctuation characters of a text start, in any language. This file is tuned: a copy reads each
// character here, so a character's kind is one look-up in a table.

const enum Kind {
  Unknown,
  Blank,
  Word,
  Punctuation,
  /** The second half of a surrogate pair. */
  Half,
}

/** By code unit, filled as they are met. A surrogate stays unknown, since its kind is that of its pair. */
const KINDS = /* @__PURE__ */ new Uint8Array(0x10000)

/** 1 where a token starts, at `4 * before + kind`. A branch on the kinds would be mispredicted twice for each token. */
// biome-ignore format: a row for each kind before
const STARTS = /* @__PURE__ */ new Uint8Array([
  0, 0, 0, 0,
  0, 0, 1, 1,
  0, 0, 0, 1,
  0, 0, 1, 1,
])

/**
 * Fills `found` with the starts of the tokens after the character at `from` and before `to`, and returns their number.
 * If that is all that fit, go on from the last.
 */
export function findTokens(text: string, from: number, to: number, found: Int32Array): number {
  const room = found.length
  let count = 0
  let before: Kind = KINDS[text.charCodeAt(from)] || learn(text, from, from, to)
  for (let at = from + 1; at < to && count < room; at++) {
    let kind: Kind = KINDS[text.charCodeAt(at)]
    if (kind === Kind.Unknown) {
      kind = learn(text, at, from, to)
      if (kind === Kind.Half) continue
    }
    found[count] = at
    count += STARTS[4 * before + kind]
    before = kind
  }
  return count
}

/** A pair that `from` or `to` splits is two lone surrogates. */
function learn(text: string, at: number, from: number, to: number): Kind {
  if (at > from && (text.codePointAt(at - 1) as number) > 0xffff) return Kind.Half
  const point = at + 1 < to ? (text.codePointAt(at) as number) : text.charCodeAt(at)
  const character = String.fromCodePoint(point)
  // The pattern for all of Unicode takes longer to compile than a module does to copy.
  const isWord = (point < 128 ? /[\w$]/ : /[\p{IDC}\u200c\u200d]/u).test(character)
  const kind = isWord ? Kind.Word : /\s/.test(character) ? Kind.Blank : Kind.Punctuation
  if (point < 0xd800 || (point > 0xdfff && point <= 0xffff)) KINDS[point] = kind
  return kind
}
