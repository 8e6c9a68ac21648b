// The map that `print` returns: plain data, with the methods of `SourceMapSink` that write it out.

import { type CommentOptions, commentOf, dataUrlOf } from './map-link.js'
import type { BuiltMap, SourceMap } from './source-map-sink.js'

export interface PrintedMap extends BuiltMap {
  /** The map as JSON. */
  toString(): string
  /** The map as a base64 data URL. */
  toUrl(): string
  /** The `sourceMappingURL` comment, with no line end before or after it. */
  toComment(options?: CommentOptions): string
}

function toJson(this: SourceMap): string {
  return JSON.stringify(this)
}

function toUrl(this: SourceMap): string {
  return dataUrlOf(JSON.stringify(this))
}

function toComment(this: SourceMap, options: CommentOptions = {}): string {
  return commentOf(this, options)
}

/** The methods are not enumerable, so JSON, `structuredClone` and deep comparison see only the data. */
export function printedMap(sink: { toJSON(): SourceMap }): PrintedMap {
  const map = sink.toJSON()
  // `defineProperties` takes twice as long, which is a thirtieth of the time to edit a small module.
  Object.defineProperty(map, 'toString', { value: toJson, writable: true, configurable: true })
  Object.defineProperty(map, 'toUrl', { value: toUrl, writable: true, configurable: true })
  Object.defineProperty(map, 'toComment', { value: toComment, writable: true, configurable: true })
  return map as PrintedMap
}
