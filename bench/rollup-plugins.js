// What the Rollup build is run on, and how its plugin parses and prints with each printer.

import { fileURLToPath } from 'node:url'

const dependency = (path) => fileURLToPath(new URL(`../node_modules/${path}`, import.meta.url))

export const ENTRIES = { three: dependency('three/src/Three.js'), 'lodash-es': dependency('lodash-es/lodash.js') }

/** Each gives a function that parses. */
export const PARSERS = {
  async acorn() {
    const { parse } = await import('acorn')
    return (text) => parse(text, { ecmaVersion: 'latest', sourceType: 'module', locations: true })
  },
  async babel() {
    const { parse } = await import('@babel/parser')
    return (text) => parse(text, { sourceType: 'module', attachComment: false })
  },
}

const ours = (options) => ({
  parser: 'acorn',
  async load() {
    const [{ Source }, { print }] = await Promise.all([import('mapwright'), import('mapwright/estree')])
    return (tree, text, id) => print(tree, { source: new Source(id, text), ...options })
  },
})

/** `load` imports a printer, and gives a function from a module to what a `transform` hook returns. */
export const PRINTERS = {
  'mapwright/estree': ours({}),
  'mapwright/estree, comments: false': ours({ comments: false }),
  'astring + source-map-js': {
    parser: 'acorn',
    async load() {
      const [{ generate }, { SourceMapGenerator }] = await Promise.all([import('astring'), import('source-map-js')])
      return (tree, _text, id) => {
        const sourceMap = new SourceMapGenerator({ file: id })
        return { code: generate(tree, { sourceMap }), map: sourceMap.toJSON() }
      }
    },
  },
  esrap: {
    parser: 'acorn',
    async load() {
      const [{ print }, { default: language }] = await Promise.all([import('esrap'), import('esrap/languages/ts')])
      return (tree, text, id) => print(tree, language(), { sourceMapSource: id, sourceMapContent: text })
    },
  },
  '@babel/generator': {
    parser: 'babel',
    async load() {
      const { generate } = await import('@babel/generator')
      return (tree, text, id) => generate(tree, { sourceMaps: true, sourceFileName: id }, text)
    },
  },
}
