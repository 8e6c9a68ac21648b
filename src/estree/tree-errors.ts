// The errors for a tree that cannot be printed.

import { describe, isOverflow } from '../source/errors.js'
import type { Port } from '../writer/port.js'
import type { Printer } from './printer.js'
import type { TreeNode } from './tree.js'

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

export function unknownType({ language, port }: Pick<Printer, 'language' | 'port'>, node: TreeNode): never {
  const cure = `pass a handler for it in the ${language.option} option`
  throw new TypeError(`unknown node type ${describe(node.type)}${where(node, port)}: ${cure}`)
}

export function missing(node: TreeNode, field: string, port: Port | undefined, options?: ErrorOptions): TypeError {
  return new TypeError(`the ${node.type}${where(node, port)} has no ${field}`, options)
}

/** For the text of a name or literal that is no string. */
export function textOf(value: unknown, node: TreeNode, port: Port | undefined): string {
  if (typeof value === 'number' || typeof value === 'bigint' || typeof value === 'boolean') return `${value}`
  throw missing(node, node.type === 'Literal' ? 'value' : 'name', port)
}

/** Names the field that `node` lacks, if it does. Looking only after a failure keeps checks off the path of good trees. */
export function explain(error: unknown, node: TreeNode | undefined, port: Port | undefined): unknown {
  if (!node || !(error instanceof TypeError)) return error
  const field = REQUIRED[node.type]?.split?.(' ').find((name) => Reflect.get(node, name) == null)
  return field ? missing(node, field, port, { cause: error }) : error
}

/** Only handlers can overflow the stack. In a shallow tree it is one that calls itself, and the tree is not to blame. */
export function explainOverflow(error: unknown, deepestPath: readonly TreeNode[], port: Port | undefined): unknown {
  if (!isOverflow(error) || deepestPath.length < 200) return error
  return cycleIn(deepestPath, port) ?? tooDeep(`${deepestPath.length} or more, with a handler on the stack at each`)
}

export function tooDeep(levels: string): RangeError {
  return new RangeError(`the tree is too deep: its levels are ${levels}`)
}

/** A handler may print its node inside a wrapper of its own, so it takes a third visit to show a cycle. */
export function cycleIn(path: readonly TreeNode[], port: Port | undefined): RangeError | undefined {
  const visits = new Map<TreeNode, number>()
  for (const node of path) {
    const count = (visits.get(node) ?? 0) + 1
    if (count === 3) return new RangeError(`the tree is cyclic: a ${node.type}${where(node, port)} contains itself`)
    visits.set(node, count)
  }
}

function where({ loc, start, range }: TreeNode, port: Port | undefined): string {
  const source = port?.origins.source
  const offset = start ?? range?.[0] ?? -1
  const isInText = offset >= 0 && offset <= (source?.text?.length ?? -1)
  const position = loc?.start ?? (isInText ? source?.positionAt(offset) : undefined)
  const name = loc?.source ?? source?.name
  if (position) return ` at ${name ? `${name}:` : ''}${position.line}:${position.column}`
  return offset >= 0 ? ` at offset ${offset}` : ''
}
