// What the printer asks of every node.

import { isObject } from '../../source/errors.js'
import type { Located } from '../../source/node.js'

export interface TreeNode extends Located {
  type: string
  raw?: string | null
}

export function isNode(value: unknown): value is TreeNode {
  return isObject(value) && typeof value.type === 'string'
}

/** With no location such a node is unmapped, where an expression belongs to the node around it. */
export function standsAlone({ type }: TreeNode): boolean {
  return !type || /(Statement|Declaration|Comment)$|^(Program|Line|Block|SwitchCase|CatchClause)$/.test(type)
}

/** The most levels that a tree may have, not counting binary operators. A loop that gets so far is on a cycle. */
export const DEEPEST = 65_000

/** The same value for two nodes that start at the same place, or undefined for one with no location. */
export function startIn({ loc, start, range }: Located): string | number | undefined {
  return loc?.start ? `${loc.start.line}:${loc.start.column}` : (start ?? range?.[0])
}

export function isFunction({ type }: TreeNode): boolean {
  return type === 'FunctionExpression' || type.includes('Function')
}
