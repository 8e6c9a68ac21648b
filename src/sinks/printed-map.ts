// The map that `print` returns: plain data, with the methods of `SourceMapSink` that write it out.

import type { CommentOptions } from './map-link.js'
import { type BuiltMap, type SourceMap, SourceMapSink } from './source-map-sink.js'

export interface PrintedMap extends BuiltMap {
  /** The map as JSON. */
  toString(): string
  /** The map as a base64 data URL. */
  toUrl(): string
  /** The `sourceMappingURL` comment, with no line end before or after it. */
  toComment(options?: CommentOptions): string
}

const METHODS = ['toString', 'toUrl', 'toComment'] as const

/** The sink's methods read `this` only as JSON. They are not enumerable, so copies and comparisons see only the data. */
export function printedMap(map: SourceMap): PrintedMap {
  const { prototype } = SourceMapSink
  // `defineProperties` takes twice as long, which is a thirtieth of the time to edit a small module.
  for (const name of METHODS)
    Object.defineProperty(map, name, { value: prototype[name], writable: true, configurable: true })
  return map as PrintedMap
}
