// Types.

import type * as ES from '@oxc-project/types'
import type { Verbs } from '../printer/verbs.js'
import { memberLines } from '../syntax/lines.js'
import { commaSeparated, expectList } from '../syntax/lists.js'
import { template } from '../syntax/literals.js'
import { refuse } from '../tree/errors.js'
import type { TreeNode } from '../tree/kinds.js'
import { angled, annotation, returnTypeOf, signature } from './annotations.js'
import { older } from './older-fields.js'
import { constraintAfterExtends, readsAsKeyword, TypeRank, typeOperand } from './type-parentheses.js'

export function TSTypeReference(p: Verbs, node: ES.TSTypeReference): void {
  const isWrapped = readsAsKeyword(p, node)
  if (isWrapped) p.parenthesis()
  p.node(node.typeName)
  ownArguments(p, node)
  if (isWrapped) p.closeParenthesis()
}

export function TSQualifiedName(p: Verbs, { left, right }: ES.TSQualifiedName): void {
  p.node(left)
  p.dot(right)
  p.node(right)
}

export { ThisExpression as TSThisType } from '../syntax/literals.js'

export function TSLiteralType(p: Verbs, node: ES.TSLiteralType): void {
  p.node(node.literal)
}

export function TSTemplateLiteralType(p: Verbs, node: ES.TSTemplateLiteralType): void {
  template(p, node.quasis, node.types)
}

export function TSParenthesizedType(p: Verbs, node: ES.TSParenthesizedType): void {
  p.token('(')
  p.node(node.typeAnnotation)
  p.last(')')
}

export function TSUnionType(p: Verbs, { types }: ES.TSUnionType): void {
  if (types.length === 0) p.token('never')
  else constituents(p, types, ' | ', TypeRank.Intersection)
}

export function TSIntersectionType(p: Verbs, { types }: ES.TSIntersectionType): void {
  if (types.length === 0) p.token('unknown')
  else constituents(p, types, ' & ', TypeRank.Prefix)
}

export function TSConditionalType(p: Verbs, node: ES.TSConditionalType): void {
  typeOperand(p, node.checkType, TypeRank.Union)
  p.sameLine()
  p.token(' extends ')
  constraintAfterExtends(p, node.extendsType)
  p.token(' ? ')
  p.node(node.trueType)
  p.token(' : ')
  p.node(node.falseType)
}

export function TSInferType(p: Verbs, node: ES.TSInferType): void {
  p.token('infer ')
  p.node(node.typeParameter)
}

export function TSTypeOperator(p: Verbs, node: ES.TSTypeOperator): void {
  p.spelled(node.operator.concat(' '))
  typeOperand(p, node.typeAnnotation, TypeRank.Prefix)
}

export function TSTypeQuery(p: Verbs, node: ES.TSTypeQuery): void {
  p.token('typeof ')
  p.node(node.exprName)
  ownArguments(p, node)
}

export function TSArrayType(p: Verbs, node: ES.TSArrayType): void {
  typeOperand(p, node.elementType, TypeRank.Postfix)
  p.sameLine()
  p.token('[')
  p.last(']')
}

export function TSIndexedAccessType(p: Verbs, node: ES.TSIndexedAccessType): void {
  typeOperand(p, node.objectType, TypeRank.Postfix)
  p.sameLine()
  p.token('[')
  p.node(node.indexType)
  p.last(']')
}

export function TSTupleType(p: Verbs, node: ES.TSTupleType): void {
  p.token('[')
  commaSeparated(p, node.elementTypes)
  p.last(']')
}

export function TSNamedTupleMember(p: Verbs, node: ES.TSNamedTupleMember): void {
  p.node(node.label)
  if (node.optional) p.token('?')
  p.token(': ')
  p.node(node.elementType)
}

export function TSOptionalType(p: Verbs, node: ES.TSOptionalType): void {
  typeOperand(p, node.typeAnnotation, TypeRank.Postfix)
  p.sameLine()
  p.token('?')
}

export function TSRestType(p: Verbs, node: ES.TSRestType): void {
  p.token('...')
  p.node(node.typeAnnotation)
}

export function TSFunctionType(p: Verbs, node: ES.TSFunctionType | ES.TSConstructorType): void {
  if (!returnTypeOf(node)) refuse(p, node, 'has no returnType')
  signature(p, node)
}

export function TSConstructorType(p: Verbs, node: ES.TSConstructorType): void {
  if (node.abstract) p.token('abstract ')
  p.token('new ')
  TSFunctionType(p, node)
}

export function TSTypePredicate(p: Verbs, node: ES.TSTypePredicate): void {
  if (node.asserts) p.modifier('asserts ')
  p.node(node.parameterName)
  if (!node.typeAnnotation) return
  p.sameLine()
  p.token(' is')
  annotation(p, node, node.typeAnnotation)
}

export function TSTypeLiteral(p: Verbs, node: ES.TSTypeLiteral): void {
  memberLines(p, node, node.members)
}

export function TSMappedType(p: Verbs, node: ES.TSMappedType): void {
  const { readonly, optional } = node
  p.token('{ ')
  if (typeof readonly === 'string') p.spelled(readonly)
  if (readonly) p.token('readonly ')
  p.token('[')
  p.node(node.key ?? older(node).typeParameter)
  if (node.key) {
    p.token(' in ')
    p.node(node.constraint)
  }
  if (node.nameType) {
    p.token(' as ')
    p.node(node.nameType)
  }
  p.text(']')
  if (typeof optional === 'string') p.spelled(optional)
  if (optional) p.token('?')
  annotation(p, node, node.typeAnnotation)
  p.text(' ')
  p.closer('}')
}

export function TSImportType(p: Verbs, node: ES.TSImportType): void {
  p.token('import')
  p.token('(')
  p.node(node.source ?? older(node).argument)
  if (node.options) {
    p.text(', ')
    p.node(node.options)
  }
  p.text(')')
  if (node.qualifier) {
    p.token('.')
    p.node(node.qualifier)
  }
  ownArguments(p, node)
}

/** JSDoc's `?T`, `!T` and `?`, which oxc reads in TypeScript too. */
export function TSJSDocNullableType(p: Verbs, node: ES.JSDocNullableType | ES.JSDocNonNullableType): void {
  const sign = node.type === 'TSJSDocNullableType' ? '?' : '!'
  if (!node.postfix) p.token(sign)
  typeOperand(p, node.typeAnnotation, TypeRank.Postfix)
  if (!node.postfix) return
  p.sameLine()
  p.token(sign)
}

export { TSJSDocNullableType as TSJSDocNonNullableType }

export function TSJSDocUnknownType(p: Verbs): void {
  p.token('?')
}

/** After a line end, a `<` is no part of the type before it. */
function ownArguments(p: Verbs, node: TreeNode & { typeArguments?: TreeNode | null }): void {
  const list = node.typeArguments ?? older(node).typeParameters
  if (list) p.sameLine()
  angled(p, list)
}

/** One type alone is a union or intersection only with the operator before it. */
function constituents(p: Verbs, types: TreeNode[], operator: string, least: TypeRank): void {
  if (expectList(types).length === 1) p.token(operator.trimStart())
  for (let i = 0; i < types.length; i++) {
    if (i > 0) p.token(operator)
    typeOperand(p, types[i], least)
  }
}
