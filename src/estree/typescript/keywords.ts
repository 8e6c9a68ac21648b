// The nodes that are one word.

import type { NodeFunction } from '../printer/verbs.js'

const TYPES = 'Any BigInt Boolean Intrinsic Never Null Number Object String Symbol Undefined Unknown Void'
/** typescript-estree declares these as nodes, though its trees have flags in their place. */
const MODIFIERS = 'Abstract Async Declare Export Private Protected Public Readonly Static'

export const KEYWORDS = `${TYPES} ${MODIFIERS}`.split(' ').map((name): [string, NodeFunction] => {
  const word = name.toLowerCase()
  return [`TS${name}Keyword`, (p, node) => p.leaf(word, node)]
})
