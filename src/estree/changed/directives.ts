// `directive` against its string, and against the place to which a change has brought the statement.

import type * as ES from '@oxc-project/types'
import { headerOf } from '../../source/header.js'
import type { Verbs } from '../printer/verbs.js'
import { skipTo } from '../scan/trivia.js'
import type { TreeNode } from '../tree/kinds.js'
import { ownText, placeInText } from '../tree/place.js'
import { decodeEscapes, freshLiteral } from './raw.js'

const STRING = /(["'])(?:\\[\s\S]|(?!\1)[^\\])*\1/y

/** Whether to print `directive`, and not its string. Some parsers give the string's value for it. */
export function directiveWins(p: Verbs, directive: string, literal: ES.StringLiteral): boolean {
  const { raw, value } = literal
  if (directive === value || directive === raw?.slice(1, -1)) return false
  if (raw == null && decodeEscapes(directive) === value) return true
  const text = ownText(p, literal)
  if (text === undefined || (raw ?? text) !== text || freshLiteral(p, literal) !== literal) return false
  return decodeEscapes(text.slice(1, -1)) === value && !standsApart(p, literal)
}

/** The offset at which the directives of a program or block end in its source. With no text, any may be one. */
export function prologueEnd(p: Verbs, parent: TreeNode): number {
  const [text, start] = placeInText(p, parent, 'start')
  if (!text) return Infinity
  let at = parent.type === 'Program' ? headerOf(text).textEnd : text.indexOf('{', start) + 1
  for (; ; at = STRING.lastIndex) {
    STRING.lastIndex = at = skipTo(text, at, text.length)
    if (!STRING.test(text)) return at
  }
}

/** A string from elsewhere was put into the statement. */
function standsApart(p: Verbs, literal: TreeNode): boolean {
  return placeInText(p, literal, 'start')[1] !== placeInText(p, p.current as TreeNode, 'start')[1]
}
