// Imports and exports.

import type * as ES from '@oxc-project/types'
import type { Printer } from '../printer.js'
import type { TreeNode } from '../tree.js'
import { name, nameOf, textOfValue } from './literals.js'
import { assignsToObject, leftmost, operand, Rank, rankOf } from './parentheses.js'

export function ImportDeclaration(p: Printer, node: ES.ImportDeclaration): void {
  const specifiers = node.specifiers ?? []
  p.token('import ')
  typeKeyword(p, node.importKind)
  if (node.phase) p.token(`${node.phase} `)
  let count = 0
  for (; count < specifiers.length; count++) {
    const specifier = specifiers[count]
    if (count > 0) p.text(', ')
    if (specifier.type === 'ImportDefaultSpecifier') p.part(defaultSpecifier, specifier)
    else if (specifier.type === 'ImportNamespaceSpecifier') p.part(namespaceSpecifier, specifier)
    else break
  }
  const hasBraces = specifiers.length > 0 ? count < specifiers.length : p.types?.hasEmptyBraces(p, node)
  if (hasBraces) braced(p, specifiers.slice(count) as ES.ImportSpecifier[], importSpecifier)
  if (hasBraces || count > 0) p.token(' from ')
  p.as('Literal', node.source)
  endWithAttributes(p, node)
}

export function defaultSpecifier(p: Printer, node: ES.ImportDefaultSpecifier): void {
  renamed(p, node, node.local, node.local)
}

export function namespaceSpecifier(p: Printer, node: ES.ImportNamespaceSpecifier): void {
  p.chunk(node)
  p.token('* ')
  p.token('as ')
  p.part(name, node.local)
  p.endChunk()
}

/** ast-types' builder leaves out a local name that is the imported one. */
export function importSpecifier(p: Printer, node: ES.ImportSpecifier): void {
  typeKeyword(p, node.importKind)
  renamed(p, node, node.imported, node.local ?? node.imported)
}

export function exportSpecifier(p: Printer, node: ES.ExportSpecifier): void {
  typeKeyword(p, node.exportKind)
  renamed(p, node, node.local, node.exported ?? node.local)
}

export function ImportAttribute(p: Printer, { key, value }: ES.ImportAttribute): void {
  p.as(key.type === 'Literal' ? 'Literal' : 'Identifier', key)
  p.token(': ')
  p.as('Literal', value)
}

/** acorn-typescript has the options in `arguments`. */
export function ImportExpression(p: Printer, node: ES.ImportExpression & { arguments?: ES.Expression[] }): void {
  const { phase, source } = node
  const options = node.options ?? node.arguments?.[0]
  p.token('import')
  if (phase) {
    p.token('.')
    p.token(phase)
  }
  p.token('(')
  p.node(source)
  if (options) {
    p.text(', ')
    p.node(options)
  }
  p.text(')')
}

export function ExportNamedDeclaration(p: Printer, node: ES.ExportNamedDeclaration): void {
  p.types?.decoratorsBeforeExport(p, node)
  p.token('export ')
  if (node.declaration) {
    p.node(node.declaration)
    return
  }
  typeKeyword(p, node.exportKind)
  braced(p, node.specifiers ?? [], exportSpecifier)
  if (node.source) {
    p.token(' from ')
    p.as('Literal', node.source)
  }
  endWithAttributes(p, node)
}

export function ExportAllDeclaration(p: Printer, node: ES.ExportAllDeclaration): void {
  p.token('export ')
  typeKeyword(p, node.exportKind)
  p.token('*')
  if (node.exported) {
    p.token(' as ')
    p.part(name, node.exported)
  }
  p.token(' from ')
  p.as('Literal', node.source)
  endWithAttributes(p, node)
}

export function ExportDefaultDeclaration(p: Printer, node: ES.ExportDefaultDeclaration): void {
  const { type } = node.declaration
  const isDeclaration = p.types?.exportsDeclaration(node)
  // Without parentheses these would be declarations.
  const isWrapped = !isDeclaration && (type === 'FunctionExpression' || type === 'ClassExpression')
  p.types?.decoratorsBeforeExport(p, node)
  p.token('export ')
  p.token('default ')
  operand(p, node.declaration, isWrapped)
  const isExpression = p.types ? !isDeclaration : type !== 'FunctionDeclaration' && rankOf(p, type) != null
  // These have no rank, so astring's layout has no semicolon after them, and they get one only where they need it.
  const isLeftOpen = type === 'ImportExpression' || type === 'MetaProperty'
  if (isWrapped || isExpression || (isLeftOpen && runsOn(p, node))) p.text(';')
}

function typeKeyword(p: Printer, kind: ES.ImportOrExportKind | undefined): void {
  if (p.types && kind === 'type') p.token('type ')
}

function renamed(p: Printer, node: TreeNode, first: Parameters<typeof name>[1], second: typeof first): void {
  p.chunk(node)
  p.part(name, first)
  p.endChunk()
  if (nameOf(first) === nameOf(second)) return
  p.token(' as ')
  p.part(name, second)
}

function braced<Node extends TreeNode>(p: Printer, nodes: Node[], print: (p: Printer, node: Node) => void): void {
  p.token('{')
  for (let i = 0; i < nodes.length; i++) {
    if (i > 0) p.text(', ')
    p.part(print, nodes[i])
  }
  p.token('}')
}

function endWithAttributes(p: Printer, { attributes }: { attributes?: ES.ImportAttribute[] }): void {
  attributeClause(p, attributes)
  p.text(';')
}

export function attributeClause(p: Printer, attributes: ES.ImportAttribute[] | undefined): void {
  if (!attributes?.length) return
  p.token(' with ')
  p.token('{ ')
  for (let i = 0; i < attributes.length; i++) {
    if (i > 0) p.text(', ')
    p.as('ImportAttribute', attributes[i])
  }
  p.token(' }')
}

/** Whether the next statement could be read as part of this one. */
function runsOn(p: Printer, node: ES.Statement): boolean {
  const parent = p.parentOf(node) as ES.Node | null | undefined
  if (parent?.type !== 'Program') return parent !== null
  const next = parent.body[parent.body.indexOf(node) + 1]
  if (!next) return false
  if (!/[\n\r]/.test(p.layout.lineEnd) || next.type === 'EmptyStatement') return true
  if (next.type !== 'ExpressionStatement') return false
  const { expression } = next
  if (rankOf(p, expression.type) === Rank.Always || assignsToObject(expression)) return true
  const first = leftmost(p, expression) as ES.Expression
  if (first.type === 'UnaryExpression') return first.operator === '+' || first.operator === '-'
  if (first.type === 'Literal') return !/^[\w'"]/.test(first.raw ?? ('regex' in first ? '/' : textOfValue(first)))
  if (first.type === 'Identifier') return first.name === 'let' && first !== expression
  return !/^(Super|MetaProperty|(This|New|Await|Yield|Update|Import)Expression)$/.test(first.type)
}
