import fc from 'fast-check'
import { print } from 'mapwright/estree'
import { expect } from 'vitest'
import { typedPrograms } from './random-typed-programs.js'
import { asBuilt, difference, faultsIn, PARSERS, tryParse } from './typed-trees.js'

/** Texts that a parser reads wrongly, or whose tree it reads only when it is spelled in some other way. */
const QUIRKS = {
  // It makes JSDoc's types of a stray `?` or `!`, and guesses from the next token whether `await` is a name.
  'typescript-estree': (text, json) =>
    json.includes('TSJSDoc') || /^(?!async).*(await|yield)|case .*async\(\)/s.test(text),
  // It takes `interface` for `intrinsic`, and `-1[T]` for an expression.
  'acorn-typescript': (text) => /[=|&]\s*interface|-1\[/.test(text),
}

/**
 * Only the source text tells `(intrinsic)` from the keyword, and oxc leaves entities in the values of JSX. A built
 * attribute with a line end goes into braces, where compilers leave its blanks alone.
 */
const needsItsText = (text) => /intrinsic|&(amp|lt);|="[^"]*\n/.test(text)

/** Returns how many of the random programs were valid. */
export function expectRoundTrips(parser, extension, { seed, numRuns }) {
  const parse = PARSERS[parser]
  let valid = 0
  const property = fc.property(typedPrograms(extension), (text) => {
    const tree = tryParse(PARSERS.oxc, text, extension) && tryParse(parse, text, extension)
    const json = JSON.stringify(tree, (_, value) => (typeof value === 'bigint' ? 0 : value))
    if (!tree || QUIRKS[parser]?.(text, json)) return
    valid++
    expect(faultsIn(text, extension, parse, tree)).toEqual([])
    if (needsItsText(text)) return
    const { code } = print(asBuilt(tree))
    expect(difference(tree, tryParse(parse, code, extension, tree.sourceType)), code).toBeUndefined()
  })
  fc.assert(property, { seed, numRuns })
  return valid
}
