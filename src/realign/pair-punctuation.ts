// Pairs the punctuation beside the words that are paired.

import { commonItems } from './common-items.js'
import { NONE, pair, START, type Tokens } from './tokens.js'

type Step = 1 | -1

export function pairPunctuation(before: Tokens, after: Tokens): void {
  const oldMarks = bracketMarks(before, (word) => before.partners[word])
  const newMarks = bracketMarks(after, (word) => word)

  /** Pairs by the brackets' marks first, and then what lies between those pairs by the characters alone. */
  const pairRuns = (old: number[], now: number[]): void => {
    const common = commonItems(
      old.map((index) => oldMarks[index] || before.keys[index]),
      now.map((index) => newMarks[index] || after.keys[index]),
    )
    let [from, start] = [0, 0]
    for (const [to, end] of [...common, [old.length, now.length]]) {
      if (from < to && start < end) {
        const rest = commonItems(
          old.slice(from, to).map((index) => before.keys[index]),
          now.slice(start, end).map((index) => after.keys[index]),
        )
        for (const [i, j] of rest) pair(before, after, old[from + i], now[start + j])
      }
      if (to < old.length) pair(before, after, old[to], now[end])
      from = to + 1
      start = end + 1
    }
  }

  /** Where words were added, dropped or moved: the paired token on each side, and the way from it to the change. */
  const edges: { token: number; step: Step }[] = []
  const words = [...before.keys.keys()].filter((index) => before.partners[index] !== NONE)
  for (const [rank, word] of [START, ...words].entries()) {
    const partner = word === START ? START : before.partners[word]
    const [old, now] = [runFrom(before, word, 1), runFrom(after, partner, 1)]
    const endsAtSameWord = (before.partners[word + old.length + 1] ?? after.count) === partner + now.length + 1
    if (endsAtSameWord) pairRuns(old, now)
    else {
      if (word !== START) edges.push({ token: word, step: 1 })
      if (rank < words.length) edges.push({ token: words[rank], step: -1 })
    }
  }

  // At a change, punctuation goes with a word of its own line, and else with the word before it.
  edges.sort((a, b) => b.step - a.step)
  for (const isInLine of [true, false]) {
    for (const edge of edges) {
      const { token, step } = edge
      const old = runFrom(before, token, step, isInLine)
      pairRuns(old, runFrom(after, before.partners[token], step, isInLine))
      for (const index of old) if (before.partners[index] !== NONE) edge.token = index
    }
  }
}

/** The run of unpaired punctuation on one side of a token, nearest first. */
function runFrom(tokens: Tokens, token: number, step: Step, isInLine = false): number[] {
  const run: number[] = []
  for (let index = token + step; tokens.isUnpairedPunctuation(index); index += step) {
    if (isInLine && tokens.startsLine(step > 0 ? index : index + 1)) break
    run.push(index)
  }
  return run
}

/**
 * For each bracket, a number from 1 for its kind and for the paired word before its other half, or else 0. In `f((a) + b)`
 * only that tells the added `(` from the call's. `idOf` gives a word the same number in both texts.
 */
function bracketMarks(tokens: Tokens, idOf: (word: number) => number): Float64Array {
  const brackets = '()[]{}'
  const marks = new Float64Array(tokens.count)
  const open: [index: number, wordId: number][][] = [[], [], []]
  let wordId = 0
  for (let index = 0; index < tokens.count; index++) {
    if (tokens.partners[index] !== NONE) wordId = idOf(index) + 1
    const kind = brackets.indexOf(tokens.firstCharacter(index))
    if (kind < 0) continue
    const stack = open[kind >> 1]
    if (kind % 2 === 0) stack.push([index, wordId])
    else if (stack.length > 0) {
      const [opening, openingWordId] = stack.pop() as [number, number]
      marks[opening] = wordId * brackets.length + kind
      marks[index] = openingWordId * brackets.length + kind + 1
    }
  }
  return marks
}
