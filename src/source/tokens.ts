// Where the words and punctuation characters of a text start, in any language. This file is tuned: a copy reads each
// character here, so a character's kind is one look-up in a table.

const enum Kind {
  Unknown,
  Blank,
  Word,
  Punctuation,
}

/** By code unit, filled as they are met. A surrogate stays unknown, since its kind is that of its pair. */
const KINDS = /* @__PURE__ */ new Uint8Array(0x10000)

function kindOf(point: number): Kind {
  const character = String.fromCodePoint(point)
  // The pattern for all of Unicode takes longer to compile than a module does to copy.
  const isWord = (point < 128 ? /[\w$]/ : /[\p{IDC}\u200c\u200d]/u).test(character)
  const kind = isWord ? Kind.Word : /\s/.test(character) ? Kind.Blank : Kind.Punctuation
  if (point < 0xd800 || (point > 0xdfff && point <= 0xffff)) KINDS[point] = kind
  return kind
}

/** The start of the first token after the character at `from`, or `to` if there is none before that. */
export function nextToken(text: string, from: number, to: number): number {
  let before = Kind.Unknown
  for (let at = from; at < to; at++) {
    const start = at
    let kind: Kind = KINDS[text.charCodeAt(at)]
    if (kind === Kind.Unknown) {
      const point = at + 1 < to ? (text.codePointAt(at) as number) : text.charCodeAt(at)
      if (point > 0xffff) at++
      kind = kindOf(point)
    }
    if (start > from && (kind === Kind.Punctuation || (kind === Kind.Word && before !== Kind.Word))) return start
    before = kind
  }
  return to
}
