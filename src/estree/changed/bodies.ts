// The body of a statement or function, in a form that is valid there.

import type * as ES from '@oxc-project/types'
import type { Verbs } from '../printer/verbs.js'
import { isMeantAsDirective, statementsOf } from '../syntax/directives.js'
import { once } from '../syntax/lists.js'
import { isKnownExpression } from '../syntax/parentheses.js'
import { keptNode, type TreeNode } from '../tree/kinds.js'

/** How many levels are searched for a function or program. There is a limit so that a deep tree takes linear time. */
const REACH = 256

const DECLARATION = /^(Variable|Function|Class|TS(Enum|Interface|Module|TypeAlias))Declaration$|^TSDeclareFunction$/

/** After `if`, `else`, a label or the head of a loop, where a declaration needs a block. */
export function asStatement(p: Verbs, body: TreeNode): TreeNode {
  const code = keptNode(body)
  const { type } = code
  if (type === 'BlockStatement' || type.endsWith('Statement')) return body
  if (isKnownExpression(p, code)) return { type: 'ExpressionStatement', expression: body } as TreeNode
  return DECLARATION.test(type) && !mayStandAlone(p, code as ES.Declaration) ? blockOf(body) : body
}

/** Where only a block will do. A function returns an expression, as it did when it was an arrow. */
export function asBlock(p: Verbs, body: TreeNode, isFunction: boolean): TreeNode {
  const code = keptNode(body)
  if (code.type === 'BlockStatement') return body
  if (isKnownExpression(p, code) && !isCode(code)) {
    return blockOf(isFunction ? ({ type: 'ReturnStatement', argument: body } as TreeNode) : asStatement(p, body))
  }
  return isStatement(p, code) ? blockOf(body) : body
}

export function isStatement(p: Verbs, { type }: TreeNode): boolean {
  return /(Statement|Declaration)$/.test(type) && p.language.functions.has(type)
}

/** The nearest node that passes the test, from `node` outwards. */
export function enclosing(p: Verbs, node: TreeNode, test: (node: ES.Node) => boolean): TreeNode | undefined {
  let outer: TreeNode | null | undefined = node
  for (let level = 0; outer && level < REACH; level++, outer = p.parentOf(outer)) {
    if (test(outer as ES.Node)) return outer
  }
}

/** Generators pass on finished text as a name, or as a literal with no value. */
export function isCode(node: TreeNode): boolean {
  const { type, name, value } = node as TreeNode & { value?: unknown }
  return type === 'Literal' ? value === undefined : type === 'Identifier' && `${name}`.startsWith('{')
}

function blockOf(statement: TreeNode): TreeNode {
  return { type: 'BlockStatement', body: [statement] } as TreeNode
}

/** Sloppy code may have a plain function after `if` or a label. TypeScript's parsers take its declarations there. */
function mayStandAlone(p: Verbs, body: ES.Declaration): boolean {
  if (body.type === 'VariableDeclaration') return body.kind === 'var'
  if (body.type !== 'FunctionDeclaration' || body.async || body.generator) return false
  const owner = p.current as TreeNode
  return (owner.type === 'IfStatement' || owner.type === 'LabeledStatement') && !isStrict(p, owner)
}

export function isStrict(p: Verbs, node: TreeNode): boolean {
  const from = p.parentOf(node) ? node : p.current
  return from !== undefined && enclosing(p, from, (outer) => once(p, outer, makesStrict)) !== undefined
}

function makesStrict(p: Verbs, node: ES.Node): boolean {
  if (/^Class(Declaration|Expression|Body)$/.test(node.type)) return true
  if (node.type === 'Program' && (node.sourceType === 'module' || node.body.some(isOfModule))) return true
  if (node.type !== 'Program' && node.type !== 'BlockStatement') return false
  for (const statement of statementsOf(p, node, node.body)) {
    if (!isMeantAsDirective(statement)) break
    if ((statement.directive ?? statement.expression.value) === 'use strict') return true
  }
  return false
}

function isOfModule({ type }: TreeNode): boolean {
  return /^(Import|Export\w+)Declaration$/.test(type)
}
