// Places that declare or assign, into which a transform that replaces names may have put any expression.

import type * as ES from '@oxc-project/types'
import type { Verbs } from '../printer/verbs.js'
import { hasOptionalLink, isKnownExpression } from '../syntax/parentheses.js'
import { refuse } from '../tree/errors.js'
import type { TreeNode } from '../tree/kinds.js'
import { ownText } from '../tree/place.js'
import { enclosing, isCode } from './bodies.js'

type Pattern = ES.ArrayPattern | ES.ObjectPattern | ES.AssignmentPattern | ES.BindingRestElement

const WRAPS_TARGET = /^(ParenthesizedExpression|TS(As|Satisfies|NonNull)Expression|TSTypeAssertion)$/
const IN_PATTERN = /Pattern$|^(Property|RestElement)$/

/** Generators give an array or an object for a pattern, and an assignment for a parameter's default. */
export function expectBinding(p: Verbs, node: TreeNode, binding: TreeNode | null | undefined): void {
  if (
    !binding ||
    binding.type === 'Identifier' ||
    binding.type === 'AssignmentPattern' ||
    !isKnownExpression(p, binding) ||
    isCode(binding)
  )
    return
  if (!/^(Array|Object|Assignment)Expression$/.test(binding.type)) {
    refuse(p, node, `has a ${binding.type} where it declares a name`)
  }
}

export function expectParameters(p: Verbs, node: TreeNode & { params?: TreeNode[] }): void {
  const { params } = node
  for (let i = 0; params && i < params.length; i++) {
    if (params[i]?.type !== 'Identifier') expectBinding(p, node, params[i])
  }
}

export function expectTargetsIn(p: Verbs, node: Pattern): void {
  for (const target of targetsOf(node)) {
    if (!target || target.type === 'Identifier' || !isKnownExpression(p, target)) continue
    const owner = enclosing(p, node, ({ type }) => !IN_PATTERN.test(type))?.type ?? ''
    // Generators give a rest for a spread too.
    if (/^(Array|Object|Call|New)Expression$/.test(owner) || target.type === 'AssignmentExpression') return
    if (/Function|^(VariableDeclarator|CatchClause)$/.test(owner)) expectBinding(p, node, target)
    else if (owner) expectTarget(p, node, target, true)
  }
}

function targetsOf(node: Pattern): (TreeNode | null)[] {
  if (node.type === 'ArrayPattern') return node.elements ?? []
  if (node.type !== 'ObjectPattern') return [node.type === 'RestElement' ? node.argument : node.left]
  return (node.properties ?? []).map((each) => (each as ES.BindingProperty)?.value)
}

export function expectTarget(p: Verbs, node: TreeNode, left: TreeNode, takesPattern: boolean): void {
  const { type } = left
  if (type !== 'Identifier' && (type !== 'MemberExpression' || hasOptionalLink(left)))
    expectOtherTarget(p, node, left, takesPattern)
}

/** Sloppy code may assign to a call, and generators give an array or an object for a pattern. */
function expectOtherTarget(p: Verbs, node: TreeNode, left: TreeNode, takesPattern: boolean): void {
  let target = left
  for (let level = 0; WRAPS_TARGET.test(target.type) && level < 32; level++) {
    target = (target as ES.ParenthesizedExpression).expression
  }
  const { type } = target
  if (type === 'MemberExpression' || type === 'CallExpression') {
    if (hasOptionalLink(target)) refuse(p, node, 'assigns to an optional chain')
  } else if (/^(Array|Object)(Pattern|Expression)$/.test(type)) {
    if (!takesPattern) refuse(p, node, `assigns to a pattern, which its operator cannot do`)
  } else if (type === 'ChainExpression') {
    // Babel has a plugin for this.
    const chain = ownText(p, target)
    const isAsParsed = chain?.includes('?.') && ownText(p, node)?.replace(/^\(+/, '').startsWith(chain)
    if (!isAsParsed) refuse(p, node, 'assigns to an optional chain')
  } else if (type !== 'Identifier' && isKnownExpression(p, target) && !isCode(target)) {
    const parts = (target as ES.SequenceExpression).expressions
    if (type !== 'SequenceExpression' || parts.length !== 1) refuse(p, node, `cannot assign to its ${type}`)
  }
}
