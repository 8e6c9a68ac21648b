// All that a node's function knows of the printer.
//
// Such a function only asks about the tree and calls verbs, which return nothing. So its calls can be recorded and
// made later, which is how a tree that is too deep for the call stack is printed.

import type * as ES from '@oxc-project/types'
import type { Layout } from '../../writer/indentation.js'
import type { Origins } from '../../writer/origins.js'
import type { TreeNode } from '../tree/kinds.js'

/** Written as a method, so that a function for one kind of node can stand in a table of all kinds. */
export type NodeFunction<Node = TreeNode> = { print(p: Verbs, node: Node): void }['print']

export interface Verbs {
  /** Prints a child. */
  node(node: TreeNode, route?: Route): void
  /** Prints a child with the function for `type`. */
  as(type: string, node: TreeNode, route?: Route): void
  /** Prints a child whose form its parent decides. */
  part<Node extends TreeNode>(print: NodeFunction<Node>, node: Node): void
  /** Goes on with the current node as one of another type. It must be a function's last verb. */
  handOver(type: string, node: TreeNode): void

  /** Blanks and punctuation that no stack trace points at. They are mapped only after `endRegion`. */
  text(text: string): void
  /** A keyword, operator or opening bracket, with at most one blank on each side. */
  token(text: string, role?: TokenRole): void
  /** A token that a field of the node spells. Unlike the printer's own, it may hold a line end. */
  spelled(text: string): void
  /** A token between the node's first child and `next`. */
  infix(text: string, next: TreeNode | undefined): void
  /** As `infix`, with a blank on each side. */
  operator(text: string, next: TreeNode): void
  /** The dot before the name of a property, which the caller has found fit to stand there. */
  dot(next: TreeNode): void
  /** The node's last character, such as a block's `}`. It is always mapped. */
  closer(text: string): void
  /** The `)`, `]` or `;` that ends the node. It is mapped only where a coverage tool would miss the end otherwise. */
  last(text: string): void
  /** The `;` of a `return`, where a debugger stops. It is always mapped. */
  stop(text: string): void
  /** Coverage tools report the child just printed, such as a branch, so the token after it needs a mapping. */
  endRegion(): void
  /** A `(` that the node prints before its own start. */
  parenthesis(): void
  /** The `)` that closes `parenthesis`. */
  closeParenthesis(): void
  /** The next token is the first of a function, method or class. `first` is that token, if it is a name but not the function's. */
  startFunction(node: TreeNode, first?: TreeNode): void
  /** The `(` before the parameters of a function or signature. */
  openParameters(node: TreeNode): void
  /** All the text of a name or literal. */
  leaf(text: string, node: TreeNode): void
  /** A leaf that is mapped only at `'nodes'`. */
  name(text: string, node: TreeNode): void
  /** The text from here to `endChunk` is one call of astring's `write`. At `'writes'` it maps to `node`, if any. */
  chunk(node: TreeNode | null): void
  endChunk(): void

  /** No line may end here. Where parentheses around what follows would allow it, that is `operand`. */
  sameLine(operand?: TreeNode): void
  /** A token, such as `async`, that stays on the line of what follows it unless `mayEndLine`. */
  modifier(text: string, mayEndLine?: boolean): void
  /** The comments of a node that has no other text. */
  innerComments(): void

  /** Starts a run of lines, in which nested ones are `levels` further in. */
  indent(levels: number): void
  dedent(): void
  /** Indents a line, `levels` further than the line on which the run began. */
  margin(levels: number): void
  lineEnd(): void
  /** Text of any kind that is no code, and so takes no mapping. */
  filler(text: string): void

  /** The parent of a node that is being printed: null for the root, and undefined if it is not known. */
  parentOf(node: TreeNode): TreeNode | null | undefined
  /** Whether an arrow or its one parameter is renamed, so that they cannot share the mapping on its first token. */
  namesFirstToken(arrow: TreeNode, parameter: TreeNode): boolean
  hasCommentBetween(first: TreeNode, second: TreeNode): boolean
  readonly current: TreeNode | undefined
  readonly language: Language
  readonly types: TypeHooks | undefined
  readonly changes: ChangeHooks | undefined
  readonly precedences: Precedences
  readonly layout: Layout
  readonly origins: Origins
  /** Whether the `comments` and `trailingComments` of statements and blocks get lines of their own. */
  readonly hasCommentLines: boolean
  /** What `once` has worked out. */
  memos: Map<unknown, Map<object, unknown>> | undefined
}

/** Whose handler prints a child, where handlers can be replaced: that of its parent's set, or of the outermost set. */
export const enum Route {
  Parent,
  Outermost,
}

/** What a token is to its node. */
export const enum TokenRole {
  Other,
  Infix,
  Modifier,
  Closer,
  /** A parenthesis around an operand. */
  Group,
  /** The `;` at which a debugger stops. */
  Stop,
  /** The comment hook is not to be told of this text. */
  Unreported,
}

/** How tightly each type of expression binds. A type that is not listed is never put in parentheses. */
export type Precedences = Record<string, number>

/** The node types that a printer knows. */
export interface Language {
  functions: ReadonlyMap<string, NodeFunction>
  precedences: Precedences
  /** Without these hooks, types and decorators are left out. */
  types?: TypeHooks
  /** Without these hooks, the text is astring's. */
  changes?: ChangeHooks
  /** Whether a body's own directives stay above the statements that a transform has put first. */
  keepsDirectivesFirst?: boolean
  /** The option that adds a type. */
  option: string
}

export type AnyLiteral = TreeNode & {
  value?: unknown
  raw?: string | null
  bigint?: string
  regex?: ES.RegExpLiteral['regex']
}

export type Member = ES.MethodDefinition | ES.PropertyDefinition | ES.AccessorProperty
export type Export = ES.ExportNamedDeclaration | ES.ExportDefaultDeclaration

/** What the JavaScript functions call to print the types and decorators of their nodes. */
export interface TypeHooks {
  /** Whether a node has a type, a `?` or decorators. */
  isAnnotated(node: TreeNode): boolean
  /** The `<T>` of a call. */
  typeArguments(p: Verbs, node: TreeNode): void
  /** What to print before the `?.` of a call. */
  optionalCallee(p: Verbs, node: ES.CallExpression): ES.Expression
  /** The `<T>` of a function or class. */
  typeParameters(p: Verbs, node: TreeNode): void
  /** From a function's type parameters to its return type. */
  signature(p: Verbs, node: ES.Function | ES.ArrowFunctionExpression): void
  /** All that comes before `class`. */
  classModifiers(p: Verbs, node: ES.Class): void
  /** `extends` and `implements`, up to the class's body. */
  heritage(p: Verbs, node: ES.Class): void
  /** A member's decorators and its modifiers, with `static`. */
  modifiers(p: Verbs, node: Member): void
  /** What follows a member's key. */
  afterKey(p: Verbs, node: Member): void
  decorators(p: Verbs, list: ES.Decorator[] | undefined): void
  decoratorsBeforeExport(p: Verbs, node: Export): void
  /** Whether what follows `export default` is a declaration. */
  exportsDeclaration(node: ES.ExportDefaultDeclaration): boolean
  /** Whether an import with no specifiers needs `{} from`. */
  hasEmptyBraces(p: Verbs, node: ES.ImportDeclaration): boolean
  /** Whether TypeScript could take this `<` for the start of type arguments. */
  opensTypeArguments(p: Verbs, node: ES.BinaryExpression): boolean
  /** Whether TypeScript could take this `:` for the start of a return type. */
  opensReturnType(node: ES.ConditionalExpression): boolean
  /** Whether TypeScript would take this `:` for a return type's even with the alternate in parentheses. */
  takesColon(node: ES.ConditionalExpression): boolean
  /** A case's test, in the parentheses that keep TypeScript from taking its `:` for a return type's. */
  caseTest(p: Verbs, node: ES.SwitchCase, test: ES.Expression): void
  /** `firstChild`, for TypeScript's expressions. */
  firstTypedChild(p: Verbs, node: TreeNode): TreeNode | undefined
}

/** What the JavaScript functions call to settle fields that disagree. */
export interface ChangeHooks {
  /** A quick test: true only if a name is valid anywhere. */
  isPlainName(name: string): boolean
  /** A name's text, in quotes where it needs them. Give `parent` if the name is not being printed yet. */
  nameText(p: Verbs, node: ES.ModuleExportName | ES.BindingIdentifier, parent?: TreeNode): string
  /** The value of a string that was parsed as a JSX attribute, if `raw` does not have that value in JavaScript. */
  valueOfAttribute(p: Verbs, node: AnyLiteral, raw: string): string | undefined
  /** Whether a node is known to stand in strict code. */
  isStrict(p: Verbs, node: TreeNode): boolean
  directiveWins(p: Verbs, directive: string, literal: ES.StringLiteral): boolean
  bracketsKey(p: Verbs, key: TreeNode, computed: boolean): boolean
  bracketsProperty(p: Verbs, member: ES.MemberExpression): boolean
  /** What to print for the current node's body, where any statement, or only a block, can stand. */
  asStatement(p: Verbs, body: TreeNode): TreeNode
  asBlock(p: Verbs, body: TreeNode, isFunction: boolean): TreeNode
  isStatement(p: Verbs, node: TreeNode): boolean
  expectDeclarators(p: Verbs, node: ES.VariableDeclaration): void
}
