// Walks a tree, for the rare cases that a handler cannot settle from its own node.

import { isObject } from '../source/errors.js'
import type { Located } from '../source/node.js'

export interface TreeNode extends Located {
  type: string
}

/** The fields that handlers print as nodes. Others, such as `parent` or type annotations, lead out of the program. */
const CHILD_FIELDS = new Set(
  `alternate argument arguments attributes block body callee cases children closingElement closingFragment consequent
  declaration declarations discriminant elements expression expressions finalizer handler id init key label left name
  object openingElement openingFragment options param params properties property quasi right source superClass tag test
  update value`.split(/\s+/),
)

export function childrenOf(node: TreeNode): TreeNode[] {
  if (node.type === 'Literal' || node.type === 'TemplateElement') return []
  const children: TreeNode[] = []
  for (const [field, value] of Object.entries(node)) {
    if (!CHILD_FIELDS.has(field)) continue
    for (const child of Array.isArray(value) ? value : [value]) {
      if (isObject(child)) children.push(child as unknown as TreeNode)
    }
  }
  return children
}

/** Maps each node, in source order, to its parent. A node that has several maps to undefined, as the root does. */
export function parentsIn(root: TreeNode): Map<TreeNode, TreeNode | undefined> {
  const parents = new Map<TreeNode, TreeNode | undefined>()
  const stack: [TreeNode, TreeNode?][] = [[root]]
  for (let top = stack.pop(); top; top = stack.pop()) {
    const [node, parent] = top
    const isShared = parents.has(node)
    parents.set(node, isShared ? undefined : parent)
    if (!isShared) for (const child of childrenOf(node).reverse()) stack.push([child, node])
  }
  return parents
}

/** The key of a state's Tree. */
export const TREE = Symbol('tree')

/** The tree being printed. Its parents are found on first use, which most programs never make. */
export class Tree {
  readonly root: TreeNode
  #parents: Map<TreeNode, TreeNode | undefined> | undefined

  constructor(root: TreeNode) {
    this.root = root
  }

  parentOf(node: TreeNode): TreeNode | undefined {
    this.#parents ??= parentsIn(this.root)
    return this.#parents.get(node)
  }
}
