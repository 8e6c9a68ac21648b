// What the JavaScript functions are given as `changes`.

import type { AnyLiteral, ChangeHooks } from '../printer/verbs.js'
import type { TreeNode } from '../tree/kinds.js'
import { isAnnotated } from '../typescript/annotations.js'
import { asBlock, asStatement, isStatement } from './bodies.js'
import { expectDeclarators } from './conflicts.js'
import { directiveWins, prologueEnd } from './directives.js'
import { bracketsKey, bracketsProperty, isPlainName, nameText } from './names.js'
import { mendsAssignment, mendsBinary, mendsUnary } from './operators.js'
import { freshLiteral, isPlainLiteral, pieceText } from './raw.js'

function isPlainLeaf(node: TreeNode, type: string, text: string): boolean {
  if (type === 'Identifier') return !isAnnotated(node) && isPlainName(text)
  return type !== 'Literal' || isPlainLiteral(node as AnyLiteral, text)
}

export const CHANGES: ChangeHooks = {
  asBlock,
  asStatement,
  bracketsKey,
  bracketsProperty,
  directiveWins,
  expectDeclarators,
  freshLiteral,
  isPlainLeaf,
  isPlainName,
  isStatement,
  mendsAssignment,
  mendsBinary,
  mendsUnary,
  nameText,
  pieceText,
  prologueEnd,
}
