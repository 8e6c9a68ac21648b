// Each contestant is set up with a program's text, outside the timing, and returns the function to time.
// It loads only its own libraries.

import { parseInput } from './inputs.js'

const NAME = 'in.js'

const withPrint = (entry, detail, names) => async (text) => {
  const { Source } = await import('mapwright')
  const { print } = await import(entry)
  const tree = parseInput(text)
  return () => print(tree, { source: new Source(NAME, text), detail, names })
}

/** The handler writes its own tokens and calls another, as most do. */
async function withOneHandler(text) {
  const { Source } = await import('mapwright')
  const { GENERATOR, print } = await import('mapwright/astring')
  const tree = parseInput(text)
  const generator = {
    ...GENERATOR,
    ReturnStatement({ argument }, state) {
      state.write(argument ? 'return ' : 'return')
      if (argument) this[argument.type](argument, state)
      state.write(';')
    },
  }
  return () => print(tree, { source: new Source(NAME, text), generator })
}

async function parseWithLines(text) {
  const { parse } = await import('@typescript-eslint/typescript-estree')
  return parse(text, { loc: true, range: true, comment: true, suppressDeprecatedPropertyWarnings: true })
}

async function parseWithOffsets(text) {
  const { parseSync } = await import('oxc-parser')
  const { program, comments } = parseSync('in.ts', text, { preserveParens: false })
  return { ...program, comments }
}

function parseWithComments(text) {
  const comments = []
  return { ...parseInput(text, comments), comments }
}

/** astring wants each comment on the statement that follows it. */
async function parseForAstring(text) {
  const { walk } = await import('estree-walker')
  const { comments, ...tree } = parseWithComments(text)
  let next = 0
  walk(tree, {
    enter(node, _parent, _key, index) {
      if (index == null || !/Statement|Declaration|Definition|Property|Case/.test(node.type)) return
      const first = next
      while (comments[next]?.end <= node.start) next++
      if (next > first) node.comments = comments.slice(first, next).map(({ type, value }) => ({ type, value }))
    },
  })
  return tree
}

const withEstree = (parse, hasComments) => async (text) => {
  const { Source } = await import('mapwright')
  const { print } = await import('mapwright/estree')
  const { comments, ...tree } = await parse(text)
  return () => print(tree, { source: new Source(NAME, text), comments: hasComments ? comments : undefined })
}

/** The TypeScript input is many modules in one, so names are declared twice. */
const withBabel = (plugins, comments) => async (text) => {
  const { parse } = await import('@babel/parser')
  const { generate } = await import('@babel/generator')
  const tree = parse(text, { sourceType: 'unambiguous', attachComment: comments, plugins, errorRecovery: true })
  return () => {
    const { code, map } = generate(tree, { sourceMaps: true, sourceFileName: NAME, comments }, text)
    return { code, map }
  }
}

const withEsrap = (parse, hasComments) => async (text) => {
  const { print } = await import('esrap')
  const { default: language } = await import('esrap/languages/ts')
  const tree = await parse(text)
  const options = { comments: hasComments ? tree.comments : [] }
  return () => {
    const { code, map } = print(tree, language(options), { sourceMapSource: NAME, sourceMapContent: text })
    return { code, map }
  }
}

const withSourceMapJs = (library, comments) => async (text) => {
  const { generate } = await import(library)
  const { SourceMapGenerator } = await import('source-map-js')
  const tree = comments ? await parseForAstring(text) : parseInput(text)
  return () => {
    const sourceMap = new SourceMapGenerator({ file: NAME })
    return { code: generate(tree, { sourceMap, comments }), map: sourceMap.toJSON() }
  }
}

const withNoMap = (library) => async (text) => {
  const { generate } = await import(library)
  const tree = parseInput(text)
  return () => ({ code: generate(tree) })
}

/** The least that an exact printer must do: it visits each node and checks its `loc`, and makes no text and no map. */
async function withBareWalk(text) {
  const { visitorKeys } = await import('oxc-parser')
  const fieldsOf = new Map(Object.entries(visitorKeys))
  const tree = parseInput(text)
  let starts
  function visit(node) {
    const { line, column } = node.loc.start
    if (starts[line - 1] + column !== node.start) throw new Error(`the loc of a ${node.type} is not at its offset`)
    if (node.type === 'Identifier' || node.type === 'Literal') return
    for (const field of fieldsOf.get(node.type)) {
      const child = node[field]
      if (!Array.isArray(child)) child && visit(child)
      else for (let i = 0; i < child.length; i++) child[i] && visit(child[i])
    }
  }
  return () => {
    starts = [0]
    for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) starts.push(at + 1)
    visit(tree)
    return {}
  }
}

/** The calls to `write` that astring's handlers make, as a function that repeats them on any target. */
async function recordWrites(text) {
  const { GENERATOR, EXPRESSIONS_PRECEDENCE } = await import('astring')
  const chunks = []
  const origins = []
  const write = (chunk, origin) => {
    chunks.push(chunk)
    origins.push(origin)
  }
  const settings = { indent: '  ', lineEnd: '\n', indentLevel: 0, writeComments: false }
  const state = { generator: GENERATOR, expressionsPrecedence: EXPRESSIONS_PRECEDENCE, ...settings, write }
  GENERATOR.Program(parseInput(text), state)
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
  // With astring's mappings, and its names.
  "print 'writes'": withPrint('mapwright/astring', 'writes', true),
  "print 'nodes'": withPrint('mapwright/astring', 'nodes'),
  "print 'nodes', one handler": withOneHandler,
  'estree print': withPrint('mapwright/estree', 'nodes'),
  'bare walk': withBareWalk,
  'generate + source-map-js': withSourceMapJs('mapwright/astring'),
  'generate, no map': withNoMap('mapwright/astring'),
  'astring + source-map-js': withSourceMapJs('astring'),
  'astring, no map': withNoMap('astring'),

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

  '@babel/generator': withBabel([], false),
  esrap: withEsrap(parseInput, false),

  'estree print, comments': withEstree(parseWithComments, true),
  'astring + source-map-js, comments': withSourceMapJs('astring', true),
  '@babel/generator, comments': withBabel([], true),
  'esrap, comments': withEsrap(parseWithComments, true),

  "print, oxc's tree": withEstree(parseWithOffsets, false),
  "print, oxc's tree, comments": withEstree(parseWithOffsets, true),
  "print, typescript-estree's tree": withEstree(parseWithLines, false),
  "print, typescript-estree's tree, comments": withEstree(parseWithLines, true),
  '@babel/generator, TypeScript': withBabel(['typescript'], false),
  '@babel/generator, TypeScript, comments': withBabel(['typescript'], true),
  'esrap, TypeScript': withEsrap(parseWithLines, false),
  'esrap, TypeScript, comments': withEsrap(parseWithLines, true),

  'Writer + SourceMapSink': withWriter(true),
  'Writer, no map': withWriter(false),
  'State + source-map-js': withAstringState(true),
  'State, no map': withAstringState(false),

  async Editor(text) {
    const { fewEdits, withEditor } = await import('./edits.js')
    const edits = fewEdits(parseInput(text))
    return () => withEditor({ text, edits }).print()
  },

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
