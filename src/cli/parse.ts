// Turns the text of an input, JavaScript or ESTree JSON, into a tree.

import { type Comment, parse } from 'acorn'
import type { Node } from '../astring/types.js'
import { describe } from '../source/errors.js'
import { attachComments } from './comments.js'
import { parseJson, placeIn } from './read.js'

export interface Parsed {
  tree: Node
  /** False for JSON, whose text is not what the tree's locations refer to. */
  isJavaScript: boolean
  hashbang?: string
}

export function parseInput(label: string, text: string, withComments: boolean): Parsed {
  // No JavaScript starts like this: a label cannot be a string.
  if (!/\.json$/i.test(label) && !/^\s*\{\s*"[^"]*"\s*:/.test(text)) return parseJavaScript(label, text, withComments)
  const tree = parseJson(label, text) as Node
  if (!/^[A-Z]/.test(`${tree?.type}`))
    throw new Error(`${label}:1:1: this JSON is no ESTree node, as its type is ${describe(tree?.type)}`)
  return { tree, isJavaScript: false }
}

function parseJavaScript(label: string, text: string, withComments: boolean): Parsed {
  const kinds: ('module' | 'script')[] = label.endsWith('.mjs')
    ? ['module']
    : label.endsWith('.cjs')
      ? ['script']
      : ['module', 'script']
  const hashbang = /^#!.*/.exec(text)?.[0]
  let furthest = { pos: -1, message: '' }
  for (const sourceType of kinds) {
    const comments: Comment[] = []
    let tree: Node
    try {
      const allowReturnOutsideFunction = sourceType === 'script'
      tree = parse(text, { ecmaVersion: 'latest', sourceType, allowReturnOutsideFunction, onComment: comments })
    } catch (error) {
      // The reading that got further is more likely the one that was meant.
      const { pos = 0, message } = error as Error & { pos?: number }
      if (pos > furthest.pos) furthest = { pos, message }
      continue
    }
    // The old map's link would be wrong for the new code.
    const isKept = ({ start, value }: Comment): boolean =>
      !(hashbang && start === 0) && !/^[#@]\s*sourceMappingURL=/.test(value)
    if (withComments) attachComments(tree, comments.filter(isKept))
    return { tree, isJavaScript: true, hashbang }
  }
  const hint = /\.([cm]?ts|[jt]sx)$/.test(label) ? ' (TypeScript and JSX are not read)' : ''
  throw new Error(`${placeIn(label, text, furthest.pos)}: ${furthest.message.replace(/ \(\d+:\d+\)$/, '')}${hint}`)
}
