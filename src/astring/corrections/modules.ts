// Imports and exports that astring prints as another program, or as none.

import type * as ES from 'estree'
import type { State } from '../state.js'
import type { Generator } from '../types.js'
import { ASTRING, firstText, isRoot, parenthesized, parentOf, printNode } from './delegate.js'

/** `import { 'a b' as c }`, and the phase of `import defer * as a`. */
export function ImportDeclaration(
  this: Generator,
  node: ES.ImportDeclaration & { phase?: string },
  state: State,
): void {
  if (node.phase) {
    state.write(`import ${node.phase} `)
    // astring starts with a keyword of its own, which a state that drops its first write leaves out.
    ASTRING.ImportDeclaration.call(this, node, withoutFirstWrite(state))
    return
  }
  const specifiers = node.specifiers.map((specifier) => {
    if (specifier.type !== 'ImportSpecifier') return specifier
    const { imported, local } = specifier
    if (imported.type === 'Literal') return { ...specifier, imported: named(imported) }
    // ast-types' builder leaves out a local name that is the imported one.
    return local ? specifier : { ...specifier, local: imported }
  })
  ASTRING.ImportDeclaration.call(this, { ...node, specifiers }, state)
}

/** `export { 'a b' as 'c d' }` */
export function ExportNamedDeclaration(this: Generator, node: ES.ExportNamedDeclaration, state: State): void {
  const specifiers = node.specifiers?.map((specifier) =>
    specifier.local?.type === 'Literal' || specifier.exported?.type === 'Literal'
      ? { ...specifier, local: named(specifier.local), exported: named(specifier.exported) }
      : specifier,
  )
  ASTRING.ExportNamedDeclaration.call(this, { ...node, specifiers }, state)
}

/** `export * as 'a b'` */
export function ExportAllDeclaration(this: Generator, node: ES.ExportAllDeclaration, state: State): void {
  ASTRING.ExportAllDeclaration.call(this, { ...node, exported: node.exported && named(node.exported) }, state)
}

/** `with { 'a-b': 'c' }` */
export function ImportAttribute(this: Generator, node: ES.ImportAttribute, state: State): void {
  if (node.key.type !== 'Literal') {
    ASTRING.ImportAttribute.call(this, node, state)
    return
  }
  printNode(this, node.key, state)
  state.write(': ')
  printNode(this, node.value, state)
}

/** `export default (function () {})` is no declaration, and `export default import.meta` may need its semicolon. */
export function ExportDefaultDeclaration(this: Generator, node: ES.ExportDefaultDeclaration, state: State): void {
  const { declaration } = node
  if (declaration.type === 'FunctionExpression' || declaration.type === 'ClassExpression') {
    ASTRING.ExportDefaultDeclaration.call(this, { ...node, declaration: parenthesized(declaration) }, state)
    return
  }
  ASTRING.ExportDefaultDeclaration.call(this, node, state)
  const isLeftOpen =
    (declaration.type === 'ImportExpression' || declaration.type === 'MetaProperty') &&
    state.expressionsPrecedence[declaration.type] == null
  if (isLeftOpen && runsOn(node, state)) state.write(';')
}

/** astring prints the `name` of whatever stands there, so a string gets its own text as one. */
function named<Name extends ES.Identifier | ES.Literal>(node: Name): Name {
  return node.type === 'Literal' ? { ...node, name: node.raw ?? JSON.stringify(node.value) } : node
}

function withoutFirstWrite(state: State): State {
  const own = Object.getOwnPropertyDescriptor(state, 'write')
  state.write = () => {
    if (own) Object.defineProperty(state, 'write', own)
    else Reflect.deleteProperty(state, 'write')
  }
  return state
}

/** Whether the next statement would be read as part of this one. */
function runsOn(node: ES.ExportDefaultDeclaration, state: State): boolean {
  const parent = parentOf(node, state)
  if (parent?.type !== 'Program') return !isRoot(node, state)
  const next = parent.body[parent.body.indexOf(node) + 1]
  return next !== undefined && !(/[\n\r]/.test(state.lineEnd) && /^([\w$'"{!~]|\+\+|--)/.test(firstText(next)))
}
