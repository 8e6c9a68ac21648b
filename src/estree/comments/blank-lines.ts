// Finds the blank lines of a source, for the `blankLines` option.

import { firstIndex } from '../../source/search.js'
import type { Source } from '../../source/source.js'
import type { Origins } from '../../writer/origins.js'
import { skipComment, skipSpace } from '../scan/tokens.js'
import { extentOf } from '../tree/extent.js'
import type { TreeNode } from '../tree/kinds.js'
import { Positions } from '../tree/positions.js'

const BLANK_LINE = /(?:\r\n|\r(?!\n)|[\n\u2028\u2029])[^\S\r\n\u2028\u2029]*(?=[\r\n\u2028\u2029])/g

export class BlankLines {
  readonly #origins: Origins
  readonly #offsets = new Map<Source, number[]>()
  /** For each depth of the tree, the node that last began a line. */
  readonly #items: TreeNode[] = []

  constructor(origins: Origins) {
    this.#origins = origins
  }

  /** Whether one stands between the last item and this one. If they were not in this order, it is this one's own. */
  precede(node: TreeNode, depth: number): boolean {
    const previous = this.#items[depth]
    this.#items[depth] = node
    const extent = extentOf(node, this.#origins)
    const text = extent?.source.text
    if (!extent || text === undefined || extent.start < 0) return false
    const start = Math.min(extent.start, new Positions(extent.source, false).firstOf(node))
    const before = previous && extentOf(previous, this.#origins)
    if (before?.source !== extent.source || before.end < 0 || before.end > start) return hasBlankBefore(text, 0, start)
    // With no semicolons, a statement may end in the `;` that the next line starts with.
    const isGuarded = text[before.end - 1] === ';' && hasBlankBefore(text, before.start, before.end - 1)
    if (isGuarded || hasBlankAfter(text, before.end, start)) return true
    const code = skipSpace(text, before.end)
    return code < start && this.#isAnyWithin(extent.source, code, start)
  }

  /** For the text of removed code, which many items may ask about. */
  #isAnyWithin(source: Source, from: number, to: number): boolean {
    const offsets =
      this.#offsets.get(source) ?? Array.from(source.text?.matchAll(BLANK_LINE) ?? [], ({ index }) => index)
    this.#offsets.set(source, offsets)
    return offsets[firstIndex(offsets.length, (index) => offsets[index] >= from)] < to
  }
}

/** Whether one follows `at`, before any code and before `limit`. Those within a comment do not count. */
export function hasBlankAfter(text: string, at: number, limit: number): boolean {
  for (let from = at; from < limit; ) {
    let to = from
    while (to < limit && /[\s,]/.test(text[to])) to++
    if (isBlank(text, from, to)) return true
    from = skipComment(text, to)
    if (from === to) break
  }
  return false
}

/** Whether one stands before `at`, after any code and after `floor`. It goes back over comments that fill their lines. */
export function hasBlankBefore(text: string, floor: number, at: number): boolean {
  for (let to = at; to > floor; ) {
    let from = to
    while (from > floor && /\s/.test(text[from - 1])) from--
    if (isBlank(text, from, to)) return true
    const isAtLineEnd = from > floor && text.slice(from, to).includes('\n')
    const last = text.endsWith('*/', from)
      ? text.lastIndexOf('/*', from - 3)
      : isAtLineEnd
        ? lineCommentIn(text, from)
        : -1
    if (last < floor) break
    to = last
  }
  return false
}

function isBlank(text: string, from: number, to: number): boolean {
  return to - from > 1 && text.slice(from, to).search(BLANK_LINE) >= 0
}

/** Where the line that ends at `end` has its `//`, if it has nothing before that. */
function lineCommentIn(text: string, end: number): number {
  const start = text.lastIndexOf('\n', end - 1) + 1
  const indentation = /^\s*(?=\/\/)/.exec(text.slice(start, end))
  return indentation ? start + indentation[0].length : -1
}
