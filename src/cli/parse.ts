// Turns the text of an input, JavaScript or ESTree JSON, into a tree.

import { type Comment as AcornComment, parse } from 'acorn'
import type { Comment, Node } from '../estree/types.js'
import { MAP_COMMENT_OPENING } from '../maps/map-comment.js'
import { describe } from '../source/errors.js'
import { adoptComments } from './astring-fields.js'
import { parseJson, placeIn } from './read.js'

export interface Parsed {
  tree: Node
  /** False for JSON, whose text is not what the tree's locations refer to. */
  isJavaScript: boolean
  comments: Comment[] | undefined
}

export function parseInput(label: string, text: string, withComments: boolean): Parsed {
  // No JavaScript starts like this: a label cannot be a string.
  if (!/\.json$/i.test(label) && !/^\s*\{\s*"[^"]*"\s*:/.test(text)) return parseJavaScript(label, text, withComments)
  const tree = parseJson(label, text) as Node
  if (!/^[A-Z]/.test(`${tree?.type}`))
    throw new Error(`${label}:1:1: this JSON is no ESTree node, as its type is ${describe(tree?.type)}`)
  return { tree, isJavaScript: false, comments: withComments ? adoptComments(tree) : undefined }
}

function parseJavaScript(label: string, text: string, withComments: boolean): Parsed {
  const kinds: ('module' | 'script')[] = label.endsWith('.mjs')
    ? ['module']
    : label.endsWith('.cjs')
      ? ['script']
      : ['module', 'script']
  let furthest = { pos: -1, message: '' }
  for (const sourceType of kinds) {
    const comments: AcornComment[] = []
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
    return { tree, isJavaScript: true, comments: withComments ? keptOf(comments) : undefined }
  }
  const hint = /\.([cm]?ts|[jt]sx)$/.test(label) ? ' (TypeScript and JSX are not read)' : ''
  throw new Error(`${placeIn(label, text, furthest.pos)}: ${furthest.message.replace(/ \(\d+:\d+\)$/, '')}${hint}`)
}

/** The old map's link would be wrong for the new code. Line ends are the output's, whatever the input had. */
function keptOf(comments: AcornComment[]): Comment[] {
  return comments
    .filter(({ value }) => !MAP_COMMENT_OPENING.test(value))
    .map((comment) => ({ ...comment, value: comment.value.replace(/\r\n?/g, '\n') }))
}
