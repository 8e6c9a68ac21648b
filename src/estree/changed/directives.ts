// `directive` against its string, and against the place to which a change has brought the statement.

import type * as ES from '@oxc-project/types'
import type { Verbs } from '../printer/verbs.js'
import { decodeEscapes, freshLiteral } from '../syntax/raw.js'
import type { TreeNode } from '../tree/kinds.js'
import { ownText, placeInText } from '../tree/place.js'

/** Whether to print `directive`, and not its string. Some parsers give the string's value for it. */
export function directiveWins(p: Verbs, directive: string, literal: ES.StringLiteral): boolean {
  const { raw, value } = literal
  if (directive === value || directive === raw?.slice(1, -1)) return false
  if (raw == null && decodeEscapes(directive) === value) return true
  const text = ownText(p, literal)
  if (text === undefined || (raw ?? text) !== text || freshLiteral(p, literal) !== literal) return false
  return decodeEscapes(text.slice(1, -1)) === value && !standsApart(p, literal)
}

/** A string from elsewhere was put into the statement. */
function standsApart(p: Verbs, literal: TreeNode): boolean {
  return placeInText(p, literal, 'start')[1] !== placeInText(p, p.current as TreeNode, 'start')[1]
}
