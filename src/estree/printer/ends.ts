// Maps the ends that coverage tools look up.
//
// To find where a region ends, such as a statement or a branch, a tool takes the mapping on the region's last character,
// and then the next mapping on that line of the source. So two things must hold:
//
//   1. The last character's mapping is on the region's last line. The `)` of a call of several lines needs its own.
//   2. The source's next token is mapped. In `f(a ? x : y)`, the branch `y` would otherwise take in the `)`.
//
// Punctuation that neither rule asks for takes no mapping.

import { skipSpace } from '../../javascript/trivia.js'
import { lastToken } from '../../source/tokens.js'
import { Next } from '../../writer/mapper.js'
import type { TreeNode } from '../tree/kinds.js'
import { extentOf, isBuilt, Offset } from '../tree/place.js'
import { Follower } from './follower.js'

export class EndMapper extends Follower {
  /** Where the last region ended in the source, and in the output. Only the text right after it is concerned. */
  protected regionEnd: number = Offset.Unknown
  protected regionEndedAt = -1

  endRegion(): void {
    if (!this.mapsNodes) return
    const { offset } = this.mapper.text
    // The child may have closed a parenthesis that lies past its own end.
    if (this.regionEndedAt !== offset || this.regionEnd < this.cursor) this.regionEnd = this.cursor
    this.regionEndedAt = this.cursor < 0 ? -1 : offset
  }

  /** Writes punctuation or a blank that follows a region. It maps to the source's next token before `limit`. */
  protected writeAfterRegion(text: string, limit: number): void {
    const at = this.closerAfterRegion(text[0], limit)
    this.put(text, 0, at)
    // The bracket may come later, as in `for (let i = 0;;)`.
    if (at === Offset.Unknown) this.regionEndedAt = this.mapper.text.offset
    else if (text[0] === this.sourceText[at]) this.cursor = Math.max(this.cursor, at + 1)
  }

  /** The blank before an operator at `at` stands for a dropped `)`, as in `(a > b) && c`. Returns whether it does. */
  protected writeBlankAfterRegion(at: number): boolean {
    const closer = this.mapper.next === Next.Continue ? this.closerAfterRegion(' ', at) : Offset.Unknown
    if (closer !== Offset.Unknown) this.put(' ', 0, closer)
    return closer !== Offset.Unknown
  }

  /** The `)` of a pair that a node prints around itself. The source's own, if it has one, is in the parent. */
  protected writeOwnParenthesis(text: string): void {
    const { mapper, cursor } = this
    const parent = cursor >= 0 && this.depth > 1 && extentOf(this.path[this.depth - 2], this.origins)
    const at = parent && parent.source === this.source ? skipSpace(this.sourceText, this.end) : Offset.Unknown
    if (parent && at < parent.end && this.sourceText[at] === ')' && mapper.next === Next.Continue) {
      this.put(text, 0, at)
      this.regionEnd = at + 1
      this.regionEndedAt = mapper.text.offset
    } else this.writeEnd(text, false)
  }

  /** Writes the `)`, `]` or `;` that ends the current node, which the source need not have. A stop is always mapped. */
  protected writeEnd(text: string, followsRegion: boolean, isStop = false): void {
    const { mapper } = this
    const at = mapper.next === Next.Marked ? Offset.Unknown : this.placeOfEnd(text, followsRegion, isStop)
    const isPending = at === Offset.Unknown && followsRegion && mapper.next === Next.Continue
    this.put(text, 0, at)
    if (isPending) this.regionEndedAt = mapper.text.offset
  }

  /** The offset to which a node's last token maps. Unknown if the mapping in force, or the one that is waiting, will do. */
  private placeOfEnd(text: string, followsRegion: boolean, isStop: boolean): number {
    const { sourceText, start, end, cursor } = this
    if (end <= start) return Offset.Unknown
    // Where the source has no `;`, V8 stops right after the statement. A mapping on its last token would cut a region short.
    const isPastEnd = isStop && !isBuilt(this.current as TreeNode)
    const last = sourceText[end - 1] === text ? end - 1 : isPastEnd ? end : lastToken(sourceText, start, end)
    if (this.mapper.next !== Next.Continue || cursor < 0) return last
    const isOnLine = last >= this.lineStart && last < this.nextLineStart
    const closer = followsRegion ? this.closerAfterRegion(text, end) : Offset.Unknown
    if (closer !== Offset.Unknown) return this.source?.lineAt(closer) === this.source?.lineAt(last) ? closer : last
    // Code between the two was removed, or was printed earlier.
    return !isStop && isOnLine && this.skipPunctuation(cursor, ',;)') >= last ? Offset.Unknown : last
  }

  /** Where the source has the printed character next, or a `)` that was dropped. A bracket may follow a last comma. */
  private closerAfterRegion(printed: string, limit: number): number {
    const { sourceText, regionEnd } = this
    const isBracket = printed === ')' || printed === ']'
    const at = this.skipPunctuation(regionEnd, isBracket ? ',;' : '')
    const found = at < limit ? sourceText[at] : ''
    return found === ')' || found === printed ? at : Offset.Unknown
  }

  private skipPunctuation(from: number, characters: string): number {
    const { sourceText } = this
    for (let at = from; ; at++) {
      at = skipSpace(sourceText, at)
      if (at >= sourceText.length || !characters.includes(sourceText[at])) return at
    }
  }
}
