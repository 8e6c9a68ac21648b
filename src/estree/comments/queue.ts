// The parser's comments of one source. A cursor follows the printing through the text, and makes comments pending:
//
//   step   If only punctuation lies between the cursor and the next token or node, the comments between are pending.
//   jump   Otherwise code was moved or removed. A comment about the code before it goes with that code, and any other
//          goes with the next node that is still in the tree. If the code after a comment is gone, the comment stays in
//          its place, before whatever is printed there (`takeOrphans`).
//
// Each rule looks only at the text around the cursor, so a change elsewhere in the file has no effect on it.

import { Char } from '../../javascript/characters.js'
import { outsideBrackets } from '../../javascript/token-ends.js'
import { hasNoCode, skipSpace, skipTo } from '../../javascript/trivia.js'
import { endOfStatement, hasLeaf } from '../../javascript/unparsed.js'
import { indexFrom } from '../../source/search.js'
import type { Source } from '../../source/source.js'
import { Offset } from '../tree/place.js'
import type { Positions } from '../tree/positions.js'
import type { Boundaries } from './boundaries.js'
import { isAboutCodeBefore, isTrailing, ON_OWN_LINE, type SourceComment } from './comment.js'
import { headerLength } from './header.js'
import type { PendingComments } from './pending.js'

type Test = (comment: SourceComment) => boolean

/** A comment of removed code stays where that was, but ends no line of the code that is there now. */
const OF_REMOVED_CODE = { followsCode: false }

export class CommentQueue {
  readonly comments: readonly SourceComment[]
  readonly positions: Positions
  private readonly boundaries: Boundaries
  private readonly pending: PendingComments
  /** By index, whether a comment has been made pending or dropped. All before `firstWaiting` have. */
  private readonly isTaken: boolean[]
  private firstWaiting = 0
  /**
   * How far the printing has got, the index of the first comment after that, and the `nearFrom` of that comment. Had the
   * places begun as integers, the first `Infinity` would change the object's shape, and undo the engine's optimizing.
   */
  private at!: number
  private next = 0
  private nearFrom!: number
  /** Where the last node that was printed ends, and where its parent does. */
  private nodeEnd!: number
  private parentEnd!: number
  /** The last node was built, so the code that it replaces may stand between the cursor and the next token. */
  private followsBuiltNode = false

  constructor(
    comments: readonly SourceComment[],
    positions: Positions,
    boundaries: Boundaries,
    pending: PendingComments,
  ) {
    this.comments = comments
    this.positions = positions
    this.boundaries = boundaries
    this.pending = pending
    this.isTaken = new Array<boolean>(comments.length).fill(false)
    this.nodeEnd = this.parentEnd = Offset.Unknown
    this.moveTo(0)
  }

  get cursor(): number {
    return this.at
  }

  /** The next token may be the one that follows a comment. Until then, the cursor follows only nodes. */
  get isNear(): boolean {
    return this.at >= this.nearFrom || (this.followsBuiltNode && this.next < this.comments.length)
  }

  get nextStart(): number {
    return this.comments[this.next]?.start ?? Infinity
  }

  /** Whether a comment follows the last token on its line. */
  get hasTrailing(): boolean {
    const comment = this.comments[this.next]
    if (!comment || !isTrailing(comment) || this.isTaken[this.next] || comment.codeBefore < this.at) return false
    return (
      comment.text !== undefined && this.isNear && hasNoCode(comment.text, this.at, comment.start, Char.OpenParenthesis)
    )
  }

  /** No node of the source starts or ends after the cursor. */
  get isPastLastNode(): boolean {
    return this.boundaries.from(this.at + 1) === Infinity
  }

  firstFrom(position: number): SourceComment | undefined {
    return this.comments[indexFrom(this.comments, position)]
  }

  /** Moves on to `position`, if that is in this queue's `source` and concerns no comment. Returns whether it has. */
  skipTo(position: number, source: Source | undefined): boolean {
    if (position < this.at || position >= this.nearFrom || source !== this.positions.source) return false
    this.at = position
    return true
  }

  /** A node's text runs from `start` to `end`, in a parent that ends at `limit`. */
  enter(start: number, end: number, limit: number): void {
    this.takeTrailing()
    // A node from elsewhere may stand in the place of removed code.
    const { at } = this
    const { text } = this.positions
    const isAhead = start > this.nextStart && (!text || hasLeaf(text, at, start))
    if (isAhead || (start < at && end <= at)) this.takeOrphans(limit)
    this.reach(start)
  }

  /** A node ends at `end`, in a parent that ends at `parentEnd`. */
  leave(end: number, parentEnd: number): void {
    this.reach(end)
    this.nodeEnd = end
    this.parentEnd = parentEnd
    // With no text, no token will show whether the source goes on as the printing does.
    if (this.positions.text === undefined) this.takeTrailing()
  }

  /** A node starts or ends at `position`. */
  reach(position: number): void {
    this.followsBuiltNode = false
    const passesNoComment = position >= this.at && position <= this.nextStart
    if (passesNoComment || this.isStep(position)) this.takeUpTo(position)
    else this.jumpTo(position)
  }

  /** Moves past `token`, if that is next in the text before `limit`. Returns whether it is. */
  passToken(token: string, limit: number): boolean {
    const text = this.positions.text as string
    let at = skipTo(text, this.at, limit, token.charCodeAt(0))
    if (at >= limit) return false
    if (!text.startsWith(token, at)) {
      const removedUntil = this.followsBuiltNode ? Math.min(this.boundaries.from(at + 1), limit) : at
      at = removedUntil > at ? outsideBrackets(text, this.at, removedUntil, (i) => text.startsWith(token, i)) : at
      if (at >= removedUntil) return false
      this.passRemoved(at)
    }
    this.takeUpTo(at + token.length)
    return true
  }

  /**
   * The source does not have `token` next, which the node from `start` to `end` prints. The last child's comments go
   * first, unless the token only completes that child, as an added `;` or `)` does: `new A // why` becomes
   * `new A(); // why`. A `)` in the place of a comma ends a list that has become shorter.
   */
  beforeMissingToken(token: string, start: number, end: number): void {
    const { nodeEnd } = this
    const text = this.positions.text ?? ''
    const endsList = token === ')' && nodeEnd < end && text[skipSpace(text, nodeEnd)] === ','
    if (endsList || !';()`'.includes(token) || nodeEnd <= start || nodeEnd > end) this.takeTrailing()
  }

  /** A built node starts, right after `bracket` if that is not empty. Far from a comment, the cursor has not passed the bracket. */
  enterBuiltNode(bracket: string): void {
    const { text } = this.positions
    if (text === undefined) return
    if (bracket && !this.isNear) {
      const at = outsideBrackets(text, this.at, this.nextStart, (i) => text[i] === bracket)
      if (at < this.nextStart && !hasLeaf(text, this.at, at)) this.at = at + 1
    }
    this.followsBuiltNode = true
  }

  /**
   * Called after a built node is printed. `from` is where the cursor was when the node began, and `limit` is the end of
   * its parent. A built statement stands for one removed statement, if the source has one there.
   */
  leaveBuiltNode(from: number, limit: number, isStatement: boolean): void {
    const { text } = this.positions
    if (text === undefined) return
    // The built node may have held a moved node, which took the cursor away.
    if (this.at < from || (this.at > limit && limit !== Offset.Unknown)) {
      this.takeTrailing()
      this.next = indexFrom(this.comments, from)
      this.moveTo(from)
    }
    this.followsBuiltNode = true
    const code = isStatement && this.at === from ? skipTo(text, from, text.length) : Infinity
    const removedUntil = Math.min(this.boundaries.from(code), text.length)
    if (code < removedUntil && !leadsTo(text, code, removedUntil))
      this.passRemoved(endOfStatement(text, code, removedUntil))
  }

  takeHeader(): void {
    const count = headerLength(this.comments, this.positions, () => this.boundaries.from(0))
    if (count > this.next) this.takeUpTo(this.comments[count - 1].end)
  }

  /** Leaves a comment for another class to place. Returns false if it has been taken already. */
  withdraw({ start }: SourceComment): boolean {
    const index = indexFrom(this.comments, start)
    const wasWaiting = !this.isTaken[index]
    this.isTaken[index] = true
    return wasWaiting
  }

  /** Drops the comments from `start` to `end`, since kept text has them. */
  skipText(start: number, end: number): void {
    this.isTaken.fill(true, indexFrom(this.comments, start), indexFrom(this.comments, end))
  }

  /** The step for most comments: they fill the lines right above `start`. Returns them, and leaves none pending. */
  takeAbove(start: number): readonly SourceComment[] | undefined {
    const { comments, next: first } = this
    let next = first
    for (; next < comments.length && comments[next].start < start; next++) {
      const comment = comments[next]
      const fillsLine = comment.hasBreakBefore && comment.hasBreakAfter
      if (!fillsLine || comment.codeAfter !== start || comment.isTied || this.isTaken[next]) return undefined
    }
    if (next === first || !this.isStep(comments[first].codeBefore)) return undefined
    this.isTaken.fill(true, first, next)
    this.next = next
    this.moveTo(start)
    return comments.slice(first, next)
  }

  takeUpTo(position: number): void {
    while (this.nextStart < position) this.take(this.next++)
    this.moveTo(position)
  }

  /** Takes those comments before the next name or literal that pass the test. */
  takeNear(test: Test): void {
    this.takeWhile((comment) => comment.leafBefore <= this.at && test(comment))
  }

  /** Takes the comments that are about the last node, as in `a /* this *\/,` and `a, // this`. */
  takeTrailing(): void {
    const { nodeEnd, parentEnd } = this
    this.takeWhile((comment) => {
      const { text, start, codeBefore } = comment
      // With no text, only the distance shows that no token stands between.
      if (codeBefore === nodeEnd) return (text !== undefined || start - nodeEnd < 3) && isAboutCodeBefore(comment)
      if (text === undefined || !isTrailing(comment) || nodeEnd < 0 || codeBefore < nodeEnd) return false
      // An item may end in parentheses that are dropped, but a `)` past the parent's end is no part of it.
      const last = text[codeBefore - 1]
      const endsItem = last === ',' || (last === ')' && /[,)\]}]/.test(comment.nextCharacter))
      return (
        endsItem &&
        hasNoCode(text, nodeEnd, codeBefore, start < parentEnd ? Char.OpenParenthesis : Char.CloseParenthesis)
      )
    })
  }

  /**
   * A new node stands at the cursor, in a parent that ends at `limit`. It takes the comments there if the code after them
   * is gone, or if it `wraps` the node that starts after them.
   */
  takeOrphans(limit: number, wraps?: (start: number) => boolean): void {
    const first = this.comments[this.next]
    if (!first || first.start >= limit || first.start < this.at || first.leafBefore > this.at) return
    const { text, codeAfter } = first
    if (text && (',;)]}'.includes(first.nextCharacter) || !hasNoCode(text, this.at, first.start))) return
    const start = this.boundaries.from(first.end)
    const isGone = text !== undefined && !leadsTo(text, codeAfter, start)
    if (!isGone && !wraps?.(start)) return
    // A tied comment stays with the code that is wrapped.
    this.takeWhile((comment) => comment.codeAfter === codeAfter && (isGone || !comment.isTied))
  }

  /** The output's line ends, and so takes the comments that ended the line of the same code. */
  takeAtLineEnd(): void {
    this.takeNear(({ text, followsCode, endsLine, codeBefore, codeAfter, nextCharacter }) => {
      if (!followsCode || text === undefined) return followsCode && endsLine
      // The items after the comma are gone, or were printed earlier.
      const endsItem = nextCharacter === ',' && text[skipSpace(text, codeAfter + 1)] !== '}'
      return (
        (endsLine || endsItem || '}'.includes(nextCharacter)) &&
        hasNoCode(text, this.at, codeBefore, Char.OpenParenthesis)
      )
    })
  }

  /** Takes the comments after the cursor, each for a line of its own, since another file's code is next. */
  takeEndOfFile(): void {
    while (this.next < this.comments.length) this.take(this.next++, ON_OWN_LINE)
    this.moveTo(this.at)
  }

  takeRest(): void {
    for (let index = this.firstWaiting; index < this.comments.length; index++) this.take(index)
  }

  /** Whether the cursor gets to `position` past no code, but for the `{` of a block, or the `}` that ends there. */
  private isStep(position: number): boolean {
    const { text } = this.positions
    if (text === undefined) return false
    const to = Math.max(this.at, position)
    const stop = skipTo(text, Math.min(this.at, position), to)
    if (stop >= to || position < this.at) return stop >= to
    if (text[stop] === '}') return stop + 1 === to
    const brace = text.startsWith('static', stop) ? skipSpace(text, stop + 'static'.length) : stop
    return text[brace] === '{' && brace < to && hasNoCode(text, brace + 1, to)
  }

  private jumpTo(position: number): void {
    const { boundaries, at } = this
    this.takeNear((comment) => isAboutCodeBefore(comment) && boundaries.before(comment.start + 1) <= at)
    this.next = indexFrom(this.comments, position)
    while (this.isTaken[this.firstWaiting]) this.firstWaiting++
    if (this.firstWaiting < this.next) {
      const previous = boundaries.before(position)
      const isInOrder = previous === Offset.Unknown || (previous <= at && at <= position)
      for (let index = indexFrom(this.comments, previous); index < this.next; index++) {
        const comment = this.comments[index]
        const isOfRemovedCode = comment.leafBefore > previous
        if (this.isTaken[index] || (!isOfRemovedCode && !isInOrder && isAboutCodeBefore(comment))) continue
        this.take(index, isOfRemovedCode ? OF_REMOVED_CODE : undefined)
      }
    }
    this.moveTo(position)
  }

  /** Moves past removed code that ends at `end`. */
  private passRemoved(end: number): void {
    while (this.comments[this.next]?.codeAfter < end) this.take(this.next++, OF_REMOVED_CODE)
    this.moveTo(end)
  }

  private takeWhile(test: Test): void {
    const { comments } = this
    while (this.next < comments.length && test(comments[this.next])) this.take(this.next++)
    this.moveTo(this.at)
  }

  /** A tied comment keeps its layout, since it is written only before its own node. */
  private take(index: number, layout?: Partial<SourceComment>): void {
    const comment = this.comments[index]
    if (!this.isTaken[index]) this.pending.add(layout && !comment.isTied ? { ...comment, ...layout } : comment)
    this.isTaken[index] = true
  }

  private moveTo(position: number): void {
    this.at = position
    const { comments, next } = this
    // Past the text serves as well as `Infinity`, and keeps `skipTo` to integers.
    this.nearFrom = next < comments.length ? comments[next].nearFrom : (this.positions.text?.length ?? Infinity) + 1
  }
}

/** Whether only parentheses, or the words of an export that was taken off, stand between two places. */
function leadsTo(text: string, from: number, to: number): boolean {
  const at = skipTo(text, from, text.length)
  return to <= at || (to - at < 32 && /^export\s+(default\s+)?$/.test(text.slice(at, to)))
}
