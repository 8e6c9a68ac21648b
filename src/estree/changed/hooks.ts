// What the JavaScript functions are given as `changes`.

import type { ChangeHooks } from '../syntax/hooks.js'
import { asBlock, asStatement, isStatement } from './bodies.js'
import { expectDeclarators } from './conflicts.js'
import { directiveWins, prologueEnd } from './directives.js'
import { bracketsKey, bracketsProperty, isPlainName, nameText } from './names.js'
import { mendsAssignment, mendsBinary, mendsUnary } from './operators.js'
import { freshLiteral, isPlainLiteral, pieceText } from './raw.js'

export const CHANGES: ChangeHooks = {
  asBlock,
  asStatement,
  bracketsKey,
  bracketsProperty,
  directiveWins,
  expectDeclarators,
  freshLiteral,
  isPlainLiteral,
  isPlainName,
  isStatement,
  mendsAssignment,
  mendsBinary,
  mendsUnary,
  nameText,
  pieceText,
  prologueEnd,
}
