import { parse } from 'acorn'
import { Editor, Source } from 'mapwright'
import * as astring from 'mapwright/astring'
import * as estree from 'mapwright/estree'
import { describe, expect, test } from 'vitest'

const source = new Source('é.js', 'f("😀")')
const tree = parse(source.text, { ecmaVersion: 'latest' })

describe.each([
  ['Editor', () => new Editor(source).print()],
  ['mapwright/estree', () => estree.print(tree, { source })],
  ['mapwright/astring', () => astring.print(tree, { source })],
])('the map of print in %s', (_, print) => {
  test('gives its present fields as JSON and as a URL', () => {
    const { map } = print()
    map.file = 'later.js'
    const [head, base64] = map.toUrl().split(',')
    expect(head).toBe('data:application/json;base64')
    expect(JSON.parse(atob(base64))).toEqual(map)
    expect(`${map}`).toBe(JSON.stringify(map))
    expect(JSON.parse(map.toString())).toMatchObject({ file: 'later.js', sourcesContent: [source.text] })
  })

  test('stays plain data', () => {
    const { map } = print()
    expect(Object.keys(map)).toEqual(['version', 'sources', 'sourcesContent', 'names', 'mappings'])
    expect(Object.hasOwn(map, 'toString') && Object.hasOwn(map, 'toUrl')).toBe(true)
    expect(structuredClone(map)).toStrictEqual(map)
    expect(JSON.parse(JSON.stringify(map))).toStrictEqual(map)
  })

  test('lets a tool put its own methods there', () => {
    expect(Object.assign(print().map, { toString: () => 'theirs' }).toString()).toBe('theirs')
  })
})
