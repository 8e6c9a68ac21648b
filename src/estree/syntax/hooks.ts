// What the JavaScript functions call to print the types and decorators of their nodes, and to settle fields that
// disagree. `mapwright/astring` has neither set.

import type * as ES from '@oxc-project/types'
import type { Printer } from '../printer.js'
import type { TreeNode } from '../tree.js'
import type { AnyLiteral } from './literals.js'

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
  decorators(p: Printer, list: ES.Decorator[] | undefined): void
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

export interface ChangeHooks {
  isPlainName(name: string): boolean
  /** Whether a name, a literal or `this` is all `text`, and can be written with no closer look. */
  isPlainLeaf(node: TreeNode, type: string, text: string): boolean
  /** A name's text, in quotes where it needs them. Give `parent` if the name is not being printed yet. */
  nameText(p: Printer, node: ES.ModuleExportName | ES.BindingIdentifier, parent?: TreeNode): string
  /** The literal without the fields that a change has left behind. */
  freshLiteral(p: Printer, node: AnyLiteral): AnyLiteral
  /** The raw text of a template's piece, or undefined if `cooked` is to be printed. */
  pieceText(p: Printer, node: ES.TemplateElement): string | undefined
  directiveWins(p: Printer, directive: string, literal: ES.StringLiteral): boolean
  /** The offset in the source from which a string was no directive. */
  prologueEnd(p: Printer, parent: TreeNode): number
  bracketsKey(p: Printer, key: TreeNode, computed: boolean): boolean
  bracketsProperty(p: Printer, member: ES.MemberExpression): boolean
  /** What to print for the current node's body, where any statement, or only a block, can stand. */
  asStatement(p: Printer, body: TreeNode): TreeNode
  asBlock(p: Printer, body: TreeNode, isFunction: boolean): TreeNode
  isStatement(p: Printer, node: TreeNode): boolean
  expectDeclarators(p: Printer, node: ES.VariableDeclaration): void
  /** Whether the operator is that of another type of node, as which this one has now been printed. */
  mendsAssignment(p: Printer, node: ES.AssignmentExpression): boolean
  mendsBinary(p: Printer, node: ES.BinaryExpression | ES.LogicalExpression): boolean
  mendsUnary(p: Printer, node: ES.UnaryExpression): boolean
}
