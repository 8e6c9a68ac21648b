// What the JavaScript functions call to print the types and decorators of their nodes.

import type * as ES from '@oxc-project/types'
import type { Printer } from '../printer.js'
import type { TreeNode } from '../tree.js'

export type Member = ES.MethodDefinition | ES.PropertyDefinition | ES.AccessorProperty
export type Export = ES.ExportNamedDeclaration | ES.ExportDefaultDeclaration

export interface TypeHooks {
  /** Whether a node has a type, a `?` or decorators. */
  isAnnotated(node: TreeNode): boolean
  /** The `<T>` of a call. */
  typeArguments(p: Printer, node: TreeNode): void
  /** What to print before the `?.` of a call. */
  optionalCallee(p: Printer, node: ES.CallExpression): ES.Expression
  /** The `<T>` of a function or class. */
  typeParameters(p: Printer, node: TreeNode): void
  /** From a function's type parameters to its return type. */
  signature(p: Printer, node: ES.Function | ES.ArrowFunctionExpression): void
  /** All that comes before `class`. */
  classModifiers(p: Printer, node: ES.Class): void
  /** `extends` and `implements`, up to the class's body. */
  heritage(p: Printer, node: ES.Class): void
  /** A member's decorators and its modifiers, with `static`. */
  modifiers(p: Printer, node: Member): void
  /** What follows a member's key. */
  afterKey(p: Printer, node: Member): void
  decoratorsBeforeExport(p: Printer, node: Export): void
  /** Whether what follows `export default` is a declaration. */
  exportsDeclaration(node: ES.ExportDefaultDeclaration): boolean
  /** Whether an import with no specifiers needs `{} from`. */
  hasEmptyBraces(p: Printer, node: ES.ImportDeclaration): boolean
  /** Whether TypeScript could take this `<` for the start of type arguments. */
  opensTypeArguments(p: Printer, node: ES.BinaryExpression): boolean
  /** Whether TypeScript could take this `:` for the start of a return type. */
  opensReturnType(node: ES.ConditionalExpression): boolean
  /** Whether it would do so even with the alternate in parentheses. */
  takesColon(node: ES.ConditionalExpression): boolean
  /** `firstChild`, for TypeScript's expressions. */
  firstChild(p: Printer, node: TreeNode): TreeNode | undefined
}
