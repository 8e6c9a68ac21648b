// What the JavaScript functions are given as `types`.

import type { TypeHooks } from '../printer/verbs.js'
import { caseTest, opensReturnType, opensTypeArguments, takesColon } from './ambiguities.js'
import { isAnnotated, signature, typeArguments, typeParameters } from './annotations.js'
import { afterKey, classModifiers, heritage, modifiers } from './classes.js'
import { decorators, decoratorsBeforeExport } from './decorators.js'
import { firstTypedChild, optionalCallee } from './expressions.js'
import { exportsDeclaration, hasEmptyBraces } from './modules.js'

export const TYPES: TypeHooks = {
  afterKey,
  caseTest,
  classModifiers,
  decorators,
  decoratorsBeforeExport,
  exportsDeclaration,
  firstChild: firstTypedChild,
  hasEmptyBraces,
  heritage,
  isAnnotated,
  modifiers,
  opensReturnType,
  opensTypeArguments,
  optionalCallee,
  signature,
  takesColon,
  typeArguments,
  typeParameters,
}
