// An annotation marks the longest call that starts after it, so the editor and the printer both ask where a call ends.

import { skipSpace } from './trivia.js'
import { identifierAt } from './words.js'

const TYPE_ARGUMENTS = /^<[^\s;()][^;()]*>\(/
const LONGEST_TYPE_ARGUMENTS = 200

/**
 * Whether the text calls the code that ends at `end`, or a member of it. So many `parentheses` may close on the way.
 * `closerOf` finds the `]` for a `[`.
 */
export function goesOnToCall(
  text: string,
  end: number,
  parentheses: number,
  closerOf: (at: number) => number,
): boolean {
  for (let from = end, open = parentheses; ; ) {
    const at = skipSpace(text, from)
    const dot = text.startsWith('?.', at) ? 2 : text[at] === '.' ? 1 : 0
    const next = skipSpace(text, at + dot)
    const name = dot > 0 && identifierAt(text, text[next] === '#' ? next + 1 : next)
    if (name) from = text.indexOf(name, next) + name.length
    else if (text[next] === '[') from = closerOf(next) + 1
    else if ((text[next] === ')' && open-- > 0) || (text[next] === '!' && next === from)) from = next + 1
    else return text[next] === '(' || TYPE_ARGUMENTS.test(text.slice(from, from + LONGEST_TYPE_ARGUMENTS))
  }
}
