// The parser's comments of one source, which fall due as the printing passes their places.
//
// While the tree is as it was parsed, they are taken in order. Once the printing jumps over code, that code was removed
// or will be printed later. Only then is the tree walked to find out which, and each comment waits for its own node.

import { skipTo } from '../tokens.js'
import type { TreeNode } from '../tree.js'
import { Boundaries, firstIndex, guessSurroundings } from './boundaries.js'
import { afterLastLeaf, readSurroundings } from './gaps.js'
import type { Note } from './note.js'
import { NOWHERE, type Positions } from './positions.js'

export class Queue {
  readonly positions: Positions
  /** A node that starts or ends from `quietFrom` to before `quietUntil` need not be reported. */
  quietFrom = NOWHERE
  quietUntil = Infinity
  readonly #notes: readonly Note[]
  readonly #due: Note[]
  readonly #findBoundaries: () => Boundaries
  #boundaries: Boundaries | undefined
  #next = 0
  /** How far the printing has got. It is kept up only near a comment. */
  #cursor = 0

  constructor(notes: Note[], due: Note[], positions: Positions, root: TreeNode, owns: (node: TreeNode) => boolean) {
    this.positions = positions
    this.#notes = notes
    this.#due = due
    this.#findBoundaries = () => new Boundaries(root, positions, owns)
    if (positions.text !== undefined) readSurroundings(notes, positions.text)
    else {
      this.#boundaries = this.#findBoundaries()
      guessSurroundings(notes, this.#boundaries, positions)
    }
    this.#moveTo(0)
  }

  /** No name or literal stands before the next comment, so any token may be the one that follows it. */
  get isNear(): boolean {
    return this.#cursor >= this.quietUntil
  }

  get cursor(): number {
    return this.#cursor
  }

  get nextStart(): number {
    return this.#notes[this.#next]?.start ?? Infinity
  }

  firstFrom(position: number): Note | undefined {
    return this.#notes[this.#indexFrom(position)]
  }

  /** A node starts or ends here. */
  reach(position: number): void {
    const isPast = this.#next < this.#notes.length && this.#notes[this.#next].start < position
    if (isPast && !this.#boundaries && this.#jumpsOverCode(position)) this.#boundaries = this.#findBoundaries()
    if (this.#boundaries && (isPast || position < this.quietFrom)) this.#jumpTo(position, this.#boundaries)
    else this.takeUpTo(position)
  }

  /** A node ends here. If the next one is from elsewhere, a comment on this one must not wait for it. */
  leave(position: number): void {
    this.reach(position)
    if (!this.#boundaries) return
    // With no text, only the distance shows that no token stands between.
    this.#takeWhile(
      (note) => note.codeBefore === position && (!!note.text || note.start - position < 3) && clingsBack(note),
    )
  }

  takeUpTo(position: number): void {
    const notes = this.#notes
    while (this.#next < notes.length && notes[this.#next].start < position) this.#take(notes[this.#next++])
    this.#moveTo(position)
  }

  /** Moves past `token`, if that is next in the text before `limit`. Returns whether it is. */
  passToken(token: string, limit: number): boolean {
    const text = this.positions.text as string
    const at = skipTo(text, this.#cursor, limit, token.charCodeAt(0))
    if (at >= limit || !text.startsWith(token, at)) return false
    this.takeUpTo(at + token.length)
    return true
  }

  /** Takes those comments before the next node that pass the test. */
  takeNear(test: (note: Note) => boolean): void {
    this.#takeWhile((note) => note.clearFrom <= this.#cursor && test(note))
  }

  /** The output's line ends, and so takes the comments that ended the line of the same code. */
  endLine(): void {
    const { text } = this.positions
    this.takeNear((note) => {
      if (!note.followsCode) return false
      if (text === undefined) return note.endsLine
      const isLast = note.endsLine || note.nextCharacter === '}' || note.nextCharacter === ''
      return isLast && skipTo(text, this.#cursor, note.start, '('.charCodeAt(0)) >= note.start
    })
  }

  /** Whether a comment follows what was printed last, on the same line. */
  get hasTrailing(): boolean {
    const note = this.#notes[this.#next]
    if (!note?.isTrailing || note.isTaken || note.text === undefined || note.codeBefore < this.#cursor) return false
    return this.isNear && skipTo(note.text, this.#cursor, note.start, '('.charCodeAt(0)) >= note.start
  }

  takeRest(): void {
    for (const note of this.#notes) this.#take(note)
  }

  #jumpsOverCode(position: number): boolean {
    const notes = this.#notes
    let last = this.#next
    while (last + 1 < notes.length && notes[last + 1].start < position) last++
    const { clearFrom, end } = notes[last]
    return clearFrom > this.#cursor || afterLastLeaf(this.positions.text as string, end, position) > end
  }

  /** Takes the comments of the node that was left and of the one at `position`, and those of removed code before it. */
  #jumpTo(position: number, boundaries: Boundaries): void {
    const cursor = this.#cursor
    this.takeNear((note) => clingsBack(note) && boundaries.before(note.start + 1) <= cursor)
    const previous = boundaries.before(position)
    const isInOrder = previous <= cursor && cursor <= position
    this.#next = this.#indexFrom(position)
    for (let index = this.#indexFrom(previous); index < this.#next; index++) {
      const note = this.#notes[index]
      const isAfterPrevious = note.clearFrom <= previous
      if (note.isTaken || (isAfterPrevious && !isInOrder && previous !== NOWHERE && clingsBack(note))) continue
      if (!isAfterPrevious) note.followsCode = false
      // It would mark another call.
      if (note.isAnnotation && this.#hasLostItsCode(note, position)) note.isTaken = true
      this.#take(note)
    }
    this.quietFrom = position
    this.#moveTo(position)
  }

  #hasLostItsCode({ end }: Note, position: number): boolean {
    const { text } = this.positions
    const code = text === undefined ? position : skipTo(text, end, position, NOWHERE)
    return code < position && afterLastLeaf(text as string, code, position) > code
  }

  #takeWhile(test: (note: Note) => boolean): void {
    const notes = this.#notes
    while (this.#next < notes.length && test(notes[this.#next])) {
      this.#take(notes[this.#next++])
      if (this.#boundaries) this.quietFrom = this.#cursor
    }
    this.#moveTo(this.#cursor)
  }

  #take(note: Note): void {
    if (!note.isTaken) this.#due.push(note)
    note.isTaken = true
  }

  #moveTo(position: number): void {
    this.#cursor = position
    this.quietUntil = this.#next < this.#notes.length ? this.#notes[this.#next].clearFrom : Infinity
  }

  #indexFrom(position: number): number {
    return firstIndex(this.#notes.length, (index) => this.#notes[index].start >= position)
  }
}

/** Whether a comment is about the code before it. */
function clingsBack(note: Note): boolean {
  return note.followsCode && (note.endsLine || /[,;)\]}]/.test(note.nextCharacter))
}
