// Imports and exports.

import type * as ES from '@oxc-project/types'
import type { NodeFunction, Verbs } from '../printer/verbs.js'
import { refuse } from '../tree/errors.js'
import type { TreeNode } from '../tree/kinds.js'
import { expectList, hasItems, indexIn } from './lists.js'
import { literalText, name, plainNameText } from './literals.js'
import { assignsToObject, leftmost, operand, Rank, rankOf } from './parentheses.js'

/** Babel's `export a from` and `export * as a, {b} from` have the name as `exported`. */
type BareSpecifier = TreeNode & { local: ES.BindingIdentifier; exported?: ES.ModuleExportName }

/** Babel's fields for proposals: `import.sync()`, `export defer`, and `{a} as ns` in the place of `* as ns`. */
type Proposed = { sync?: boolean; phase?: string | null; exportsFilter?: ES.ModuleExportName[] | null }

/** Babel has `module` for an early form of the phase `source`. */
export function ImportDeclaration(p: Verbs, node: ES.ImportDeclaration & { module?: boolean }): void {
  const specifiers = node.specifiers ?? []
  p.token('import ')
  typeKeyword(p, node.importKind)
  if (node.phase) p.spelled(`${node.phase} `)
  else if (p.types && node.module) p.token('module ')
  if (expectList(specifiers).length > 0 || p.types?.hasEmptyBraces(p, node)) {
    clause(p, specifiers, importSpecifier)
    p.token(' from ')
  }
  p.as('Literal', node.source)
  endWithAttributes(p, node)
}

export function defaultSpecifier(p: Verbs, node: BareSpecifier): void {
  const only = node.exported ?? node.local
  renamed(p, node, only, only)
}

export function namespaceSpecifier(p: Verbs, node: BareSpecifier & Proposed): void {
  p.chunk(node)
  if (node.exportsFilter) {
    braced(p, node.exportsFilter, name)
    p.text(' ')
  } else p.token('* ')
  p.token('as ')
  p.part(name, node.exported ?? node.local)
  p.endChunk()
}

/** ast-types' builder leaves out a local name that is the imported one. */
export function importSpecifier(p: Verbs, node: ES.ImportSpecifier): void {
  if (!node.imported) refuse(p, node, 'has no imported')
  specifierKind(p, node, node.importKind)
  renamed(p, node, node.imported, node.local ?? node.imported)
}

export function exportSpecifier(p: Verbs, node: ES.ExportSpecifier): void {
  specifierKind(p, node, node.exportKind)
  renamed(p, node, node.local, node.exported ?? node.local)
}

export function ImportAttribute(p: Verbs, { key, value }: ES.ImportAttribute): void {
  p.as(key.type === 'Literal' ? 'Literal' : 'Identifier', key)
  p.token(': ')
  p.as('Literal', value)
}

export function ImportExpression(p: Verbs, node: ES.ImportExpression & Proposed): void {
  const { source } = node
  const phase = node.sync ? 'sync' : node.phase
  // acorn-typescript has the options in `arguments`.
  const options = node.options ?? (node as { arguments?: ES.Expression[] }).arguments?.[0]
  p.token('import')
  if (phase) {
    p.token('.')
    p.spelled(phase)
  }
  p.token('(')
  p.node(source)
  if (options) {
    p.text(', ')
    p.node(options)
  }
  p.last(')')
}

export function ExportNamedDeclaration(p: Verbs, node: ES.ExportNamedDeclaration & Proposed): void {
  p.types?.decoratorsBeforeExport(p, node)
  p.token('export ')
  if (node.declaration) {
    p.node(node.declaration)
    return
  }
  typeKeyword(p, node.exportKind)
  if (node.phase) p.spelled(`${node.phase} `)
  clause(p, node.specifiers ?? [], exportSpecifier)
  if (node.source) {
    p.token(' from ')
    p.as('Literal', node.source)
  }
  endWithAttributes(p, node)
}

export function ExportAllDeclaration(p: Verbs, node: ES.ExportAllDeclaration & Proposed): void {
  p.token('export ')
  typeKeyword(p, node.exportKind)
  if (node.phase) p.spelled(`${node.phase} `)
  p.token('*')
  if (node.exported) {
    p.token(' as ')
    p.part(name, node.exported)
  }
  p.token(' from ')
  p.as('Literal', node.source)
  endWithAttributes(p, node)
}

export function ExportDefaultDeclaration(p: Verbs, node: ES.ExportDefaultDeclaration): void {
  const { type } = node.declaration
  const isDeclaration = p.types?.exportsDeclaration(node)
  // Without parentheses these would be declarations.
  const isWrapped = !isDeclaration && (type === 'FunctionExpression' || type === 'ClassExpression')
  p.types?.decoratorsBeforeExport(p, node)
  p.token('export ')
  p.token('default ')
  operand(p, node.declaration, isWrapped)
  const isKnownExpression = p.types ? !isDeclaration : type !== 'FunctionDeclaration' && rankOf(p, type) != null
  // astring writes no semicolon after `import()` or `import.meta`, so one is added only where it is needed.
  const isLeftOpen = type === 'ImportExpression' || type === 'MetaProperty'
  if (isWrapped || isKnownExpression || (isLeftOpen && runsOn(p, node))) p.last(';')
}

function typeKeyword(p: Verbs, kind: string | undefined): void {
  if (p.types && (kind === 'type' || kind === 'typeof')) p.token(`${kind} `)
}

/** `import type {type A}` is invalid. */
function specifierKind(p: Verbs, node: TreeNode, kind: string | undefined): void {
  if (kind == null || kind === 'value') return
  const parent = p.parentOf(node) as { importKind?: string; exportKind?: string } | null | undefined
  if (kind !== (parent?.importKind ?? parent?.exportKind)) typeKeyword(p, kind)
}

/** In the order of the grammar, whatever that of the list: the default, the namespace, and the rest in braces. */
function clause(p: Verbs, specifiers: TreeNode[], print: NodeFunction): void {
  let bare = 0
  for (let i = 0; i < specifiers.length; i++) {
    if (!isDefault(specifiers[i])) continue
    if (bare++ > 0) p.text(', ')
    p.part(defaultSpecifier, specifiers[i] as BareSpecifier)
  }
  for (let i = 0; i < specifiers.length && bare < specifiers.length; i++) {
    if (!isNamespace(specifiers[i])) continue
    if (bare++ > 0) p.text(', ')
    p.part(namespaceSpecifier, specifiers[i] as BareSpecifier)
  }
  if (bare === 0) braced(p, specifiers, print)
  else if (bare < specifiers.length) {
    p.text(', ')
    braced(
      p,
      specifiers.filter((each) => !isDefault(each) && !isNamespace(each)),
      print,
    )
  }
}

function isDefault({ type }: TreeNode): boolean {
  return type === 'ImportDefaultSpecifier' || type === 'ExportDefaultSpecifier'
}

function isNamespace({ type }: TreeNode): boolean {
  return type === 'ImportNamespaceSpecifier' || type === 'ExportNamespaceSpecifier'
}

function renamed(p: Verbs, node: TreeNode, first: Parameters<typeof name>[1], second: typeof first): void {
  p.chunk(node)
  p.part(name, first)
  p.endChunk()
  if (first === second) return
  const { changes } = p
  const isSame =
    (first.type === 'Identifier' && first.name === (second as TreeNode).name) ||
    (changes
      ? changes.nameText(p, first, node) === changes.nameText(p, second, node)
      : plainNameText(p, first) === plainNameText(p, second))
  if (isSame && !p.hasCommentBetween(first, second)) return
  p.token(' as ')
  p.part(name, second)
}

function braced<Node extends TreeNode>(p: Verbs, nodes: Node[], print: (p: Verbs, node: Node) => void): void {
  expectList(nodes)
  p.token('{')
  for (let i = 0; i < nodes.length; i++) {
    if (i > 0) p.text(', ')
    p.part(print, nodes[i])
  }
  p.token('}')
}

/** Babel's `assertions` get `with` too. typescript-estree has a hidden field of that name, and warns when it is read. */
function endWithAttributes(p: Verbs, node: Partial<Record<'attributes' | 'assertions', ES.ImportAttribute[]>>): void {
  const hasOlder =
    p.types &&
    !hasItems(node.attributes) &&
    'assertions' in node &&
    Object.prototype.propertyIsEnumerable.call(node, 'assertions')
  attributeClause(p, hasOlder ? node.assertions : node.attributes)
  p.last(';')
}

export function attributeClause(p: Verbs, attributes: ES.ImportAttribute[] | undefined): void {
  if (!hasItems(attributes)) return
  p.token(' with ')
  p.token('{ ')
  for (let i = 0; i < attributes.length; i++) {
    if (i > 0) p.text(', ')
    p.as('ImportAttribute', attributes[i])
  }
  p.token(' }')
}

/** Whether the next statement could be read as part of this one. */
function runsOn(p: Verbs, node: ES.Statement): boolean {
  const parent = p.parentOf(node) as ES.Node | null | undefined
  if (parent?.type !== 'Program') return parent !== null
  const next = parent.body[indexIn(p, parent.body, node) + 1]
  if (!next) return false
  if (!/[\n\r]/.test(p.layout.lineEnd) || next.type === 'EmptyStatement') return true
  if (next.type !== 'ExpressionStatement') return false
  const { expression } = next
  if (rankOf(p, expression.type) === Rank.Always || assignsToObject(expression)) return true
  const first = leftmost(p, expression) as ES.Expression
  if (first.type === 'UnaryExpression') return first.operator === '+' || first.operator === '-'
  if (first.type === 'Literal') return !/^[\w'"]/.test(literalText(p, first))
  if (first.type === 'Identifier') return first.name === 'let' && first !== expression
  return !/^(Super|MetaProperty|(This|New|Await|Yield|Update|Import)Expression)$/.test(first.type)
}
