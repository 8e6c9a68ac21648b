// Each contestant is set up with a program's text, outside the timing, and returns the function to time.
// It loads only its own libraries.

import { parseInput } from './inputs.js'

const NAME = 'in.js'

const withPrint = (detail) => async (text) => {
  const { Source } = await import('mapwright')
  const { print } = await import('mapwright/astring')
  const tree = parseInput(text)
  return () => print(tree, { source: new Source(NAME, text), detail })
}

const withSourceMapJs = (library) => async (text) => {
  const { generate } = await import(library)
  const { SourceMapGenerator } = await import('source-map-js')
  const tree = parseInput(text)
  return () => {
    const sourceMap = new SourceMapGenerator({ file: NAME })
    return { code: generate(tree, { sourceMap }), map: sourceMap.toJSON() }
  }
}

const withNoMap = (library) => async (text) => {
  const { generate } = await import(library)
  const tree = parseInput(text)
  return () => ({ code: generate(tree) })
}

async function runHandlers(text, write) {
  const { GENERATOR, EXPRESSIONS_PRECEDENCE } = await import('astring')
  const tree = parseInput(text)
  const settings = { indent: '  ', lineEnd: '\n', indentLevel: 0, writeComments: false }
  const state = { generator: GENERATOR, expressionsPrecedence: EXPRESSIONS_PRECEDENCE, ...settings, write }
  return () => {
    GENERATOR.Program(tree, state)
    return {}
  }
}

/** The calls to `write` that astring's handlers make, as a function that repeats them on any target. */
async function recordWrites(text) {
  const chunks = []
  const origins = []
  const run = await runHandlers(text, (chunk, origin) => {
    chunks.push(chunk)
    origins.push(origin)
  })
  run()
  return (target) => {
    for (let i = 0; i < chunks.length; i++) target.write(chunks[i], origins[i])
  }
}

/** astring does not export its State, but hands one to a generator. */
const withAstringState = (isMapped) => async (text) => {
  const { generate } = await import('astring')
  const { SourceMapGenerator } = await import('source-map-js')
  const replay = await recordWrites(text)
  const generator = { Replay: (_, state) => replay(state) }
  return () => {
    const sourceMap = isMapped ? new SourceMapGenerator({ file: NAME }) : undefined
    return { code: generate({ type: 'Replay' }, { generator, sourceMap }), map: sourceMap?.toJSON() }
  }
}

const withWriter = (isMapped) => async (text) => {
  const { SourceMapSink, Writer } = await import('mapwright')
  const replay = await recordWrites(text)
  return () => {
    const sink = isMapped ? new SourceMapSink() : undefined
    const writer = new Writer({ sink, source: NAME })
    replay(writer)
    return { code: writer.toString(), map: sink?.toJSON() }
  }
}

export const CONTESTANTS = {
  "print 'writes'": withPrint('writes'),
  "print 'nodes'": withPrint('nodes'),
  'generate + source-map-js': withSourceMapJs('mapwright/astring'),
  'generate, no map': withNoMap('mapwright/astring'),
  'astring + source-map-js': withSourceMapJs('astring'),
  'astring, no map': withNoMap('astring'),
  'handlers alone': (text) => runHandlers(text, () => {}),

  async 'astring + gen-mapping'(text) {
    const { generate } = await import('astring')
    const { GenMapping, addSegment, toEncodedMap } = await import('@jridgewell/gen-mapping')
    const tree = parseInput(text)
    return () => {
      const map = new GenMapping()
      const addMapping = ({ generated, original, name }) =>
        addSegment(map, generated.line - 1, generated.column, NAME, original.line - 1, original.column, name)
      return { code: generate(tree, { sourceMap: { addMapping } }), map: toEncodedMap(map) }
    }
  },

  async '@babel/generator'(text) {
    const { parse } = await import('@babel/parser')
    const { generate } = await import('@babel/generator')
    const tree = parse(text, { sourceType: 'unambiguous', attachComment: false })
    return () => {
      const { code, map } = generate(tree, { sourceMaps: true, sourceFileName: NAME, comments: false }, text)
      return { code, map }
    }
  },

  async esrap(text) {
    const { print } = await import('esrap')
    const { default: language } = await import('esrap/languages/ts')
    const tree = parseInput(text)
    return () => {
      const { code, map } = print(tree, language(), { sourceMapSource: NAME, sourceMapContent: text })
      return { code, map }
    }
  },

  'Writer + SourceMapSink': withWriter(true),
  'Writer, no map': withWriter(false),
  'State + source-map-js': withAstringState(true),
  'State, no map': withAstringState(false),

  async SourceNode(text) {
    const { SourceNode } = await import('source-map-js')
    const replay = await recordWrites(text)
    return () => {
      const root = new SourceNode()
      replay({
        write(chunk, origin) {
          const start = origin?.loc.start
          root.add(start ? new SourceNode(start.line, start.column, NAME, chunk, origin.name) : chunk)
        },
      })
      const { code, map } = root.toStringWithSourceMap()
      return { code, map: map.toJSON() }
    }
  },

  async 'code-block-writer'(text) {
    const { default: CodeBlockWriter } = await import('code-block-writer')
    const replay = await recordWrites(text)
    return () => {
      const writer = new CodeBlockWriter()
      replay(writer)
      return { code: writer.toString() }
    }
  },
}

/** Reading a character makes the engine flatten a rope, as writing it to a file would. */
export function flatten({ code = '', map }) {
  return code.charCodeAt(code.length >> 1) + (map?.mappings.charCodeAt(map.mappings.length >> 1) ?? 0)
}
