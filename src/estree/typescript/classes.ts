// What types and decorators add to classes.

import type * as ES from '@oxc-project/types'
import type { Member, Verbs } from '../printer/verbs.js'
import { wrapsSuperClass } from '../syntax/classes.js'
import { commaSeparated, hasItems } from '../syntax/lists.js'
import { operand, wrapsHead } from '../syntax/parentheses.js'
import type { TreeNode } from '../tree/kinds.js'
import { endsInParenthesis } from '../tree/place.js'
import { angled, annotation, definite, typeArguments, typeParameters } from './annotations.js'
import { classDecorators, decorators } from './decorators.js'
import { older } from './older-fields.js'

interface Modified extends TreeNode {
  accessibility?: string | null
  declare?: boolean
  decorators?: ES.Decorator[]
  override?: boolean
  readonly?: boolean
  static?: boolean
  /** Flow's `+` or `-`, which needs a handler. */
  variance?: TreeNode | null
}

export {
  MethodDefinition as TSAbstractMethodDefinition,
  PropertyDefinition as AccessorProperty,
  PropertyDefinition as TSAbstractAccessorProperty,
  PropertyDefinition as TSAbstractPropertyDefinition,
} from '../syntax/classes.js'

export {
  parametersAndBody as TSDeclareMethod,
  parametersAndBody as TSEmptyBodyFunctionExpression,
} from '../syntax/functions.js'

/** acorn-typescript puts the decorators on the parameter. */
export function TSParameterProperty(p: Verbs, node: ES.TSParameterProperty): void {
  decorators(p, node.parameter.decorators)
  modifiers(p, node)
  p.node(node.parameter)
}

export function TSClassImplements(p: Verbs, node: ES.TSClassImplements): void {
  operand(p, node.expression, wrapsHead(p, node.expression, p.precedences.MemberExpression))
  typeArguments(p, node)
}

export { TSClassImplements as TSExpressionWithTypeArguments, TSClassImplements as TSInterfaceHeritage }

export function classModifiers(p: Verbs, node: ES.Class): void {
  classDecorators(p, node)
  if (node.declare) p.modifier('declare ')
  if (node.abstract) p.modifier('abstract ')
}

export function heritage(p: Verbs, node: ES.Class): void {
  if (node.superClass) extendsClause(p, node.superClass, node.superTypeArguments ?? older(node).superTypeParameters)
  if (!hasItems(node.implements)) return
  p.token('implements ')
  commaSeparated(p, node.implements)
  p.text(' ')
}

/** In the order that TypeScript demands. */
export function modifiers(p: Verbs, node: Modified): void {
  decorators(p, node.decorators)
  if (node.declare) p.modifier('declare ')
  if (node.accessibility) p.modifier(`${node.accessibility} `)
  if (node.static) p.modifier('static ', true)
  if (isAbstract(node)) p.modifier('abstract ')
  if (node.override) p.modifier('override ')
  if (node.readonly) p.modifier('readonly ')
  if (node.variance) p.node(node.variance)
  if (isAccessorField(node)) p.modifier('accessor ')
}

export function isAbstract(node: TreeNode): boolean {
  return node.type.startsWith('TSAbstract') || older(node).abstract === true
}

export function isAccessorField(node: TreeNode): boolean {
  return node.type.endsWith('AccessorProperty') || older(node).accessor === true
}

export function afterKey(p: Verbs, node: Member): void {
  const field = node as ES.PropertyDefinition
  if (field.optional) p.token('?')
  if (field.definite && mayBeDefinite(field)) definite(p)
  typeParameters(p, node)
  annotation(p, node, field.typeAnnotation)
}

/** A `!` is valid only before a type, on a field that the constructor would have to set. */
function mayBeDefinite(field: ES.PropertyDefinition): boolean {
  return (
    field.typeAnnotation != null &&
    !(field.value || field.optional || field.static || field.declare || isAbstract(field))
  )
}

function extendsClause(p: Verbs, superClass: ES.Expression, typeList: TreeNode | undefined): void {
  p.token('extends ')
  if (superClass.type !== 'TSInstantiationExpression' || endsInParenthesis(p, superClass) !== false) {
    operand(p, superClass, wrapsSuperClass(p, superClass))
    angled(p, typeList)
    p.text(' ')
    return
  }
  // acorn-typescript reads `extends A<T>` so before a line end. Only the same text means the same to it and to tsc.
  p.node(superClass)
  p.indent(0)
  p.lineEnd()
  p.margin(0)
  p.dedent()
}
