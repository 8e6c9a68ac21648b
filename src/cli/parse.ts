// Turns the text of an input, JavaScript or ESTree JSON, into a tree.

import { type Comment as AcornComment, parse } from 'acorn'
import type { Comment, Node } from '../estree/types.js'
import { describe } from '../source/errors.js'
import { attempt } from './failure.js'
import { placeIn } from './read.js'

export interface Parsed {
  tree: Node
  /** False for JSON, whose text is not what the tree's locations refer to. */
  isJavaScript: boolean
  comments: Comment[]
}

export function parseInput(label: string, text: string): Parsed {
  // No JavaScript starts like this: a label cannot be a string.
  if (!/\.json$/i.test(label) && !/^\s*\{\s*"[^"]*"\s*:/.test(text)) return parseJavaScript(label, text)
  const tree = attempt(`${label} is not valid JSON`, () => JSON.parse(text))
  if (!/^[A-Z]/.test(`${tree?.type}`))
    throw new Error(`${label}: this JSON is no ESTree node, as its type is ${describe(tree?.type)}`)
  // A parser's comments have places. astring has a field of the same name, whose comments have none.
  const isLocated = (comment: Comment): boolean => (comment?.start ?? comment?.range ?? comment?.loc) != null
  const hasComments = tree.type === 'Program' && Array.isArray(tree.comments)
  return { tree, isJavaScript: false, comments: hasComments ? tree.comments.filter(isLocated) : [] }
}

function parseJavaScript(label: string, text: string): Parsed {
  const kinds: ('module' | 'script')[] = label.endsWith('.mjs')
    ? ['module']
    : label.endsWith('.cjs')
      ? ['script']
      : ['module', 'script']
  let furthest = { pos: -1, message: '' }
  for (const sourceType of kinds) {
    const comments: AcornComment[] = []
    try {
      const allowReturnOutsideFunction = sourceType === 'script'
      const tree = parse(text, { ecmaVersion: 'latest', sourceType, allowReturnOutsideFunction, onComment: comments })
      // Line ends are the output's, whatever the input had.
      for (const comment of comments) comment.value = comment.value.replace(/\r\n?/g, '\n')
      return { tree, isJavaScript: true, comments }
    } catch (error) {
      // The reading that got further is more likely the one that was meant.
      const { pos = 0, message } = error as Error & { pos?: number }
      if (pos > furthest.pos) furthest = { pos, message }
    }
  }
  const hint = /\.([cm]?ts|[jt]sx)$/.test(label) ? ' (TypeScript and JSX are not read)' : ''
  throw new Error(`${placeIn(label, text, furthest.pos)}: ${furthest.message.replace(/ \(\d+:\d+\)$/, '')}${hint}`)
}
