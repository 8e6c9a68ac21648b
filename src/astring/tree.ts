// Finds a node's parent where a handler stands between the printer and the node.

import type { TreeNode } from '../estree/tree.js'
import { isObject } from '../source/errors.js'

/** The fields that handlers print as nodes. Others, such as `parent` or type annotations, lead out of the program. */
const CHILD_FIELDS = new Set(
  `alternate argument arguments attributes block body callee cases children closingElement closingFragment consequent
  declaration declarations discriminant elements expression expressions finalizer handler id init key label left name
  object openingElement openingFragment options param params properties property quasi right source superClass tag test
  update value`.split(/\s+/),
)

export function childrenOf(node: TreeNode): TreeNode[] {
  if (node.type === 'Literal' || node.type === 'TemplateElement') return []
  const values = Object.entries(node).flatMap(([field, value]) => (CHILD_FIELDS.has(field) ? value : []))
  return values.filter(isObject) as unknown as TreeNode[]
}

/** Maps each node, in source order, to its parent: null for the root, and undefined for a node that has several. */
export function parentsIn(root: TreeNode): Map<TreeNode, TreeNode | null | undefined> {
  const parents = new Map<TreeNode, TreeNode | null | undefined>()
  const stack: [TreeNode, TreeNode | null][] = [[root, null]]
  for (let top = stack.pop(); top; top = stack.pop()) {
    const [node, parent] = top
    const isShared = parents.has(node)
    parents.set(node, isShared ? undefined : parent)
    if (!isShared) for (const child of childrenOf(node).reverse()) stack.push([child, node])
  }
  return parents
}

export type ParentOf = (node: TreeNode) => TreeNode | null | undefined

/** The tree is walked on first use, which most programs never make. */
export function parentFinder(root: TreeNode): ParentOf {
  let parents: ReturnType<typeof parentsIn> | undefined
  return (node) => {
    parents ??= parentsIn(root)
    return parents.get(node)
  }
}
