// All that `mapwright/estree` prints.

import type * as ES from '@oxc-project/types'
import * as bodies from './changed/bodies.js'
import { expectDeclarators, guarded } from './changed/conflicts.js'
import { directiveWins } from './changed/directives.js'
import { keepingParentheses } from './changed/eager.js'
import { CodeFragment } from './changed/fragments.js'
import * as names from './changed/names.js'
import * as operators from './changed/operators.js'
import * as jsx from './jsx/elements.js'
import { valueOfAttribute } from './jsx/strings.js'
import type { Language, NodeFunction, Verbs } from './printer/verbs.js'
import { ArrowFunctionExpression, FunctionExpression } from './syntax/functions.js'
import { functionsIn, JAVASCRIPT } from './syntax/javascript.js'
import { defaultSpecifier, exportSpecifier, importSpecifier, namespaceSpecifier } from './syntax/modules.js'
import { catchClause, switchCase } from './syntax/statements.js'
import * as ambiguities from './typescript/ambiguities.js'
import * as annotations from './typescript/annotations.js'
import * as classes from './typescript/classes.js'
import * as declarations from './typescript/declarations.js'
import * as decorators from './typescript/decorators.js'
import * as expressions from './typescript/expressions.js'
import { KEYWORDS } from './typescript/keywords.js'
import * as members from './typescript/members.js'
import * as modules from './typescript/modules.js'
import * as types from './typescript/types.js'

/** Their parents print these, unless one is the root or a handler asks for it. */
const PARTS: Record<string, NodeFunction> = {
  CatchClause: catchClause,
  ExportSpecifier: exportSpecifier,
  Hashbang: (p: Verbs, node: ES.Hashbang) => p.leaf(`#!${node.value}`, node),
  ImportDefaultSpecifier: defaultSpecifier,
  ImportNamespaceSpecifier: namespaceSpecifier,
  ImportSpecifier: importSpecifier,
  SwitchCase(p: Verbs, node: ES.SwitchCase) {
    p.indent(1)
    switchCase(p, node, 1)
    p.dedent()
  },
}

const FOR_CHANGES: Record<string, NodeFunction> = {
  ArrowFunctionExpression: keepingParentheses(ArrowFunctionExpression),
  CodeFragment,
  FunctionExpression: keepingParentheses(FunctionExpression),
}

/** A later function takes the place of an earlier one, as those for names and patterns do. */
export const ESTREE: Language = {
  functions: new Map(
    [
      ...JAVASCRIPT.functions,
      ...Object.entries(PARTS),
      ...KEYWORDS,
      ...functionsIn(annotations, classes, declarations, decorators, expressions, members, modules, types, jsx),
      ...functionsIn(operators, FOR_CHANGES),
    ].map(guarded),
  ),
  precedences: { ...JAVASCRIPT.precedences, ...expressions.precedences, ...jsx.precedences },
  types: { ...ambiguities, ...annotations, ...classes, ...decorators, ...expressions, ...modules },
  changes: { ...bodies, ...names, directiveWins, expectDeclarators, valueOfAttribute },
  keepsDirectivesFirst: true,
  option: 'handlers',
}
