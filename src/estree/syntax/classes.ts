// Classes and their members.

import type * as ES from '@oxc-project/types'
import type { Printer } from '../printer.js'
import { parametersAndBody } from './functions.js'
import { name, propertyKey } from './literals.js'
import { isSigned, operand, Rank, rankOf } from './parentheses.js'

export function ClassDeclaration(p: Printer, node: ES.Class): void {
  const { id, superClass } = node
  p.chunk(node)
  p.token('class ')
  if (id) {
    p.part(name, id)
    p.text(' ')
  }
  p.endChunk()
  if (superClass) {
    p.token('extends ')
    operand(p, superClass, wrapsSuperClass(p, superClass))
    p.text(' ')
  }
  p.as('ClassBody', node.body)
}

export function ClassExpression(p: Printer, node: ES.Class): void {
  p.handOver('ClassDeclaration', node)
}

export { BlockStatement as ClassBody } from './statements.js'

export function MethodDefinition(p: Printer, node: ES.MethodDefinition): void {
  const { kind, value } = node
  if (node.static) p.token('static ')
  if (kind === 'get' || kind === 'set') p.token(`${kind} `)
  if (value.async) p.token('async ')
  if (value.generator) p.token('*')
  propertyKey(p, node.key, node.computed)
  p.part(parametersAndBody, value)
}

export function PropertyDefinition(p: Printer, node: ES.PropertyDefinition): void {
  const { key, value } = node
  if (node.static) p.token('static ')
  propertyKey(p, key, node.computed)
  if (value) {
    p.token(' = ')
    p.node(value)
  }
  // astring's layout leaves this one field to automatic semicolon insertion.
  if (value || key.type !== 'FunctionExpression') p.text(';')
}

export function StaticBlock(p: Printer, node: ES.StaticBlock): void {
  p.token('static ')
  p.handOver('BlockStatement', node)
}

function wrapsSuperClass(p: Printer, node: ES.Expression): boolean {
  const rank = rankOf(p, node.type)
  return (
    node.type !== 'ClassExpression' && (rank === Rank.Always || rank < p.precedences.ClassExpression || isSigned(node))
  )
}
