// Where the words and punctuation characters of a text start, in any language. This file is tuned: a copy reads each
// character here, so a character's kind is one look-up in a table.

import { unicodePattern } from './unicode.js'

const enum Kind {
  Unknown,
  Blank,
  Word,
  Punctuation,
}

/** By code unit, filled as they are met. A surrogate stays unknown, since its kind is that of its pair. */
const KINDS = /* @__PURE__ */ new Uint8Array(0x10000)

/**
 * 1 where a token starts, at `4 * before + kind`: at punctuation, and at a word after anything else. The first character,
 * before which nothing is known, starts none.
 */
const STARTS = /* @__PURE__ */ new Uint8Array([0, 0, 0, 0, 0, 0, 1, 1, 0, 0, 0, 1, 0, 0, 1, 1])

const WORD = /* @__PURE__ */ unicodePattern('[\\p{IDC}\u200c\u200d]')

/** What `findTokens` found. */
export const TOKENS: Int32Array = /* @__PURE__ */ new Int32Array(128)

// Where `scanKnown` has got to.
let count = 0
let before = Kind.Unknown

/**
 * Puts in `TOKENS` the starts of up to `most` tokens after the character at `from` and before `to`, and returns their
 * number. A pair that `from` or `to` splits is two lone surrogates.
 */
export function findTokens(text: string, from: number, to: number, most: number): number {
  count = 0
  before = Kind.Unknown
  for (let at = scanKnown(text, from, to, most); at < to && count < most; at = scanKnown(text, at, to, most)) {
    const point = codePointAt(text, at, to)
    const kind = kindOf(point)
    if (STARTS[4 * before + kind]) TOKENS[count++] = at
    before = kind
    at += point > 0xffff ? 2 : 1
  }
  return count
}

/** The start of the first token after the character at `from`, or `to` if there is none before that. */
export function nextToken(text: string, from: number, to: number): number {
  return findTokens(text, from, to, 1) > 0 ? TOKENS[0] : to
}

/** The start of the last token between `from` and `to`, or `from` if there are only blanks. */
export function lastToken(text: string, from: number, to: number): number {
  let start = from
  for (let at = to; at > from; ) {
    at -= at - 2 >= from && (text.codePointAt(at - 2) as number) > 0xffff ? 2 : 1
    const point = codePointAt(text, at, to)
    const kind = (point <= 0xffff && KINDS[point]) || kindOf(point)
    if (kind === Kind.Word) start = at
    else if (start > from) break
    else if (kind === Kind.Punctuation) return at
  }
  return start
}

/**
 * Goes on up to a character of unknown kind. The loop has no call and no branch on a token, which would both be slow.
 */
function scanKnown(text: string, from: number, to: number, most: number): number {
  let found = count
  let last = before
  let at = from
  for (; at < to && found < most; at++) {
    const kind: Kind = KINDS[text.charCodeAt(at)]
    if (kind === Kind.Unknown) break
    TOKENS[found] = at
    found += STARTS[4 * last + kind]
    last = kind
  }
  count = found
  before = last
  return at
}

function codePointAt(text: string, at: number, to: number): number {
  return at + 1 < to ? (text.codePointAt(at) as number) : text.charCodeAt(at)
}

function kindOf(point: number): Kind {
  const character = String.fromCodePoint(point)
  // The pattern for all of Unicode takes longer to compile than a module does to copy.
  const isWord = (point < 128 ? /[\w$]/ : WORD()).test(character)
  const kind = isWord ? Kind.Word : /\s/.test(character) ? Kind.Blank : Kind.Punctuation
  if (point <= 0xffff && (point & 0xf800) !== 0xd800) KINDS[point] = kind
  return kind
}
