// A diff whose work is linear in the length of its input.

// The package's main entry takes five times as long to import.
import { diffArrays } from 'diff/lib/diff/array.js'

/** A diff's time grows with the square of its edits, so it is given this many items of each list at a time. */
const WINDOW = 128

/**
 * The indexes, in rising order, of the items that two lists have in common. It stops at a window in which more than half
 * of the items differ.
 */
export function commonItems(before: readonly number[], after: readonly number[]): [number, number][] {
  const pairs: [number, number][] = []
  let [i, j] = [0, 0]
  while (i < before.length && j < after.length) {
    if (before[i] === after[j]) {
      pairs.push([i++, j++])
      continue
    }
    const isLast = before.length - i <= WINDOW && after.length - j <= WINDOW
    // What a diff says near the edge of its window may be due to that edge.
    const limit = isLast ? Infinity : i + j + WINDOW
    const changes = diffArrays(before.slice(i, i + WINDOW), after.slice(j, j + WINDOW), { maxEditLength: WINDOW })
    if (!changes) break
    for (const { added, removed, count } of changes) {
      if (i + j >= limit) break
      if (added) j += count
      else if (removed) i += count
      else for (let left = count; left > 0; left--) pairs.push([i++, j++])
    }
  }
  return pairs
}
