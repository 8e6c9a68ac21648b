// The comments that nodes carry themselves.

import { fail } from '../../source/errors.js'
import type { Origins } from '../../writer/origins.js'
import type { TreeNode } from '../tree.js'
import type { Comment } from '../types.js'
import { hasCommentAt, readSurroundings } from './gaps.js'
import { expectComment, Note } from './note.js'
import { NOWHERE, Positions } from './positions.js'
import type { Queues } from './queues.js'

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

export class Attached {
  readonly #origins: Origins
  readonly #queues: Queues
  readonly #due: Note[]
  /** One comment may be on two nodes, as the same object or as a copy. */
  readonly #seen = new Set<Comment | string>()
  /** For each block, the index of the item that its next line holds. */
  readonly #linesOf = new Map<TreeNode, number>()

  constructor(origins: Origins, queues: Queues, due: Note[]) {
    this.#origins = origins
    this.#queues = queues
    this.#due = due
  }

  /** `startsLine` says that the node is a statement or the like, which has a line of its own. */
  take(node: Commented, field: Field, startsLine = false): void {
    const comments = node[field]
    if (comments == null) return
    if (!Array.isArray(comments)) fail(field, 'an array', comments)
    for (const comment of comments) {
      this.#add(this.#noteOf(expectComment(comment, field), node, field, startsLine))
    }
  }

  /**
   * A line of `owner` ends. Babel gives a comment after a `{` or a comma to the next node, though it ends this line.
   * Returns whether there is one.
   */
  takeFromNextLine(owner: TreeNode): boolean {
    const { properties, members, cases, consequent, body } = owner as Partial<Record<string, Commented[]>> & TreeNode
    const items = properties ?? members ?? cases ?? consequent ?? body
    const index = this.#linesOf.get(owner) ?? (owner.type === 'Program' ? 1 : 0)
    this.#linesOf.set(owner, index + 1)
    const next = items?.[index]
    if (!Array.isArray(next?.leadingComments)) return false
    const line = (index > 0 ? items?.[index - 1].loc?.end : owner.loc?.start)?.line
    const { length } = this.#due
    for (const comment of next.leadingComments as Comment[]) {
      if (!comment?.loc || comment.loc.start.line !== line || !(line < (next.loc?.start?.line ?? 0))) break
      const note = this.#noteOf(expectComment(comment, 'leadingComments'), next, 'trailingComments', false)
      if (note) note.followsCode = note.endsLine = true
      this.#add(note)
    }
    return this.#due.length > length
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
    if (listed?.start === at && listed.value === comment.value) {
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
