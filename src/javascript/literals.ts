// The literals whose value would change if their lines were indented.

import { forEachChild, isNode, type TypedNode } from '../source/children.js'

/** Those of ESTree, Babel and TypeScript. The string of a JSX attribute is one of them too. */
const LITERALS = [
  'Literal',
  'StringLiteral',
  'DirectiveLiteral',
  'TemplateLiteral',
  'TSTemplateLiteralType',
  'TemplateElement',
]

/** All the nodes of a tree, and its literals, but for those inside a template. */
export function literalsIn(root: object): { nodes: Set<object>; literals: TypedNode[] } {
  const nodes = new Set<object>([root])
  const literals: TypedNode[] = []
  // A set's loop also visits what is added meanwhile, so depth takes no stack and a cycle ends.
  for (const node of nodes) {
    if (isNode(node) && LITERALS.includes(node.type)) literals.push(node)
    else forEachChild(node, (child) => nodes.add(child))
  }
  return { nodes, literals }
}
