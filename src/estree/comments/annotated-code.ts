// Which code an annotation marked in the source.

import type * as ES from '@oxc-project/types'
import { Marks } from '../../javascript/comment-kinds.js'
import { identifierAt } from '../scan/tokens.js'
import { skipSpace } from '../scan/trivia.js'
import { outsideBrackets } from '../scan/unparsed.js'
import { chainOf, headOf, isCall, type TreeNode } from '../tree/kinds.js'
import type { Positions } from '../tree/positions.js'
import { holds } from '../tree/walk.js'
import type { SourceComment } from './comment.js'

/** With no text, a node that starts further from an annotation than this may be the one after its own. */
export const MOST_BLANKS = 3

const BEFORE_FUNCTION = /^(const|declare|default|export|let|var)$/
const BEFORE_VARIABLE = /\b(const|let|var)$/

/** Where the marked node may start: right after the annotation, or after a `(`, an `export` or a `const f =`. */
export function startsAfter({ text, end, codeBefore, codeAfter, marks }: SourceComment): number[] {
  if (text === undefined) return codeAfter - end <= MOST_BLANKS ? [codeAfter] : []
  const starts: number[] = []
  let word = marks === Marks.Function ? text.slice(Math.max(codeBefore - 6, 0), codeBefore) : ''
  for (let at = skipSpace(text, codeAfter); at < text.length && !',;)]}'.includes(text[at]); ) {
    starts.push(at)
    const isVariable = BEFORE_VARIABLE.test(word)
    word = isVariable ? '' : text[at] === '(' ? '(' : (identifierAt(text, at) ?? '')
    if (isVariable) at = initializerOf(text, at)
    else if (word === '(' || (marks === Marks.Function && BEFORE_FUNCTION.test(word)))
      at = skipSpace(text, at + word.length)
    else break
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
export function goesOnToCall({ text, codeBefore }: SourceComment, end: number, parentheses: number): boolean {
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
