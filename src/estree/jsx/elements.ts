// JSX. No blank or line end is added between children, since it would be text.

import type * as ES from '@oxc-project/types'
import { isPlainName } from '../changed/names.js'
import type { AnyLiteral, Precedences, Verbs } from '../printer/verbs.js'
import { isString } from '../syntax/directives.js'
import { expectList, hasItems } from '../syntax/lists.js'
import * as literals from '../syntax/literals.js'
import { isKnownExpression, Rank } from '../syntax/parentheses.js'
import { freshLiteral } from '../syntax/raw.js'
import { refuse } from '../tree/errors.js'
import { DEEPEST, keptNode, type TreeNode } from '../tree/kinds.js'
import { ownText, placeInText } from '../tree/place.js'
import { typeArguments } from '../typescript/annotations.js'
import { hasLines, needsBraces, valueOfText, wasAttribute } from './strings.js'
import { attributeText, childText, isAttributeText, spells } from './text.js'

/** Bare under `&&`, and in parentheses under tighter operators, where a `<` after it would start a second element. */
const ELEMENT_RANK = (Rank.Logical + Rank.Binary) / 2

export const precedences: Precedences = { JSXElement: ELEMENT_RANK, JSXFragment: ELEMENT_RANK }

/** Builders may leave out the closing tag, or add children to an element that closed itself. */
export function JSXElement(p: Verbs, node: ES.JSXElement): void {
  const { openingElement, closingElement } = node
  expectList(node.children ?? [])
  p.node(openingElement)
  if (closesItself(node)) return
  children(p, node.children)
  p.node(closingElement ?? ({ type: 'JSXClosingElement', name: openingElement.name } as ES.JSXClosingElement))
}

export function JSXOpeningElement(p: Verbs, node: ES.JSXOpeningElement): void {
  const parent = p.parentOf(node) as ES.Node | null | undefined
  p.token('<')
  p.node(tagName(p, node))
  typeArguments(p, node)
  for (const attribute of node.attributes ?? []) {
    p.text(' ')
    p.node(attribute)
  }
  if (parent?.type === 'JSXElement' ? closesItself(parent) : node.selfClosing) p.token(' />')
  else p.closer('>')
}

export function JSXClosingElement(p: Verbs, node: ES.JSXClosingElement): void {
  p.token('</')
  p.node(tagName(p, node))
  p.closer('>')
}

export function JSXFragment(p: Verbs, node: ES.JSXFragment): void {
  p.node(node.openingFragment ?? { type: 'JSXOpeningFragment' })
  children(p, node.children)
  p.node(node.closingFragment ?? { type: 'JSXClosingFragment' })
}

export function JSXOpeningFragment(p: Verbs): void {
  p.token('<')
  p.closer('>')
}

export function JSXClosingFragment(p: Verbs): void {
  p.token('</')
  p.closer('>')
}

/** Generators put a path or a namespace into one name. */
export function JSXIdentifier(p: Verbs, node: ES.JSXIdentifier): void {
  const { name } = node
  if (typeof name === 'string' && !isPlainName(name) && /^(?![^\d-])|[\s"'/<=>]/.test(name)) {
    refuse(p, node, `is named ${JSON.stringify(name)}, which JSX cannot spell`)
  }
  p.leaf(name, node)
}

export function JSXMemberExpression(p: Verbs, { object, property }: ES.JSXMemberExpression): void {
  p.node(object)
  p.dot(property)
  p.node(property)
}

export function JSXNamespacedName(p: Verbs, node: ES.JSXNamespacedName): void {
  p.node(node.namespace)
  p.token(':')
  p.node(node.name)
}

export function JSXAttribute(p: Verbs, node: ES.JSXAttribute): void {
  const { name, value } = node
  p.node(name)
  if (!value) return
  p.token('=')
  if (value.type === 'JSXExpressionContainer' && value.expression?.type === 'JSXEmptyExpression') {
    refuse(p, node, 'has an empty expression as its value')
  }
  if (value.type === 'Literal' || (value.type as string) === 'JSXText') p.part(Literal, value as ES.StringLiteral)
  else if (isAttributeString(p, keptNode(value))) p.node(value)
  else embedded(p, value)
}

/** The string of an attribute has entities and no escapes. */
export function Literal(p: Verbs, node: ES.StringLiteral): void {
  if (p.parentOf(node)?.type !== 'JSXAttribute') {
    literals.Literal(p, node)
    return
  }
  const { value, raw } = node
  if (typeof value !== 'string') {
    // The quotes of an attribute's string hold no escapes, so its `raw` is of no use here.
    const isRawStale = /^['"]/.test(raw ?? '') && value !== undefined
    inBraces(p, isRawStale ? { ...node, raw: null } : node)
  } else if (isAttributeText(value, raw, () => ownText(p, node)) && !isFromJavaScript(p, node)) p.leaf(raw, node)
  else if (needsBraces(value)) inBraces(p, { ...node, raw: null })
  else p.leaf(attributeText(value), node)
}

/** Only an entity or a line end would change its meaning in an attribute. */
function isFromJavaScript(p: Verbs, node: ES.StringLiteral): boolean {
  if (!/[&\n\r]/.test(node.value)) return false
  const endsAttribute = placeInText(p, node, 'end')[1] === placeInText(p, p.parentOf(node) as TreeNode, 'end')[1]
  return !endsAttribute && wasAttribute(p, node) === false
}

function inBraces(p: Verbs, node: AnyLiteral): void {
  p.text('{')
  p.leaf(literals.literalText(p, node), p.current as TreeNode)
  p.text('}')
}

export function JSXSpreadAttribute(p: Verbs, node: ES.JSXSpreadAttribute): void {
  spread(p, node.argument)
}

export function JSXSpreadChild(p: Verbs, node: ES.JSXSpreadChild): void {
  spread(p, node.expression)
}

export function JSXExpressionContainer(p: Verbs, node: ES.JSXExpressionContainer): void {
  p.token('{')
  p.node(node.expression)
  p.closer('}')
}

export function JSXEmptyExpression(p: Verbs): void {
  p.innerComments()
}

export function JSXText(p: Verbs, node: ES.JSXText): void {
  const value = node.value ?? node.raw
  if (typeof value !== 'string') refuse(p, node, 'has no value')
  const parent = p.parentOf(node)?.type
  const isValue = parent !== undefined && !/^JSX(Element|Fragment)$/.test(parent) && p.language.functions.has(parent)
  p.leaf(isValue ? JSON.stringify(valueOfText(node)) : childText(value, node.raw, () => ownText(p, node)), node)
}

/** Whether the source's text of a node has the same value as an attribute. */
function isAttributeString(p: Verbs, node: TreeNode): boolean {
  return isString(node) && (!/[\\&\n\r]/.test(node.raw ?? '&') || wasAttribute(p, node) === true)
}

function closesItself({ openingElement, closingElement, children }: ES.JSXElement): boolean {
  return !children?.length && (openingElement.selfClosing ?? !closingElement)
}

function children(p: Verbs, nodes: TreeNode[] | undefined): void {
  if (!hasItems(nodes)) return
  for (let i = 0; i < nodes.length; i++) {
    const child = nodes[i]
    if (isString(child) && staysText(child, nodes[i - 1], nodes[i + 1])) p.part(stringAsText, child)
    else embedded(p, child)
  }
}

/** Older parsers give text as a string literal, whose `raw` then has no quotes of its own. */
function isText({ value, raw }: ES.StringLiteral): boolean {
  return raw != null && spells(raw, value)
}

function staysText(node: ES.StringLiteral, before: TreeNode | undefined, after: TreeNode | undefined): boolean {
  return isText(node) || !(node.value === '' || needsBraces(node.value) || hasLines(before) || hasLines(after))
}

function stringAsText(p: Verbs, node: ES.StringLiteral): void {
  const value = isText(node) ? node.value : (freshLiteral(p, node).value as string)
  p.leaf(
    childText(value, isText(node) ? node.raw : null, () => undefined),
    node,
  )
}

/** Without braces, an expression would be text. */
function embedded(p: Verbs, node: TreeNode): void {
  const code = keptNode(node)
  const isBare = !code.type.startsWith('JSX') && isKnownExpression(p, code)
  p.node(isBare ? ({ type: 'JSXExpressionContainer', expression: node } as TreeNode) : node)
}

/** Both tags get the same name: that of the opening one, unless the source shows that only the other was changed. */
function tagName(p: Verbs, tag: ES.JSXOpeningElement | ES.JSXClosingElement): TreeNode {
  const element = p.parentOf(tag) as ES.Node | null | undefined
  if (element?.type !== 'JSXElement' || !element.closingElement?.name || !element.openingElement.name) return tag.name
  const [first, last] = [element.openingElement.name, element.closingElement.name]
  if (tagText(first) === tagText(last)) return tag.name
  const isFirstKept =
    ownText(p, first) === tagText(first) && ownText(p, element.closingElement)?.includes(tagText(first))
  const name = isFirstKept && ownText(p, last) !== tagText(last) ? last : first
  // The tag that follows suit keeps its own place.
  const { loc, start, end, range } = tag.name as TreeNode
  return name === tag.name || name.type !== 'JSXIdentifier' ? name : ({ ...name, loc, start, end, range } as TreeNode)
}

function tagText(name: ES.JSXElementName): string {
  let tail = ''
  let head: ES.JSXElementName = name
  for (let level = 0; head?.type === 'JSXMemberExpression' && level < DEEPEST; level++, head = head.object) {
    tail = `.${head.property?.name}${tail}`
  }
  return head?.type === 'JSXNamespacedName'
    ? `${head.namespace?.name}:${head.name?.name}`
    : `${(head as TreeNode)?.name}${tail}`
}

function spread(p: Verbs, argument: ES.Expression): void {
  p.token('{')
  p.token('...')
  p.node(argument)
  p.closer('}')
}
