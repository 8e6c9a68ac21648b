// Turns astring's options into a writer's.

import { GeneratorSink, type MapGenerator } from '../sinks/generator-sink.js'
import { TeeSink } from '../sinks/tee-sink.js'
import { expectType, fail, isCount } from '../source/errors.js'
import type { MappingSink } from '../writer/sink.js'
import type { Output } from '../writer/text-buffer.js'
import type { WriterOptions } from '../writer/writer.js'
import { EXPRESSIONS_PRECEDENCE } from './theirs.js'
import type { Options } from './types.js'

/** Stands in for the source where astring would send none, and a home-made `sourceMap` supplies its own. */
const UNNAMED = '\0'

export function writerOptionsOf(options: Options<Output | null>): WriterOptions {
  const { sourceMap, startingIndentLevel } = options
  if (!isCount(startingIndentLevel ?? 0)) fail('startingIndentLevel', 'a whole number from 0', startingIndentLevel)
  let { sink, source } = options
  if (sourceMap != null) {
    const feeder = sinkFor(sourceMap, options.detail === 'nodes')
    sink = sink == null ? feeder : new TeeSink(sink, feeder)
    source ??= defaultSourceOf(sourceMap)
  }
  return {
    sink,
    source,
    sources: options.sources,
    output: options.output ?? undefined,
    lineTerminators: options.lineTerminators,
    indent: options.indent,
    lineEnd: options.lineEnd,
    indentLevel: startingIndentLevel,
    names: options.names,
  }
}

export function precedencesOf({ expressionsPrecedence }: Options<Output | null>): Record<string, number> {
  return expectType('expressionsPrecedence', 'object', expressionsPrecedence ?? EXPRESSIONS_PRECEDENCE)
}

function defaultSourceOf(sourceMap: MapGenerator): string | undefined {
  const { file, _file } = sourceMap as { file?: string; _file?: string }
  return file || _file || ('_file' in sourceMap ? undefined : UNNAMED)
}

function sinkFor(sourceMap: MapGenerator, withUnmapped: boolean): MappingSink {
  if (typeof sourceMap.addMapping !== 'function') fail('sourceMap', 'an object with an addMapping method', sourceMap)
  const sink = new GeneratorSink(
    defaultSourceOf(sourceMap) === UNNAMED
      ? {
          addMapping: (mapping) =>
            sourceMap.addMapping(mapping.source === UNNAMED ? { ...mapping, source: undefined } : mapping),
          setSourceContent: (name, text) => sourceMap.setSourceContent?.(name, text),
        }
      : sourceMap,
  )
  // Generators written for astring expect an original position in every mapping.
  if (!withUnmapped) sink.unmapped = ignore
  return sink
}

export function publicName(name: string | undefined): string | undefined {
  return name === UNNAMED ? undefined : name
}

function ignore(): void {}
