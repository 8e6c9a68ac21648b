// TypeScript's modifiers against each other, and against bodies and values. Each function returns the cause, if any.

import type * as ES from '@oxc-project/types'
import type { Verbs } from '../printer/verbs.js'
import type { Cause } from '../tree/errors.js'
import type { TreeNode } from '../tree/kinds.js'
import { isAbstract, isAccessorField } from '../typescript/classes.js'

export function inTypedField(node: ES.PropertyDefinition): Cause {
  const { value, declare, readonly } = node
  if (isAbstract(node) && (value || node.static)) return `is abstract, but ${value ? 'has a value' : 'static'}`
  if (declare && ((value && !readonly) || node.override))
    return `has both declare and ${value ? 'a value' : 'override'}`
  const other = declare ? 'declare' : readonly ? 'readonly' : node.optional && 'optional'
  return other && isAccessorField(node) && `is an accessor, which cannot be ${other}`
}

export function inTypedMethod(node: ES.MethodDefinition): Cause {
  const { kind, value } = node
  if (isAbstract(node)) {
    if (value.body) return 'is abstract, but has a body'
    if (node.static || value.async) return `is abstract, but ${node.static ? 'static' : 'async'}`
  }
  if (node.optional && kind !== 'method') return 'is optional, which only a plain method of a class or type can be'
  if (kind === 'constructor' && !node.computed && !node.static) return undefined
  const hasProperty = value.params?.some((each) => each?.type === 'TSParameterProperty')
  return (
    hasProperty &&
    !(kind === 'method' && !node.static && (node.key as TreeNode).name === 'constructor') &&
    'has a parameter property, but is no constructor'
  )
}

/** `declare` or `abstract` on a function or class. */
export function inAmbient(p: Verbs, node: ES.Function | ES.Class): Cause {
  const word = node.declare ? 'declare' : (node as ES.Class).abstract && 'abstract'
  if (!word) return undefined
  const parent = p.parentOf(node)?.type
  if (parent && node.type.endsWith('Expression') && parent !== 'ExportDefaultDeclaration') {
    return `is an expression, which cannot be ${word}`
  }
  if (!node.declare) return undefined
  if (parent === 'ExportDefaultDeclaration') return 'has declare, which cannot follow export default'
  if (node.body?.type !== 'ClassBody') return node.body && 'has both declare and a body'
  const hasBody = node.body.body?.some((member) => member.type === 'MethodDefinition' && member.value.body)
  return hasBody && 'has both declare and a method with a body'
}

export function inModule(_: Verbs, node: ES.TSModuleDeclaration | ES.TSGlobalDeclaration): Cause {
  const { id, kind } = node
  if ((kind === 'global' || node.global) && id && (id as TreeNode).name !== 'global')
    return 'is global, but has another id'
  return !node.body && id?.type !== 'Literal' && kind === 'namespace' && 'has no body'
}
