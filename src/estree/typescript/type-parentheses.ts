// Where a type needs parentheses.

import type * as ES from '@oxc-project/types'
import type { Verbs } from '../printer/verbs.js'
import { operand } from '../syntax/parentheses.js'
import { DEEPEST, keptNode, type TreeNode } from '../tree/kinds.js'
import { endsInParenthesis } from '../tree/place.js'
import { older } from './older-fields.js'

/** How tightly a type binds. */
export const enum TypeRank {
  /** The type ends in another, which would take in whatever follows. */
  Open,
  Union,
  Intersection,
  Prefix,
  Postfix,
}

/** Prints a type in a place that takes only those of rank `least` or tighter. */
export function typeOperand(p: Verbs, node: TreeNode, least: TypeRank): void {
  operand(p, node, rankOfType(keptNode(node) as ES.TSType) < least)
}

/** After the `extends` of a conditional type or of `infer`, where a `?` may follow that is not this type's. */
export function constraintAfterExtends(p: Verbs, node: TreeNode): void {
  operand(p, node, takesQuestionMark(node))
}

/** `asserts` is a keyword before a word, `is` after one, and `intrinsic` at the start of an alias. */
export function readsAsKeyword(p: Verbs, node: ES.TSTypeReference): boolean {
  const { name } = keptNode(node.typeName as TreeNode)
  if (name !== 'asserts' && name !== 'is' && name !== 'intrinsic') return false
  const parent = p.parentOf(node)
  if (!parent || parent.type === 'TSParenthesizedType') return false
  if (parent.type === 'TSTypeAnnotation') return /^TS(Function|Constructor)Type$/.test(p.parentOf(parent)?.type ?? '')
  // acorn-typescript gives a reference for the keyword too.
  return parent.type !== 'TSTypeAliasDeclaration' || node.typeArguments != null || endsInParenthesis(p, node) === true
}

function rankOfType(node: ES.TSType): TypeRank {
  switch (node.type) {
    case 'TSConditionalType':
    case 'TSConstructorType':
    case 'TSFunctionType':
    case 'TSTypePredicate':
      return TypeRank.Open
    case 'TSUnionType':
      return TypeRank.Union
    case 'TSIntersectionType':
      return TypeRank.Intersection
    case 'TSInferType':
      return node.typeParameter?.constraint ? TypeRank.Open : TypeRank.Prefix
    case 'TSTypeOperator':
      return TypeRank.Prefix
    default:
      return TypeRank.Postfix
  }
}

/**
 * A function type passes the ban on conditional types down to its parameters. In its return type,
 * `infer U extends X ?` starts a conditional type.
 */
function takesQuestionMark(type: TreeNode): boolean {
  const exposed = [type as ES.Node]
  for (let i = 0; i < exposed.length && i < DEEPEST; i++) {
    const node = keptNode(exposed[i])
    if (node.type === 'TSConditionalType') return true
    if (node.type === 'TSInferType' && i > 0 && node.typeParameter?.constraint) return true
    for (const part of exposedParts(node)) if (part) exposed.push(part as ES.Node)
  }
  return false
}

/** The children in which a type stands outside any bracket of a type. */
function exposedParts(node: ES.Node): (TreeNode | null | undefined)[] {
  switch (node.type) {
    case 'TSFunctionType':
    case 'TSConstructorType':
      return [
        ...(node.typeParameters?.params ?? []),
        ...(node.params ?? older(node).parameters ?? []),
        node.returnType ?? older(node).typeAnnotation,
      ]
    case 'TSTypeParameter':
      return [node.constraint, node.default]
    case 'AssignmentPattern':
      return [node.left]
    default:
      return /^TS(?!TypeAnnotation|TypePredicate)/.test(node.type) ? [] : [older(node).typeAnnotation]
  }
}
