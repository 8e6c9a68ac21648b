// What types add to names, patterns, functions and calls.

import type * as ES from '@oxc-project/types'
import { NameRole, roleOf } from '../changed/names.js'
import type { NodeFunction, Verbs } from '../printer/verbs.js'
import * as expressions from '../syntax/expressions.js'
import { commaSeparated, hasItems } from '../syntax/lists.js'
import * as literals from '../syntax/literals.js'
import { keptNode, type TreeNode } from '../tree/kinds.js'
import { decorators } from './decorators.js'
import { type OlderFields, older } from './older-fields.js'
import { constraintAfterExtends } from './type-parentheses.js'

interface Annotated extends TreeNode {
  decorators?: ES.Decorator[]
  optional?: boolean
  typeAnnotation?: TreeNode | null
}

export interface Signature extends TreeNode {
  params?: TreeNode[]
  returnType?: TreeNode | null
  /** Flow's `%checks`, which needs a handler. */
  predicate?: TreeNode | null
}

export const Identifier = annotated(literals.Identifier)
export const ArrayPattern = annotated(literals.ArrayPattern)
export const ObjectPattern = annotated(literals.ObjectPattern)
export const AssignmentPattern = annotated(expressions.AssignmentPattern)
export const RestElement = annotated(expressions.RestElement)

export function isAnnotated(node: Annotated): boolean {
  return node.typeAnnotation != null || node.optional === true || (node.decorators != null && hasItems(node.decorators))
}

/** An annotation starts at the `:` or `=>` before its type. */
export function TSTypeAnnotation(p: Verbs, node: ES.TSTypeAnnotation): void {
  const lead = leadIn(p.parentOf(node))
  if (lead) p.token(lead)
  p.node(node.typeAnnotation)
}

export function TSTypeParameterInstantiation(p: Verbs, { params }: ES.TSTypeParameterInstantiation): void {
  openAngle(p, params[0])
  commaSeparated(p, params)
  p.closer('>')
}

export function TSTypeParameterDeclaration(p: Verbs, node: ES.TSTypeParameterDeclaration): void {
  const { params } = node
  const arrow = p.parentOf(node) as ES.Node | null | undefined
  const isOfArrow = arrow?.type === 'ArrowFunctionExpression'
  if (isOfArrow && !arrow.async) p.startFunction(arrow)
  p.token('<')
  commaSeparated(p, params)
  // In TSX, `<T>` would start an element, and acorn-typescript refuses `<T extends U>` too.
  if (params.length === 1 && isOfArrow) p.text(',')
  p.closer('>')
}

export function TSTypeParameter(p: Verbs, node: ES.TSTypeParameter): void {
  const { constraint } = node
  const name = node.name as TreeNode | string
  if (node.const) p.modifier('const ')
  if (node.in) p.modifier('in ')
  if (node.out) p.modifier('out ')
  if (typeof name === 'string') p.spelled(name)
  else p.node(name)
  if (constraint) {
    const owner = p.parentOf(node)?.type
    p.token(owner === 'TSMappedType' ? ' in ' : ' extends ')
    if (owner === 'TSInferType') constraintAfterExtends(p, constraint)
    else p.node(constraint)
  }
  if (!node.default) return
  p.token(' = ')
  p.node(node.default)
}

export function typeParameters(p: Verbs, node: TreeNode): void {
  const list = (node as OlderFields).typeParameters
  if (list) angled(p, list)
}

export function typeArguments(p: Verbs, node: TreeNode & { typeArguments?: TreeNode | null }): void {
  const list = node.typeArguments ?? (node as OlderFields).typeParameters
  if (list) angled(p, list)
}

/** Builders make empty lists, and `<>` is invalid. */
export function angled(p: Verbs, list: (TreeNode & { params?: unknown[] }) | null | undefined): void {
  if (list && list.params?.length !== 0) p.node(list)
}

/** `<<` would be a shift. */
export function openAngle(p: Verbs, inner: TreeNode | undefined): void {
  const first = inner && keptNode(inner)
  p.token(first?.type === 'TSFunctionType' && older(first).typeParameters ? '< ' : '<')
}

export function signature(p: Verbs, node: Signature): void {
  typeParameters(p, node)
  p.openParameters(node)
  commaSeparated(p, node.params ?? older(node).parameters ?? [])
  p.text(')')
  const returnType = returnTypeOf(node)
  if (returnType) annotation(p, node, returnType)
  if (node.predicate) p.node(node.predicate)
}

export function returnTypeOf(node: Signature): TreeNode | null | undefined {
  return node.returnType ?? (node as OlderFields).typeAnnotation
}

/** Builders may give the type with no `TSTypeAnnotation` around it. */
export function annotation(p: Verbs, owner: TreeNode, node: TreeNode | null | undefined): void {
  if (!node) return
  const lead = leadIn(owner)
  if (lead !== ': ') p.text(' ')
  if (lead === '=> ') p.sameLine()
  if (lead && !node.type.endsWith('TypeAnnotation')) p.token(lead)
  p.node(node)
}

/** The `!` after what is sure to have a value. */
export function definite(p: Verbs): void {
  p.sameLine()
  p.token('!')
}

function leadIn(owner: TreeNode | null | undefined): string {
  const type = owner?.type
  if (type === 'TSFunctionType' || type === 'TSConstructorType') return '=> '
  return type === 'TSTypePredicate' || type?.startsWith('TSJSDoc') ? '' : ': '
}

/** Only a parameter can be optional, and one with a default needs no `?`. */
function mayBeOptional(node: TreeNode, parent: TreeNode | null | undefined): boolean {
  return (
    node.type !== 'AssignmentPattern' && !/Pattern$|^(Assignment|Catch|For|Property|Variable)/.test(parent?.type ?? '')
  )
}

/** acorn-typescript also marks the `a` of `a?.<T>()` as optional. */
function isValue(p: Verbs, node: TreeNode): boolean {
  return node.type === 'Identifier' && roleOf(p, node) === NameRole.Reference
}

function annotated<Node extends Annotated>(print: NodeFunction<Node>): NodeFunction<Node> {
  return (p, node) => {
    // A parameter that is used as a value too has its type only where it is declared.
    if (!isAnnotated(node) || isValue(p, node)) {
      print(p, node)
      return
    }
    const parent = p.parentOf(node) as ES.Node | null | undefined
    if (parent?.type !== 'TSParameterProperty') decorators(p, node.decorators)
    print(p, node)
    if (node.optional && mayBeOptional(node, parent)) p.token('?')
    // A value makes a variable definite.
    if (parent?.type === 'VariableDeclarator' && parent.definite && !parent.init && node.typeAnnotation) definite(p)
    annotation(p, node, node.typeAnnotation)
  }
}
