// The members of interfaces and type literals. Each ends in its own `;`, so none can run into the next.

import type * as ES from '@oxc-project/types'
import type { Verbs } from '../printer/verbs.js'
import { commaSeparated } from '../syntax/lists.js'
import { propertyKey } from '../syntax/literals.js'
import type { TreeNode } from '../tree/kinds.js'
import { annotation, signature } from './annotations.js'
import { modifiers } from './classes.js'

export function TSPropertySignature(p: Verbs, node: ES.TSPropertySignature): void {
  modifiers(p, node)
  propertyKey(p, node.key, node.computed)
  if (node.optional) p.token('?')
  annotation(p, node, node.typeAnnotation)
  p.last(';')
}

export function TSMethodSignature(p: Verbs, node: ES.TSMethodSignature): void {
  const { kind, key } = node
  modifiers(p, node)
  const isAccessor = kind === 'get' || kind === 'set'
  if (isAccessor) p.token(`${kind} `)
  // `new(): T` would be a construct signature.
  if ((key as TreeNode).name === 'new' && !isAccessor && !node.computed && !node.optional) p.leaf('"new"', key)
  else propertyKey(p, key, node.computed)
  if (node.optional) p.token('?')
  signature(p, node)
  p.last(';')
}

export function TSCallSignatureDeclaration(p: Verbs, node: ES.TSCallSignatureDeclaration): void {
  signature(p, node)
  p.last(';')
}

export function TSConstructSignatureDeclaration(p: Verbs, node: ES.TSConstructSignatureDeclaration): void {
  p.token('new ')
  signature(p, node)
  p.last(';')
}

export function TSIndexSignature(p: Verbs, node: ES.TSIndexSignature): void {
  modifiers(p, node)
  p.token('[')
  commaSeparated(p, node.parameters)
  p.text(']')
  annotation(p, node, node.typeAnnotation)
  p.last(';')
}
