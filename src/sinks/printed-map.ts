// The map that `print` returns: plain data, with the two methods that build tools call on a map.

import { dataUrlOf, type SourceMap, type SourceMapSink } from './source-map-sink.js'

export interface PrintedMap extends SourceMap {
  /** The map as JSON. */
  toString(): string
  /** The map as a base64 data URL. */
  toUrl(): string
}

function toJson(this: SourceMap): string {
  return JSON.stringify(this)
}

function toUrl(this: SourceMap): string {
  return dataUrlOf(JSON.stringify(this))
}

/** The methods are not enumerable, so JSON, `structuredClone` and deep comparison see only the data. */
export function printedMap(sink: SourceMapSink): PrintedMap {
  const map = sink.toJSON()
  Object.defineProperty(map, 'toString', { value: toJson, writable: true, configurable: true })
  Object.defineProperty(map, 'toUrl', { value: toUrl, writable: true, configurable: true })
  return map as PrintedMap
}
