// TypeScript's own imports and exports.

import type * as ES from '@oxc-project/types'
import { skipTo } from '../../javascript/trivia.js'
import type { Verbs } from '../printer/verbs.js'
import { keptNode } from '../tree/kinds.js'
import { ownText, placeInText } from '../tree/place.js'
import { exportsClassDeclaration } from './decorators.js'
import { older } from './older-fields.js'

export function TSImportEqualsDeclaration(p: Verbs, node: ES.TSImportEqualsDeclaration): void {
  if (older(node).isExport) p.token('export ')
  p.token('import ')
  if (node.importKind === 'type') p.token('type ')
  p.node(node.id)
  p.token(' = ')
  p.node(node.moduleReference)
  p.last(';')
}

export function TSExternalModuleReference(p: Verbs, node: ES.TSExternalModuleReference): void {
  p.token('require')
  p.token('(')
  p.node(node.expression)
  p.text(')')
}

export function TSExportAssignment(p: Verbs, node: ES.TSExportAssignment): void {
  p.token('export ')
  p.token('= ')
  p.node(node.expression)
  p.last(';')
}

export function TSNamespaceExportDeclaration(p: Verbs, node: ES.TSNamespaceExportDeclaration): void {
  p.token('export ')
  p.token('as ')
  p.token('namespace ')
  p.node(node.id)
  p.last(';')
}

export function exportsDeclaration(node: ES.ExportDefaultDeclaration): boolean {
  const { type } = keptNode(node.declaration)
  return type.endsWith('Declaration') || type === 'TSDeclareFunction' || exportsClassDeclaration(node)
}

/** TypeScript drops `import {} from 'a'` and keeps `import 'a'`. Only the source text shows which it was. */
export function hasEmptyBraces(p: Verbs, node: ES.ImportDeclaration): boolean {
  if (node.importKind === 'type' || (node.importKind as string) === 'typeof') return true
  const [text, start] = placeInText(p, node, 'start')
  // A node that was parsed from another text may have the offset of an import in this one.
  if (!text.startsWith('import', start) || !/^(['"]).*\1$/s.test(ownText(p, node.source) ?? '""')) return false
  const brace = skipTo(text, start + 'import'.length, text.length)
  return text[brace] === '{' && text[skipTo(text, brace + 1, text.length)] === '}'
}
