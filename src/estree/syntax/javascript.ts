// Finds the function for a node's type.

import type { Language, NodeFunction } from '../printer/verbs.js'
import * as classes from './classes.js'
import * as expressions from './expressions.js'
import * as functions from './functions.js'
import * as literals from './literals.js'
import * as modules from './modules.js'
import { PRECEDENCES } from './parentheses.js'
import * as statements from './statements.js'

/** Each export whose name starts with a capital prints the node type of that name. */
export function functionsIn(...topics: object[]): [string, NodeFunction][] {
  return topics.flatMap((topic) => Object.entries(topic).filter(([name]) => name < 'a'))
}

export const JAVASCRIPT: Language = {
  functions: new Map(functionsIn(statements, expressions, literals, functions, classes, modules)),
  precedences: PRECEDENCES,
  option: 'generator',
}
