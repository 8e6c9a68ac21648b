// Functions and arrow functions.

import type * as ES from '@oxc-project/types'
import { TokenRole, type Verbs } from '../printer/verbs.js'
import { keptNode, type TreeNode } from '../tree/kinds.js'
import { commaSeparated } from './lists.js'
import { Identifier, name } from './literals.js'
import { assignsToObject, operand } from './parentheses.js'

/** acorn-typescript cannot read `async type => {}`. */
const TYPESCRIPT_WORDS = /^(abstract|asserts?|declare|global|interface|keyof|module|namespace|readonly|type|unique)$/

export function FunctionDeclaration(p: Verbs, node: ES.Function): void {
  if (p.types && node.declare) p.modifier('declare ')
  p.startFunction(node)
  p.chunk(node)
  if (node.async) p.modifier('async ')
  p.token(node.generator ? 'function' : 'function ')
  if (node.generator) p.token('* ')
  if (node.id) p.part(name, node.id)
  p.endChunk()
  parametersAndBody(p, node)
}

export { FunctionDeclaration as FunctionExpression }

export function ArrowFunctionExpression(p: Verbs, node: ES.ArrowFunctionExpression): void {
  const { params, body } = node
  const isBare = hasBareParameter(p, node)
  p.startFunction(node, isBare && !node.async ? params[0] : undefined)
  p.chunk(node)
  if (node.async) p.token('async ')
  p.endChunk()
  if (node.async) p.sameLine(isBare ? params[0] : undefined)
  if (isBare) p.part(Identifier, params[0] as ES.IdentifierName)
  else signature(p, node)
  p.sameLine()
  p.token(' => ')
  // A brace would start a block.
  if (body.type === 'ObjectExpression' || (body.type as string) === 'ObjectPattern') {
    p.token('(', TokenRole.Group)
    p.as('ObjectExpression', body)
    p.endRegion()
    p.text(')')
  } else if (body.type !== 'BlockStatement' && isBareStatement(p, keptNode(body))) p.node(blockBody(p, body, true))
  else operand(p, body, wrapsBody(p, body))
  p.endRegion()
}

/** All of a function that a method prints. */
export function parametersAndBody(p: Verbs, node: ES.Function): void {
  signature(p, node)
  if (!node.body && p.types && isSignature(p, node)) p.last(';')
  else {
    p.text(' ')
    p.node(blockBody(p, node.body as ES.FunctionBody, true))
    p.endRegion()
  }
}

/** Where nothing but a block can stand. */
export function blockBody(p: Verbs, body: TreeNode, isOfFunction = false): TreeNode {
  return p.changes ? p.changes.asBlock(p, body, isOfFunction) : body
}

/** Babel gives a method's overload as a plain function that has no field for a body. */
function isSignature(p: Verbs, node: ES.Function): boolean {
  if (node.type.startsWith('TS') || node.declare) return true
  const parent = p.parentOf(node)?.type
  return parent === 'TSAbstractMethodDefinition' || (parent === 'MethodDefinition' && node.body === undefined)
}

/** The declaration of a function or class reads as an expression. */
function isBareStatement(p: Verbs, body: TreeNode): boolean {
  return p.changes?.isStatement(p, body) === true && !/^(Function|Class)/.test(body.type)
}

function signature(p: Verbs, node: ES.Function | ES.ArrowFunctionExpression): void {
  if (p.types) p.types.signature(p, node)
  else {
    p.openParameters(node)
    commaSeparated(p, node.params ?? [])
    p.text(')')
  }
}

/** tsc takes a decorator there for the start of a statement. */
function wrapsBody(p: Verbs, body: ES.FunctionBody | ES.Expression): boolean {
  if (body.type === 'ClassExpression') return p.types?.isAnnotated(body) === true
  return body.type === 'AssignmentExpression' && assignsToObject(body)
}

function hasBareParameter(p: Verbs, node: ES.ArrowFunctionExpression): boolean {
  const { types } = p
  const { params } = node
  if (params?.length !== 1 || params[0].type !== 'Identifier') return false
  if (!types) return true
  if (node.typeParameters || node.returnType || types.isAnnotated(params[0])) return false
  return !(node.async && TYPESCRIPT_WORDS.test(params[0].name)) && !p.namesFirstToken(node, params[0])
}
