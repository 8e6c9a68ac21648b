// A damaged map gives a clear error, or what a plain model of ECMA-426's decoding gives.

import { encode } from '@jridgewell/sourcemap-codec'
import fc from 'fast-check'
import { RemapSink, Source } from 'mapwright'
import { validate } from 'mapwright/inspect'
import { expect, test } from 'vitest'

const DIGITS = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/'
const VLQ = /[g-z\d+/]*[A-Za-f]/g
const SEGMENT = new RegExp(`^((${VLQ.source})?|(${VLQ.source}){4,5})$`)

function numberOf(vlq) {
  const bits = [...vlq].reduceRight((sum, digit) => sum * 32n + BigInt(DIGITS.indexOf(digit) % 32), 0n)
  if (bits >= 2n ** 32n) return Number.NaN
  return bits === 1n ? -(2 ** 31) : Number(bits % 2n ? -(bits / 2n) : bits / 2n)
}

const isPosition = (value) => value >= 0 && value < 2 ** 31
const textOrNone = (value) => (typeof value === 'string' ? value : undefined)

/** The segments of each line, or undefined if the map cannot be read. */
function model({ sources, sourceRoot, sourcesContent, names, mappings }) {
  const totals = [0, 0, 0, 0, 0]
  const lines = []
  for (const line of mappings.split(';')) {
    const segments = []
    totals[0] = 0
    for (const segment of line.split(',')) {
      const steps = (segment.match(VLQ) ?? []).map(numberOf)
      if (!SEGMENT.test(segment) || steps.includes(Number.NaN)) return undefined
      for (const [field, step] of steps.entries()) totals[field] += step
      const [column, source, originalLine, originalColumn, name] = totals.slice(0, steps.length)
      if (!isPosition(column)) continue
      const isMapped = source in sources && isPosition(originalLine) && isPosition(originalColumn)
      const origin = isMapped && {
        source: `${textOrNone(sourceRoot) ? `${sourceRoot}/` : ''}${sources[source]}`,
        text: Array.isArray(sourcesContent) ? textOrNone(sourcesContent[source]) : undefined,
        line: originalLine + 1,
        column: originalColumn,
        name: Array.isArray(names) ? textOrNone(names[name]) : undefined,
      }
      segments.push({ column, origin })
    }
    lines.push(segments.sort((a, b) => a.column - b.column))
  }
  return lines
}

const PLACES = [1, 2, 3, 4, 5].flatMap((line) => Array.from({ length: 12 }, (_, column) => [line, column]))

function modelled(lines) {
  return PLACES.map(([line, column]) => {
    const found = lines[line - 1]?.findLast((segment) => segment.column <= column)
    return found?.origin
      ? { ...found.origin, name: found.column === column ? found.origin.name : undefined }
      : undefined
  })
}

function traced(map) {
  const source = new Source('mid.js', undefined, { map })
  return PLACES.map((place) => {
    let origin
    const mapped = (_line, _column, { name: source, text }, line, column, name) => {
      origin = { source, text, line, column, name }
    }
    new RemapSink({ mapped, unmapped() {} }).mapped(1, 0, source, ...place, undefined)
    return origin
  })
}

const [column, index] = [fc.nat(10), fc.nat(1)]
const segments = fc.oneof(
  fc.tuple(column),
  fc.tuple(column, index, fc.nat(40), column),
  fc.tuple(column, index, fc.nat(40), column, index),
)
const wrong = fc.constantFrom(undefined, null, 7, true, {}, [], [7, 'x'], ['x', null], 'x')
const cuts = fc.tuple(
  fc.nat(),
  fc.nat(2),
  fc.constantFrom(...'ABCDFHZfg/,,;;!é ', '', 'DDDD', 'ggggggggA', '+/////D', '//////D', 'ggggggE', 'w'.repeat(300)),
)

const damaged = fc
  .tuple(
    fc.array(fc.array(segments, { maxLength: 4 }), { maxLength: 4 }),
    fc.array(cuts, { maxLength: 2 }),
    fc.dictionary(fc.constantFrom('names', 'sourcesContent', 'sourceRoot', 'ignoreList'), wrong, { maxKeys: 1 }),
  )
  .map(([lines, list, fields]) => {
    const mappings = list.reduce((text, [place, length, inserted]) => {
      const at = place % (text.length + 1)
      return text.slice(0, at) + inserted + text.slice(at + length)
    }, encode(lines))
    return { version: 3, sources: ['a.js', 'b.js'], sourcesContent: ['a', 'b'], names: ['n', 'm'], mappings, ...fields }
  })

test('a damaged map is read as the standard decodes it, or refused with the file and the cause', () => {
  const seen = { refused: 0, faulty: 0, valid: 0 }
  const property = (map, isJson) => {
    const given = isJson ? JSON.stringify(map) : map
    const lines = model(map)
    if (lines) expect(traced(given)).toEqual(modelled(lines))
    else
      expect(() => traced(given)).toThrow(/^cannot read the source map of mid\.js: mappings has .+, at character \d+$/)
    const isValid = validate(given).every(({ severity }) => severity !== 'error')
    if (isValid) expect(lines).toBeDefined()
    seen[isValid ? 'valid' : lines ? 'faulty' : 'refused']++
  }
  fc.assert(fc.property(damaged, fc.boolean(), property), { seed: 30, numRuns: 2000 })
  expect(Math.min(...Object.values(seen))).toBeGreaterThan(100)
})
