// The comments that nodes carry themselves: Babel's, those that a transform adds, and Rollup's annotations.

import { About, aboutOf, Marks, marksOf, namesMap } from '../../javascript/comment-kinds.js'
import { hasNoCode, skipSpace } from '../../javascript/trivia.js'
import { nodesBelow } from '../../source/children.js'
import { fail } from '../../source/errors.js'
import type { Source } from '../../source/source.js'
import type { TreeNode } from '../tree/kinds.js'
import { isBuilt, Offset } from '../tree/place.js'
import { byLine, Positions, Scale } from '../tree/positions.js'
import { holds } from '../tree/walk.js'
import type { Comment } from '../types.js'
import { isWrapper } from './annotated-code.js'
import {
  draftOf,
  expectComment,
  isAboutNextNode,
  isAnnotation,
  isBareAnnotation,
  isLineComment,
  isMultiline,
  ON_OWN_LINE,
  type SourceComment,
} from './comment.js'
import { headerLength } from './header.js'
import { positionsInText, type Queues } from './parser-comments.js'
import type { PendingComments } from './pending.js'
import type { Scope } from './scope.js'
import { readSurroundings } from './surroundings.js'
import type { ToolComments } from './tool-comments.js'

/** The option `comments`. Undefined stands for those that tools act on. */
export type Wanted = readonly Comment[] | boolean | undefined

type Field = 'leadingComments' | 'innerComments' | 'trailingComments'

/** Rollup gives no comments, only a list like this on each marked node. The field's name depends on its version. */
type RollupNode = TreeNode & { [field in 'annotations' | '_rollupAnnotations']?: readonly { type: string }[] }

const ROLLUP_ANNOTATIONS: Record<string, string | undefined> = {
  pure: '#__PURE__',
  noSideEffects: '#__NO_SIDE_EFFECTS__',
}

/** Of two names that are the same, as in `{a}`, the printer writes one. This is the other, if it has comments. */
export function unprintedNameOf(node: TreeNode): TreeNode | undefined {
  const { type, shorthand, key, local, exported } = node as TreeNode & Partial<Record<string, TreeNode>>
  const specified = type === 'ImportSpecifier' ? local : type === 'ExportSpecifier' ? exported : undefined
  const name = type === 'Property' && shorthand ? key : specified
  return name?.leadingComments || name?.trailingComments ? name : undefined
}

/** Whether a node carries comments that neither lead nor trail it. */
export function hasHiddenComments(node: RollupNode): boolean {
  return (node.innerComments ?? node.annotations ?? node._rollupAnnotations ?? unprintedNameOf(node)) != null
}

export class AttachedComments {
  readonly #queues: Queues
  readonly #pending: PendingComments
  readonly #tools: ToolComments
  readonly #scope: Scope
  readonly #wanted: Wanted
  /** One comment may be on two nodes, as the same object or as a copy. */
  readonly #seen = new Set<Comment | string>()
  /** For each block, the index of the item that its next line holds. */
  readonly #nextItems = new Map<TreeNode, number>()
  /** For a comment that two items of a block share, the item that it is about. `#blocks` have been searched for those. */
  readonly #owners = new Map<Comment, TreeNode>()
  readonly #blocks = new Set<TreeNode>()

  constructor(scope: Scope, queues: Queues, pending: PendingComments, tools: ToolComments, wanted: Wanted) {
    this.#scope = scope
    this.#wanted = wanted
    this.#queues = queues
    this.#pending = pending
    this.#tools = tools
  }

  /** `startsLine` says that the node is a statement or the like, which has a line of its own. */
  take(node: TreeNode, field: Field, parent?: TreeNode, startsLine = false): void {
    const comments = node[field]
    if (comments == null) return
    if (!Array.isArray(comments)) fail(field, 'an array', comments)
    if (parent && this.#wanted) this.#findOwners(parent)
    for (const comment of comments) {
      if (!this.#isWanted(expectComment(comment, field), node)) continue
      if (field === 'leadingComments' && isHint(comment)) this.#tieToCodeAfter(comment, node, startsLine)
      else if (this.#isAbout(comment, node)) this.#add(this.#read(comment, node, field, startsLine))
    }
  }

  /** The annotations and hints that a transform or Rollup put on a node. They are about that node, whatever it is. */
  takeOwnHints(node: TreeNode, startsLine: boolean): void {
    const hints = node.leadingComments?.filter((each) => isHint(each) && this.#isGiven(each, node)) ?? []
    const marks = this.#rollupAnnotationsOf(node)
    if (hints.length + marks.length === 0 || this.#isWrapper(node)) return
    for (const comment of hints) this.#add(laidOut(draftOf(comment), comment, node, 'leadingComments', startsLine))
    for (const value of marks) this.#add(draftOf({ type: 'Block', value }))
  }

  /** The header is on the statement that was first, wherever that stands now. */
  takeHeader(program: TreeNode): void {
    const source = this.#scope.sourceOf(program)
    if (!this.#wanted && source?.text !== undefined) return
    const positions = new Positions(source, source?.text === undefined && program.loc ? Scale.Lines : undefined)
    const startOf = (node: TreeNode): number =>
      node !== program && this.#scope.sourceOf(node) === source ? positions.startOf(node) : Offset.Unknown
    // A transform may have wrapped the statements of a parsed file, as in a function.
    const isClosed = (node: TreeNode): boolean => node !== program && (startOf(node) >= 0 || isBuilt(program))
    let first: TreeNode | undefined
    let start = Infinity
    for (const node of nodesBelow(program, Infinity, isClosed)) {
      const own = startOf(node)
      if (own < 0 || own >= start) continue
      first = node
      start = own
    }
    if (!first || !Array.isArray(first.leadingComments)) return
    const comments = first.leadingComments.filter((each) => each && positions.startOf(each) >= 0)
    const drafts = comments.map((each) =>
      draftOf(expectComment(each, 'leadingComments'), positions.startOf(each), positions.endOf(each)),
    )
    const length = headerLength(drafts, positions, () => start)
    for (const comment of comments.slice(0, length)) {
      if (this.#isWanted(comment, first) && !isHint(comment))
        this.#add(this.#read(comment, first, 'leadingComments', true))
    }
  }

  /** A line of `block` ends. Babel gives a comment after a `{` or a comma to the next node, though it ends this line. */
  takeFromNextLine(block: TreeNode): void {
    if (!this.#wanted) return
    const items = itemsOf(block)
    const index = this.#nextItems.get(block) ?? (block.type === 'Program' ? 1 : 0)
    this.#nextItems.set(block, index + 1)
    const next = items[index]
    if (!Array.isArray(next?.leadingComments)) return
    const line = (index > 0 ? items[index - 1]?.loc?.end : block.loc?.start)?.line ?? Infinity
    if (line >= (next.loc?.start?.line ?? 0)) return
    for (const comment of next.leadingComments as Comment[]) {
      if (comment?.loc?.start?.line !== line || isHint(expectComment(comment, 'leadingComments'))) break
      if (!this.#isWanted(comment, next)) continue
      const read = this.#read(comment, next, 'trailingComments', false)
      this.#add(read && { ...read, followsCode: true, endsLine: true })
    }
  }

  /** Babel gives a comment between two items to both. It is about the second, unless it starts where the first ends. */
  #findOwners(block: TreeNode): void {
    if (this.#blocks.has(block)) return
    this.#blocks.add(block)
    const items = itemsOf(block)
    const before = new Map<Comment, TreeNode>()
    for (const item of items) {
      if (Array.isArray(item?.trailingComments)) for (const comment of item.trailingComments) before.set(comment, item)
    }
    for (const item of items) {
      if (!Array.isArray(item?.leadingComments)) continue
      for (const comment of item.leadingComments) {
        const first = comment?.loc?.start && before.get(comment)
        if (first) this.#owners.set(comment, first.loc?.end?.line === comment.loc.start.line ? first : item)
      }
    }
  }

  /** Not if it has been found in the text, which then gives it its place, or if an edit keeps it as text. */
  #isWanted(comment: Comment, node: TreeNode): boolean {
    const { value } = comment
    const isForTools = marksOf(value) !== Marks.Nothing || aboutOf(value, isLineComment(comment)) !== About.Nothing
    if (namesMap(value) || !(isForTools || this.#wanted)) return false
    if (!isForTools && !this.#scope.isInEdit) return true
    const source = this.#sourceOf(comment, node)
    const positions = positionsInText(comment, source)
    if (!positions) return true
    const start = positions.startOf(comment)
    if (this.#scope.isKept(source, start)) return false
    const found = this.#tools.inText(source)?.all.get(start)
    // The other words of an annotation's comment are wanted even if its code is gone.
    return !found || (this.#wanted === true && found.isTied && isAnnotation(found) && !isBareAnnotation(found))
  }

  /** The parser's annotation or hint is about what it was in the source. */
  #tieToCodeAfter(comment: Comment, node: TreeNode, startsLine: boolean): void {
    const read = this.#standsBefore(comment, node) && this.#read(comment, node, 'leadingComments', startsLine)
    if (!read) return
    const source = this.#sourceOf(comment, node)
    const positions = this.#positionsOf(comment, node)
    const tied =
      read.text === undefined
        ? { ...read, codeAfter: positions.startOf(node), isTied: true }
        : (this.#tools.inText(source)?.all.get(read.start) ?? read)
    if (tied.isTied) this.#tools.tie(tied, source, positions)
    this.#pending.add(tied)
  }

  /** Whether the source has the comment right before the node, or before the code that a built node wraps. */
  #standsBefore(comment: Comment, node: TreeNode): boolean {
    const positions = this.#positionsOf(comment, node)
    const { text } = positions
    const end = positions.endOf(comment)
    const isNext = (each: TreeNode): boolean => {
      const start = positions.firstOf(each)
      return start >= end && (text === undefined ? start - end <= 1 : hasNoCode(text, end, start))
    }
    return end >= 0 && (isNext(node) || (isBuilt(node) && holds(node, isNext)))
  }

  /** Babel hands the comments of a removed node to its neighbour, which the text shows to be other code. */
  #isGiven(comment: Comment, node: TreeNode): boolean {
    if (this.#standsBefore(comment, node)) return false
    return isBuilt(node) || this.#positionsOf(comment, node).text === undefined
  }

  #sourceOf(comment: Comment, node: TreeNode): Source | undefined {
    return this.#scope.sourceOf(comment.loc ? comment : node)
  }

  /** They have a text only if that has the comment. */
  #positionsOf(comment: Comment, node: TreeNode): Positions {
    return positionsInText(comment, this.#sourceOf(comment, node)) ?? new Positions(undefined, Scale.Offsets)
  }

  /** The text has the same annotations, and so does an array of comments. */
  #rollupAnnotationsOf(node: RollupNode): string[] {
    const list = node.annotations ?? node._rollupAnnotations
    if (!Array.isArray(list) || typeof this.#wanted === 'object') return []
    if (!isBuilt(node) && this.#scope.sourceOf(node)?.text !== undefined) return []
    return [...new Set(list.flatMap((each) => ROLLUP_ANNOTATIONS[each?.type] ?? []))]
  }

  /** A wrapper that was made as a copy of the marked node has its fields, but is not marked. */
  #isWrapper(node: TreeNode): boolean {
    const positions = new Positions(this.#scope.sourceOf(node))
    return positions.startOf(node) >= 0 && isWrapper(node, positions)
  }

  /** Babel gives a comment between two nodes to both. A hint is about the second, if there is one. */
  #isAbout(comment: Comment, node: TreeNode): boolean {
    if (!isHint(comment)) return (this.#owners.get(comment) ?? node) === node
    const positions = this.#positionsOf(comment, node)
    const { text } = positions
    return text === undefined || !/[\w$(]/.test(text.charAt(skipSpace(text, positions.endOf(comment))))
  }

  #add(comment: SourceComment | undefined): void {
    if (comment) this.#pending.add(comment)
  }

  /** Undefined if the comment has been seen before, or if the parser's array has it too and gives it its place. */
  #read(comment: Comment, node: TreeNode, field: Field, startsLine: boolean): SourceComment | undefined {
    const source = this.#sourceOf(comment, node)
    const queue = this.#queues.get(source)
    const at = queue?.positions.startOf(comment) ?? Offset.Unknown
    const listed = queue?.firstFrom(at)
    if (listed?.start === at && listed.value === comment.value) {
      // A transform has given it to a new node.
      if (isBuilt(node) && queue?.withdraw(listed)) this.#pending.add(listed)
      return undefined
    }

    const positions = this.#positionsOf(comment, node)
    const draft = draftOf(comment, positions.startOf(comment), positions.endOf(comment))
    const place = draft.start >= 0 ? draft.start : byLine(comment.loc?.start)
    const key = place >= 0 ? `${source?.name}:${place}:${comment.value}` : comment
    if (this.#seen.has(key)) return undefined
    this.#seen.add(key)
    const { text } = positions
    return text === undefined ? laidOut(draft, comment, node, field, startsLine) : readSurroundings([draft], text)[0]
  }
}

/** An annotation counts as one. */
function isHint(comment: Comment): boolean {
  return isAboutNextNode(draftOf(comment))
}

/** The children that have a line each. */
function itemsOf(block: TreeNode): readonly (TreeNode | undefined)[] {
  const { properties, members, cases, consequent, body } = block as Partial<Record<string, unknown>> & TreeNode
  const items = properties ?? members ?? cases ?? consequent ?? body
  return Array.isArray(items) ? items : []
}

/** With no text to read: by the lines of the comment and its node, or if they have none as one would write it. */
function laidOut(
  draft: SourceComment,
  { loc }: Comment,
  node: TreeNode,
  field: Field,
  startsLine: boolean,
): SourceComment {
  const { start, end } = node.loc ?? {}
  const isLocated = loc?.start != null && loc.end != null && start != null && end != null
  if (field === 'leadingComments') {
    const isAbove = isLocated ? loc.end.line < start.line : startsLine && !isAnnotation(draft)
    const endsLine = draft.isLine || isAbove
    return { ...draft, ...(isAbove && startsLine ? ON_OWN_LINE : { hasBreakAfter: endsLine, endsLine }) }
  }
  const isAlone =
    field === 'trailingComments'
      ? node.type === 'Program' || (isLocated && loc.start.line > end.line)
      : isLocated
        ? loc.start.line > start.line
        : draft.isLine || isMultiline(draft)
  return { ...draft, ...(isAlone ? ON_OWN_LINE : { followsCode: true }) }
}
