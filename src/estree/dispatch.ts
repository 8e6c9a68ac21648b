// Finds the function for a node's type.

import * as classes from './syntax/classes.js'
import * as expressions from './syntax/expressions.js'
import * as functions from './syntax/functions.js'
import * as literals from './syntax/literals.js'
import * as modules from './syntax/modules.js'
import { PRECEDENCES } from './syntax/parentheses.js'
import * as statements from './syntax/statements.js'
import type { Language, NodeFunction } from './verbs.js'

/** Each export whose name starts with a capital prints the node type of that name. */
export function functionsIn(...topics: object[]): [string, NodeFunction][] {
  return topics.flatMap((topic) => Object.entries(topic).filter(([name]) => name < 'a'))
}

export const JAVASCRIPT: Language = {
  functions: new Map(functionsIn(statements, expressions, literals, functions, classes, modules)),
  precedences: PRECEDENCES,
  option: 'generator',
}
