// A JSON tree may carry its comments in the fields that astring reads. This moves them to those that the printer does.

import type { Comment } from '../estree/types.js'
import { isObject } from '../source/errors.js'

interface Commented {
  type?: unknown
  start?: number
  end?: number
  body?: unknown
  properties?: unknown
  comments?: Comment[]
  leadingComments?: Comment[]
  innerComments?: Comment[]
  trailingComments?: Comment[]
}

/** astring prints the comments of these within them. */
const CONTAINER = /^(Program|BlockStatement|StaticBlock|ClassBody|ObjectExpression)$/

/** Returns the parser's array, if the root holds that. */
export function adoptComments(root: Commented): Comment[] {
  const { comments } = root
  const isLocated = (each: Comment): boolean => (each?.start ?? each?.range ?? each?.loc) != null
  const isParsers = root.type === 'Program' && Array.isArray(comments) && comments.every(isLocated)
  if (isParsers) root.comments = undefined
  const stack: object[] = [root]
  for (let node = stack.pop(); node; node = stack.pop()) {
    for (const value of Object.values(node)) if (isObject(value)) stack.push(value)
    moveComments(node)
  }
  return isParsers ? comments : []
}

function moveComments(node: Commented): void {
  const leading = Array.isArray(node.comments) ? node.comments.map(asAstringWrites) : []
  if (!CONTAINER.test(`${node.type}`)) {
    if (leading.length > 0) node.leadingComments = [...(node.leadingComments ?? []), ...leading]
    return
  }
  const first = ((node.properties ?? node.body) as Commented[] | undefined)?.[0]
  if (first && leading.length > 0) first.leadingComments = [...leading.splice(0), ...(first.leadingComments ?? [])]
  // Those of other tools are located after the node.
  const trailing = Array.isArray(node.trailingComments) ? node.trailingComments : []
  const isInside = !trailing.some((each) => (each?.start ?? -1) >= (node.end ?? Infinity))
  const inner = [...leading, ...(isInside ? trailing.splice(0).map(asAstringWrites) : [])]
  if (inner.length > 0) node.innerComments = [...(node.innerComments ?? []), ...inner]
}

function asAstringWrites(comment: Comment): Comment {
  if (typeof comment?.value !== 'string') return comment
  const { type, value } = comment
  return { type, value: type === 'Line' && !/^[!#@/]/.test(value) ? ` ${value.trim()}` : value }
}
