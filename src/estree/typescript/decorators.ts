// Decorators. A node prints its own, even where its parser starts it after them.

import type * as ES from '@oxc-project/types'
import { bracketsProperty } from '../changed/names.js'
import type { Export, Verbs } from '../printer/verbs.js'
import { hasItems } from '../syntax/lists.js'
import { operand } from '../syntax/parentheses.js'
import { DEEPEST, keptNode } from '../tree/kinds.js'
import { isBuilt, startsNoLater } from '../tree/place.js'

export function Decorator(p: Verbs, { expression }: ES.Decorator): void {
  p.token('@')
  operand(p, expression, !standsBare(p, keptNode(expression)))
}

export function decorators(p: Verbs, list: ES.Decorator[] | undefined): void {
  if (!hasItems(list)) return
  for (let i = 0; i < list.length; i++) {
    p.node(list[i])
    p.text(' ')
  }
}

export function decoratorsBeforeExport(p: Verbs, node: Export): void {
  const declaration = keptNode(node.declaration as ES.Class)
  if (!declaration?.decorators?.length) return
  // A slice of the class has only the decorators that stand after its `export`.
  const isSlice = declaration !== node.declaration
  const areFirst = isSlice ? !startsNoLater(declaration, declaration.decorators[0]) : hasDecoratorsFirst(node)
  if (areFirst) decorators(p, declaration.decorators)
}

export function classDecorators(p: Verbs, node: ES.Class): void {
  if (!hasItems(node.decorators)) return
  const parent = p.parentOf(node) as Export | null | undefined
  if (parent?.declaration !== node || !hasDecoratorsFirst(parent)) decorators(p, node.decorators)
}

/** Only the locations show on which side of `export` the decorators stood. They may not stand on both. */
function hasDecoratorsFirst(node: Export): boolean {
  const declaration = node.declaration as ES.Class | null
  if (!declaration?.decorators?.length || !exportsClassDeclaration(node)) return false
  // After `export default`, acorn-typescript would read an expression.
  if (isBuilt(node)) return node.type === 'ExportDefaultDeclaration'
  return declaration.decorators.some((each) => startsNoLater(each, node))
}

/** acorn-typescript gives an expression for `export default @a class {}`. A true one has a `)` after it. */
export function exportsClassDeclaration(node: Export): boolean {
  const { type, decorators, end } = node.declaration as ES.Class
  if (type !== 'ClassExpression') return type === 'ClassDeclaration'
  return decorators?.length > 0 && end != null && end === node.end
}

/** The grammar allows a name with dots, one call of that, or anything in parentheses. */
function standsBare(p: Verbs, node: ES.Expression): boolean {
  if (node.type === 'ParenthesizedExpression' || node.type === 'SequenceExpression') return true
  let first = node.type === 'CallExpression' && !node.optional ? node.callee : node
  for (let level = 0; first?.type === 'MemberExpression' && level < DEEPEST; level++) {
    if (first.optional || bracketsProperty(p, first)) return false
    first = first.object
  }
  return first?.type === 'Identifier'
}
