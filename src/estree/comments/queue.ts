// The parser's comments of one source, which fall due as the printing passes their places.
//
// While the tree is as it was parsed, they are taken in order. Once the printing jumps over code, that code was removed
// or will be printed later. Only then is the tree walked to find out which, and each comment waits for its own node.

import { firstIndex } from '../../source/search.js'
import { skipTo } from '../scan/tokens.js'
import { endOfStatement, outsideBrackets } from '../scan/unparsed.js'
import type { TreeNode } from '../tree/kinds.js'
import { NOWHERE, type Positions } from '../tree/positions.js'
import { Boundaries, guessSurroundings } from './boundaries.js'
import { Marks, type Note } from './comment.js'
import { headerLength } from './header.js'
import { afterLastLeaf, readSurroundings } from './surroundings.js'

export class Queue {
  readonly positions: Positions
  /** A node that starts or ends from `quietFrom` to before `quietUntil` need not be reported. */
  quietFrom = 0
  quietUntil = Infinity
  /** How far the printing has got. Far from a comment, it is kept up only by `catchUp`. */
  cursor = 0
  /** The next token may be the one that follows a comment. */
  isNear = false
  readonly #notes: readonly Note[]
  readonly #due: Note[]
  readonly #findBoundaries: () => Boundaries
  #knownBoundaries: Boundaries | undefined
  /** The tree may not be as it was parsed, so each comment waits for its own node. */
  #isChanged = false
  /** A new node was printed, so removed code may stand between the cursor and the next token. */
  #isAstray = false
  #next = 0

  constructor(notes: Note[], due: Note[], positions: Positions, root: TreeNode, owns: (node: TreeNode) => boolean) {
    this.positions = positions
    this.#notes = notes
    this.#due = due
    this.#findBoundaries = () => new Boundaries(root, positions, owns)
    if (positions.text !== undefined) readSurroundings(notes, positions.text)
    else {
      this.#isChanged = true
      guessSurroundings(notes, this.#boundaries, positions)
    }
    this.#moveTo(0)
  }

  get nextStart(): number {
    return this.#notes[this.#next]?.start ?? Infinity
  }

  firstFrom(position: number): Note | undefined {
    return this.#notes[this.#indexFrom(position)]
  }

  catchUp(position: number): void {
    if (position > this.cursor) this.cursor = position
  }

  takeHeader(): void {
    const count = headerLength(this.#notes, this.positions, () => this.#boundaries.from(0))
    if (count > this.#next) this.takeUpTo(this.#notes[count - 1].end)
  }

  /** Those that stand on their own lines right before `start`, if the printing, last seen at `passed`, skips no code. */
  takeAbove(passed: number, start: number): Note[] | undefined {
    const notes = this.#notes
    const first = this.#next
    if (this.#isChanged || first === notes.length || notes[first].clearFrom > Math.max(passed, this.cursor)) return
    let next = first
    for (; next < notes.length && notes[next].start < start; next++) {
      const { codeAfter, hasBreakBefore, hasBreakAfter, marks, isTaken } = notes[next]
      if (codeAfter !== start || !hasBreakBefore || !hasBreakAfter || marks !== Marks.Nothing || isTaken) return
    }
    if (next === first) return
    for (let index = first; index < next; index++) notes[index].isTaken = true
    this.#next = next
    this.#moveTo(start)
    return notes.slice(first, next)
  }

  /** A node starts here. If it has come from afar, it may stand in the place of removed code. */
  enter(node: TreeNode, start: number, parent: TreeNode | undefined): void {
    // A parser may put decorators before their node.
    const isBehind = start < this.cursor && this.positions.endOf(node) <= this.cursor && node.type !== 'Decorator'
    const isFromAfar = isBehind || (start > this.nextStart && this.#isChangedAt(start))
    if (isFromAfar && parent) this.takeOrphans(parent.type === 'Program' ? Infinity : this.positions.endOf(parent))
    this.reach(start)
  }

  /** A node starts or ends here. */
  reach(position: number): void {
    this.#isAstray = false
    const isJump =
      position > this.nextStart ? this.#isChangedAt(position) : this.#isChanged && position < this.quietFrom
    if (isJump) this.#jumpTo(position)
    else this.takeUpTo(position)
  }

  /** A new node starts, right after `bracket` if that is not empty. Far from a comment, the cursor is before that. */
  enterStranger(bracket: string): void {
    const { text } = this.positions
    if (text === undefined) return
    if (bracket && !this.isNear) {
      const at = outsideBrackets(text, this.cursor, this.nextStart, (i) => text[i] === bracket)
      if (at < this.nextStart && afterLastLeaf(text, this.cursor, at) === this.cursor) this.cursor = at + 1
    }
    this.#isChanged = this.#isAstray = this.isNear = true
  }

  /** It began at `from`, in a parent that ends at `limit`. */
  leaveStranger(from: number, limit: number, isStatement: boolean): void {
    const { text } = this.positions
    if (text === undefined) return
    // It may have held a node from elsewhere.
    if (this.cursor < from || (this.cursor > limit && limit !== NOWHERE)) {
      this.#next = this.#indexFrom(from)
      this.quietFrom = this.cursor = from
    }
    this.#isAstray = true
    const code = isStatement && this.cursor === from ? skipTo(text, from, text.length, NOWHERE) : Infinity
    const removedUntil = Math.min(this.#boundaries.from(code), text.length)
    if (code < removedUntil && !leadsTo(text, code, removedUntil))
      this.#passRemoved(endOfStatement(text, code, removedUntil))
    else this.#moveTo(this.cursor)
  }

  /** Takes the comments at the cursor, before `limit`, if the code after them is gone or the new node `wraps` it. */
  takeOrphans(limit: number, wraps?: (start: number) => boolean): void {
    const { text } = this.positions
    const note = this.#notes[this.#next]
    if (!note || note.start >= limit || note.start < this.cursor || note.clearFrom > this.cursor) return
    if (
      text &&
      (/^[,;)\]}]?$/.test(note.nextCharacter) || skipTo(text, this.cursor, note.start, NOWHERE) < note.start)
    ) {
      return
    }
    const start = this.#boundaries.from(note.end)
    const isGone = text !== undefined && !leadsTo(text, note.codeAfter, start)
    if (!isGone && !wraps?.(start)) return
    this.#takeWhile((each) => {
      if (each.codeAfter !== note.codeAfter) return false
      // An annotation is gone with its code, or stays with it.
      each.isTaken ||= each.isBareAnnotation && isGone
      return isGone || !each.isAnnotation
    })
  }

  /** A node ends here. If the next one is from elsewhere, a comment on this one must not wait for it. */
  leave(position: number): void {
    this.reach(position)
    if (!this.#isChanged) return
    this.#takeWhile((note) => {
      const { text, codeBefore } = note
      // With no text, only the distance shows that no token stands between.
      if (codeBefore === position) return (text !== undefined || note.start - position < 3) && clingsBack(note)
      return note.isTrailing && codeBefore === position + 1 && text?.[position] === ','
    })
  }

  takeUpTo(position: number): void {
    const notes = this.#notes
    while (this.#next < notes.length && notes[this.#next].start < position) this.#take(notes[this.#next++])
    this.#moveTo(position)
  }

  /** Moves past `token`, if that is next in the text before `limit`. Returns whether it is. */
  passToken(token: string, limit: number): boolean {
    const text = this.positions.text as string
    let at = skipTo(text, this.cursor, limit, token.charCodeAt(0))
    if (at >= limit) return false
    if (!text.startsWith(token, at)) {
      const removedUntil = this.#isAstray ? Math.min(this.#boundaries.from(at + 1), limit) : at
      at = removedUntil > at ? outsideBrackets(text, this.cursor, removedUntil, (i) => text.startsWith(token, i)) : at
      if (at >= removedUntil) return false
      this.#passRemoved(at)
    }
    this.takeUpTo(at + token.length)
    return true
  }

  /** Takes those comments before the next node that pass the test. */
  takeNear(test: (note: Note) => boolean): void {
    this.#takeWhile((note) => note.clearFrom <= this.cursor && test(note))
  }

  /** The output's line ends, and so takes the comments that ended the line of the same code. */
  endLine(): void {
    const { text } = this.positions
    this.takeNear((note) => {
      if (!note.followsCode) return false
      if (text === undefined) return note.endsLine
      const isLast = note.endsLine || note.nextCharacter === '}' || note.nextCharacter === ''
      return isLast && skipTo(text, this.cursor, note.start, '('.charCodeAt(0)) >= note.start
    })
  }

  /** Whether a comment follows what was printed last, on the same line. */
  get hasTrailing(): boolean {
    const note = this.#notes[this.#next]
    if (!note?.isTrailing || note.isTaken || note.text === undefined || note.codeBefore < this.cursor) return false
    return this.isNear && skipTo(note.text, this.cursor, note.start, '('.charCodeAt(0)) >= note.start
  }

  takeRest(): void {
    for (const note of this.#notes) if (!note.isTaken) this.#takeUnlessStray(note, Infinity)
  }

  get #boundaries(): Boundaries {
    this.#knownBoundaries ??= this.#findBoundaries()
    return this.#knownBoundaries
  }

  /** For a position past the next comment. The first that jumps over code shows that the tree was changed. */
  #isChangedAt(position: number): boolean {
    if (this.#isChanged) return true
    const notes = this.#notes
    let last = this.#next
    while (last + 1 < notes.length && notes[last + 1].start < position) last++
    const { clearFrom, end, codeAfter } = notes[last]
    const text = this.positions.text as string
    this.#isChanged = clearFrom > this.cursor || (position !== codeAfter && afterLastLeaf(text, end, position) > end)
    return this.#isChanged
  }

  /** The comments of removed code stay where it was, but end no line of the code that is there now. */
  #passRemoved(end: number): void {
    const notes = this.#notes
    for (; this.#next < notes.length && notes[this.#next].codeAfter < end; this.#next++) {
      const note = notes[this.#next]
      note.followsCode = false
      note.isTaken ||= note.isBareAnnotation
      this.#take(note)
    }
    this.#moveTo(end)
  }

  /** Takes the comments of the node that was left and of the one at `position`, and those of removed code before it. */
  #jumpTo(position: number): void {
    const boundaries = this.#boundaries
    const cursor = this.cursor
    this.takeNear((note) => clingsBack(note) && boundaries.before(note.start + 1) <= cursor)
    const previous = boundaries.before(position)
    const isInOrder = previous <= cursor && cursor <= position
    this.#next = this.#indexFrom(position)
    for (let index = this.#indexFrom(previous); index < this.#next; index++) {
      const note = this.#notes[index]
      const isAfterPrevious = note.clearFrom <= previous
      if (note.isTaken || (isAfterPrevious && !isInOrder && previous !== NOWHERE && clingsBack(note))) continue
      if (!isAfterPrevious) note.followsCode = false
      this.#takeUnlessStray(note, position)
    }
    this.quietFrom = position
    this.#moveTo(position)
  }

  /** An annotation whose code lies before `position` is left for its own node to claim. */
  #takeUnlessStray(note: Note, position: number): void {
    const { text } = this.positions
    if (note.isBareAnnotation && text !== undefined) {
      const end = Math.min(position, text.length)
      const code = skipTo(text, note.end, end, NOWHERE)
      if (code < end && afterLastLeaf(text, code, end) > code) note.isTaken = true
    }
    this.#take(note)
  }

  #takeWhile(test: (note: Note) => boolean): void {
    const notes = this.#notes
    while (this.#next < notes.length && test(notes[this.#next])) {
      this.#take(notes[this.#next++])
      if (this.#isChanged) this.quietFrom = this.cursor
    }
    this.#moveTo(this.cursor)
  }

  #take(note: Note): void {
    if (!note.isTaken) this.#due.push(note)
    note.isTaken = true
  }

  #moveTo(position: number): void {
    this.cursor = position
    this.quietUntil = this.#next < this.#notes.length ? this.#notes[this.#next].nearFrom : Infinity
    this.isNear = position >= this.quietUntil || (this.#isAstray && this.quietUntil < Infinity)
  }

  #indexFrom(position: number): number {
    return firstIndex(this.#notes.length, (index) => this.#notes[index].start >= position)
  }
}

/** Whether a comment is about the code before it. */
function clingsBack(note: Note): boolean {
  return note.followsCode && (note.endsLine || /[,;)\]}]/.test(note.nextCharacter))
}

/** Whether only parentheses, or the words of an export that was taken off, stand between two places. */
function leadsTo(text: string, from: number, to: number): boolean {
  const at = skipTo(text, from, text.length, NOWHERE)
  return to <= at || (to - at < 32 && /^export\s+(default\s+)?$/.test(text.slice(at, to)))
}
