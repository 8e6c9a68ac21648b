// The errors for a tree that cannot be printed.

import { isNode } from '../../source/children.js'
import { describe, isOverflow } from '../../source/errors.js'
import type { Origins } from '../../writer/origins.js'
import type { Verbs } from '../printer/verbs.js'
import type { TreeNode } from './kinds.js'

/** The fields that a node cannot be printed without. */
const REQUIRED: Record<string, string | undefined> = {
  AccessorProperty: 'key',
  ArrayExpression: 'elements',
  ArrayPattern: 'elements',
  ArrowFunctionExpression: 'body',
  AssignmentExpression: 'left operator right',
  AssignmentPattern: 'left right',
  AwaitExpression: 'argument',
  BinaryExpression: 'left operator right',
  CallExpression: 'callee',
  CatchClause: 'body',
  ChainExpression: 'expression',
  ClassDeclaration: 'body',
  ClassExpression: 'body',
  ConditionalExpression: 'test consequent alternate',
  Decorator: 'expression',
  DoWhileStatement: 'body test',
  ExportAllDeclaration: 'source',
  ExportDefaultDeclaration: 'declaration',
  ExportSpecifier: 'local',
  ExpressionStatement: 'expression',
  ForInStatement: 'left right body',
  ForOfStatement: 'left right body',
  ForStatement: 'body',
  FunctionDeclaration: 'body',
  FunctionExpression: 'body',
  IfStatement: 'test consequent',
  ImportAttribute: 'key value',
  ImportDeclaration: 'source',
  ImportDefaultSpecifier: 'local',
  ImportExpression: 'source',
  ImportNamespaceSpecifier: 'local',
  ImportSpecifier: 'imported',
  JSXAttribute: 'name',
  JSXClosingElement: 'name',
  JSXElement: 'openingElement',
  JSXExpressionContainer: 'expression',
  JSXMemberExpression: 'object property',
  JSXNamespacedName: 'namespace name',
  JSXOpeningElement: 'name',
  JSXSpreadAttribute: 'argument',
  JSXSpreadChild: 'expression',
  LabeledStatement: 'label body',
  LogicalExpression: 'left operator right',
  MemberExpression: 'object property',
  MetaProperty: 'meta property',
  MethodDefinition: 'key value',
  NewExpression: 'callee',
  ObjectExpression: 'properties',
  ObjectPattern: 'properties',
  ParenthesizedExpression: 'expression',
  Program: 'body',
  Property: 'key value',
  PropertyDefinition: 'key',
  RestElement: 'argument',
  SpreadElement: 'argument',
  SwitchCase: 'consequent',
  SwitchStatement: 'discriminant cases',
  TaggedTemplateExpression: 'tag quasi',
  TemplateElement: 'value',
  TemplateLiteral: 'quasis expressions',
  ThrowStatement: 'argument',
  TryStatement: 'block',
  TSAbstractAccessorProperty: 'key',
  TSAbstractMethodDefinition: 'key value',
  TSAbstractPropertyDefinition: 'key',
  TSArrayType: 'elementType',
  TSAsExpression: 'expression typeAnnotation',
  TSClassImplements: 'expression',
  TSConditionalType: 'checkType extendsType trueType falseType',
  TSEnumBody: 'members',
  TSEnumDeclaration: 'id',
  TSEnumMember: 'id',
  TSExportAssignment: 'expression',
  TSExpressionWithTypeArguments: 'expression',
  TSExternalModuleReference: 'expression',
  TSImportEqualsDeclaration: 'id moduleReference',
  TSImportType: 'source',
  TSIndexedAccessType: 'objectType indexType',
  TSIndexSignature: 'parameters',
  TSInferType: 'typeParameter',
  TSInstantiationExpression: 'expression',
  TSInterfaceDeclaration: 'id body',
  TSInterfaceHeritage: 'expression',
  TSIntersectionType: 'types',
  TSJSDocNonNullableType: 'typeAnnotation',
  TSJSDocNullableType: 'typeAnnotation',
  TSLiteralType: 'literal',
  TSMappedType: 'key constraint',
  TSMethodSignature: 'key',
  TSModuleDeclaration: 'id',
  TSNamedTupleMember: 'label elementType',
  TSNamespaceExportDeclaration: 'id',
  TSNonNullExpression: 'expression',
  TSOptionalType: 'typeAnnotation',
  TSParameterProperty: 'parameter',
  TSParenthesizedType: 'typeAnnotation',
  TSPropertySignature: 'key',
  TSQualifiedName: 'left right',
  TSRestType: 'typeAnnotation',
  TSSatisfiesExpression: 'expression typeAnnotation',
  TSTemplateLiteralType: 'quasis types',
  TSTupleType: 'elementTypes',
  TSTypeAliasDeclaration: 'id typeAnnotation',
  TSTypeAnnotation: 'typeAnnotation',
  TSTypeAssertion: 'expression typeAnnotation',
  TSTypeLiteral: 'members',
  TSTypeOperator: 'operator typeAnnotation',
  TSTypeParameter: 'name',
  TSTypeParameterDeclaration: 'params',
  TSTypeParameterInstantiation: 'params',
  TSTypePredicate: 'parameterName',
  TSTypeQuery: 'exprName',
  TSTypeReference: 'typeName',
  TSUnionType: 'types',
  UnaryExpression: 'operator argument',
  UpdateExpression: 'operator argument',
  V8IntrinsicExpression: 'name',
  VariableDeclaration: 'kind declarations',
  VariableDeclarator: 'id',
  WhileStatement: 'test body',
  WithStatement: 'object body',
}

const LISTS =
  /^(arguments|attributes|cases|children|declarations|decorators|elements|elementTypes|expressions|extends|implements|members|parameters|params|properties|quasis|specifiers|types)$/
const CHILDREN =
  /^(alternate|argument|block|body|callee|consequent|declaration|discriminant|expression|finalizer|handler|id|init|key|label|left|local|object|param|property|right|source|superClass|tag|test|update)$/

/** How many nodes have their children searched for the cause of a failure. */
const NEARBY = 64

/** Errors that name their cause already. */
const WORDED = new WeakSet<object>()

/** Babel's own types, which its options turn into those of ESTree. */
const BABEL_TYPES =
  /^((BigInt|Boolean|Null|Numeric|String)Literal|Directive|PrivateName|(Object|Class(Private|Accessor)?)(Method|Property)|Optional\w+Expression)$/

export function unknownType({ language, origins }: Pick<Verbs, 'language' | 'origins'>, node: TreeNode): never {
  let cure = `pass a handler for it in the ${language.option} option`
  if (BABEL_TYPES.test(node.type)) {
    const plugin = "give Babel's parser the plugin ['estree', { classFeatures: true }]"
    cure = language.changes ? plugin : `${plugin}, or ${cure}`
  }
  throw new TypeError(`unknown node type ${describe(node.type)}${where(node, origins)}: ${cure}`)
}

export function missing(node: TreeNode, field: string, origins: Origins | undefined): TypeError {
  return worded(new TypeError(`the ${node.type}${where(node, origins)} has no ${field}`))
}

/** For fields that no code can have together. `cause` goes on from the node as its subject. */
export function refuse({ origins }: Pick<Verbs, 'origins'>, node: TreeNode, cause: string): never {
  throw worded(new TypeError(`the ${node.type}${where(node, origins)} ${cause}`))
}

/** For the text of a name or literal that is no string. */
export function textOf(value: unknown, node: TreeNode, origins: Origins | undefined): string {
  if (typeof value === 'number' || typeof value === 'bigint' || typeof value === 'boolean') return `${value}`
  throw missing(node, node.type === 'Literal' ? 'value' : 'name', origins)
}

/** Names what is wrong with `node`, if anything is. Looking only after a failure keeps checks off the path of good trees. */
export function explain(error: unknown, node: TreeNode | undefined, origins: Origins | undefined): unknown {
  if (!node || WORDED.has(error as object)) return error
  const options = { cause: error }
  if (error instanceof RangeError && error.message.startsWith('offset in '))
    return pastText(node, origins, options) ?? error
  if (!(error instanceof TypeError)) return error
  // A function also looks into the children of its node. The engine's own words show that it stumbled on one.
  const isEngines = /undefined|null|not (iterable|a function)/.test(error.message)
  for (const each of isEngines ? nearby(node) : [node]) {
    const flaw = lackIn(each) ?? (isEngines ? strayIn(each) : undefined)
    if (flaw) return worded(new TypeError(`the ${each.type}${where(each, origins)} ${flaw}`, options))
  }
  return error
}

function lackIn(node: TreeNode): string | undefined {
  const field = REQUIRED[node.type]?.split?.(' ').find((name) => Reflect.get(node, name) == null)
  return field && `has no ${field}`
}

/** Only an array has holes. */
function strayIn(node: TreeNode): string | undefined {
  for (const [field, value] of Object.entries(node)) {
    const isList = LISTS.test(field) || (field === 'body' && /^Program$|Block|Body$/.test(node.type))
    if (isList && value != null && !Array.isArray(value))
      return `has ${describe(value)} as its ${field}, which is no list`
    if (value == null || typeof value === 'boolean' || !(isList || CHILDREN.test(field))) continue
    const items: unknown[] = Array.isArray(value) && (isList || field === 'consequent') ? Array.from(value) : [value]
    const index = items.findIndex((item) => !isNode(item) && !(item == null && field === 'elements'))
    if (index >= 0) return `has ${describe(items[index])} in its ${field}, which is no node`
  }
}

function pastText(node: TreeNode, origins: Origins | undefined, options: ErrorOptions): RangeError | undefined {
  const source = origins?.source
  const length = source?.text?.length ?? Infinity
  const stray = nearby(node).find(({ start, range }) => (start ?? range?.[0] ?? 0) > length)
  if (!stray) return undefined
  const message =
    `the ${stray.type}${where(stray, origins)} lies past the end of ${source?.name}, whose length is ${length}. ` +
    'It was likely parsed from another text, such as a snippet: name that text in the loc.source of its nodes ' +
    'and pass it in the sources option, or remove their start, end, range and loc'
  return worded(new RangeError(message, options))
}

/** The node and the first of those below it, level by level. */
function nearby(node: TreeNode): TreeNode[] {
  const found = new Set([node])
  let count = 0
  for (const each of found) {
    if (count++ === NEARBY) break
    for (const [field, value] of Object.entries(each)) {
      if (field !== 'parent') for (const child of [value].flat()) if (isNode(child)) found.add(child)
    }
  }
  return [...found]
}

function worded<Failure extends Error>(error: Failure): Failure {
  WORDED.add(error)
  return error
}

/** Only handlers can overflow the stack. In a shallow tree it is one that calls itself, and the tree is not to blame. */
export function explainOverflow(
  error: unknown,
  deepestPath: readonly TreeNode[],
  origins: Origins | undefined,
): unknown {
  if (!isOverflow(error) || deepestPath.length < 200) return error
  return cycleIn(deepestPath, origins) ?? tooDeep(`${deepestPath.length} or more, with a handler on the stack at each`)
}

export function tooDeep(levels: string): RangeError {
  return new RangeError(`the tree is too deep: its levels are ${levels}`)
}

/** A handler may print its node inside a wrapper of its own, so it takes a third visit to show a cycle. */
export function cycleIn(path: readonly TreeNode[], origins: Origins | undefined): RangeError | undefined {
  const visits = new Map<TreeNode, number>()
  for (const node of path) {
    const count = (visits.get(node) ?? 0) + 1
    if (count === 3) return new RangeError(`the tree is cyclic: a ${node.type}${where(node, origins)} contains itself`)
    visits.set(node, count)
  }
}

function where({ loc, start, range }: TreeNode, origins: Origins | undefined): string {
  const source = origins?.source
  const offset = start ?? range?.[0] ?? -1
  const isInText = offset >= 0 && offset <= (source?.text?.length ?? -1)
  const position = loc?.start ?? (isInText ? source?.positionAt(offset) : undefined)
  const name = loc?.source ?? source?.name
  if (position) return ` at ${name ? `${name}:` : ''}${position.line}:${position.column}`
  return offset >= 0 ? ` at offset ${offset}` : ''
}
