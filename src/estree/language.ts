// All that `mapwright/estree` prints.

import type * as ES from '@oxc-project/types'
import { JAVASCRIPT, type NodeFunction } from './dispatch.js'
import type { Language, Printer } from './printer.js'
import { defaultSpecifier, exportSpecifier, importSpecifier, namespaceSpecifier } from './syntax/modules.js'
import { catchClause, switchCase } from './syntax/statements.js'

/** Their parents print these, unless one is the root or a handler asks for it. */
const PARTS: Record<string, NodeFunction> = {
  CatchClause: catchClause,
  ExportSpecifier: exportSpecifier,
  ImportDefaultSpecifier: defaultSpecifier,
  ImportNamespaceSpecifier: namespaceSpecifier,
  ImportSpecifier: importSpecifier,
  SwitchCase(p: Printer, node: ES.SwitchCase) {
    p.indent(1)
    switchCase(p, node, 1)
    p.dedent()
  },
}

export const ESTREE: Language = {
  functions: new Map([...JAVASCRIPT.functions, ...Object.entries(PARTS)]),
  precedences: JAVASCRIPT.precedences,
  option: 'handlers',
}
