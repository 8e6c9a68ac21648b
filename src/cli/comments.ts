// Puts a parser's comments on the nodes where astring prints them.

import type { Comment } from 'acorn'
import { childrenOf } from '../astring/tree.js'
import type { TreeNode } from '../estree/tree.js'

interface Commented extends TreeNode {
  start: number
  end: number
  comments?: Comment[]
  trailingComments?: Comment[]
}

/** astring prints comments only before the items of these lists. */
const LISTS: Record<string, string | undefined> = {
  Program: 'body',
  BlockStatement: 'body',
  StaticBlock: 'body',
  ClassBody: 'body',
  ObjectExpression: 'properties',
  SwitchStatement: 'cases',
  SwitchCase: 'consequent',
}

/** Such a comment marks the call after it as removable, so it must not move in front of another. */
const PURE = /[#@]__(PURE|NO_SIDE_EFFECTS)__/

const itemsOf = (node: Commented): Commented[] => Reflect.get(node, LISTS[node.type] ?? '') ?? []

function add(node: Commented, field: 'comments' | 'trailingComments', comment: Comment): void {
  node[field] ??= []
  node[field].push({ ...comment, value: comment.value.replace(/\r\n?/g, '\n') })
}

function putBefore(item: Commented, comment: Comment): void {
  // astring would print the `comments` of a block twice, before it and in it.
  if (item.type !== 'BlockStatement' && item.type !== 'StaticBlock') add(item, 'comments', comment)
  else if (itemsOf(item).length > 0) putBefore(itemsOf(item)[0], comment)
  else add(item, 'trailingComments', comment)
}

/** A comment within an item, where astring has no place for one, moves in front of that item. */
export function attachComments(program: TreeNode, comments: Comment[]): void {
  let next = 0
  const take = (end: number, use: (comment: Comment) => void): void => {
    while (comments[next]?.end <= end) use(comments[next++])
  }

  const visit = (node: Commented, item: Commented): void => {
    const hoist = (comment: Comment): void => {
      if (!PURE.test(comment.value)) putBefore(item, comment)
    }
    const items = new Set(itemsOf(node))
    for (const child of (childrenOf(node) as Commented[]).sort((a, b) => a.start - b.start)) {
      take(child.start, items.has(child) ? (comment) => putBefore(child, comment) : hoist)
      if (comments[next]?.start < child.end) visit(child, items.has(child) ? child : item)
    }
    if (node.type.startsWith('Switch') || !LISTS[node.type]) take(node.end, hoist)
    else {
      const field = items.size === 0 && node !== item ? 'comments' : 'trailingComments'
      take(node === program ? Infinity : node.end, (comment) => add(node, field, comment))
    }
  }
  visit(program as Commented, program as Commented)
}
