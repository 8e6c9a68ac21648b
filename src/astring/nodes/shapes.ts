// What the tracker must know of a node type, beyond what its handler's calls show.

import type * as ES from 'estree'
import type { TreeNode } from '../tree.js'
import { Char } from './tokens.js'

/**
 * A part that a handler prints itself, without calling the part's own handler. It begins at the next token that equals
 * `token`, or at the very next if there is none. An entry with no node only has to be passed.
 */
export interface Part {
  token?: string
  node?: TreeNode | null
}

export interface Shape<Node = never> {
  /** Its last character, if a debugger or a stack trace can point at that. */
  closer: Char | -1
  /** It may be empty, and then starts at the next token. */
  mayBeEmpty: boolean
  /** It is a template, with pieces of text. */
  hasPieces: boolean
  partsOf: ((node: Node) => Part[] | undefined) | undefined
  /** Whether the handler puts the node in parentheses, so that it starts at its second token. */
  isInParentheses: ((node: Node) => boolean) | undefined
  /** For a node that is an operand, an operator and more: what follows the operator. */
  secondOperandOf: ((node: Node) => TreeNode | undefined) | undefined
}

export const PLAIN: Shape = {
  closer: -1,
  mayBeEmpty: false,
  hasPieces: false,
  partsOf: undefined,
  isInParentheses: undefined,
  secondOperandOf: undefined,
}

const shape = <Node>(fields: Partial<Shape<Node>>): Shape => ({ ...PLAIN, ...fields })

const named = (keyword: string): Shape =>
  shape<ES.FunctionExpression>({
    partsOf: ({ id }) => (id ? [{ token: keyword }, { token: id.name, node: id }] : undefined),
  })

const declaration = (node: ES.Node | null | undefined): Part[] | undefined =>
  node?.type === 'VariableDeclaration' ? [{ token: '(' }, { node }] : undefined

const after = (token: string, node: TreeNode | null | undefined): Part[] => [{ token }, { node }]

const BRACED = shape({ closer: Char.CloseBrace })
const OPERATION = shape<ES.BinaryExpression>({
  secondOperandOf: (node) => node.right,
  isInParentheses: (node) => node.operator === 'in',
})
const LOOP = shape<ES.ForInStatement>({ partsOf: (node) => declaration(node.left) })
const METHOD = shape<ES.Property>({
  partsOf: (node) => (node.kind === 'init' && !node.method ? undefined : [{ token: '(', node: node.value }]),
})

export const SHAPES: Record<string, Shape | undefined> = {
  BlockStatement: BRACED,
  ClassBody: BRACED,
  StaticBlock: BRACED,
  ObjectExpression: BRACED,
  ObjectPattern: BRACED,
  // V8 reports the end of the pattern in `for (const [a] of …)`.
  ArrayPattern: shape({ closer: Char.CloseBracket }),
  SwitchStatement: shape<ES.SwitchStatement>({
    closer: Char.CloseBrace,
    partsOf: (node) => node.cases?.map((each) => ({ token: each.test ? 'case' : 'default', node: each })),
  }),
  TryStatement: shape<ES.TryStatement>({ partsOf: (node) => [{ token: 'catch', node: node.handler }] }),
  ForStatement: shape<ES.ForStatement>({ partsOf: (node) => declaration(node.init) }),
  ForInStatement: LOOP,
  ForOfStatement: LOOP,
  FunctionDeclaration: named('function'),
  FunctionExpression: named('function'),
  ClassDeclaration: named('class'),
  ClassExpression: named('class'),
  MethodDefinition: METHOD,
  Property: METHOD,
  MetaProperty: shape<ES.MetaProperty>({ partsOf: (node) => after('.', node.property) }),
  ExportAllDeclaration: shape<ES.ExportAllDeclaration>({ partsOf: (node) => after('as', node.exported) }),
  SequenceExpression: shape({ isInParentheses: () => true }),
  BinaryExpression: OPERATION,
  LogicalExpression: OPERATION,
  AssignmentExpression: OPERATION,
  CallExpression: shape<ES.CallExpression>({ secondOperandOf: (node) => node.arguments?.[0] }),
  NewExpression: shape<ES.NewExpression>({ secondOperandOf: (node) => node.arguments?.[0] }),
  MemberExpression: shape<ES.MemberExpression>({ secondOperandOf: (node) => node.property }),
  TemplateLiteral: shape({ hasPieces: true }),
  TemplateElement: shape({ mayBeEmpty: true }),
  JSXEmptyExpression: shape({ mayBeEmpty: true }),
  JSXAttribute: shape<{ value?: TreeNode }>({
    partsOf: ({ value }) => (value?.type === 'Literal' ? after('=', value) : undefined),
  }),
}

/** astring writes a specifier's names as text, with the specifier as the origin of the first. */
export function partsOfSpecifier(specifier: TreeNode): Part[] {
  const { imported, local, exported } = specifier as unknown as Record<string, TreeNode | undefined>
  if (specifier.type === 'ImportNamespaceSpecifier') return after('as', local)
  return [{ node: imported ?? local }, ...after('as', exported ?? local)]
}

/** Whether a chunk written with this node as its origin is all one token, such as a string or JSX text. */
export function isLeaf(node: TreeNode): boolean {
  const { type, name, value } = node as TreeNode & { value?: unknown }
  return type === 'Literal' || type === 'TemplateElement' || typeof (name ?? value) === 'string'
}

/** With no location such a node is unmapped, where an expression belongs to the node around it. */
export function standsAlone({ type }: TreeNode): boolean {
  return !type || /(Statement|Declaration|Comment)$|^(Program|Line|Block|SwitchCase|CatchClause)$/.test(type)
}
