// A handler's chunk of several lines, however the user's code is wrapped.

import { Source } from 'mapwright'
import { GENERATOR, generate, print } from 'mapwright/astring'
import { SourceMapGenerator } from 'source-map-js'
import { expect, test } from 'vitest'
import { folderWith, runNode } from '../support/folders.js'
import { parse } from '../support/trees.js'

const CHUNK = '(() => {\n  make();\n})()'

const HANDLERS = {
  'one chunk with its node': (node, state) => state.write(CHUNK, node),
  'a chunk for each line': (node, state) => {
    for (const line of CHUNK.split(/(?<=\n)/)) state.write(line, node)
  },
}

const ELEMENTS = ['<a b="c" />', '<a\n b="c" />', '<a\n b="c"\n/>', '<a>\n {make()}\n {(() => {})()}\n</a>']

function generated(tree, options) {
  const sourceMap = new SourceMapGenerator({ file: 'in.js' })
  return { code: generate(tree, { ...options, sourceMap }), map: sourceMap.toJSON() }
}

const WAYS = {
  generate: (tree, generator) => generated(tree, { generator }),
  'generate with the text': (tree, generator, source) => generated(tree, { generator, source, detail: 'nodes' }),
  print: (tree, generator, source) => print(tree, { generator, source }),
}

test.each(Object.keys(WAYS))('%s puts both frames at the start of the element', (way) => {
  const outputs = Object.values(HANDLERS).flatMap((JSXElement) =>
    ELEMENTS.map((element) => {
      const source = new Source('in.js', `const view = ${element}\n`)
      return WAYS[way](parse(source.text, { jsx: true }), { ...GENERATOR, JSXElement }, source)
    }),
  )
  const files = outputs.flatMap(({ code, map }, index) => [
    [`${index}.cjs`, `${code}//# sourceMappingURL=${index}.map`],
    [`${index}.map`, JSON.stringify(map)],
  ])
  const main = `globalThis.make = () => console.log(new Error().stack.match(/in\\.js:\\d+:\\d+/g).join())
    for (let index = 0; index < ${outputs.length}; index++) require('./' + index + '.cjs')`
  const cwd = folderWith({ ...Object.fromEntries(files), 'main.cjs': main })
  const { stdout } = runNode(['--enable-source-maps', 'main.cjs'], { cwd })
  expect(stdout.trim().split('\n')).toEqual(outputs.map(() => 'in.js:1:14,in.js:1:14'))
})
