// An engine compiles a function in parentheses at once, as it expects a call. Bundlers write them for that reason.

import type * as ES from '@oxc-project/types'
import { skipSpace } from '../../javascript/trivia.js'
import type { NodeFunction, Verbs } from '../printer/verbs.js'
import type { TreeNode } from '../tree/kinds.js'
import { placeInText } from '../tree/place.js'

/** The parents that print a function with no parentheses, unless it is their callee. */
const TAKES_BARE =
  /^((Array|Assignment|Call|New|Sequence)Expression|Property(Definition)?|ReturnStatement|VariableDeclarator)$/

/** What ends the text before a `(` that is not a call's. A JSDoc comment there makes a cast, whose parentheses stay anyway. */
const BEFORE_GROUP = /([(,:=[]|\breturn|\/\*(?!\*\s)[^/]*\*\/|\/\/.*\n)\s*$/

/** The function for a function expression or an arrow, which keeps the parentheses that the source has around it. */
export function keepingParentheses(print: NodeFunction): NodeFunction {
  return (p, node) => {
    const isWrapped = wasInParentheses(p, node) && isPrintedBare(p, node)
    if (isWrapped) p.parenthesis()
    print(p, node)
    if (isWrapped) p.closeParenthesis()
  }
}

function wasInParentheses(p: Verbs, node: TreeNode): boolean {
  const [text, start] = placeInText(p, node, 'start')
  if (text[start - 1] !== '(' || text[skipSpace(text, placeInText(p, node, 'end')[1])] !== ')') return false
  return start === 1 || BEFORE_GROUP.test(text.slice(Math.max(start - 80, 0), start - 1))
}

function isPrintedBare(p: Verbs, node: TreeNode): boolean {
  const parent = p.parentOf(node)
  return !!parent && TAKES_BARE.test(parent.type) && (parent as ES.CallExpression).callee !== node
}
