// The names of mappings.
//
// Node names a stack frame by the mapping on its function's first character, and if that has no name, by the one at the
// call. So the first character must bear the name that the function had in the source, or none.

import type * as ES from '@oxc-project/types'
import { skipSpace } from '../../javascript/trivia.js'
import { identifierAt } from '../../javascript/words.js'
import { endOf } from '../../source/node.js'
import type { Origins } from '../../writer/origins.js'
import type { Names } from '../options.js'
import { isTransparent, type TreeNode } from '../tree/kinds.js'
import { isBuilt, placeInText, spellingOf } from '../tree/place.js'
import { noteSnippet } from '../tree/snippets.js'

type Fields = TreeNode & Record<string, TreeNode | undefined>

/** A printer, which knows the nodes around the one that it prints. */
interface NamingPrinter {
  readonly origins: Origins
  outerOf(node: TreeNode): TreeNode | null
  isSpelledInSource(identifier: TreeNode, name: string): boolean
}

/** The name for the mapping of `text`, which was `name` in the source. */
export function nameFor(names: Names, name: string | undefined, text: unknown): string | undefined {
  return names === true || (names === 'renamed' && text !== name && text !== `#${name}`) ? name : undefined
}

/** The name that an identifier had in the source, or undefined if it stands in the place of something else. */
export function originalNameOf(node: TreeNode, origins: Origins): string | undefined {
  // Under `'renamed'` each name comes here, so no object is made, as `extentOf` would.
  const place = noteSnippet(node, origins) ? undefined : origins.find(node)
  if (!place?.source || place.name === undefined) return undefined
  const { source, line, column, name } = place
  const start = source.offsetOf(line, column)
  return spellingOf(node, name, source.text ?? '', start, start < 0 ? start : endOf(node, source, start))
}

/** The name that a function, method or class had in the source, if a transform has given it another. */
export function formerNameOf(p: NamingPrinter, node: TreeNode): string | undefined {
  const holder = nameHolderOf(p, node as Fields)
  const id = holder && (holder.key ?? holder.id ?? holder.left)
  if (!holder || typeof id?.name !== 'string' || p.isSpelledInSource(id, id.name)) return undefined
  const name = isBuilt(id) ? declaredName(p, holder) : originalNameOf(id, p.origins)
  return name === id.name ? undefined : name
}

export function isRenamed(p: NamingPrinter, identifier: TreeNode): boolean {
  const name = identifier.name as string
  return !p.isSpelledInSource(identifier, name) && (originalNameOf(identifier, p.origins) ?? name) !== name
}

const ASSIGNS = /^(&&|\|\||\?\?)?=$/

/** The node whose `key`, `id` or `left` names a function: the function itself, a member, a variable or an assignment. */
function nameHolderOf(p: NamingPrinter, node: Fields): Fields | undefined {
  if (node.type === 'MethodDefinition' && (node as TreeNode as ES.MethodDefinition).kind === 'constructor') {
    const body = p.outerOf(node)
    const owner = body && (p.outerOf(body) as Fields | null)
    return owner && owner.body === body ? nameHolderOf(p, owner) : undefined
  }
  if ('key' in node) return node.computed ? undefined : node
  if (node.id) return node
  let value = node
  let parent = p.outerOf(value) as Fields | null
  while (parent?.expression === value && isTransparent(parent)) {
    value = parent
    parent = p.outerOf(value) as Fields | null
  }
  if (!parent || parent.computed) return undefined
  if (parent.value === value || (parent.type === 'VariableDeclarator' && parent.init === value)) return parent
  const assigns = parent.right === value && (parent.type === 'AssignmentPattern' || ASSIGNS.test(`${parent.operator}`))
  return assigns ? parent : undefined
}

const BEFORE_NAME = /^(async|class|function)$/

/** For a new identifier with no place: the name that the source has at the start of `holder`. */
function declaredName(p: NamingPrinter, holder: TreeNode): string | undefined {
  const [text, start] = placeInText(p, holder, 'start')
  for (let at = start; ; ) {
    const word = text[at] === '*' ? '*' : identifierAt(text, at)
    if (!word) return undefined
    at = skipSpace(text, at + word.length)
    if (word !== '*' && !BEFORE_NAME.test(word))
      return word !== 'extends' && /^([=:(<{|&]|\?\?|extends\b)/.test(text.slice(at, at + 8)) ? word : undefined
  }
}
