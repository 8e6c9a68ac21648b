// Classes and their members.

import type * as ES from '@oxc-project/types'
import type { Member, Verbs } from '../printer/verbs.js'
import { refuse } from '../tree/errors.js'
import { keptNode } from '../tree/kinds.js'
import { parametersAndBody } from './functions.js'
import { name, propertyKey } from './literals.js'
import { isSigned, operand, Rank, rankOf } from './parentheses.js'

export function ClassDeclaration(p: Verbs, node: ES.Class): void {
  const { id, superClass } = node
  if (Array.isArray(node.body)) refuse(p, node, 'has a list as its body, which must be a ClassBody')
  p.types?.classModifiers(p, node)
  // A class with no constructor of its own is the function that `new` calls.
  if (!node.body?.body?.some(isConstructor)) p.startFunction(node)
  p.chunk(node)
  p.token('class ')
  if (id) p.part(name, id)
  p.types?.typeParameters(p, node)
  if (id || (p.types && node.typeParameters)) p.text(' ')
  p.endChunk()
  if (p.types) p.types.heritage(p, node)
  else if (superClass) {
    p.token('extends ')
    operand(p, superClass, wrapsSuperClass(p, superClass))
    p.text(' ')
  }
  p.as('ClassBody', node.body)
}

export function ClassExpression(p: Verbs, node: ES.Class): void {
  p.handOver('ClassDeclaration', node)
}

export { BlockStatement as ClassBody } from './statements.js'

export function MethodDefinition(p: Verbs, node: ES.MethodDefinition): void {
  const { kind, value } = node
  modifiers(p, node)
  p.startFunction(node, kind === 'constructor' ? node.key : undefined)
  if (kind === 'get' || kind === 'set') p.token(`${kind} `)
  if (value.async) p.modifier('async ')
  if (value.generator) p.token('*')
  propertyKey(p, node.key, node.computed)
  p.types?.afterKey(p, node)
  p.part(parametersAndBody, value)
}

export function PropertyDefinition(p: Verbs, node: ES.PropertyDefinition): void {
  const { key, value } = node
  modifiers(p, node)
  propertyKey(p, key, node.computed)
  p.types?.afterKey(p, node)
  if (value) {
    p.token(' = ')
    p.node(value)
    p.endRegion()
  }
  // astring's layout leaves this one field to automatic semicolon insertion.
  if (value || key.type !== 'FunctionExpression' || p.types?.isAnnotated(node)) p.last(';')
}

export function StaticBlock(p: Verbs, node: ES.StaticBlock): void {
  p.modifier('static ', true)
  p.handOver('BlockStatement', node)
}

function isConstructor(member: ES.ClassElement): boolean {
  return (member as ES.MethodDefinition)?.kind === 'constructor'
}

function modifiers(p: Verbs, node: Member): void {
  if (p.types) p.types.modifiers(p, node)
  else if (node.static) p.modifier('static ', true)
}

export function wrapsSuperClass(p: Verbs, superClass: ES.Expression): boolean {
  const node = keptNode(superClass)
  if (node.type === 'ClassExpression') return p.types?.isAnnotated(node) === true
  const rank = rankOf(p, node.type)
  return rank === Rank.Always || rank < p.precedences.ClassExpression || isSigned(node)
}
