// What the JavaScript functions are given as `changes`.

import { valueOfAttribute } from '../jsx/strings.js'
import type { ChangeHooks } from '../printer/verbs.js'
import { isAnnotated } from '../typescript/annotations.js'
import { asBlock, asStatement, isStatement, isStrict } from './bodies.js'
import { expectDeclarators } from './conflicts.js'
import { directiveWins } from './directives.js'
import { bracketsKey, bracketsProperty, isPlainName, nameText } from './names.js'
import { mendsAssignment, mendsBinary, mendsUnary } from './operators.js'

export const CHANGES: ChangeHooks = {
  asBlock,
  asStatement,
  bracketsKey,
  bracketsProperty,
  directiveWins,
  expectDeclarators,
  isBareName: (node, name) => !isAnnotated(node) && isPlainName(name),
  isPlainName,
  isStatement,
  isStrict,
  mendsAssignment,
  mendsBinary,
  mendsUnary,
  nameText,
  valueOfAttribute,
}
