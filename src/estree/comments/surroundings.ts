// Reads the source text around comments.

import type { Note } from './comment.js'

/** The words that the printer writes between one node and the next. */
const KEYWORDS = new Set(
  `abstract accessor as assert asserts async await break case catch class const continue debugger declare default defer
  delete do else enum export extends finally for from function get if implements import in infer instanceof interface is
  keyof let module namespace new of out override private protected public readonly require return satisfies set source
  static switch throw try type typeof unique using var void while with yield`.split(/\s+/),
)

/** After a `;` or a brace, any other word starts a node. */
const NODE_START =
  /(?!(as|assert|catch|else|extends|finally|from|implements|in|instanceof|is|of|readonly|satisfies|while|with)\b)[a-zA-Z_$]/y

function endsLine(unit: number): boolean {
  return unit === 10 || unit === 13 || unit === 0x2028 || unit === 0x2029
}

function isSpace(unit: number): boolean {
  return unit <= 32 || (unit >= 160 && /\s/.test(String.fromCharCode(unit)))
}

function isLowerCase(unit: number): boolean {
  return unit >= 97 && unit <= 122
}

/** Any other character of a name, a number or the end of a string. */
function isInLeaf(unit: number): boolean {
  if (unit > 127) return !isSpace(unit)
  return (unit >= 48 && unit <= 57) || (unit >= 65 && unit <= 90) || unit === 95 || unit === 34 || unit === 39
}

/** Goes back from `end`, at most to `floor`, over all that is no name or literal. */
export function afterLastLeaf(text: string, floor: number, end: number): number {
  let at = end
  while (at > floor) {
    // The array may have been filtered, so this can be a comment that is not in it.
    if (text.charCodeAt(at - 1) === 47 && text.charCodeAt(at - 2) === 42) {
      const opening = text.slice(floor, at - 2).lastIndexOf('/*')
      at = opening < 0 ? at - 1 : floor + opening
      continue
    }
    let start = at
    while (start > floor && isLowerCase(text.charCodeAt(start - 1))) start--
    if (start > floor && isInLeaf(text.charCodeAt(start - 1))) break
    if (start < at && !KEYWORDS.has(text.slice(start, at))) break
    at = start < at ? start : at - 1
  }
  return at
}

/** Finds how each comment stands in its line. They are in the order of the text. */
export function readSurroundings(notes: readonly Note[], text: string): void {
  let previous: Note | undefined
  for (const note of notes) {
    const floor = previous?.end ?? 0
    let at = note.start
    let lineFeeds = 0
    for (; at > floor; at--) {
      const unit = text.charCodeAt(at - 1)
      if (!isSpace(unit)) break
      if (endsLine(unit)) note.hasBreakBefore = true
      if (unit === 10) lineFeeds++
    }
    note.isApart = lineFeeds > 1 || at === 0
    const neighbour = at === floor ? previous : undefined
    if (at === 0) note.hasBreakBefore = true
    note.followsCode = !note.hasBreakBefore && (!neighbour || (neighbour.followsCode && !neighbour.hasLines))
    note.codeBefore = neighbour?.codeBefore ?? at
    note.clearFrom = afterLastLeaf(text, floor, at)
    if (previous && note.clearFrom === floor) note.clearFrom = previous.clearFrom
    note.text = text
    note.floor = floor
    if (previous) previous.ceiling = note.start
    previous = note
  }
  for (let index = notes.length - 1; index >= 0; index--) {
    const note = notes[index]
    let at = note.end
    for (; at < text.length && isSpace(text.charCodeAt(at)); at++) {
      if (endsLine(text.charCodeAt(at))) note.hasBreakAfter = true
    }
    const neighbour = index + 1 < notes.length && notes[index + 1].start === at ? notes[index + 1] : undefined
    note.endsLine = note.hasBreakAfter || neighbour?.endsLine === true
    note.codeAfter = neighbour?.codeAfter ?? at
    note.nextCharacter = text.charAt(note.codeAfter)
    // Many comments stand apart, above a statement or a member, and no token before that need be looked at.
    NODE_START.lastIndex = note.codeAfter
    const isAboveNode = note.isApart && ';{}'.includes(text.charAt(note.codeBefore - 1)) && NODE_START.test(text)
    note.nearFrom = isAboveNode ? note.start : note.clearFrom
  }
}

/** Whether a comment starts there. It does not if the text is another than the one that was parsed. */
export function hasCommentAt(text: string, start: number): boolean {
  return /^(\/[/*]|<!|--|#!)$/.test(text.slice(start, start + 2))
}

/** The indentation of the line on which a comment starts, unless that is a long way back. */
export function marginBefore(text: string, start: number): string {
  let lineStart = start
  for (; lineStart > 0 && !endsLine(text.charCodeAt(lineStart - 1)); lineStart--) if (start - lineStart > 500) return ''
  let end = lineStart
  while (end < start && isSpace(text.charCodeAt(end))) end++
  return text.slice(lineStart, end)
}
