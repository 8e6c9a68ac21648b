// Aliases, interfaces, enums, namespaces and overloads.

import type * as ES from '@oxc-project/types'
import { skipTo } from '../../javascript/trivia.js'
import type { Verbs } from '../printer/verbs.js'
import { memberLines } from '../syntax/lines.js'
import { commaSeparated, hasItems } from '../syntax/lists.js'
import { propertyKey } from '../syntax/literals.js'
import { attributeClause } from '../syntax/modules.js'
import { refuse } from '../tree/errors.js'
import type { TreeNode } from '../tree/kinds.js'
import { placeInText } from '../tree/place.js'
import { typeParameters } from './annotations.js'
import { older } from './older-fields.js'

export { FunctionDeclaration as TSDeclareFunction } from '../syntax/functions.js'
export { BlockStatement as TSInterfaceBody, BlockStatement as TSModuleBlock } from '../syntax/statements.js'

export function TSTypeAliasDeclaration(p: Verbs, node: ES.TSTypeAliasDeclaration): void {
  declaration(p, node, 'type ')
  typeParameters(p, node)
  p.token(' = ')
  p.node(node.typeAnnotation)
  p.last(';')
}

export function TSInterfaceDeclaration(p: Verbs, node: ES.TSInterfaceDeclaration): void {
  declaration(p, node, 'interface ')
  typeParameters(p, node)
  if (hasItems(node.extends)) {
    p.token(' extends ')
    commaSeparated(p, node.extends)
  }
  p.text(' ')
  p.node(node.body)
}

export function TSEnumDeclaration(p: Verbs, node: ES.TSEnumDeclaration): void {
  if (node.declare) p.modifier('declare ')
  if (node.const) p.token('const ')
  p.token('enum ')
  p.node(node.id)
  p.text(' ')
  if (node.body) {
    p.node(node.body)
    return
  }
  const { members } = older(node)
  if (!members) refuse(p, node, 'has no body')
  memberLines(p, node, members, ',')
}

export function TSEnumBody(p: Verbs, node: ES.TSEnumBody): void {
  memberLines(p, node, node.members, ',')
}

export function TSEnumMember(p: Verbs, node: ES.TSEnumMember): void {
  // typescript-estree has a hidden `computed` that is always false, and warns when it is read.
  propertyKey(p, node.id, Object.prototype.propertyIsEnumerable.call(node, 'computed') && node.computed)
  if (!node.initializer) return
  p.token(' = ')
  p.node(node.initializer)
}

/** In the older form of `namespace A.B {}`, the body of `A` is the declaration of `B`. */
export function TSModuleDeclaration(p: Verbs, node: ES.TSModuleDeclaration | ES.TSGlobalDeclaration): void {
  const body = node.body as TreeNode | null | undefined
  declaration(p, node, p.parentOf(node)?.type === node.type ? '' : moduleKeyword(p, node))
  attributeClause(p, (node as ES.TSModuleDeclaration).attributes)
  if (!body) p.last(';')
  else {
    p.text(body.type === node.type ? '.' : ' ')
    p.node(body)
  }
}

function moduleKeyword(p: Verbs, node: ES.TSModuleDeclaration | ES.TSGlobalDeclaration): string {
  const { kind, id } = node
  if (kind === 'global' || node.global) return ''
  if (kind === 'module' || id.type === 'Literal') return 'module '
  if (kind) return 'namespace '
  // acorn-typescript gives no kind.
  const [text, start] = placeInText(p, node, 'start')
  const at = text.startsWith('declare', start) ? skipTo(text, start + 'declare'.length, text.length) : start
  return text.startsWith('module', at) ? 'module ' : 'namespace '
}

function declaration(p: Verbs, node: { declare: boolean; id: TreeNode }, keyword: string): void {
  if (node.declare) p.modifier('declare ')
  if (keyword) p.modifier(keyword)
  p.node(node.id)
}
