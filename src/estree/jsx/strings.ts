// Strings that a transform has moved between JSX and JavaScript. JSX has entities, and JavaScript has escapes.

import type * as ES from '@oxc-project/types'
import { closerOf } from '../../javascript/token-ends.js'
import { skipSpace } from '../../javascript/trivia.js'
import type { AnyLiteral, Verbs } from '../printer/verbs.js'
import { HALF_PAIR } from '../syntax/raw.js'
import type { TreeNode } from '../tree/kinds.js'
import { ownText, placeInText } from '../tree/place.js'
import { decodeEntities } from './entities.js'
import { spells } from './text.js'

/** A name, with its string or with the `=` before its braces. */
const ATTRIBUTE = /[^\s"'(),/;<=>[\]{}]+\s*(=\s*("[^"]*"|'[^']*'|(?=[{<])))?/y

/** Whether the source has a string as the value of an attribute. Undefined if there is no text to tell by. */
export function wasAttribute(p: Verbs, node: AnyLiteral): boolean | undefined {
  if (node.raw == null || ownText(p, node) !== node.raw) return undefined
  const [text, start] = placeInText(p, node, 'start')
  const before = text.slice(Math.max(start - 80, 0), start)
  if (!before.trimEnd().endsWith('=')) return false
  // `a="b"` may be an assignment too, but then no end of a tag follows it.
  for (let at = start + node.raw.length; ; ) {
    ATTRIBUTE.lastIndex = at = skipSpace(text, at)
    if (text[at] === '>' || text.startsWith('/>', at)) return true
    if (text[at] === '{') at = closerOf(text, at) + 1
    else if (ATTRIBUTE.test(text)) at = ATTRIBUTE.lastIndex
    else return false
  }
}

/** The value of an attribute's string that now stands in JavaScript, unless that value was changed. */
export function valueOfAttribute(p: Verbs, node: AnyLiteral, raw: string): string | undefined {
  const inner = raw.slice(1, -1)
  if (typeof node.value !== 'string' || !/[\\&\n\r]/.test(inner) || !spells(inner, node.value)) return undefined
  // No string of JavaScript holds a line end without a backslash.
  const isOfAttribute = /(?<![\\\r])[\n\r]/.test(inner) || wasAttribute(p, node)
  return isOfAttribute ? decodeEntities(inner) : undefined
}

/** oxc leaves the entities of text in its `value`. */
export function valueOfText({ value, raw }: ES.JSXText): string {
  return raw != null && (value == null || value === raw) ? decodeEntities(raw) : value
}

/** Compilers trim and join the lines of text, and of an attribute's string, and some make blanks of tabs. */
export function needsBraces(value: string): boolean {
  return /[\t\n\r\u2028\u2029]/.test(value) || HALF_PAIR.test(value)
}

/** Text takes in the text next to it, and if that has a line end, blanks between the two come or go. */
export function hasLines(sibling: TreeNode | undefined): boolean {
  return sibling?.type === 'JSXText' && /[\n\r]/.test(valueOfText(sibling as ES.JSXText))
}
