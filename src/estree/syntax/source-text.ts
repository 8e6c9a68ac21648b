// For the few things that bear on meaning and that a tree does not show.

import type { Verbs } from '../printer/verbs.js'
import { skipTo } from '../scan/tokens.js'
import type { TreeNode } from '../tree/kinds.js'

/** The text of a node's source and the offset of the node's start or end. The text is empty if either is not known. */
export function placeInText(p: Verbs, node: TreeNode, side: 'start' | 'end'): [text: string, offset: number] {
  const source = p.origins?.sourceIn(node.loc)
  if (source?.text === undefined) return ['', 0]
  const position = node.loc?.[side]
  const offset = node[side] ?? node.range?.[side === 'start' ? 0 : 1] ?? -1
  const at = position ? source.offsetOf(position.line, position.column) : offset
  return at < 0 ? ['', 0] : [source.text, at]
}

/** What the source has at a node's place, if that is known. */
export function ownText(p: Verbs, node: TreeNode): string | undefined {
  const [text, start] = placeInText(p, node, 'start')
  const [same, end] = placeInText(p, node, 'end')
  return text && same && end <= text.length ? text.slice(start, end) : undefined
}

/** Whether the source has a `)` after the node, or undefined if there is no text to tell by. */
export function endsInParenthesis(p: Verbs, node: TreeNode): boolean | undefined {
  const [text, end] = placeInText(p, node, 'end')
  return text ? text[skipTo(text, end, text.length, ')'.charCodeAt(0))] === ')' : undefined
}
