// Turns astring's options into a writer's.

import { type Detail, expectNames, type Names } from '../estree/options.js'
import { GeneratorSink, type MapGenerator } from '../sinks/generator-sink.js'
import { TeeSink } from '../sinks/tee-sink.js'
import { expectType, fail, isCount } from '../source/errors.js'
import { Source } from '../source/source.js'
import type { WriterOptions } from '../writer/chunk-writer.js'
import type { Output } from '../writer/text-buffer.js'
import { EXPRESSIONS_PRECEDENCE } from './theirs.js'
import type { FormatOptions, Outlets } from './types.js'

/** Stands in for the source where astring would send none, and a home-made `sourceMap` supplies its own. */
export const UNNAMED = '\0'

/** The options whose defaults differ between `generate` and `print`. */
export interface MapSettings {
  outlets: Outlets<Output | null>
  detail: Detail
  names: Names
}

export function writerOptionsOf(options: FormatOptions, { outlets, detail, names }: MapSettings): WriterOptions {
  const { sources, lineTerminators, indent, lineEnd } = options
  const { sourceMap, output } = outlets
  let { sink } = outlets
  let { source } = options
  const indentLevel = startingLevelOf(options)
  if (sourceMap != null) {
    if (typeof sourceMap.addMapping !== 'function') fail('sourceMap', 'an object with an addMapping method', sourceMap)
    const { file, _file } = sourceMap as { file?: string; _file?: string }
    const name = file || _file || ('_file' in sourceMap ? undefined : UNNAMED)
    const feeder = new GeneratorSink(name === UNNAMED ? withoutUnnamed(sourceMap) : sourceMap)
    // Generators written for astring expect an original position in every mapping.
    if (detail !== 'nodes') feeder.unmapped = () => {}
    sink = sink == null ? feeder : new TeeSink(sink, feeder)
    if (name !== undefined) source ??= sourceNamed(name, sources)
  }
  return {
    sink,
    source,
    sources,
    output: output ?? undefined,
    lineTerminators,
    indent,
    lineEnd,
    indentLevel,
    names: names !== false,
  }
}

/** For `generate`. A rename shows only against the source's text, so with none it names as astring does. */
export function namesOf({ names, source, sources }: FormatOptions): Names {
  const hasText = (each: unknown): boolean => each instanceof Source && each.text !== undefined
  return expectNames(names ?? (hasText(source) || (Array.isArray(sources) && sources.some(hasText)) ? 'renamed' : true))
}

/** astring takes any `file`, also one that the writer would refuse as code in the place of a name. */
function sourceNamed(file: string, sources: FormatOptions['sources']): Source | string {
  return sources == null && typeof file === 'string' ? new Source(file) : file
}

/** Whether the options say only how the code looks: none asks for a map or a stream, or is about one. */
export function hasOnlyFormat(options: FormatOptions & Outlets<Output | null> & { detail?: unknown }): boolean {
  const { sink, sourceMap, output, source, sources, detail, names, lineTerminators } = options
  return (sink ?? sourceMap ?? output ?? source ?? sources ?? detail ?? names ?? lineTerminators) == null
}

export function startingLevelOf({ startingIndentLevel }: FormatOptions): number {
  const level = startingIndentLevel ?? 0
  return isCount(level) ? level : fail('startingIndentLevel', 'a whole number from 0', level)
}

export function precedencesOf({ expressionsPrecedence }: FormatOptions): Record<string, number> {
  return expectType('expressionsPrecedence', 'object', expressionsPrecedence ?? EXPRESSIONS_PRECEDENCE)
}

function withoutUnnamed(sourceMap: MapGenerator): MapGenerator {
  return {
    addMapping: (mapping) =>
      sourceMap.addMapping(mapping.source === UNNAMED ? { ...mapping, source: undefined } : mapping),
    setSourceContent: (name, text) => sourceMap.setSourceContent?.(name, text),
  }
}
