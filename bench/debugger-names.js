// The variables and functions of a program, and the names that they have with no map.

import { traverse } from '@babel/core'
import { parse } from '@babel/parser'
import { walk } from 'estree-walker'
import { indexAtOrBefore } from './debugger-rules.js'
import { parseInput, tokensOf } from './inputs.js'

/** Each variable that the program declares, with the `offsets` of its identifiers, of which `offset` is the first. */
export function variablesOf(text) {
  const variables = new Map()
  traverse(parse(text), {
    Identifier(path) {
      const { name, start } = path.node
      const isVariable = path.key !== 'label' && (path.isReferencedIdentifier() || path.isBindingIdentifier())
      // A declared function's name is outside its own scope, where a parameter may have that name too.
      const scope = path.key === 'id' && path.parentPath.isDeclaration() ? path.parentPath.parentPath.scope : path.scope
      const binding = isVariable && scope.getBinding(name)
      if (!binding) return
      if (!variables.has(binding)) variables.set(binding, { name, offset: start, offsets: [] })
      variables.get(binding).offsets.push(start)
    },
  })
  return [...variables.values()]
}

/**
 * Each function, with the name that the language gives it, if any. `offsets` are those of its `id` or key, its `(` and
 * its `=>`, where it has them.
 */
export function functionsOf(code) {
  const tokens = tokensOf(code)
  const starts = tokens.map(({ start }) => start)
  const parents = new Map()
  const functions = []

  function nameOf(node) {
    const parent = parents.get(node)
    if (node.id) return node.id.name
    if (parent.kind === 'constructor') return nameOf(parents.get(parents.get(parent)))
    if (parent.value === node) return parent.computed ? undefined : (parent.key.name ?? parent.key.value)
    return /^(VariableDeclarator|Assignment)/.test(parent.type) ? (parent.id ?? parent.left).name : undefined
  }

  function offsetsOf(node, parent) {
    const isMethod = parent.value === node && (parent.method || parent.kind !== 'init') && !/Arrow/.test(node.type)
    const head = tokens.slice(indexAtOrBefore(starts, node.start), indexAtOrBefore(starts, node.body.start))
    const open = head.find(({ type, start }) => type.label === '(' && start < (node.params[0] ?? node.body).start)
    const arrow = /Arrow/.test(node.type) ? head.findLast(({ type }) => type.label === '=>') : undefined
    return [node.id ?? (isMethod ? parent.key : undefined), open, arrow].filter(Boolean).map(({ start }) => start)
  }

  walk(parseInput(code), {
    enter(node, parent) {
      parents.set(node, parent)
      if (!/Function/.test(node.type)) return
      functions.push({ offset: node.start, name: nameOf(node), offsets: offsetsOf(node, parent) })
    },
  })
  return functions
}
