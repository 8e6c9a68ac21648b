// What the JavaScript functions are given as `types`.

import type { TypeHooks } from '../syntax/hooks.js'
import { opensReturnType, opensTypeArguments } from './ambiguities.js'
import { isAnnotated, signature, typeArguments, typeParameters } from './annotations.js'
import { afterKey, classModifiers, implementsClause, modifiers, superTypeArguments } from './classes.js'
import { decoratorsBeforeExport } from './decorators.js'
import { firstTypedChild } from './expressions.js'
import { exportsDeclaration, hasEmptyBraces } from './modules.js'

export const TYPES: TypeHooks = {
  afterKey,
  classModifiers,
  decoratorsBeforeExport,
  exportsDeclaration,
  firstChild: firstTypedChild,
  hasEmptyBraces,
  implementsClause,
  isAnnotated,
  modifiers,
  opensReturnType,
  opensTypeArguments,
  signature,
  superTypeArguments,
  typeArguments,
  typeParameters,
}
