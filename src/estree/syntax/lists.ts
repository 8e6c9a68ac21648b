// Lists of nodes. What each item asks about the whole list is worked out once, or a long list would take quadratic time.

import { Route, type Verbs } from '../printer/verbs.js'
import type { TreeNode } from '../tree/kinds.js'

/** A loop would print nothing of a node that stands in the place of a list. `explain` finds the field for the message. */
export function expectList<List extends readonly unknown[]>(list: List): List {
  if (list.length === undefined) throw new TypeError('a list of nodes is not iterable')
  return list
}

/** For a list that may be left out. */
export function hasItems<List extends readonly unknown[]>(list: List | null | undefined): list is List {
  return list != null && expectList(list).length > 0
}

export function commaSeparated(p: Verbs, nodes: TreeNode[], route = Route.Outermost): void {
  expectList(nodes)
  for (let i = 0; i < nodes.length; i++) {
    if (i > 0) p.text(', ')
    p.node(nodes[i], route)
  }
}

/** The result of `find` for this key. It lasts for one print, since the tree may change before the next. */
export function once<Key extends object, Result>(p: Verbs, key: Key, find: (p: Verbs, key: Key) => Result): Result {
  p.memos ??= new Map()
  const results = p.memos.get(find) ?? new Map<object, unknown>()
  if (!results.has(key)) p.memos.set(find, results.set(key, find(p, key)))
  return results.get(key) as Result
}

/** `list.indexOf(item)`. */
export function indexIn(p: Verbs, list: readonly unknown[], item: unknown): number {
  return list.length < 32 ? list.indexOf(item) : (once(p, list, indexesOf).get(item) ?? -1)
}

function indexesOf(_: Verbs, list: readonly unknown[]): Map<unknown, number> {
  return new Map(list.map((item, index): [unknown, number] => [item, index]).reverse())
}
