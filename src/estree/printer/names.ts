// The names of mappings.
//
// Node names a stack frame by the mapping on its function's first character, and if that has no name, by the one at the
// call. So the first character must bear the name that the function had in the source, or none.

import type * as ES from '@oxc-project/types'
import type { Origins } from '../../writer/origins.js'
import type { Names } from '../options.js'
import { identifierAt } from '../scan/tokens.js'
import { skipSpace } from '../scan/trivia.js'
import { isFunction, isTransparent, type TreeNode } from '../tree/kinds.js'
import { extentOf, isBuilt, placeInText, spellingOf } from '../tree/place.js'
import type { Verbs } from './verbs.js'

/** The name for the mapping of `text`, which was `name` in the source. */
export function nameFor(names: Names, name: string | undefined, text: unknown): string | undefined {
  return names === true || (names === 'renamed' && text !== name && text !== `#${name}`) ? name : undefined
}

/** The name that an identifier had in the source, or undefined if it stands in the place of something else. */
export function originalNameOf(node: TreeNode, origins: Origins): string | undefined {
  const extent = extentOf(node, origins)
  const name = extent?.name ?? node.name
  if (!extent || typeof name !== 'string') return undefined
  return spellingOf(node, name, extent.source.text ?? '', extent.start, extent.end)
}

/** The name that a function, method or class had in the source, if a transform has given it another. */
export function formerNameOf(p: Verbs, node: TreeNode): string | undefined {
  const naming = namedBy(p, node)
  const id = naming?.id
  if (!naming || typeof id?.name !== 'string') return undefined
  const name = isBuilt(id) ? declaredName(p, naming.holder) : originalNameOf(id, p.origins as Origins)
  return name === id.name ? undefined : name
}

/** The node that gives a function its name, and that name's node: its own `id`, a key, or what it is assigned to. */
function namedBy(p: Verbs, tree: TreeNode): { holder: TreeNode; id: TreeNode | undefined } | undefined {
  const node = tree as ES.Function | ES.Class | ES.MethodDefinition
  if (node.type === 'MethodDefinition' && node.kind === 'constructor') {
    const body = p.parentOf(node)
    const owner = body && p.parentOf(body)
    return owner ? namedBy(p, owner) : undefined
  }
  if ('key' in node) return node.computed ? undefined : { holder: node, id: node.key }
  if (node.id) return { holder: node, id: node.id }
  let value = tree
  let parent = p.parentOf(value) as (TreeNode & Record<string, TreeNode | undefined>) | null | undefined
  for (; parent && isTransparent(parent); parent = p.parentOf(value) as typeof parent) value = parent
  if (!parent || isFunction(parent) || parent.computed) return undefined
  if (parent.type === 'VariableDeclarator') return { holder: parent, id: parent.id }
  if (parent.value === value) return { holder: parent, id: parent.key }
  const assigns = parent.type === 'AssignmentPattern' || /^(&&|\|\||\?\?)?=$/.test(`${parent.operator}`)
  return assigns && parent.right === value ? { holder: parent, id: parent.left } : undefined
}

const BEFORE_NAME = /^(async|class|function)$/

/** For a new identifier with no place: the name that the source has at the start of `holder`. */
function declaredName(p: Verbs, holder: TreeNode): string | undefined {
  const [text, start] = placeInText(p, holder, 'start')
  for (let at = start; ; ) {
    const word = text[at] === '*' ? '*' : identifierAt(text, at)
    if (!word) return undefined
    at = skipSpace(text, at + word.length)
    if (word !== '*' && !BEFORE_NAME.test(word))
      return word !== 'extends' && /^([=:(<{|&]|\?\?|extends\b)/.test(text.slice(at, at + 8)) ? word : undefined
  }
}
