// Fields that disagree so that no code has their meaning. Each function returns the cause, if there is one.

import type * as ES from '@oxc-project/types'
import { outsideBrackets } from '../../javascript/token-ends.js'
import { skipSpace } from '../../javascript/trivia.js'
import { identifierAt } from '../../javascript/words.js'
import type { NodeFunction, Verbs } from '../printer/verbs.js'
import { isString } from '../syntax/directives.js'
import { expectList, hasItems, indexIn } from '../syntax/lists.js'
import { literalText } from '../syntax/literals.js'
import { isKnownExpression } from '../syntax/parentheses.js'
import { type Cause, type FindCause, refuse, refusing } from '../tree/errors.js'
import { isFunction, type TreeNode } from '../tree/kinds.js'
import { isBuilt, ownText, placeInText } from '../tree/place.js'
import { enclosing, isCode } from './bodies.js'
import { isIdentifier } from './names.js'
import { expectBinding, expectParameters, expectTarget, expectTargetsIn } from './targets.js'
import { inAmbient, inModule, inTypedField, inTypedMethod } from './typed-conflicts.js'

const HOLDS_STATEMENTS = /^(Program|BlockStatement|StaticBlock|TSModuleBlock|ExportNamedDeclaration)$/

const CONFLICTS: Record<string, FindCause | undefined> = {
  AccessorProperty: inField,
  ArrayPattern: inPattern,
  ArrowFunctionExpression: (p, node: ES.Function) =>
    node.generator ? 'is a generator, which no arrow function can be' : inFunction(p, node),
  AssignmentPattern: inPattern,
  AwaitExpression: (p, node) => outside(p, node, 'async'),
  BreakStatement: inLabel,
  ClassDeclaration: inClass,
  ClassExpression: inAmbient,
  ContinueStatement: inLabel,
  ExportAllDeclaration: inSource,
  ExportDefaultDeclaration: inDefaultExport,
  ExportNamedDeclaration: inNamedExport,
  ForInStatement: inLoop,
  ForOfStatement: inLoop,
  FunctionDeclaration: inFunction,
  FunctionExpression: inFunction,
  ImportDeclaration: inImport,
  LabeledStatement: inLabel,
  MethodDefinition: inMethod,
  ObjectPattern: inPattern,
  PrivateIdentifier: inPrivateName,
  PropertyDefinition: inField,
  RestElement: inRest,
  SequenceExpression: (_, node: ES.SequenceExpression) => !hasItems(node.expressions) && 'has no expressions',
  Super: (p, node) => isOptionalHead(p.parentOf(node) as ES.CallExpression, node) && 'cannot start an optional chain',
  SwitchStatement: (_, { cases }: ES.SwitchStatement) =>
    cases?.filter(({ test }) => !test).length > 1 && 'has more than one default case',
  TaggedTemplateExpression: (p, { quasi }: ES.TaggedTemplateExpression) =>
    quasi &&
    quasi.type !== 'TemplateLiteral' &&
    isKnownExpression(p, quasi) &&
    !isCode(quasi) &&
    'has a quasi that is no template',
  TemplateLiteral: (_, node: ES.TemplateLiteral) => inTemplate(node.quasis, node.expressions),
  TryStatement: inTry,
  TSAbstractAccessorProperty: inField,
  TSAbstractMethodDefinition: inMethod,
  TSAbstractPropertyDefinition: inField,
  TSDeclareFunction: inFunction,
  TSModuleDeclaration: inModule,
  TSTemplateLiteralType: (_, node: ES.TSTemplateLiteralType) => inTemplate(node.quasis, node.types),
  YieldExpression: (p, node: ES.YieldExpression) =>
    node.delegate && !node.argument ? 'delegates, but has no argument' : outside(p, node, 'generator'),
}

/** A node's function, which first looks for the conflicts that its type can have. */
export function guarded([type, print]: [string, NodeFunction]): [string, NodeFunction] {
  const find = CONFLICTS[type]
  return [type, find ? refusing(find, print) : print]
}

/** A declaration does not always come by way of its type's function, so it asks. */
export function expectDeclarators(p: Verbs, node: ES.VariableDeclaration): void {
  const { kind, declarations, declare } = node
  if (declarations.length === 0 && !isNameLet(p, node)) refuse(p, node, 'has no declarations')
  const cause = kind === 'await using' && outside(p, node, 'async')
  if (cause) refuse(p, node, cause)
  for (let i = 0; i < declarations.length; i++) {
    const { id, init } = declarations[i]
    const isName = id?.type === 'Identifier'
    if (!isName) expectBinding(p, node, id)
    if (init) {
      if (declare && kind !== 'const') refuse(p, node, 'has both declare and an init')
    } else if ((kind !== 'var' && kind !== 'let') || !isName) expectNoNeedOfInit(p, node, i)
  }
}

/** typescript-estree reads the variable in `for (let; ;)` as a declaration of nothing. */
function isNameLet(p: Verbs, node: ES.VariableDeclaration): boolean {
  const text = isBuilt(node) ? node.kind : ownText(p, node)
  return text === 'let' && /^For(In)?Statement$/.test(`${p.parentOf(node)?.type}`)
}

function expectNoNeedOfInit(p: Verbs, node: ES.VariableDeclaration, index: number): void {
  const { kind } = node
  const declarator = node.declarations[index]
  const { id } = declarator
  const parent = p.parentOf(node) as ES.ForInStatement | null | undefined
  if (!id || !parent || parent.left === node || !p.language.functions.has(parent.type)) return
  if (!/^(const|using|await using)$/.test(kind) && !id.type.endsWith('Pattern')) return
  if (enclosing(p, node, (outer) => (outer as ES.Class).declare === true || outer.type === 'TSModuleBlock')) return
  // Nothing in a tree says that it is of a declaration file, where a constant has no value.
  const text = ownText(p, node)
  const isAsParsed = text?.startsWith(kind) && ownText(p, declarator) === ownText(p, id)
  if (text === undefined ? id.typeAnnotation : isAsParsed) return
  refuse(p, declarator, `has no init, which ${id.type === 'Identifier' ? kind : 'a pattern'} needs`)
}

function outside(p: Verbs, node: TreeNode, flag: 'async' | 'generator'): Cause {
  // A type that only a handler knows may be a function too.
  let child = node
  const owner = enclosing(p, node, (outer) => {
    const isOwner = outer.type.includes('Function') || !p.language.functions.has(outer.type)
    if (!isOwner) child = outer
    return isOwner
  }) as ES.Function | undefined
  // oxc reads either word in parameters too, where no flag would make it valid.
  if (!owner?.type.includes('Function') || owner[flag] || indexIn(p, owner.params ?? [], child) >= 0) return undefined
  return flag === 'async' ? 'awaits in a function that is not async' : 'is in a function that is no generator'
}

function lacksName(p: Verbs, node: ES.Function | ES.Class): Cause {
  const parent = !node.id && !node.type.endsWith('Expression') && (p.parentOf(node) as ES.SwitchCase | null)
  if (!parent) return undefined
  return (HOLDS_STATEMENTS.test(parent.type) || parent.type === 'SwitchCase') && 'has no id'
}

function inFunction(p: Verbs, node: ES.Function): Cause {
  expectParameters(p, node)
  if (node.declare) return inAmbient(p, node) || lacksName(p, node)
  return !node.id && node.type !== 'FunctionExpression' && lacksName(p, node)
}

function inClass(p: Verbs, node: ES.Class): Cause {
  const cause = lacksName(p, node)
  return cause && !wasNameless(p, node) ? cause : inAmbient(p, node)
}

/** oxc reads `class {}` as a statement. Such a tree is printed as it came, also once its empty fields are removed. */
function wasNameless(p: Verbs, node: ES.Class): boolean {
  const [text, start] = placeInText(p, node, 'start')
  if (!text) return node.id === undefined && isBuilt(node)
  const body = placeInText(p, node.body, 'start')[1]
  const next = skipSpace(
    text,
    outsideBrackets(text, start, body, (at) => identifierAt(text, at) === 'class') + 'class'.length,
  )
  const hasName = !/^(extends|implements|)$/.test(identifierAt(text, next) ?? '')
  return next <= body && !hasName && !/default\s*$/.test(text.slice(Math.max(start - 32, 0), start))
}

/** Most are plain: a function with a body and simple parameters, under an ordinary name in a class. */
function isPlainMethod(node: ES.MethodDefinition & { abstract?: boolean }): boolean {
  const { type, kind, key, value } = node
  if (type !== 'MethodDefinition' || kind !== 'method' || value.type !== 'FunctionExpression') return false
  if (key.type !== 'Identifier' || key.name === 'constructor' || node.abstract) return false
  for (let i = 0; i < value.params?.length; i++) if (value.params[i]?.type !== 'Identifier') return false
  return true
}

function inMethod(p: Verbs, node: ES.MethodDefinition): Cause {
  const { kind, key, value } = node
  if (!value || !key || isPlainMethod(node)) return undefined
  const isArrow = (value.type as string) === 'ArrowFunctionExpression'
  if (isArrow ? value.body?.type !== 'BlockStatement' : !isFunction(value) && isKnownExpression(p, value)) {
    return `is a method, getter or setter, but its value is of type ${value.type}`
  }
  expectParameters(p, value)
  const cause = inTypedMethod(node)
  if (cause) return cause
  if ((node.type as string) === 'Property' && p.parentOf(node)?.type === 'ObjectPattern') {
    return 'is a method, getter or setter, which a pattern cannot have'
  }
  const isSpecial = value.async || value.generator
  if (kind === 'get' || kind === 'set') {
    if (isSpecial) return `is a ${kind}ter, which cannot be async or a generator`
    const count = value.params?.filter((each) => (each as TreeNode).name !== 'this').length ?? 0
    if (count !== (kind === 'get' ? 0 : 1)) return `is a ${kind}ter, but has ${count} params`
  }
  if (isNamedConstructor(node)) {
    return (isSpecial || kind === 'get' || kind === 'set') && 'is named constructor, but is no plain method'
  }
  // A constructor whose key was changed has become a method.
  const { name } = key as TreeNode
  const isKeyKept = kind === 'constructor' && name !== 'constructor' && name != null && ownText(p, key) === name
  return isKeyKept && `is of kind constructor, but its key is ${name}`
}

function inField(_: Verbs, node: ES.PropertyDefinition): Cause {
  return isNamedConstructor(node) ? 'is named constructor, which no field can be' : inTypedField(node)
}

function isNamedConstructor(node: ES.MethodDefinition | ES.PropertyDefinition): boolean {
  const key = node.key as TreeNode & { value?: unknown }
  const name = key?.type === 'Identifier' ? key.name : key?.value
  return name === 'constructor' && !node.computed && !node.static && (node.type as string) !== 'Property'
}

function inPrivateName(p: Verbs, node: ES.PrivateIdentifier): Cause {
  if (node.name && !isIdentifier(node.name)) return `is named ${JSON.stringify(node.name)}, which is no identifier`
  const parent = p.parentOf(node) as ES.Node | null | undefined
  if (parent?.type === 'BinaryExpression') return parent.operator !== 'in' && 'is an operand, but not of in'
  return parent?.type === 'Property' && p.parentOf(parent)?.type === 'ObjectExpression' && 'is the key of an object'
}

function isOptionalHead(
  parent: (ES.CallExpression & { object?: TreeNode }) | null | undefined,
  node: TreeNode,
): boolean {
  return parent?.optional === true && (parent.callee ?? parent.object) === node
}

function inLabel(p: Verbs, node: ES.BreakStatement): undefined {
  expectBinding(p, node, node.label)
}

function inTry(p: Verbs, { handler, finalizer }: ES.TryStatement): Cause {
  if (!handler) return !finalizer && 'has no handler and no finalizer'
  expectBinding(p, handler, handler.param)
  return (
    !handler.body &&
    handler.type !== 'CatchClause' &&
    p.language.functions.has(handler.type) &&
    'has a handler that is no CatchClause'
  )
}

function inPattern(p: Verbs, node: ES.ArrayPattern): undefined {
  expectTargetsIn(p, node)
}

function inRest(p: Verbs, node: ES.BindingRestElement): Cause {
  expectTargetsIn(p, node)
  const parent = p.parentOf(node) as ES.Node | null | undefined
  const { elements, properties, params } = (parent ?? {}) as Record<string, TreeNode[] | undefined>
  // Generators give it for a spread too.
  const list = parent?.type.endsWith('Pattern') ? (elements ?? properties) : params
  return list && list.at(-1) !== node && 'is not the last in its list'
}

/** A last piece that is empty may be left out. */
function inTemplate(pieces: ES.TemplateElement[], values: TreeNode[]): Cause {
  if (!pieces || !values || expectList(pieces).length === expectList(values).length + 1) return undefined
  if (pieces.length === values.length && pieces.at(-1)?.value.raw === '') return undefined
  return `has ${pieces.length} quasis, but needs ${values.length + 1}: one more than it has values`
}

function inLoop(p: Verbs, node: ES.ForOfStatement): Cause {
  const { left } = node
  const isOf = node.type === 'ForOfStatement'
  if (left?.type === 'VariableDeclaration') {
    const { kind, declarations } = left
    if (declarations?.length > 1) return 'declares more than one variable'
    if (declarations?.[0]?.init && (isOf || kind !== 'var')) return 'declares a variable with an init'
  } else if (left) expectTarget(p, node, left, true)
  return node.await && (isOf ? outside(p, node, 'async') : 'has await, which only for…of can have')
}

function inSource(p: Verbs, { source }: TreeNode & { source?: TreeNode | null }): Cause {
  if (!source || isString(source) || !p.language.functions.has(source.type)) return undefined
  return !/^['"]/.test(literalText(p, source)) && 'has a source that is no string'
}

function inImport(p: Verbs, node: ES.ImportDeclaration): Cause {
  const { phase, importKind } = node
  const specifiers = node.specifiers ?? []
  if (!phase && specifiers.length < 2) return inSource(p, node)
  const count = (kind: string): number => specifiers.filter(({ type }) => type === `Import${kind}Specifier`).length
  if (phase) {
    const kind = phase === 'defer' ? 'Namespace' : 'Default'
    if (specifiers.length !== 1 || count(kind) !== 1)
      return `has the phase ${phase}, which takes one Import${kind}Specifier`
  }
  if (specifiers.length > 1) {
    const [defaults, namespaces] = [count('Default'), count('Namespace')]
    if (defaults > 1 || namespaces > 1) return `has more than one ${defaults > 1 ? 'default' : 'namespace'} specifier`
    if (namespaces > 0 && specifiers.length > defaults + 1) return 'has both a namespace specifier and a named one'
    if (defaults > 0 && importKind === 'type') return 'imports only types, so its default specifier must be alone'
  }
  return inSource(p, node)
}

function inNamedExport(p: Verbs, node: ES.ExportNamedDeclaration): Cause {
  const declaration = node.declaration as (TreeNode & { id?: unknown }) | null
  if (declaration) {
    const { type } = declaration
    if (hasItems(node.specifiers)) return 'has both a declaration and specifiers'
    if (node.source) return 'has both a declaration and a source'
    if (type.endsWith('Declaration')) return undefined
    const isValue = isKnownExpression(p, declaration) && !declaration.id && !/^(Identifier|Literal)$/.test(type)
    return (isValue || type.endsWith('Statement')) && `cannot export its ${type}, which declares no name`
  }
  if (node.source) return inSource(p, node)
  if (hasItems(node.attributes)) return 'has attributes, but no source'
  return (
    node.specifiers?.some(({ type }) => type !== 'ExportSpecifier' && /^Export(Default|Namespace)/.test(type)) &&
    'has no source'
  )
}

function inDefaultExport(_: Verbs, { declaration }: ES.ExportDefaultDeclaration): Cause {
  const type = `${declaration?.type}`
  return /^(Variable|TS(Enum|Module|TypeAlias))Declaration$/.test(type) && `cannot export a ${type}`
}
