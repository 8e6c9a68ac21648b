// An option that nothing reads is an error, since a misspelled one would have no effect and nothing would say so.

import { describe, expectType, fail } from './errors.js'

/** Returns `options`, if it is an object that sets only the `known` names. A name whose value is undefined sets nothing. */
export function expectOptions<Options extends object>(options: Options, known: readonly string[]): Options {
  if (Array.isArray(expectType('options', 'object', options))) fail('options', 'an object', options)
  for (const name in options) {
    if (options[name] !== undefined && !known.includes(name)) {
      throw new TypeError(`there is no option ${describe(name)} here: the options are ${known.join(', ')}`)
    }
  }
  return options
}
