// What the JavaScript functions are given as `changes`.

import { valueOfAttribute } from '../jsx/strings.js'
import type { AnyLiteral, ChangeHooks } from '../printer/verbs.js'
import { isPlainLiteral } from '../syntax/raw.js'
import type { TreeNode } from '../tree/kinds.js'
import { isAnnotated } from '../typescript/annotations.js'
import { asBlock, asStatement, isStatement, isStrict } from './bodies.js'
import { expectDeclarators } from './conflicts.js'
import { directiveWins } from './directives.js'
import { bracketsKey, bracketsProperty, isPlainName, nameText } from './names.js'
import { mendsAssignment, mendsBinary, mendsUnary } from './operators.js'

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
  isPlainLeaf,
  isPlainName,
  isStatement,
  isStrict,
  mendsAssignment,
  mendsBinary,
  mendsUnary,
  nameText,
  valueOfAttribute,
}
