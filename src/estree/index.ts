export { print } from './print.js'
export type { Handlers, PrintOptions, WriteNodeOptions } from './types.js'
export { writeNode } from './write-node.js'
