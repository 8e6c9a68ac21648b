// The annotations PURE and NO_SIDE_EFFECTS let a bundler delete the code that they mark. So one belongs to its own call
// or function, and not to a place: it is written wherever that node is printed, and before no other.

import type * as ES from '@oxc-project/types'
import type { Source } from '../../source/source.js'
import type { Origins } from '../../writer/origins.js'
import { identifierAt, skipSpace } from '../scan/tokens.js'
import { outsideBrackets } from '../scan/unparsed.js'
import { DEEPEST, type TreeNode } from '../tree/kinds.js'
import { NOWHERE, type Positions } from '../tree/positions.js'
import { holds } from './boundaries.js'
import { Marks, type Note } from './comment.js'
import { declaredBy, headOf, isCall, isExpression, isHead, leadOf } from './kinds.js'

interface Annotation {
  note: Note
  source: Source | undefined
  positions: Positions
  /** Where its node may start: right after it, or after a `(`, an `export` or a `const f =`. */
  starts: number[]
  /** Where its node ends, once that has been seen. */
  end: number
  /** The node for which it is due or written, until the printing gets there. */
  awaited: TreeNode | undefined
}

/** With no text, a node that starts further from an annotation than this may be the one after its own. */
const MOST_BLANKS = 3

const BEFORE_FUNCTION = /^(const|declare|default|export|let|var)$/

export class Annotations {
  /** The printer must report a node that starts at one of these. */
  readonly byStart = new Map<number, Annotation[]>()
  readonly #byNote = new Map<Note, Annotation>()
  readonly #origins: Origins
  readonly #due: Note[]
  readonly #hasHandler: (node: TreeNode) => boolean

  constructor(origins: Origins, due: Note[], hasHandler: (node: TreeNode) => boolean) {
    this.#origins = origins
    this.#due = due
    this.#hasHandler = hasHandler
  }

  add(note: Note, source: Source | undefined, positions: Positions): void {
    const annotation = { note, source, positions, starts: startsAfter(note), end: NOWHERE, awaited: undefined }
    this.#byNote.set(note, annotation)
    for (const start of annotation.starts) this.byStart.set(start, [...(this.byStart.get(start) ?? []), annotation])
    // It must not cling to the code before it.
    if (annotation.starts.length > 0 && note.endsLine) note.followsCode = false
  }

  /** Makes those of `node` due, and drops those that would mark another. Their own nodes will claim them. */
  beforeNode(node: TreeNode, parent: TreeNode | undefined, start: number): void {
    if (this.#byNote.size === 0) return
    if (!this.#hasHandler(node)) this.claim(node, start)
    const due = this.#due
    let kept = 0
    for (const note of due) {
      const annotation = this.#byNote.get(note)
      if (!annotation || this.#mayStandBefore(annotation, node, parent) || this.#split(annotation)) due[kept++] = note
    }
    due.length = kept
    for (const annotation of this.byStart.get(start) ?? []) {
      if (annotation.awaited === node) annotation.awaited = undefined
    }
  }

  claim(node: TreeNode, start: number): void {
    for (const annotation of this.byStart.get(start) ?? []) {
      const isWritten = annotation.awaited === node || this.#due.includes(annotation.note)
      if (!isWritten && this.#isOwner(annotation, node)) this.#due.push(annotation.note)
    }
  }

  /** One that stands before a token, such as the `(` of arguments, marks nothing. */
  beforeToken(): void {
    if (this.#byNote.size === 0) return
    for (const note of this.#due) {
      const annotation = this.#byNote.get(note)
      if (annotation && !annotation.awaited) annotation.starts = []
    }
  }

  /** Takes the annotation out of a comment that says more, so that the rest can stay. Returns whether it does. */
  #split(annotation: Annotation): boolean {
    const { note } = annotation
    if (note.isBareAnnotation) return false
    annotation.note = note.takeAnnotation()
    this.#byNote.delete(note)
    this.#byNote.set(annotation.note, annotation)
    return true
  }

  /** It may stand before a node that begins with its own, as a statement does, if that part of the tree is unchanged. */
  #mayStandBefore(annotation: Annotation, node: TreeNode, parent: TreeNode | undefined): boolean {
    const { note, positions, starts } = annotation
    const leads = leadsOf(node, note.marks === Marks.Call ? leadOf : (each) => declaredBy(each) ?? leadOf(each))
    const marked = leads.find((lead) => canMark(note, lead))
    annotation.awaited = undefined
    if (!marked) return this.#marksNothing(annotation, leads, parent)
    // It would mark the longer call, and parentheses would end an optional chain.
    const isLink = (isCall(node) || node.type === 'MemberExpression') && parent?.type !== 'NewExpression'
    if (isLink && parent && headOf(parent) === node && !isHead(node, parent)) return false
    // With no text, the nearest node may be all that there is to go by.
    const isGuess = note.text === undefined && starts.length === 0
    const isInPlace = (lead: TreeNode): boolean =>
      !this.#hasHandler(lead) &&
      (isGuess ? positions.startOf(lead) === note.codeAfter : this.#isAfter(annotation, lead))
    if (!leads.slice(0, leads.indexOf(marked) + 1).every(isInPlace)) return false
    if (isGuess || this.#isOwner(annotation, marked)) annotation.awaited = marked
    return annotation.awaited !== undefined
  }

  /** Whether it marked nothing in the source either, and so is a comment like any other. */
  #marksNothing(annotation: Annotation, leads: TreeNode[], parent: TreeNode | undefined): boolean {
    const { note, positions, starts } = annotation
    const [node] = leads
    if (leads.some((lead) => positions.startOf(lead) === NOWHERE)) return false
    if (!this.#isAfter(annotation, node)) return !note.text?.startsWith('new ', starts.at(-1) ?? note.start)
    if (!leads.every((lead) => this.#isAfter(annotation, lead))) return false
    if (holds(node, (inner) => this.#isOwner(annotation, inner))) return false
    if (note.marks !== Marks.Call) return true
    // Only the callee may be left of its call.
    const last = leads[leads.length - 1]
    const parentheses = starts.indexOf(positions.startOf(last))
    return !(isValue(last, leads.at(-2) ?? parent) && goesOnToCall(note, positions.endOf(last), parentheses))
  }

  #isAfter({ source, positions, starts }: Annotation, node: TreeNode): boolean {
    return starts.includes(positions.startOf(node)) && this.#origins.sourceIn(node.loc) === source
  }

  /** Of the calls that start at one place, as in `a().b()`, it is the longest. */
  #isOwner(annotation: Annotation, node: TreeNode): boolean {
    const { note, positions } = annotation
    if (!canMark(note, node) || !this.#isAfter(annotation, node)) return false
    const end = positions.endOf(node)
    const parentheses = annotation.starts.indexOf(positions.startOf(node))
    if (end < annotation.end || (isCall(node) && goesOnToCall(note, end, parentheses))) return false
    if (isWrapper(node, positions)) return false
    annotation.end = end
    return true
  }
}

/** Whether a transform gave the node the offsets of the code that it wraps, as a copy of a call has them. */
export function isWrapper(node: TreeNode, positions: Positions): boolean {
  const start = positions.startOf(node)
  const end = positions.endOf(node)
  const isCopy = (inner: TreeNode): boolean => positions.startOf(inner) === start && positions.endOf(inner) >= end
  if (!isCall(node)) return holds(node, (inner) => inner.type === node.type && isCopy(inner))
  const { callee, arguments: list = [] } = node as ES.CallExpression
  const at = positions.startOf(callee)
  const isRenamed = callee.type === 'Identifier' && !positions.text?.startsWith(callee.name, at)
  if (at >= start && positions.endOf(callee) < end && !isRenamed) return false
  if (node.type === 'CallExpression' && (positions.text?.[end - 1] ?? ')') !== ')') return true
  if (leadsOf(callee, headOf).some((head) => isCall(head) && isCopy(head))) return true
  // The call in its arguments may be a new one, to which it has handed down its callee. A call of the same name is a clone.
  const isWrapped = (inner: TreeNode): boolean => {
    const head = isCall(inner) ? headOf(inner) : undefined
    if (!head || (callee.type === 'Identifier' && head.name === callee.name)) return false
    return positions.startOf(inner) === start || positions.startOf(head) === start
  }
  return list.some((argument) => isWrapped(argument) || holds(argument, isWrapped))
}

/** The node, the child that it begins with, and so on. */
function leadsOf(node: TreeNode, firstOf: typeof leadOf): TreeNode[] {
  const leads = [node]
  for (let lead = firstOf(node); lead && leads.length < DEEPEST; lead = firstOf(lead)) leads.push(lead)
  return leads
}

/** A `(` may also follow the name of a method or a type, or start the next statement. */
function isValue(node: TreeNode, parent: TreeNode | undefined): boolean {
  const { key, id, property, label, type = '' } = (parent ?? {}) as Partial<Record<string, unknown>> & { type?: string }
  if (/^(Arrow|Update|Yield)/.test(node.type)) return false
  return isExpression(node) && ![key, id, property, label].includes(node) && !/^TS(?!As|Satisfies|NonNull)/.test(type)
}

function canMark({ marks, text }: Note, node: TreeNode): boolean {
  if (marks === Marks.Call) return isCall(node)
  // With no text, there is no telling where a declaration's function started.
  return node.type.includes('Function') || (text === undefined && /^(Export|Variable)\w*Declaration$/.test(node.type))
}

function startsAfter({ text, end, codeAfter, marks }: Note): number[] {
  if (text === undefined) return codeAfter - end <= MOST_BLANKS ? [codeAfter] : []
  const starts: number[] = []
  let at = skipSpace(text, codeAfter)
  while (at < text.length && !',;)]}'.includes(text[at])) {
    starts.push(at)
    const word = text[at] === '(' ? '(' : (identifierAt(text, at) ?? '')
    if (word !== '(' && !(marks === Marks.Function && BEFORE_FUNCTION.test(word))) break
    at = skipSpace(text, at + word.length)
    if (!/^(const|let|var)$/.test(word)) continue
    starts.push(at)
    at = initializerOf(text, at)
  }
  return starts
}

/** Where the value starts of the variable that is declared at `from`, or past the text if it has none. */
function initializerOf(text: string, from: number): number {
  const name = identifierAt(text, from)
  if (name && !'=:!'.includes(text.charAt(skipSpace(text, from + name.length)))) return text.length
  const at = outsideBrackets(
    text,
    from,
    text.length,
    (i) => text[i] === ';' || (text[i] === '=' && text[i + 1] !== '>'),
  )
  return text[at] === '=' ? skipSpace(text, at + 1) : text.length
}

/** Whether the source calls what ends at `end`, or a member of it, within `parentheses` that the annotation is before. */
function goesOnToCall({ text, codeBefore }: Note, end: number, parentheses: number): boolean {
  // What follows there is the arguments of `new`, or a key.
  if (text === undefined || text.endsWith('new', codeBefore) || text.endsWith('@', codeBefore)) return false
  for (let from = end, open = parentheses; ; ) {
    const at = skipSpace(text, from)
    const dot = text.startsWith('?.', at) ? 2 : text[at] === '.' ? 1 : 0
    const next = skipSpace(text, at + dot)
    const name = dot > 0 && identifierAt(text, text[next] === '#' ? next + 1 : next)
    if (name) from = text.indexOf(name, next) + name.length
    else if (text[next] === '[') from = outsideBrackets(text, next + 1, text.length, (i) => text[i] === ']') + 1
    else if ((text[next] === ')' && open-- > 0) || (text[next] === '!' && next === from)) from = next + 1
    else return text[next] === '(' || /^<[^\s;()][^;()]*>\(/.test(text.slice(from, from + 200))
  }
}
