import { decodedMappings, eachMapping, TraceMap } from '@jridgewell/trace-mapping'
import fc from 'fast-check'
import { code, originAt, print, realign, Source } from 'mapwright'
import { print as printTree } from 'mapwright/estree'
import { check } from 'mapwright/inspect'
import postcss from 'postcss'
import { format } from 'prettier'
import { describe, expect, test } from 'vitest'
import { biome, copied, keptShares, readerOf } from '../support/formatters.js'
import { find, originOf, recount } from '../support/oracles.js'
import { parse, readDependency } from '../support/trees.js'

/** What the reader of `copied(text)` gives for a position of that text. */
const placeOf = ({ line, column }) => `in:${line}:${column}`

function mappingsOf(map) {
  const mappings = []
  eachMapping(new TraceMap(map), (mapping) => mappings.push(mapping))
  return mappings
}

describe('a token', () => {
  // Each place is a snippet of the formatted text, and after `←` the snippet that it maps to, if that is another.
  test.each([
    ['blanks and line ends', 'a=b+c', 'a =\r\n\tb + c', 'b|+|c'],
    ['quotes', `f('a', 'it\\'s')`, `f("a", "it's")`, `"a←'a|"it←'it|s|)`],
    ['numbers', '[.5,1.50,0XAB,1E+3,5.,y]', '[0.5, 1.5, 0xab, 1e3, 5.0, y]', '0.5←.5|1.5|0x←0X|1e←1E|5.|y'],
    ['the case of words', 'select a from b', 'SELECT a\nFROM b', 'SELECT←select|FROM←from|b'],
    ['a dropped quote', `({ 'key': 1 })`, '({ key: 1 })', 'key|:'],
    ['an added quote', '({ key: 1 })', '({ "key": 1 })', '"key←key|key|:'],
    ['an added ; or ,', 'f(a)\ng', 'f(\n  a,\n);\ng;', ',←a|;←)|g‸;←g'],
    ['added parentheses', 'g(f(a+b*c))', 'g(f(a + (b * c)))', '(b←b|c‸)←c|c)‸)←c‸)|c))‸)←c)‸)'],
    ['a ( added beside another', 'f(a*b+c)', 'f((a * b) + c)', '(|(a←a'],
    ['a ( added at the end of a line', 'x = a => b', 'x = (\n  a,\n) => b', '(←a|)←a|=>'],
    ['dropped parentheses', 'f((a*b)+c)', 'f(a * b + c)', '(|a|c‸)'],
    ['an added word', 'a(b)', 'a(new b)', 'new←|b'],
    ['an added line', 'a()\n(b)', 'a()\n// (new).\n(b)', ')|//←|(new←|.←|(b'],
    ['a banner like the code', '/* a */ (b)', '/* a a */\n/* a */ (b)', '/* a a←|\n‸/*←/*|('],
    ['a dropped line', 'use a;\nuse b;\nrun(a)', 'use a;\nrun(a)', 'use|;|run'],
    ['sorted names', 'use {b, B, a} in c', 'use {a, B, b} in c', 'use|{|a|B|b|}|in'],
    ['letters outside ASCII', 'größe=𝑥+"😀"+y', "größe = 𝑥 + '😀' + y", '𝑥|😀|y'],
    ['no word at all', '[[],[]]', '[\n  [],\n  [],\n]', '[]|,\n  ‸[←,‸[|\n‸]←]‸]'],
  ])('keeps its place through %s', (_, text, formatted, places) => {
    const result = realign(copied(text), formatted)
    expect(result.code).toBe(formatted)
    for (const place of places.split('|')) {
      const [now, old = now] = place.split('←')
      expect(readerOf(result.map)(find(formatted, now)), place).toBe(old ? placeOf(find(text, old)) : null)
    }
  })

  test('that is dropped takes its mapping with it', () => {
    const { map } = realign(copied('(a);;b'), 'a; b')
    expect(mappingsOf(map).map(({ originalColumn }) => originalColumn)).toEqual([1, 3, 5])
  })

  test('of another text is unmapped', () => {
    for (const other of ['bar(b); [c]', '', '?!'.repeat(200)]) {
      expect(realign(copied(`foo(a); ${'<>'.repeat(200)}`), other).map.mappings).toBe('')
    }
  })

  test('of another library is not paired by chance', () => {
    const [text, other] = ['three/src/renderers/WebGLRenderer.js', 'jquery/dist/jquery.slim.js'].map(readDependency)
    expect(mappingsOf(realign(copied(text), other).map)).toEqual([])
  })
})

describe('a coarse mapping', () => {
  const source = new Source('in')
  const printed = print(code`start ${code.from(source.at(7, 3, 'call'))`call(one, two)`} + rest`)

  test('starts each line that its code is broken into, and has its name once', () => {
    const result = realign(printed, 'start call(\n  one,\n  two,\n) +\n  rest')
    const found = ['start', 'call', 'one', 'two', ')', '+', 'rest'].map((word) => originOf(result, word))
    expect(found.map(({ line }) => line)).toEqual([null, 7, 7, 7, 7, null, null])
    expect(found.flatMap(({ name }) => name ?? [])).toEqual(['call'])
  })

  test('goes on after an added word', () => {
    const result = realign(printed, 'start call(one, new two) + rest')
    expect(['one', 'new', 'two'].map((word) => originOf(result, word).line)).toEqual([7, null, 7])
  })

  test('outlives its first token, but its name does not', () => {
    const result = realign(print(code.from(source.at(2, 0, 'f'))`(x) => x`), 'x => x')
    expect(originOf(result, 'x')).toMatchObject({ line: 2, name: null })
  })

  test('does not spread to an unmapped line that is joined to it', () => {
    const map = { version: 3, sources: ['in'], names: [], mappings: 'AAAA' }
    expect(originOf(realign({ code: 'a +\nb', map }, 'a + b'), 'b').source).toBeNull()
    expect(realign({ code: 'a +\nb', map }, 'a +\nb').map.mappings).toBe('AAAA;')
  })
})

describe('the map', () => {
  const map = {
    version: 3,
    file: 'lib/out.js',
    sourceRoot: 'webpack://app',
    sources: ['./unused.js', '../in.js', null],
    sourcesContent: [null, 'a+b', null],
    ignoreList: [0],
    names: ['b'],
    mappings: 'ACAA,EAAEA',
  }
  const expected = { ...map, mappings: 'ACAA,IAAEA;' }

  test.each([
    ['an object, whose debugId is for other code', { ...map, debugId: '85314830-023f-4cf1-a267-535f4e37bb17' }],
    ['JSON', `)]}'\n${JSON.stringify(map)}`],
    ['a generator', { toJSON: () => map }],
    ['decoded', { ...map, mappings: decodedMappings(new TraceMap(map)) }],
  ])('may be %s, and keeps its fields', (_, given) => {
    const result = realign({ code: 'a+b', map: given }, 'a + b').map
    expect(result).toEqual(expected)
    expect(JSON.parse(`${result}`)).toEqual(expected)
    expect(result.toUrl()).toMatch(/^data:application\/json;base64,/)
  })

  test('may have sections', () => {
    const sections = ['a', 'b'].map((name, index) => ({
      offset: { line: 0, column: 2 * index },
      map: { ...copied(name, name).map, sourceRoot: 'src' },
    }))
    const result = realign({ code: 'a+b', map: { version: 3, file: 'out', sections } }, 'a +\n  b')
    expect(result.map).toMatchObject({ file: 'out', sources: ['src/a', 'src/b'], sourcesContent: ['a', 'b'] })
    expect(originOf(result, 'b').source).toBe('src/b')
  })

  test('may have ranges', () => {
    const ranges = { version: 3, sources: ['in'], names: [], mappings: 'AAAA', rangeMappings: [[0]] }
    expect(originOf(realign({ code: 'a+b', map: ranges }, 'a + b'), 'b').column).toBe(2)
  })

  test.each([
    ['counts', 'CAAA,IAAI', 'CAAA,MAAI;'],
    ['does not count', 'AAAA,IAAI', 'AAAA,MAAI;'],
  ])('%s a byte order mark, if the old one does so', (_, mappings, expected) => {
    const printed = { code: '\ufeffone+two', map: { version: 3, sources: ['in'], names: [], mappings } }
    expect(realign(printed, '\ufeffone + two').map.mappings).toBe(expected)
    expect(realign(printed, 'one + two').map.mappings).toBe('AAAA,MAAI;')
  })

  test('names its sources for a later step as the old one does', () => {
    const printed = copied('a+b', 'src/in')
    const nameBy = ({ code, map }) => originAt(new Source('lib/out', code, { map }), { line: 1, column: 0 }).source.name
    expect(nameBy(realign(printed, 'a + b'))).toBe('src/in')
    expect(nameBy(realign({ ...printed, map: `${printed.map}` }, 'a + b'))).toBe('lib/src/in')
  })

  test('counts lines by lineTerminators', () => {
    const options = { lineTerminators: 'lsp' }
    const printed = print(['"\u2028"+', new Source('in', 'b').span(0, 1)], options)
    expect(realign(printed, '"\u2028" + b', options).map.mappings).toBe('MAAA;')
    expect(() => realign(printed, '"\u2028" + b')).toThrow(/lineTerminators/)
  })
})

test.each([
  [() => realign('a', 'a'), /the first argument must be \{ code, map \}/],
  [() => realign({ code: 'a' }, 'a'), /map must be a source map/],
  [() => realign({ code: 'a', map: '{' }, 'a'), /not valid JSON/],
  [() => realign(copied('a'), Buffer.from('a')), /formatted must be a string/],
  [() => realign(copied('a'), Promise.resolve('a')), /await the formatter/],
  [() => realign(copied('a'), 'a', { lineEnds: 'lsp' }), /no option "lineEnds"/],
  [() => realign(copied('a'), 'a', { lineTerminators: 'go' }), /lineTerminators must be/],
  [() => realign({ ...copied('a\nb'), code: 'a b' }, 'a'), /does not fit.* at 2:0, but the code ends at line 1/],
  [() => realign({ ...copied('a   b'), code: 'a b' }, 'a'), /does not fit.* at 1:4, but the line ends at column 3/],
])('%s is refused', (call, message) => expect(call).toThrow(message))

describe('through a real formatter', () => {
  test('each node maps as before, also under a banner that is longer than the code and quotes it', async () => {
    const source = new Source('in', readDependency('three/src/math/Color.js'))
    const printed = printTree(parse(source.text), { source })
    const banner = `${printed.code.split('\n').reverse().join('\n')}\n`.repeat(3).replace(/^(?=.)/gm, '// ')
    const formatted = await format(printed.code, { parser: 'babel', semi: false, printWidth: 40 })
    const result = realign(printed, banner + formatted)
    expect(keptShares(printed, result).misses).toEqual([])
    expect(mappingsOf(result.map)[0].generatedLine).toBe(recount(banner).line)
    expect(check(result.code, result.map)).toEqual([])
  })

  test.each([
    'three/src/renderers/WebGLRenderer.js',
    'three/src/materials/nodes/NodeMaterial.js',
    'three/src/loaders/ObjectLoader.js',
    'lodash-es/lodash.default.js',
  ])('each part of the sorted imports of %s maps to itself', (name) => {
    const text = readDependency(name)
    const formatted = biome(text, {}, 'check')
    const partsOf = (code, read) =>
      parse(code)
        .body.filter(({ type }) => type === 'ImportDeclaration')
        .flatMap(({ source, loc, specifiers }) => [
          [`import ${source.value}`, read(loc.start)],
          [source.value, read(source.loc.start)],
          [`${source.value};`, read({ line: loc.end.line, column: loc.end.column - 1 })],
          ...specifiers.map(({ local, loc }) => [local.name, read(loc.start)]),
        ])
    const [old, now] = [partsOf(text, placeOf), partsOf(formatted, readerOf(realign(copied(text), formatted).map))]
    expect(now.map(([part]) => part)).not.toEqual(old.map(([part]) => part))
    expect(now.sort()).toEqual(old.sort())
  })

  test('each rule and declaration of minified CSS maps to itself', async () => {
    const minified = readDependency('playwright-core/lib/vite/htmlReport/report.css')
    const formatted = await format(minified, { parser: 'css' })
    const read = readerOf(realign(copied(minified), formatted, { lineTerminators: 'css' }).map)
    const startsIn = (css) => {
      const starts = []
      postcss.parse(css).walk(({ source }) => void starts.push({ ...source.start, column: source.start.column - 1 }))
      return starts
    }
    expect(startsIn(minified).length).toBeGreaterThan(500)
    expect(startsIn(formatted).map(read)).toEqual(startsIn(minified).map(placeOf))
  })
})

describe('random texts', () => {
  const token = fc.constantFrom('a', 'b', 'if', 'é', '10', '.', '+', '{', '}', '[', ']', '"')
  const blank = fc.constantFrom(' ', '  ', '\n', '\r\n', '\n\t', '\u2028')
  const added = fc.constantFrom('', '', '', ' ;', ' ,')
  const rows = fc.array(fc.tuple(token, blank, blank, added), { maxLength: 400, size: 'max' })

  test('keep each token through new blanks and added punctuation', () => {
    fc.assert(
      fc.property(rows, (rows) => {
        const text = rows.map(([token, old]) => token + old).join('')
        const pieces = rows.map(([token, , now, added]) => token + added + now)
        const read = readerOf(realign(copied(text), pieces.join('')).map)
        let [before, after] = ['', '']
        rows.forEach(([token, old], index) => {
          if (read(recount(after)) !== placeOf(recount(before))) throw new Error(`token ${index} is misplaced`)
          before += token + old
          after += pieces[index]
        })
      }),
      { seed: 3, numRuns: 60 },
    )
  })

  test('that are not changed keep their mappings, wherever those stand', () => {
    const chunk = fc.tuple(fc.oneof(token, blank), fc.option(fc.nat(9)), fc.option(fc.constant('name')))
    const source = new Source('in')
    const fragmentOf = ([text, line, name]) => (line === null ? text : code.from(source.at(line + 1, 0, name))`${text}`)
    fc.assert(
      fc.property(fc.array(chunk, { maxLength: 30 }), (chunks) => {
        const printed = print(chunks.map(fragmentOf))
        expect(mappingsOf(realign(printed, printed.code).map)).toEqual(mappingsOf(printed.map))
      }),
      { seed: 4, numRuns: 1000 },
    )
  })

  test('that have little in common give a sound map, in which a word maps only to the same word', () => {
    const text = rows.map((rows) => rows.flat().join(' '))
    fc.assert(
      fc.property(text, text, (before, after) => {
        const { map } = realign(copied(before), after)
        expect(check(after, map).filter(({ code }) => code !== 'no-mappings')).toEqual([])
        const [old, now] = [before, after].map((each) => each.split(/\r\n|[\n\u2028]/))
        for (const { source, generatedLine, generatedColumn, originalLine, originalColumn } of mappingsOf(map)) {
          const first = now[generatedLine - 1][generatedColumn]
          if (source && /[\wé]/.test(first)) expect(old[originalLine - 1][originalColumn]).toBe(first)
        }
      }),
      { seed: 5, numRuns: 60 },
    )
  })
})

test('a long run of punctuation, and a word of 10 million letters, keep their places', () => {
  const text = `[${'[[]],'.repeat(5000)}${'ł'.repeat(1e7)},last]`
  const read = readerOf(realign(copied(text), text.replaceAll('[[]],', '\n[[],],')).map)
  expect(read({ line: 4001, column: 1 })).toBe(`in:1:${1 + 3999 * 5 + 1}`)
  expect(read({ line: 5001, column: 1e7 + 7 })).toBe(`in:1:${text.indexOf('last')}`)
})
