// The comments that nodes carry themselves.

import { fail } from '../../source/errors.js'
import type { Origins } from '../../writer/origins.js'
import { skipSpace, skipTo } from '../scan/tokens.js'
import type { TreeNode } from '../tree/kinds.js'
import { NOWHERE, Positions } from '../tree/positions.js'
import type { Comment } from '../types.js'
import { type Annotations, isWrapper } from './annotations.js'
import { addChildren, holds } from './boundaries.js'
import { expectComment, Marks, marksOf, Note } from './comment.js'
import { headerLength } from './header.js'
import type { Queues } from './parser-comments.js'
import { hasCommentAt, readSurroundings } from './surroundings.js'

type Field = 'leadingComments' | 'innerComments' | 'trailingComments'

export type Commented = TreeNode & { [field in Field]?: readonly Comment[] | null }

/** Of two names that are the same, as in `{a}`, the printer writes one. This is the other, if it has comments. */
export function twinOf(node: TreeNode): Commented | undefined {
  const { type, key, local, exported } = node as TreeNode & Partial<Record<string, Commented>>
  const isShorthand = type === 'Property' && (node as { shorthand?: boolean }).shorthand
  const twin = isShorthand
    ? key
    : type === 'ImportSpecifier'
      ? local
      : type === 'ExportSpecifier'
        ? exported
        : undefined
  return twin?.leadingComments || twin?.trailingComments ? twin : undefined
}

/** The children that have a line each. */
function itemsOf(owner: TreeNode): readonly (Commented | undefined)[] {
  const { properties, members, cases, consequent, body } = owner as Partial<Record<string, unknown>> & TreeNode
  const items = properties ?? members ?? cases ?? consequent ?? body
  return Array.isArray(items) ? items : []
}

export class Attached {
  readonly #origins: Origins
  readonly #queues: Queues
  readonly #due: Note[]
  readonly #annotations: Annotations
  readonly #isWanted: boolean
  /** One comment may be on two nodes, as the same object or as a copy. */
  readonly #seen = new Set<Comment | string>()
  /** For each block, the index of the item that its next line holds. */
  readonly #linesOf = new Map<TreeNode, number>()
  /** For a comment that two items of a block share, the one that it is about. */
  readonly #owners = new Map<Comment, TreeNode>()
  readonly #sharedOut = new Set<TreeNode>()

  constructor(origins: Origins, queues: Queues, due: Note[], annotations: Annotations, isWanted: boolean) {
    this.#annotations = annotations
    this.#isWanted = isWanted
    this.#origins = origins
    this.#queues = queues
    this.#due = due
  }

  /** `startsLine` says that the node is a statement or the like, which has a line of its own. */
  take(node: Commented, field: Field, startsLine = false): void {
    const comments = node[field]
    if (comments == null || !this.#isWanted) return
    if (!Array.isArray(comments)) fail(field, 'an array', comments)
    for (const comment of comments) {
      const isAnnotation = marksOf(expectComment(comment, field)) !== Marks.Nothing
      if (isAnnotation && field === 'leadingComments') this.#takeAnnotation(comment, node, startsLine)
      else if (isAnnotation ? !this.#precedesNode(comment, node) : (this.#owners.get(comment) ?? node) === node)
        this.#add(this.#noteOf(comment, node, field, startsLine))
    }
  }

  /** Babel gives a comment between two items to both. It is about the second, unless it starts where the first ends. */
  shareOut(block: TreeNode): void {
    if (!this.#isWanted || this.#sharedOut.has(block)) return
    this.#sharedOut.add(block)
    const items = itemsOf(block)
    const before = new Map<Comment, TreeNode>()
    for (const item of items) {
      if (Array.isArray(item?.trailingComments)) for (const comment of item.trailingComments) before.set(comment, item)
    }
    for (const item of items) {
      if (!Array.isArray(item?.leadingComments)) continue
      for (const comment of item.leadingComments) {
        const first = comment?.loc && before.get(comment)
        if (first) this.#owners.set(comment, first.loc?.end?.line === comment.loc.start.line ? first : item)
      }
    }
  }

  /** The header is on the statement that was first, wherever that stands now. */
  takeHeader(program: TreeNode): void {
    if (!this.#isWanted) return
    const source = this.#origins.sourceIn(program.loc)
    const positions = new Positions(source, source?.text === undefined && program.loc != null)
    let first: Commented | undefined
    const nodes = new Set<TreeNode>()
    addChildren(program, nodes)
    for (const node of nodes) {
      const start = this.#origins.sourceIn(node.loc) === source ? positions.startOf(node) : NOWHERE
      if (start !== NOWHERE && (!first || start < positions.startOf(first))) first = node
      // A transform may have wrapped the statements of a parsed file, as in a function.
      else if (start === NOWHERE && positions.startOf(program) !== NOWHERE) addChildren(node, nodes)
    }
    if (!first || !Array.isArray(first.leadingComments)) return
    const start = positions.startOf(first)
    const comments = first.leadingComments.filter((each) => each && positions.startOf(each) !== NOWHERE)
    const notes = comments.map(
      (each) => new Note(expectComment(each, 'leadingComments'), positions.startOf(each), positions.endOf(each)),
    )
    const count = headerLength(notes, positions, () => start)
    for (const { comment, isAnnotation } of notes.slice(0, count)) {
      if (!isAnnotation) this.#add(this.#noteOf(comment, first, 'leadingComments', true))
    }
  }

  /**
   * A line of `owner` ends. Babel gives a comment after a `{` or a comma to the next node, though it ends this line.
   * Returns whether there is one.
   */
  takeFromNextLine(owner: TreeNode): boolean {
    const items = itemsOf(owner)
    const index = this.#linesOf.get(owner) ?? (owner.type === 'Program' ? 1 : 0)
    this.#linesOf.set(owner, index + 1)
    const next = items[index]
    if (!Array.isArray(next?.leadingComments)) return false
    const line = (index > 0 ? items[index - 1]?.loc?.end : owner.loc?.start)?.line
    const { length } = this.#due
    for (const comment of next.leadingComments as Comment[]) {
      if (
        !comment?.loc ||
        marksOf(expectComment(comment, 'leadingComments')) !== Marks.Nothing ||
        comment.loc.start.line !== line ||
        !(line < (next.loc?.start?.line ?? 0))
      )
        break
      const note = this.#noteOf(comment, next, 'trailingComments', false)
      if (note) note.followsCode = note.endsLine = true
      this.#add(note)
    }
    return this.#due.length > length
  }

  /** One that a transform put on a node marks that node. One that the parser put there marks what it did in the source. */
  #takeAnnotation(comment: Comment, node: TreeNode, startsLine: boolean): void {
    const source = this.#origins.sourceIn(comment.loc || node.loc)
    const positions = new Positions(source, false)
    const { text } = positions
    const end = positions.endOf(comment)
    const isNext = (each: TreeNode): boolean => {
      const start = positions.firstOf(each)
      return start >= end && (text === undefined ? start - end <= 1 : skipTo(text, end, start, NOWHERE) >= start)
    }
    if (end !== NOWHERE && (isNext(node) || (positions.startOf(node) === NOWHERE && holds(node, isNext)))) {
      const note = this.#noteOf(comment, node, 'leadingComments', startsLine)
      if (!note || note.isTaken) return
      if (note.text === undefined) note.codeAfter = positions.startOf(node)
      this.#annotations.add(note, source, positions)
      this.#add(note)
    } else if (positions.startOf(node) === NOWHERE || !isWrapper(node, positions)) {
      const note = new Note(comment, NOWHERE, NOWHERE)
      layOut(note, comment, node, 'leadingComments', startsLine)
      this.#add(note)
    }
  }

  /** Babel also gives a comment between two nodes to the first of them. */
  #precedesNode(comment: Comment, node: TreeNode): boolean {
    const positions = new Positions(this.#origins.sourceIn(comment.loc || node.loc), false)
    const { text } = positions
    const end = positions.endOf(comment)
    return end !== NOWHERE && text !== undefined && /[\w$(]/.test(text.charAt(skipSpace(text, end)))
  }

  #add(note: Note | undefined): void {
    if (!note || note.isTaken) return
    note.isTaken = true
    this.#due.push(note)
  }

  #noteOf(comment: Comment, node: TreeNode, field: Field, startsLine: boolean): Note | undefined {
    const source = this.#origins.sourceIn(comment.loc || node.loc)
    const queue = this.#queues.get(source)
    const at = queue?.positions.startOf(comment) ?? NOWHERE
    const listed = queue?.firstFrom(at)
    // The array knows its place better, unless a transform has given it to a new node.
    if (listed?.start === at && listed.comment.value === comment.value) {
      return queue?.positions.startOf(node) === NOWHERE ? listed : undefined
    }

    const positions = new Positions(source, false)
    const start = positions.startOf(comment)
    const place = start === NOWHERE ? new Positions(undefined, true).startOf(comment) : start
    const key = place === NOWHERE ? comment : `${source?.name}:${place}:${comment.value}`
    if (this.#seen.has(key)) return undefined
    this.#seen.add(key)

    const note = new Note(comment, start, positions.endOf(comment))
    const { text } = positions
    if (text !== undefined && start !== NOWHERE && hasCommentAt(text, start)) readSurroundings([note], text)
    else layOut(note, comment, node, field, startsLine)
    return note
  }
}

/** By the lines of the comment and its node, or if they have none as one would write it. */
function layOut(note: Note, { loc }: Comment, node: TreeNode, field: Field, startsLine: boolean): void {
  const { start, end } = node.loc ?? {}
  const isLocated = loc != null && start != null && end != null
  if (field === 'leadingComments') {
    const isAbove = isLocated ? loc.end.line < start.line : startsLine && !note.isAnnotation
    if (isAbove && startsLine) note.standAlone()
    else note.hasBreakAfter = note.endsLine = note.isLine || isAbove
  } else if (field === 'trailingComments') {
    if (node.type === 'Program' || (isLocated && loc.start.line > end.line)) note.standAlone()
    else note.followsCode = true
  } else if (isLocated ? loc.start.line > start.line : note.isLine || note.hasLines) note.standAlone()
  else note.followsCode = true
}
