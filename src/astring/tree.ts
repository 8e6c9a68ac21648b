// Finds a node's parent where a handler stands between the printer and the node.

import type { TreeNode } from '../estree/tree/kinds.js'
import { forEachChild } from '../source/children.js'

/** The fields that handlers print as nodes. Others, such as `parent` or type annotations, lead out of the program. */
const CHILD_FIELDS = new Set(
  `alternate argument arguments attributes block body callee cases children closingElement closingFragment consequent
  declaration declarations discriminant elements expression expressions finalizer handler id init key label left name
  object openingElement openingFragment options param params properties property quasi right source superClass tag test
  update value`.split(/\s+/),
)

/** The parent of each node: null for the root, and undefined for a node that has several. */
type Parents = Map<TreeNode, TreeNode | null | undefined>

export function parentsIn(root: TreeNode): Parents {
  const parents: Parents = new Map([[root, null]])
  // A map's iterator also visits the entries that are added on the way.
  for (const node of parents.keys()) {
    if (node.type === 'Literal') continue
    forEachChild<TreeNode>(node, (child, field) => {
      if (CHILD_FIELDS.has(field)) parents.set(child, parents.has(child) ? undefined : node)
    })
  }
  return parents
}

export type ParentOf = (node: TreeNode) => TreeNode | null | undefined

/** The tree is walked on first use, which most programs never make. */
export function parentFinder(root: TreeNode): ParentOf {
  let parents: Parents | undefined
  return (node) => {
    parents ??= parentsIn(root)
    return parents.get(node)
  }
}
