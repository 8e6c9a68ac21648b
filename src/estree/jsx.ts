// JSX. No blank or line end is added between children, since it would be text.

import type * as ES from '@oxc-project/types'
import { attributeString, childText } from './jsx-text.js'
import type { Printer } from './printer.js'
import { isString } from './syntax/directives.js'
import * as literals from './syntax/literals.js'
import { type Precedences, Rank } from './syntax/parentheses.js'
import type { TreeNode } from './tree.js'
import { missing } from './tree-errors.js'
import { typeArguments } from './typescript/annotations.js'

/** Bare under `&&`, and in parentheses under tighter operators, where a `<` after it would start a second element. */
const ELEMENT_RANK = (Rank.Logical + Rank.Binary) / 2

export const precedences: Precedences = { JSXElement: ELEMENT_RANK, JSXFragment: ELEMENT_RANK }

/** Builders may leave out the closing tag, or add children to an element that closed itself. */
export function JSXElement(p: Printer, node: ES.JSXElement): void {
  const { openingElement, closingElement } = node
  p.node(openingElement)
  if (closesItself(node)) return
  children(p, node.children)
  p.node(closingElement ?? ({ type: 'JSXClosingElement', name: openingElement.name } as ES.JSXClosingElement))
}

export function JSXOpeningElement(p: Printer, node: ES.JSXOpeningElement): void {
  const parent = p.parentOf(node) as ES.Node | null | undefined
  p.token('<')
  p.node(node.name)
  typeArguments(p, node)
  for (const attribute of node.attributes ?? []) {
    p.text(' ')
    p.node(attribute)
  }
  if (parent?.type === 'JSXElement' ? closesItself(parent) : node.selfClosing) p.token(' />')
  else p.closer('>')
}

export function JSXClosingElement(p: Printer, node: ES.JSXClosingElement): void {
  p.token('</')
  p.node(node.name)
  p.closer('>')
}

export function JSXFragment(p: Printer, node: ES.JSXFragment): void {
  p.node(node.openingFragment ?? { type: 'JSXOpeningFragment' })
  children(p, node.children)
  p.node(node.closingFragment ?? { type: 'JSXClosingFragment' })
}

export function JSXOpeningFragment(p: Printer): void {
  p.token('<')
  p.closer('>')
}

export function JSXClosingFragment(p: Printer): void {
  p.token('</')
  p.closer('>')
}

export { Identifier as JSXIdentifier } from './syntax/literals.js'

export function JSXMemberExpression(p: Printer, { object, property }: ES.JSXMemberExpression): void {
  p.node(object)
  p.dot(property)
  p.node(property)
}

export function JSXNamespacedName(p: Printer, node: ES.JSXNamespacedName): void {
  p.node(node.namespace)
  p.token(':')
  p.node(node.name)
}

export function JSXAttribute(p: Printer, { name, value }: ES.JSXAttribute): void {
  p.node(name)
  if (!value) return
  p.token('=')
  if (value.type === 'Literal') p.part(Literal, value)
  else p.node(value)
}

/** The string of an attribute has entities and no escapes. */
export function Literal(p: Printer, node: ES.StringLiteral): void {
  if (p.parentOf(node)?.type !== 'JSXAttribute') literals.Literal(p, node)
  else if (isString(node)) p.leaf(attributeString(node.value, node.raw), node)
  else {
    p.text('{')
    literals.Literal(p, node)
    p.text('}')
  }
}

export function JSXSpreadAttribute(p: Printer, node: ES.JSXSpreadAttribute): void {
  spread(p, node.argument)
}

export function JSXSpreadChild(p: Printer, node: ES.JSXSpreadChild): void {
  spread(p, node.expression)
}

export function JSXExpressionContainer(p: Printer, node: ES.JSXExpressionContainer): void {
  p.token('{')
  p.node(node.expression)
  p.closer('}')
}

export function JSXEmptyExpression(): void {}

export function JSXText(p: Printer, node: ES.JSXText): void {
  const value = node.value ?? node.raw
  if (typeof value !== 'string') throw missing(node, 'value', p.port)
  p.leaf(childText(value, node.raw), node)
}

function closesItself({ openingElement, closingElement, children }: ES.JSXElement): boolean {
  return !children?.length && (openingElement.selfClosing ?? !closingElement)
}

/** Older parsers and builders give text as a string literal. */
function children(p: Printer, nodes: TreeNode[] | undefined): void {
  for (const child of nodes ?? []) {
    if (isString(child)) p.part(JSXText, child as TreeNode as ES.JSXText)
    else p.node(child)
  }
}

function spread(p: Printer, argument: ES.Expression): void {
  p.token('{')
  p.token('...')
  p.node(argument)
  p.closer('}')
}
