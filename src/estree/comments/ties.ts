// Ties a comment about the next node to that node, its owner. It is written wherever the owner is printed, and before no
// other code, whether it was found in the text or came in the parser's array.
//
// The owner of a hint, such as `v8 ignore next`, is the outermost node that starts right after it. An annotation lets a
// bundler delete code, so its owner is just the call or function that it marked. If it marked nothing, it is like a hint.

import { isImportHint } from '../../javascript/comment-kinds.js'
import { isIdle } from '../../javascript/marked-code.js'
import { hasNoCode, skipTo } from '../../javascript/trivia.js'
import { hasLeaf } from '../../javascript/unparsed.js'
import type { Source } from '../../source/source.js'
import type { Printer } from '../printer/printer.js'
import { hasOwnParentheses, headOf, isCall, isHead, type TreeNode } from '../tree/kinds.js'
import { Offset } from '../tree/place.js'
import { holds } from '../tree/walk.js'
import {
  type Annotation,
  canMark,
  fillsPlace,
  firstArgumentStart,
  leadsOf,
  parenthesesAround,
  wasCalled,
} from './annotated-code.js'
import { isAboutNextNode, isAnnotation, isBareAnnotation, type SourceComment, splitAnnotation } from './comment.js'
import type { PendingComments } from './pending.js'
import type { Scope } from './scope.js'
import type { TieIndex } from './tie-index.js'

/** What one print has learned of a tied comment. */
interface Tie extends Annotation {
  source: Source | undefined
  /** The end and type of its owner, once that has been seen. They tell a clone of the owner from a part of it. */
  end: number
  type: string
  /** The call or function for which it is pending or written, until the printing gets there. */
  awaited: TreeNode | undefined
  /** The node whose parentheses keep it from marking a call: the sum in `/*#__PURE__*\/ (a() + b())`. */
  shield: TreeNode | undefined
}

const UNSEEN = { end: Offset.Unknown, type: '', awaited: undefined, shield: undefined }

export class Ties {
  readonly #printer: Printer
  readonly #pending: PendingComments
  readonly #ties = new Map<SourceComment, Tie>()
  /** For an annotation whose other words have stayed in their place, what is left of it. */
  readonly #bare = new Map<SourceComment, SourceComment>()
  /** The comments that turned out to stand before a token, such as the `(` of arguments. */
  readonly #untied = new Set<SourceComment>()
  readonly #scope: Scope

  constructor(printer: Printer, pending: PendingComments, scope: Scope) {
    this.#printer = printer
    this.#pending = pending
    this.#scope = scope
  }

  /**
   * Makes the comments of `node` pending, and drops the pending ones that would be about other code: their owners will
   * claim them. `index` is that of the node's source, or for a built node that of its parent's. Returns whether the
   * node must keep the parentheses that it has in the source.
   */
  beforeNode(node: TreeNode, parent: TreeNode | undefined, index: TieIndex | undefined): boolean {
    const own = index && !this.#printer.origins.isSnippet(node) ? this.#tiesAt(node, parent, index) : []
    if (own.length === 0 && this.#pending.list.length === 0) return false
    const unclaimed = new Set(own)
    this.#pending.revise((comment) => {
      if (!isAboutNextNode(comment)) return comment
      const tie = this.#ties.get(comment)
      if (tie && unclaimed.delete(tie))
        return this.#mayStandBefore(tie, node, parent) ? comment : this.#wordsOf(comment)
      return mayStay(comment, node, index) ? comment : this.#wordsOf(comment)
    })
    for (const tie of unclaimed) this.#claim(tie, node, parent)
    for (const tie of own) if (tie.awaited === node) tie.awaited = undefined
    return own.some(({ shield }) => shield === node)
  }

  beforeHandledNode(node: TreeNode, index: TieIndex): void {
    for (const tie of this.#tiesAt(node, undefined, index)) {
      if (!this.#isMarked(tie, node) || this.#pending.list.includes(this.#textOf(tie))) continue
      this.#pending.add(this.#textOf(tie))
    }
  }

  /** Drops the pending comments whose node has not come, unless they stood before a token and not before a node. */
  beforeToken(token: string): void {
    this.#pending.revise((comment) => {
      const { text, end } = comment
      if (!comment.isTied || text === undefined) return comment
      const isInPlace = text.startsWith(token, skipTo(text, end, text.length, token.charCodeAt(0)))
      if (!isInPlace && !isIdle(comment)) return this.#wordsOf(comment)
      this.#untied.add(comment)
      return comment
    })
  }

  /** A line or the output ends, so a comment whose node has not come would be about the next line's code. */
  dropPending(): void {
    this.#pending.revise((comment) => (comment.isTied && comment.text !== undefined ? this.#wordsOf(comment) : comment))
  }

  #tiesAt(node: TreeNode, parent: TreeNode | undefined, { source, positions, byStart }: TieIndex): Tie[] {
    const start = positions.firstOf(node)
    const found =
      start !== Offset.Unknown
        ? byStart.get(start)
        : byStart.get(firstArgumentStart(node, parent, positions))?.filter(({ comment }) => isImportHint(comment.value))
    // Decorators before `export` are printed ahead of their class, and the comment with them.
    if (!found || (parent?.type.startsWith('Export') && start < positions.startOf(parent) && node.type !== 'Decorator'))
      return []
    const ties: Tie[] = []
    for (const { comment, starts } of found) {
      if (this.#scope.isKept(source, comment.start)) continue
      const tie = this.#ties.get(comment) ?? { comment, positions, starts, source, ...UNSEEN }
      this.#ties.set(comment, tie)
      ties.push(tie)
    }
    return ties
  }

  #claim(tie: Tie, node: TreeNode, parent: TreeNode | undefined): void {
    if (tie.awaited || tie.shield || this.#untied.has(tie.comment)) return
    const { end, type, positions } = tie
    const ownEnd = positions.endOf(node)
    const isPart = ownEnd !== Offset.Unknown && (ownEnd < end || (ownEnd === end && node.type !== type))
    if (isPart || !this.#mayStandBefore(tie, node, parent)) return
    if (tie.awaited && tie.awaited !== node && !isFirstPlace(tie, node, parent)) {
      tie.awaited = undefined
      return
    }
    // Only an annotation's own code gets a second chance: the parent has had any other comment, or has refused it.
    if (!tie.awaited && parent && parent.type !== 'Program' && this.#isAfter(tie, parent)) return
    this.#pending.insert(this.#textOf(tie), positions.startOf(node))
  }

  /** The other words of an annotation's comment, which stay in their place. From now on the annotation is bare. */
  #wordsOf(comment: SourceComment): SourceComment | undefined {
    if (!isAnnotation(comment) || isBareAnnotation(comment)) return undefined
    const [bare, words] = splitAnnotation(comment)
    this.#bare.set(comment, bare)
    return words
  }

  #textOf({ comment }: Tie): SourceComment {
    const text = this.#bare.get(comment) ?? comment
    this.#ties.set(text, this.#ties.get(comment) as Tie)
    return text
  }

  #mayStandBefore(tie: Tie, node: TreeNode, parent: TreeNode | undefined): boolean {
    const { comment, positions } = tie
    if (isAnnotation(comment)) {
      const leads = leadsOf(node, tie)
      const index = leads.findIndex((lead) => canMark(comment, lead))
      tie.awaited = undefined
      if (index >= 0) return this.#leadsToOwner(tie, leads.slice(0, index + 1), parent)
      if (!this.#markedNothing(tie, leads, parent)) return false
    }
    // A built argument has the hints of its call, and what it wraps does not get them again.
    const end = positions.endOf(node)
    if (end !== Offset.Unknown && end < tie.end) return true
    tie.end = end === Offset.Unknown ? positions.endOf(parent as TreeNode) : end
    tie.type = node.type
    return true
  }

  /** An annotation may stand before a node that begins with its owner, as a statement does, if those `leads` are unchanged. */
  #leadsToOwner(tie: Tie, leads: TreeNode[], parent: TreeNode | undefined): boolean {
    const [node] = leads
    const last = leads[leads.length - 1]
    // The annotation would mark the longer call, and parentheses would end an optional chain.
    const isLink = (isCall(node) || node.type === 'MemberExpression') && parent?.type !== 'NewExpression'
    if (isLink && parent && headOf(parent) === node && !isHead(node, parent)) return false
    if (!leads.every((lead) => !this.#printer.hasHandler(lead) && this.#isAfter(tie, lead))) return false
    if (!this.#isMarked(tie, last)) {
      tie.shield = leads.slice(0, -1).find((lead) => parenthesesAround(tie, lead) > 0)
      return tie.shield !== undefined
    }
    // Before the parentheses that the printer adds, it would mark nothing.
    if (leads.some(hasOwnParentheses)) return false
    tie.awaited = last
    return true
  }

  #markedNothing(tie: Tie, leads: TreeNode[], parent: TreeNode | undefined): boolean {
    return (
      leads.every((lead) => this.#isAfter(tie, lead, tie.positions.firstOf(lead))) &&
      !wasCalled(tie, leads, parent) &&
      !holds(leads[0], (inner) => this.#isMarked(tie, inner))
    )
  }

  #isAfter({ source, positions, starts }: Tie, node: TreeNode, start = positions.startOf(node)): boolean {
    return starts.includes(start) && this.#scope.sourceOf(node) === source
  }

  /** Of the calls that start at one place, as in `a().b()`, an annotation marks the longest. */
  #isMarked(tie: Tie, node: TreeNode): boolean {
    const end = tie.positions.endOf(node)
    if (!canMark(tie.comment, node) || !this.#isAfter(tie, node) || !fillsPlace(tie, node)) return false
    if (end < tie.end) return false
    tie.end = end
    tie.type = node.type
    return true
  }
}

/** Whether `node` starts where the annotation stood, and nothing longer does. Otherwise its owner is the better place. */
function isFirstPlace({ positions, starts }: Tie, node: TreeNode, parent: TreeNode | undefined): boolean {
  return positions.startOf(node) === starts[0] && !isHead(node, parent)
}

/** Whether a pending comment may stand before a node that it is not tied to. */
function mayStay(comment: SourceComment, node: TreeNode, index: TieIndex | undefined): boolean {
  const { text, end, isTied } = comment
  if (isAnnotation(comment) && leadsOf(node, { comment, starts: [] }).some((lead) => canMark(comment, lead)))
    return false
  // Of the hints that no node followed, those of removed code no longer follow any code.
  if (!isTied) return isAnnotation(comment) || comment.followsCode || text === undefined
  const start = index?.positions.startOf(node) ?? Offset.Unknown
  if (text === undefined || start < end) return false
  return hasNoCode(text, end, start) || (isIdle(comment) && !hasLeaf(text, end, start))
}
