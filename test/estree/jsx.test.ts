import fc from 'fast-check'
import { print } from 'mapwright/estree'
import { describe, expect, test } from 'vitest'
import { nodesOf, parse as parseWithAcornJsx, readDependency } from '../support/trees.js'
import { PARSERS, printFrom } from '../support/typed-trees.js'

const name = { type: 'JSXIdentifier', name: 'a' }

function element(value, children) {
  const attributes = value ? [{ type: 'JSXAttribute', name, value }] : []
  return { type: 'JSXElement', openingElement: { type: 'JSXOpeningElement', name, attributes }, children }
}

const valuesIn = (tree) =>
  nodesOf(tree, ({ type }) => type === 'JSXText' || type === 'Literal').map(({ value }) => value)

/** oxc is not among them, since it leaves entities in its values. */
const DECODERS = {
  'acorn-jsx': (code) => parseWithAcornJsx(code, { jsx: true }),
  'acorn-typescript': (code) => PARSERS['acorn-typescript'](code, 'tsx'),
  'typescript-estree': (code) => PARSERS['typescript-estree'](code, 'tsx'),
}

describe.each(Object.entries(DECODERS))('as %s reads them', (_, parse) => {
  const pieces = [...'a <>{}"\'\\&#;\n\u00a0😀', '&amp;', '&lt;', '&#65;', '&#x41;', '&copy;', '&other;', '//']
  const strings = fc.array(fc.constantFrom(...pieces), { minLength: 1 }).map((list) => list.join(''))

  test('text and attribute strings keep their value with no raw, or with one that is stale', () => {
    const raws = fc.constantFrom(
      () => undefined,
      () => '"old"',
      (value) => JSON.stringify(`${value}.`),
    )
    const property = fc.property(strings, raws, (value, rawOf) => {
      const raw = rawOf(value)
      const { code } = print(element({ type: 'Literal', value, raw }, [{ type: 'JSXText', value, raw }]))
      expect(valuesIn(parse(code)), code).toEqual([value, value])
    })
    fc.assert(property, { seed: 1, numRuns: 150 })
  })

  test('each entity that TypeScript knows keeps its spelling', () => {
    const compiler = readDependency('typescript5/lib/typescript.js')
    const start = compiler.indexOf('var entities = ')
    const names = compiler.slice(start, compiler.indexOf('}', start)).match(/\w+(?=: \d)/g)
    expect(names).toHaveLength(253)
    const code = `<a>${names.map((each) => `&${each};`).join('')}</a>;\n`
    expect(printFrom(parse(code), code)).toBe(code)
  })
})

test.each(Object.entries(PARSERS))('from %s, raw text keeps its spelling', (_, parse) => {
  const text = `<a b='&#x41;"' c="\\&quot;\r\n">&#32;&amp;lt; &other;\r\n  "\\n"</a>;\n`
  expect(printFrom(parse(text, 'tsx'), text)).toBe(text)
})

test('no indentation is added to text', () => {
  const text = 'if (a) { <b>\nc\n</b> }'
  const { code } = print(PARSERS.oxc(text, 'tsx'), { indentLevel: 2, lineEnd: '\r\n' })
  expect(valuesIn(PARSERS.oxc(code, 'tsx'))).toEqual(['\nc\n'])
})

test.each([
  ['with no children closes itself', element(), '<a />'],
  ['with children gets a closing tag', element(undefined, [element()]), '<a><a /></a>'],
  ['may have a string for text', element(undefined, [{ type: 'Literal', value: '<', raw: '"<"' }]), '<a>&lt;</a>'],
  ['may have a number for an attribute', element({ type: 'Literal', value: 1 }), '<a a={1} />'],
  ['has the quotes that need no entity', element({ type: 'Literal', value: '"' }), `<a a='"' />`],
  [
    'keeps a no-break space that starts a line',
    element(undefined, [{ type: 'JSXText', value: '\n\u00a0' }]),
    '<a>\n&nbsp;</a>',
  ],
  ['may spell no code point', element({ type: 'Literal', value: '&#x110000;' }), '<a a="&amp;#x110000;" />'],
  ['may be a fragment with no tags', { type: 'JSXFragment' }, '<></>'],
])('a built element %s', (_, node, code) => expect(print(node).code).toBe(code))
