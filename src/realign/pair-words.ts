// Finds each word of a text in the formatted text, from the surest evidence to the weakest.
//
// A diff alone would not do: of sorted imports, it pairs the `import` and `from` of different statements.

import { commonItems } from './common-items.js'
import { type Keys, NONE, pair, type Tokens } from './tokens.js'
import { Gap, Words } from './words.js'

/** The words on each side of a word that make its context. */
const CONTEXT = 8
/** The lengths of the phrases that are tried as anchors. */
const PHRASES = [1, 2, 3]
/** Each new pair can make another word unique. Real code needs few rounds, and their number bounds the work. */
const MOST_ROUNDS = 4
/** The longest sorted list that a pair reaches across. */
const MOST_SKIPPED = 256

export function pairWords(before: Tokens, after: Tokens, keys: Keys): void {
  const [old, now] = [new Words(before, keys), new Words(after, keys)]
  pairByContext(old, now)
  // What is left lies near a change. A word stays with its closest neighbours, so the narrow gaps are crossed first.
  for (const widest of [Gap.Blanks, Gap.Punctuation, Gap.Item, Gap.Statement]) {
    for (let round = 0, left = Infinity; round < MOST_ROUNDS && old.unpaired().length < left; round++) {
      left = old.unpaired().length
      for (const length of PHRASES) {
        pairUniquePhrases(old, now, length, widest)
        pairNeighbours(old, now, widest)
      }
    }
  }
  pairBetweenPairs(old, now)
  old.partners.forEach((partner, index) => {
    if (partner !== NONE) pair(before, after, old.tokenIndexes[index], now.tokenIndexes[partner])
  })
}

/** Pairs, in their order, the words whose context is as frequent in one text as in the other. That is nearly all. */
function pairByContext(old: Words, now: Words): void {
  const hashOf = ({ folded }: Words, index: number): number => hash(folded, index - CONTEXT, index + CONTEXT + 1)
  matchUnpaired(old, now, hashOf, Infinity, (i, j) => {
    if (old.keys[i] === now.keys[j]) pair(old, now, i, j)
  })
}

/** Pairs the first word of each phrase that is left once in each text, wherever it stands. */
function pairUniquePhrases(old: Words, now: Words, length: number, widest: Gap): void {
  const hashOf = ({ keys }: Words, index: number): number => hash(keys, index, index + length)
  matchUnpaired(old, now, hashOf, 1, (i, j) => {
    for (let step = 1; step < length; step++) if (!isWithin(widest, old.gaps[i + step], now.gaps[j + step])) return
    if (old.keys[i] === now.keys[j]) pair(old, now, i, j)
  })
}

/** Goes on from each pair in both directions, while the words are the same. */
function pairNeighbours(old: Words, now: Words, widest: Gap): void {
  const unpaired = old.unpaired()
  for (const step of [1, -1]) {
    for (const i of unpaired) {
      const neighbour = old.partners[i - step] ?? NONE
      if (old.partners[i] !== NONE || neighbour === NONE) continue
      // The items of a sorted list have changed places, so the word beside the list is beside another item now.
      let j = neighbour + step
      while (now.partners[j] >= 0 && (i - now.partners[j]) * step > 0 && Math.abs(j - neighbour) < MOST_SKIPPED)
        j += step
      if (now.partners[j] !== NONE || old.keys[i] !== now.keys[j]) continue
      const side = step > 0 ? 0 : 1
      if (isWithin(widest, old.gaps[i + side], now.gaps[j + side])) pair(old, now, i, j)
    }
    unpaired.reverse()
  }
}

/** Diffs what lies between the same two pairs in both texts. This finds words in another case, and those that repeat. */
function pairBetweenPairs(old: Words, now: Words): void {
  for (let from = 0, to = 0; from < old.keys.length; from = to + 1) {
    to = old.nextPaired(from)
    if (to === from) continue
    const start = from === 0 ? 0 : old.partners[from - 1] + 1
    const end = now.nextPaired(start)
    if (end !== (old.partners[to] ?? now.keys.length)) continue
    const common = commonItems(old.folded.slice(from, to), now.folded.slice(start, end))
    // Any two texts have a few words in common.
    if (common.length * 2 < Math.min(to - from, end - start)) continue
    for (const [i, j] of common) pair(old, now, from + i, start + j)
  }
}

/** A formatter joins and breaks lines, so a gap counts as the mean of its two forms. */
function isWithin(widest: Gap, before: Gap, after: Gap): boolean {
  return before + after <= 2 * widest
}

function hash(keys: readonly number[], from: number, to: number): number {
  let value = 0
  for (let index = from; index < to; index++) {
    value = Math.imul(value ^ (index >= 0 && index < keys.length ? keys[index] : -1), 0x9e3779b1)
    value ^= value >>> 15
  }
  return value >>> 0
}

/**
 * Groups the unpaired words by their hash. If a group has as many in both texts, and at most `most`, it visits the
 * first of each, then the second of each, and so on.
 */
function matchUnpaired(
  old: Words,
  now: Words,
  hashOf: (words: Words, index: number) => number,
  most: number,
  visit: (inOld: number, inNow: number) => void,
): void {
  // A hash and an index share one number, as sorting a million numbers takes far less memory than a map of lists.
  const scale = Math.max(old.keys.length, now.keys.length)
  const hashes = Math.floor(Number.MAX_SAFE_INTEGER / scale)
  const [left, right] = [old, now].map((words) =>
    new Float64Array(words.unpaired().map((index) => (hashOf(words, index) % hashes) * scale + index)).sort(),
  )
  for (let i = 0, j = 0; i < left.length && j < right.length; ) {
    const least = Math.min(left[i], right[j])
    const base = least - (least % scale)
    const [firstLeft, firstRight] = [i, j]
    while (i < left.length && left[i] < base + scale) i++
    while (j < right.length && right[j] < base + scale) j++
    const count = i - firstLeft
    if (count > most || count !== j - firstRight) continue
    for (let rank = 0; rank < count; rank++) visit(left[firstLeft + rank] - base, right[firstRight + rank] - base)
  }
}
