// The literals whose value would change if their lines were indented.

import { isNode } from '../source/children.js'

/** Those of ESTree, Babel and TypeScript. The string of a JSX attribute is one of them too. */
const LITERAL = /^((String|Directive|Template)?Literal|TSTemplateLiteralType|TemplateElement)$/

export function isLiteral(node: object): boolean {
  return isNode(node) && LITERAL.test(node.type)
}
