// Turns astring's `sourceMap` option into a sink and a default source.

import { GeneratorSink, type MapGenerator } from '../sinks/generator-sink.js'
import { fail } from '../source/errors.js'
import type { MappingSink } from '../writer/sink.js'

/** Stands in for the source where astring would send none, and a home-made `sourceMap` supplies its own. */
const UNNAMED = '\0'

export function defaultSourceOf(sourceMap: MapGenerator): string | undefined {
  const { file, _file } = sourceMap as { file?: string; _file?: string }
  return file || _file || ('_file' in sourceMap ? undefined : UNNAMED)
}

export function sinkFor(sourceMap: MapGenerator, withUnmapped: boolean): MappingSink {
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
