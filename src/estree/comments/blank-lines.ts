// Finds the blank lines of a source, for the `blankLines` option.

import { BLANK_LINE, hasBlankAfter, hasBlankBefore } from '../../javascript/lines.js'
import { skipSpace } from '../../javascript/trivia.js'
import { firstIndex } from '../../source/search.js'
import type { Source } from '../../source/source.js'
import type { Origins } from '../../writer/origins.js'
import type { TreeNode } from '../tree/kinds.js'
import { extentOf } from '../tree/place.js'
import { Positions } from '../tree/positions.js'

export class BlankLines {
  readonly #origins: Origins
  /** For each depth of the tree, the node that last began a line. */
  readonly #items: TreeNode[] = []

  constructor(origins: Origins) {
    this.#origins = origins
  }

  /**
   * Whether a blank line goes before `node`, which starts a line. If the source has the last such node before it, a blank
   * line anywhere between the two counts. Otherwise only one right above `node` does.
   */
  precede(node: TreeNode, depth: number): boolean {
    const previous = this.#items[depth]
    this.#items[depth] = node
    const extent = extentOf(node, this.#origins)
    const text = extent?.source.text
    if (!extent || text === undefined || extent.start < 0) return false
    const start = Math.min(extent.start, new Positions(extent.source).firstOf(node))
    const before = previous && extentOf(previous, this.#origins)
    if (before?.source !== extent.source || before.end < 0 || before.end > start) return hasBlankBefore(text, 0, start)
    // With no semicolons, a statement may end in the `;` that the next line starts with.
    const isGuarded = text[before.end - 1] === ';' && hasBlankBefore(text, before.start, before.end - 1)
    if (isGuarded || hasBlankAfter(text, before.end, start)) return true
    const code = skipSpace(text, before.end)
    if (code >= start) return false
    // Many items may ask about the text of the same removed code.
    const offsets = extent.source.memo(blankLinesOf)
    return offsets[firstIndex(offsets.length, (index) => offsets[index] >= code)] < start
  }
}

function blankLinesOf({ text = '' }: Source): number[] {
  return Array.from(text.matchAll(BLANK_LINE), ({ index }) => index)
}
