// Where a type needs parentheses.

import type * as ES from '@oxc-project/types'
import type { Printer } from '../printer.js'
import { operand } from '../syntax/parentheses.js'
import { DEEPEST, type TreeNode } from '../tree.js'
import { older } from './older-fields.js'

/** How tightly a type binds. */
export const enum TypeRank {
  /** It ends in a type that would take in whatever follows. */
  Open,
  Union,
  Intersection,
  Prefix,
  Postfix,
}

/** Prints a type in a place that takes only those of rank `least` or tighter. */
export function typeOperand(p: Printer, node: TreeNode, least: TypeRank): void {
  operand(p, node, rankOfType(node as ES.TSType) < least)
}

/** After the `extends` of a conditional type or of `infer`, where a `?` may follow that is not this type's. */
export function constraintAfterExtends(p: Printer, node: TreeNode): void {
  operand(p, node, takesQuestionMark(node as ES.TSType))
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

/** In a return type, `infer U extends X ?` starts a conditional type. */
function takesQuestionMark(node: ES.TSType): boolean {
  let last: ES.Node | null | undefined = node
  for (let level = 0; last && level < DEEPEST; level++) {
    if (last.type === 'TSConditionalType') return true
    if (last.type === 'TSInferType') return level > 0 && last.typeParameter?.constraint != null
    if (last.type === 'TSTypeAnnotation' || last.type === 'TSTypePredicate') last = last.typeAnnotation
    else if (last.type !== 'TSFunctionType' && last.type !== 'TSConstructorType') return false
    else last = last.returnType ?? older(last).typeAnnotation
  }
  return false
}
