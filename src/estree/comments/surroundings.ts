// Finds how each comment stood in its line: from the text, or with none from the nodes around it.

import { Char, CharClass, charClassOf, endsLine, matchEnd } from '../../javascript/characters.js'
import { Marks } from '../../javascript/comment-kinds.js'
import { skipSpace } from '../../javascript/trivia.js'
import { afterLastLeaf } from '../../javascript/unparsed.js'
import { Offset } from '../tree/place.js'
import { type Positions, Scale } from '../tree/positions.js'
import type { Boundaries } from './boundaries.js'
import {
  type CommentDraft,
  isAboutNextNode,
  isMultiline,
  isTrailing,
  ON_OWN_LINE,
  type SourceComment,
} from './comment.js'

/** After a `;` or a brace, any word but these starts a node. */
const NODE_START =
  /(?!(as|assert|catch|else|extends|finally|from|implements|in|instanceof|is|of|readonly|satisfies|while|with)\b)[a-zA-Z_$]/y

/** No node starts with one of these. */
const NO_NODE = /[,;)\]}=?:|&^%>]|\.(?![.\d])|!=|(catch|else|finally|in|instanceof)(?![\w$])|$/y

/** At the end of a line of code, these hints are about that line. */
const ABOUT_OWN_LINE = /^\s*([cv]8|node:coverage)/

/** With no text, a node that starts further from a comment than this may be the one after its own. */
const MOST_BLANKS = 3

/** The comments are in the order of the text. */
export function readSurroundings(comments: CommentDraft[], text: string): SourceComment[] {
  const last = comments.length - 1
  for (let index = 0; index <= last; index++)
    readBefore(comments[index], index > 0 ? comments[index - 1] : undefined, text)
  for (let index = last; index >= 0; index--)
    readAfter(comments[index], index < last ? comments[index + 1] : undefined, text)
  return comments
}

function readBefore(comment: CommentDraft, previous: CommentDraft | undefined, text: string): void {
  const floor = previous?.end ?? 0
  let at = comment.start
  let lineFeeds = 0
  for (; at > floor; at--) {
    const unit = text.charCodeAt(at - 1)
    if (charClassOf(unit) !== CharClass.Space) break
    if (endsLine(unit)) comment.hasBreakBefore = true
    if (unit === Char.Lf) lineFeeds++
  }
  const neighbour = at === floor ? previous : undefined
  if (at === 0) comment.hasBreakBefore = true
  comment.followsCode = !comment.hasBreakBefore && (!neighbour || (neighbour.followsCode && !isMultiline(neighbour)))
  comment.codeBefore = neighbour?.codeBefore ?? at
  comment.leafBefore = afterLastLeaf(text, floor, at)
  if (previous && comment.leafBefore === floor) comment.leafBefore = previous.leafBefore
  const isApart =
    (lineFeeds > 1 || at === 0) && (comment.codeBefore === 0 || ';{}'.includes(text[comment.codeBefore - 1]))
  // Just past its start, or the cursor would begin near a comment at the very top of the file.
  comment.nearFrom = isApart ? comment.start + 1 : comment.leafBefore
  comment.text = text
  comment.previousEnd = floor
  if (previous) previous.nextStart = comment.start
}

function readAfter(comment: CommentDraft, next: CommentDraft | undefined, text: string): void {
  let at = comment.end
  for (; at < text.length; at++) {
    const unit = text.charCodeAt(at)
    if (charClassOf(unit) !== CharClass.Space) break
    if (endsLine(unit)) comment.hasBreakAfter = true
  }
  const neighbour = comment.nextStart === at ? next : undefined
  comment.endsLine = comment.hasBreakAfter || neighbour?.endsLine === true
  comment.codeAfter = neighbour?.codeAfter ?? at
  comment.nextCharacter = comment.codeAfter < text.length ? text[comment.codeAfter] : ''
  // Most comments stand apart, right above a statement or a member, and no token before those need be looked at.
  if (!matchEnd(NODE_START, text, comment.codeAfter)) comment.nearFrom = comment.leafBefore
  if (!isAboutNextNode(comment)) return
  const isOfOwnLine = isTrailing(comment) && ABOUT_OWN_LINE.test(comment.value) && text[comment.codeBefore - 1] !== '{'
  // A comment that is not printed may stand between.
  if (!isOfOwnLine && !matchEnd(NO_NODE, text, skipSpace(text, comment.codeAfter))) tie(comment)
}

/** At the end of a line, a tied comment is about the next line. */
function tie(comment: CommentDraft): void {
  comment.isTied = true
  if (comment.endsLine) comment.followsCode = false
}

/** With no text, only the distance shows that no removed code stood between a comment and the next node. */
function isRightBeforeNode(comment: CommentDraft, positions: Positions): boolean {
  const { end, codeAfter, marks, isLine } = comment
  // A call usually shares its annotation's line, so one on the next line may be the call after that.
  const mayStandAbove = marks !== Marks.Call || isLine || isMultiline(comment)
  return codeAfter - end <= MOST_BLANKS || (mayStandAbove && positions.linesBetween(end, codeAfter) === 1)
}

export function guessSurroundings(
  comments: CommentDraft[],
  boundaries: Boundaries,
  positions: Positions,
): SourceComment[] {
  const hasLines = positions.scale === Scale.Lines
  let previous: CommentDraft | undefined
  for (const comment of comments) {
    comment.nearFrom = comment.leafBefore = comment.codeBefore = boundaries.before(comment.start + 1)
    const neighbour = previous && previous.end > comment.codeBefore ? previous : undefined
    const before = neighbour?.end ?? comment.codeBefore
    // A comma stands between two nodes, so there is one character more.
    const slack = hasLines || neighbour || !comment.isLine ? 0 : 1
    comment.hasBreakBefore = before === Offset.Unknown || !positions.shareLine(before + slack, comment.start)
    if (!hasLines && isMultiline(comment)) Object.assign(comment, ON_OWN_LINE)
    if (neighbour?.hasBreakAfter) comment.hasBreakBefore = true
    comment.followsCode = !comment.hasBreakBefore && (neighbour?.followsCode ?? true)
    previous = comment
  }
  let next: CommentDraft | undefined
  for (const comment of comments.toReversed()) {
    comment.codeAfter = boundaries.from(comment.end)
    const neighbour = next && next.start < comment.codeAfter ? next : undefined
    if (neighbour ? neighbour.hasBreakBefore : !positions.shareLine(comment.end, comment.codeAfter)) {
      comment.hasBreakAfter ||= hasLines || comment.hasBreakBefore
    }
    comment.endsLine = comment.hasBreakAfter || neighbour?.endsLine === true
    if (isAboutNextNode(comment) && isRightBeforeNode(comment, positions)) tie(comment)
    next = comment
  }
  return comments
}
