// A text of any language as words and punctuation characters, with keys that a formatter's respelling does not change.

import type { Source } from '../source/source.js'
import { unicodePattern } from '../source/unicode.js'

/** A number, a word or another character. Lengths are bounded, as a pattern takes stack for each character it repeats. */
const TOKEN = /* @__PURE__ */ unicodePattern(
  '((?:\\d[\\d_]{0,999}(?:\\.\\d[\\d_]{0,999}|\\.(?=[eE][+-]?\\d))?|(?<!\\.)\\.\\d[\\d_]{0,999})(?:[eE][+-]?\\d{1,9})?)|([\\p{IDC}$]{1,999})|\\S',
  'g',
)

/** The partner of a token or word that has none. */
export const NONE = -1
/** The index of an empty token before the first, which is its own partner. */
export const START = -1

/** Gives each spelling a number from 1. The two texts share one. */
export class Keys {
  readonly #keys = new Map<string, number>()
  /** For each key, that of its spelling in lower case. */
  readonly folded = [0]

  of(spelling: string): number {
    let key = this.#keys.get(spelling)
    if (key === undefined) {
      key = this.folded.length
      this.#keys.set(spelling, key)
      this.folded.push(key)
      this.folded[key] = this.of(spelling.toLowerCase())
    }
    return key
  }
}

export class Tokens {
  readonly source: Source
  readonly text: string
  readonly starts: number[] = []
  readonly ends: number[] = []
  /** Equal for tokens that differ only in the kind of quote, or in how a number is spelled. Punctuation has one below 0. */
  readonly keys: number[] = []
  /** For each token, the index of the same token in the other text. */
  readonly partners: Int32Array

  constructor(source: Source, keys: Keys) {
    this.source = source
    this.text = source.text as string
    for (const { 0: token, 1: number, 2: word, index } of this.text.matchAll(TOKEN())) {
      this.starts.push(index)
      this.ends.push(index + token.length)
      if (number) this.keys.push(keys.of(`${Number(number.replaceAll('_', ''))}`))
      else this.keys.push(word ? keys.of(word) : -keys.of(token === "'" ? '"' : token))
    }
    this.partners = new Int32Array(this.count).fill(NONE)
  }

  get count(): number {
    return this.starts.length
  }

  isWord(index: number): boolean {
    return this.keys[index] > 0
  }

  /** False for an index outside the text. */
  isUnpairedPunctuation(index: number): boolean {
    return this.keys[index] < 0 && this.partners[index] === NONE
  }

  firstCharacter(index: number): string {
    return this.text[this.starts[index]]
  }

  startsLine(index: number): boolean {
    return index === 0 || this.source.lineAt(this.starts[index - 1]) < this.source.lineAt(this.starts[index])
  }
}

interface Paired {
  readonly partners: Int32Array
}

export function pair(before: Paired, after: Paired, inBefore: number, inAfter: number): void {
  before.partners[inBefore] = inAfter
  after.partners[inAfter] = inBefore
}
