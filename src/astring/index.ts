export { generate, print } from './generate.js'
export { GENERATOR, GENERATOR as baseGenerator } from './generator.js'
export { EXPRESSIONS_PRECEDENCE, NEEDS_PARENTHESES, State } from './state.js'
export type { Generator, Options, PrintOptions } from './types.js'
