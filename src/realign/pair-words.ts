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
/** A phrase starts with a word that is left at most this often. Phrases of common words are alike by chance. */
const RARE = 8
/** Up to this many words may be left over for any reason. With more on both sides, the texts may be unrelated. */
const FEW = 256
/** Each new pair can make another phrase unique. Real code needs few rounds, and their number bounds the work. */
const MOST_ROUNDS = 4
/** The longest sorted list that a pair reaches across. */
const MOST_SKIPPED = 256

/** Indexes of words of the old text, and of the new. */
type Candidates = [old: readonly number[], now: readonly number[]]
/** The words around a word, from and to these distances, and the keys by which they are compared. */
type Stretch = { by: 'keys' | 'folded'; from: number; to: number }

export function pairWords(before: Tokens, after: Tokens, keys: Keys): void {
  const [old, now] = [new Words(before, keys), new Words(after, keys)]
  pairByContext(old, now)
  // What is left lies near a change. A word stays with its closest neighbours, so the narrow gaps are crossed first.
  for (const widest of [Gap.Blanks, Gap.Punctuation, Gap.Item, Gap.Statement]) {
    pairNeighboursAndPhrases(old, now, rareWords(old, now, keys), widest)
  }
  pairBetweenPairs(old, now)
  old.partners.forEach((partner, index) => {
    if (partner !== NONE) pair(before, after, old.tokenIndexes[index], now.tokenIndexes[partner])
  })
}

/** Pairs, in their order, the words whose context is as frequent in one text as in the other. That is nearly all. */
function pairByContext(old: Words, now: Words): void {
  const context: Stretch = { by: 'folded', from: -CONTEXT, to: CONTEXT + 1 }
  for (const [i, j] of matches(old, now, [old.unpaired(), now.unpaired()], context, Infinity)) pair(old, now, i, j)
}

/** The unpaired words that are rare in both texts, or none if they are likely to be in both by chance. */
function rareWords(old: Words, now: Words, keys: Keys): Candidates {
  const sides = [old, now].map((words) => {
    const indexes = words.unpaired()
    const counts = new Int32Array(keys.folded.length)
    for (const index of indexes) counts[words.keys[index]]++
    return { words, counts, rare: indexes.filter((index) => counts[words.keys[index]] <= RARE) }
  })
  const isShared = (key: number): boolean => sides.every(({ counts }) => counts[key] > 0 && counts[key] <= RARE)
  const shared = sides.map(({ words, rare }) => rare.filter((index) => isShared(words.keys[index])))
  const areUnrelated = sides.every(({ rare }, side) => rare.length > Math.max(FEW, 2 * shared[side].length))
  return areUnrelated ? [[], []] : [shared[0], shared[1]]
}

function pairNeighboursAndPhrases(old: Words, now: Words, rare: Candidates, widest: Gap): void {
  for (let round = 0, isGaining = true; isGaining && round < MOST_ROUNDS; round++) {
    const left = old.unpaired().length
    for (const length of PHRASES) {
      pairUniquePhrases(old, now, rare, length, widest)
      pairNeighbours(old, now, widest)
    }
    isGaining = old.unpaired().length < left
  }
}

/** Pairs the first word of each phrase that is left once in each text, wherever it stands. */
function pairUniquePhrases(old: Words, now: Words, rare: Candidates, length: number, widest: Gap): void {
  for (const [i, j] of matches(old, now, rare, { by: 'keys', from: 0, to: length }, 1)) {
    let step = 1
    while (step < length && isWithin(widest, old.gaps[i + step], now.gaps[j + step])) step++
    if (step === length) pair(old, now, i, j)
  }
}

/** Goes on from each pair in both directions, while the words are the same. */
function pairNeighbours(old: Words, now: Words, widest: Gap): void {
  const unpaired = old.unpaired()
  for (const step of [1, -1]) {
    for (let rank = step > 0 ? 0 : unpaired.length - 1; rank >= 0 && rank < unpaired.length; rank += step) {
      const i = unpaired[rank]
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
 * Groups the unpaired candidates by a hash of their stretch. If a group has as many in both texts, and at most `most`, it gives the
 * first of each, then the second of each, and so on, if they are the same word.
 */
function* matches(
  old: Words,
  now: Words,
  candidates: Candidates,
  { by, from, to }: Stretch,
  most: number,
): Iterable<[inOld: number, inNow: number]> {
  // A hash and an index share one number, as sorting a million numbers takes far less memory than a map of lists.
  const scale = Math.max(old.keys.length, now.keys.length)
  const hashes = Math.floor(Number.MAX_SAFE_INTEGER / scale)
  const [left, right] = [old, now].map((words, side) => {
    const unpaired = candidates[side].filter((index) => words.partners[index] === NONE)
    const hashOf = (index: number): number => hash(words[by], index + from, index + to) % hashes
    return new Float64Array(unpaired.map((index) => hashOf(index) * scale + index)).sort()
  })
  for (let i = 0, j = 0; i < left.length && j < right.length; ) {
    const least = Math.min(left[i], right[j])
    const base = least - (least % scale)
    const [firstLeft, firstRight] = [i, j]
    while (i < left.length && left[i] < base + scale) i++
    while (j < right.length && right[j] < base + scale) j++
    const count = i - firstLeft
    if (count > most || count !== j - firstRight) continue
    for (let rank = 0; rank < count; rank++) {
      const [inOld, inNow] = [left[firstLeft + rank] - base, right[firstRight + rank] - base]
      // Among millions of words, some share a hash by chance.
      let step = from
      while (step < to && old[by][inOld + step] === now[by][inNow + step]) step++
      if (step === to && old.keys[inOld] === now.keys[inNow]) yield [inOld, inNow]
    }
  }
}
