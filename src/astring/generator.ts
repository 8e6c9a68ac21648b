// astring's handlers, with ours in front of those that can print a different program.

import { ASTRING } from './corrections/delegate.js'
import * as expressions from './corrections/expressions.js'
import * as modules from './corrections/modules.js'
import * as statements from './corrections/statements.js'
import type { Generator } from './types.js'

/** The default handlers. Spread them into your own, or change them. */
export const GENERATOR: Generator = { ...ASTRING, ...expressions, ...statements, ...modules }
