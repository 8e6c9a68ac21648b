// The annotations PURE and NO_SIDE_EFFECTS let a bundler delete the code that they mark. So an annotation belongs to its
// own call or function, its owner, and not to a place: it is written wherever the owner is printed, and before no other.

import { Marks } from '../../javascript/comment-kinds.js'
import type { Source } from '../../source/source.js'
import type { Origins } from '../../writer/origins.js'
import { skipSpace } from '../scan/trivia.js'
import { chainOf, declaredBy, headOf, isCall, isExpression, isHead, leadOf, type TreeNode } from '../tree/kinds.js'
import { Offset } from '../tree/place.js'
import type { Positions } from '../tree/positions.js'
import { holds } from '../tree/walk.js'
import { goesOnToCall, isWrapper, startsAfter } from './annotated-code.js'
import { isBareAnnotation, type SourceComment, splitAnnotation } from './comment.js'
import type { PendingComments } from './pending.js'

interface Annotation {
  comment: SourceComment
  source: Source | undefined
  positions: Positions
  /** Where its owner may start. */
  starts: number[]
  /** Where its owner ends, once that has been seen. */
  end: number
  /** The owner for which it is pending or written, until the printing gets there. */
  awaited: TreeNode | undefined
  /** The node whose parentheses keep it from marking a call: the sum in `/*#__PURE__*\/ (a() + b())`. */
  shield: TreeNode | undefined
}

export class Annotations {
  /** By where its owner may start. Only this class sets it. */
  readonly byStart = new Map<number, Annotation[]>()
  readonly #byComment = new Map<SourceComment, Annotation>()
  readonly #origins: Origins
  readonly #pending: PendingComments
  readonly #hasHandler: (node: TreeNode) => boolean

  constructor(origins: Origins, pending: PendingComments, hasHandler: (node: TreeNode) => boolean) {
    this.#origins = origins
    this.#pending = pending
    this.#hasHandler = hasHandler
  }

  add(comment: SourceComment, source: Source | undefined, positions: Positions): void {
    const starts = startsAfter(comment)
    const annotation = {
      comment,
      source,
      positions,
      starts,
      end: Offset.Unknown,
      awaited: undefined,
      shield: undefined,
    }
    this.#byComment.set(comment, annotation)
    for (const start of starts) this.byStart.set(start, [...this.#at(start), annotation])
  }

  /** Whether `node` must keep the parentheses that it has in the source. */
  isShield(node: TreeNode, start: number): boolean {
    return this.#at(start).some(({ shield }) => shield === node)
  }

  /** Makes the annotations of `node` pending, and drops those that would mark another node. Their owners will claim them. */
  beforeNode(node: TreeNode, parent: TreeNode | undefined, start: number): void {
    if (this.#byComment.size === 0) return
    if (!this.#hasHandler(node)) this.claim(node, start)
    this.#pending.revise((comment) => {
      const annotation = this.#byComment.get(comment)
      return !annotation || this.#mayStandBefore(annotation, node, parent)
        ? comment
        : this.#wordsOf(comment, annotation)
    })
    for (const annotation of this.#at(start)) if (annotation.awaited === node) annotation.awaited = undefined
  }

  claim(node: TreeNode, start: number): void {
    for (const annotation of this.#at(start)) {
      const isWritten = annotation.awaited === node || this.#pending.list.includes(annotation.comment)
      if (!isWritten && this.#isOwner(annotation, node)) this.#pending.add(annotation.comment)
    }
  }

  /** An annotation that stands before a token, such as the `(` of arguments, marks nothing. */
  beforeToken(): void {
    if (this.#byComment.size === 0) return
    for (const comment of this.#pending.list) {
      const annotation = this.#byComment.get(comment)
      if (annotation && !annotation.awaited) annotation.starts = []
    }
  }

  #at(start: number): readonly Annotation[] {
    return this.byStart.get(start) ?? []
  }

  /** The other words of an annotation's comment, which stay in their place. From now on the annotation is bare. */
  #wordsOf(comment: SourceComment, annotation: Annotation): SourceComment | undefined {
    if (isBareAnnotation(comment)) return undefined
    const [bare, words] = splitAnnotation(comment)
    annotation.comment = bare
    this.#byComment.set(bare, annotation)
    return words
  }

  /** An annotation may stand before a node that begins with its owner, as a statement does, if that part of the tree is unchanged. */
  #mayStandBefore(annotation: Annotation, node: TreeNode, parent: TreeNode | undefined): boolean {
    const { comment, positions, starts } = annotation
    const mayPassName = comment.marks === Marks.Function && (starts.length > 1 || node.type !== 'VariableDeclarator')
    const leads = chainOf(node, mayPassName ? (each) => declaredBy(each) ?? leadOf(each) : leadOf)
    const index = leads.findIndex((lead) => canMark(comment, lead))
    annotation.awaited = undefined
    if (index < 0) return this.#marksNothing(annotation, leads, parent)
    // The annotation would mark the longer call, and parentheses would end an optional chain.
    const isLink = (isCall(node) || node.type === 'MemberExpression') && parent?.type !== 'NewExpression'
    if (isLink && parent && headOf(parent) === node && !isHead(node, parent)) return false
    // With no text, the nearest node may be all that there is to go by.
    const isGuess = comment.text === undefined && starts.length === 0
    const isInPlace = (lead: TreeNode): boolean =>
      !this.#hasHandler(lead) &&
      (isGuess ? positions.startOf(lead) === comment.codeAfter : this.#isAfter(annotation, lead))
    if (!leads.slice(0, index + 1).every(isInPlace)) return false
    if (isGuess || this.#isOwner(annotation, leads[index])) annotation.awaited = leads[index]
    else annotation.shield = leads.slice(0, index).find((lead) => parenthesesAround(annotation, lead) > 0)
    return (annotation.awaited ?? annotation.shield) !== undefined
  }

  /** Whether it marked nothing in the source either, and so is a comment like any other. */
  #marksNothing(annotation: Annotation, leads: TreeNode[], parent: TreeNode | undefined): boolean {
    const { comment, positions, starts } = annotation
    const [node] = leads
    if (leads.some((lead) => positions.startOf(lead) === Offset.Unknown)) return false
    if (!this.#isAfter(annotation, node)) return !comment.text?.startsWith('new ', starts.at(-1) ?? comment.start)
    if (!leads.every((lead) => this.#isAfter(annotation, lead))) return false
    if (holds(node, (inner) => this.#isOwner(annotation, inner))) return false
    if (comment.marks !== Marks.Call) return true
    // Only the callee may be left of its call.
    const last = leads[leads.length - 1]
    const parentheses = starts.indexOf(positions.startOf(last))
    return !(isValue(last, leads.at(-2) ?? parent) && goesOnToCall(comment, positions.endOf(last), parentheses))
  }

  #isAfter({ source, positions, starts }: Annotation, node: TreeNode): boolean {
    return starts.includes(positions.startOf(node)) && this.#origins.sourceIn(node.loc) === source
  }

  /** Of the calls that start at one place, as in `a().b()`, the owner is the longest. It fills any parentheses between. */
  #isOwner(annotation: Annotation, node: TreeNode): boolean {
    const { comment, positions } = annotation
    if (!canMark(comment, node) || !this.#isAfter(annotation, node)) return false
    const end = positions.endOf(node)
    const parentheses = annotation.starts.indexOf(positions.startOf(node))
    const isPart =
      isCall(node) && (parenthesesAround(annotation, node) < parentheses || goesOnToCall(comment, end, parentheses))
    if (end < annotation.end || isPart || isWrapper(node, positions)) return false
    annotation.end = end
    return true
  }
}

/** How many of the parentheses that open between an annotation and `node` close right after that node. */
function parenthesesAround({ comment, positions, starts }: Annotation, node: TreeNode): number {
  const { text = '', codeBefore } = comment
  const opened = starts.indexOf(positions.startOf(node))
  let at = skipSpace(text, positions.endOf(node))
  // acorn-typescript reads `new (a()<T>)()` as `new (a())<T>()`.
  if (text[at] === '<' && text.endsWith('new', codeBefore)) return opened
  let count = 0
  for (; count < opened && text[at] === ')'; count++) at = skipSpace(text, at + 1)
  return count
}

/** A `(` may also follow the name of a method or a type, or start the next statement. */
function isValue(node: TreeNode, parent: TreeNode | undefined): boolean {
  const { key, id, property, label, type = '' } = (parent ?? {}) as Partial<Record<string, unknown>> & { type?: string }
  if (/^(Arrow|Update|Yield)/.test(node.type)) return false
  return isExpression(node) && ![key, id, property, label].includes(node) && !/^TS(?!As|Satisfies|NonNull)/.test(type)
}

function canMark({ marks, text }: SourceComment, node: TreeNode): boolean {
  if (marks === Marks.Call) return isCall(node)
  // With no text, there is no telling where a declaration's function started.
  return node.type.includes('Function') || (text === undefined && /^(Export|Variable)\w*Declaration$/.test(node.type))
}
