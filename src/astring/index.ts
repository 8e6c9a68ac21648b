export { generate, type PrintOptions, print } from './generate.js'
export { GENERATOR, GENERATOR as baseGenerator, type Generator, type Options, State } from './state.js'
export { EXPRESSIONS_PRECEDENCE, NEEDS_PARENTHESES } from './theirs.js'
