// Which code an annotation marked in the source.

import type * as ES from '@oxc-project/types'
import { Marks } from '../../javascript/comment-kinds.js'
import { beginsCall, isCalled } from '../../javascript/marked-code.js'
import { skipSpace, skipTo } from '../../javascript/trivia.js'
import { chainOf, declaredBy, headOf, isCall, isExpression, leadOf, standsAlone, type TreeNode } from '../tree/kinds.js'
import { Offset } from '../tree/place.js'
import type { Positions } from '../tree/positions.js'
import { holds } from '../tree/walk.js'
import type { SourceComment } from './comment.js'

/** A tied comment, and where the code that it is about may start. */
export interface Annotation {
  comment: SourceComment
  positions: Positions
  starts: readonly number[]
}

export function canMark({ marks, text }: SourceComment, node: TreeNode): boolean {
  if (marks === Marks.Call) return isCall(node)
  if (marks !== Marks.Function) return false
  // With no text, there is no telling where a declaration's function started.
  return node.type.includes('Function') || (text === undefined && /^(Export|Variable)\w*Declaration$/.test(node.type))
}

/** The node, and each below it that a bundler takes an annotation before the node to be about. */
export function leadsOf(node: TreeNode, { comment, starts }: Omit<Annotation, 'positions'>): TreeNode[] {
  const mayPassName = comment.marks === Marks.Function && (starts.length > 1 || node.type !== 'VariableDeclarator')
  return chainOf(node, mayPassName ? (each) => declaredBy(each) ?? leadOf(each) : leadOf)
}

/** Whether `node` is all of the marked code: it fills any parentheses before it, and is no part of a call and no wrapper. */
export function fillsPlace(annotation: Annotation, node: TreeNode): boolean {
  const { comment, positions, starts } = annotation
  const parentheses = starts.indexOf(positions.startOf(node))
  const isPart =
    isCall(node) &&
    (parenthesesAround(annotation, node) < parentheses || isCalled(comment, positions.endOf(node), parentheses))
  return !isPart && !isWrapper(node, positions)
}

/** Whether the source had a call where `leads` have none: only its callee is left, or other code has its offsets. */
export function wasCalled(
  { comment, positions, starts }: Annotation,
  leads: TreeNode[],
  parent: TreeNode | undefined,
): boolean {
  const { text, marks } = comment
  const last = leads[leads.length - 1]
  const isCallable = isValue(last, leads.at(-2) ?? parent)
  // TypeScript's `new (a): T` only looks like a call.
  const isStatement = standsAlone(last) && !last.type.startsWith('TS')
  if (marks !== Marks.Call || text === undefined || !(isCallable || isStatement)) return false
  const start = positions.startOf(last)
  const parentheses = starts.indexOf(start)
  if (isCallable && isCalled(comment, positions.endOf(last), parentheses)) return true
  return starts.some((each) => beginsCall(comment, each))
}

/** How many of the parentheses that open between an annotation and `node` close right after that node. */
export function parenthesesAround({ comment, positions, starts }: Annotation, node: TreeNode): number {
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
  if (chainOf(callee, headOf).some((head) => isCall(head) && isCopy(head))) return true
  // A wrapper may have handed its callee down to a new call among its arguments. A call of the same name is a clone.
  const isWrapped = (inner: TreeNode): boolean => {
    const head = isCall(inner) ? headOf(inner) : undefined
    if (!head || (callee.type === 'Identifier' && head.name === callee.name)) return false
    return positions.startOf(inner) === start || positions.startOf(head) === start
  }
  return list.some((argument) => isWrapped(argument) || holds(argument, isWrapped))
}

/** If `node` is the first argument of a call or an `import()`, where the source's first argument starts. */
export function firstArgumentStart(node: TreeNode, parent: TreeNode | undefined, positions: Positions): number {
  const { text } = positions
  if (text === undefined || !parent) return Offset.Unknown
  const isImport = parent.type === 'ImportExpression'
  const call = parent as ES.CallExpression
  if (node !== (isImport ? (parent as ES.ImportExpression).source : call.arguments?.[0])) return Offset.Unknown
  const from = isImport ? positions.startOf(parent) : positions.endOf(call.callee ?? {})
  return from === Offset.Unknown ? from : skipTo(text, isImport ? from + 'import'.length : from, text.length)
}
