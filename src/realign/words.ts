// The words of a text, without the punctuation between them.

import { type Keys, NONE, type Tokens } from './tokens.js'

/** What stands between two words. The wider it is, the more likely a formatter is to sort the two apart. */
export const enum Gap {
  Blanks,
  Punctuation,
  /** A comma, or a line end inside a list. */
  Item,
  /** A semicolon, or any other line end. */
  Statement,
}

export class Words {
  /** For each word, its index among the tokens. */
  readonly tokenIndexes: number[] = []
  readonly keys: number[]
  /** The keys, with no regard to case. */
  readonly folded: number[]
  /** For each word, the gap between it and the word before. */
  readonly gaps: Gap[] = []
  /** For each word, the index of the same word in the other text. */
  readonly partners: Int32Array
  #unpaired: readonly number[]

  constructor(tokens: Tokens, keys: Keys) {
    let gap = Gap.Blanks
    for (let index = 0; index < tokens.count; index++) {
      gap = Math.max(gap, gapAt(tokens, index))
      if (!tokens.isWord(index)) continue
      this.tokenIndexes.push(index)
      this.gaps.push(gap)
      gap = Gap.Blanks
    }
    this.keys = this.tokenIndexes.map((index) => tokens.keys[index])
    this.folded = this.keys.map((key) => keys.folded[key])
    this.partners = new Int32Array(this.keys.length).fill(NONE)
    this.#unpaired = this.keys.map((_, index) => index)
  }

  /** The indexes of the words with no partner. No pair is undone, so the last answer holds them all. */
  unpaired(): readonly number[] {
    const isUnpaired = (index: number): boolean => this.partners[index] === NONE
    if (!this.#unpaired.every(isUnpaired)) this.#unpaired = this.#unpaired.filter(isUnpaired)
    return this.#unpaired
  }

  /** The first word from `index` on that has a partner, or else the count of words. */
  nextPaired(index: number): number {
    let next = index
    while (this.partners[next] === NONE) next++
    return next
  }
}

/** How far a token, with the blanks before it, sets words apart. */
function gapAt(tokens: Tokens, index: number): Gap {
  const character = tokens.firstCharacter(index)
  if (character === ';') return Gap.Statement
  if (tokens.startsLine(index)) {
    return ',([{'.includes(tokens.firstCharacter(index - 1)) || ')]}'.includes(character) ? Gap.Item : Gap.Statement
  }
  return character === ',' ? Gap.Item : tokens.isWord(index) ? Gap.Blanks : Gap.Punctuation
}
