// Finds the comments that tools act on in a source's text. The result is kept with the source, for its next print.

import { About, namesMap, TOOL_SIGNS } from '../../javascript/comment-kinds.js'
import { findComments } from '../../javascript/find-comments.js'
import { textOfComment } from '../../javascript/trivia.js'
import type { Source } from '../../source/source.js'
import { Positions } from '../tree/positions.js'
import { type CommentDraft, draftOf, isAnnotation, type SourceComment, splitAnnotation } from './comment.js'
import { readSurroundings } from './surroundings.js'
import { TieIndex } from './tie-index.js'

export interface TextComments {
  index: TieIndex
  /** Those that are tied to no node, in the order of the text. */
  untied: readonly SourceComment[]
  /** All of them, by their own starts. */
  all: ReadonlyMap<number, SourceComment>
}

const SIGNS = TOOL_SIGNS.map((sign) => new RegExp(sign, 'g'))

/** Undefined if the source has none, or no text. */
export function textCommentsOf(source: Source): TextComments | undefined {
  return source.memo(search)
}

function search(source: Source): TextComments | undefined {
  const { text = '' } = source
  const signs: number[] = []
  for (const sign of SIGNS) while (sign.test(text)) signs.push(sign.lastIndex)
  if (signs.length === 0) return undefined
  signs.sort((a, b) => a - b)

  const drafts: CommentDraft[] = []
  let next = 0
  for (const { start, end } of findComments(text, source.name, signs[signs.length - 1])) {
    while (signs[next] <= start) next++
    if (!(signs[next] <= end)) continue
    const value = textOfComment(text, { start, end })
    const draft = draftOf({ type: text[start + 1] === '/' ? 'Line' : 'Block', value }, start, end)
    if ((isAnnotation(draft) || draft.about !== About.Nothing) && !namesMap(value)) drafts.push(draft)
  }
  if (drafts.length === 0) return undefined

  // A licence that holds an annotation stays, while the annotation goes with its code.
  const comments = readSurroundings(drafts, text)
    .flatMap((each) => (isAnnotation(each) && each.about === About.Stretch ? splitAnnotation(each) : each))
    .filter((each) => each.isTied || !isAnnotation(each))
  return {
    index: new TieIndex(source, new Positions(source), comments),
    untied: comments.filter((each) => !each.isTied),
    all: new Map(comments.map((each) => [each.start, each])),
  }
}
