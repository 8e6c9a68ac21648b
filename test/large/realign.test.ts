import { realign, Source } from 'mapwright'
import { print } from 'mapwright/estree'
import { check } from 'mapwright/inspect'
import { format } from 'prettier'
import { describe, expect, test } from 'vitest'
import { biome, keptShares } from '../support/formatters.js'
import { parse, readDependency } from '../support/trees.js'

const FORMATTERS = {
  Prettier: (code) => format(code, { parser: 'babel' }),
  'Prettier with other settings': (code) =>
    format(code, { parser: 'babel', singleQuote: true, printWidth: 50, endOfLine: 'crlf', semi: false, useTabs: true }),
  Biome: (code) => biome(code),
  'Biome with other settings': (code) =>
    biome(code, {
      formatter: { lineWidth: 200, lineEnding: 'crlf', indentStyle: 'space' },
      javascript: { formatter: { quoteStyle: 'single', semicolons: 'asNeeded', arrowParentheses: 'asNeeded' } },
    }),
}

describe.each([
  ['lodash/lodash.js', true],
  ['jquery/dist/jquery.min.js', false],
  ['three/build/three.core.js', false],
  ['rollup/dist/es/shared/node-entry.js', true],
])('%s, printed (with comments: %s)', (name, withComments) => {
  test.each(Object.keys(FORMATTERS))('keeps its map through %s', async (formatter) => {
    const source = new Source(name, readDependency(name))
    const comments = []
    const tree = parse(source.text, { onComment: comments })
    const printed = print(tree, { source, comments: withComments && comments })
    const formatted = await FORMATTERS[formatter](printed.code)
    const result = realign(printed, formatted)
    const { identifiers, others, misses } = keptShares(printed, result)
    expect(identifiers, misses.slice(0, 20).join('\n')).toBeGreaterThanOrEqual(0.9999)
    expect(others, misses.slice(0, 20).join('\n')).toBeGreaterThanOrEqual(0.999)
    expect(result.map.mappings.length / printed.map.mappings.length).toBeLessThanOrEqual(1.25)
    expect(check(result.code, result.map).slice(0, 3)).toEqual([])
  })
})
